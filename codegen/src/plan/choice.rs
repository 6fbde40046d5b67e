//! The decisions that make a plan, and the calls that each of them serves.

use super::arithmetic::divider::Division;
use super::decoders::locator::Method;
use super::language::{SHORT_BITS, WORD_BITS};
use super::planner::Planner;
use super::table::width_of;
use crate::analysis::Codec;
use crate::code::{BinaryCode, Form};
use crate::options::Calls;
use crate::options::limits::MAX_DENSE_N;

/// All that is open once the code and the calls are known.
#[derive(Clone, Debug, Default)]
pub struct Choice {
    /// Bits a look-up in the maps of words and matrices. For speed, each map has its own.
    pub piece: usize,
    /// Whether a matrix goes by the parities of its rows and columns, with no such map.
    pub by_lines: bool,
    pub division: Division,
    /// None if no call needs a locator.
    pub method: Option<Method>,
}

/// Which form each call of a binary code takes.
pub struct Shape {
    pub short: bool,
    pub has_words: bool,
    /// Whether words are decoded by one look-up, whatever the locator is.
    pub word_table: bool,
    /// Whether frames are sums of table rows, and whether one look-up decodes them.
    pub by_matrix: bool,
    pub frame_table: bool,
    /// The calls that decode anything, and those that decode a frame that is not a word.
    pub decoders: Calls,
    pub frame_decoders: Calls,
    /// Whether any call needs a locator.
    pub locates: bool,
}

impl Shape {
    pub fn new(planner: &Planner, codec: &Codec, code: &BinaryCode) -> Self {
        let (n, k, r) = (code.n, code.k, code.n - code.k);
        let short = n <= SHORT_BITS;
        let has_words = n <= planner.language.abilities().word_bits;
        let word_table =
            planner.fast() && has_words && r < 16 && (width_of(k) + 1) << r <= 20 << 10;
        let tabulates = planner.fast()
            && n <= MAX_DENSE_N
            && r < 16
            && (8 * k.div_ceil(64) + 1) << r <= 20 << 10;
        let by_matrix = !short
            && match code.form {
                Form::Matrix(_) => true,
                Form::Polynomial { .. } if planner.fast() => n <= WORD_BITS && tabulates,
                // With few check bits, a sum of rows is far quicker than setting up a division.
                Form::Polynomial { .. } => {
                    n <= WORD_BITS && r <= 9 && k % 8 == 0 && code.has_blocks() && codec.t == 1
                }
            };
        // A long block is repaired in place, for which the positions serve better than the whole message.
        let frame_table = by_matrix && tabulates && (n <= WORD_BITS || !code.has_blocks());
        let (on_words, on_blocks) = (
            Calls::DECODE | Calls::DECODE_SLICE,
            Calls::CORRECT | Calls::DECODER,
        );
        let frame_decoders = Calls::DECODE_FRAME | on_words.when(!word_table);
        let decoders = on_words | on_blocks | Calls::DECODE_FRAME;
        let locators = match short {
            true => decoders.when(!word_table),
            false => on_blocks.when(code.g().is_some()) | frame_decoders.when(!frame_table),
        };
        Self {
            short,
            has_words,
            word_table,
            by_matrix,
            frame_table,
            decoders,
            frame_decoders,
            locates: planner.wants(locators),
        }
    }
}
