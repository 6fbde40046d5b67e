//! The calling convention of every timed loop. `c/batch.h` declares the same for C.

use std::slice::from_raw_parts_mut;

/// The status of a block or word that could not be decoded.
pub const FAILED: u8 = 255;

/// The blocks in a call that takes many.
pub const BLOCKS: usize = 1024;

/// A timed loop.
pub type Kernel = unsafe extern "C" fn(&mut Batch);

/// The buffers of one call to a [`Kernel`]. They are 64-byte aligned and do not overlap.
#[repr(C)]
pub struct Batch {
    input: *mut u8,
    output: *mut u8,
    /// For each block or word, the number of errors corrected or [`FAILED`].
    status: *mut u8,
    count: usize,
    /// The bytes of data in a block. Its parity follows them.
    len: usize,
    /// The most bytes that a block or word takes, in the input or the output.
    stride: usize,
}

/// Types for which any bytes are a value.
///
/// # Safety
///
/// The type has no padding and no invalid values, and its alignment is at most 64.
pub unsafe trait Plain: Copy {}

macro_rules! plain {
    ($($type:ty),*) => {$(
        // SAFETY: an integer.
        unsafe impl Plain for $type {}
    )*};
}
plain!(i8, u8, u16, u32, u64, u128, usize);

// SAFETY: bytes.
unsafe impl<const N: usize> Plain for [u8; N] {}

impl Batch {
    /// Lends `kernel` the buffers, for one item for each byte of `status`.
    ///
    /// # Panics
    ///
    /// If `input` or `output` is misaligned, or shorter than `stride` bytes an item.
    pub fn lend<T>(
        [input, output, status]: [&mut [u8]; 3],
        len: usize,
        stride: usize,
        kernel: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let count = status.len();
        for buffer in [&*input, &*output] {
            assert!(buffer.len() >= count * stride && buffer.as_ptr().addr() % 64 == 0);
        }
        let (input, output, status) =
            (input.as_mut_ptr(), output.as_mut_ptr(), status.as_mut_ptr());
        kernel(&mut Self {
            input,
            output,
            status,
            count,
            len,
            stride,
        })
    }

    /// The input and output as slices of words, and the statuses.
    ///
    /// # Panics
    ///
    /// If either type is wider than the stride.
    #[inline]
    pub fn words<I: Plain, O: Plain>(&mut self) -> (&mut [I], &mut [O], &mut [u8]) {
        assert!(size_of::<I>().max(size_of::<O>()) <= self.stride);
        self.slices(self.count)
    }

    /// Sets each word's status to `step(input, output)`.
    #[inline]
    pub fn each_word<I: Plain, O: Plain>(&mut self, mut step: impl FnMut(&mut I, &mut O) -> u8) {
        let (input, output, status) = self.words();
        for ((input, output), status) in input.iter_mut().zip(output).zip(status) {
            *status = step(input, output);
        }
    }

    /// Sets each block's status to `step(input, len, output)`.
    #[inline]
    pub fn each_block(&mut self, mut step: impl FnMut(&mut [u8], usize, &mut [u8]) -> u8) {
        let (len, stride) = (self.len, self.stride);
        let (input, output, status) = self.slices::<u8, u8>(self.count * stride);
        let blocks = input
            .chunks_exact_mut(stride)
            .zip(output.chunks_exact_mut(stride));
        for ((input, output), status) in blocks.zip(status) {
            *status = step(input, len, output);
        }
    }

    /// The input and the output as bytes, and the statuses.
    #[inline]
    pub fn bytes(&mut self) -> (&mut [u8], &mut [u8], &mut [u8]) {
        self.slices(self.count * self.stride)
    }

    /// The callers keep `items` of either type within `count * stride` bytes.
    #[inline]
    fn slices<I: Plain, O: Plain>(&mut self, items: usize) -> (&mut [I], &mut [O], &mut [u8]) {
        // SAFETY: `lend` checked the sizes and alignment, and holds the buffers while `self` lives.
        unsafe {
            (
                from_raw_parts_mut(self.input.cast(), items),
                from_raw_parts_mut(self.output.cast(), items),
                from_raw_parts_mut(self.status, self.count),
            )
        }
    }
}

/// Exports each `name = |batch| body;` from a library as a [`Kernel`].
#[macro_export]
macro_rules! kernels {
    ($($name:ident = |$batch:ident| $body:expr;)*) => {$(
        #[unsafe(no_mangle)]
        extern "C" fn $name($batch: &mut $crate::Batch) {
            $body
        }
    )*};
}
