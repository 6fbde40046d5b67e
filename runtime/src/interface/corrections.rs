//! The errors that an incremental decoder found.

use core::fmt;

/// One error: XOR `mask` into the element at `offset` to repair it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Correction<S> {
    /// The number of the bit or symbol, counted from 0 through the data and then the parity.
    pub position: usize,
    /// The index of its byte or symbol in the data followed by the parity. Data that ends inside
    /// a byte counts that byte whole.
    pub offset: usize,
    /// The bits to flip there.
    pub mask: S,
}

/// The errors of one block, in ascending position. `CAPACITY` is chosen by the generated code.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Corrections<S, const CAPACITY: usize> {
    entries: [(u16, u16, S); CAPACITY],
    len: usize,
}

impl<S: Copy + Default, const CAPACITY: usize> Corrections<S, CAPACITY> {
    #[doc(hidden)]
    pub fn new() -> Self {
        Self {
            entries: [(0, 0, S::default()); CAPACITY],
            len: 0,
        }
    }

    #[doc(hidden)]
    pub fn insert(&mut self, position: usize, offset: usize, mask: S) {
        let mut slot = self.len;
        while slot > 0 && usize::from(self.entries[slot - 1].0) > position {
            self.entries[slot] = self.entries[slot - 1];
            slot -= 1;
        }
        self.entries[slot] = (position as u16, offset as u16, mask);
        self.len += 1;
    }

    /// The number of bits or symbols in error.
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether the block is a codeword as it stands.
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The errors, in ascending position.
    pub fn iter(&self) -> Iter<S, CAPACITY> {
        self.into_iter()
    }
}

impl<S: fmt::Debug, const CAPACITY: usize> fmt::Debug for Corrections<S, CAPACITY> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        list(&self.entries[..self.len], formatter)
    }
}

/// Prints `entries` as `Correction`s. The masks are borrowed, so `S` need not be `Copy`.
fn list<S: fmt::Debug>(
    entries: &[(u16, u16, S)],
    formatter: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    let corrections = entries
        .iter()
        .map(|(position, offset, mask)| correction((*position, *offset, mask)));
    formatter.debug_list().entries(corrections).finish()
}

fn correction<S>((position, offset, mask): (u16, u16, S)) -> Correction<S> {
    Correction {
        position: position.into(),
        offset: offset.into(),
        mask,
    }
}

/// Iterates over [`Corrections`].
#[derive(Clone)]
pub struct Iter<S, const CAPACITY: usize> {
    entries: core::array::IntoIter<(u16, u16, S), CAPACITY>,
    /// How many of the entries that remain are in use.
    len: usize,
}

impl<S: fmt::Debug, const CAPACITY: usize> fmt::Debug for Iter<S, CAPACITY> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        list(&self.entries.as_slice()[..self.len], formatter)
    }
}

impl<S, const CAPACITY: usize> Iterator for Iter<S, CAPACITY> {
    type Item = Correction<S>;

    fn next(&mut self) -> Option<Correction<S>> {
        self.len = self.len.checked_sub(1)?;
        self.entries.next().map(correction)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.len, Some(self.len))
    }
}

impl<S, const CAPACITY: usize> ExactSizeIterator for Iter<S, CAPACITY> {}

impl<S, const CAPACITY: usize> IntoIterator for Corrections<S, CAPACITY> {
    type Item = Correction<S>;
    type IntoIter = Iter<S, CAPACITY>;

    fn into_iter(self) -> Self::IntoIter {
        Iter {
            entries: self.entries.into_iter(),
            len: self.len,
        }
    }
}

impl<S: Copy, const CAPACITY: usize> IntoIterator for &Corrections<S, CAPACITY> {
    type Item = Correction<S>;
    type IntoIter = Iter<S, CAPACITY>;

    fn into_iter(self) -> Self::IntoIter {
        (*self).into_iter()
    }
}
