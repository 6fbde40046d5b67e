//! A whole plan.

use super::arithmetic::divider::Divider;
use super::arithmetic::field::FieldPlan;
use super::bounds::Stack;
use super::convolutional::Convolutional;
use super::decoders::roots::RootSearch;
use super::decoders::soft::Soft;
use super::flexible::Flexible;
use super::offer::Usage;
use super::packets::PacketPlan;
use super::parameters::Parameters;
use super::planner::Goal;
use super::self_test::SelfTest;
use super::shapes::binary::Binary;
use super::shapes::reed_solomon::ReedSolomon;
use super::table::{Role, Table};
use super::value::records;
use super::vector::lanes::Lanes;
use crate::options::Calls;

records!(
    /// The algorithms of a plan, with their constants.
    #[derive(Default)]
    pub struct Parts {
        /// None for a field alone, for a convolutional code, and under `max_parity`.
        pub code: Option<Parameters>,
        pub field: Option<FieldPlan>,
        /// The division by the generator, unless the code is short or a matrix.
        pub divider: Option<Divider>,
        /// The generator's consecutive roots, if it has any.
        pub roots: Option<RootSearch>,
        pub binary: Option<Binary>,
        pub reed_solomon: Option<ReedSolomon>,
        /// None unless the blocks of a call are decoded together.
        pub lanes: Option<Lanes>,
        /// A flexible code has this alone, or with `code` if its count of parity is fixed.
        pub flexible: Option<Flexible>,
        /// A convolutional code has this alone.
        pub convolutional: Option<Convolutional>,
    }
);

/// Everything that an emitter prints.
#[derive(Debug)]
pub struct Plan {
    pub goal: Goal,
    /// The calls to generate, and whether the user listed them.
    pub calls: Calls,
    pub listed: bool,
    pub(super) asks_for_batch: bool,
    pub parts: Parts,
    pub packets: Option<PacketPlan>,
    pub soft: Option<Soft>,
    pub self_test: Option<SelfTest>,
    /// Only those that the calls read.
    pub tables: Vec<Table>,
    pub stack: Stack,
    pub usage: Option<Usage>,
    /// A line that names the code or the field.
    pub title: String,
    /// The rest of the parameters, for people.
    pub facts: Vec<(&'static str, String)>,
}

impl Plan {
    /// Whether it is that of a field alone.
    pub fn is_field(&self) -> bool {
        self.parts.code.is_none()
            && self.parts.flexible.is_none()
            && self.parts.convolutional.is_none()
    }

    /// The bytes of the tables that the portable path reads.
    pub fn table_bytes(&self) -> usize {
        bytes_of(&self.tables, Role::Portable)
    }

    /// The further bytes that the vector paths read; targets without them link none of these.
    pub(crate) fn vector_table_bytes(&self) -> usize {
        bytes_of(&self.tables, Role::Vector)
    }

    /// Whether any call has a vector path.
    pub fn has_vector_code(&self) -> bool {
        self.tables.iter().any(|table| table.aligned)
    }
}

fn bytes_of(tables: &[Table], role: Role) -> usize {
    let tables = tables.iter().filter(|table| table.role == role);
    tables.map(|table| table.bytes.len()).sum()
}
