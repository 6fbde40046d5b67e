//! Binary linear codes, and their plain encoders.

use super::matrix::extend;
use super::{Matrix, Misuse, Roots, bch, pack_bits, polynomial, positional, unpack_bits};
use crate::algebra::{Poly, combine};
use crate::options::{BitOrder, Key, Mask, OptionError, Options, Order};

/// A binary linear code and its mask. Only [`encode`](Self::encode) and [`parity`](Self::parity)
/// apply the mask; the other maps are linear.
#[derive(Clone, Debug)]
pub struct BinaryCode {
    /// The length of a codeword, extension bit included.
    pub n: usize,
    /// The length of a message.
    pub k: usize,
    /// What defines the code.
    pub form: Form,
    /// The constant added to every codeword, that of `init` at the full length included.
    pub mask: Poly,
    /// The register before the first data bit.
    pub init: Poly,
    /// Whether bit 0 of an integer word or message is the highest power.
    pub reflect: bool,
    /// Whether the spare bits of a block's parity are ones.
    pub erased: bool,
    /// The power that a bit string starts with.
    pub order: Order,
    /// The bit of a byte that comes first.
    pub bit_order: BitOrder,
    /// The roots from which a family designed g. The analysis may find more.
    pub designed: Option<Roots>,
}

/// What defines a binary code.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Form {
    /// The multiples of a polynomial.
    Polynomial {
        /// The generator.
        g: Poly,
        /// Whether a codeword is the message and a remainder, rather than a product.
        systematic: bool,
        /// Whether bit 0 is an overall even-parity bit, below the multiple of g.
        extended: bool,
    },
    /// The span of a matrix, whose last column is the extension bit if there is one.
    Matrix(Matrix),
}

impl BinaryCode {
    pub(super) fn new(options: &Options) -> Result<Self, OptionError> {
        let of_polynomial = |g: Poly, length: usize, designed| {
            let (systematic, extended) = (options.systematic.unwrap_or(true), options.extended);
            let (n, k) = (length + usize::from(extended), length + 1 - g.bit_len());
            (
                n,
                k,
                Form::Polynomial {
                    g,
                    systematic,
                    extended,
                },
                designed,
            )
        };
        let of_matrix = |matrix: Matrix| {
            (
                matrix.columns.len(),
                matrix.rows.len(),
                Form::Matrix(matrix),
                None,
            )
        };
        let (n, k, form, designed) = if let Some(g) = &options.g {
            of_polynomial(g.clone(), polynomial::length(options, g)?, None)
        } else if let Some(rows) = &options.matrix {
            of_matrix(Matrix::from_generator(options, rows)?)
        } else if let Some(rows) = &options.check_matrix {
            of_matrix(Matrix::from_check(options, rows)?)
        } else if let Some(masks) = &options.parity_masks {
            of_matrix(Matrix::from_masks(options, masks)?)
        } else if options.positional {
            of_matrix(positional::matrix(options)?)
        } else {
            let bch = bch::design(options)?;
            of_polynomial(bch.g, bch.length, Some(bch.roots))
        };
        let mut code = Self {
            n,
            k,
            form,
            mask: Poly::zero(),
            init: options.init.clone().unwrap_or_default(),
            reflect: options.reflect,
            erased: options.xor == Some(Mask::Erased),
            order: options.order,
            bit_order: options.bit_order,
            designed,
        };
        check_init(&code)?;
        if let Some(xor) = &options.xor {
            code.mask = mask_of(&code, xor)?;
        }
        code.mask += &code.init_after(k);
        if code.reflect && n > u128::BITS as usize {
            return Err(OptionError::new(
                Key::Reflect,
                format!(
                    "it applies to words that are integers, and n = {n} is past their 128 bits"
                ),
                "remove it; `bit_order = \"lsb\"` reflects the bytes of frames and blocks, as CRC catalogues mean",
            ));
        }
        Ok(code)
    }

