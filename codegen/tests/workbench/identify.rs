//! `identify`, on polynomial codes and on noise.

mod few;
mod files;
mod frames;
mod presets;
mod reed_solomon;
mod spans;

use polycode_codegen::code::{BinaryCode, Code};
use polycode_codegen::options::{self, RawOptions};
use serde_json::{Value, json};

use crate::{finish, json, polycode, run, text};

fn samples(code: &str, count: usize) -> Vec<String> {
    text(&format!("encode {code} --random {count}"))
        .lines()
        .map(str::to_owned)
        .collect()
}

fn identify(samples: &[String]) -> Value {
    let ended = run("identify - --json", &samples.join("\n"));
    assert_eq!(ended.status, 0, "{}", ended.err);
    serde_json::from_str(&ended.out).unwrap()
}

/// What `decode` makes of the `samples`, under the flags that were `found`.
fn decoded(found: &Value, samples: &[String]) -> Vec<Value> {
    let flags = found["flags"].as_array().unwrap().iter();
    let mut command = polycode("decode --json");
    command.args(flags.map(|flag| flag.as_str().unwrap()));
    let ended = finish(&mut command, samples.join("\n").as_bytes());
    assert!(!ended.err.contains("warning"), "{}", ended.err);
    serde_json::from_str(&ended.out).expect(&ended.err)
}

fn column(rows: &[Value], key: &str) -> Vec<String> {
    let cell = |row: &Value| row[key].as_str().unwrap_or("none").to_owned();
    rows.iter().map(cell).collect()
}

/// Random messages, and their codewords.
fn sent(code: &str, count: usize) -> (Vec<String>, Vec<String>) {
    let ended = run(&format!("encode {code} --random {count} --json"), "");
    assert!(
        ended.err.is_empty() || ended.err.contains("does not compute"),
        "{}",
        ended.err
    );
    let rows: Vec<Value> = serde_json::from_str(&ended.out).unwrap();
    (column(&rows, "message"), column(&rows, "codeword"))
}

/// What is found in the `samples`, whose flags must give these `messages`.
fn recovered(samples: &[String], messages: &[String]) -> Value {
    let found = identify(samples);
    assert_eq!(
        column(&decoded(&found, samples), "message"),
        messages,
        "{found}"
    );
    found
}

/// The message with which the samples are turned down.
fn doubt(samples: &[String]) -> String {
    let ended = run("identify -", &samples.join("\n"));
    assert_eq!((ended.status, &*ended.out), (1, ""));
    ended.err
}

fn reversed(words: &[String]) -> Vec<String> {
    words
        .iter()
        .map(|word| word.chars().rev().collect())
        .collect()
}

fn flip(word: &mut String, at: usize) {
    let other = if &word[at..=at] == "0" { "1" } else { "0" };
    word.replace_range(at..=at, other);
}

/// Bits packed into bytes, which are then changed by `arrange`, in hex.
fn packed(words: &[String], spare: char, arrange: fn(&mut [u8])) -> Vec<String> {
    let pack = |word: &String| {
        let bits: Vec<char> = word
            .chars()
            .chain(std::iter::repeat(spare))
            .take(word.len().next_multiple_of(8))
            .collect();
        let mut bytes: Vec<u8> = bits
            .chunks(8)
            .map(|byte| u8::from_str_radix(&String::from_iter(byte), 2).unwrap())
            .collect();
        arrange(&mut bytes);
        bytes.iter().map(|byte| format!("{byte:02x}")).collect()
    };
    words.iter().map(pack).collect()
}

/// Asserts that `found` has dimension `k` and holds the `fresh` words, which it has not seen.
fn assert_same_code(found: &Value, k: usize, fresh: &[String], name: &str) {
    let mut raw = RawOptions::new();
    for (option, value) in found["options"].as_object().unwrap() {
        let value = value
            .as_str()
            .map_or_else(|| value.to_string(), str::to_owned);
        raw.set(option, options::Value::Text(value)).unwrap();
    }
    let code = binary_code(&raw).unwrap();
    assert_eq!(code.k, k, "{name}");
    for word in fresh {
        let (word, n) = code.order.parse_bits(word).unwrap();
        assert!(
            n == code.n && code.syndrome(&(&word + &code.mask)).is_zero(),
            "{name}"
        );
    }
}

fn binary_code(raw: &RawOptions) -> Option<BinaryCode> {
    match Code::new(&raw.resolve().unwrap()).unwrap() {
        Code::Binary(code) => Some(code),
        Code::ReedSolomon(_) => None,
    }
}

#[test]
fn random_codes_are_recovered_past_corrupt_samples() {
    let mut rng = fastrand::Rng::with_seed(5);
    for _ in 0..40 {
        let degree = rng.usize(5..16);
        let g = rng.u32(..1 << degree) | 1 << degree | 1;
        let extended = rng.bool();
        let n = degree + rng.usize(2..14) + usize::from(extended);
        let xor = rng.u32(..1 << degree);
        let code = format!("--g {g:#b} --n {n} --t 0 --extended={extended} --xor {xor:#x}");
        if g.count_ones() == 2 {
            continue;
        }
        let mut words = samples(&code, 50);
        for line in [0, 7, 22] {
            flip(&mut words[line], rng.usize(..n));
        }
        let found = identify(&words[..40]);
        assert_eq!(found["corrupt"], json!([1, 8, 23]), "{code}");
        assert_same_code(
            &found,
            n - degree - usize::from(extended),
            &words[40..],
            &code,
        );
    }
}

