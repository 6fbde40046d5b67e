//! Gives the macro's codecs the calls of generated C. `measure.py` appends a line for each.
#![no_std]

use core::slice::{from_raw_parts, from_raw_parts_mut};

macro_rules! words {
    ($code:ident, $encode:ident, $decode:ident) => {
        #[unsafe(no_mangle)]
        extern "C" fn $encode(message: u32) -> u32 {
            $code::encode(message as _)
        }

        #[unsafe(no_mangle)]
        unsafe extern "C" fn $decode(word: u32, out: *mut u8) -> i32 {
            // SAFETY: the driver passes room for a message, aligned for it.
            deliver($code::decode(word), unsafe { &mut *out.cast() })
        }
    };
}

macro_rules! frames {
    ($code:ident, $encode:ident, $decode:ident) => {
        #[unsafe(no_mangle)]
        extern "C" fn $encode(message: &[u8; $code::MESSAGE_LEN], out: &mut [u8; $code::FRAME_LEN]) {
            *out = $code::encode_frame(message);
        }

        #[unsafe(no_mangle)]
        extern "C" fn $decode(frame: &[u8; $code::FRAME_LEN], out: &mut [u8; $code::MESSAGE_LEN]) -> i32 {
            deliver($code::decode_frame(frame), out)
        }
    };
}

macro_rules! soft {
    ($code:ident, $encode:ident, $decode:ident) => {
        #[unsafe(no_mangle)]
        extern "C" fn $encode(message: &[u8; $code::MESSAGE_LEN], out: &mut [u8; $code::FRAME_LEN]) {
            *out = $code::encode_frame(message);
        }

        #[unsafe(no_mangle)]
        extern "C" fn $decode(soft: &[i8; $code::N], out: &mut [u8; $code::MESSAGE_LEN], cost: &mut u32) -> i32 {
            let Ok(decoded) = $code::decode_soft(soft) else { return -1 };
            (*out, *cost) = (decoded.message, decoded.cost);
            decoded.errors as i32
        }
    };
}

macro_rules! blocks {
    ($code:ident, $encode:ident, $decode:ident) => {
        #[unsafe(no_mangle)]
        unsafe extern "C" fn $encode(data: *const u8, len: usize, out: &mut [u8; $code::PARITY_LEN]) -> i32 {
            // SAFETY: the driver passes `len` bytes.
            let data = unsafe { from_raw_parts(data, len) };
            $code::parity(data).map(|parity| *out = parity).map_or(-2, |()| 0)
        }

        #[unsafe(no_mangle)]
        unsafe extern "C" fn $decode(data: *mut u8, len: usize, parity: &mut [u8; $code::PARITY_LEN]) -> i32 {
            // SAFETY: the driver passes `len` bytes, apart from the parity.
            let data = unsafe { from_raw_parts_mut(data, len) };
            $code::correct(data, parity).map_or(-1, |errors| errors as i32)
        }
    };
}

#[inline(always)]
fn deliver<M>(result: Result<polycode::Decoded<M>, polycode::Error>, out: &mut M) -> i32 {
    let Ok(decoded) = result else { return -1 };
    *out = decoded.message;
    decoded.errors as i32
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    loop {}
}

macro_rules! parity {
    ($code:ident, $encode:ident) => {
        #[unsafe(no_mangle)]
        unsafe extern "C" fn $encode(data: *const u8, len: usize, parity: *mut u8, count: usize) -> i32 {
            // SAFETY: the driver gives buffers of these lengths.
            let (data, parity) = unsafe { (from_raw_parts(data, len), from_raw_parts_mut(parity, count)) };
            $code::parity_into(data, parity).map_or(-1, |()| 0)
        }
    };
}

macro_rules! counted {
    ($code:ident, $encode:ident, $decode:ident) => {
        parity!($code, $encode);

        #[unsafe(no_mangle)]
        unsafe extern "C" fn $decode(data: *mut u8, len: usize, parity: *mut u8, count: usize) -> i32 {
            // SAFETY: the driver gives buffers of these lengths.
            let (data, parity) = unsafe { (from_raw_parts_mut(data, len), from_raw_parts_mut(parity, count)) };
            $code::correct(data, parity).map_or(-1, |errors| errors as i32)
        }
    };
}

macro_rules! bits {
    ($code:ident, $encode:ident, $decode:ident) => {
        #[unsafe(no_mangle)]
        extern "C" fn $encode(message: &[u8; $code::MESSAGE_LEN], bits: usize, frame: &mut [u8; $code::FRAME_LEN]) -> isize {
            $code::encode_bits(message, bits, frame).map_or(-2, |sent| sent as isize)
        }

        #[unsafe(no_mangle)]
        unsafe extern "C" fn $decode(soft: *const i8, bits: usize, message: &mut [u8; $code::MESSAGE_LEN], work: *mut u8) -> isize {
            // SAFETY: the driver gives a value for each bit of the frame, and aligned room. Any bytes are a workspace.
            let (soft, work) = unsafe { (from_raw_parts(soft, $code::frame_bits(bits)), &mut *work.cast()) };
            $code::decode_soft_bits(soft, bits, message, work).map_or(-2, |errors| errors as isize)
        }
    };
}