    /// What `init` adds to the parity of `len` bits of data.
    pub fn init_after(&self, len: usize) -> Poly {
        match self.g() {
            Some(g) if !self.init.is_zero() => &(&self.init << len) % g,
            _ => Poly::zero(),
        }
    }

    /// What turns a word with `len` bits of data into one of the full length, or back.
    pub fn shortening(&self, len: usize) -> Poly {
        &self.init_after(len) + &self.init_after(self.k)
    }

    /// Between the low `len` bits of a polynomial and the integer that users hold.
    pub fn reflected(&self, bits: &Poly, len: usize) -> Poly {
        match self.reflect {
            true => bits.low(len).reverse_within(len),
            false => bits.clone(),
        }
    }

    /// Whether a codeword starts with its message, before the mask.
    pub(crate) fn is_systematic(&self) -> bool {
        match &self.form {
            Form::Polynomial { systematic, .. } => *systematic,
            Form::Matrix(matrix) => matrix.systematic,
        }
    }

    /// Whether the code has the incremental types.
    pub(crate) fn has_streams(&self) -> bool {
        self.g().is_some() && self.is_systematic() && self.mask.bit_len() <= self.n - self.k
    }

    /// The generator polynomial, unless this is a matrix code.
    pub fn g(&self) -> Option<&Poly> {
        match &self.form {
            Form::Polynomial { g, .. } => Some(g),
            Form::Matrix(_) => None,
        }
    }

    /// Whether this is a polynomial code with an extension bit.
    pub fn is_extended(&self) -> bool {
        matches!(self.form, Form::Polynomial { extended: true, .. })
    }

    /// The code without its extension bit.
    pub fn inner(&self) -> Self {
        let mut inner = self.clone();
        if let Form::Polynomial {
            extended: extended @ true,
            ..
        } = &mut inner.form
        {
            *extended = false;
            inner.n -= 1;
            inner.mask = &self.mask >> 1;
        }
        inner
    }

    /// The codeword of the low k bits of `message`, before the mask.
    pub fn codeword(&self, message: &Poly) -> Poly {
        let message = message.low(self.k);
        match &self.form {
            Form::Polynomial {
                g,
                systematic: true,
                ..
            } => {
                let shifted = &message << (g.bit_len() - 1);
                self.extend(&shifted + &(&shifted % g))
            }
            Form::Polynomial { g, .. } => self.extend(&message * g),
            Form::Matrix(matrix) => combine(&matrix.rows, &message),
        }
    }

    /// The codeword of the low k bits of `message`, masked.
    pub fn encode(&self, message: &Poly) -> Poly {
        &self.codeword(message) + &self.mask
    }

    /// A word of the [`inner`](Self::inner) code, with the extension bit if this code has one.
    pub fn extend(&self, inner: Poly) -> Poly {
        if self.is_extended() {
            extend(&inner)
        } else {
            inner
        }
    }

    /// The generator matrix: row i is the codeword of message bit i.
    pub fn rows(&self) -> Vec<Poly> {
        match &self.form {
            Form::Polynomial {
                g,
                systematic: true,
                ..
            } => {
                let remainders = g.powers_of_x().enumerate().skip(g.bit_len() - 1);
                let row = |(power, remainder)| self.extend(&Poly::monomial(power) + &remainder);
                remainders.take(self.k).map(row).collect()
            }
            Form::Polynomial { g, .. } => (0..self.k).map(|i| self.extend(g << i)).collect(),
            Form::Matrix(matrix) => matrix.rows.clone(),
        }
    }

    /// The check matrix: column p is the syndrome of word bit p, of n − k bits.
    pub fn columns(&self) -> Vec<Poly> {
        match &self.form {
            Form::Polynomial {
                g, extended: true, ..
            } => {
                let inner = g.powers_of_x().map(|power| &(&power << 1) + &Poly::one());
                std::iter::once(Poly::one())
                    .chain(inner)
                    .take(self.n)
                    .collect()
            }
            Form::Polynomial { g, .. } => g.powers_of_x().take(self.n).collect(),
            Form::Matrix(matrix) => matrix.columns.clone(),
        }
    }

