//! Slices of integers, as the bytes that hold them.

/// An unsigned integer.
///
/// # Safety
/// The type has no padding, and any bytes are a value of it.
pub unsafe trait Integer: Copy + Into<u128> {
    /// The bytes of some integers, as they lie in memory.
    #[inline(always)]
    fn bytes(integers: &[Self]) -> &[u8] {
        // SAFETY: they have no padding, and the length is theirs.
        unsafe { core::slice::from_raw_parts(integers.as_ptr().cast(), size_of_val(integers)) }
    }

    /// The same, to change them.
    #[inline(always)]
    fn bytes_mut(integers: &mut [Self]) -> &mut [u8] {
        // SAFETY: likewise, and any bytes are a value.
        unsafe {
            core::slice::from_raw_parts_mut(integers.as_mut_ptr().cast(), size_of_val(integers))
        }
    }
}

// SAFETY: it is an integer.
unsafe impl Integer for u8 {}

// SAFETY: it is an integer.
unsafe impl Integer for u16 {}

// SAFETY: it is an integer.
unsafe impl Integer for u32 {}

// SAFETY: it is an integer.
unsafe impl Integer for u64 {}

// SAFETY: it is an integer.
unsafe impl Integer for u128 {}
