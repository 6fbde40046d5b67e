//! The dual basis in which CCSDS sends its symbols.

use crate::algebra::Field;

/// x^8 + x^7 + x^2 + x + 1, the only field for which the basis is defined.
pub(super) const POLYNOMIAL: u32 = 0x187;

/// The basis is dual to 1, γ, …, γ^7, where γ is x to this power.
const GAMMA: usize = 117;

/// The coordinates of `element`: Tr(element · γ^i), with i = 0 as the top bit.
pub(super) fn coordinates(field: &Field, element: u16) -> u16 {
    let coordinate = |i| field.trace(field.mul(element, field.pow(2, GAMMA * i)));
    (0..8).fold(0, |bits, i| bits << 1 | u16::from(coordinate(i)))
}
