//! An answer in the words of `decode`.

use super::{Format, Samples};
use crate::options::{Item, Key, Layout, Options, Piece, RawOptions, Size, Source, Turns, Value};

/// Options, and the flags that say how the samples are written.
#[derive(Clone, Debug)]
pub struct Spelling {
    /// The code, and where its words lie.
    pub options: RawOptions,
    /// The flags of `decode` that are not options, such as `--hex`.
    notation: Vec<&'static str>,
}

impl Spelling {
    /// For samples that are each one bit string or one number.
    pub(super) fn of_words(options: &Options, samples: &Samples) -> Self {
        let notation = match samples.format {
            Format::Bits => vec![],
            Format::Hex => vec!["--hex"],
            Format::Decimal => vec!["--format", "decimal"],
        };
        Self::new(options, notation)
    }

    /// For samples that are strings of symbols, or packets.
    pub(super) fn of_symbols(options: &Options, samples: &Samples) -> Self {
        let notation = match samples.format {
            Format::Bits => vec!["--format", "bits"],
            Format::Hex => vec![],
            Format::Decimal => vec!["--format", "decimal"],
        };
        Self::new(options, notation)
    }

    /// For samples of a binary code that are bytes of data, then of parity.
    pub(super) fn of_blocks(options: &Options, samples: &Samples) -> Self {
        let mut spelling = Self::of_symbols(options, samples);
        spelling.notation.insert(0, "--block");
        spelling
    }

    /// Where `options` name a preset, only what they add to it is spelt out.
    fn new(options: &Options, notation: Vec<&'static str>) -> Self {
        let mut raw = options.to_raw();
        if let Some(name) = options.preset {
            let mut named = RawOptions::new();
            let _ = named.insert(Key::Preset, Value::Text(name.into()));
            let own = named.resolve().unwrap_or_default().to_raw();
            for (key, value) in raw
                .iter()
                .filter(|&(key, value)| own.get(key) != Some(value))
            {
                let _ = named.insert(key, value.clone());
            }
            raw = named;
        }
        Self {
            options: raw,
            notation,
        }
    }

    /// The flags as a shell takes them.
    pub fn flags(&self) -> String {
        [&[&*self.options.to_flags()], &self.notation[..]]
            .concat()
            .join(" ")
    }

    /// The same, one argument at a time.
    pub fn arguments(&self) -> Vec<String> {
        let notation = self.notation.iter().map(|&flag| flag.to_owned());
        self.options
            .to_arguments()
            .into_iter()
            .chain(notation)
            .collect()
    }
}

/// The layout of `parts`, all `reversed` or none, with so many skipped bits before, between and after them.
pub fn layout(before: usize, parts: &[Source], gap: usize, reversed: bool, after: usize) -> Layout {
    let item = |turns, source, size, reversed| Item {
        turns,
        pieces: vec![Piece {
            reversed,
            ..Piece::new(source, size)
        }],
    };
    let skip =
        |bits| (bits > 0).then(|| item(Turns::Once, Source::Skip, Some(Size::Bits(bits)), false));
    let part = |(index, &part)| {
        skip(gap * usize::from(index > 0)).into_iter().chain([item(
            Turns::Each,
            part,
            None,
            reversed,
        )])
    };
    let parts = parts.iter().enumerate().flat_map(part);
    Layout(
        skip(before)
            .into_iter()
            .chain(parts)
            .chain(skip(after))
            .collect(),
    )
}
