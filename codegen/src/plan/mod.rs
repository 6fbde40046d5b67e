//! Chooses the algorithms for one code and computes every table and constant that they need.
//!
//! `for_speed` and `for_chips` make a `Choice`, and `shapes` builds it from the parts in `decoders`,
//! `arithmetic` and `vector`. Nothing here knows the syntax of a language.

mod arithmetic;
mod batch;
mod bounds;
mod choice;
mod convolutional;
mod decoders;
mod expression;
mod facts;
mod flexible;
mod for_chips;
mod for_speed;
mod language;
mod linear;
mod narrow;
mod offer;
mod outcomes;
mod packets;
mod parameters;
mod planner;
mod selection;
mod self_test;
mod shapes;
mod stack;
mod subject;
mod summary;
mod table;
mod value;
mod vector;
mod whole;

pub(crate) use batch::Member;
#[cfg(feature = "generate")]
pub(crate) use batch::batch;
#[cfg(feature = "cli")]
pub(crate) use convolutional::facts as convolutional_facts;
pub use convolutional::rules;
pub(crate) use expression::{Array, Expression, Integer, Operator};
pub use language::Language;
pub use parameters::Generator;
pub use planner::Goal;
pub use subject::Subject;
pub use table::{Bits, Role, Table};
pub(crate) use value::records;
pub(crate) use value::{Names, Printer, Record, ToValue, Value};
pub use whole::Plan;

/// What the engine shares with a plan.
#[cfg(feature = "engine")]
pub(crate) mod shared {
    pub(crate) use super::arithmetic::lines::Terms;
    pub(crate) use super::convolutional::{Groups, lanes};
    pub(crate) use super::decoders::bch::needs_verifying;
    pub(crate) use super::decoders::locator::Method;
    pub(crate) use super::decoders::lookup::patterns;
    pub(crate) use super::decoders::roots::Costs;
    pub(crate) use super::for_speed::method;
    pub(crate) use super::outcomes::correctable_patterns;
    pub(crate) use super::packets::wiring::{Move, Window, Wiring};
    pub(crate) use super::table::{as_sent, by_stored_bit};
    pub(crate) use super::vector::correlation::ColumnShapes;
    pub(crate) use super::vector::kit::Kit;
    pub(crate) use super::vector::lanes::FEWEST;
}
