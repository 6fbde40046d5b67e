//! The tables of GF(2^m).

use super::Planner;
use super::table::{Bits, Role, Table, TableName, width_of};
use crate::algebra::Field;

/// How elements are multiplied.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(
    feature = "generate",
    derive(serde::Serialize),
    serde(rename_all = "snake_case")
)]
pub enum Arithmetic {
    /// Logarithms, with tables padded so that zero needs no branch and a sum no reduction.
    Padded,
    /// Logarithms.
    Logarithms,
    /// Shifts and adds, with no table.
    Shifts,
}

/// What a field is needed for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Duty {
    /// The decoder works in it.
    Decoding,
    /// The user works in it.
    Arithmetic,
    /// The code has roots in it, but decodes without them.
    Reference,
}

#[derive(Debug)]
#[cfg_attr(feature = "generate", derive(serde::Serialize))]
pub struct FieldPlan {
    pub m: usize,
    pub order: usize,
    pub polynomial: Bits,
    pub alpha: u16,
    /// Bits in the type of an element.
    pub bits: usize,
    pub arithmetic: Arithmetic,
    pub exp: TableName,
    pub log: TableName,
    pub padded_log: Option<TableName>,
}

impl Planner {
    pub(super) fn field(&mut self, field: &Field, duty: Duty) -> FieldPlan {
        let (m, order) = (field.m(), field.order());
        let arithmetic = match (m <= 8, self.fast(), duty) {
            (true, true, Duty::Decoding) => Arithmetic::Padded,
            (true, ..) | (_, true, Duty::Decoding | Duty::Arithmetic) => Arithmetic::Logarithms,
            _ => Arithmetic::Shifts,
        };
        let role = if arithmetic == Arithmetic::Shifts {
            Role::Exported
        } else {
            Role::Portable
        };
        let width = width_of(m);
        let mut exp = field.exp_table()[..order].to_vec();
        let mut log = field.log_table()[..=order].to_vec();
        let mut padded_log = None;
        if arithmetic == Arithmetic::Padded {
            exp.extend_from_within(..);
            exp.push(1);
            exp.resize(4 << m, 0);
            log[0] = (2 << m) - 1;
            let meaning =
                "Logarithms; that of zero leads any product to the zeros after the powers.";
            padded_log = Some(
                self.tables
                    .add(Table::of_values("padded_log", meaning, 2, log.clone()).of_field()),
            );
        } else {
            exp.push(1);
        }
        log[0] = order as u16;
        let mut add = |name, meaning, values| {
            self.tables.add(
                Table::of_values(name, meaning, width, values)
                    .role(role)
                    .of_field(),
            )
        };
        FieldPlan {
            m,
            order,
            polynomial: Bits(field.polynomial().into()),
            alpha: field.alpha(),
            bits: 8 * width,
            arithmetic,
            exp: add("exp_table", "The powers of alpha.", exp),
            log: add(
                "log_table",
                "Logarithms to the base alpha, with 2^m - 1 for zero.",
                log,
            ),
            padded_log,
        }
    }
}
