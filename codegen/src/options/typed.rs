//! The options once each value has been read.

use super::{Calls, Key, Layout, Order};
use crate::algebra::Poly;

/// The description of a code or a field. `None` means that the option was not given.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Options {
    /// The generator polynomial over GF(2).
    pub g: Option<Poly>,
    /// The length of a codeword, extension bit included.
    pub n: Option<usize>,
    /// The length of a message.
    pub k: Option<usize>,
    /// The most parity symbols, where each call chooses their count.
    pub max_parity: Option<usize>,
    /// The size of a prime field.
    pub prime: Option<usize>,
    /// The symbols of data that come before the parity.
    pub parity_at: Option<usize>,
    /// Which blocks of a shape take the extra data.
    pub longer_blocks: Longer,
    /// A standard's table of shapes.
    pub shape_table: Option<ShapeTable>,
    /// The degree of the field.
    pub m: Option<usize>,
    /// The most errors to correct.
    pub t: Option<usize>,
    /// The longest burst to correct.
    pub burst: Option<usize>,
    /// The roots are α^(`root_step`·(`first_root` + i)).
    pub first_root: Option<i64>,
    /// See `first_root`.
    pub root_step: Option<i64>,
    /// The primitive element.
    pub alpha: Option<u64>,
    /// The construction that designs the generator.
    pub family: Option<Family>,
    /// The polynomial of the field.
    pub field: Option<Poly>,
    /// A generator matrix.
    pub matrix: Option<Rows>,
    /// A parity-check matrix.
    pub check_matrix: Option<Rows>,
    /// For each check bit, from bit 0, the message bits whose parity it is.
    pub parity_masks: Option<Vec<Poly>>,
    /// The coefficients of a Reed–Solomon generator, highest power first.
    pub generator: Option<Vec<usize>>,
    /// For each output of a convolutional code, the inputs that it adds. The highest bit of the longest is the newest.
    pub taps: Option<Vec<u16>>,
    /// The outputs that are inverted.
    pub invert: Option<Vec<usize>>,
    /// For each output, the steps of a period at which it is sent.
    pub puncture: Option<Vec<Vec<bool>>>,
    /// How a frame ends.
    pub tail: Option<Tail>,
    /// Whether the message appears in the codeword.
    pub systematic: Option<bool>,
    /// Whether an overall even-parity bit follows.
    pub extended: bool,
    /// Whether a Hamming code has its check bits at positions 1, 2, 4, ….
    pub positional: bool,
    /// The register before the first data bit.
    pub init: Option<Poly>,
    /// The mask over the codeword.
    pub xor: Option<Mask>,
    /// The power that a bit string starts with.
    pub order: Order,
    /// The bit of a byte that comes first.
    pub bit_order: BitOrder,
    /// Whether symbols are in the CCSDS dual basis.
    pub dual_basis: bool,
    /// Whether bit 0 of a word or a message is its highest power.
    pub reflect: bool,
    /// The depth of the soft search.
    pub soft_order: Option<usize>,
    /// How blocks lie in a packet.
    pub packet: PacketOptions,
    /// What is generated.
    pub output: Output,
    /// The preset that supplied the options not given.
    pub preset: Option<&'static str>,
    /// Whether `g` was typed in hex, the form in which CRC catalogues drop the top bit.
    pub g_was_hex: bool,
}

impl Options {
    /// The option that makes these describe a flexible code, if any does.
    pub fn flexible_by(&self) -> Option<Key> {
        let keys = [
            self.max_parity.map(|_| Key::MaxParity),
            self.prime.map(|_| Key::Prime),
            self.parity_at.map(|_| Key::ParityAt),
        ];
        keys.into_iter().flatten().next()
    }

    /// Whether these describe a convolutional code.
    pub fn is_convolutional(&self) -> bool {
        self.family.map_or(self.taps.is_some(), |family| {
            family == Family::Convolutional
        })
    }

    /// Whether these options name a field and say nothing of a code.
    pub fn describes_field(&self) -> bool {
        let field_alone = Options {
            field: self.field.clone(),
            m: self.m,
            alpha: self.alpha,
            output: self.output,
            order: self.order,
            ..Options::default()
        };
        (self.field.is_some() || self.m.is_some()) && *self == field_alone
    }
}