#[test]
fn nand_sectors_are_recovered_from_hex_with_their_padding_and_mask() {
    let mut words = samples("--family bch --m 13 --t 6 --k 4096 --xor erased", 40);
    for line in [1, 2, 17, 30, 39] {
        flip(&mut words[line], 100 * line);
    }
    let found = identify(&packed(&words, '1', |_| ()));
    let g = &json("list bch --m 13 --max-t 6")[5]["g"];
    assert_eq!(
        found["options"],
        json!({"g": g, "n": 4174, "xor": "erased"})
    );
    assert_eq!(found["corrupt"], json!([2, 3, 18, 31, 40]));
}

#[test]
fn bytes_may_be_mirrored_or_swapped() {
    let words = samples("--g 0x1100b --n 60", 40);
    let mirrored = packed(&words, '0', |bytes| {
        bytes
            .iter_mut()
            .for_each(|byte| *byte = byte.reverse_bits())
    });
    assert_eq!(
        identify(&mirrored)["options"],
        json!({"g": "0x1100b", "n": 60, "bit_order": "lsb"})
    );

    let swapped = identify(&packed(
        &samples("--preset pocsag", 40),
        '0',
        <[u8]>::reverse,
    ));
    assert_eq!(
        swapped["options"],
        json!({"g": "0x769", "n": 32, "extended": true})
    );
    assert_eq!(swapped["written"], "last byte first");
    assert_eq!(swapped["full_options"]["layout"], "word reversed");
}

#[test]
fn blank_sectors_are_set_aside() {
    let (messages, mut words) = sent("--family bch --m 10 --t 4 --k 512 --block", 35);
    let blank = "ff".repeat(69);
    words.extend(vec![blank.clone(); 24]);
    words.push(blank.replacen('f', "e", 1));
    let found = recovered(&words, &[messages, vec!["ff".repeat(64); 25]].concat());
    assert_eq!(found["bch"], json!({"field": "0x409", "t": 4}));
    assert_eq!(found["blank"], json!((36..=60).collect::<Vec<_>>()));
    assert_eq!(found["corrupt"], json!([]));
}

#[test]
fn a_preset_supplies_the_mask_that_words_leave_open() {
    let found = identify(&samples("--preset qr-format", 40));
    assert_eq!(
        found["options"],
        json!({"g": "0x537", "n": 15, "xor": "0x5412"})
    );
    assert_eq!(
        found["attribute"],
        r#"#[polycode::polynomial_code(family = "bch", k = 5, field = "0x13", t = 3, xor = "0x5412")]"#
    );
}

#[test]
fn a_constant_extension_bit_is_not_padding_in_a_bit_string() {
    // x + 1 divides this g, so the extension bit is always zero.
    let words = samples("--g 0x35 --n 16 --extended", 40);
    assert_eq!(
        identify(&words)["options"],
        json!({"g": "0x35", "n": 16, "extended": true})
    );
    assert_eq!(
        identify(&reversed(&words))["options"],
        json!({"g": "0x35", "n": 16, "extended": true, "order": "ascending"})
    );
    assert_eq!(
        identify(&packed(&words, '0', |_| ()))["options"],
        json!({"g": "0x35", "n": 15})
    );
}

#[test]
fn the_shortest_codes_are_recovered_from_repeats() {
    assert_eq!(
        identify(&samples("--g 11111 --n 5", 40))["options"],
        json!({"g": "0x1f", "n": 5})
    );
    assert_eq!(
        identify(&samples("--g 11 --n 9", 40))["options"],
        json!({"g": "0x3", "n": 9})
    );
}

#[test]
fn an_idle_word_does_not_hide_the_code_or_stand_for_one() {
    let words = samples("--g 0x7a9 --n 30", 30);
    let idle = |distinct: usize| -> Vec<String> {
        words[..distinct]
            .iter()
            .cycle()
            .take(300)
            .cloned()
            .collect()
    };
    assert_eq!(
        identify(&[idle(2), words.clone()].concat())["options"]["g"],
        "0x7a9"
    );
    for distinct in 1..6 {
        assert!(doubt(&idle(distinct)).contains("too few"));
    }
}

#[test]
fn too_few_samples_give_no_answer() {
    for count in [1, 2, 3, 8] {
        assert!(doubt(&samples("--g 0x7a9 --n 30", count)).contains("too few"));
    }
}

#[test]
fn a_close_contest_between_two_codes_gives_no_answer() {
    // All are multiples of x^2 + x + 1, and all but one are multiples of x + 1 as well.
    let words = [
        samples("--g 1001 --n 20", 13),
        vec![format!("{:020b}", 0b111 << 9)],
    ]
    .concat();
    assert!(doubt(&words).contains("nearly as well"));
}

#[test]
fn words_of_no_polynomial_code_give_no_answer() {
    let mut rng = fastrand::Rng::with_seed(9);
    for n in [5, 7, 8, 16, 31, 64, 600] {
        let noise: Vec<String> = (0..40)
            .map(|_| (0..n).map(|_| rng.digit(2)).collect())
            .collect();
        assert!(doubt(&noise).contains("no polynomial code"), "n = {n}");
    }
}

#[test]
fn random_bytes_give_no_answer() {
    let mut rng = fastrand::Rng::with_seed(3);
    for (bytes, count) in [2, 4, 12, 27]
        .into_iter()
        .flat_map(|bytes| [1, 3, 40, 300].map(|count| (bytes, count)))
    {
        let line = |_| (0..2 * bytes).map(|_| rng.digit(16)).collect();
        let message = doubt(&(0..count).map(line).collect::<Vec<_>>());
        assert_eq!(message.contains("collect"), count < 12, "{message}");
    }
}
