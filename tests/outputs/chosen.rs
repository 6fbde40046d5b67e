//! Codes chosen so that each option, each algorithm and each boundary between types has one.

use std::collections::HashSet;

use polycode_codegen::options::Preset;
use polycode_codegen::plan::Plan;

use crate::checks::{SAMPLED, THOROUGH, add_trait_calls, suite, thorough_if_wide};
use crate::harness::Subject;

/// Binary codes whose words are integers.
const SHORT: &[&str] = &[
    "g=0xb n=7",
    "g=0xb n=8 extended xor=0x5a",
    "g=1101 n=7 systematic=false order=ascending",
    "g=0x7",
    "g=0x3 n=9",
    "matrix=110100,011010,001101",
    "preset=qr-format",
    "preset=golay24",
    "g=0xc75 n=23 t=2 bit_order=lsb",
    "preset=pocsag xor=0x3",
    "preset=rds-a",
    "preset=p25-nid",
    "preset=mpt1327",
    "preset=opentitan-hsiao-72-64",
    "family=bch m=7 t=10 n=128 extended",
    // Quadratic-residue codes beat their BCH bound.
    "g=0x8c76ef n=47",
];

/// Binary codes that have only frames and blocks.
const LONG: &[&str] = &[
    "preset=nand-bch8",
    "preset=nand-bch4 xor=erased bit_order=lsb",
    "preset=gsm-fire",
    "preset=h261 extended n=512",
    // Remainders of 3, 9 and 64 limbs.
    "preset=dvb-s2-normal-t12",
    "family=bch m=14 t=40 k=8192",
    "family=bch m=16 t=256 k=6001 bit_order=lsb",
    "family=bch m=8 t=6 n=250 systematic=false xor=0x1234567890abcdef0123",
    "family=bch m=10 t=5 first_root=0 root_step=3 n=300",
    // Product forms of one limb and of several, and syndromes that are not squares from rows.
    "family=bch m=8 t=3 n=203 systematic=false bit_order=low-nibble",
    "family=bch m=12 t=20 k=901 first_root=2 systematic=false bit_order=lsb",
    "g=(x^61+1)(x^31+x^3+1) n=1500 burst=31",
    "g=0x104c11db7 k=2000 t=2",
    "family=hamming m=12 extended",
    "g=0x104c11db7 n=3000 t=0",
];

const REED_SOLOMON: &[&str] = &[
    "preset=ccsds-255-223",
    "preset=dvb xor=erased",
    "preset=dmr-voice-header",
    "preset=galileo-has",
    "preset=ethernet-kp4",
    "family=reed-solomon m=2 n=3 k=1",
    "family=reed-solomon m=5 n=31 k=30",
    "family=reed-solomon field=0x11b n=100 k=33 t=7 first_root=-3",
    "family=reed-solomon m=16 n=3000 k=2979 root_step=7",
];

/// Each option that follows a document, with each way in which a code takes it.
pub const AS_DOCUMENTED: &[&str] = &[
    "g=0x104c11db7 init=0xffffffff xor=0xffffffff bit_order=lsb k=2048 t=1",
    "g=0x11021 init=0x1d0f k=101 xor=erased optimize=size",
    "g=0x107 init=0xc3 k=19 xor=0x55 reflect",
    "g=0xb n=8 extended xor=0x3 reflect bit_order=low-nibble",
    "preset=flex reflect optimize=size",
    "family=bch m=7 t=3 n=100 reflect bit_order=low-nibble",
    "family=bch m=10 t=4 k=603 extended bit_order=low-nibble optimize=size",
    "family=rs field=0x187 first_root=120 n=14 k=8 bit_order=lsb xor=0x010203040506",
    "family=rs field=0x11d n=34 generator=1,63,1,218,32,227,38 bit_order=low-nibble optimize=size",
    "family=rs m=5 n=20 k=14 bit_order=lsb",
    "family=rs m=10 n=40 k=34 bit_order=lsb optimize=size",
    "parity_masks=0x5b,0x6d,0x8e,0xf0 k=8 xor=erased",
    "parity_masks=0x5b5b5b5b5b5b5b5b5,0x6d6d6d6d6d6d6d6d6,0x8e8e8e8e8e8e8e8e8 k=69 xor=0x5",
    "preset=nand-hamming-256",
    "preset=mipi-header",
    "family=hamming k=8 positional",
    "family=hamming k=26 positional extended order=ascending optimize=size",
    "family=hamming k=131 positional",
    "family=bch n=21 k=12",
];

