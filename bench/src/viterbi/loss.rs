//! How much more signal each plan needs than an exact decoder, for as many wrong bits.

use anyhow::Result;
use polycode_codegen::analysis::{Rules, Viterbi};

use super::link::{Channel, Frame, Input, Link};
use crate::libraries::symbol;
use crate::subjects::build_part;
use crate::table::{self, yes_or_no};
use crate::work::of_kernel;

/// The exact decoder also runs so many decibels lower, which gives the slope of its curve.
const STEP: f64 = 0.25;
/// Each plan, and the most decibels that it may lose.
const PLANS: [(&str, f64); 2] = [("speed", 0.05), ("size", 0.15)];

/// The options, the bits of a message, Eb/N0 and the scale.
const CHANNELS: [(&str, usize, f64, f64); 12] = [
    ("preset=ccsds-convolutional", 8192, 1.0, 32.0),
    ("preset=ccsds-convolutional", 8192, 2.5, 32.0),
    ("preset=ccsds-convolutional", 8192, 2.5, 5.0),
    ("preset=ccsds-convolutional", 8192, 2.5, 100.0),
    ("preset=ccsds-convolutional", 8192, 3.5, 32.0),
    ("preset=dvb-s-3-4", 8192, 3.5, 32.0),
    ("preset=dvb-s-7-8", 8192, 4.5, 32.0),
    ("preset=gsm-convolutional", 224, 3.0, 32.0),
    ("preset=m17-lsf", 240, 3.5, 32.0),
    ("preset=lte-convolutional", 40, 1.5, 32.0),
    ("preset=libfec-k9-1-2", 8192, 2.0, 32.0),
    ("preset=libfec-k9-1-3", 8192, 1.5, 32.0),
];

fn exact_rate(link: &Link) -> Result<f64> {
    let (code, rules) = (&link.trellis.code, Rules::EXACT);
    let answer =
        |frame: &Frame| Ok(code.pack(&Viterbi { code, rules }.decode(&frame.soft, link.bits)?));
    Ok(link.error_rate(&link.frames.iter().map(answer).collect::<Result<Vec<_>>>()?))
}

pub fn run(level: u8) -> Result<()> {
    let mut lines = Vec::new();
    for (options, bits, ebn0, scale) in CHANNELS {
        // The exact decoder of a frame that bites its tail runs once for each state.
        let total = if options.contains("lte") {
            1 << 18
        } else {
            1 << 22
        };
        let channel = Channel {
            options,
            bits,
            total,
            ebn0,
            scale,
        };
        let link = Link::new(channel)?;
        let (exact, lower) = std::thread::scope(|scope| {
            let lower = scope.spawn(|| {
                exact_rate(&*Link::new(Channel {
                    ebn0: ebn0 - STEP,
                    ..channel
                })?)
            });
            anyhow::Ok((
                exact_rate(&link)?,
                lower.join().expect("the model does not panic")?,
            ))
        })?;
        let name = options.trim_start_matches("preset=");
        let mut line = vec![
            name.into(),
            bits.to_string(),
            ebn0.to_string(),
            scale.to_string(),
            format!("{exact:.2e}"),
        ];
        let mut is_met = true;
        for (goal, most) in PLANS {
            let c = &build_part(&format!("{options}; optimize={goal}"), "bits", 8, level)?[1];
            // SAFETY: the driver exports only kernels.
            let mut work = of_kernel(unsafe { symbol(c.library, "decode") }?);
            let rate = link.error_rate(&link.answers(&link.frames, Input::Signed, &mut work)?.0);
            let loss = STEP * (rate / exact).ln() / (lower / exact).ln();
            line.push(format!("{loss:.3}"));
            is_met &= loss <= most;
        }
        line.push(yes_or_no(is_met));
        lines.push(line);
    }
    println!(
        "\nDecibels lost. The targets are {} for speed and {} for size.",
        PLANS[0].1, PLANS[1].1
    );
    table::print(
        &[
            "Code",
            "Bits",
            "Eb/N0",
            "Scale",
            "Exact error rate",
            "For speed",
            "For size",
            "Met",
        ],
        lines,
    );
    Ok(())
}
