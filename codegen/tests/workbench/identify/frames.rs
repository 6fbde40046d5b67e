//! Short frames with a CRC, as sensors and remotes send them.

use fastrand::Rng;
use serde_json::{Value, json};

use super::{decoded, identify, samples};
use crate::run;

/// A CRC, a bit at a time.
#[derive(Clone, Copy, Debug)]
struct Crc {
    width: usize,
    poly: u64,
    init: u64,
    reflected: bool,
    xorout: u64,
}

const SENSOR: Crc = plain(8, 0x31, 0);

const fn plain(width: usize, poly: u64, init: u64) -> Crc {
    Crc {
        width,
        poly,
        init,
        reflected: false,
        xorout: 0,
    }
}

impl Crc {
    /// The data and its CRC, which lies in the low bits of its bytes.
    fn frame(self, data: &[u8]) -> Vec<u8> {
        let mut register = self.init;
        for &byte in data {
            for i in 0..8 {
                let bit = u64::from(byte) >> if self.reflected { i } else { 7 - i } & 1;
                register = (register << 1 & ((1 << self.width) - 1))
                    ^ (self.poly * (register >> (self.width - 1) ^ bit));
            }
        }
        let len = self.width.div_ceil(8);
        match self.reflected {
            true => [
                data,
                &(register.reverse_bits() >> (64 - self.width) ^ self.xorout).to_le_bytes()[..len],
            ]
            .concat(),
            false => [data, &(register ^ self.xorout).to_be_bytes()[8 - len..]].concat(),
        }
    }
}

fn hex(bytes: Vec<u8>) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}

fn frames(frame: impl Fn(u8, &mut Rng) -> Vec<u8>) -> Vec<String> {
    let mut rng = Rng::with_seed(7);
    (0..40).map(|index| hex(frame(index, &mut rng))).collect()
}

fn flags(found: &Value) -> String {
    let flags = found["flags"].as_array().unwrap().iter();
    flags
        .map(|flag| flag.as_str().unwrap())
        .collect::<Vec<_>>()
        .join(" ")
}

fn words(text: &str) -> Vec<String> {
    text.split(' ').map(String::from).collect()
}

#[test]
fn a_few_frames_name_a_catalogued_crc() {
    let found = identify(&words(
        "f5b1652258b79188 df6af1d83e61cd86 c4bb86c3c427108d 3c344c41eb2f1e7f 7bd5d47e6fcec21a a3d8117310e57843",
    ));
    assert_eq!(
        found["full_options"],
        json!({"g": "0x131", "init": "0xff", "k": 56, "t": 0})
    );
    assert!(flags(&found).ends_with("--hex"));
    let found = identify(&words("62febac9f069e5e4 c2244c1b372b21e5 40023f6f7c5f89f0"));
    assert_eq!(found["crc"], "CRC-16/IBM-3740");
    // The check values of the catalogue, for "123456789".
    for (check, name) in [
        ("2639f4cb", "CRC-32/ISO-HDLC"),
        ("0376e6e7", "CRC-32/MPEG-2"),
    ] {
        assert_eq!(
            identify(&[format!("313233343536373839{check}")])["crc"],
            name
        );
    }
}

#[test]
fn a_factor_of_the_generator_is_no_answer() {
    let crc = Crc {
        init: 0x6b,
        ..SENSOR
    };
    let all = frames(|_, rng| crc.frame(&rng.u64(..).to_be_bytes()[1..]));
    for count in 6..12 {
        let ended = run("identify - --json", &all[..count].join("\n"));
        let answer: Value = serde_json::from_str(&ended.out).unwrap();
        let named = answer["candidates"].as_array().unwrap().iter();
        let mut named: Vec<_> = named
            .map(|it| it["options"]["g"].as_str().unwrap())
            .collect();
        named.sort_unstable();
        assert_eq!((ended.status, named), (1, vec!["0x131", "0xef"]));
        assert!(ended.err.contains("candidate: --g 0x131"), "{}", ended.err);
    }
}

