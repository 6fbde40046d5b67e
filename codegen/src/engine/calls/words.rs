//! The words of a binary code: as polynomials, as integers and as frames.

use crate::algebra::Poly;
use crate::analysis::{Decoded, Failure};
use crate::code::{BinaryCode, Misuse, pack_bits, unpack_bits};
use crate::engine::Engine;
use crate::engine::binary::{Binary, Short};
use crate::engine::coder::{Coder, Kind};
use crate::engine::room::Room;

/// The count of errors of a word that is uncorrectable, in a slice.
const FAILED: u8 = u8::MAX;

impl Coder {
    #[inline(always)]
    pub(in crate::engine) fn binary(&self) -> Result<&Binary, Misuse> {
        match &self.kind {
            Kind::Binary(binary) => Ok(binary),
            Kind::ReedSolomon(_) => Err(Misuse::NotOffered),
        }
    }

    #[inline(always)]
    fn of_integers(&self) -> Result<(&Binary, &Short), Misuse> {
        Ok((
            self.binary()?,
            self.short.as_ref().ok_or(Misuse::NotOffered)?,
        ))
    }

    pub(in crate::engine) fn encode_word(
        &self,
        message: &Poly,
        room: &mut Room,
    ) -> Result<Poly, Misuse> {
        let binary = self.binary()?;
        let (code, message) = (&binary.code, message.low(binary.code.k));
        Ok(match (&self.short, message.to_u128()) {
            (Some(short), Some(bits)) => Poly::from_u128(
                short.encode(&short.bytes(Short::raised(bits, code.k))) >> (128 - code.n),
            ),
            _ if code.is_systematic() => {
                let mut word = &message << (code.n - code.k);
                word += &binary.syndrome(&word, room);
                &word + &code.mask
            }
            _ => code.encode(&message),
        })
    }

    pub(in crate::engine) fn errors_in(
        &self,
        word: &Poly,
        room: &mut Room,
    ) -> Result<Poly, Failure> {
        let binary = self.binary()?;
        let (code, word) = (&binary.code, word.low(binary.code.n));
        if let (Some(short), Some(bits)) = (&self.short, word.to_u128()) {
            let errors = short.decode(binary, &short.bytes(Short::raised(bits, code.n)), room);
            return Ok(Poly::from_u128(
                errors.ok_or(Failure::Uncorrectable)?.pattern >> (128 - code.n),
            ));
        }
        let syndrome = binary.syndrome(&(&word + &code.mask), room);
        binary
            .locate_by(&syndrome, room)
            .ok_or(Failure::Uncorrectable)?;
        Ok(Poly::from_exponents(
            room.powers.iter().map(|&power| power.into()),
        ))
    }
}

/// Between an integer as users hold it and its low `len` bits from the highest power, at the top of another.
#[inline(always)]
fn raised(code: &BinaryCode, bits: u128, len: usize) -> u128 {
    if code.reflect {
        bits.reverse_bits()
    } else {
        Short::raised(bits, len)
    }
}

#[inline(always)]
fn lowered(code: &BinaryCode, bits: u128, len: usize) -> u128 {
    if code.reflect {
        bits.reverse_bits()
    } else {
        bits >> (128 - len)
    }
}

impl Engine {
    /// The codeword of the low k bits of `message`.
    pub fn encode_word(&mut self, message: &Poly) -> Result<Poly, Misuse> {
        self.coder.encode_word(message, &mut self.room)
    }

    /// The wrong bits among the low n of `word`.
    pub fn errors_in(&mut self, word: &Poly) -> Result<Poly, Failure> {
        self.coder.errors_in(word, &mut self.room)
    }

    /// The one codeword within t errors, or one burst, of the low n bits of `word`.
    pub fn decode_word(&mut self, word: &Poly) -> Result<Decoded, Failure> {
        let (errors, code) = (self.errors_in(word)?, &self.coder.binary()?.code);
        let codeword = &word.low(code.n) + &errors;
        Ok(Decoded {
            message: code.message_of(&(&codeword + &code.mask)),
            codeword,
            positions: errors.ones().collect(),
        })
    }

    /// The codeword of a `message` of k bits, in a code of up to 128.
    pub fn encode(&self, message: u128) -> Result<u128, Misuse> {
        let (Binary { code, .. }, short) = self.coder.of_integers()?;
        if message >> code.k != 0 {
            return Err(Misuse::ValueTooWide);
        }
        Ok(lowered(
            code,
            short.encode(&short.bytes(raised(code, message, code.k))),
            code.n,
        ))
    }

    /// The message of the low n bits of `word`, and the number of errors.
    pub fn decode(&mut self, word: u128) -> Result<(u128, usize), Failure> {
        let (binary @ Binary { code, .. }, short) = self.coder.of_integers()?;
        let errors = short.decode(
            binary,
            &short.bytes(raised(code, word, code.n)),
            &mut self.room,
        );
        let errors = errors.ok_or(Failure::Uncorrectable)?;
        Ok((lowered(code, errors.message, code.k), errors.count))
    }

