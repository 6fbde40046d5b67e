//! What became of each block of a packet.

/// What became of one block of a packet.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Outcome {
    /// So many bits or symbols were changed: none if the block was clean.
    Corrected(usize),
    /// It is erased flash, in which so many bits or symbols were restored to ones.
    Blank(usize),
    /// It is uncorrectable, and stays as it was.
    Failed,
}
