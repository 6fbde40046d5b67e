//! Reed–Solomon codes, and their plain encoder.

use super::length::check_parity;
use super::{Design, Misuse, Roots, dual_basis, generator};
use crate::options::limits::MAX_PARITY_SYMBOLS;
use crate::options::{BitOrder, Key, Mask, OptionError, Options};

type Conversion = (Vec<u16>, Vec<u16>);

/// A Reed–Solomon code. A *wire* symbol is a field element as the user's buffers hold it.
#[derive(Clone, Debug)]
pub struct ReedSolomonCode {
    /// The number of symbols in a codeword.
    pub n: usize,
    /// The number of symbols in a message.
    pub k: usize,
    /// The n − k roots of the generator.
    pub roots: Roots,
    /// The generator's coefficients, highest power first; the first is 1.
    pub generator: Vec<u16>,
    /// The n − k wire symbols added to the parity.
    pub mask: Vec<u16>,
    /// Whether wire symbols are in the CCSDS dual basis.
    pub dual_basis: bool,
    /// The order of a wire symbol's bits.
    pub bit_order: BitOrder,
    /// Where the two differ: the wire symbol of each element, and the element of each wire symbol.
    conversion: Option<Conversion>,
}

impl ReedSolomonCode {
    pub(super) fn new(options: &Options) -> Result<Self, OptionError> {
        let completed = options
            .generator
            .as_ref()
            .map(|terms| generator::complete(options, terms));
        let options = &completed.unwrap_or_else(|| Ok(options.clone()))?;
        let (n, k) = lengths(options, Design::given(options)?.map(|design| design.order))?;
        let roots = Design::for_length(options, n)?.roots(options, n - k)?;
        let conversion = conversion(options, &roots)?;
        let mut code = Self {
            n,
            k,
            generator: roots.field.polynomial_with_roots(roots.exponents()),
            roots,
            mask: vec![0; n - k],
            dual_basis: options.dual_basis,
            bit_order: options.bit_order,
            conversion,
        };
        let terms = code.generator.iter().map(|&term| usize::from(term));
        if options
            .generator
            .as_ref()
            .is_some_and(|given| !terms.eq(given.iter().copied()))
        {
            return Err(OptionError::new(
                Key::Generator,
                "`first_root` and `root_step` give another generator",
                "leave them out: they follow from the coefficients",
            ));
        }
        if let Some(xor) = &options.xor {
            code.mask = mask_of(&code, xor)?;
        }
        Ok(code)
    }

    /// Whether a wire symbol differs from its field element.
    pub(crate) fn converts(&self) -> bool {
        self.conversion.is_some()
    }

    /// The wire symbol of a field element.
    pub fn to_wire(&self, element: u16) -> u16 {
        self.conversion
            .as_ref()
            .map_or(element, |(wire, _)| wire[usize::from(element)])
    }

    /// The field element of a wire symbol.
    pub fn from_wire(&self, symbol: u16) -> u16 {
        self.conversion
            .as_ref()
            .map_or(symbol, |(_, elements)| elements[usize::from(symbol)])
    }

    /// The masked parity of a block. Data shorter than k symbols is a shortened code.
    pub fn parity(&self, data: &[u16]) -> Result<Vec<u16>, Misuse> {
        if data.len() > self.k {
            return Err(Misuse::DataTooLong);
        }
        self.check_width(data)?;
        Ok(self.wire_parity(data))
    }

    /// The coefficients of a received block, unmasked, highest power first.
    pub fn received(&self, data: &[u16], parity: &[u16]) -> Result<Vec<u16>, Misuse> {
        if data.len() > self.k {
            return Err(Misuse::DataTooLong);
        }
        if parity.len() != self.n - self.k {
            return Err(Misuse::LengthMismatch);
        }
        self.check_width(data)?;
        self.check_width(parity)?;
        let unmasked = parity
            .iter()
            .zip(&self.mask)
            .map(|(symbol, mask)| symbol ^ mask);
        let symbols = data.iter().copied().chain(unmasked);
        Ok(symbols.map(|symbol| self.from_wire(symbol)).collect())
    }

    /// The parity of a 1 at each position of `len` data symbols, in the conventional basis.
    pub(crate) fn parity_rows(&self, len: usize) -> Vec<Vec<u16>> {
        self.roots.field.remainders(&self.generator, len)
    }

    fn check_width(&self, symbols: &[u16]) -> Result<(), Misuse> {
        let largest = self.roots.field.order();
        let fits = symbols.iter().all(|&symbol| usize::from(symbol) <= largest);
        fits.then_some(()).ok_or(Misuse::ValueTooWide)
    }

    /// The masked parity of valid data, by long division.
    pub(super) fn wire_parity(&self, data: &[u16]) -> Vec<u16> {
        let (exp, log) = (self.roots.field.exp_table(), self.roots.field.log_table());
        let mut dividend: Vec<u16> = data.iter().map(|&symbol| self.from_wire(symbol)).collect();
        dividend.resize(data.len() + self.n - self.k, 0);
        // The generator is a codeword of n − k + 1 terms, the minimum distance, so none is zero.
        let logs: Vec<usize> = self
            .generator
            .iter()
            .map(|&c| log[usize::from(c)].into())
            .collect();
        let (rest, logs, order, terms) = (&mut dividend[..], &logs[..], exp.len(), logs.len());
        for i in 0..data.len() {
            let (lead, mut j) = (log[rest[i] as usize] as usize, 1);
            while lead != order && j < terms {
                rest[i + j] ^= exp[(lead + logs[j]) % order];
                j += 1;
            }
        }
        let remainder = rest[data.len()..].iter().zip(&self.mask);
        remainder
            .map(|(&element, mask)| self.to_wire(element) ^ mask)
            .collect()
    }
}

