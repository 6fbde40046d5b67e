//! The kernels' tables for the engine, which keeps them in memory.

use std::ops::RangeInclusive;

use super::fold::Fold;
use super::lanes::Lanes;
use super::sieve::Sieve;
use crate::algebra::{Field, Poly};
use crate::code::{ReedSolomonCode, Roots};
use crate::options::{BitOrder, Calls};
use crate::plan::language::Language;
use crate::plan::planner::{Goal, Planner};

/// Builds tables as a plan does, and hands each over by its name.
pub struct Kit(Planner);

impl Kit {
    pub fn new() -> Self {
        Self(Planner {
            goal: Goal::Speed,
            language: Language::Rust,
            vector: true,
            batch: true,
            asked: Calls::ALL,
            calls: Calls::ALL,
            tables: Vec::new(),
        })
    }

    /// The bytes of a table. There are none if the code has no use for it.
    pub fn table(&self, name: &str) -> &[u8] {
        let table = self.0.tables.iter().find(|table| table.name == name);
        table.map_or(&[], |table| &table.bytes)
    }

    pub fn fold(&mut self, g: &Poly, order: BitOrder, data: usize) -> Option<Fold> {
        self.0.fold(g, order, data)
    }

    pub fn products(&mut self, code: &ReedSolomonCode) {
        self.0.products(code, false, [Calls::ALL; 2]);
    }

    pub fn correlations(&mut self, roots: &Roots, n: usize) {
        self.0.correlations(roots, n, [Calls::ALL; 2]);
    }

    pub fn lanes(&mut self, field: &Field, sizes: [usize; 2]) -> Option<Lanes> {
        self.0.lanes(field, sizes)
    }

    pub fn search(&mut self, roots: &Roots, len: usize, top: usize) {
        self.0.search(roots, len, top);
    }

    pub fn sieve(
        &mut self,
        roots: &Roots,
        sizes: [usize; 2],
        vectors: RangeInclusive<usize>,
        scalar: impl Fn(usize) -> usize,
    ) -> Option<Sieve> {
        self.0.sieve(roots, sizes, vectors, scalar)
    }
}
