//! The times of the macro, C and the engine, beside a peer's on the same frames.

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::rc::Rc;
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use batch::{FAILED, Kernel};
use polycode_codegen::engine::ConvolutionalEngine;

use super::link::{Channel, Input, Link, LinkTrial};
use crate::host;
use crate::libraries::{compile_with, open, symbol};
use crate::spread::{Spread, repeat};
use crate::subjects::build_part;
use crate::table::{self, DASH, yes_or_no};
use crate::timing::{Trial, race};
use crate::work::{Work, of_kernel};

const HALF: Channel = Channel {
    options: "preset=dvb-s-1-2",
    bits: 8192,
    total: 1 << 22,
    ebn0: 2.5,
    scale: 32.0,
};

/// A kernel, and its answer for every frame of a link.
#[derive(Clone)]
struct Entrant {
    link: Rc<Link>,
    input: Input,
    /// None for the engine.
    kernel: Option<Kernel>,
    answers: Rc<Vec<Vec<u8>>>,
}

struct Row {
    title: &'static str,
    peer: &'static str,
    /// The least speed, as a multiple of the peer's.
    target: Option<f64>,
    /// The macro, C and the engine, and what the first two are each compared with.
    entrants: Vec<Entrant>,
}

fn work(link: &Link, input: Input, kernel: Option<Kernel>) -> Work {
    let mut engine = ConvolutionalEngine::new(&link.trellis);
    let len = link.frames[0].soft.len();
    kernel.map(of_kernel).unwrap_or(Box::new(move |batch| {
        batch.each_block(|given, bits, answer| {
            let result = match input {
                Input::Message => engine.encode_bits(given, bits, answer),
                // SAFETY: any byte is a soft value.
                _ => engine.decode_soft_bits(unsafe { given[..len].align_to() }.1, bits, answer),
            };
            result.map_or(FAILED, |_| 0)
        });
    }))
}

impl Entrant {
    fn new(link: &Rc<Link>, input: Input, kernel: Option<Kernel>) -> Result<Self> {
        let (answers, _) = link.answers(&link.frames, input, &mut work(link, input, kernel))?;
        let is_right = match input {
            Input::Message => answers
                .iter()
                .eq(link.frames.iter().map(|frame| &frame.sent)),
            _ => link.error_rate(&answers) < 0.05,
        };
        ensure!(is_right, "wrong answers for {:?}", link.trellis.code);
        Ok(Self {
            link: Rc::clone(link),
            input,
            kernel,
            answers: answers.into(),
        })
    }

    /// The macro, C and the engine, which must agree.
    fn ours(channel: Channel, input: Input, level: u8) -> Result<Vec<Self>> {
        let (link, name) = (
            Link::new(channel)?,
            if input == Input::Message {
                "encode"
            } else {
                "decode"
            },
        );
        let mut all = Vec::new();
        for output in build_part(channel.options, "bits", 8, level)? {
            // SAFETY: the drivers export only kernels under these names.
            all.push(Self::new(
                &link,
                input,
                Some(unsafe { symbol(output.library, name) }?),
            )?);
        }
        all.push(Self::new(&link, input, None)?);
        ensure!(
            all.iter().all(|one| one.answers == all[0].answers),
            "the outputs differ for {}",
            channel.options
        );
        Ok(all)
    }

    fn trial(&self) -> Box<dyn Trial> {
        let Self {
            link,
            input,
            kernel,
            answers,
        } = self.clone();
        Box::new(LinkTrial {
            work: work(&link, input, kernel),
            link,
            input,
            answers,
        })
    }

    fn error_rate(&self) -> String {
        match self.input {
            Input::Message => DASH.into(),
            _ => format!("{:.2e}", self.link.error_rate(&self.answers)),
        }
    }
}

