//! Times many codes, to find the calls that are far slower than they should be.

mod codes;
mod grid;
mod peer;
mod report;
mod rule;
mod task;

use std::collections::{BTreeMap, BTreeSet};
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use clap::Args;

use crate::host::level_name;
use crate::libraries::Libraries;
use crate::spread::{Spread, repeat};
use crate::subjects::{Job, build_all};
use crate::timing::race;
use peer::Peer;
use report::Call;
use rule::Size;

#[derive(Args)]
pub struct Choice {
    /// Time only this code, such as "family=bch; m=14; t=56; k=8192"; may be repeated
    #[arg(long, value_name = "OPTIONS")]
    code: Vec<String>,
    /// Print every timing
    #[arg(long)]
    all: bool,
}

pub fn run(
    choice: &Choice,
    filters: &[String],
    level: u8,
    budget: Duration,
    runs: u32,
) -> Result<()> {
    let judges = choice.code.is_empty();
    let (entries, subjects) = if judges {
        codes::chosen(filters)?
    } else {
        codes::given(&choice.code, filters)?
    };
    let sizes: Vec<Size> = entries.iter().map(|entry| entry.size).collect();
    let asked: Vec<_> = entries
        .iter()
        .enumerate()
        .flat_map(|(index, entry)| entry.tasks.iter().map(move |&task| (index, task)))
        .collect();
    ensure!(!asked.is_empty(), "those codes have no such job");
    let mut timed = BTreeSet::from_iter(asked.iter().copied());
    for &(index, task) in asked.iter().filter(|_| judges) {
        timed.extend(
            rule::neighbours(&sizes, index, task)
                .into_iter()
                .map(|other| (other, task)),
        );
    }
    let timed = Vec::from_iter(timed);

    let (libraries, built) = (Libraries::open()?, build_all(subjects, level)?);
    let peer = |entry: &codes::Entry| {
        if entry.tasks.is_empty() {
            Ok(None)
        } else {
            Peer::of(&entry.size, &libraries)
        }
    };
    let peers: Vec<_> = entries.iter().map(peer).collect::<Result<_>>()?;
    let job =
        |index: usize, task| -> Job { sizes[index].job(task).expect("the code has the task") };
    // A whole sweep has a thousand races, and looks only for large factors.
    let budget = budget / if judges { 10 } else { 2 };
    let times = repeat(&timed, runs, |&(index, task)| {
        let job = job(index, task);
        let mut trials = built[index].trials(job)?;
        trials.extend(peers[index].as_ref().and_then(|peer| peer.trial(job)));
        race(&mut trials, budget).with_context(|| format!("{}, {job}", entries[index].name()))
    })?;
    let times: BTreeMap<_, Vec<Spread>> = timed.into_iter().zip(times).collect();

    let methods: Vec<_> = built
        .iter()
        .map(|built| built.subject.methods())
        .collect::<Result<_>>()?;
    let call = |&(index, task): &(usize, _)| {
        let own = &times[&(index, task)];
        let expected = |language: usize| {
            rule::expected(&sizes, index, task, |other| {
                times[&(other, task)][language].least()
            })
        };
        Call {
            entry: &entries[index],
            job: job(index, task),
            methods: &methods[index],
            times: [&own[0], &own[1]],
            peer: peers[index].as_ref().map(|peer| peer.name).zip(own.get(2)),
            expected: judges.then(|| [0, 1].map(expected)),
        }
    };
    let calls: Vec<Call> = asked.iter().map(call).collect();
    println!("\nNanoseconds a block, with {}.", level_name(level));
    if choice.all || !judges {
        report::every_timing(&calls);
    }
    if judges {
        report::furthest(&calls);
    }
    Ok(())
}