#[test]
fn a_crc_is_found_among_other_bits() {
    let rare = |index: u8| if index % 20 == 7 { 0x80 } else { 0 };
    let with_sum = |frame: Vec<u8>| {
        [
            &frame[..],
            &[frame.iter().fold(0_u8, |sum, &byte| sum.wrapping_add(byte))],
        ]
        .concat()
    };
    let modbus = Crc {
        reflected: true,
        ..plain(16, 0x8005, 0xffff)
    };
    let odd = plain(16, 0x9b4d, 0x1234);
    for (words, g, k, layout) in [
        (
            frames(|i, rng| SENSOR.frame(&[0x5a, 3 | rare(i), rng.u8(..), rng.u8(..), rng.u8(..)])),
            "0x131",
            40,
            None,
        ),
        (
            frames(|i, rng| with_sum(SENSOR.frame(&[0xa5, 0x17, i, rng.u8(..), rng.u8(..)]))),
            "0x131",
            40,
            Some("word, skip 1 byte"),
        ),
        (
            frames(|_, rng| plain(4, 3, 0).frame(&rng.u32(..).to_be_bytes())),
            "0x13",
            32,
            Some("data, skip 4 bits, parity"),
        ),
        (
            frames(|i, rng| [vec![rare(i)], odd.frame(&rng.u32(..).to_be_bytes())].concat()),
            "0x19b4d",
            32,
            Some("skip 1 byte, word"),
        ),
        (
            frames(|i, rng| {
                [
                    vec![i, rng.u8(..)],
                    modbus.frame(&rng.u32(..).to_be_bytes()),
                    vec![rng.u8(..)],
                ]
                .concat()
            }),
            "0x18005",
            32,
            Some("skip 2 bytes, word, skip 1 byte"),
        ),
    ] {
        let found = identify(&words);
        let options = &found["full_options"];
        assert_eq!(
            (&options["g"], &options["k"], &options["t"]),
            (&json!(g), &json!(k), &json!(0)),
            "{found}"
        );
        assert_eq!(
            (options["layout"].as_str(), &found["corrupt"]),
            (layout, &json!([])),
            "{found}"
        );
    }
}

#[test]
fn of_two_crcs_the_stronger_is_named() {
    let (inner, outer) = (plain(16, 0x1021, 0xffff), plain(8, 0x39, 0x5a));
    let words = frames(|_, rng| {
        outer.frame(&[inner.frame(&rng.u32(..).to_be_bytes()), vec![rng.u8(..)]].concat())
    });
    assert_eq!(identify(&words)["crc"], "CRC-16/IBM-3740");
}

#[test]
fn rows_of_rtl_433_are_read() {
    let rows = [
        "{64} 62 fe ba c9 f0 69 e5 e4",
        "[01] {64} c2 24 4c 1b 37 2b 21 e5",
        "codes : {64}40023f6f7c5f89f0",
    ];
    assert_eq!(identify(&rows.map(String::from))["crc"], "CRC-16/IBM-3740");
}

