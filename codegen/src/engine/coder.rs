//! Data and its parity, for either kind of code.

use std::sync::Arc;

use super::algebra::Batch;
use super::binary::{Binary, Short};
use super::kernels::Solver;
use super::reed_solomon::ReedSolomon;
use super::room::Room;
use super::symbol::{Symbol, Symbols};
use crate::algebra::Poly;
use crate::analysis::Codec;
use crate::code::{Code, Roots, pack_bits};
use crate::options::BitOrder;
use crate::plan::shared::{Method, method};

pub struct Coder {
    pub codec: Arc<Codec>,
    pub kind: Kind,
    /// The tables of a binary code of up to 128 bits.
    pub short: Option<Short>,
    /// The bits in an element of a block, the most elements of data, if the code has blocks, and those of a parity.
    pub bits: usize,
    pub most_data: Option<usize>,
    pub parity_len: usize,
    /// What is added to a parity, in the form of a syndrome, and the bits of its last byte that count.
    pub mask: Vec<u8>,
    last: u8,
}

#[expect(
    clippy::large_enum_variant,
    reason = "an engine has one, and never moves it"
)]
pub enum Kind {
    Binary(Binary),
    ReedSolomon(ReedSolomon),
}

impl Coder {
    pub fn new(codec: &Codec) -> Self {
        let codec = &Arc::new(codec.clone());
        let (k, r) = (codec.code.k(), codec.code.n() - codec.code.k());
        match &codec.code {
            Code::Binary(code) => {
                let (binary, spare) = (Binary::new(codec, code), r.wrapping_neg() % 8);
                let filling = Poly::all_ones(if code.erased { spare } else { 0 });
                let mask = &(&(&code.mask + &code.init_after(k)) << spare) + &filling;
                Self {
                    codec: Arc::clone(codec),
                    short: Short::new(&binary),
                    kind: Kind::Binary(binary),
                    bits: 8,
                    most_data: code.has_blocks().then_some(k / 8),
                    parity_len: r.div_ceil(8),
                    mask: pack_bits(&mask, r + spare, code.bit_order),
                    last: code.bit_order.turn(0xff << spare),
                }
            }
            Code::ReedSolomon(code) => {
                let bits = code.roots.field.m();
                let bytes = |symbol: &u16| symbol.to_le_bytes().into_iter().take(bits.div_ceil(8));
                Self {
                    codec: Arc::clone(codec),
                    short: None,
                    kind: Kind::ReedSolomon(ReedSolomon::new(code, codec.t)),
                    bits,
                    most_data: Some(k),
                    parity_len: r,
                    mask: code.mask.iter().flat_map(bytes).collect(),
                    last: 0xff,
                }
            }
        }
    }

    /// The bytes of a room's syndrome.
    pub fn syndrome_len(&self) -> usize {
        match &self.kind {
            Kind::Binary(binary) => binary.syndrome_len(),
            Kind::ReedSolomon(code) => (8 * code.limbs).max(256),
        }
    }

    /// Data as the dividers take it: as bytes, unless the symbols are wider.
    #[inline(always)]
    pub fn held<'a, S: Symbol>(&self, data: &'a [S], narrowed: &'a mut Vec<u8>) -> Symbols<'a> {
        match S::view(data) {
            Symbols::Wide(symbols) if self.bits <= 8 => {
                narrowed.clear();
                narrowed.extend(symbols.iter().map(|&symbol| symbol as u8));
                Symbols::Bytes(narrowed)
            }
            symbols => symbols,
        }
    }

    /// Binary data may start with some `zeros` that are no part of it.
    #[inline(always)]
    fn divide(&self, data: Symbols, zeros: usize, room: &mut Room) {
        match (&self.kind, data) {
            (Kind::Binary(binary), Symbols::Bytes(data)) => {
                binary.divide(data, Some(zeros), &mut room.syndrome)
            }
            (Kind::ReedSolomon(code), _) => code.divide(data, room),
            (Kind::Binary(_), Symbols::Wide(_)) => unreachable!("binary data is held as bytes"),
        }
    }

