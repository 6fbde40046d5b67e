//! Lets the C driver make its calls into Rust, on an emulated board or on the host.

use core::slice::from_raw_parts_mut;

use crate::calls::Buffer;

/// `struct buffer` of `serve.h`.
#[repr(C)]
pub struct Raw {
    start: *mut u8,
    data: *mut u8,
    width: usize,
    len: usize,
}

/// # Safety
/// `buffers` must list `count` buffers that are aligned and apart.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn call_entry(entry: usize, buffers: *mut Raw, count: usize) -> i32 {
    // SAFETY: the caller's promise.
    unsafe {
        let typed = |raw: &Raw| match raw.width {
            1 => Buffer::U8(from_raw_parts_mut(raw.data, raw.len)),
            2 => Buffer::U16(from_raw_parts_mut(raw.data.cast(), raw.len)),
            4 => Buffer::U32(from_raw_parts_mut(raw.data.cast(), raw.len)),
            8 => Buffer::U64(from_raw_parts_mut(raw.data.cast(), raw.len)),
            _ => Buffer::U128(from_raw_parts_mut(raw.data.cast(), raw.len)),
        };
        crate::ENTRIES[entry](&mut from_raw_parts_mut(buffers, count).iter().map(typed))
    }
}

#[cfg(target_os = "none")]
#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    unsafe extern "C" {
        safe fn abort() -> !;
    }
    abort()
}
