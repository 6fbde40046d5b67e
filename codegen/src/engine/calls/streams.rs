//! Data that arrives in pieces.

use crate::algebra::Poly;
use crate::analysis::Failure;
use crate::code::{Code, Misuse, pack_bits, unpack_bits};
use crate::engine::bits::{add, mask};
use crate::engine::coder::Kind;
use crate::engine::{Engine, Symbol};

/// The state of an incremental encoder or decoder. It belongs to the engine that made it, and to that one's clones.
#[derive(Clone, Debug)]
pub struct Stream {
    /// The parity of the data so far, before the mask.
    remainder: Vec<u16>,
    /// The bits or symbols of that data.
    len: usize,
}

impl Stream {
    /// What [`Engine::resume`] takes to go on from here.
    pub fn parts(&self) -> (Vec<u16>, usize) {
        (self.remainder.clone(), self.len)
    }
}

/// One error: add `mask` to the element at `offset` to repair it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Correction {
    /// The number of the bit or symbol, counted from 0 through the data and then the parity.
    pub position: usize,
    /// The index of its byte or symbol. Data that ends inside a byte counts that byte whole.
    pub offset: usize,
    pub mask: u16,
}

impl Engine {
    /// Starts with no data.
    pub fn stream(&self) -> Result<Stream, Misuse> {
        let start = match &self.codec().code {
            Code::Binary(code) => self.packed(&code.init),
            Code::ReedSolomon(_) => vec![0; self.parity_len()],
        };
        self.resume(&start, 0)
    }

    /// Starts after `len` bits or symbols of data, from their unmasked parity.
    pub fn resume<S: Symbol>(&self, remainder: &[S], len: usize) -> Result<Stream, Misuse> {
        if matches!(&self.codec().code, Code::Binary(code) if !code.has_streams()) {
            return Err(Misuse::NotOffered);
        }
        if len > self.codec().code.k() {
            return Err(Misuse::DataTooLong);
        }
        Ok(Stream {
            remainder: self.as_parity(remainder)?,
            len,
        })
    }

    /// Takes in more data. After an error, nothing is taken in.
    pub fn update<S: Symbol>(&mut self, stream: &mut Stream, data: &[S]) -> Result<(), Misuse> {
        let is_binary = matches!(self.coder.kind, Kind::Binary(_));
        let count = data.len().saturating_mul(if is_binary { 8 } else { 1 });
        self.check_room(stream, count)?;
        self.coder.check_width(data)?;
        let mut word: Vec<u16> = data.iter().map(|&symbol| symbol.into()).collect();
        if is_binary {
            return self.append(stream, &self.unpacked(&word, count), count);
        }
        // The remainder has the weight of the first symbols that follow it.
        word.resize(count + self.parity_len(), 0);
        add(&mut word, &stream.remainder);
        self.parity(&word[..count], &mut stream.remainder)?;
        add(&mut stream.remainder, &word[count..]);
        add(&mut stream.remainder, &self.mask());
        stream.len += count;
        Ok(())
    }

    /// Takes in the low `count` bits of `bits`, highest first.
    pub fn update_bits(
        &mut self,
        stream: &mut Stream,
        bits: u64,
        count: usize,
    ) -> Result<(), Misuse> {
        if count > 64 {
            return Err(Misuse::ValueTooWide);
        }
        self.check_room(stream, count)?;
        self.append(stream, &Poly::from_u64(bits).low(count), count)
    }

    /// The parity of the data so far.
    pub fn finish(&self, stream: &Stream) -> Vec<u16> {
        let mut parity = self.mask();
        match &self.codec().code {
            Code::Binary(code) => add(
                &mut parity,
                &self.packed(&self.unpacked(&stream.remainder, code.n - code.k)),
            ),
            Code::ReedSolomon(_) => add(&mut parity, &stream.remainder),
        }
        parity
    }

    /// The errors in the data so far and in the `parity` received with it, in ascending position.
    pub fn corrections<S: Symbol>(
        &mut self,
        stream: &Stream,
        parity: &[S],
        erasures: &[usize],
    ) -> Result<Vec<Correction>, Failure> {
        let (mut lacking, code) = (self.as_parity(parity)?, &self.coder.codec.code);
        let (len, order) = (stream.len + code.n() - code.k(), code.bit_order());
        self.coder.check_erasures(erasures, len)?;
        add(&mut lacking, &stream.remainder);
        // With no data, a block's syndrome is its parity less the mask.
        if let Kind::Binary(binary) = &self.coder.kind {
            add(&mut lacking, &self.packed(&binary.code.init));
        }
        let (coder, room) = (&*self.coder, &mut self.room);
        coder.is_clean(
            coder.held::<u16>(&[], &mut self.narrowed),
            0,
            &lacking,
            room,
        );
        coder
            .locate(len, erasures, room)
            .ok_or(Failure::Uncorrectable)?;
        let describe = |(index, &power): (usize, &u16)| {
            let position = len - 1 - usize::from(power);
            let stored = position
                + if position < stream.len {
                    0
                } else {
                    stream.len.wrapping_neg() % 8
                };
            let (offset, mask) = match coder.kind {
                Kind::Binary(_) => (stored / 8, mask(stored, order).into()),
                Kind::ReedSolomon(_) => (position, room.values[index]),
            };
            Correction {
                position,
                offset,
                mask,
            }
        };
        let mut corrections: Vec<Correction> =
            room.powers.iter().enumerate().map(describe).collect();
        corrections.sort_unstable();
        Ok(corrections)
    }

    fn check_room(&self, stream: &Stream, count: usize) -> Result<(), Misuse> {
        (count <= self.codec().code.k() - stream.len)
            .then_some(())
            .ok_or(Misuse::DataTooLong)
    }

    fn append(&mut self, stream: &mut Stream, data: &Poly, count: usize) -> Result<(), Misuse> {
        let binary = self.coder.binary()?;
        let (r, extension) = (
            binary.code.n - binary.code.k,
            usize::from(binary.code.is_extended()),
        );
        // The remainder gains the weight of the new bits, and the extension bit stays last.
        let remainder = self.unpacked(&stream.remainder, r);
        let moved =
            &(&(&remainder >> extension) << (count + extension)) + &remainder.low(extension);
        let remainder = binary.syndrome(&(&(data << r) + &moved), &mut self.room);
        *stream = Stream {
            remainder: self.packed(&remainder),
            len: stream.len + count,
        };
        Ok(())
    }

    fn as_parity<S: Symbol>(&self, parity: &[S]) -> Result<Vec<u16>, Misuse> {
        if parity.len() != self.parity_len() {
            return Err(Misuse::LengthMismatch);
        }
        self.coder.check_width(parity)?;
        Ok(parity.iter().map(|&symbol| symbol.into()).collect())
    }

    /// What is added to a remainder to make it a parity.
    fn mask(&self) -> Vec<u16> {
        match &self.codec().code {
            Code::Binary(_) => self.coder.mask.iter().map(|&byte| byte.into()).collect(),
            Code::ReedSolomon(code) => code.mask.clone(),
        }
    }

    /// The bytes of a binary parity.
    fn packed(&self, bits: &Poly) -> Vec<u16> {
        let code = &self.codec().code;
        pack_bits(bits, code.n() - code.k(), code.bit_order())
            .into_iter()
            .map(u16::from)
            .collect()
    }

    fn unpacked(&self, bytes: &[u16], len: usize) -> Poly {
        let bytes: Vec<u8> = bytes.iter().map(|&byte| byte as u8).collect();
        unpack_bits(&bytes, len, self.codec().code.bit_order())
    }
}
