//! Field arithmetic and tables.

use polycode_codegen::algebra::{Field, Poly};

use super::Writer;
use crate::harness::{Buffer, Call, Language, Op, Status, type_bits};

/// The product by its definition, without the tables that the generator has.
fn multiply(field: &Field, a: u16, b: u16) -> u16 {
    let [a, b, modulus] = [a.into(), b.into(), field.polynomial().into()].map(Poly::from_u64);
    (&(&a * &b) % &modulus).to_u64().unwrap() as u16
}

impl Writer {
    pub(super) fn tables(&mut self, field: &Field) {
        let (m, order) = (field.m(), field.order());
        if self.effort.exhaustive || m <= 6 {
            let logs = (0..=order as u16).map(|element| field.log(element).unwrap_or(order) as u16);
            let call =
                Call::new(Op::Tables).output(Buffer::new(m, (0..order).map(|i| field.exp(i))));
            // Without tables, C finds each logarithm by a search.
            let call = call.output(Buffer::new(m, logs));
            self.add(if m > 10 && self.small {
                call.only(Language::Rust)
            } else {
                call
            });
        }
    }

    pub(super) fn field(&mut self, field: &Field) {
        let (m, order) = (field.m(), field.order());
        let top = order as u16;
        let mut pairs = vec![(0, 0), (0, top), (top, 0), (1, 1), (top, top)];
        pairs.extend(
            (0..8 * self.effort.rounds).map(|_| (self.rng.u16(..=top), self.rng.u16(..=top))),
        );
        if self.effort.exhaustive && m <= 6 {
            pairs.extend((0..=top).flat_map(|a| (0..=top).map(move |b| (a, b))));
        }
        let special = [0, 1, top.into(), u32::MAX];
        let powers: Vec<u32> = pairs
            .iter()
            .map(|_| {
                *special
                    .get(self.rng.usize(..8))
                    .unwrap_or(&self.rng.u32(..))
            })
            .collect();
        let results = pairs.iter().zip(&powers).flat_map(|(&(a, b), &power)| {
            let invert = |a| if a == 0 { 0 } else { field.inv(a) };
            let (power, log) = (power as usize, field.log(a).unwrap_or(order) as u16);
            [
                a ^ b,
                multiply(field, a, b),
                multiply(field, a, invert(b)),
                invert(a),
                field.pow(a, power),
                field.exp(power),
                log,
            ]
        });
        let results = Buffer::new(m, results);
        let (a, b): (Vec<u16>, Vec<u16>) = pairs.into_iter().unzip();
        let call = Call::new(Op::Arithmetic)
            .input(Buffer::new(m, a))
            .input(Buffer::new(m, b));
        self.add(call.input(Buffer::new(32, powers)).output(results));
        self.tables(field);

        let call = Call::new(Op::Membership).input(Buffer::new(m, 0..1_u32 << type_bits(m)));
        let call = call.output(Buffer::sizes(&[m, field.polynomial() as usize, order]));
        self.add(call.gives(Status::Count(order + 1)).only(Language::Rust));
    }
}
