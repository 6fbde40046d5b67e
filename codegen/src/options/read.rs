//! Between raw values and typed options, one option at a time.

use super::limits::{MAX_M, MAX_N, MAX_PARITY_BITS, MAX_PARITY_SYMBOLS, MAX_PRIME, MAX_SOFT_ORDER};
use super::polynomial::{Notation, parse_field_polynomial};
use super::suggest::{closest, field_size, letters};
use super::{
    BitOrder, Blocks, Calls, Family, Key, Layout, Longer, Mask, Optimize, OptionError, Options,
    Order, PayloadOrder, Preset, Rows, ShapeTable, Tail, Value, lists, matrix, taps,
};
use crate::algebra::Poly;

const FAMILIES: &[(&str, Family)] = &[
    ("hamming", Family::Hamming),
    ("bch", Family::Bch),
    ("reed-solomon", Family::ReedSolomon),
    ("convolutional", Family::Convolutional),
];
const TAILS: &[(&str, Tail)] = &[
    ("zeros", Tail::Zeros),
    ("biting", Tail::Biting),
    ("none", Tail::None),
];
const ORDERS: &[(&str, Order)] = &[
    ("descending", Order::Descending),
    ("ascending", Order::Ascending),
];
const BIT_ORDERS: &[(&str, BitOrder)] = &[
    ("msb", BitOrder::Msb),
    ("lsb", BitOrder::Lsb),
    ("low-nibble", BitOrder::LowNibble),
];
const PAYLOADS: &[(&str, PayloadOrder)] = &[
    ("packet", PayloadOrder::Packet),
    ("blocks", PayloadOrder::Blocks),
];
const LONGER: &[(&str, Longer)] = &[("first", Longer::First), ("last", Longer::Last)];
const SHAPE_TABLES: &[(&str, ShapeTable)] = &[
    ("qr", ShapeTable::Qr),
    ("micro-qr", ShapeTable::MicroQr),
    ("data-matrix", ShapeTable::DataMatrix),
];
const GOALS: &[(&str, Optimize)] = &[("speed", Optimize::Speed), ("size", Optimize::Size)];

const LENGTH_LIMIT: &str = "a codeword has at most 65536 bits or symbols";
const PARITY_LIMIT: &str = "n - k is at most 4096 bits";
const CORRECTION_LIMIT: &str = "n - k is at most 4096 bits, and each correction takes two";

