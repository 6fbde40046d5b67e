//! Other compilers and other processors. `.ci/install` lists the tools that these tests need.

mod avr;
mod boards;
mod bochs;
mod chips;
mod cross;
mod damage;
mod in_c;
mod in_rust;
mod linters;
mod narrow;
mod stack;

use std::sync::LazyLock;

use crate::batch::{LANES, PLANES, batched};
use crate::checks::{Effort, suite, thorough_if_wide};
use crate::chosen::{VARIED, subjects};
use crate::harness::Suite;
use crate::harness::tools::{drivers, run, shell_words};

/// Each kind of code, for speed and for size.
static SUITE: LazyLock<Suite> = LazyLock::new(|| {
    let small = [VARIED[2], VARIED[7], VARIED[11]];
    let more = [
        "family=rs m=10 n=14 k=10 symbol_bits=8,10 blocks=2 bit_order=lsb portable",
        "family=rs m=8 n=60 k=40 blocks=5 layout=interleaved(data+reversed,parity)",
        "family=bch m=8 t=2 n=203 systematic=false",
        "preset=qr n=100 max_parity=36",
        "m=10 n=50 max_parity=18",
        "preset=dvb-s-3-4 k=700",
        "taps=0o7,0o5,0o7 k=100",
    ];
    let mut suite = suite(
        "portability",
        [
            subjects(VARIED, ""),
            subjects(&small, "optimize=size"),
            subjects(&more, ""),
        ]
        .concat(),
        Effort {
            exhaustive: false,
            ..thorough_if_wide()
        },
    );
    suite
        .subjects
        .extend(batched(&[LANES[2], LANES[4], PLANES[1]], &[40]));
    suite
});

const S390X: &str = "qemu-s390x -L /usr/s390x-linux-gnu";
const AARCH64: &str = "qemu-aarch64 -L /usr/aarch64-linux-gnu";

/// x86-64 processors, and the level that each allows. Westmere has PCLMULQDQ but no AVX, and the
/// last has the instructions of level 1 with their registers disabled.
const OLDER_X86: [(&str, u8); 4] = [
    ("qemu-x86_64 -cpu Haswell", 1),
    ("qemu-x86_64 -cpu qemu64", 0),
    ("qemu-x86_64 -cpu Westmere", 0),
    ("qemu-x86_64 -cpu Haswell,-xsave", 0),
];

/// The AArch64 emulator, with a C library that reports no PMULL. qemu has no such processor.
fn aarch64_without_pmull(suite: &Suite, name: &str) -> String {
    let library = suite.folder.join(format!("no-pmull-{name}.so"));
    run(shell_words("aarch64-linux-gnu-gcc -shared -fPIC -o")
        .arg(&library)
        .arg(drivers().join("no_pmull.c")));
    format!("{AARCH64} -E LD_PRELOAD={}", library.display())
}

fn assert_sound(faults: impl IntoIterator<Item = String>) {
    let faults: String = faults.into_iter().collect();
    assert!(faults.is_empty(), "{faults}");
}
