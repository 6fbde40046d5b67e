//! `--explain`: the working, as it would go on a blackboard.

mod algebraic;
pub mod binary;
pub mod columns;
pub mod euclid;
mod forney;
mod meggitt;
pub mod packets;
mod peterson;
mod reed_solomon;
mod register;

use crate::algebra::Poly;
use crate::analysis::Codec;
use crate::code::{BinaryCode, Code, unpack_bits};

use super::Report;
use super::words::Block;
use super::words::board::Board;
use super::words::symbols::spaced;

/// The bits of some bytes of a block.
fn bits_of(code: &BinaryCode, bytes: &[u16], count: usize) -> Poly {
    unpack_bits(
        &bytes.iter().map(|&byte| byte as u8).collect::<Vec<_>>(),
        count,
        code.bit_order,
    )
}

/// The code of blocks with `len` bits of data. What `init` adds to the parity depends on that.
fn at_length(code: &BinaryCode, len: usize) -> BinaryCode {
    let mut code = code.clone();
    code.mask += &code.shortening(len);
    code
}

/// How the `word` of a block comes about.
pub fn block_encoding(codec: &Codec, data: &[u16], word: &[u16], board: Board) -> Report {
    match &codec.code {
        Code::ReedSolomon(code) => reed_solomon::encoding(code, data, word, board),
        Code::Binary(code) => {
            let mut report = binary::encoding(
                &at_length(code, 8 * data.len()),
                &bits_of(code, data, 8 * data.len()),
                board,
            );
            report.fact("parity bytes", spaced(&word[data.len()..], 8));
            report
        }
    }
}

/// How a block is repaired, or why it is not.
pub fn block_decoding(
    codec: &Codec,
    received: &Block,
    fixed: Option<&[u16]>,
    board: Board,
) -> Report {
    let code = match &codec.code {
        Code::ReedSolomon(code) => {
            return reed_solomon::decoding(codec, code, received, board);
        }
        Code::Binary(code) => code,
    };
    let word = bits_of(code, &received.symbols, 8 * received.data + code.n - code.k);
    let mut report = shortened_decoding(
        codec,
        code,
        &word,
        8 * received.data,
        fixed.is_some(),
        board,
    );
    if let Some(fixed) = fixed {
        report.fact("data bytes", spaced(&fixed[..received.data], 8));
    }
    report
}

/// How a binary word with `len` bits of data is corrected, or why it is not.
fn shortened_decoding(
    codec: &Codec,
    code: &BinaryCode,
    word: &Poly,
    len: usize,
    is_fixed: bool,
    board: Board,
) -> Report {
    let shortening = code.shortening(len);
    let mut decoded = codec.decode(&(word + &shortening));
    if let Some(decoded) = &mut decoded {
        decoded.codeword += &shortening;
    }
    let mut report = binary::decoding(codec, &at_length(code, len), word, decoded.as_ref(), board);
    if decoded.is_some() && !is_fixed {
        report.fact(
            "uncorrectable",
            "an error would lie before the start of this short block",
        );
    }
    report
}
