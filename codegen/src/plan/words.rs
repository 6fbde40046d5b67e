//! Straight-line code for binary codes whose words fit an integer.

use super::Planner;
use super::table::{Bits, Table, TableName, span, width_of};
use super::vector::Slices;
use crate::algebra::{Poly, combine};
use crate::analysis::Codec;
use crate::code::BinaryCode;

/// The count that stands for a syndrome with no correctable pattern.
pub(super) const FAILED: u8 = u8::MAX;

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
    /// From an unmasked codeword to its message.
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
    /// The error in the message.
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
        let mut words = Words {
            message_bits: 8 * width_of(k),
            word_bits: 8 * width_of(n),
            mask: Bits::of(&code.mask),
            encode: self.word_map("encode", &images.encode, (0, r, k)),
            syndrome: self.word_map("syndrome", &columns, (0, 0, r)),
            message: self.word_map("message", &images.message, (r, 0, k)),
            table: None,
            slices: None,
        };
        if r < 16 && (width_of(k) + 1) << r <= self.budget(20 << 10, 64) {
            let (fixes, counts) = outcomes(codec, &images.index, &images.message);
            let fixes: Vec<u128> = fixes.iter().map(|fix| Bits::of(fix).0).collect();
            if self.vector && n <= 8 && r <= 4 {
                words.slices = Some(self.slices(&images, &fixes, &counts, words.mask));
            }
            words.table = Some(SyndromeTable {
                index: self.word_map("index", &images.index, (0, 0, r)),
                can_fail: counts.contains(&FAILED),
                fixes: self.tables.add(Table::of_values(
                    "fixes",
                    "The error in the message, by syndrome.",
                    width_of(k),
                    fixes,
                )),
                counts: self.tables.add(Table::new(
                    "counts",
                    "The errors in the word, or 255, by syndrome.",
                    1,
                    counts,
                )),
            });
        }
        words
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

/// By syndrome, the error in the message and the count of errors, given each power's image in both.
pub(super) fn outcomes(
    codec: &Codec,
    syndromes: &[Poly],
    messages: &[Poly],
) -> (Vec<Poly>, Vec<u8>) {
    let (n, k) = (codec.code.n(), codec.code.k());
    let (mut fixes, mut counts) = (vec![Poly::zero(); 1 << (n - k)], vec![FAILED; 1 << (n - k)]);
    for pattern in correctable_patterns(codec, n) {
        let index = Bits::of(&combine(syndromes, &pattern)).0 as usize;
        fixes[index] = combine(messages, &pattern);
        counts[index] = pattern.weight() as u8;
    }
    (fixes, counts)
}

/// Every error pattern that the codec corrects, zero included.
fn correctable_patterns(codec: &Codec, n: usize) -> Vec<Poly> {
    let (weight, span) = codec.burst.map_or((codec.t, n), |burst| (burst, burst));
    let mut patterns = vec![Poly::zero()];
    let mut next = 0;
    while let Some(pattern) = patterns.get(next).filter(|p| p.weight() < weight).cloned() {
        let end = pattern
            .ones()
            .next()
            .map_or(n, |lowest| n.min(lowest + span));
        patterns.extend((pattern.bit_len()..end).map(|power| &pattern + &Poly::monomial(power)));
        next += 1;
    }
    patterns
}
