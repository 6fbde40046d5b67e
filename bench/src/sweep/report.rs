//! The sweep's tables.

use super::codes::Entry;
use super::rule::{Kind, NEIGHBOURS};
use crate::spread::Spread;
use crate::subjects::Job;
use crate::table::{self, DASH};
use crate::timing::figure;

/// The most that a call may take, as a multiple of what it is compared with.
const MOST: f64 = 3.0;
/// No call is expected to take fewer nanoseconds.
const FLOOR: f64 = 5.0;
/// A list has all the calls that are too far off, and at least so many.
const SHOWN: usize = 10;
const LANGUAGES: [&str; 2] = ["macro", "C"];

/// One job of one code. Pairs are in the order of `LANGUAGES`.
pub struct Call<'a> {
    pub entry: &'a Entry,
    pub job: Job,
    pub methods: &'a str,
    pub times: [&'a Spread; 2],
    pub peer: Option<(&'static str, &'a Spread)>,
    /// What its neighbours suggest.
    pub expected: Option<[f64; 2]>,
}

/// The time that a call is compared with in a language, if there is one.
type Yardstick = fn(&Call, usize) -> Option<f64>;

impl Call<'_> {
    fn work(&self) -> String {
        match self.job {
            Job::Errors(bits @ 2..) if self.entry.size.kind == Kind::Burst => {
                format!("a burst of {bits}")
            }
            job => job.to_string(),
        }
    }

    /// The factor and the table's line, in the language that is further off.
    fn beside(&self, yardstick: Yardstick) -> Option<(f64, Vec<String>)> {
        let line = |language: usize| {
            let (time, other) = (self.times[language].least(), yardstick(self, language)?);
            let factor = time / other.max(FLOOR);
            let cells = vec![
                format!("{factor:.1}×"),
                self.entry.name(),
                self.work(),
                LANGUAGES[language].into(),
                figure(time),
                figure(other),
                self.methods.into(),
            ];
            Some((factor, cells))
        };
        (0..2).filter_map(line).max_by(|a, b| a.0.total_cmp(&b.0))
    }
}

pub fn every_timing(calls: &[Call]) {
    for calls in calls.chunk_by(|a, b| a.entry.names == b.entry.names) {
        let Call { entry, methods, .. } = calls[0];
        let size = entry.size;
        println!(
            "\n### {}\n\n({}, {}), {}. {methods}.",
            entry.names.join(", "),
            size.n,
            size.k,
            size.kind.name()
        );
        let line = |call: &Call| {
            let [rust, c] = call.times;
            let of_peer = |cell: &dyn Fn(&Spread) -> String| {
                call.peer.map_or(DASH.into(), |peer| cell(peer.1))
            };
            let mut cells = vec![
                call.work(),
                rust.time(),
                c.time(),
                c.over(rust).ratio(),
                of_peer(&Spread::time),
                of_peer(&|peer| peer.over(rust).ratio()),
            ];
            cells.extend(call.expected.into_iter().flatten().map(figure));
            cells
        };
        let peer = calls[0].peer.map_or("Peer", |peer| peer.0);
        let mut header = vec!["Work", "Macro", "C", "C/Rust", peer, "Peer/macro"];
        if calls[0].expected.is_some() {
            header.extend(["By its neighbours", "In C"]);
        }
        table::print(&header, calls.iter().map(line));
    }
}

pub fn furthest(calls: &[Call]) {
    println!("\nA code with (+N) stands for N more that differ only in their names and masks.");
    println!(
        "Neighbours are the {NEIGHBOURS} nearest codes of a kind, scaled to the same work. The floor is {FLOOR} ns."
    );
    let lists: [(&str, Yardstick); 3] = [
        ("their neighbours", |call, language| {
            Some(call.expected?[language])
        }),
        ("a peer", |call, _| Some(call.peer?.1.least())),
        ("the other language", |call, language| {
            Some(call.times[1 - language].least())
        }),
    ];
    let mut counts = Vec::new();
    for (title, yardstick) in lists {
        let mut lines: Vec<_> = calls
            .iter()
            .filter_map(|call| call.beside(yardstick))
            .collect();
        lines.sort_by(|a, b| b.0.total_cmp(&a.0));
        let count = lines.partition_point(|line| line.0 > MOST);
        counts.push(format!("{count} of {} from {title}", lines.len()));
        if !lines.is_empty() {
            println!("\n### Furthest from {title}");
            let lines = lines.into_iter().take(count.max(SHOWN)).map(|line| line.1);
            table::print(
                &["Factor", "Code", "Work", "In", "Time", "Beside", "Methods"],
                lines,
            );
        }
    }
    let is_off = |call: &&Call| {
        lists
            .iter()
            .filter_map(|list| call.beside(list.1))
            .any(|line| line.0 > MOST)
    };
    println!(
        "\nMore than {MOST} times off: {} of {} calls ({}).",
        calls.iter().filter(is_off).count(),
        calls.len(),
        counts.join(", ")
    );
}