impl Options {
    /// Reads `value` into the option `key`. Bit strings are read under the present `order`.
    pub(super) fn read(&mut self, key: Key, value: &Value) -> Result<(), OptionError> {
        let count = |least: usize, most: usize, limit| {
            value
                .integer(least as i64..=most as i64, limit)
                .map(|count| Some(count as usize))
        };
        let exponent = || {
            let most = i64::from(i32::MAX);
            value
                .integer(-most..=most, "exponents repeat modulo 2^m - 1")
                .map(Some)
        };
        match key {
            Key::G => {
                let text = value.text();
                self.g_was_hex = is_hex(&text);
                self.g = Some(generator(&text, self.order, self.g_was_hex)?);
            }
            Key::N => self.n = count(1, MAX_N, LENGTH_LIMIT)?,
            Key::K => self.k = count(1, MAX_N, LENGTH_LIMIT)?,
            Key::MaxParity => {
                self.max_parity = count(1, MAX_PARITY_SYMBOLS, "it counts symbols of parity")?
            }
            Key::Prime => {
                self.prime = count(
                    3,
                    MAX_PRIME,
                    "an element has at most 16 bits, and GF(2) is for binary codes",
                )?
            }
            Key::ParityAt => self.parity_at = count(0, MAX_N, "it counts symbols of data")?,
            Key::LongerBlocks => self.longer_blocks = value.choice(LONGER)?,
            Key::ShapeTable => self.shape_table = Some(value.choice(SHAPE_TABLES)?),
            Key::Family if letters(&value.text()) == ['r', 's'] => {
                self.family = Some(Family::ReedSolomon)
            }
            Key::Family => self.family = Some(value.choice(FAMILIES)?),
            Key::M => {
                let m = count(2, MAX_M, "the fields are GF(2^2) to GF(2^16)");
                self.m = m.map_err(|error| field_size(&value.text(), "degree").unwrap_or(error))?;
            }
            Key::Field => {
                field_size(&value.text(), "polynomial").map_or(Ok(()), Err)?;
                self.field = Some(parse_field_polynomial(&value.text(), self.order)?);
            }
            Key::T => self.t = count(0, MAX_PARITY_BITS / 2, CORRECTION_LIMIT)?,
            Key::FirstRoot => self.first_root = exponent()?,
            Key::RootStep => self.root_step = exponent()?,
            Key::Alpha => {
                let limit = "alpha is a non-zero element of a field up to GF(2^16)";
                self.alpha = count(1, (1 << MAX_M) - 1, limit)?.map(|alpha| alpha as u64);
            }
            Key::Matrix => self.matrix = Some(matrix::parse(value, self.order)?),
            Key::CheckMatrix => self.check_matrix = Some(matrix::parse(value, self.order)?),
            Key::ParityMasks => self.parity_masks = Some(lists::parity_masks(value, self.order)?),
            Key::Generator => self.generator = Some(lists::generator(value)?),
            Key::Taps => self.taps = Some(taps::parse(value)?),
            Key::Invert => self.invert = Some(lists::outputs(value)?),
            Key::Puncture => self.puncture = Some(taps::pattern(value)?),
            Key::Tail => self.tail = Some(value.choice(TAILS)?),
            Key::Init => {
                let notation = Notation::new(self.order, MAX_PARITY_BITS, PARITY_LIMIT);
                self.init = Some(notation.parse(&value.text())?);
            }
            Key::Reflect => self.reflect = value.switch()?,
            Key::Blocks => self.packet.blocks = Some(lists::blocks(value)?),
            Key::Layout => self.packet.layout = Some(Layout::parse(&value.text())?),
            Key::SymbolBits => self.packet.symbol_bits = Some(lists::symbol_bits(value)?),
            Key::Payload => self.packet.payload = value.choice(PAYLOADS)?,
            Key::Blank => self.packet.blank = value.switch()?,
            Key::Preset => self.preset = Some(Preset::find(&value.text())?.name),
            Key::Systematic => self.systematic = Some(value.switch()?),
            Key::Extended => self.extended = value.switch()?,
            Key::Positional => self.positional = value.switch()?,
            Key::Xor => self.xor = Some(mask(&value.text(), self.order)?),
            Key::Burst => self.burst = count(1, MAX_PARITY_BITS / 2, CORRECTION_LIMIT)?,
            Key::Order => self.order = value.choice(ORDERS)?,
            Key::BitOrder => self.bit_order = value.choice(BIT_ORDERS)?,
            Key::DualBasis => self.dual_basis = value.switch()?,
            Key::Optimize => self.output.optimize = value.choice(GOALS)?,
            Key::Soft => self.output.soft = value.switch()?,
            Key::SoftOrder => {
                self.soft_order = count(
                    0,
                    MAX_SOFT_ORDER,
                    "each step deeper at least doubles the search",
                )?
            }
            Key::Batch => self.output.batch = value.switch()?,
            Key::Portable => self.output.portable = value.switch()?,
            Key::SelfTest => self.output.self_test = value.switch()?,
            Key::Calls => self.output.calls = Some(Calls::parse(value)?),
            Key::TableBudget => self.output.table_budget = count(0, 1 << 30, "it counts bytes")?,
            Key::StackBudget => self.output.stack_budget = count(0, 1 << 30, "it counts bytes")?,
        }
        Ok(())
    }

