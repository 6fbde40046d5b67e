//! Consecutive roots of a generator polynomial.

use crate::algebra::Field;

/// The roots β^(`first` + i) for i below `count`, where β = α^`step`.
///
/// The order of β is at least the length of the code without its extension bit, so each position p
/// has a locator β^p of its own.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Roots {
    /// The field that holds the roots.
    pub field: Field,
    /// The power of β at which the run starts, below β's order.
    pub first: usize,
    /// The logarithm of β, from 1 to the order of α, less 1.
    pub step: usize,
    /// How many roots there are.
    pub count: usize,
}

impl Roots {
    /// The order of β: the length of the code before shortening.
    pub fn order(&self) -> usize {
        self.field.order_of_power(self.step)
    }

    /// The logarithm of root number `i`.
    pub fn exponent(&self, i: usize) -> usize {
        let order = self.field.order();
        self.step * ((self.first + i) % order) % order
    }

    /// The logarithms of all the roots.
    pub fn exponents(&self) -> impl Iterator<Item = usize> + '_ {
        (0..self.count).map(|i| self.exponent(i))
    }
}
