//! Symbols that lie evenly apart.

/// An integer that holds an element of a field.
pub trait Element: Copy + Into<u16> {
    /// The low bits of `value`.
    fn narrowed(value: u16) -> Self;
}

impl Element for u8 {
    #[inline(always)]
    fn narrowed(value: u16) -> Self {
        value as u8
    }
}

impl Element for u16 {
    #[inline(always)]
    fn narrowed(value: u16) -> Self {
        value
    }
}

/// Consecutive terms of a word, highest power first.
#[derive(Clone, Copy)]
pub struct Run<'a, S> {
    /// From the first of them on.
    pub symbols: &'a [S],
    /// How far apart they lie.
    pub stride: usize,
    /// How many there are.
    pub len: usize,
}

/// Blocks whose data is interleaved, and then their parity.
#[derive(Clone, Copy)]
pub struct Columns {
    /// How many there are.
    pub blocks: usize,
    /// Whether the payload has them one after another.
    pub by_blocks: bool,
    /// Whether the last of them take the extra data.
    pub longer_last: bool,
}

/// What some rounds of a Viterbi decoder read and write.
pub struct Rounds<'a> {
    /// The soft values of each step, in whole pairs. At least 32 zeros follow them.
    pub slots: &'a [i8],
    /// The metric of each state.
    pub metrics: &'a mut [u8],
    /// The sum of the sizes of the earlier values and their count, which set the rounding.
    pub seen: &'a mut [u32; 2],
    /// For each round and each state, the state before that round.
    pub origins: &'a mut [u8],
}