    /// The syndrome of the low n bits of `word`, by the code's own check matrix.
    pub fn syndrome(&self, word: u128) -> Result<u128, Misuse> {
        let (Binary { code, .. }, _) = self.coder.of_integers()?;
        let word = &code.reflected(&Poly::from_u128(word), code.n) + &code.mask;
        code.syndrome(&word).to_u128().ok_or(Misuse::NotOffered)
    }

    /// Encodes the low k bits of each message.
    pub fn encode_slice(&self, messages: &[u128], words: &mut [u128]) -> Result<(), Misuse> {
        let used = u128::MAX >> (128 - self.coder.of_integers()?.0.code.k);
        if messages.len() != words.len() {
            return Err(Misuse::LengthMismatch);
        }
        let mut pairs = messages.iter().zip(words);
        pairs.try_for_each(|(message, word)| {
            self.encode(message & used).map(|encoded| *word = encoded)
        })
    }

    /// Decodes each word, and gives the number that failed. Each of those keeps its message, and has 255 `errors`.
    pub fn decode_slice(
        &mut self,
        words: &[u128],
        messages: &mut [u128],
        errors: &mut [u8],
    ) -> Result<usize, Misuse> {
        self.coder.of_integers()?;
        if messages.len() != words.len() || errors.len() != words.len() {
            return Err(Misuse::LengthMismatch);
        }
        for ((&word, message), errors) in words.iter().zip(messages).zip(&mut *errors) {
            (*message, *errors) = self
                .decode(word)
                .map_or((*message, FAILED), |(found, count)| (found, count as u8));
        }
        Ok(errors.iter().filter(|&&count| count == FAILED).count())
    }

    /// Writes the codeword of `message`.
    #[inline]
    pub fn encode_frame(&mut self, message: &[u8], frame: &mut [u8]) -> Result<(), Misuse> {
        match &self.coder.short {
            Some(short) if short.lens[0] == message.len() && short.lens[1] == frame.len() => {
                short.write(short.encode(message), frame)
            }
            _ => self.encode_long(message, frame)?,
        }
        Ok(())
    }

    #[inline(never)]
    fn encode_long(&mut self, message: &[u8], frame: &mut [u8]) -> Result<(), Misuse> {
        let code = &self.coder.binary()?.code;
        check_lengths(code, message, frame)?;
        let word = self.coder.encode_word(
            &unpack_bits(message, code.k, code.bit_order),
            &mut self.room,
        )?;
        frame.copy_from_slice(&pack_bits(&word, code.n, code.bit_order));
        Ok(())
    }

    /// Writes the message of `frame`, and gives the number of errors.
    #[inline]
    pub fn decode_frame(&mut self, frame: &[u8], message: &mut [u8]) -> Result<usize, Failure> {
        let (Kind::Binary(binary), Some(short)) = (&self.coder.kind, &self.coder.short) else {
            return self.decode_long(frame, message);
        };
        if short.lens[0] != message.len() || short.lens[1] != frame.len() {
            return Err(Misuse::LengthMismatch.into());
        }
        let errors = short
            .decode(binary, frame, &mut self.room)
            .ok_or(Failure::Uncorrectable)?;
        short.write(errors.message, message);
        Ok(errors.count)
    }

    #[inline(never)]
    fn decode_long(&mut self, frame: &[u8], message: &mut [u8]) -> Result<usize, Failure> {
        let code = &self.coder.binary()?.code;
        check_lengths(code, message, frame)?;
        let (n, k, order) = (code.n, code.k, code.bit_order);
        let decoded = self.decode_word(&unpack_bits(frame, n, order))?;
        message.copy_from_slice(&pack_bits(&decoded.message, k, order));
        Ok(decoded.positions.len())
    }

    /// The values of `frame` at the generator's roots.
    pub fn frame_syndromes(&mut self, frame: &[u8]) -> Result<Vec<u16>, Misuse> {
        let binary @ Binary { code, .. } = self.coder.binary()?;
        let roots = self
            .coder
            .codec
            .roots
            .as_ref()
            .filter(|_| code.g().is_some());
        let roots = roots.ok_or(Misuse::NotOffered)?;
        if frame.len() != code.n.div_ceil(8) {
            return Err(Misuse::LengthMismatch);
        }
        let word = &unpack_bits(frame, code.n, code.bit_order) + &code.mask;
        let remainder = &binary.syndrome(&word, &mut self.room) >> usize::from(code.is_extended());
        Ok(roots
            .exponents()
            .map(|root| roots.field.evaluate(&remainder, root))
            .collect())
    }
}

fn check_lengths(code: &BinaryCode, message: &[u8], frame: &[u8]) -> Result<(), Misuse> {
    let fit = message.len() == code.k.div_ceil(8) && frame.len() == code.n.div_ceil(8);
    fit.then_some(()).ok_or(Misuse::LengthMismatch)
}
