//! Random codes, patterns and tails.

use fastrand::Rng;

use crate::harness::Subject;

/// Any code that polycode takes, with this many bits in a state.
pub fn random_code(rng: &mut Rng, memory: usize) -> Subject {
    loop {
        let outputs = [2, 2, 3, rng.usize(2..=6)][rng.usize(..4)];
        let taps =
            Vec::from_iter((0..outputs).map(|_| format!("{:#o}", rng.usize(1..2 << memory))));
        let period = [1, 1, rng.usize(2..=5), rng.usize(2..=12)][rng.usize(..4)];
        let row = |_| {
            String::from_iter((0..period).map(|_| {
                if period > 1 && rng.u8(..4) == 0 {
                    '0'
                } else {
                    '1'
                }
            }))
        };
        let rows = Vec::from_iter((0..outputs).map(row));
        let tail = ["zeros", "biting", "none"][rng.usize(..3)];
        let order = ["msb", "lsb", "low-nibble"][rng.usize(..3)];
        let (taps, rows, inverted) = (taps.join(","), rows.join(","), rng.usize(..outputs));
        let text =
            format!("taps={taps} puncture={rows} invert={inverted} tail={tail} bit_order={order}");
        match Subject::try_parse(&text) {
            // The model takes long on a deep traceback.
            Ok(subject)
                if subject.trellis().code.memory == memory && subject.trellis().settling < 100 =>
            {
                return subject;
            }
            _ => {}
        }
    }
}
