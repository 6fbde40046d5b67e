//! The skipped bits of a packet: what the commands write there, and how they judge what they find.

use super::{Packet, Part, Span};
use crate::options::{BitOrder, Size};

/// The bytes of one packet that have skipped bits, in their order.
#[derive(Clone, Debug, Default)]
pub struct Skipped(Vec<Byte>);

#[derive(Clone, Copy, Debug)]
struct Byte {
    offset: usize,
    /// Its skipped bits, those of them that have a value, and those whose value is 0.
    skipped: u8,
    valued: u8,
    zeros: u8,
}

impl Packet {
    /// Those of a packet whose blocks have `lengths` symbols of data.
    pub fn skipped(&self, lengths: &[usize], order: BitOrder) -> Skipped {
        let mut bytes: Vec<Byte> = Vec::new();
        self.walk(lengths, |span| {
            for i in (0..span.segment.bits).take_while(|_| span.segment.part == Part::Skip) {
                let (offset, mask) = ((span.at + i) / 8, order.turn(0x80 >> ((span.at + i) % 8)));
                let blank = Byte {
                    offset,
                    skipped: 0,
                    valued: 0,
                    zeros: 0,
                };
                let mut byte = bytes.pop_if(|last| last.offset == offset).unwrap_or(blank);
                let value = self.value_bit(&span, span.segment.from + i, order);
                byte.skipped |= mask;
                byte.valued |= mask * u8::from(value.is_some());
                byte.zeros |= mask * u8::from(value == Some(false));
                bytes.push(byte);
            }
        });
        Skipped(bytes)
    }

    /// The `index`-th bit that is laid of a skip's value. Whole bytes stand as they are written. Fewer bits go from
    /// the end at which `order` starts a byte, so that within one they too read as written.
    fn value_bit(&self, span: &Span, index: usize, order: BitOrder) -> Option<bool> {
        let piece = &self.layout.0[span.item].pieces[span.segment.piece];
        let bits = match piece.size? {
            Size::Bits(bits) => bits,
            Size::Symbols(count) => count * self.width(Part::Skip),
        };
        let power = match order {
            _ if bits.is_multiple_of(8) => {
                bits - 8 - index / 8 * 8 + order.turn(0x80 >> (index % 8)).ilog2() as usize
            }
            BitOrder::Lsb => index,
            BitOrder::Msb | BitOrder::LowNibble => bits - 1 - index,
        };
        Some(piece.value.as_ref()?.bit(power))
    }
}

impl Skipped {
    /// Writes their values into `packet`, and ones where they have none.
    pub fn write(&self, packet: &mut [u8]) {
        for byte in &self.0 {
            packet[byte.offset] = (packet[byte.offset] | byte.skipped) & !byte.zeros;
        }
    }

    /// Whether they are as [`write`](Self::write) leaves them.
    pub(crate) fn are_written(&self, packet: &[u8]) -> bool {
        self.0
            .iter()
            .all(|byte| byte.wrong(packet) & byte.skipped == 0)
    }

    /// Whether they are all ones.
    pub(crate) fn are_erased(&self, packet: &[u8]) -> bool {
        self.0
            .iter()
            .all(|byte| !packet[byte.offset] & byte.skipped == 0)
    }

    /// Whether more than a quarter of those with a value differ from it, as noise seldom makes them.
    pub(crate) fn is_wrong_marker(&self, packet: &[u8]) -> bool {
        let count = |bits: &dyn Fn(&Byte) -> u8| -> u32 {
            self.0.iter().map(|byte| bits(byte).count_ones()).sum()
        };
        4 * count(&|byte| byte.wrong(packet) & byte.valued) > count(&|byte| byte.valued)
    }
}

impl Byte {
    fn wrong(&self, packet: &[u8]) -> u8 {
        packet[self.offset] ^ !self.zeros
    }
}
