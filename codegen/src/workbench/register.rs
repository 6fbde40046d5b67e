//! The shift register that encodes a polynomial code.

use super::field_poly::{FieldPoly, add_multiple};

/// One clock.
pub struct Clock {
    pub input: u16,
    /// What goes to the taps.
    pub tapped: u16,
    pub output: u16,
    /// The stages afterwards, from that of the constant term.
    pub stages: Vec<u16>,
}

/// Clocks `inputs`, the highest power first, into the register of a monic `g`.
///
/// One that `divides` feeds its last stage back, and passes each input on. Otherwise it multiplies.
pub fn run(g: &FieldPoly, divides: bool, mut stages: Vec<u16>, inputs: &[u16]) -> Vec<Clock> {
    let clock = |&input: &u16| {
        let sum = input ^ stages.pop().unwrap_or(0);
        let (tapped, output) = if divides { (sum, input) } else { (input, sum) };
        stages.insert(0, 0);
        add_multiple(&g.field, &mut stages, g.terms(), tapped);
        Clock {
            input,
            tapped,
            output,
            stages: stages.clone(),
        }
    };
    inputs.iter().map(clock).collect()
}
