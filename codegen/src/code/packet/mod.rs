//! Packets: one or more blocks of one code, in a layout.

mod segments;
mod skipped;
mod spans;

pub use segments::{Part, Segment, Turn};
pub use skipped::Skipped;
pub use spans::Span;

use super::{BinaryCode, ReedSolomonCode};
use crate::algebra::Poly;
use crate::options::limits::MAX_PACKET_LEN;
use crate::options::{
    BitOrder, Blocks, Key, Layout, Mask, OptionError, Options, PayloadOrder, Size, Source,
};
use segments::Arranged;

/// A validated packet. A binary code's symbol is a bit.
#[derive(Clone, Debug)]
pub struct Packet {
    pub layout: Layout,
    /// The symbols of data in each block of a whole packet.
    pub lengths: Vec<usize>,
    /// The symbols of parity in a block.
    pub parity: usize,
    /// The bits in which a symbol of data, and one of parity, is stored.
    pub widths: [usize; 2],
    /// Whether it holds Reed–Solomon symbols other than bytes. Under `bit_order = "lsb"`, each of those
    /// runs from its lowest bit, as hardware packs them.
    pub packs_symbols: bool,
    /// The bytes of a whole packet, and of its payload.
    pub len: usize,
    pub payload_len: usize,
    /// Whether the payload has the data block after block, rather than as it lies in the packet.
    pub by_blocks: bool,
    /// Whether a block's data is its message.
    pub holds_message: bool,
    /// Whether the last packet may be short.
    pub any_length: bool,
    /// Whether erased flash is reported as such.
    pub blank: bool,
    /// Whether a block of ones is meant to pass for erased flash, by `blank` or by a mask.
    pub takes_erased: bool,
}

/// What a packet needs to know of its code.
pub(super) struct Carried {
    n: usize,
    k: usize,
    m: usize,
    holds_message: bool,
    shortens: bool,
}

impl From<&BinaryCode> for Carried {
    fn from(code: &BinaryCode) -> Self {
        let unmasked = code.mask.bit_len() <= code.n - code.k;
        Self {
            n: code.n,
            k: code.k,
            m: 1,
            holds_message: unmasked && code.is_systematic(),
            shortens: unmasked && (code.is_systematic() || code.g().is_some()),
        }
    }
}

impl From<&ReedSolomonCode> for Carried {
    fn from(code: &ReedSolomonCode) -> Self {
        Self {
            n: code.n,
            k: code.k,
            m: code.roots.field.m(),
            holds_message: true,
            shortens: true,
        }
    }
}

impl Packet {
    /// The packet that `options` ask for, if any.
    pub(super) fn new(options: &Options, code: Carried) -> Result<Option<Self>, OptionError> {
        let given = &options.packet;
        if !given.is_asked_for() {
            return Ok(None);
        }
        let widths = given.symbol_bits.unwrap_or([code.m; 2]);
        if widths[1] < code.m {
            return Err(OptionError::new(
                Key::SymbolBits,
                format!(
                    "a parity symbol has {} bits, which {} cannot hold",
                    code.m, widths[1]
                ),
                format!(
                    "only the data may be narrower: give [{}, {}]",
                    widths[0], code.m
                ),
            ));
        }
        let held = code.m.next_multiple_of(8);
        if let Some(wide) = widths.iter().find(|&&width| width > held) {
            return Err(OptionError::new(
                Key::SymbolBits,
                format!(
                    "{wide} bits are past the limit of {held} for symbols of {} bits",
                    code.m
                ),
                "a symbol is stored in no more than the bytes that hold it",
            ));
        }
        let mut packet = Self {
            layout: given.layout.clone().unwrap_or_default(),
            lengths: lengths(given.blocks.as_ref(), &code)?,
            parity: code.n - code.k,
            widths,
            packs_symbols: code.m > 1 && (code.m != 8 || widths != [8; 2]),
            len: 0,
            payload_len: 0,
            by_blocks: given.payload == PayloadOrder::Blocks || !code.holds_message,
            holds_message: code.holds_message,
            any_length: false,
            blank: given.blank,
            takes_erased: given.blank
                || options
                    .xor
                    .as_ref()
                    .is_some_and(|mask| *mask != Mask::Bits(Poly::zero())),
        };
        let items = packet.arrange(&packet.lengths)?;
        let bits = items.iter().flatten().flatten().map(|segment| segment.bits);
        packet.len = packet.bytes_of(bits.fold(0, usize::saturating_add))?;
        packet.payload_len = packet.data_bits().div_ceil(8);
        packet.any_length = code.shortens
            && !matches!(given.blocks, Some(Blocks::Lengths(_)))
            && packet.payload_len > packet.granule()
            && packet.stretches(&items);
        Ok(Some(packet))
    }