    /// The canonical spelling of the option `key`, if it has a value.
    pub(super) fn write(&self, key: Key) -> Option<Value> {
        let hex = |poly: &Poly| Value::Text(format!("0x{poly:x}"));
        let rows = |matrix: &Rows| {
            let bits = |row| Value::Text(self.order.format_bits(row, matrix.width));
            Value::List(matrix.rows.iter().map(bits).collect())
        };
        match key {
            Key::G => self.g.as_ref().map(hex),
            Key::N => self.n.map(integer),
            Key::K => self.k.map(integer),
            Key::MaxParity => self.max_parity.map(integer),
            Key::Prime => self.prime.map(integer),
            Key::ParityAt => self.parity_at.map(integer),
            Key::LongerBlocks => word(LONGER, self.longer_blocks),
            Key::ShapeTable => self.shape_table.and_then(|table| word(SHAPE_TABLES, table)),
            Key::Family => self.family.and_then(|family| word(FAMILIES, family)),
            Key::M => self.m.map(integer),
            Key::Field => self.field.as_ref().map(hex),
            Key::T => self.t.map(integer),
            Key::FirstRoot => self.first_root.map(integer),
            Key::RootStep => self.root_step.map(integer),
            Key::Alpha => self.alpha.map(integer),
            Key::Matrix => self.matrix.as_ref().map(rows),
            Key::CheckMatrix => self.check_matrix.as_ref().map(rows),
            Key::ParityMasks => {
                let masks = self.parity_masks.as_ref()?;
                Some(Value::List(masks.iter().map(hex).collect()))
            }
            Key::Generator => self.generator.as_deref().map(integers),
            Key::Taps => {
                let octal = |taps| Value::Text(format!("{taps:#o}"));
                Some(Value::List(self.taps.as_ref()?.iter().map(octal).collect()))
            }
            Key::Invert => self.invert.as_deref().map(integers),
            Key::Puncture => {
                let row = |row: &Vec<bool>| Value::Text(taps::row_text(row.iter().copied()));
                Some(Value::List(
                    self.puncture.as_ref()?.iter().map(row).collect(),
                ))
            }
            Key::Tail => self.tail.and_then(|tail| word(TAILS, tail)),
            Key::Init => self.init.as_ref().map(hex),
            Key::Reflect => Some(Value::Bool(self.reflect)),
            Key::Blocks => self.packet.blocks.as_ref().map(|blocks| match blocks {
                Blocks::Count(count) => integer(count),
                Blocks::Lengths(lengths) => integers(lengths),
            }),
            Key::Layout => Some(Value::Text(self.packet.layout.as_ref()?.to_string())),
            Key::SymbolBits => self.packet.symbol_bits.map(|widths| match widths {
                [data, parity] if data == parity => integer(data),
                _ => integers(&widths),
            }),
            Key::Payload => word(PAYLOADS, self.packet.payload),
            Key::Blank => Some(Value::Bool(self.packet.blank)),
            Key::Preset => self.preset.map(|name| Value::Text(name.to_owned())),
            Key::Systematic => self.systematic.map(Value::Bool),
            Key::Extended => Some(Value::Bool(self.extended)),
            Key::Positional => Some(Value::Bool(self.positional)),
            Key::Xor => self.xor.as_ref().map(|mask| match mask {
                Mask::Bits(bits) => hex(bits),
                Mask::Erased => Value::Text("erased".to_owned()),
            }),
            Key::Burst => self.burst.map(integer),
            Key::Order => word(ORDERS, self.order),
            Key::BitOrder => word(BIT_ORDERS, self.bit_order),
            Key::DualBasis => Some(Value::Bool(self.dual_basis)),
            Key::Optimize => word(GOALS, self.output.optimize),
            Key::Soft => Some(Value::Bool(self.output.soft)),
            Key::SoftOrder => self.soft_order.map(integer),
            Key::Batch => Some(Value::Bool(self.output.batch)),
            Key::Portable => Some(Value::Bool(self.output.portable)),
            Key::SelfTest => Some(Value::Bool(self.output.self_test)),
            Key::Calls => self.output.calls.map(Calls::to_value),
            Key::TableBudget => self.output.table_budget.map(integer),
            Key::StackBudget => self.output.stack_budget.map(integer),
        }
    }
}

fn integer(value: impl ToString) -> Value {
    Value::Integer(value.to_string())
}

fn integers(values: &[usize]) -> Value {
    Value::List(values.iter().map(integer).collect())
}

fn word<T: PartialEq>(choices: &[(&str, T)], wanted: T) -> Option<Value> {
    let (name, _) = choices.iter().find(|(_, choice)| *choice == wanted)?;
    Some(Value::Text((*name).to_owned()))
}

fn is_hex(text: &str) -> bool {
    let number = text.rsplit('=').next().unwrap_or(text);
    matches!(&letters(number)[..], ['0', 'x', rest @ ..] if rest.iter().all(char::is_ascii_hexdigit))
}

fn generator(text: &str, order: Order, hex: bool) -> Result<Poly, OptionError> {
    let g = Notation::new(order, MAX_PARITY_BITS, PARITY_LIMIT).parse(text)?;
    if g.is_zero() {
        return Err(OptionError::new(
            None,
            "g is zero",
            "give a polynomial such as \"x^3 + x + 1\"",
        ));
    }
    if g.bit(0) {
        return Ok(g);
    }
    let help = if hex {
        let whole = &(&g << 1) + &Poly::one();
        format!(
            "write every coefficient, the top bit and the final 1 included. In Koopman's \
             notation, which drops the + 1, this would be 0x{whole:x}; as a reflected CRC \
             constant, 0x{:x}",
            whole.reverse()
        )
    } else {
        "add the missing + 1, or remove the factors of x; if this is a bit string, drop its \
         padding zeros and check `order`"
            .to_owned()
    };
    Err(OptionError::new(
        None,
        "g has no constant term, so every codeword would end in 0",
        help,
    ))
}

fn mask(text: &str, order: Order) -> Result<Mask, OptionError> {
    if letters(text) == letters("erased") {
        return Ok(Mask::Erased);
    }
    let bits = Notation::new(order, MAX_N - 1, LENGTH_LIMIT).parse(text);
    bits.map(Mask::Bits)
        .map_err(|error| match closest(text, ["erased"]) {
            Some(_) => OptionError {
                help: "did you mean \"erased\"?".to_owned(),
                ..error
            },
            None => error,
        })
}
