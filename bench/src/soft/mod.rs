//! Soft decisions: the words that each decoder loses in Gaussian noise, and its time a word.

pub mod channel;
mod decoders;

use std::collections::HashSet;

use anyhow::{Result, ensure};
use fastrand::Rng;
use polycode_codegen::code::{BinaryCode, Code};
use polycode_codegen::options::Preset;

use crate::spread::Spread;
use crate::subjects::{Built, Subject, build_all};
use crate::table::{self, DASH, yes_or_no};
use crate::timing::{figure, lower_quartile};
use channel::Word;
use decoders::Answers;

/// The words that the decoders take in turn. Each batch is new, so no branch predictor can learn it.
const BATCH: usize = 2000;
/// The plain decoders take one batch in so many.
const PLAIN_SHARE: usize = 5;
const SHORT: Target = Target::Ratio(1.15);

#[derive(Clone, Copy)]
enum Target {
    /// Errors for each one that the best decoder would make too.
    Ratio(f64),
    Rate(f64),
}

/// The title, the options, Eb/N0 in dB, the words to send, the bits of the plain Chase search, and the target.
const ROWS: [(&str, &str, f64, usize, usize, Target); 6] = [
    ("Golay (23, 12)", "preset=golay23", 4.0, 2_000_000, 4, SHORT),
    ("Golay (24, 12)", "preset=golay24", 4.0, 2_000_000, 4, SHORT),
    ("POCSAG", "preset=pocsag", 4.0, 1_000_000, 5, SHORT),
    (
        "BCH (63, 16)",
        "family=bch; m=6; t=11",
        2.5,
        500_000,
        6,
        Target::Ratio(1.25),
    ),
    (
        "BCH (127, 64)",
        "family=bch; m=7; t=10",
        3.0,
        500_000,
        6,
        Target::Rate(5.2e-3),
    ),
    (
        "BCH (1023, 943)",
        "family=bch; m=10; t=8",
        5.5,
        200_000,
        6,
        Target::Rate(1.2e-2),
    ),
];

#[derive(Clone, Default)]
struct Tally {
    words: usize,
    lost: usize,
    /// The lost words whose answer costs no more than the word sent.
    unavoidable: usize,
    /// Nanoseconds a word, in each batch.
    times: Vec<f64>,
}

impl Tally {
    fn add(&mut self, code: &BinaryCode, words: &[Word], (messages, time): &Answers) {
        self.words += words.len();
        self.times.push(time / words.len() as f64);
        for (word, message) in words.iter().zip(messages) {
            if message.as_ref() != Some(&word.message) {
                let is_likelier =
                    |message| word.cost(code, message) <= word.cost(code, &word.message);
                self.lost += 1;
                self.unavoidable += usize::from(message.as_ref().is_some_and(is_likelier));
            }
        }
    }

    fn rate(&self) -> f64 {
        self.lost as f64 / self.words as f64
    }

    fn ratio(&self) -> f64 {
        self.lost.max(1) as f64 / self.unavoidable.max(1) as f64
    }

    fn time(&self) -> String {
        figure(lower_quartile(self.times.clone()) / 1000.0)
    }

    fn rate_and_time(&self) -> String {
        match self.words {
            0 => DASH.into(),
            _ => format!("{:.1e} in {}", self.rate(), self.time()),
        }
    }

    fn meets(&self, target: Target) -> bool {
        match target {
            Target::Ratio(most) => self.ratio() <= most,
            Target::Rate(most) => self.rate() <= most,
        }
    }
}

fn binary(subject: &Subject) -> Option<&BinaryCode> {
    match &subject.codec.code {
        Code::Binary(code) if subject.codec.burst.is_none() => Some(code),
        _ => None,
    }
}

fn subject(options: &str) -> Result<Subject> {
    Subject::new(&format!(
        "{options}; soft; calls=decode_soft,encode_frame,decode_frame"
    ))
}

/// The tallies of the macro and of C, and with `chase` those of the plain decoders.
fn measure(built: &Built, ebn0: f64, words: usize, chase: Option<usize>) -> Result<[Tally; 4]> {
    let code = binary(&built.subject).expect("the code has soft decisions");
    let (mut rng, mut tallies) = (Rng::with_seed(1), <[Tally; 4]>::default());
    for batch in 0..words.div_ceil(BATCH) {
        let words: Vec<_> = (0..BATCH)
            .map(|_| Word::send(code, ebn0, &mut rng))
            .collect();
        let in_rust = decoders::generated(built, 0, code, &words)?;
        let in_c = decoders::generated(built, 1, code, &words)?;
        ensure!(
            in_rust.0 == in_c.0,
            "{}: the macro and C disagree",
            built.subject.options
        );
        tallies[0].add(code, &words, &in_rust);
        tallies[1].add(code, &words, &in_c);
        if let Some(bits) = chase.filter(|_| batch % PLAIN_SHARE == 0) {
            tallies[2].add(code, &words, &decoders::chase(built, bits, code, &words)?);
            if code.n <= 128 {
                tallies[3].add(code, &words, &decoders::order_two(code, &words));
            }
        }
    }
    Ok(tallies)
}