    fn bytes_of(&self, bits: usize) -> Result<usize, OptionError> {
        if bits > 8 * MAX_PACKET_LEN {
            return Err(OptionError::new(
                Key::Blocks,
                format!(
                    "a packet of {} bytes is past the limit of {MAX_PACKET_LEN}",
                    bits / 8
                ),
                "give it fewer blocks: the calls take any number of packets end to end",
            ));
        }
        if bits.is_multiple_of(8) {
            return Ok(bits / 8);
        }
        let (layout, short) = (&self.layout, Size::Bits(bits.wrapping_neg() % 8));
        Err(OptionError::new(
            Key::Layout,
            format!("the packet has {bits} bits, so it ends {short} short of a byte"),
            format!("say where the spare bits lie, as in layout = \"{layout}, skip {short}\""),
        ))
    }

    /// Whether the layout holds for any length of data.
    fn stretches(&self, items: &Arranged) -> bool {
        let mut pieces = self.layout.0.iter().flat_map(|item| &item.pieces);
        let sized = pieces.any(|piece| {
            piece.size.is_some() && matches!(piece.source, Source::Data | Source::Word)
        });
        let of_one_width = |(index, blocks): (usize, &Vec<_>)| {
            blocks.len() == 1 || !matches!(self.turn(index, blocks), Turn::Symbols(_))
        };
        !sized && items.iter().enumerate().all(of_one_width)
    }

    /// The bits in which a symbol of `part` is stored.
    pub fn width(&self, part: Part) -> usize {
        self.widths[usize::from(part == Part::Parity)]
    }

    /// The stored bits of data in a whole packet.
    pub fn data_bits(&self) -> usize {
        self.lengths.iter().sum::<usize>() * self.widths[0]
    }

    /// The fewest bytes that are a whole number of data symbols. A short packet lacks a multiple of these.
    pub fn granule(&self) -> usize {
        self.widths[0] >> self.widths[0].trailing_zeros().min(3)
    }

    /// Whether there is a packet that is `missing` bytes short.
    fn may_lack(&self, missing: usize) -> bool {
        let fits = || missing < self.payload_len && missing.is_multiple_of(self.granule());
        missing == 0 || self.any_length && fits()
    }

    /// The bytes of packets for so many of payload, if that fits.
    #[inline]
    pub fn len_with(&self, payload_len: usize) -> Option<usize> {
        self.convert(payload_len, self.payload_len, self.len)
    }

    /// The bytes of payload in so many of packets, if that fits.
    #[inline]
    pub fn payload_in(&self, len: usize) -> Option<usize> {
        self.convert(len, self.len, self.payload_len)
    }

    /// A short packet lacks as many bytes as its payload does.
    #[inline]
    fn convert(&self, len: usize, from: usize, to: usize) -> Option<usize> {
        if len == from {
            return Some(to);
        }
        let missing = (from - len % from) % from;
        self.may_lack(missing).then_some(())?;
        Some(len.div_ceil(from).checked_mul(to)? - missing)
    }

    /// Says what lengths some number of a `noun` can have, of which a whole one has `whole` bytes.
    pub fn lengths_that_fit(&self, noun: &str, whole: usize) -> String {
        let step = self.granule();
        let least = whole - (self.payload_len - 1) / step * step;
        let last = match step {
            _ if !self.any_length => String::new(),
            1 => format!("; the last may have as few as {least}"),
            _ => format!("; the last may have as few as {least}, in steps of {step}"),
        };
        let unit = if whole == 1 { "byte" } else { "bytes" };
        format!("give one or more {noun}s of {whole} {unit}{last}")
    }

    /// The bits that pad the last byte of a packet's payload.
    pub fn padding(&self, order: BitOrder) -> u8 {
        order.turn(!(0xff << (self.data_bits().wrapping_neg() % 8)))
    }

    /// The symbols of data in each block of a packet that is `missing` bytes short, if there is one.
    pub fn lengths_without(&self, missing: usize) -> Option<Vec<usize>> {
        if missing == 0 {
            return Some(self.lengths.clone());
        }
        self.may_lack(missing).then(|| {
            let (total, count) = (
                (self.data_bits() - 8 * missing) / self.widths[0],
                self.lengths.len(),
            );
            (0..count)
                .map(|block| total / count + usize::from(block < total % count))
                .collect()
        })
    }
}

fn lengths(blocks: Option<&Blocks>, code: &Carried) -> Result<Vec<usize>, OptionError> {
    let k = code.k;
    let lengths = match blocks {
        None => vec![k],
        Some(&Blocks::Count(count)) => vec![k; count],
        Some(Blocks::Lengths(lengths)) => lengths.clone(),
    };
    let misfit = |&len: &usize| len > k || (len < k && !code.shortens);
    let Some(block) = lengths.iter().position(misfit) else {
        return Ok(lengths);
    };
    let (len, unit) = (lengths[block], if code.m == 1 { "bits" } else { "symbols" });
    let help = match len > k {
        true => "make k the length of the longest block",
        false => {
            "a code cannot be shortened if its mask covers the message, or if its matrix does not start with it"
        }
    };
    let message = format!("block {block} has {len} {unit} of data, but k = {k}");
    Err(OptionError::new(Key::Blocks, message, help))
}
