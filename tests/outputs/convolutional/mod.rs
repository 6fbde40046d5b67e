//! Convolutional codes: every output against the plain model.

mod links;
mod model;
mod random;

use random::random_code;

use crate::calls::keep_listed;
use crate::checks::{Effort, SAMPLED, THOROUGH, seeded, signed, with_calls};
use crate::chosen::subjects;
use crate::harness::tools::is_wide;
use crate::harness::{Buffer, Call, Op, Status, Subject, Suite};

/// Each tail, for speed and for a chip.
const METHODS: &[&str] = &[
    "preset=ccsds-convolutional",
    "taps=0o15,0o17,0o6 tail=biting bit_order=lsb k=700",
    "preset=dvb-s-3-4 optimize=size",
    "taps=0o23,0o35 puncture=101,111 tail=none bit_order=low-nibble table_budget=5000",
];

const RARER: &[&str] = &[
    "preset=m17-lsf",
    "preset=ieee80211-3-4 calls=decode_soft_bits",
    "preset=lte-convolutional optimize=size",
    "taps=0o7,0o5 invert=0 bit_order=lsb portable",
    "taps=0o345,0o237 tail=none table_budget=2 calls=encode_bits,decoder",
    "preset=libfec-k9-1-3 calls=decode_bits",
    "taps=0o65,0o57,0o73,0o47,0o75,0o53 tail=biting puncture=11,10,01,11,10,01 optimize=size",
];

fn suite(name: &str, subjects: Vec<Subject>, effort: Effort) -> Suite {
    let mut subjects = with_calls(name, subjects, effort);
    subjects.iter_mut().for_each(keep_listed);
    Suite::new(name, subjects)
}

#[test]
fn the_outputs_give_the_models_answers() {
    suite(
        "convolutional",
        subjects(METHODS, "self_test"),
        Effort {
            rounds: 14,
            ..THOROUGH
        },
    )
    .check();
}

#[test]
#[ignore = "takes long unoptimised"]
fn so_they_do_for_random_codes() {
    let mut rng = seeded("random convolutional");
    let goals = ["", "", "optimize=size", "", "table_budget=20000"]
        .into_iter()
        .cycle();
    let memories = [2, 3, 4, 4, 5, 5, 6, 7, 7, 8, 8].repeat(if is_wide() { 6 } else { 1 });
    let codes = memories
        .into_iter()
        .zip(goals)
        .map(|(memory, goal)| random_code(&mut rng, memory).with(goal));
    suite(
        "convolutional-random",
        codes.collect(),
        Effort {
            rounds: 8,
            ..SAMPLED
        },
    )
    .check();
}

#[test]
#[ignore = "serves .ci/coverage"]
fn the_rarer_branches() {
    suite(
        "convolutional-branches",
        subjects(RARER, "self_test"),
        Effort {
            rounds: 4,
            ..SAMPLED
        },
    )
    .check_at_the_top();
}

/// After each, the decoder must have counted every bit, and still read a message. Rust checks its arithmetic meanwhile.
#[test]
#[ignore = "takes long unoptimised"]
fn ten_million_bits_alike_overflow_nothing() {
    const STEPS: usize = 2000;
    const LAPS: usize = 5000;
    let mut rng = seeded("endurance");
    for (name, goal) in [("endurance", ""), ("endurance-small", "optimize=size")] {
        let mut subject = Subject::parse("preset=ccsds-convolutional calls=decoder").with(goal);
        let message = Vec::from_iter((0..300).map(|_| rng.bool()));
        let last = subject.trellis().code.encode_from(0, &message);
        let last = Vec::from_iter(last.iter().map(|&bit| if bit { -100 } else { 100 }));
        let call = |pattern: [i8; 2]| {
            let call = Call::new(Op::Endure)
                .input(signed(&pattern.repeat(STEPS)))
                .input(Buffer::sizes(&[LAPS]));
            let call = call
                .input(signed(&last))
                .output(Buffer::new(8, message[40..].iter().copied()));
            call.gives(Status::Count(STEPS * LAPS + message.len()))
        };
        subject.calls = [[0, 0], [-128, -128], [127, -128]].map(call).into();
        Suite::new(name, vec![subject]).check_optimised();
    }
}
