//! `--explain`: the working, as it would go on a blackboard.

mod algebraic;
pub mod binary;
mod forney;
pub mod packets;
mod reed_solomon;

use crate::algebra::Poly;
use crate::analysis::Codec;
use crate::code::{BinaryCode, Code, unpack_bits};
use crate::options::Order;
use crate::workbench::division;

use super::Report;
use super::words::Block;
use super::words::notation::{join, power};
use super::words::symbols::spaced;

/// Words longer than this many characters are not worked through line by line.
const BLACKBOARD: usize = 128;

/// Lays out the division of `dividend`, written with `width` bits, by a non-zero `divisor`.
pub fn long_division(
    report: &mut Report,
    dividend: &Poly,
    width: usize,
    divisor: &Poly,
    order: Order,
) {
    let degree = divisor.bit_len() - 1;
    let width = width.max(degree).max(1);
    // The characters of `word` from x^low up to x^high, under their places in the dividend.
    let span = |low: usize, high: usize, symbol: &dyn Fn(usize) -> char| -> String {
        let powers = (0..width).map(|i| order.power(i, width));
        powers
            .map(|p| {
                if (low..=high).contains(&p) {
                    symbol(p)
                } else {
                    ' '
                }
            })
            .collect()
    };
    let digits = |word: &Poly, low, high| span(low, high, &|p| if word.bit(p) { '1' } else { '0' });
    let mut rows = vec![vec![
        String::new(),
        digits(dividend, 0, width),
        String::new(),
    ]];
    for step in division::long_division(dividend, divisor) {
        let high = step.shift + degree;
        let label = if step.shift == 0 {
            "the divisor".into()
        } else {
            format!("times {}", power("x", step.shift))
        };
        rows.push(vec![
            "+".into(),
            digits(&(divisor << step.shift), step.shift, high),
            label,
        ]);
        rows.push(vec![String::new(), span(0, high, &|_| '-')]);
        rows.push(vec![
            String::new(),
            digits(&step.rest, 0, step.rest.bit_len().max(degree).max(1) - 1),
            String::new(),
        ]);
    }
    if let Some(last) = rows.last_mut() {
        last[2] = "the remainder".into();
    }
    report.table(&["", "", ""], rows);
}

/// Lays out a sum of words of `width` bits, each with a label.
pub fn addition(
    report: &mut Report,
    terms: impl Iterator<Item = (Poly, String)>,
    width: usize,
    order: Order,
) {
    let mut sum = Poly::zero();
    let mut rows = Vec::new();
    for (term, label) in terms {
        sum += &term;
        rows.push(vec![
            if rows.is_empty() { " " } else { "+" }.into(),
            order.format_bits(&term, width),
            label,
        ]);
    }
    rows.push(vec![" ".into(), "-".repeat(width)]);
    rows.push(vec![
        " ".into(),
        order.format_bits(&sum, width),
        "the sum".into(),
    ]);
    report.table(&["", "", ""], rows);
}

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

/// How the parity of a block comes about.
pub fn block_encoding(codec: &Codec, data: &[u16], parity: &[u16], as_powers: bool) -> Report {
    match &codec.code {
        Code::ReedSolomon(code) => reed_solomon::encoding(code, data, parity, as_powers),
        Code::Binary(code) => {
            let mut report = binary::encoding(
                &at_length(code, 8 * data.len()),
                &bits_of(code, data, 8 * data.len()),
            );
            report.fact("parity bytes", spaced(parity, 8));
            report
        }
    }
}

/// How a block is repaired, or why it is not.
pub fn block_decoding(
    codec: &Codec,
    received: &Block,
    fixed: Option<&[u16]>,
    as_powers: bool,
) -> Report {
    let code = match &codec.code {
        Code::ReedSolomon(code) => {
            return reed_solomon::decoding(codec, code, received, fixed, as_powers);
        }
        Code::Binary(code) => code,
    };
    let word = bits_of(code, &received.symbols, 8 * received.data + code.n - code.k);
    let mut report = shortened_decoding(codec, code, &word, 8 * received.data, fixed.is_some());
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
) -> Report {
    let shortening = code.shortening(len);
    let mut decoded = codec.decode(&(word + &shortening));
    if let Some(decoded) = &mut decoded {
        decoded.codeword += &shortening;
    }
    let mut report = binary::decoding(codec, &at_length(code, len), word, decoded.as_ref());
    if decoded.is_some() && !is_fixed {
        report.fact(
            "uncorrectable",
            "an error would lie before the start of this short block",
        );
    }
    report
}

/// Positions as `x^1, x^4`, or `none`.
fn powers(positions: &[usize]) -> String {
    if positions.is_empty() {
        "none".into()
    } else {
        join(positions.iter().map(|p| format!("x^{p}")), ", ")
    }
}