/// Sends a `share` of the usual words through the codes whose titles hold one of the `filters`.
pub fn run(filters: &[String], level: u8, share: f64) -> Result<()> {
    let wanted = |title: &str| filters.is_empty() || filters.iter().any(|it| title.contains(it));
    let rows: Vec<_> = ROWS.into_iter().filter(|row| wanted(row.0)).collect();
    let subjects = rows.iter().map(|row| subject(row.1));
    let built = build_all(subjects.collect::<Result<_>>()?, level)?;
    let mut lines = Vec::new();
    for ((title, _, ebn0, words, bits, target), built) in rows.into_iter().zip(&built) {
        let words = (words as f64 * share) as usize;
        let [in_rust, in_c, chase, order_two] = measure(built, ebn0, words, Some(bits))?;
        lines.push(vec![
            title.into(),
            format!("{ebn0} dB"),
            format!("{:.2e}", in_rust.rate()),
            match target {
                Target::Ratio(_) => format!("{:.2}", in_rust.ratio()),
                Target::Rate(_) => DASH.into(),
            },
            match target {
                Target::Ratio(most) => format!("{most} each"),
                Target::Rate(most) => format!("{most:.1e} lost"),
            },
            yes_or_no(in_rust.meets(target)),
            in_rust.time(),
            in_c.time(),
            chase.rate_and_time(),
            order_two.rate_and_time(),
        ]);
    }
    let head = [
        "Code",
        "Eb/N0",
        "Lost",
        "For each unavoidable",
        "Target",
        "Met",
        "Macro, µs",
        "C, µs",
        "Plain Chase",
        "Plain order 2",
    ];
    table::print(&head, lines);
    if wanted("deeper") {
        deeper(level, share)?;
    }
    if wanted("short") {
        short_codes(level, share)?;
    }
    Ok(())
}

/// BCH (127, 64) at 3 dB with a `soft_order` of 4, beside its default on the same words.
fn deeper(level: u8, share: f64) -> Result<()> {
    let (most_lost, most_time) = (3e-4, 6.0);
    let subjects = [
        "family=bch; m=7; t=10",
        "family=bch; m=7; t=10; soft_order=4",
    ]
    .map(subject);
    let built = build_all(subjects.into_iter().collect::<Result<_>>()?, level)?;
    let code = binary(&built[0].subject).expect("the code has soft decisions");
    let (mut rng, mut tallies) = (Rng::with_seed(1), <[[Tally; 2]; 2]>::default());
    for _ in 0..(1_000_000.0 * share) as usize / BATCH {
        let words: Vec<_> = (0..BATCH)
            .map(|_| Word::send(code, 3.0, &mut rng))
            .collect();
        for (language, tallies) in tallies.iter_mut().enumerate() {
            for (built, tally) in built.iter().zip(tallies) {
                tally.add(
                    code,
                    &words,
                    &decoders::generated(built, language, code, &words)?,
                );
            }
        }
    }
    let line = |(language, [usual, deep]): (&str, &[Tally; 2])| {
        let ratios = deep.times.iter().zip(&usual.times).map(|(a, b)| a / b);
        let ratio: Spread = [ratios.collect::<Spread>().median()].into_iter().collect();
        vec![
            language.into(),
            usual.rate_and_time(),
            format!("{:.2e} in {}", deep.rate(), deep.time()),
            ratio.ratio(),
            format!("{most_lost:.0e} lost, in {most_time}×"),
            yes_or_no(deep.rate() <= most_lost && ratio.median() <= most_time),
        ]
    };
    let head = [
        "BCH (127, 64) at 3 dB",
        "Default, µs",
        "Order 4, µs",
        "Time",
        "Target",
        "Met",
    ];
    table::print(&head, ["Macro", "C"].into_iter().zip(&tallies).map(line));
    Ok(())
}

/// The presets with n ≤ 40 and random codes of that length, where they are furthest from the best decoder.
fn short_codes(level: u8, share: f64) -> Result<()> {
    let mut rng = Rng::with_seed(1);
    let random = [4, 8, 12, 16, 20, 23, 24, 28, 32, 36].map(|k: usize| {
        let masks: Vec<_> = (k..40)
            .map(|_| format!("{:#x}", rng.u64(1..1 << k)))
            .collect();
        format!("k={k}; parity_masks={}", masks.join(","))
    });
    let presets = Preset::fixed().filter(|preset| !preset.is_packet());
    let presets = presets.map(|preset| format!("preset={}", preset.name));
    let (mut subjects, mut seen) = (Vec::new(), HashSet::new());
    for options in presets.chain(random) {
        let plain = Subject::new(&options)?;
        if binary(&plain).is_some_and(|code| code.n <= 40 && seen.insert(code.columns())) {
            subjects.push(subject(&options)?);
        }
    }
    let (built, mut lines) = (build_all(subjects, level)?, Vec::new());
    for ebn0 in [1.0, 4.0] {
        let mut worst = (Tally::default(), &built[0].subject);
        for built in &built {
            let [tally, ..] = measure(built, ebn0, (200_000.0 * share) as usize, None)?;
            if tally.ratio() >= worst.0.ratio() {
                worst = (tally, &built.subject);
            }
        }
        let (tally, code) = (worst.0, &worst.1.codec.code);
        lines.push(vec![
            format!("{ebn0} dB"),
            built.len().to_string(),
            format!("({}, {})", code.n(), code.k()),
            format!("{:.3}", tally.ratio()),
            yes_or_no(tally.meets(SHORT)),
        ]);
    }
    table::print(
        &[
            "Eb/N0",
            "Short codes",
            "The worst",
            "For each unavoidable",
            "Met",
        ],
        lines,
    );
    Ok(())
}
