//! Packets: the layout as runs of bits or bytes, and the way in which a block reaches the code's calls.

mod answers;
mod any_length;
mod course;
mod fixed;
mod route;
pub mod wiring;

pub use answers::PacketAnswers;

use super::expression::Expression;
use super::planner::Planner;
use super::table::{Bits, Table, as_sent, last_byte, to_bytes};
use super::value::records;
use super::vector::gather::Gather;
use crate::analysis::Codec;
use crate::code::{Code, Packet};
use crate::options::{BitOrder, Calls};
use course::Course;
use route::{Route, Router};
use wiring::Wiring;

records!(
    /// Lengths and places within a packet count bytes if `bytes` is set, and otherwise bits.
    pub struct PacketPlan {
        pub layout: String,
        pub blocks: usize,
        /// Bytes in a whole packet and in its payload.
        pub len: usize,
        pub payload_len: usize,
        /// Whether the last may be short, which is by a multiple of `granule` bytes.
        pub any_length: bool,
        pub granule: usize,
        /// The spare bits at the end of a payload, and the bits in use in its last byte.
        pub padding: usize,
        pub payload_end: Bits,
        pub by_blocks: bool,
        pub holds_message: bool,
        pub blank: bool,
        pub bytes: bool,
        /// The size of a data symbol, and of a whole packet's data.
        pub step: usize,
        pub total: usize,
        /// The length of a block's data where that is fixed, by the index at which it ends.
        pub lengths: Vec<Length>,
        /// Whether a block is held as a frame, rather than as data and parity.
        pub framed: bool,
        /// The elements of the buffer for a block's data.
        pub capacity: usize,
        /// Whether zeros may have to stand before the data there.
        pub padded: bool,
        /// Whether such zeros must be made up for, since the register does not start at zero.
        pub shifts_init: bool,
        /// Whether the data is used where it lies: "always", "never", or when it is "aligned".
        pub in_place: &'static str,
        /// Where the payload stands in the packet, if it does so in one piece.
        pub payload_at: Option<Expression>,
        /// None if a block is held in bytes, just as they are stored.
        pub symbols: Option<Symbols>,
        /// Those of the data, the parity and the payload.
        pub routes: Vec<Route>,
        /// The vector kernel for bytes that are dealt one at a time.
        pub gather: Option<Gather>,
        /// What a whole packet of short words has in place of runs, in a plan for speed.
        pub wiring: Option<Wiring>,
        /// What some run needs.
        pub reverses: bool,
        pub phased: bool,
        pub reads_before: bool,
        pub reads_total: bool,
        /// Whether `repair` goes by way of the call that takes erasures.
        pub erasures: bool,
        /// Whether a packet can have more corrections than bytes, so that their total may not fit its type.
        pub saturates: bool,
    }

    pub struct Length {
        pub below: usize,
        pub len: usize,
    }

    /// Reed–Solomon symbols that are not stored as bytes of their own.
    pub struct Symbols {
        /// The stored bits of a data symbol and of a parity symbol, and those bits set.
        pub widths: Vec<usize>,
        pub ones: Vec<Bits>,
        /// The stored bits of each that no symbol has, and whether there are any.
        pub spare: Vec<Bits>,
        pub has_spare: bool,
        pub has_spare_data: bool,
        /// The bits of a symbol that the data has no room for.
        pub unstored: Option<Bits>,
        /// Whether a stored symbol differs from a block's in more than its spare bits.
        pub turns: bool,
    }
);

/// Whether the code's `parity` and `correct` can take no block of the packet, so that frames must.
fn is_framed(code: &Code, packet: &Packet) -> bool {
    let Code::Binary(code) = code else {
        return false;
    };
    !code.has_blocks() || packet.lengths.iter().any(|&len| len > code.k / 8 * 8)
}

/// The calls that those on packets make.
pub(super) fn implied(codec: &Codec, asked: Calls) -> Calls {
    let Some(packet) = &codec.packet else {
        return Calls::NONE;
    };
    let (protects, repairs) = (asked.meets(Calls::PROTECT), asked.meets(Calls::REPAIRS));
    if is_framed(&codec.code, packet) {
        let decodes = repairs || asked.meets(Calls::EXTRACT) && !packet.holds_message;
        Calls::ENCODE_FRAME.when(protects || repairs) | Calls::DECODE_FRAME.when(decodes)
    } else if asked.meets(Calls::REPAIR_WITH_ERASURES) {
        Calls::PARITY.when(protects) | Calls::CORRECT_WITH_ERASURES
    } else {
        Calls::PARITY.when(protects) | Calls::CORRECT.when(repairs)
    }
}

