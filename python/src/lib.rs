//! The engine and the commands, for `polycode/*.py`.
//!
//! Its calls take *rows*: so many blocks of one length, end to end in `bytes`. Those cannot change, so they can be
//! read without the GIL. The Python side turns what users hold into rows, and back.
#![forbid(unsafe_code)]

mod bits;
mod blocks;
mod codec;
mod commands;
mod packets;
mod rows;
mod shapes;
mod streams;
mod words;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use super::bits::{decode_bits, decode_soft, encode_bits, frame_bits, scaled};
    #[pymodule_export]
    use super::blocks::{correct, correct_one, parity, syndromes};
    #[pymodule_export]
    use super::codec::Codec;
    #[pymodule_export]
    use super::commands::{answer, command, version};
    #[pymodule_export]
    use super::packets::{extract, other_len, packet_sizes, protect, repair};
    #[pymodule_export]
    use super::shapes::{extract_as, protect_as, repair_as, shape};
    #[pymodule_export]
    use super::streams::{BitStream, BlockStream};
    #[pymodule_export]
    use super::words::{
        decode_frames, decode_words, encode_frames, encode_words, frame_syndromes, word_syndromes,
    };
}
