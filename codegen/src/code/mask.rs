//! The options `xor` and `init`.

use super::{BinaryCode, ReedSolomonCode};
use crate::algebra::Poly;
use crate::options::{Key, Mask, OptionError};

pub(super) fn check_init(code: &BinaryCode) -> Result<(), OptionError> {
    let (bits, parity) = (code.init.bit_len(), code.n - code.k);
    if bits <= parity {
        return Ok(());
    }
    Err(OptionError::new(
        Key::Init,
        format!("it has {bits} bits, but the register has n - k = {parity}"),
        "CRC catalogues leave out the top bit of the polynomial: check that `g` has it",
    ))
}

/// The mask over the words of a binary `code` that has none yet.
pub(super) fn binary(code: &BinaryCode, mask: &Mask) -> Result<Poly, OptionError> {
    let parity = code.n - code.k;
    match mask {
        Mask::Bits(bits) if bits.bit_len() > code.n => Err(OptionError::new(
            Key::Xor,
            format!(
                "the mask has {} bits, wider than the word of n = {}",
                bits.bit_len(),
                code.n
            ),
            format!(
                "bit 0 of the mask is the last bit of the word, and its low {parity} bits are as wide as the parity"
            ),
        )),
        Mask::Bits(bits) => Ok(bits.clone()),
        Mask::Erased if code.has_blocks() => {
            let len = code.k / 8 * 8;
            let blank = &code.codeword(&Poly::all_ones(len)) + &code.init_after(len);
            Ok(&blank.low(parity) + &Poly::all_ones(parity))
        }
        Mask::Erased => Err(OptionError::new(
            Key::Xor,
            "\"erased\" needs a code that keeps data and parity apart",
            "use a systematic code with k >= 8, or give the mask's bits",
        )),
    }
}

/// The mask over the parity symbols of a Reed–Solomon `code` that has none yet.
pub(super) fn reed_solomon(code: &ReedSolomonCode, mask: &Mask) -> Result<Vec<u16>, OptionError> {
    let (m, parity) = (code.roots.field.m(), code.n - code.k);
    let ones = code.roots.field.order() as u16;
    let Mask::Bits(bits) = mask else {
        let blank = code.wire_parity(&vec![ones; code.k]);
        return Ok(blank.iter().map(|symbol| symbol ^ ones).collect());
    };
    let width = if m <= 8 { 8 } else { 16 };
    let help = format!(
        "write {} hex digits for each of the {parity} parity symbols, first symbol first",
        width / 4
    );
    if bits.bit_len() > width * parity {
        let message = format!(
            "the mask has {} bits, wider than the {parity} parity symbols",
            bits.bit_len()
        );
        return Err(OptionError::new(Key::Xor, message, help));
    }
    let symbol = |i: usize| {
        (bits >> (width * i))
            .low(width)
            .to_u64()
            .unwrap_or_default() as u16
    };
    let symbols: Vec<u16> = (0..parity).rev().map(symbol).collect();
    if let Some(wide) = symbols.iter().find(|&&symbol| symbol > ones) {
        let message = format!("the mask's symbol {wide:#x} is wider than m = {m} bits");
        return Err(OptionError::new(Key::Xor, message, help));
    }
    let turn = |symbol| code.bit_order.turn_symbol(symbol, m);
    Ok(symbols.into_iter().map(turn).collect())
}
