//! Where one part of each block lies: a list of runs, in bits.

use std::ops::{Add, Mul};

/// A number of bits, plus multiples of what is known of a block at run time.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Sum {
    pub bits: usize,
    /// Bits for each block before this one, from block `first` on.
    pub index: usize,
    pub first: usize,
    /// Multiples of the block's data, of that of the blocks before it, and of the whole packet's.
    pub len: usize,
    pub before: usize,
    pub total: usize,
}

impl Sum {
    pub const ZERO: Self = Self {
        bits: 0,
        index: 0,
        first: 0,
        len: 0,
        before: 0,
        total: 0,
    };
    pub(crate) const LEN: Self = Self {
        len: 1,
        ..Self::ZERO
    };

    pub fn of(bits: usize) -> Self {
        Self { bits, ..Self::ZERO }
    }
}

impl Add for Sum {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            bits: self.bits + other.bits,
            index: self.index + other.index,
            first: self.first.max(other.first),
            len: self.len + other.len,
            before: self.before + other.before,
            total: self.total + other.total,
        }
    }
}

impl Mul<usize> for Sum {
    type Output = Self;

    fn mul(self, factor: usize) -> Self {
        Self {
            bits: factor * self.bits,
            index: factor * self.index,
            first: self.first,
            len: factor * self.len,
            before: factor * self.before,
            total: factor * self.total,
        }
    }
}

/// How the bits of a run lie.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spread {
    Together,
    /// In pieces of `width`, which start `stride` apart. With `back`, the block's first piece is the last.
    Strided {
        stride: usize,
        width: usize,
        back: bool,
    },
    /// In an item that deals `turn` bits at a time, where the cuts depend on the length of the data.
    Dealt {
        turn: usize,
        /// How much of the first turn is gone before anything that counts.
        phase: usize,
        /// What each block lays in the item apart from data, whether it lays data, and how much comes before the run.
        other: usize,
        with_data: bool,
        within: Sum,
        /// The size of a symbol, if they are reversed.
        back: Option<usize>,
    },
}

#[derive(Clone, Debug)]
pub struct Run {
    /// It serves the blocks below this index that no earlier run does; None is for the rest.
    pub below: Option<usize>,
    /// The bits of the part that come before it, and its own.
    pub from: usize,
    pub size: Sum,
    /// Its lowest place, or that of the item if it is dealt.
    pub at: Sum,
    pub spread: Spread,
}

/// The runs of one part, by group of blocks and then from the highest power.
#[derive(Default)]
pub struct Course(pub Vec<Run>);

impl Course {
    pub(crate) fn is_in_bytes(&self) -> bool {
        self.0.iter().all(|run| {
            let spread = match run.spread {
                Spread::Together => 0,
                Spread::Strided { stride, width, .. } => stride | width,
                Spread::Dealt {
                    turn,
                    phase,
                    other,
                    within,
                    back,
                    ..
                } => turn | phase | other | within.bits | back.unwrap_or(0),
            };
            (spread | run.from | run.size.bits | run.at.bits | run.at.index).is_multiple_of(8)
        })
    }

    /// Whether each block's part lies together and in order.
    pub(crate) fn is_one_stretch(&self) -> bool {
        self.0
            .iter()
            .all(|run| run.from == 0 && run.spread == Spread::Together)
    }

    pub(crate) fn reverses(&self) -> bool {
        let back = |run: &Run| {
            matches!(
                run.spread,
                Spread::Strided { back: true, .. } | Spread::Dealt { back: Some(_), .. }
            )
        };
        self.0.iter().any(back)
    }

    /// Whether it takes turns with other blocks, a byte at a time.
    pub(crate) fn deals_bytes(&self) -> bool {
        let deals = |run: &Run| {
            matches!(
                run.spread,
                Spread::Strided {
                    stride: 16..,
                    width: 8,
                    ..
                } | Spread::Dealt { turn: 8, .. }
            )
        };
        self.0.iter().any(deals)
    }

    pub(crate) fn is_phased(&self) -> bool {
        self.0
            .iter()
            .any(|run| matches!(run.spread, Spread::Dealt { phase: 1.., .. }))
    }

    pub(crate) fn reads_before(&self) -> bool {
        self.0.iter().any(|run| run.at.before > 0)
    }

    pub(crate) fn reads_total(&self) -> bool {
        self.0.iter().any(|run| {
            run.at.total > 0
                || matches!(
                    run.spread,
                    Spread::Dealt {
                        with_data: true,
                        ..
                    }
                )
        })
    }
}
