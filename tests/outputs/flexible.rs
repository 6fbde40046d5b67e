//! Counts of parity at run time, prime fields, and parity amid the data.

use crate::calls::keep_listed;
use crate::checks::{Effort, SAMPLED, THOROUGH, add_trait_calls, with_calls};
use crate::chosen::subjects;
use crate::harness::{Subject, Suite};

/// Each arithmetic and each layout.
const METHODS: &[&str] = &[
    "preset=qr",
    "field=0x409 n=70 max_parity=12 first_root=1000 root_step=5 layout=data,parity longer_blocks=last",
    "preset=pdf417 n=90 max_parity=16",
    "preset=qr optimize=size",
    "preset=cd-c2 xor=0xffffff01 t=1",
    "m=12 n=40 max_parity=6 optimize=size",
    "prime=13 max_parity=11 first_root=0 optimize=size layout=interleaved(word)",
];

/// More lengths and fields: the largest of each kind, and those that cross a pass of the kernels.
const SIZES: &[&str] = &[
    "preset=data-matrix",
    "m=5 max_parity=30 first_root=7 root_step=3 layout=interleaved(data),interleaved(parity)",
    "m=16 n=330 max_parity=260 first_root=65530 root_step=7",
    "prime=65521 n=20 k=12 parity_at=5 first_root=-1 root_step=2",
];

const RARER: &[&str] = &[
    "preset=micro-qr table_budget=1024",
    "m=8 max_parity=30 optimize=size calls=parity",
    "m=4 max_parity=4 calls=correct",
    "preset=qr n=20 max_parity=8 longer_blocks=first calls=protect_as",
    "m=8 n=20 max_parity=5 first_root=0 payload=blocks layout=interleaved(data),interleaved(parity) table_budget=100",
    "prime=251 n=9 k=3",
    "m=6 n=12 k=7 parity_at=0 optimize=size",
    "m=9 n=12 k=8 parity_at=8 first_root=0 calls=parity,correct",
];

/// These codes, each with its self-test and the calls that it has.
fn flexible(codes: &[&str], effort: Effort) -> Vec<Subject> {
    let mut subjects = with_calls("flexible", subjects(codes, "self_test"), effort);
    subjects.iter_mut().for_each(keep_listed);
    subjects
}

#[test]
fn each_count_is_the_fixed_code_of_that_count() {
    let mut subjects = flexible(
        &[METHODS, SIZES].concat(),
        Effort {
            rounds: 12,
            ..THOROUGH
        },
    );
    add_trait_calls(&mut subjects[4]);
    Suite::new("flexible", subjects).check();
}

#[test]
#[ignore = "serves .ci/coverage"]
fn the_rarer_branches() {
    Suite::new("flexible-branches", flexible(RARER, SAMPLED)).check_at_the_top();
}