/// A packet for each way in which blocks are reached.
pub const PACKETS: &[&str] = &[
    "preset=rs41-frame portable",
    "preset=ccsds-depth-4",
    "family=rs m=8 n=60 k=40 blocks=5 layout=interleaved(data+reversed,parity)",
    "family=bch m=9 t=2 k=296 blocks=[296,288,296] layout=interleaved(word)by1byte,skip2bits payload=blocks",
    "preset=qr-5q optimize=size",
    "preset=pocsag-batch optimize=size",
    "preset=nand-bch4 blocks=2 layout=data,skip3bytes,parity blank optimize=size",
    "family=rs m=10 n=44 k=40 bit_order=lsb symbol_bits=8,10 blocks=2 layout=each(data17bytes,skip1byte,word) optimize=size",
    "family=rs m=8 n=20 k=16 blocks=3 layout=interleaved(parity+reversed,data+reversed)by3bytes optimize=size",
];

const FIELDS: &[&str] = &[
    "m=2",
    "field=0x1f",
    "field=0x11b",
    "m=8 optimize=size",
    "m=13 alpha=3",
    "m=16",
    "m=16 optimize=size",
];

/// One code of each kind, for builds that cost too much to make of them all.
pub const VARIED: &[&str] = &[
    "g=0xb n=7",
    "g=0xb n=7 systematic=false",
    "preset=golay24 soft",
    "preset=p25-nid",
    "preset=opentitan-hsiao-72-64",
    "g=0x8c76ef n=47",
    "preset=gsm-fire",
    "preset=nand-bch8",
    "family=bch m=13 t=24 k=3001 first_root=2 extended bit_order=lsb",
    "family=bch m=8 t=6 n=250",
    "preset=ccsds-255-223",
    "family=reed-solomon m=6 n=60 k=51 xor=erased",
    "preset=ethernet-kp4",
    "m=13",
];

/// Every way to divide and to decode, in each plan that has it, by codes that compile quickly.
pub const EVERY_METHOD: &[&str] = &[
    "g=0xb n=7",
    "preset=pocsag",
    "preset=p25-nid soft",
    "g=0x8c76ef n=47",
    "preset=opentitan-hsiao-72-64",
    "preset=gsm-fire",
    "g=0x104c11db7 n=200 t=3",
    "g=0x11021 n=80 t=0",
    "preset=nand-bch8",
    "family=bch m=8 t=6 n=250 first_root=0 systematic=false",
    "preset=ccsds-255-239",
    "family=reed-solomon m=10 n=60 k=50",
    "preset=golay24 optimize=size soft",
    "g=0x8c76ef n=47 optimize=size",
    "preset=opentitan-hsiao-39-32 optimize=size",
    "preset=nand-hamming-256 optimize=size",
    "preset=gsm-fire optimize=size",
    "family=bch m=8 t=3 optimize=size",
    "preset=nand-bch8 optimize=size",
    "family=bch m=10 t=5 first_root=0 root_step=3 n=300 optimize=size soft",
    "preset=ccsds-255-223 optimize=size",
    "family=reed-solomon m=10 n=60 k=50 optimize=size",
    "preset=nand-bch8 table_budget=5120",
    "preset=nand-bch4 table_budget=60000",
    "preset=dvb table_budget=10240",
    "g=0x11021 k=77 init=0x1d0f reflect blocks=2 layout=interleaved(word),skip6bits optimize=size",
    "family=rs m=8 n=20 k=16 blocks=3 layout=parity+reversed,interleaved(data) blank optimize=size",
    "m=13",
    "preset=qr optimize=size",
    "preset=pdf417 n=60 max_parity=8",
    "m=10 n=40 max_parity=6 first_root=1000",
    "m=12 n=20 k=14 parity_at=5 optimize=size",
    "preset=ccsds-convolutional optimize=size",
    "taps=0o23,0o35 puncture=101,111 tail=biting",
    "taps=0o345,0o237 tail=none table_budget=2000",
];

pub fn subjects(list: &[&str], more_options: &str) -> Vec<Subject> {
    list.iter()
        .map(|options| Subject::parse(&format!("{options} {more_options}")))
        .collect()
}

/// Each preset, taking turns at `goals`.
pub fn presets(goals: &[&str]) -> Vec<Subject> {
    let subject =
        |(preset, goal): (&Preset, _)| Subject::parse(&format!("preset={} {goal}", preset.name));
    Preset::fixed()
        .zip(goals.iter().cycle())
        .map(subject)
        .collect()
}

/// The first of the subjects whose plans have the same calls, methods and tables.
pub fn one_of_each_method(mut subjects: Vec<Subject>) -> Vec<Subject> {
    let mut seen = HashSet::new();
    subjects.retain(|subject| {
        let plan = subject.plan();
        let tables: Vec<_> = plan.tables.iter().map(|table| table.name.clone()).collect();
        seen.insert(format!("{:?} {:?} {tables:?}", plan.calls, plan.summary()))
    });
    subjects
}

