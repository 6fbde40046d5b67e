//! Many blocks at once: the answers are those of one block at a time.

use std::fs;
use std::process::Command;

use crate::calls::keep_listed;
use crate::checks::{Effort, SAMPLED, batches, with_calls};
use crate::chosen::subjects;
use crate::harness::tools::{drivers, is_wide, run};
use crate::harness::{Call, Op, Subject, Suite};

/// Each kernel, and each way in which a block reaches one. The emulators run some of them too.
pub const LANES: &[&str] = &[
    "family=rs field=0x187 n=40 k=26 first_root=112 root_step=11 dual_basis xor=erased blocks=3 layout=interleaved(word) blank calls=protect,repair,repair_each,repair_with_erasures",
    "family=bch m=13 t=9 k=128 blocks=2 layout=data,parity,skip6bits blank calls=repair,repair_each",
    "family=rs m=5 n=28 k=20 t=3 symbol_bits=8 blocks=1 blank calls=repair,repair_each,repair_with_erasures",
    "family=bch m=8 t=4 k=100 first_root=0 extended xor=0x1 blocks=[96,40] layout=word,skip4bits calls=repair,repair_each",
    "family=rs m=10 n=24 k=14 bit_order=lsb blocks=4 calls=repair,repair_each,repair_with_erasures",
    "family=bch m=14 t=28 k=512 bit_order=lsb blocks=1 calls=repair,repair_each",
    "family=bch m=7 t=3 k=98 extended blocks=[96] layout=word,skip2bits calls=repair,repair_each",
];

/// Words of each width, with entries of each.
pub const PLANES: &[&str] = &[
    "preset=golay23 calls=decode_slice",
    "preset=pocsag xor=0x80000003 reflect self_test calls=decode_slice",
    "g=0x13 n=15 systematic=false t=0 calls=decode_slice",
    "g=0x1d1 n=12 calls=decode_slice",
    "g=0x13 k=8 xor=0x801 calls=decode_slice",
    "preset=opentitan-hsiao-39-32 calls=decode_slice",
    "preset=opentitan-hsiao-72-64 calls=decode_frame,decode_slice",
];

/// Those codes with `batch`, and for the ones with packets a call for each of the `counts` of blocks.
pub fn batched(codes: &[&str], counts: &[usize]) -> Vec<Subject> {
    let one = |subject: Subject| {
        let flags = subject.options.to_flags();
        assert!(subject.plan().stack.in_batches.is_some(), "{flags}");
        let has_packets = subject.codec().packet.is_some();
        let rounds = if has_packets { 2 } else { 64 };
        let mut subject = with_calls(&flags, [subject], Effort { rounds, ..SAMPLED }).remove(0);
        if has_packets {
            // A self-test must stay the last call.
            subject.calls.splice(..0, batches(subject.codec(), counts));
        } else {
            // The planes have three stages, of 32 words each.
            let is_long = |call: &Call| call.op == Op::DecodeSlice && call.first_len() > 4 * 32;
            assert!(subject.calls.iter().any(is_long), "{flags}");
        }
        keep_listed(&mut subject);
        subject
    };
    subjects(codes, "batch").into_iter().map(one).collect()
}

#[test]
fn any_count_of_blocks_is_repaired_as_one_by_one() {
    let every = |step| Vec::from_iter((0..=200).step_by(if is_wide() { 1 } else { step }));
    let subjects = [
        batched(&LANES[..2], &every(13)),
        batched(&LANES[2..3], &every(1)),
        batched(&PLANES[..3], &[]),
    ];
    Suite::new("batch", subjects.concat()).check();
}

#[test]
#[ignore = "serves .ci/coverage"]
fn the_rarer_branches() {
    let subjects = batched(&[&LANES[3..], &PLANES[3..]].concat(), &[12, 77]);
    Suite::new("batch-branches", subjects).check_at_the_top();
}

#[test]
#[ignore = "takes minutes"]
fn wide_long_blocks_are_repaired_as_one_by_one() {
    let codes = [
        "preset=ccsds-depth-4",
        "preset=g709-row",
        "preset=nand-omap-bch8",
        "preset=nand-qualcomm-rs",
        "preset=qr-5q",
        "family=rs m=8 n=255 k=1 blocks=1",
        "family=bch m=9 t=4 k=200 init=0x1234 blocks=8",
        "family=bch m=14 t=40 k=8192 blocks=1",
        "family=bch m=16 t=12 n=4000 root_step=7 blocks=1",
    ];
    let counts = &[11, 12, 13, 64, 65, 200];
    Suite::new("batch-long", batched(&codes, counts)).check();
}

/// A program paints its stack, repairs a call's worth of damaged blocks, and sees how much paint is gone.
#[test]
fn a_batch_keeps_to_its_stack() {
    for options in &LANES[..2] {
        let mut subject = Subject::parse(options).with("batch");
        subject.calls = batches(subject.codec(), &[200]);
        let call = subject
            .calls
            .iter()
            .find(|call| call.op == Op::Repair)
            .unwrap();
        let received = call.first_input().to_vec();
        let suite = Suite::new("batch-stack", vec![subject]);
        fs::write(suite.folder.join("received"), received).unwrap();
        suite.generate("c");
        let mut build = Command::new("cc");
        build
            .args(["-O2", "-I.", "code0.c", "-o", "paint"])
            .arg(drivers().join("paint.c"));
        run(build.current_dir(&suite.folder));
        run(Command::new(suite.folder.join("paint")).current_dir(&suite.folder));
    }
}
