//! Matrices whose checks are parities of rows and columns.

use fastrand::Rng;
use polycode_codegen::algebra::Poly;

use crate::checks::{SAMPLED, seeded, suite};
use crate::chosen::subjects;
use crate::harness::Subject;

/// The masks of a matrix in which each column, and each bit of a row's number, adds random check bits.
fn random_masks(rng: &mut Rng, rows: usize, r: usize, from_end: bool) -> String {
    let terms: Vec<u64> = (0..24).map(|_| rng.u64(..)).collect();
    let checks = |power: usize| {
        let row = if from_end {
            power / 8
        } else {
            rows - 1 - power / 8
        };
        let of_row = (0..16).filter(|bit| row >> bit & 1 == 1);
        of_row.fold(terms[power % 8], |sum, bit| sum ^ terms[8 + bit])
    };
    let mask = |bit: usize| {
        let powers = (0..8 * rows).filter(|&power| checks(power) >> bit & 1 == 1);
        format!("{:#x}", Poly::from_exponents(powers))
    };
    let masks: Vec<_> = (0..r).map(mask).collect();
    format!("parity_masks={} k={}", masks.join(","), 8 * rows)
}

pub fn codes() -> Vec<Subject> {
    let mut rng = seeded("lines");
    let mut masks = |rows, r, from_end| random_masks(&mut rng, rows, r, from_end);
    let random = [
        masks(37, 28, true) + " bit_order=lsb xor=erased",
        masks(21, 47, false) + " bit_order=low-nibble",
        masks(11, 30, false) + " calls=encode_frame,decode_frame",
        masks(16, 64, true) + " t=0",
    ];
    let presets = [
        "preset=nand-hamming-512-smartmedia",
        "preset=nand-page-2048-hamming",
    ];
    let all: Vec<_> = random.iter().map(String::as_str).chain(presets).collect();
    subjects(&all, "optimize=size self_test")
}

#[test]
fn any_matrix_of_the_kind_needs_no_large_table() {
    let mut suite = suite("lines", codes(), SAMPLED);
    for subject in &mut suite.subjects {
        let summary = format!("{:?}", subject.plan().summary());
        assert!(
            summary.contains("parities of rows and columns"),
            "{summary}"
        );
        crate::calls::keep_listed(subject);
    }
    suite.check();
    for bytes in [256, 512] {
        let subject = Subject::parse(&format!("preset=nand-hamming-{bytes} optimize=size"));
        assert!(subject.plan().table_bytes() <= 128);
    }
}

#[test]
fn a_matrix_with_one_bit_out_of_line_keeps_its_tables() {
    let masks = random_masks(&mut seeded("out of line"), 16, 30, true);
    let (start, last) = masks.split_once(',').unwrap();
    let digit = if start.ends_with('0') { '1' } else { '0' };
    let subject = Subject::parse(&format!(
        "{}{digit},{last} optimize=size",
        &start[..start.len() - 1]
    ));
    assert!(format!("{:?}", subject.plan().summary()).contains("sums of table rows"));
}