    /// Writes the parity of `data`.
    #[inline(always)]
    pub fn parity<S: Symbol>(
        &self,
        data: Symbols,
        zeros: usize,
        parity: &mut [S],
        room: &mut Room,
    ) {
        self.divide(data, zeros, room);
        if let Symbols::Wide(_) = data {
            let pairs = room
                .syndrome
                .as_chunks()
                .0
                .iter()
                .zip(self.mask.as_chunks().0);
            for (symbol, (&bytes, &mask)) in parity.iter_mut().zip(pairs) {
                *symbol = S::low(u16::from_le_bytes(bytes) ^ u16::from_le_bytes(mask));
            }
        } else {
            for (symbol, (byte, mask)) in
                parity.iter_mut().zip(room.syndrome.iter().zip(&self.mask))
            {
                *symbol = S::low((byte ^ mask).into());
            }
        }
    }

    /// Leaves in the room the syndrome of a block, and says whether that is zero.
    #[inline(always)]
    pub fn is_clean<S: Symbol>(
        &self,
        data: Symbols,
        zeros: usize,
        parity: &[S],
        room: &mut Room,
    ) -> bool {
        self.divide(data, zeros, room);
        let mut any = 0;
        if let Symbols::Wide(_) = data {
            let pairs = room
                .syndrome
                .as_chunks_mut()
                .0
                .iter_mut()
                .zip(self.mask.as_chunks().0);
            for ((bytes, &mask), &symbol) in pairs.zip(parity) {
                let difference =
                    u16::from_le_bytes(*bytes) ^ u16::from_le_bytes(mask) ^ symbol.into();
                (*bytes, any) = (difference.to_le_bytes(), any | difference);
            }
            return any == 0;
        }
        let (&last, parity) = parity.split_last().expect("a code has parity");
        let (syndrome, mask) = (
            &mut room.syndrome[..=parity.len()],
            &self.mask[..=parity.len()],
        );
        let mut any = (syndrome[parity.len()] ^ mask[parity.len()] ^ last.into() as u8) & self.last;
        syndrome[parity.len()] = any;
        for ((byte, mask), &symbol) in syndrome.iter_mut().zip(mask).zip(parity) {
            *byte ^= mask ^ symbol.into() as u8;
            any |= *byte;
        }
        any == 0
    }

    /// The same for a block of a packet, which may be in a batch. That spares the second visit its division.
    #[inline(always)]
    pub fn visit<S: Symbol>(
        &self,
        data: Symbols,
        zeros: usize,
        parity: &[S],
        room: &mut Room,
    ) -> bool {
        let len = self.mask.len();
        if let Some((lane, batch)) = room
            .batch
            .as_mut()
            .and_then(|batch| Some((batch.turn?, batch)))
        {
            room.syndrome[..len].copy_from_slice(batch.remainder(lane, len));
            return false;
        }
        let is_clean = self.is_clean(data, zeros, parity, room);
        if let Some(batch) = room.batch.as_mut().filter(|_| !is_clean) {
            batch
                .remainder(batch.count, len)
                .copy_from_slice(&room.syndrome[..len]);
        }
        is_clean
    }

    /// Room for the blocks of a call to wait in, if lanes serve this code.
    pub fn batch(&self) -> Option<Box<Batch>> {
        let (codec, roots) = (&self.codec, self.codec.roots.as_ref()?);
        let solver = match &codec.code {
            Code::ReedSolomon(code) => Solver::new(roots, [code.n, codec.t, 1], true),
            Code::Binary(code) if matches!(method(codec, code), Method::Bch(_)) => {
                let roots = Roots {
                    count: 2 * codec.t,
                    ..roots.clone()
                };
                let (len, spacing) = (
                    code.n - usize::from(code.is_extended()),
                    1 + usize::from(roots.first == 1),
                );
                Solver::new(&roots, [len, codec.t, spacing], false)
            }
            Code::Binary(_) => None,
        };
        solver.map(Batch::new)
    }

    /// Finds the errors from that syndrome, in a word of `len` bits or symbols. Only Reed–Solomon has `erasures`.
    pub fn locate(&self, len: usize, erasures: &[usize], room: &mut Room) -> Option<()> {
        match &self.kind {
            Kind::Binary(binary) => {
                if let order @ (BitOrder::Lsb | BitOrder::LowNibble) = binary.code.bit_order {
                    room.syndrome[..self.parity_len]
                        .iter_mut()
                        .for_each(|byte| *byte = order.turn(*byte));
                }
                binary.locate(len, room)
            }
            Kind::ReedSolomon(code) => code.locate(len, erasures, room),
        }
    }
}
