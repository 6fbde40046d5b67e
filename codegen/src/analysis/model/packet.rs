//! The plain packet calls, a bit at a time.

use super::{Codec, Failure};
use crate::algebra::Poly;
use crate::code::{BinaryCode, Code, Misuse, Packet, Part, ReedSolomonCode, Skipped, Span};
use crate::options::BitOrder;

/// What became of one block.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BlockOutcome {
    /// So many bits or symbols were changed, which may be none.
    Corrected(usize),
    /// It is erased flash, in which so many were restored.
    Blank(usize),
    Failed,
}

impl BlockOutcome {
    /// The bits or symbols that were changed, unless it failed.
    pub fn changed(self) -> Option<usize> {
        match self {
            Self::Corrected(count) | Self::Blank(count) => Some(count),
            Self::Failed => None,
        }
    }
}

/// Where each stored bit of a block lies, highest power first, in bits from the start of all the packets.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Places {
    pub data: Vec<usize>,
    pub parity: Vec<usize>,
    /// Those of its message, in the payload.
    pub payload: Vec<usize>,
}

/// The stored symbols of a block's data and parity.
type Stored = [Vec<u16>; 2];

/// A code and its packet.
#[derive(Clone, Copy)]
pub struct Packets<'a> {
    codec: &'a Codec,
    pub packet: &'a Packet,
}

impl Codec {
    /// The packet calls, if the options asked for them.
    pub fn packets(&self) -> Option<Packets<'_>> {
        let packet = self.packet.as_ref()?;
        Some(Packets {
            codec: self,
            packet,
        })
    }
}