/// n and k, from any two of the length, `k` and `t`. The field may give a `full` length.
pub(super) fn lengths(
    options: &Options,
    full: Option<usize>,
) -> Result<(usize, usize), OptionError> {
    let designed = options.t.filter(|&t| t > 0).map(|t| t.saturating_mul(2));
    let within_limit = |key, parity| check_parity(key, parity, MAX_PARITY_SYMBOLS, "symbols");
    match (options.n, options.k, designed, options.n.or(full)) {
        (None, Some(k), Some(parity), _) => within_limit(Key::T, parity).map(|()| (k + parity, k)),
        (_, Some(k), _, Some(n)) if k < n => within_limit(Key::K, n - k).map(|()| (n, k)),
        (_, Some(k), _, Some(n)) => Err(OptionError::new(
            Key::K,
            format!(
                "k = {k} leaves no room for parity in the n = {n} symbols that the field allows"
            ),
            "lower k, or use a larger field",
        )),
        (_, None, Some(parity), Some(n)) => {
            within_limit(Key::T, parity)?;
            if parity < n {
                return Ok((n, n - parity));
            }
            Err(OptionError::new(
                Key::T,
                format!(
                    "t = {} takes {parity} parity symbols, which leaves no message in n = {n}",
                    parity / 2
                ),
                format!("lower t to {} or less, or use a longer code", (n - 1) / 2),
            ))
        }
        _ if options.t == Some(0) => Err(OptionError::new(
            Key::T,
            "t = 0 does not design a code",
            "to detect only, fix the code with `n` and `k`",
        )),
        _ => Err(OptionError::new(
            Key::Family,
            "these options do not fix a Reed-Solomon code",
            "give `max_parity`, or two of `n`, `k` and `t`; `m`, `field` or `prime` can stand in for a full-length `n`",
        )),
    }
}

fn conversion(options: &Options, roots: &Roots) -> Result<Option<Conversion>, OptionError> {
    let (field, order) = (&roots.field, options.bit_order);
    let (polynomial, m) = (field.polynomial(), field.m());
    if options.dual_basis && polynomial != dual_basis::POLYNOMIAL {
        return Err(OptionError::new(
            Key::DualBasis,
            format!("the CCSDS dual basis belongs to the field 0x187, not {polynomial:#x}"),
            "give field = 0x187, or remove `dual_basis`",
        ));
    }
    if order == BitOrder::LowNibble && m != 8 && !options.packet.is_asked_for() {
        return Err(OptionError::new(
            Key::BitOrder,
            format!("it applies to bytes, and a block holds symbols of {m} bits one by one"),
            "give `blocks` or `layout` to pack them into bytes, or remove it",
        ));
    }
    if !options.dual_basis && order.turn_symbol(1, m) == 1 {
        return Ok(None);
    }
    let symbol = |element| match options.dual_basis {
        true => order.turn_symbol(dual_basis::coordinates(field, element), m),
        false => order.turn_symbol(element, m),
    };
    let wire: Vec<u16> = (0..=field.order() as u16).map(symbol).collect();
    let mut elements = vec![0; wire.len()];
    for (element, &symbol) in wire.iter().enumerate() {
        elements[usize::from(symbol)] = element as u16;
    }
    Ok(Some((wire, elements)))
}

/// The mask over the parity symbols of a Reed–Solomon `code` that has none yet.
fn mask_of(code: &ReedSolomonCode, mask: &Mask) -> Result<Vec<u16>, OptionError> {
    let (m, parity) = (code.roots.field.m(), code.n - code.k);
    let ones = code.roots.field.order() as u16;
    let Mask::Bits(bits) = mask else {
        let blank = code.wire_parity(&vec![ones; code.k]);
        return Ok(blank.iter().map(|symbol| symbol ^ ones).collect());
    };
    let width = if m <= 8 { 8 } else { 16 };
    let help = format!(
        "write {} hex digits for each of the {parity} parity symbols, first symbol first",
        width / 4
    );
    if bits.bit_len() > width * parity {
        let message = format!(
            "the mask has {} bits, wider than the {parity} parity symbols",
            bits.bit_len()
        );
        return Err(OptionError::new(Key::Xor, message, help));
    }
    let symbol = |i: usize| {
        (bits >> (width * i))
            .low(width)
            .to_u64()
            .unwrap_or_default() as u16
    };
    let symbols: Vec<u16> = (0..parity).rev().map(symbol).collect();
    if let Some(wide) = symbols.iter().find(|&&symbol| symbol > ones) {
        let message = format!("the mask's symbol {wide:#x} is wider than m = {m} bits");
        return Err(OptionError::new(Key::Xor, message, help));
    }
    let turn = |symbol| code.bit_order.turn_symbol(symbol, m);
    Ok(symbols.into_iter().map(turn).collect())
}
