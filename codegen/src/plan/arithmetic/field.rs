//! The tables of GF(2^m).

use crate::algebra::{Field, Poly};
use crate::options::Calls;
use crate::plan::planner::Planner;
use crate::plan::table::{Bits, Role, Table, width_of};
use crate::plan::value::records;

/// How elements are multiplied.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Arithmetic {
    /// Logarithms, with tables padded so that zero needs no branch and a sum no reduction.
    Padded,
    /// Logarithms.
    Logarithms,
    /// As `Shifts`, but a product by α^1 to α^8 is one shift and a look-up. For m > 8 and α = x.
    ByteShifts,
    /// Shifts and adds, with no table.
    #[default]
    Shifts,
}

impl Arithmetic {
    pub(crate) fn is_tabled(self) -> bool {
        matches!(self, Self::Padded | Self::Logarithms)
    }

    /// The bytes of its tables.
    pub fn bytes(self, m: usize) -> usize {
        match self {
            Self::Padded => 6 << m,
            Self::Logarithms => (2 * width_of(m)) << m,
            Self::ByteShifts => 512,
            Self::Shifts => 0,
        }
    }
}

records!(
    pub struct FieldPlan {
        pub m: usize,
        pub order: usize,
        pub polynomial: Bits,
        pub alpha: u16,
        /// Bits in the type of an element.
        pub bits: usize,
        /// Which `Arithmetic` it has.
        pub tabled: bool,
        pub padded: bool,
        pub overflow: bool,
        /// The table of logarithms that products read, and what it has for zero.
        pub logarithms: &'static str,
        pub log_of_zero: usize,
    }
);

impl Planner {
    /// `readers` are the calls that need powers of α, and those that need products.
    pub(in crate::plan) fn field(
        &mut self,
        field: &Field,
        arithmetic: Arithmetic,
        [powers, products]: [Calls; 2],
    ) -> FieldPlan {
        let (m, order) = (field.m(), field.order());
        let padded = arithmetic == Arithmetic::Padded;
        let plan = FieldPlan {
            m,
            order,
            polynomial: Bits(field.polynomial().into()),
            alpha: field.alpha(),
            bits: 8 * width_of(m),
            tabled: arithmetic.is_tabled(),
            padded,
            overflow: arithmetic == Arithmetic::ByteShifts,
            logarithms: if padded { "padded_log" } else { "log_table" },
            log_of_zero: if padded { (2 << m) - 1 } else { order },
        };
        if plan.overflow {
            let modulus = Poly::from_u64(field.polynomial().into());
            let reduced =
                |high: u64| Bits::of(&(&Poly::from_u64(high << m) % &modulus)).0 << (16 - m);
            let meaning =
                "What a byte that is shifted out of the top of an element adds back to it.";
            let table = Table::of_values("overflow", meaning, 2, (0..256).map(reduced));
            self.add(products, table.of_field());
        }
        if plan.tabled {
            let (exp, log) = tables(field, padded);
            self.add(powers | products | Calls::FIELD, exp);
            self.add(products.when(!padded) | Calls::FIELD, log);
        }
        if padded {
            let mut log = field.log_table()[..=order].to_vec();
            log[0] = plan.log_of_zero as u16;
            let meaning =
                "Logarithms; that of zero leads any product to the zeros after the powers.";
            self.add(
                products,
                Table::of_values("padded_log", meaning, 2, log).of_field(),
            );
        }
        plan
    }

    /// Rust has `EXP` and `LOG` even where the arithmetic does without them.
    pub(in crate::plan) fn export_field(&mut self, field: &Field, plan: &FieldPlan) {
        if !plan.tabled && self.language.abilities().exports_tables && self.wants(Calls::FIELD) {
            let (exp, log) = tables(field, false);
            self.add(Calls::FIELD, exp.role(Role::Exported));
            self.add(Calls::FIELD, log.role(Role::Exported));
        }
    }
}

/// The powers and the logarithms.
fn tables(field: &Field, padded: bool) -> (Table, Table) {
    let (m, order) = (field.m(), field.order());
    let mut exp = field.exp_table()[..order].to_vec();
    if padded {
        exp.extend_from_within(..);
    }
    exp.push(1);
    let mut meaning = format!("The powers of alpha, from 0 to {}", exp.len() - 1);
    if padded {
        exp.resize(4 << m, 0);
        meaning += ", and then zeros";
    }
    let mut log = field.log_table()[..=order].to_vec();
    log[0] = order as u16;
    let table =
        |name, meaning, values| Table::of_values(name, meaning, width_of(m), values).of_field();
    (
        table("exp_table", meaning + ".", exp),
        table(
            "log_table",
            format!("Logarithms to the base alpha, with {order} for zero."),
            log,
        ),
    )
}
