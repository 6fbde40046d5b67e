//! Timed loops over polycode's macro, built with Cargo's default release profile.

use std::ffi::c_char;

use batch::{BLOCKS, FAILED, kernels};
use polycode::__runtime::vector;
use polycode::Outcome;

macro_rules! codes {
    ($($name:ident($($options:tt)*);)*) => {$(
        #[polycode::polynomial_code($($options)*)]
        pub struct $name;
    )*};
}
include!("codes.rs");

macro_rules! blocks {
    ($($code:ident: $encode:ident, $decode:ident;)*) => {kernels! {$(
        $encode = |batch| batch.each_block(|block, len, _| {
            let (data, rest) = block.split_at_mut(len);
            $code::parity(data).map_or(FAILED, |parity| {
                rest[..parity.len()].copy_from_slice(&parity);
                0
            })
        });
        $decode = |batch| batch.each_block(|block, len, _| {
            let (data, rest) = block.split_at_mut(len);
            let parity = rest.first_chunk_mut().expect("the stride has room for the parity");
            $code::correct(data, parity).map_or(FAILED, |errors| errors as u8)
        });
    )*}};
}
blocks! {
    W1: w1_encode, w1_decode;
    W2: w2_encode, w2_decode;
    W3: w3_encode, w3_decode;
    W4: w4_encode, w4_decode;
    W5: w5_encode, w5_decode;
    W6: w6_encode, w6_decode;
    M14T16: m14t16_encode, m14t16_decode;
    M14T24: m14t24_encode, m14t24_decode;
    M14T56: m14t56_encode, m14t56_decode;
    M15T16: m15t16_encode, m15t16_decode;
    M15T40: m15t40_encode, m15t40_decode;
    M15T64: m15t64_encode, m15t64_decode;
}

macro_rules! packets {
    ($($code:ident: $encode:ident, $decode:ident;)*) => {kernels! {$(
        $encode = |batch| {
            let (packets, payload, status) = batch.bytes();
            $code::protect(&payload[..status.len() * $code::PAYLOAD_LEN], packets).expect("the lengths fit");
        };
        $decode = |batch| {
            let ((packets, _, status), mut outcomes) = (batch.bytes(), [Outcome::Failed; BLOCKS]);
            let _ = $code::repair_each(packets, &mut outcomes);
            for (status, outcome) in status.iter_mut().zip(outcomes) {
                *status = if let Outcome::Corrected(count) = outcome { count as u8 } else { FAILED };
            }
        };
    )*}};
}
packets! {
    W1Batch: w1batch_encode, w1batch_decode;
    W3Batch: w3batch_encode, w3batch_decode;
    W5Batch: w5batch_encode, w5batch_decode;
    W6Batch: w6batch_encode, w6batch_decode;
}

macro_rules! words {
    ($($code:ident: $encode:ident, $decode:ident;)*) => {kernels! {$(
        $encode = |batch| {
            let (messages, words, _) = batch.words();
            $code::encode_slice(messages, words).expect("the lengths are equal");
        };
        $decode = |batch| {
            let (words, messages, errors) = batch.words();
            $code::decode_slice(words, messages, errors).expect("the lengths are equal");
        };
    )*}};
}
words! {
    Hamming: hamming_encode, hamming_decode;
    Golay: golay_encode, golay_decode;
    Golay23: golay23_encode, golay23_decode;
    Bch63: bch63_encode, bch63_decode;
    Secded: secded_encode, secded_decode;
    Golay23Batch: golay23batch_encode, golay23batch_decode;
    SecdedBatch: secdedbatch_encode, secdedbatch_decode;
}

kernels! {
    secded_frames_encode = |batch| batch.each_word(|message, frame| {
        *frame = Secded::encode_frame(message);
        0
    });
    secded_frames_decode = |batch| batch.each_word(|frame, message| {
        Secded::decode_frame(frame).map_or(FAILED, |decoded| {
            *message = decoded.message;
            decoded.errors as u8
        })
    });
}

/// Caps the instruction-set level, and returns the level that is then in use.
#[unsafe(no_mangle)]
extern "C" fn limit(level: u8) -> u8 {
    vector::limit(level);
    vector::level()
}

/// The folder into which the build script generated C.
#[unsafe(no_mangle)]
extern "C" fn generated() -> *const c_char {
    concat!(env!("OUT_DIR"), "\0").as_ptr().cast()
}
