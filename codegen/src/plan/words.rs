//! Straight-line code for binary codes whose words fit an integer.

use super::Planner;
use super::outcomes::Outcomes;
use super::table::{Bits, Table, TableName, span, width_of};
use super::vector::Slices;
use crate::algebra::Poly;
use crate::analysis::Codec;
use crate::code::BinaryCode;

#[derive(Debug)]
#[cfg_attr(feature = "generate", derive(serde::Serialize))]
pub struct Words {
    /// Bits in the type of a message.
    pub message_bits: usize,
    /// Bits in the type of a word.
    pub word_bits: usize,
    pub mask: Bits,
    /// From a message to its unmasked word.
    pub encode: WordMap,
    /// From an unmasked word to its syndrome.
    pub syndrome: WordMap,
    /// From an unmasked codeword to its message; zero if the table's fixes are whole messages.
    pub message: WordMap,
    /// None if the code's locator finds the errors.
    pub table: Option<SyndromeTable>,
    pub slices: Option<Slices>,
}

/// A decoder that is one look-up.
#[derive(Debug)]
#[cfg_attr(feature = "generate", derive(serde::Serialize))]
pub struct SyndromeTable {
    /// From an unmasked word to the index.
    pub index: WordMap,
    /// The greatest index.
    pub last: Bits,
    /// What to add to the message.
    pub fixes: TableName,
    /// The errors in the word, or 255.
    pub counts: TableName,
    /// Whether any count is 255.
    pub can_fail: bool,
}

/// A linear map of an integer `x`, as the XOR of its terms.
#[derive(Debug, Default)]
#[cfg_attr(feature = "generate", derive(serde::Serialize))]
pub struct WordMap {
    pub copies: Vec<CopyTerm>,
    pub lookups: Vec<LookupTerm>,
    pub rows: Vec<RowTerm>,
}

impl WordMap {
    fn low_bits(bits: usize) -> Self {
        let copy = CopyTerm {
            from: 0,
            mask: Bits::of(&Poly::all_ones(bits)),
            to: 0,
        };
        Self {
            copies: vec![copy],
            ..Self::default()
        }
    }
}

/// `(x >> from & mask) << to`.
#[derive(Debug)]
#[cfg_attr(feature = "generate", derive(serde::Serialize))]
pub struct CopyTerm {
    pub from: usize,
    pub mask: Bits,
    pub to: usize,
}

/// `table[x >> from & mask]`.
#[derive(Debug)]
#[cfg_attr(feature = "generate", derive(serde::Serialize))]
pub struct LookupTerm {
    pub from: usize,
    pub mask: Bits,
    pub table: TableName,
}

/// `row`, if bit `from` of `x` is set.
#[derive(Debug)]
#[cfg_attr(feature = "generate", derive(serde::Serialize))]
pub struct RowTerm {
    pub from: usize,
    pub row: Bits,
}

/// The linear maps of a word code, each as the images of its input's bits.
pub(super) struct Images {
    pub encode: Vec<Poly>,
    pub index: Vec<Poly>,
    pub message: Vec<Poly>,
}