/// The options of a packet.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct PacketOptions {
    /// Its blocks.
    pub blocks: Option<Blocks>,
    /// Where their parts lie.
    pub layout: Option<Layout>,
    /// The bits in which a symbol of data, and one of parity, is stored.
    pub symbol_bits: Option<[usize; 2]>,
    /// The order of the data in the payload.
    pub payload: PayloadOrder,
    /// Whether a block that is nearly all ones is erased flash.
    pub blank: bool,
}

impl PacketOptions {
    /// Whether there is to be a packet at all.
    pub(crate) fn is_asked_for(&self) -> bool {
        self.blocks.is_some() || self.layout.is_some()
    }
}

/// The blocks of a packet.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Blocks {
    /// So many, each with k of data.
    Count(usize),
    /// The data of each, in the unit of k.
    Lengths(Vec<usize>),
}

/// The order of the data in a payload.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum PayloadOrder {
    /// As it lies in the packet.
    #[default]
    Packet,
    /// Block after block, highest power first.
    Blocks,
}

/// The blocks that take a symbol more, where data does not divide evenly.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Longer {
    /// Those from the first.
    #[default]
    First,
    /// Those up to the last.
    Last,
}

/// A standard that lists the shapes of its symbols.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ShapeTable {
    /// QR Code.
    Qr,
    /// Micro QR Code.
    MicroQr,
    /// Data Matrix ECC 200.
    DataMatrix,
}

/// The options that shape the generated code and leave its answers alone.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Output {
    /// Whether to add a decoder of soft values.
    pub soft: bool,
    /// Whether the blocks or words of one call may be decoded together.
    pub batch: bool,
    /// What the plan favours.
    pub optimize: Optimize,
    /// Whether to leave out the vector code.
    pub portable: bool,
    /// Whether to add a test of the generated calls.
    pub self_test: bool,
    /// The calls to generate, if not all that the code has.
    pub calls: Option<Calls>,
    /// The most bytes of tables, for a plan that is made for a microcontroller.
    pub table_budget: Option<usize>,
    /// The most that the plan's bound on the stack may be, in bytes.
    pub stack_budget: Option<usize>,
}

/// A construction that designs the generator polynomial.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    /// The BCH code that corrects one error.
    Hamming,
    /// A binary BCH code.
    Bch,
    /// A Reed–Solomon code.
    ReedSolomon,
    /// A convolutional code, whose generators are its `taps`.
    Convolutional,
}

/// How a frame of a convolutional code ends.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Tail {
    /// Zeros flush the register.
    #[default]
    Zeros,
    /// The register starts with the message's last bits, and so ends as it began.
    Biting,
    /// It just stops.
    None,
}

/// The rows of a binary matrix, in the order typed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rows {
    /// The number of columns.
    pub width: usize,
    /// Each row, read under the options' `order`.
    pub rows: Vec<Poly>,
}

/// A constant added to every codeword.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Mask {
    /// These bits.
    Bits(Poly),
    /// The mask that makes blank flash a codeword.
    Erased,
}

/// Which bit of each byte comes first in frames and blocks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum BitOrder {
    /// The most significant.
    #[default]
    Msb,
    /// The least significant.
    Lsb,
    /// The low nibble, and in each nibble the most significant.
    LowNibble,
}

impl BitOrder {
    /// The bit that comes first, in words.
    pub(crate) fn first_bit(self) -> &'static str {
        match self {
            Self::Msb => "the highest bit",
            Self::Lsb => "the lowest bit",
            Self::LowNibble => "the top of the low nibble",
        }
    }

    /// Brings the first bit of a byte to the top, or back.
    #[inline]
    pub fn turn(self, byte: u8) -> u8 {
        self.turn_symbol(byte.into(), 8) as u8
    }

    /// The same for a symbol of `m` bits. Only one that is a byte has its nibbles exchanged.
    #[inline]
    pub(crate) fn turn_symbol(self, symbol: u16, m: usize) -> u16 {
        match self {
            Self::Lsb => symbol.reverse_bits() >> (16 - m),
            Self::LowNibble if m == 8 => (symbol as u8).rotate_left(4).into(),
            Self::Msb | Self::LowNibble => symbol,
        }
    }
}

/// What the plan favours.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Optimize {
    /// Large tables and vector code.
    #[default]
    Speed,
    /// Small tables or none.
    Size,
}
