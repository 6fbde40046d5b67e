//! The blocks that are decoded together, each in a lane of its own.

/// The most blocks in a batch.
pub const BATCH: usize = 64;

/// A field element for each block, with its bytes in separate planes.
#[derive(Clone, Copy)]
#[repr(C, align(64))]
pub struct Row<const PLANES: usize>(pub(super) [[u8; BATCH]; PLANES]);

impl<const PLANES: usize> Row<PLANES> {
    /// The element of one block.
    #[inline(always)]
    pub fn element(&self, lane: usize) -> u16 {
        let bytes = self.0.iter().map(|plane| plane[lane % BATCH]);
        bytes.rfold(0, |high, low| (high << 8) | u16::from(low))
    }

    /// Sets it.
    #[inline(always)]
    pub fn set_element(&mut self, lane: usize, element: u16) {
        for plane in 0..PLANES {
            self.0[plane][lane % BATCH] = (element >> (8 * plane)) as u8;
        }
    }
}

/// Up to `S` syndromes of each block, and what the kernels make of them. `W` is more than t.
#[derive(Clone)]
pub struct Lanes<const PLANES: usize, const S: usize, const W: usize> {
    /// What the kernels read, but for those that are squares of others.
    pub syndromes: [Row<PLANES>; S],
    /// The degree of the locator, or 0 if that is more than t.
    pub degrees: Row<1>,
    /// Zero unless `roots` starts with as many different ones as that. Over a field of bytes, there are then no such roots.
    pub solved: Row<1>,
    /// The roots of the locator, read backwards.
    pub roots: [Row<PLANES>; W],
    /// Over a field of bytes, the value of its odd part at each root. Otherwise its terms, from a 1.
    pub locator: [Row<PLANES>; W],
    /// The same of its product with the syndromes, for Forney's formula.
    pub evaluator: [Row<PLANES>; W],
}

impl<const PLANES: usize, const S: usize, const W: usize> Lanes<PLANES, S, W> {
    /// With no block in any lane.
    pub const EMPTY: Self = Self {
        syndromes: [Row([[0; BATCH]; PLANES]); S],
        degrees: Row([[0; BATCH]]),
        solved: Row([[0; BATCH]]),
        roots: [Row([[0; BATCH]; PLANES]); W],
        locator: [Row([[0; BATCH]; PLANES]); W],
        evaluator: [Row([[0; BATCH]; PLANES]); W],
    };
}
