//! Where the symbols of a Reed–Solomon word lie in a sample.

use crate::algebra::Poly;
use crate::code::ReedSolomonCode;
use crate::options::{BitOrder, Options, Source};
use crate::workbench::identify::spelling::layout;
use crate::workbench::identify::{Format, Reading, Samples};

/// One way to cut a sample into the coefficients of a word.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Arrangement {
    /// The bits of a sample.
    pub width: usize,
    /// The bits of a symbol.
    pub m: usize,
    /// The bits in which one is stored.
    pub slot: usize,
    /// Whether `decode` reads the samples symbol by symbol, without a packet.
    pub listed: bool,
    /// Whether the symbols are little-endian bit fields.
    pub little: bool,
    /// Whether the bits of each symbol are reversed.
    pub mirrored: bool,
    /// Whether the symbols are in the CCSDS dual basis.
    pub dual: bool,
    /// The constant bits before the word.
    pub before: usize,
    /// And after it, besides any that are too few for a symbol.
    pub after: usize,
    /// Whether the lowest power comes first.
    pub reversed: bool,
    /// How many symbols of parity lie at the wrong end of the word: none, or all.
    pub moved: usize,
}

impl Arrangement {
    /// The ways in which the samples can store symbols of `m` bits: one or two bytes each, or packed.
    pub fn storages(samples: &Samples, m: usize) -> Vec<Self> {
        let (width, held) = (samples.width, m.next_multiple_of(8));
        let listed = if samples.format == Format::Bits {
            m
        } else {
            held
        };
        let mut all = Vec::new();
        for (slot, little) in [(held, false), (m, false), (held, true), (m, true)] {
            let storage = Self {
                width,
                m,
                slot,
                listed: slot == listed && !little && width.is_multiple_of(slot),
                little,
                ..Self::default()
            };
            let packet = samples.are_bytes() && !(little && slot == 8);
            if (storage.listed || packet) && !all.contains(&storage) {
                // The padding of the last byte may be as long as a symbol.
                let padded = packet && slot < 8;
                let spare = (0..if padded { 8 - width % slot } else { 1 }).step_by(slot);
                all.extend(spare.map(|after| Self { after, ..storage }));
            }
        }
        all
    }

    /// The four orders of a word that has `parity` symbols of parity.
    pub fn orders(self, parity: usize) -> [Self; 4] {
        [(false, 0), (true, 0), (true, parity), (false, parity)].map(|(reversed, moved)| Self {
            reversed,
            moved,
            ..self
        })
    }

    /// The symbols in a word.
    pub fn n(&self) -> usize {
        self.width.saturating_sub(self.before + self.after) / self.slot
    }

    /// What each slot of `sample` holds, in the order written.
    pub fn slots(&self, sample: &Poly) -> Vec<u16> {
        // Taken last byte first, little-endian fields run up from bit 0.
        let turned = self
            .little
            .then(|| Reading::LittleEndian.apply(sample, self.width));
        let limbs = turned.as_ref().unwrap_or(sample).limbs();
        let limb = |i: usize| u128::from(limbs.get(i).copied().unwrap_or(0));
        let slot = |i: usize| {
            let start = self.before + i * self.slot;
            let low = if self.little {
                start
            } else {
                self.width - start - self.slot
            };
            let bits = (limb(low / 64 + 1) << 64 | limb(low / 64)) >> (low % 64);
            bits as u16 & u16::MAX >> (16 - self.slot)
        };
        (0..self.n()).map(slot).collect()
    }

    /// The symbols of `sample`, highest power first.
    pub fn symbols(&self, sample: &Poly) -> Vec<u16> {
        let mut symbols = self.slots(sample);
        let order = if self.mirrored {
            BitOrder::Lsb
        } else {
            BitOrder::Msb
        };
        for symbol in &mut symbols {
            *symbol = order.turn_symbol(*symbol & u16::MAX >> (16 - self.m), self.m);
        }
        if self.reversed {
            symbols.reverse();
        }
        symbols.rotate_left(self.moved.min(self.n()));
        symbols
    }

    /// Whether a slot of `sample` holds more than a symbol.
    pub fn overflows(&self, sample: &Poly) -> bool {
        self.slot > self.m && self.slots(sample).iter().any(|slot| slot >> self.m != 0)
    }

    /// The bits of a sample that are zero because a slot is wider than its symbol.
    pub fn unused_bits(&self) -> usize {
        self.width / self.slot * (self.slot - self.m)
    }

    /// By how much the parity of `sample` differs from that of its data, unless a symbol is too wide.
    pub fn residue(&self, sample: &Poly, code: &ReedSolomonCode) -> Option<Vec<u16>> {
        if self.overflows(sample) {
            return None;
        }
        let symbols = self.symbols(sample);
        let (data, stored) = symbols.split_at(code.k);
        let parity = code.parity(data).ok()?;
        Some(parity.iter().zip(stored).map(|(a, b)| a ^ b).collect())
    }

    /// Whether it takes a layout to say this.
    pub fn is_packet(&self) -> bool {
        !self.listed || self.reversed || self.moved + self.before + self.after > 0
    }

    /// Whether options can say this. A packet is bytes, and mirrors no other symbols.
    pub fn has_options(&self) -> bool {
        !self.is_packet() || self.width.is_multiple_of(8) && (!self.mirrored || self.m == 8)
    }

    /// Adds to `options` what says this. With `blank`, that is a packet that passes over erased flash.
    pub fn spell(&self, options: &mut Options, blank: bool) {
        if self.mirrored || self.little {
            options.bit_order = BitOrder::Lsb;
        }
        let blank = blank && self.width.is_multiple_of(8) && (!self.mirrored || self.m == 8);
        if !self.is_packet() && !blank {
            return;
        }
        let parts: &[Source] = match (self.moved, self.reversed) {
            (0, _) => &[Source::Word],
            (_, true) => &[Source::Data, Source::Parity],
            (_, false) => &[Source::Parity, Source::Data],
        };
        let after = self.width - self.before - self.n() * self.slot;
        options.packet.layout = Some(layout(self.before, parts, 0, self.reversed, after));
        options.packet.symbol_bits = (self.slot != self.m).then_some([self.slot; 2]);
        options.packet.blank = blank;
    }

    /// Lower for the more usual.
    pub fn oddity(&self) -> usize {
        let marks = [
            (self.reversed, 2),
            (self.mirrored, 3),
            (self.moved > 0, 3),
            (self.before > 0, 1),
            (self.after > 0, 1),
        ];
        marks
            .iter()
            .filter(|(applies, _)| *applies)
            .map(|(_, weight)| weight)
            .sum()
    }

    /// Completes "the samples are written …".
    pub fn describe(&self) -> String {
        let order = match (self.moved, self.reversed) {
            (0, false) => "highest power first",
            (0, true) => "lowest power first",
            (_, true) => "data then parity, each lowest power first",
            (_, false) => "parity first",
        };
        let bits = if self.mirrored || self.little {
            ", least significant bit of each symbol first"
        } else {
            ""
        };
        format!("{order}{bits}")
    }
}
