//! The state of a plan under construction.

use super::language::Language;
use super::table::{Table, TableName};
use crate::options::Calls;

/// What a plan is made for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    /// Speed on a 64-bit processor with caches.
    Speed,
    /// The least flash for a fair speed, on a 32-bit microcontroller.
    Size,
    /// Speed on a 32-bit microcontroller, with at most this many bytes of tables.
    Budget(usize),
}

#[derive(Clone)]
pub(super) struct Planner {
    pub goal: Goal,
    pub language: Language,
    /// Whether vector code is allowed.
    pub vector: bool,
    /// Whether it may also decode the blocks or words of a call together.
    pub batch: bool,
    /// The calls that users get, and those together with the ones that they make.
    pub asked: Calls,
    pub calls: Calls,
    pub tables: Vec<Table>,
}

impl Planner {
    pub(crate) fn fast(&self) -> bool {
        self.goal == Goal::Speed
    }

    /// Bits in the words of a remainder.
    pub(crate) fn limb_bits(&self) -> usize {
        if self.fast() { 64 } else { 32 }
    }

    /// Whether any of `readers` is to be generated.
    pub(crate) fn wants(&self, readers: Calls) -> bool {
        self.calls.meets(readers)
    }

    /// Keeps `table` if one of its `readers` is to be generated, and gives its name.
    pub fn add(&mut self, readers: Calls, table: Table) -> TableName {
        let name = table.name.clone();
        if self.wants(readers) && !self.tables.contains(&table) {
            self.tables.push(table);
        }
        name
    }
}