#[test]
fn short_codes() {
    let mut suite = suite("short", subjects(SHORT, "self_test"), THOROUGH);
    add_trait_calls(&mut suite.subjects[7]);
    suite.check();
}

#[test]
#[ignore = "takes a minute"]
fn long_codes() {
    suite("long", subjects(LONG, "self_test"), thorough_if_wide()).check();
}

#[test]
fn reed_solomon_codes_and_fields() {
    let mut suite = suite(
        "reed-solomon",
        subjects(&[REED_SOLOMON, FIELDS].concat(), "self_test"),
        THOROUGH,
    );
    add_trait_calls(&mut suite.subjects[2]);
    suite.check();
}

#[test]
fn codes_as_documents_give_them() {
    suite("documented", subjects(AS_DOCUMENTED, "self_test"), SAMPLED).check();
}

#[test]
fn optimised_for_size() {
    suite("size", subjects(VARIED, "optimize=size self_test"), SAMPLED).check();
}

/// Each way to divide and to multiply that only a budget leads to.
#[test]
fn within_a_budget() {
    let codes = [
        "preset=golay24 table_budget=20000",
        "preset=opentitan-hsiao-72-64 table_budget=3000",
        "g=0x11021 n=400 t=0 table_budget=512",
        "preset=nand-bch8 table_budget=5120",
        "preset=nand-bch8 table_budget=51200 bit_order=lsb",
        "family=bch m=9 t=5 n=400 table_budget=2048",
        "preset=ccsds-255-223 table_budget=10240 xor=erased",
        "family=reed-solomon m=8 n=40 k=30 table_budget=300",
        "family=reed-solomon m=10 n=60 k=55 table_budget=30000",
    ];
    suite("budget", subjects(&codes, "self_test"), SAMPLED).check();
}

#[test]
fn portable_output_has_no_vector_code() {
    let suite = suite(
        "portable",
        subjects(&[VARIED[0], VARIED[7], VARIED[10]], "portable"),
        SAMPLED,
    );
    suite.check();
    for index in 0..suite.subjects.len() {
        let read = |extension| {
            std::fs::read_to_string(suite.folder.join(format!("code{index}.{extension}"))).unwrap()
        };
        assert!(!read("rs").contains("unsafe") && !read("rs").contains("core::arch"));
        assert!(!read("c").contains("intrin.h") && !read("c").contains("arm_neon.h"));
    }
}

const PORTABLE_ALGORITHMS: &[&str] = &[
    "decoded by a syndrome table",
    "sums of table rows",
    "detection only",
    "error trapping",
    "Meggitt",
    "a Chien search by shifts",
    "a table of syndromes",
    "a hashed table of syndromes",
    "a sorted table of syndromes",
    "a search to depth",
    "parities of rows and columns",
    "the row that each column would need",
    "information sets",
    "checked by division",
    "closed forms",
    "trace algorithm",
    "or else a Chien search",
    "shifts and adds",
    "ordered statistics of order 2",
    "ordered statistics of order 3",
    "a Chase search",
];
const VECTOR_ALGORITHMS: &[&str] = &[
    "slices in vectors",
    "carry-less folding",
    "a vector matrix product",
    "a vector Chien search",
    "a vector sieve",
    "tables in vectors",
];

/// A change to the plan must not leave an algorithm without a code that uses it.
#[test]
fn the_lists_reach_every_algorithm() {
    let subjects = [
        subjects(&[SHORT, LONG, REED_SOLOMON].concat(), ""),
        subjects(VARIED, "optimize=size"),
        subjects(crate::soft::CODES, "soft"),
        crate::lines::codes(),
    ]
    .concat();
    let codes = subjects.iter().filter(|subject| !subject.is_field());
    let plans: Vec<Plan> = codes.map(Subject::plan).collect();
    let chosen = format!("{:?}", plans.iter().map(Plan::summary).collect::<Vec<_>>());
    for algorithm in PORTABLE_ALGORITHMS.iter().chain(VECTOR_ALGORITHMS) {
        assert!(chosen.contains(algorithm), "no code uses {algorithm}");
    }
    let on_chips = crate::chosen::subjects(EVERY_METHOD, "");
    let on_chips: Vec<_> = on_chips.iter().map(|one| one.plan().summary()).collect();
    for algorithm in PORTABLE_ALGORITHMS {
        let runs = format!("{on_chips:?}").contains(algorithm);
        assert!(runs, "no code on the chips uses {algorithm}");
    }
    for limbs in [1, 2, 3, 9, 64] {
        assert!(
            plans.iter().any(|plan| plan.parts.binary.is_some()
                && plan.parts.code.as_ref().unwrap().limbs == limbs)
        );
    }
}
