//! Binary codes: words where they fit, and frames and blocks by division or by matrix.

use super::divider::{Divider, Division};
use super::field::{Duty, FieldPlan};
use super::fold::Fold;
use super::locator::{Bch, Locator, Method};
use super::matrix::Matrix;
use super::table::{Bits, Table, TableName, as_sent, by_stored_bit, to_bytes};
use super::words::Words;
use super::{Parameters, Planner};
use crate::algebra::Poly;
use crate::analysis::Codec;
use crate::code::{BinaryCode, Form};
use crate::options::BitOrder;

/// The longest word that Rust has an integer for.
const WORD_BITS: usize = 128;
/// The longest that C has, and so the longest frame that goes by way of a word.
const SHORT_BITS: usize = 64;

#[derive(Debug)]
#[cfg_attr(feature = "generate", derive(serde::Serialize))]
pub struct Binary {
    /// Bits in a syndrome, less the extension bit.
    pub r: usize,
    pub extended: bool,
    pub lsb_first: bool,
    /// Whether frames are words, packed.
    pub short: bool,
    pub words: Option<Words>,
    /// None for a matrix, and where every call goes by way of a word.
    pub polynomial: Option<Polynomial>,
    /// None if frames go by way of a word, or by division.
    pub matrix: Option<Matrix>,
    /// The syndromes, if g has consecutive roots.
    pub bch: Option<Bch>,
    /// None if no decoder calls for one.
    pub locator: Option<Locator>,
    #[cfg_attr(feature = "generate", serde(skip))]
    pub generator: Generator,
}

#[derive(Debug)]
pub enum Generator {
    Polynomial(Poly),
    /// The first message bit's row comes first.
    Rows(Vec<Poly>),
}

#[derive(Debug)]
#[cfg_attr(feature = "generate", derive(serde::Serialize))]
pub struct Polynomial {
    pub systematic: bool,
    pub divider: Divider,
    pub fold: Option<Fold>,
    /// g without its leading term, from the top bit of the first limb down.
    pub taps: Vec<Bits>,
    /// What is added to the parity of a masked head, spare bits included.
    pub parity_mask: Vec<u8>,
    /// Whether that is not all zeros.
    pub masked: bool,
    /// The mask over the first k bits of a frame that is not short.
    pub head_mask: Option<TableName>,
}

impl Planner {
    pub(super) fn binary(
        &mut self,
        codec: &Codec,
        code: &BinaryCode,
    ) -> (Parameters, Option<FieldPlan>, Binary) {
        let (n, k) = (code.n, code.k);
        let (g, systematic, extended) = match &code.form {
            Form::Polynomial {
                g,
                systematic,
                extended,
            } => (Some(g), *systematic, *extended),
            Form::Matrix(..) => (None, false, false),
        };
        let r = n - k - usize::from(extended);
        let short = n <= SHORT_BITS;
        let incremental = systematic && code.mask.bit_len() <= n - k;
        let capacity = codec.burst.unwrap_or(codec.t) + 1;

        let words = (n <= WORD_BITS).then(|| self.words(codec, code));
        let by_matrix = !short && (g.is_none() || (n <= WORD_BITS && self.tabulates_frames(code)));
        let tabled = words.as_ref().is_some_and(|words| words.table.is_some());
        let method = (incremental || !short || !tabled)
            .then(|| Method::choose(codec, code, r, self.optimize));
        let algebraic = matches!(method, Some(Method::Bch));
        let roots = codec.roots.as_ref().filter(|_| g.is_some());
        let duty = if algebraic {
            Duty::Decoding
        } else {
            Duty::Reference
        };
        let field = roots.map(|roots| self.field(&roots.field, duty));
        let binary = Binary {
            r,
            extended,
            lsb_first: code.bit_order == BitOrder::Lsb,
            short,
            words,
            polynomial: g
                .filter(|_| incremental || !short || algebraic)
                .map(|g| self.polynomial(code, g, systematic, short)),
            matrix: by_matrix.then(|| self.matrix(codec, code)),
            bch: roots.map(|roots| self.bch(roots, r, k + r, algebraic.then_some(codec.t))),
            locator: method.map(|method| self.locator(method, codec, code, r)),
            generator: match g {
                Some(g) => Generator::Polynomial(g.clone()),
                None => Generator::Rows(code.rows().into_iter().rev().collect()),
            },
        };
        let parameters = Parameters {
            n,
            k,
            t: codec.t,
            distance: codec.distance.value,
            burst: codec.burst.unwrap_or(0),
            message_len: k.div_ceil(8),
            parity_len: (n - k).div_ceil(8),
            frame_len: n.div_ceil(8),
            max_data_len: if incremental { k / 8 } else { 0 },
            symbol_bits: 8,
            incremental,
            limbs: r.div_ceil(64),
            capacity,
        };
        (parameters, field, binary)
    }

    fn polynomial(
        &mut self,
        code: &BinaryCode,
        g: &Poly,
        systematic: bool,
        short: bool,
    ) -> Polynomial {
        let (k, order) = (code.k, code.bit_order);
        let (r, parity_bits) = (g.bit_len() - 1, code.n - k);
        let limbs = r.div_ceil(64);
        let shape = Division {
            limbs,
            symbol: 1,
            data: k / 8,
            budget: 144 << 10,
        };
        let divider = self.divider(&shape, |stride| {
            let remainders = g.powers_of_x().skip(r).take(8 * stride);
            by_stored_bit(
                &remainders
                    .map(|rest| as_sent(&rest, r, order))
                    .collect::<Vec<_>>(),
                order,
            )
        });
        let mut taps = Bits::limbs(&(&g.low(r) << (64 * limbs - r)), limbs);
        taps.reverse();

        // Masking the head changes the parity that it calls for, so the parity's mask makes up
        // for that: it is the parity of the masked codeword whose head is zero.
        let head = &code.mask >> parity_bits;
        let mut parity = &(&head << r) % g;
        if parity_bits > r {
            let odd = (head.weight() + parity.weight()) % 2;
            parity = &(&parity << 1) + &Poly::from_u64(odd as u64);
        }
        parity += &code.mask.low(parity_bits);
        let padded = parity_bits.next_multiple_of(8);
        let spare = if code.erased {
            Poly::all_ones(padded - parity_bits)
        } else {
            Poly::zero()
        };
        let parity = &(&parity << (padded - parity_bits)) + &spare;
        Polynomial {
            systematic,
            divider,
            fold: self.fold(g, order, k / 8),
            taps,
            parity_mask: to_bytes(&as_sent(&parity, padded, order), padded / 8),
            masked: !parity.is_zero(),
            head_mask: if short {
                None
            } else {
                self.mask("head_mask", &head, k, order)
            },
        }
    }

    pub(super) fn mask(
        &mut self,
        name: &str,
        mask: &Poly,
        len: usize,
        order: BitOrder,
    ) -> Option<TableName> {
        (!mask.is_zero()).then(|| {
            let bytes = to_bytes(&as_sent(mask, len, order), len.div_ceil(8));
            self.tables
                .add(Table::new(name, "The mask, as it is sent.", 1, bytes))
        })
    }
}
