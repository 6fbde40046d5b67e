//! Builds one driver program for many codes, runs a script of calls through it and judges the replies.

pub mod c;
mod convolutional_engine;
mod engine;
mod flexible_engine;
pub mod rust;
mod script;
mod subject;
mod suite;
pub mod tools;

pub use script::{Buffer, Call, Language, Op, Status, UNWRITTEN, type_bits};
pub use subject::{Model, Subject};
pub use suite::{Script, Suite};
