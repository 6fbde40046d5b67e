//! The blocks of a barcode.

/// A whole symbol of several blocks. Its packet has `data + blocks * parity` symbols.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Shape {
    /// The blocks. Their data differs in length by one symbol at most.
    pub blocks: usize,
    /// The symbols of data in all of them.
    pub data: usize,
    /// The symbols of parity in each.
    pub parity: usize,
    /// Those of them that are kept for detection.
    pub reserve: usize,
}
