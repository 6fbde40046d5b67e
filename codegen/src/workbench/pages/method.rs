//! What the ways to look for a clue share.

use super::Clue;
use crate::algebra::{Field, cosets, gcd};

/// The steps after which the search gives up, at about a nanosecond of one core each.
pub const BUDGET: u64 = 28_000_000_000;

/// A primitive polynomial, and the minimal polynomial of the cube of its root.
#[derive(Clone, Copy)]
pub struct Minimal(pub [u32; 2]);

impl Minimal {
    pub fn all(m: usize) -> Vec<Self> {
        let field = Field::standard(m).expect("the degree is within the limits");
        let minimal = |exponent| field.minimal_polynomial(exponent).limbs()[0] as u32;
        let leaders = cosets(field.order()).into_iter().map(|coset| coset[0]);
        let primitive = leaders.filter(|&leader| gcd(leader, field.order()) == 1);
        primitive
            .map(|e| Self([minimal(e), minimal(3 * e % field.order())]))
            .collect()
    }
}

/// One way to look for a clue.
pub trait Method {
    /// Adds the clues that one round of sums gives in one field, each with the number of its view.
    /// Returns about the steps that it took.
    fn seek(&mut self, field: Minimal, round: usize, clues: &mut Vec<(usize, Clue)>) -> u64;
}