fn rows(level: u8) -> Result<Vec<Row>> {
    let in_c = |name: &str, flags: &str| {
        compile_with(
            name,
            "viterbi.c",
            None,
            &format!("-O3 -march=native {flags}"),
        )
        .context("the peers need Debian's libvolk2-dev and libfec-dev, on x86-64")
    };
    let (volk, plain) = (in_c("volk", "-DVOLK")?, in_c("plain-encoder", "")?);
    let libfec = in_c("libfec-viterbi", "-DLIBFEC -Wl,--no-as-needed -lfec -lm")?;
    let fec = open(&host::target().join(format!("viterbi/peer/{DLL_PREFIX}peers{DLL_SUFFIX}")))?;
    let row = |title, channel, (peer, library, name), targets: [Option<f64>; 3]| {
        let [own, other] = if name == "encode" {
            [Input::Message; 2]
        } else {
            [Input::Signed, Input::Unsigned]
        };
        let mut entrants = Entrant::ours(channel, own, level)?;
        // SAFETY: those libraries export only kernels.
        entrants.push(Entrant::new(
            &entrants[0].link,
            other,
            Some(unsafe { symbol(library, name) }?),
        )?);
        let target = targets[usize::from(level > 0) + usize::from(level > 2)];
        anyhow::Ok(Row {
            title,
            peer,
            target,
            entrants,
        })
    };
    let vectors = |narrow, wide| [None, Some(narrow), Some(wide)];
    let of = |options, ebn0| Channel {
        options,
        ebn0,
        ..HALF
    };
    let mut rows = vec![
        row("K = 7", HALF, ("VOLK", volk, "decode"), vectors(3.0, 5.0))?,
        row(
            "K = 7",
            HALF,
            ("libfec", libfec, "decode_viterbi27"),
            [Some(3.0), None, None],
        )?,
        row(
            "K = 7, 256 bits",
            Channel { bits: 256, ..HALF },
            ("VOLK", volk, "decode"),
            vectors(1.5, 2.0),
        )?,
    ];
    let mut entrants = Entrant::ours(of("preset=dvb-s-3-4", 3.5), Input::Signed, level)?;
    entrants.extend_from_slice(&rows[0].entrants[..2]);
    let target = (level > 0).then_some(1.0 / 1.2);
    rows.push(Row {
        title: "K = 7, rate 3/4",
        peer: "its rate 1/2",
        target,
        entrants,
    });
    for (title, channel, name) in [
        ("K = 9", of("preset=libfec-k9-1-2", 2.0), "decode_viterbi29"),
        (
            "K = 9, rate 1/3",
            of("preset=libfec-k9-1-3", 1.5),
            "decode_viterbi39",
        ),
    ] {
        rows.push(row(title, channel, ("fec", fec, name), vectors(3.0, 5.0))?);
        rows.push(row(
            title,
            channel,
            ("libfec", libfec, name),
            vectors(3.0, 5.0),
        )?);
    }
    rows.push(row(
        "K = 7, encode",
        HALF,
        ("a bit at a time", plain, "encode"),
        vectors(30.0, 30.0),
    )?);
    Ok(rows)
}

pub fn run(level: u8, budget: Duration, runs: u32) -> Result<()> {
    let rows = rows(level)?;
    let times = repeat(&rows, runs, |row| {
        race(
            &mut Vec::from_iter(row.entrants.iter().map(Entrant::trial)),
            budget,
        )
    })?;
    let line = |(row, times): (&Row, Vec<Spread>)| {
        let speeds = [
            times[3].over(&times[0]),
            times[times.len() - 1].over(&times[1]),
        ];
        let mut line = vec![row.title.into(), row.peer.into()];
        line.extend(
            times[..4]
                .iter()
                .map(Spread::time)
                .chain(speeds.iter().map(Spread::ratio)),
        );
        line.extend([row.entrants[0].error_rate(), row.entrants[3].error_rate()]);
        line.extend(row.target.map_or([DASH.into(), DASH.into()], |target| {
            [
                format!("{}×", (100.0 * target).round() / 100.0),
                yes_or_no(speeds.iter().all(|speed| speed.median() >= target)),
            ]
        }));
        line
    };
    println!("\nNanoseconds a message bit, and the share of the bits that are wrong.");
    let titles = [
        "Work",
        "Peer",
        "Macro",
        "C",
        "Engine",
        "The peer",
        "Speed",
        "In C",
        "Errors",
        "The peer's",
        "Target",
        "Met",
    ];
    table::print(&titles, rows.iter().zip(times).map(line));
    Ok(())
}