    /// The syndrome of the low n bits of `word`: for a polynomial code the remainder, followed by
    /// the parity of the whole word if the code is extended.
    pub fn syndrome(&self, word: &Poly) -> Poly {
        let word = word.low(self.n);
        match &self.form {
            Form::Polynomial {
                g, extended: true, ..
            } => {
                let remainder = &(&word >> 1) % g;
                &(&remainder << 1) + &Poly::from_u64(word.weight() as u64 % 2)
            }
            Form::Polynomial { g, .. } => &word % g,
            Form::Matrix(matrix) => combine(&matrix.columns, &word),
        }
    }

    /// The message of a codeword. The map is linear on all words of n bits.
    pub fn message_of(&self, word: &Poly) -> Poly {
        let word = word.low(self.n);
        match &self.form {
            Form::Polynomial {
                systematic: true, ..
            } => &word >> (self.n - self.k),
            Form::Polynomial { g, extended, .. } => (&word >> usize::from(*extended)).div_rem(g).0,
            Form::Matrix(matrix) => matrix.message_of(&word),
        }
    }

    /// Whether data and parity can be kept apart: the code is systematic, with
    /// room for a byte, and the mask leaves the message alone.
    pub fn has_blocks(&self) -> bool {
        self.is_systematic() && self.k >= 8 && self.mask.bit_len() <= self.n - self.k
    }

    /// The message that a block of `data` stands for.
    pub(crate) fn block_message(&self, data: &[u8]) -> Result<Poly, Misuse> {
        if !self.has_blocks() {
            Err(Misuse::NoBlocks)
        } else if data.len() > self.k / 8 {
            Err(Misuse::DataTooLong)
        } else {
            Ok(unpack_bits(data, 8 * data.len(), self.bit_order))
        }
    }

    /// The masked parity of a block. Data shorter than k bits is a shortened code.
    pub fn parity(&self, data: &[u8]) -> Result<Vec<u8>, Misuse> {
        let bits = self.n - self.k;
        let spare = bits.next_multiple_of(8) - bits;
        let word = &self.encode(&self.block_message(data)?) + &self.shortening(8 * data.len());
        let mut parity = &word.low(bits) << spare;
        if self.erased {
            parity += &Poly::all_ones(spare);
        }
        Ok(pack_bits(&parity, bits + spare, self.bit_order))
    }
}

fn check_init(code: &BinaryCode) -> Result<(), OptionError> {
    let (bits, parity) = (code.init.bit_len(), code.n - code.k);
    if bits <= parity {
        return Ok(());
    }
    Err(OptionError::new(
        Key::Init,
        format!("it has {bits} bits, but the register has n - k = {parity}"),
        "CRC catalogues leave out the top bit of the polynomial: check that `g` has it",
    ))
}

/// The mask over the words of a binary `code` that has none yet.
fn mask_of(code: &BinaryCode, mask: &Mask) -> Result<Poly, OptionError> {
    let parity = code.n - code.k;
    match mask {
        Mask::Bits(bits) if bits.bit_len() > code.n => Err(OptionError::new(
            Key::Xor,
            format!(
                "the mask has {} bits, wider than the word of n = {}",
                bits.bit_len(),
                code.n
            ),
            format!(
                "bit 0 of the mask is the last bit of the word, and its low {parity} bits are as wide as the parity"
            ),
        )),
        Mask::Bits(bits) => Ok(bits.clone()),
        Mask::Erased if code.has_blocks() => {
            let len = code.k / 8 * 8;
            let blank = &code.codeword(&Poly::all_ones(len)) + &code.init_after(len);
            Ok(&blank.low(parity) + &Poly::all_ones(parity))
        }
        Mask::Erased => Err(OptionError::new(
            Key::Xor,
            "\"erased\" needs a code that keeps data and parity apart",
            "use a systematic code with k >= 8, or give the mask's bits",
        )),
    }
}
