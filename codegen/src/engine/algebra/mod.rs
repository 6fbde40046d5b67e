//! The steps that BCH and Reed–Solomon decoders share.

mod arithmetic;
mod batch;
mod closed_form;
mod roots;
mod splitter;

pub use arithmetic::{Arithmetic, Recurrence};
pub use batch::Batch;
pub use roots::RootFinder;
pub use splitter::Splitter;

/// The room that those steps work in.
#[derive(Clone, Default)]
pub struct Desk {
    pub syndromes: Vec<u16>,
    pub terms: Vec<u16>,
    pub pairs: Vec<u16>,
    pub recurrence: Recurrence,
    pub splitter: Splitter,
}

/// The first `len` elements of a buffer that only grows. They are as the last call left them.
#[inline(always)]
pub fn first<T: Clone + Default>(buffer: &mut Vec<T>, len: usize) -> &mut [T] {
    if buffer.len() < len {
        buffer.resize(len, T::default());
    }
    &mut buffer[..len]
}
