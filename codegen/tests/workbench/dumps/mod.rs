//! From a raw dump to repaired data: `identify --page`, and `repair` with what it prints.

mod controller;
mod kinds;

use std::fs;

use fastrand::Rng;
use polycode_codegen::algebra::Poly;
use serde_json::Value;

use crate::{Ended, finish, is_wide, polycode};
use controller::{Controller, Dump, Mask, Place};

const PLACES: [Place; 3] = [Place::AfterEachSector, Place::Gathered, Place::Apart];

fn identify(bytes: &[u8], page: usize) -> (Ended, Value) {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, bytes).unwrap();
    let ended = finish(
        polycode(&format!("identify --json --page {page}")).arg(file.path()),
        b"",
    );
    let answer = serde_json::from_str(&ended.out).unwrap_or_else(|_| panic!("{}", ended.err));
    (ended, answer)
}

/// Asserts that the options found for a dump restore each of its pages.
fn restores(controller: &Controller, dump: &Dump) -> Value {
    let (ended, answer) = identify(&dump.worn, controller.page);
    assert_eq!((ended.status, &*ended.err), (0, ""), "{controller:?}");
    let flags = answer["flags"].as_array().unwrap().iter();
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, &dump.worn).unwrap();
    let mut repair = polycode("repair");
    repair.args(flags.map(|flag| flag.as_str().unwrap()));
    let ended = finish(repair.args([file.path(); 2]), b"");
    let context = format!("{controller:?}\n{}\n{}", answer["attribute"], ended.out);
    // Some of the pages are zeros.
    let is_quiet = ended.err.lines().count() <= 2 * usize::from(ended.err.contains("all zeros"));
    assert!(ended.status == 0 && is_quiet, "{context}{}", ended.err);
    assert!(fs::read(&file).unwrap() == dump.written, "{context}");
    assert_eq!(answer["options"]["t"], controller.t, "{context}");
    answer
}

/// Most sectors are clean, and some have as many errors as the code corrects.
fn lightly(t: usize) -> impl Fn(&mut Rng) -> usize {
    move |rng| [0, 0, 0, 1, 2, rng.usize(..=t)][rng.usize(..6)]
}

fn controller_of_the_manual() -> Controller {
    Controller {
        field: 0x4443,
        t: 16,
        sector: 1024,
        sectors: 2,
        page: 2112,
        order: "lsb",
        mask: Mask::Erased,
        place: Place::Gathered,
        metadata: (0, false),
        extra: 0,
        reserved: 4,
        gap: Some(2),
        tagged: false,
    }
}

/// The `dump.bin` of docs/dumps.md, in which one sector is past repair.
pub fn of_the_manual() -> Vec<u8> {
    let mut worn = controller_of_the_manual()
        .dump(200, &mut Rng::with_seed(1), lightly(16))
        .worn;
    worn[57 * 2112 + 1100..][..40].fill(0x5a);
    worn
}

#[test]
fn each_place_of_the_parity_is_found_in_a_usual_field() {
    let mut rng = Rng::with_seed(2);
    for place in PLACES {
        let small = |it: &Controller| it.page == 2112;
        let mut all =
            std::iter::repeat_with(|| Controller::random(&mut rng, place, &[0x201b, 0x4443]));
        let controller = all.find(small).unwrap();
        restores(
            &controller,
            &controller.dump(40, &mut rng, lightly(controller.t)),
        );
    }
}

#[test]
fn a_preset_is_named_from_a_few_pages() {
    let omap = Controller {
        field: 0x201b,
        t: 8,
        sector: 512,
        sectors: 4,
        order: "msb",
        mask: Mask::None,
        reserved: 2,
        gap: Some(1),
        ..controller_of_the_manual()
    };
    let answer = restores(&omap, &omap.dump(3, &mut Rng::with_seed(3), lightly(8)));
    assert_eq!(answer["preset"], "nand-omap-bch8");
}

#[test]
fn a_file_that_cannot_be_a_dump_gets_its_reason() {
    let dump = controller_of_the_manual().dump(8, &mut Rng::with_seed(4), |_| 0);
    for (bytes, page, reason, words) in [
        (
            &dump.worn[..8 * 2112 - 100],
            2112,
            "truncated",
            "keep its first 14784 bytes",
        ),
        (
            &dump.worn[..2112 * 3],
            2048,
            "truncated",
            "pages of 528 or 2112 would fit",
        ),
        (&[], 2112, "truncated", "empty"),
        (&dump.worn[..8 * 2048], 2048, "no fit", "no spare area"),
        (&[0xff; 21120], 2112, "too few", "0 different, 10 blank"),
        (
            &[0; 21120],
            2112,
            "too few",
            "1 different, 0 blank, 9 repeated",
        ),
    ] {
        let (ended, answer) = identify(bytes, page);
        assert_eq!((ended.status, &answer["options"]), (1, &Value::Null));
        assert_eq!(answer["reason"], reason);
        assert!(ended.err.contains(words), "{}", ended.err);
    }
}

fn seeds(wide: u64) -> std::ops::Range<u64> {
    let usual = if is_wide() { wide } else { wide / 5 };
    0..std::env::var("POLYCODE_CONTROLLERS").map_or(usual, |count| count.parse().unwrap())
}

fn any_fields(rng: &mut Rng) -> Vec<u64> {
    let mut primitive = |m: usize| loop {
        let polynomial = 1 << m | rng.u64(..1 << m);
        if Poly::from_u64(polynomial).is_primitive() == Some(true) {
            break polynomial;
        }
    };
    [13, 13, 13, 14, 14, 14, 15].map(&mut primitive).into()
}

#[test]
#[ignore = "needs an optimised build"]
fn random_controllers_are_found_in_any_field() {
    for seed in seeds(15) {
        let mut rng = Rng::with_seed(seed);
        let fields = any_fields(&mut rng);
        let controller = Controller::random(&mut rng, PLACES[seed as usize % 5 / 2], &fields);
        let dump = controller.dump(100, &mut rng, lightly(controller.t));
        restores(&controller, &dump);
    }
}

#[test]
#[ignore = "needs an optimised build"]
fn a_dump_with_no_clean_sector_is_found() {
    for seed in seeds(8) {
        let mut rng = Rng::with_seed(seed);
        let fields = if seed / 4 != 1 {
            any_fields(&mut rng)
        } else {
            vec![0x201b, 0x4443]
        };
        let mut all = std::iter::repeat_with(|| {
            Controller::random(&mut rng, PLACES[seed as usize % 2], &fields)
        });
        let plain = |it: &Controller| {
            it.t >= 8 && (it.place == Place::AfterEachSector || it.metadata.0 == 0)
        };
        let controller = all.find(plain).unwrap();
        restores(
            &controller,
            &controller.dump(100, &mut rng, |rng| rng.usize(1..=controller.t / 2)),
        );
    }
}

#[test]
#[ignore = "needs an optimised build"]
fn wide_random_bytes_get_no_answer_but_what_was_tried() {
    let mut bytes = vec![0; 100 * 2112];
    Rng::with_seed(5).fill(&mut bytes);
    let (ended, answer) = identify(&bytes, 2112);
    assert_eq!((ended.status, &answer["options"]), (1, &Value::Null));
    for words in [
        "fit no code",
        "nand-gpmi",
        "256, 512, 1024, 2048 bytes",
        "GF(2^16)",
    ] {
        assert!(ended.err.contains(words), "{}", ended.err);
    }
}