/// Samples of a drawn code, further words of it, its check bits, whether the messages are all random, and what it is.
fn draw(rng: &mut Rng, count: usize) -> (Vec<String>, Vec<String>, usize, bool, String) {
    if rng.u8(..4) == 0 {
        let (m, t, k) = (rng.usize(5..=8), rng.usize(1..=3), rng.usize(12..=15));
        let code = match rng.u8(..4) {
            0 => format!("--family bch --m {m} --t {t} --k {k}"),
            1 => format!(
                "--family bch --m {m} --t {t} --k {} --extended --hex",
                k + 1
            ),
            2 => format!(
                "--preset {}",
                rng.choice([
                    "golay23", "golay24", "pocsag", "mpt1327", "p25-nid", "rds-a"
                ])
                .unwrap()
            ),
            _ => format!(
                "--g {:#x} --k {} --t 0 --hex",
                (rng.u32(1 << 6..1 << 18) | 3),
                2 * k
            ),
        };
        let code = format!("{code} --seed {}", rng.u32(..));
        let mut words = samples(&code, count + 20);
        let facts = crate::json(&format!(
            "inspect {}",
            code.replace(" --hex", "").split(" --seed").next().unwrap()
        ));
        let checks = facts["n"].as_u64().unwrap() - facts["k"].as_u64().unwrap();
        let fresh = words.split_off(count);
        return (words, fresh, checks as usize, true, code);
    }
    let width = *rng.choice(&[8, 8, 8, 16, 16, 24, 32]).unwrap();
    let ones = (1 << width) - 1;
    let usual: &[u64] = match width {
        8 => &[0x07, 0x31, 0x1d, 0x9b, 0xd5, 0x2f],
        16 => &[0x1021, 0x8005, 0x3d65, 0x0589],
        24 => &[0x86_4cfb, 0x00_065b],
        _ => &[0x04c1_1db7, 0x1edc_6f41],
    };
    let mut either = |usual: &[u64]| {
        if rng.u8(..3) > 0 {
            *rng.choice(usual).unwrap()
        } else {
            rng.u64(2..=ones)
        }
    };
    let (poly, init, xorout) = (either(usual) | 1, either(&[0, ones]), either(&[0, 0, ones]));
    let crc = Crc {
        width,
        poly,
        init,
        reflected: rng.bool(),
        xorout,
    };
    // Each byte is random, constant, a counter, a reading that moves little, or holds a rare flag.
    let is_varied = rng.bool();
    let kinds: Vec<(u8, u8)> = (0..rng.usize(3..12))
        .map(|_| (if is_varied { 0 } else { rng.u8(..5) }, rng.u8(..)))
        .collect();
    let mut frame = |index: usize| {
        let byte = |&(kind, start): &(u8, u8)| match kind {
            0 => rng.u8(..),
            1 => start,
            2 => start.wrapping_add(index as u8),
            3 => start.wrapping_add(rng.u8(..4)),
            _ => start ^ (0x80 * u8::from(rng.u8(..20) == 0)),
        };
        hex(crc.frame(&kinds.iter().map(byte).collect::<Vec<_>>()))
    };
    let words: Vec<String> = (0..count).map(&mut frame).collect();
    // Further frames vary in the bytes that the samples do.
    let moves = |at: usize| {
        words
            .iter()
            .any(|word| word[2 * at..][..2] != words[0][2 * at..][..2])
    };
    let first = (0..kinds.len()).find(|&at| moves(at)).unwrap_or(0);
    let mut fresh = |_| {
        let mut data = crate::folder::from_hex(&words[0][..2 * kinds.len()]);
        rng.fill(&mut data[first + 1..]);
        hex(crc.frame(&data))
    };
    let fresh = (0..20).map(&mut fresh).collect();
    (
        words,
        fresh,
        width,
        is_varied,
        format!("{crc:x?} {kinds:?}"),
    )
}

#[test]
#[ignore = "needs an optimised build"]
fn a_wrong_code_is_seldom_named_and_the_true_one_mostly() {
    let seed = std::env::var("POLYCODE_SEED").map_or(1, |seed| seed.parse().unwrap());
    let (mut rng, mut wrong, mut named) = (Rng::with_seed(seed), Vec::new(), Vec::new());
    let trials = if crate::is_wide() { 1000 } else { 150 };
    for _ in 0..trials {
        let count = [rng.usize(2..=12), rng.usize(2..=40), 40][rng.usize(..3)];
        let (words, fresh, checks, is_varied, code) = draw(&mut rng, count);
        let ended = run("identify - --json", &words.join("\n"));
        let found: Value = serde_json::from_str(&ended.out).expect(&ended.err);
        // With as many checks, a code that holds further words is the same one.
        let is_true = || {
            let is_clean = |word: &Value| word["errors"] == 0;
            let has_checks =
                found["n"].as_u64().unwrap() - found["k"].as_u64().unwrap() == checks as u64;
            has_checks
                && found["corrupt"] == json!([])
                && decoded(&found, &fresh).iter().all(is_clean)
        };
        let is_named = ended.status == 0 && is_true();
        if ended.status == 0 && !is_named {
            wrong.push(format!(
                "{code}, {count} samples: {}\n{}",
                flags(&found),
                words.join(" ")
            ));
        }
        named.extend((is_varied && count == 40).then_some(is_named));
    }
    let hits = named.iter().filter(|&&is_named| is_named).count();
    println!(
        "{} wrong; {hits} of {} named\n{}",
        wrong.len(),
        named.len(),
        wrong.join("\n")
    );
    assert!(1000 * wrong.len() <= 3 * trials && 100 * hits >= 95 * named.len());
}
