//! The forms of a Reed–Solomon word that notes use, and that only the commands take.

use crate::code::ReedSolomonCode;
use crate::options::{Family, Key, Layout, Order, PayloadOrder, Piece, RawOptions, Source};
use crate::workbench::field_poly::FieldPoly;

use crate::cli::Failure;

/// How the symbols of a block stand for a codeword and its message.
#[derive(Clone, Copy, Default)]
pub struct SymbolForm {
    /// Whether the codeword is m(x) g(x).
    pub product: bool,
    /// The powers of a codeword as it is written.
    pub word: Order,
    /// Those of a message.
    pub message: Order,
}

impl SymbolForm {
    /// Takes out of `given` what asks for such a form. Symbols written `as_powers` are no bytes, so a layout of one word only orders them.
    pub fn take(given: &mut RawOptions, as_powers: bool) -> Result<Self, Failure> {
        let (options, mut form) = (given.resolve()?, Self::default());
        if options.family != Some(Family::ReedSolomon) {
            return Ok(form);
        }
        let rest = given.without(Key::Layout).without(Key::Payload);
        let word = options.packet.layout.as_ref().and_then(whole_word);
        if let Some(word) = word
            .filter(|_| as_powers && rest.resolve().is_ok_and(|rest| !rest.packet.is_asked_for()))
        {
            *given = rest;
            form.word = word;
            form.message = if options.packet.payload == PayloadOrder::Packet {
                word
            } else {
                Order::Descending
            };
        }
        if options.systematic == Some(false) {
            *given = given.without(Key::Systematic);
            if options.xor.is_some() || given.resolve()?.packet.is_asked_for() {
                return Err(Failure::input(
                    "the product m(x) g(x) has no parity of its own, so it takes no mask and makes no packet",
                    "remove --systematic false, or the mask and the packet's options",
                ));
            }
            form.product = true;
        }
        Ok(form)
    }

    /// The codeword m(x) g(x) of some `data` that fits the code, the highest power first.
    pub fn product_of(code: &ReedSolomonCode, data: &[u16]) -> Vec<u16> {
        let g = FieldPoly::from_highest(&code.roots.field, &code.generator);
        to_wire(
            code,
            &(&from_wire(code, data) * &g),
            data.len() + code.n - code.k,
        )
    }

    /// The message of a codeword, the highest power first.
    pub fn message_of(self, code: &ReedSolomonCode, word: &[u16]) -> Vec<u16> {
        let len = word.len() - (code.n - code.k);
        if !self.product {
            return word[..len].to_vec();
        }
        let g = FieldPoly::from_highest(&code.roots.field, &code.generator);
        to_wire(code, &from_wire(code, word).div_rem(&g).0, len)
    }
}

/// The order of a layout that is just `word` or `word reversed`.
fn whole_word(layout: &Layout) -> Option<Order> {
    let [item] = &layout.0[..] else { return None };
    let [
        Piece {
            source: Source::Word,
            size: None,
            reversed,
            ..
        },
    ] = item.pieces[..]
    else {
        return None;
    };
    Some(if reversed {
        Order::Ascending
    } else {
        Order::Descending
    })
}

/// The polynomial of some wire symbols, given the highest power first.
pub fn from_wire(code: &ReedSolomonCode, symbols: &[u16]) -> FieldPoly {
    FieldPoly::new(
        &code.roots.field,
        symbols.iter().rev().map(|&symbol| code.from_wire(symbol)),
    )
}

fn to_wire(code: &ReedSolomonCode, poly: &FieldPoly, len: usize) -> Vec<u16> {
    poly.highest_first(len)
        .iter()
        .map(|&term| code.to_wire(term))
        .collect()
}

/// Between the highest power first and `order`.
pub fn turned<T: Clone>(symbols: &[T], order: Order) -> Vec<T> {
    match order {
        Order::Descending => symbols.to_vec(),
        Order::Ascending => symbols.iter().rev().cloned().collect(),
    }
}