impl Planner {
    pub(super) fn words(&mut self, codec: &Codec, code: &BinaryCode) -> Words {
        let (n, k, r) = (code.n, code.k, code.n - code.k);
        let (encode, columns, message) = (code.rows(), code.columns(), message_images(code));
        let systematic = is_systematic(&message, r);
        // Received parity plus that of the received message is a syndrome too, and one that
        // shares the encoder's tables.
        let reencoded = (0..r)
            .map(Poly::monomial)
            .chain(encode.iter().map(|row| row.low(r)));
        let index = if systematic {
            reencoded.collect()
        } else {
            columns.clone()
        };
        let images = Images {
            encode,
            index,
            message,
        };
        let mask = Bits::of(&code.mask);
        let tabled = r < 16 && (width_of(k) + 1) << r <= self.budget(20 << 10, 64);
        let outcomes = tabled.then(|| Outcomes::new(codec, &images.index, &images.message));
        let in_vectors = self.vector && n <= 8 && r <= 4;
        let slices = outcomes.as_ref().filter(|_| in_vectors);
        let slices = slices.map(|outcomes| self.slices(&images, outcomes, mask));
        // A word of one byte is its own index, and its fix is then the whole message.
        let direct = self.fast() && n <= 8;
        Words {
            message_bits: 8 * width_of(k),
            word_bits: 8 * width_of(n),
            mask,
            encode: self.word_map("encode", &images.encode, (0, r, k)),
            syndrome: self.word_map("syndrome", &columns, (0, 0, r)),
            message: if direct {
                WordMap::default()
            } else {
                self.word_map("message", &images.message, (r, 0, k))
            },
            table: outcomes.map(|outcomes| {
                if direct {
                    self.syndrome_table(
                        WordMap::low_bits(n),
                        &outcomes.by_word(&images.index, &images.message),
                        k,
                    )
                } else {
                    let index = self.word_map("index", &images.index, (0, 0, r));
                    self.syndrome_table(index, &outcomes, k)
                }
            }),
            slices,
        }
    }

    fn syndrome_table(&mut self, index: WordMap, outcomes: &Outcomes, k: usize) -> SyndromeTable {
        let fixes = outcomes.fixes.iter().map(|fix| Bits::of(fix).0);
        let fixes = Table::of_values(
            "fixes",
            "What corrects the message, by index.",
            width_of(k),
            fixes,
        );
        let counts = Table::new(
            "counts",
            "The errors in the word, or 255, by index.",
            1,
            outcomes.counts.clone(),
        );
        SyndromeTable {
            index,
            last: Bits(outcomes.counts.len() as u128 - 1),
            can_fail: outcomes.can_fail(),
            fixes: self.tables.add(fixes),
            counts: self.tables.add(counts),
        }
    }

    /// `copy` says which bits may simply move: from where, to where and how many.
    fn word_map(&mut self, name: &str, images: &[Poly], copy: (usize, usize, usize)) -> WordMap {
        let mut map = WordMap::default();
        let mut images = images.to_vec();
        let (from, to, len) = copy;
        let one_lookup = self.fast() && images.len() <= 8;
        if !one_lookup && (0..len).all(|i| (&images[from + i] >> to).low(len) == Poly::monomial(i))
        {
            (0..len).for_each(|i| images[from + i].flip(to + i));
            map.copies.push(CopyTerm {
                from,
                mask: Bits::of(&Poly::all_ones(len)),
                to,
            });
        }
        let start = images.iter().take_while(|image| image.is_zero()).count();
        let rest = &images[start..];
        if !self.fast() {
            let rows = images
                .iter()
                .enumerate()
                .filter(|(_, image)| !image.is_zero());
            map.rows = rows
                .map(|(from, image)| RowTerm {
                    from,
                    row: Bits::of(image),
                })
                .collect();
        } else if let Some(bits) = rest.iter().map(Poly::bit_len).max() {
            let width = width_of(bits);
            let whole = rest.len() <= 12 && width << rest.len() <= 8 << 10;
            let piece = if whole { rest.len() } else { 8 };
            for (i, images) in rest.chunks(piece).enumerate() {
                let meaning = "A linear map of some bits of a word.";
                let table = Table::new(
                    &format!("{name}_map_{i}"),
                    meaning,
                    width,
                    span(images, width),
                );
                map.lookups.push(LookupTerm {
                    from: start + i * piece,
                    mask: Bits((1 << images.len()) - 1),
                    table: self.tables.add(table),
                });
            }
        }
        map
    }
}

/// The message that each single bit of a word stands for.
pub(super) fn message_images(code: &BinaryCode) -> Vec<Poly> {
    (0..code.n)
        .map(|power| code.message_of(&Poly::monomial(power)))
        .collect()
}

/// Whether the message is the word without its low `r` bits.
pub(super) fn is_systematic(message_images: &[Poly], r: usize) -> bool {
    message_images
        .iter()
        .enumerate()
        .all(|(power, image)| *image == &Poly::monomial(power) >> r)
}