impl Planner {
    pub(super) fn packets(&mut self, codec: &Codec) -> Option<PacketPlan> {
        let packet = codec
            .packet
            .as_ref()
            .filter(|_| self.wants(Calls::PACKETS))?;
        let (code, width) = (&codec.code, packet.widths[0]);
        let (framed, symbols) = (is_framed(code, packet), symbols(code, packet));
        let (courses, payload_at) = match packet.any_length {
            true => any_length::courses(packet),
            false => fixed::courses(packet),
        };
        // The blocks of a short packet share its bits, which need not come out as bytes.
        let uneven = packet.any_length && packet.lengths.len() > 1 && width % 8 > 0;
        let whole_bytes = !uneven
            && packet
                .lengths
                .iter()
                .all(|len| (len * width).is_multiple_of(8));
        let as_stored = !framed && symbols.is_none();
        let bytes = as_stored && whole_bytes && courses.iter().all(Course::is_in_bytes);
        let unit = if bytes { 8 } else { 1 };
        let in_place = match (
            as_stored && courses[0].is_one_stretch(),
            whole_bytes && courses[0].is_in_bytes(),
        ) {
            (true, true) => "always",
            (true, false) if uneven => "aligned",
            _ => "never",
        };
        let padded = match framed {
            true => packet.any_length || packet.lengths.iter().any(|&len| len < code.k()),
            false => as_stored && !whole_bytes,
        };
        let phased = courses.iter().any(Course::is_phased);
        let router = Router { unit, phased };
        let most_changes = match code {
            Code::Binary(_) => codec.burst.unwrap_or(codec.t),
            // Clearing spare bits may change every symbol.
            Code::ReedSolomon(code) => code.n,
        };
        let longest = packet.lengths.iter().copied().max().unwrap_or(0);
        let parity = packet.parity * packet.widths[1];
        let any = |holds: fn(&Course) -> bool| courses.iter().any(holds);
        let wiring = match code {
            Code::Binary(code) if self.fast() => Wiring::new(code, packet),
            _ => None,
        };
        let deals_bytes = symbols.is_none() && wiring.is_none() && any(Course::deals_bytes);
        Some(PacketPlan {
            gather: deals_bytes
                .then(|| self.gather(packet.lengths.len(), any(Course::reverses)))
                .flatten(),
            wiring,
            layout: packet.layout.to_string(),
            blocks: packet.lengths.len(),
            len: packet.len,
            payload_len: packet.payload_len,
            any_length: packet.any_length,
            granule: packet.granule(),
            padding: packet.data_bits().wrapping_neg() % 8,
            payload_end: last_byte(packet.data_bits(), code.bit_order()),
            by_blocks: packet.by_blocks,
            holds_message: packet.holds_message,
            blank: packet.blank,
            bytes,
            step: width.div_ceil(unit),
            total: packet.data_bits() / unit,
            lengths: lengths(packet, unit),
            framed,
            capacity: if let Code::Binary(_) = code {
                longest.div_ceil(8)
            } else {
                longest
            },
            padded,
            shifts_init: padded && self.init_bits(code),
            in_place,
            payload_at: payload_at.filter(|_| !framed).map(|at| router.size(at)),
            symbols,
            routes: vec![
                router.route("data", &courses[0], None),
                router.route("parity", &courses[1], Some(parity)),
                router.route("payload", &courses[2], None),
            ],
            reverses: any(Course::reverses),
            phased,
            reads_before: any(Course::reads_before),
            reads_total: any(Course::reads_total),
            erasures: self.wants(Calls::REPAIR_WITH_ERASURES),
            saturates: packet.lengths.len() * most_changes > packet.len,
        })
    }

    /// Adds the table of `init`, if the code has one.
    fn init_bits(&mut self, code: &Code) -> bool {
        let Code::Binary(code) = code else {
            return false;
        };
        let r = code.n - code.k;
        let bytes = to_bytes(&as_sent(&code.init, r, code.bit_order), r.div_ceil(8));
        let table = Table::new(
            "init_bits",
            "The register's first value, as it would be sent.",
            1,
            bytes,
        );
        self.add(
            (Calls::PROTECT | Calls::REPAIRS).when(!code.init.is_zero()),
            table,
        );
        !code.init.is_zero()
    }
}

fn lengths(packet: &Packet, unit: usize) -> Vec<Length> {
    let mut below = 0;
    let length = |same: &[usize]| {
        below += same.len();
        Length {
            below,
            len: same[0] * packet.widths[0] / unit,
        }
    };
    packet.lengths.chunk_by(PartialEq::eq).map(length).collect()
}

fn symbols(code: &Code, packet: &Packet) -> Option<Symbols> {
    let Code::ReedSolomon(code) = code else {
        return None;
    };
    let (m, order, widths) = (code.roots.field.m(), code.bit_order, packet.widths);
    let beyond = |used: usize, of: usize| Bits(Bits::ones(of).0 >> used << used);
    // As `correct` gives the symbol, which may be reversed.
    let unstored = || Bits(order.turn_symbol(beyond(widths[0], m).0 as u16, m).into());
    packet.packs_symbols.then(|| Symbols {
        widths: widths.into(),
        ones: widths.map(Bits::ones).into(),
        spare: widths.map(|width| beyond(m, width)).into(),
        has_spare: widths.iter().any(|&width| width > m),
        has_spare_data: widths[0] > m,
        unstored: (widths[0] < m).then(unstored),
        turns: match order {
            BitOrder::Msb => false,
            BitOrder::Lsb => true,
            BitOrder::LowNibble => m == 8,
        },
    })
}
