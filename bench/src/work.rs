//! A timed loop, in a library or in this program, and the buffers that it needs.

use batch::{Batch, Kernel};

pub type Work = Box<dyn FnMut(&mut Batch)>;

pub fn of_kernel(kernel: Kernel) -> Work {
    // SAFETY: a kernel stays within the stride, which has room for the shape that it is given.
    Box::new(move |batch| unsafe { kernel(batch) })
}

/// Zeros that start on a cache line.
pub fn aligned(storage: &mut Vec<u8>, len: usize) -> &mut [u8] {
    storage.resize(len + 64, 0);
    let start = storage.as_ptr().addr().wrapping_neg() % 64;
    &mut storage[start..][..len]
}
