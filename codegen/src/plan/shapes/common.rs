//! The parts that both kinds of code may have.

use crate::plan::arithmetic::divider::Divider;
use crate::plan::arithmetic::field::FieldPlan;
use crate::plan::decoders::roots::RootSearch;
use crate::plan::parameters::Parameters;

pub struct Common {
    pub code: Parameters,
    pub field: Option<FieldPlan>,
    pub divider: Option<Divider>,
    pub roots: Option<RootSearch>,
}
