//! Meggitt's decoder, which looks for errors in the highest position alone, and shifts each position there in turn.
//!
//! It takes each error that it finds out of the syndrome, so none wraps round, and a shortened code needs no other table.

use std::collections::HashMap;

use num_bigint::BigUint;

use super::counting::ball_volumes;
use super::field_poly::{FieldPoly, alphabet};
use super::size;
use crate::analysis::Codec;
use crate::code::Code;

/// The longest word.
const MAX_N: usize = 256;

/// The correctable patterns that have an error in the highest position.
pub struct Meggitt {
    g: FieldPoly,
    n: usize,
    /// Each pattern with its syndrome, lightest first.
    pub table: Vec<(FieldPoly, FieldPoly)>,
}

/// The state when one position has reached the top.
pub struct Shift<'a> {
    pub position: usize,
    pub syndrome: FieldPoly,
    /// The pattern of the table that has this syndrome.
    pub pattern: Option<&'a FieldPoly>,
}

/// The generator of a polynomial code, and its length without any extension bit.
pub fn generator(code: &Code) -> Option<(FieldPoly, usize)> {
    Some(match code {
        Code::Binary(binary) => (
            FieldPoly::from_binary(&alphabet(code), binary.g()?),
            binary.inner().n,
        ),
        Code::ReedSolomon(code) => (
            FieldPoly::from_highest(&code.roots.field, &code.generator),
            code.n,
        ),
    })
}

impl Meggitt {
    /// Tells why `codec` has no such decoder within the limits.
    pub fn check(codec: &Codec) -> Result<(), String> {
        let (_, n) = generator(&codec.code).ok_or("it takes a code with a generator polynomial")?;
        if n > MAX_N {
            return Err(format!("n = {n} is past its limit of {MAX_N}"));
        }
        let count = match codec.burst {
            Some(length) => BigUint::from(1u8) << (length - 1),
            None => {
                // A share w / n of the patterns of weight w have an error at the top.
                let (inner, mut count) = (
                    match &codec.code {
                        Code::Binary(code) => Code::Binary(code.inner()),
                        code => code.clone(),
                    },
                    BigUint::ZERO,
                );
                let balls: Vec<BigUint> = ball_volumes(&inner).take(codec.t + 1).collect();
                for weight in 1..balls.len() {
                    count += (&balls[weight] - &balls[weight - 1]) * weight / n;
                }
                count
            }
        };
        size::check(count, "patterns in its table", n)
    }

    /// The decoder of a code that passes [`Self::check`].
    pub fn new(codec: &Codec) -> Option<Self> {
        let (g, n) = generator(&codec.code)?;
        let values = 1..=((1u32 << codec.code.symbol_bits()) - 1) as u16;
        let (most, lowest) = codec
            .burst
            .map_or((codec.t, 0), |length| (length, n - length));
        let errors_at = |position| values.clone().map(move |value| (position, value));
        // Each pattern grows by errors below its lowest.
        let with = |pattern: &FieldPoly, (position, value)| {
            (
                pattern + &FieldPoly::monomial(&g.field, value, position),
                position,
            )
        };
        let none = FieldPoly::new(&g.field, []);
        let (mut layer, mut table): (Vec<_>, _) = (
            errors_at(n - 1).map(|error| with(&none, error)).collect(),
            Vec::new(),
        );
        for weight in 1..=most {
            table.extend(
                layer
                    .iter()
                    .map(|(pattern, _)| (pattern.clone(), pattern.div_rem(&g).1)),
            );
            let mut next = Vec::new();
            for (pattern, low) in layer.iter().filter(|_| weight < most) {
                next.extend(
                    (lowest..*low)
                        .rev()
                        .flat_map(errors_at)
                        .map(|error| with(pattern, error)),
                );
            }
            layer = next;
        }
        Some(Self { g, n, table })
    }

    /// The shifts until the `syndrome` is zero, and the errors if it gets there.
    pub fn decode(&self, mut syndrome: FieldPoly) -> (Vec<Shift<'_>>, Option<FieldPoly>) {
        let patterns: HashMap<&[u16], &FieldPoly> = self
            .table
            .iter()
            .map(|(pattern, syndrome)| (syndrome.terms(), pattern))
            .collect();
        let (field, mut shifts) = (&self.g.field, Vec::new());
        let mut errors = FieldPoly::new(field, []);
        for position in (0..self.n).rev() {
            let pattern = patterns.get(syndrome.terms()).copied();
            shifts.push(Shift {
                position,
                syndrome: syndrome.clone(),
                pattern,
            });
            let error = pattern.map_or(0, FieldPoly::lead);
            errors = &errors + &FieldPoly::monomial(field, error, position);
            syndrome = (&syndrome + &FieldPoly::monomial(field, error, self.n - 1))
                .shifted(1)
                .div_rem(&self.g)
                .1;
            if syndrome.degree().is_none() {
                return (shifts, Some(errors));
            }
        }
        (shifts, None)
    }
}