impl Packets<'_> {
    /// The bytes of packets for so many of payload, if that fits.
    pub fn protected_len(self, payload_len: usize) -> Option<usize> {
        self.packet.len_with(payload_len)
    }

    /// The bytes of payload in so many of packets, if that fits.
    pub fn payload_len(self, protected_len: usize) -> Option<usize> {
        self.packet.payload_in(protected_len)
    }

    /// The blocks in `len` bytes of packets.
    pub fn blocks(self, len: usize) -> Result<Vec<Places>, Misuse> {
        let (packet, mut all) = (self.packet, Vec::new());
        for (index, start) in (0..len).step_by(packet.len).enumerate() {
            let lengths = packet.lengths_without((start + packet.len).saturating_sub(len));
            let lengths = lengths.ok_or(Misuse::NoPacketFits)?;
            all.extend(self.places(&lengths, 8 * start, 8 * index * packet.payload_len));
        }
        Ok(all)
    }

    fn places(self, lengths: &[usize], start: usize, mut payload: usize) -> Vec<Places> {
        let packet = self.packet;
        let sized = |&len: &usize| Places {
            data: vec![0; len * packet.widths[0]],
            parity: vec![0; packet.parity * packet.widths[1]],
            payload: vec![0; len * packet.widths[0]],
        };
        let mut blocks: Vec<Places> = lengths.iter().map(sized).collect();
        let mut next = || {
            payload += 1;
            payload - 1
        };
        packet.walk(
            lengths,
            |Span {
                 block, at, segment, ..
             }| {
                let (places, width) = (&mut blocks[block], packet.width(segment.part));
                for i in 0..segment.bits {
                    let turned = || segment.bits - width - i / width * width + i % width;
                    let bit = segment.from + if segment.reversed { turned() } else { i };
                    match segment.part {
                        Part::Data if packet.by_blocks => places.data[bit] = start + at + i,
                        Part::Data => {
                            (places.data[bit], places.payload[bit]) = (start + at + i, next())
                        }
                        Part::Parity => places.parity[bit] = start + at + i,
                        Part::Skip => {}
                    }
                }
            },
        );
        for places in blocks.iter_mut().filter(|_| packet.by_blocks) {
            places.payload.fill_with(&mut next);
        }
        blocks
    }

    /// Writes the packets of `payload`, and leaves their skipped bits alone.
    pub fn protect(self, payload: &[u8], packets: &mut [u8]) -> Result<(), Misuse> {
        if self.protected_len(payload.len()) != Some(packets.len()) {
            return Err(Misuse::NoPacketFits);
        }
        let mut written = packets.to_vec();
        for places in self.blocks(packets.len())? {
            self.protect_block(payload, &mut written, &places)?;
        }
        packets.copy_from_slice(&written);
        Ok(())
    }

    /// The same for the block at `places`.
    fn protect_block(
        self,
        payload: &[u8],
        packets: &mut [u8],
        places: &Places,
    ) -> Result<(), Misuse> {
        let word = self.encode(&self.read(payload, &places.payload, 0))?;
        self.write_block(packets, places, &word);
        Ok(())
    }

    /// Repairs each block that can be. An erasure is the offset of a byte.
    pub fn repair(
        self,
        packets: &mut [u8],
        erasures: &[usize],
    ) -> Result<Vec<BlockOutcome>, Misuse> {
        let blocks = self.blocks(packets.len())?;
        if erasures.iter().any(|&offset| offset >= packets.len()) {
            return Err(Misuse::ErasureOutOfRange);
        }
        let repair = |places| self.repair_block(packets, places, erasures);
        Ok(blocks.iter().map(repair).collect())
    }

    /// The same for the block at `places`.
    fn repair_block(self, packets: &mut [u8], places: &Places, erasures: &[usize]) -> BlockOutcome {
        let received = self.read_block(packets, places);
        let symbols = places
            .data
            .chunks(self.packet.widths[0])
            .chain(places.parity.chunks(self.packet.widths[1]));
        let is_erased = |bits: &[usize]| bits.iter().any(|bit| erasures.contains(&(bit / 8)));
        let erased = symbols.enumerate().filter(|(_, bits)| is_erased(bits));
        let erased: Vec<usize> = erased.map(|(index, _)| index).collect();
        let blank = self.blank(&received);
        let Some(word) = blank.clone().or_else(|| self.decode(&received, &erased)) else {
            return BlockOutcome::Failed;
        };
        self.write_block(packets, places, &word);
        let pairs = received.iter().flatten().zip(word.iter().flatten());
        let changed = pairs.filter(|(before, after)| before != after).count();
        blank.map_or(BlockOutcome::Corrected(changed), |_| {
            BlockOutcome::Blank(changed)
        })
    }

    /// Writes the payload of `packets`. Where the data is not the message, that takes decoding, and
    /// the part of a block that fails stays as it was.
    pub fn extract(self, packets: &[u8], payload: &mut [u8]) -> Result<(), Failure> {
        if self.payload_len(packets.len()) != Some(payload.len()) {
            return Err(Misuse::NoPacketFits.into());
        }
        for part in payload.chunks_mut(self.packet.payload_len) {
            part[part.len() - 1] &= !self.packet.padding(self.codec.code.bit_order());
        }
        let blocks = self.blocks(packets.len())?;
        let results = blocks
            .iter()
            .map(|places| self.extract_block(packets, payload, places));
        results.fold(Ok(()), Result::and)
    }

    /// The same for the block at `places`.
    fn extract_block(
        self,
        packets: &[u8],
        payload: &mut [u8],
        places: &Places,
    ) -> Result<(), Failure> {
        let message = self.message(self.read_block(packets, places));
        self.write(
            payload,
            &places.payload,
            0,
            &message.ok_or(Failure::Uncorrectable)?,
        );
        Ok(())
    }

    /// The skipped bits of one packet of `len` bytes, if that fits.
    pub fn skipped(self, len: usize) -> Option<Skipped> {
        let lengths = self
            .packet
            .lengths_without(self.packet.len.checked_sub(len)?)?;
        Some(self.packet.skipped(&lengths, self.codec.code.bit_order()))
    }

    /// Whether the payload stores a symbol in more bits than it has.
    pub(crate) fn has_spare_data_bits(self) -> bool {
        matches!(&self.codec.code, Code::ReedSolomon(code) if self.packet.widths[0] > code.roots.field.m())
    }

    /// The mask of a bit within its byte.
    pub fn mask(self, bit: usize) -> u8 {
        self.codec.code.bit_order().turn(0x80 >> (bit % 8))
    }

    /// The places of a symbol's bits, by their worth.
    pub fn highest_first(self, places: &[usize]) -> Vec<usize> {
        let mut places = places.to_vec();
        if self.packet.packs_symbols && self.codec.code.bit_order() == BitOrder::Lsb {
            places.reverse();
        }
        places
    }

    /// The symbols of `part`, which is 0 for data and 1 for parity.
    fn read(self, bytes: &[u8], places: &[usize], part: usize) -> Vec<u16> {
        let append = |symbol: u16, &bit: &usize| {
            symbol << 1 | u16::from(bytes[bit / 8] & self.mask(bit) != 0)
        };
        let symbols = places.chunks(self.packet.widths[part]);
        symbols
            .map(|bits| self.highest_first(bits).iter().fold(0, append))
            .collect()
    }

    fn write(self, bytes: &mut [u8], places: &[usize], part: usize, symbols: &[u16]) {
        for (bits, symbol) in places.chunks(self.packet.widths[part]).zip(symbols) {
            for (power, &bit) in self.highest_first(bits).iter().rev().enumerate() {
                bytes[bit / 8] &= !self.mask(bit);
                bytes[bit / 8] |= self.mask(bit) * u8::from(symbol >> power & 1 != 0);
            }
        }
    }

    fn read_block(self, packets: &[u8], places: &Places) -> Stored {
        [
            self.read(packets, &places.data, 0),
            self.read(packets, &places.parity, 1),
        ]
    }

    fn write_block(self, packets: &mut [u8], places: &Places, [data, parity]: &Stored) {
        self.write(packets, &places.data, 0, data);
        self.write(packets, &places.parity, 1, parity);
    }

    /// All ones, if the block is taken for erased flash.
    fn blank(self, received: &Stored) -> Option<Stored> {
        let ones = [0, 1]
            .map(|part| vec![u16::MAX >> (16 - self.packet.widths[part]); received[part].len()]);
        let pairs = received.iter().flatten().zip(ones.iter().flatten());
        let zeros: u32 = pairs
            .map(|(symbol, ones)| (symbol ^ ones).count_ones())
            .sum();
        (self.packet.blank && zeros as usize <= self.codec.t).then_some(ones)
    }

    fn encode(self, message: &[u16]) -> Result<Stored, Misuse> {
        match &self.codec.code {
            Code::Binary(code) => {
                let word = &code.encode(&from_bits(message)) + &code.shortening(message.len());
                Ok(split(code, &word, message.len()))
            }
            Code::ReedSolomon(code) => {
                if message
                    .iter()
                    .any(|&symbol| usize::from(symbol) > code.roots.field.order())
                {
                    return Err(Misuse::ValueTooWide);
                }
                let parity = code.parity(&turned(code, message))?;
                Ok([message.to_vec(), turned(code, &parity)])
            }
        }
    }

    fn decode(self, received: &Stored, erased: &[usize]) -> Option<Stored> {
        match &self.codec.code {
            Code::Binary(code) => {
                let (word, _) = self.decode_bits(code, received)?;
                Some(split(code, &word, received[0].len()))
            }
            Code::ReedSolomon(code) => {
                let [mut data, mut parity] = received.each_ref().map(|part| turned(code, part));
                self.codec.correct(&mut data, &mut parity, erased).ok()?;
                let word = [data, parity].map(|part| turned(code, &part));
                let fits = |&symbol: &u16| u32::from(symbol) >> self.packet.widths[0] == 0;
                word[0].iter().all(fits).then_some(word)
            }
        }
    }

    /// The word that was sent, and its message.
    fn decode_bits(self, code: &BinaryCode, received: &Stored) -> Option<(Poly, Poly)> {
        let (len, shortening) = (received[0].len(), code.shortening(received[0].len()));
        let decoded = self
            .codec
            .decode(&(&from_bits(&received.concat()) + &shortening))?;
        (decoded.message.bit_len() <= len)
            .then(|| (&decoded.codeword + &shortening, decoded.message))
    }

    fn message(self, received: Stored) -> Option<Vec<u16>> {
        match &self.codec.code {
            Code::Binary(code) if !self.packet.holds_message => {
                let blank = self.blank(&received).map(|[ones, _]| ones);
                blank.or_else(|| {
                    Some(to_bits(
                        &self.decode_bits(code, &received)?.1,
                        received[0].len(),
                    ))
                })
            }
            _ => received.into_iter().next(),
        }
    }
}

fn from_bits(bits: &[u16]) -> Poly {
    let powers = bits.iter().rev().enumerate();
    Poly::from_exponents(powers.filter(|(_, bit)| **bit != 0).map(|(power, _)| power))
}

fn to_bits(word: &Poly, len: usize) -> Vec<u16> {
    (0..len).rev().map(|power| word.bit(power).into()).collect()
}

fn split(code: &BinaryCode, word: &Poly, len: usize) -> Stored {
    let r = code.n - code.k;
    [to_bits(&(word >> r), len), to_bits(word, r)]
}

/// Between stored symbols, less their spare bits, and the symbols of a block.
fn turned(code: &ReedSolomonCode, symbols: &[u16]) -> Vec<u16> {
    let m = code.roots.field.m();
    let turn = |symbol: &u16| {
        code.bit_order
            .turn_symbol(symbol & (u16::MAX >> (16 - m)), m)
    };
    symbols.iter().map(turn).collect()
}
