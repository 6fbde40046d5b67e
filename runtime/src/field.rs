//! Arithmetic in GF(2^m), with whatever tables the plan gave it.
//!
//! Decoders multiply many values by each operand, so they `prepare` an operand once and take each
//! `product` from prepared values. With tables a prepared value is a logarithm. Without, it is the
//! element itself and the product is shifts and adds.

use super::symbol::Symbol;

/// GF(2^M). Elements are `u32` in registers and `u16` in arrays.
pub trait Field {
    /// The type of the tables' entries.
    type Element: Symbol;
    /// Bits in an element.
    const M: usize;
    /// The irreducible polynomial.
    const POLYNOMIAL: u32;
    /// The primitive element.
    const ALPHA: u32;
    /// α^i for i up to 2^M − 1, or empty. With `PADDED_LOG` it runs round twice and then has zeros
    /// up to 4 · 2^M entries.
    const EXP: &'static [Self::Element];
    /// The logarithms, with 2^M − 1 for zero; or empty.
    const LOG: &'static [Self::Element];
    /// The logarithms, with one for zero so large that every sum lands in the zeros of `EXP`,
    /// which spares a product its branch and its reduction; or empty.
    const PADDED_LOG: &'static [u16];

    /// The number of non-zero elements.
    const ORDER: u32 = (1 << Self::M) - 1;
    /// Whether there are tables.
    const TABLES: bool = !Self::EXP.is_empty();
    /// Whether they are padded.
    const PADDED: bool = !Self::PADDED_LOG.is_empty();

    /// Readies `a` for [`Field::product`].
    #[inline(always)]
    fn prepare(a: u32) -> u32 {
        let index = (a & Self::ORDER) as usize;
        if Self::PADDED {
            Self::PADDED_LOG[index].into()
        } else if Self::TABLES {
            Self::LOG[index].widen()
        } else {
            a
        }
    }

    /// The product of two prepared values. Without tables it is quickest when `b` is small.
    #[inline(always)]
    fn product(a: u32, b: u32) -> u32 {
        if Self::PADDED {
            Self::EXP[(a + b) as usize & ((4 << Self::M) - 1)].widen()
        } else if !Self::TABLES {
            shift_and_add::<Self>(a, b)
        } else if a == Self::ORDER || b == Self::ORDER {
            0
        } else {
            Self::EXP[Self::wrap(a + b) as usize].widen()
        }
    }

    /// An exponent up to `ORDER` that is congruent to `sum`, which is at most twice that.
    #[inline(always)]
    fn wrap(sum: u32) -> u32 {
        (sum + (sum >> Self::M)) & Self::ORDER
    }

    /// a · b.
    #[inline(always)]
    fn mul(a: u32, b: u32) -> u32 {
        Self::product(Self::prepare(a), Self::prepare(b))
    }

    /// a / b, prepared, from prepared values that are not zero.
    #[inline(always)]
    fn ratio(a: u32, b: u32) -> u32 {
        if !Self::TABLES {
            shift_and_add::<Self>(a, Self::pow(b, Self::ORDER - 1))
        } else if a >= b {
            a - b
        } else {
            a + Self::ORDER - b
        }
    }

    /// a / b, where b is not zero.
    #[inline(always)]
    fn div(a: u32, b: u32) -> u32 {
        Self::product(
            Self::prepare(a),
            Self::ratio(Self::prepare(1), Self::prepare(b)),
        )
    }

    /// a^exponent, with 0⁰ = 1.
    fn pow(mut a: u32, mut exponent: u32) -> u32 {
        if Self::TABLES && a != 0 {
            return Self::exp(Self::prepare(a) * (exponent % Self::ORDER));
        }
        let mut power = 1;
        while exponent != 0 {
            if exponent & 1 != 0 {
                power = Self::mul(power, a);
            }
            (a, exponent) = (Self::mul(a, a), exponent >> 1);
        }
        power
    }

    /// α^exponent.
    #[inline(always)]
    fn exp(exponent: u32) -> u32 {
        if Self::TABLES {
            Self::EXP[(exponent % Self::ORDER) as usize].widen()
        } else {
            Self::pow(Self::ALPHA, exponent % Self::ORDER)
        }
    }

    /// The logarithm of `a`, which is not zero.
    #[inline]
    fn log(a: u32) -> u32 {
        if Self::TABLES {
            return Self::prepare(a);
        }
        let (mut power, mut exponent) = (1, 0);
        while power != a && exponent < Self::ORDER {
            (power, exponent) = (Self::mul(power, Self::ALPHA), exponent + 1);
        }
        exponent
    }

    /// Adds `factor` · `terms` to `sums`; `factor` and `terms` are prepared.
    #[inline(always)]
    fn add_multiple(sums: &mut [u16], factor: u32, terms: &[u16]) {
        for (sum, &term) in sums.iter_mut().zip(terms) {
            *sum ^= Self::product(factor, term.into()) as u16;
        }
    }

    /// Prepares each of `values` into `prepared`.
    #[inline(always)]
    fn prepare_all(prepared: &mut [u16], values: &[u16]) {
        for (slot, &value) in prepared.iter_mut().zip(values) {
            *slot = Self::prepare(value.into()) as u16;
        }
    }
}

fn shift_and_add<F: Field + ?Sized>(mut a: u32, mut b: u32) -> u32 {
    let mut product = 0;
    while b != 0 {
        product ^= a & (b & 1).wrapping_neg();
        a = a << 1 ^ (F::POLYNOMIAL & (a >> (F::M - 1)).wrapping_neg());
        b >>= 1;
    }
    product
}
