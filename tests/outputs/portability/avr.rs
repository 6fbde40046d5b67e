//! Generated C on AVRs, where `int` has 16 bits and flash is a space of its own.

use std::cmp::Reverse;
use std::fs;
use std::path::Path;

use polycode_codegen::plan::Language;

use super::assert_sound;
use super::cross::{OPTIMISED_CORE, Package};
use crate::checks::{Effort, SAMPLED, suite};
use crate::chosen::subjects;
use crate::harness::c::{STRICT, build, prepare};
use crate::harness::tools::{ROOT, drivers, run, shell_words};
use crate::harness::{self, Script, Subject, Suite};

/// A chip, with the flags of its driver.
#[derive(Clone, Copy)]
struct Chip(&'static str, &'static str);

/// It has the most RAM.
const ROOMY: Chip = Chip("atmega1284p", "");
/// Its codes are linked after 72 KiB of the program's own constants.
const PADDED: Chip = Chip("atmega2560", "-DPADDED");

/// Its flash ends within 64 KiB, so its tables need no section of their own.
const SMALL: Chip = Chip("atmega644p", "");

/// Each method.
const METHODS: &[&str] = &[
    "g=0xb n=7",
    "g=0xb n=8 extended soft",
    "preset=pocsag optimize=size soft",
    "preset=qr-format",
    "preset=mpt1327 self_test",
    "preset=ccsds-255-223 n=80 table_budget=10240",
    "family=bch m=14 t=3 k=200",
    "preset=golay24 optimize=size self_test",
    "preset=p25-nid optimize=size",
    "g=0x8c76ef n=47 optimize=size",
    "preset=opentitan-hsiao-39-32",
    "preset=gsm-fire optimize=size",
    "preset=nand-hamming-512 optimize=size self_test",
    "family=bch m=5 t=3 extended bit_order=lsb",
    "preset=ccsds-255-239 n=60 optimize=size",
    "family=reed-solomon m=4 n=15 k=4 first_root=13",
    "family=rs m=6 n=20 k=16 blocks=3 layout=interleaved(word+reversed),skip1byte optimize=size",
    "g=0x11021 k=80 init=0xffff blocks=2 layout=data,parity blank optimize=size",
    "preset=qr optimize=size self_test",
    "preset=pdf417 n=90 max_parity=16",
    "preset=cd-c2",
    "preset=ccsds-convolutional optimize=size self_test",
    "preset=m17-lsf tail=biting",
];

/// The largest field, length and table of each method that a 16-bit target takes.
const EDGES: &[&str] = &[
    // Fields: by shifts with a table and without, and the largest with logarithms.
    "family=bch m=16 t=2 k=4096",
    "family=bch m=16 t=3 k=200 first_root=65530 root_step=7 optimize=size",
    "family=bch m=13 t=6 k=1024 table_budget=40000",
    "family=reed-solomon m=16 n=30 k=25 first_root=40000 root_step=2002 optimize=size",
    "family=reed-solomon m=13 n=40 k=30 table_budget=40000",
    "m=16 optimize=size",
    "m=16 n=30 max_parity=5 first_root=40000 root_step=2002 optimize=size",
    "m=12 n=30 max_parity=5 first_root=4000 root_step=2 table_budget=40000",
    "prime=65521 n=20 k=12 parity_at=5 first_root=-1 root_step=2",
    // Lengths: the positions of a word, and of a packet, pass 15 bits or 16.
    "family=bch m=16 t=2 n=65536 extended optimize=size calls=parity,correct,decoder",
    "family=hamming m=16 optimize=size calls=parity,correct",
    "g=(x^31+1)(x^17+x^3+1) n=65536 burst=8 optimize=size calls=parity,correct",
    "g=0x11021 k=8192 t=0 blocks=8 layout=each(word,skip3bits) optimize=size calls=repair,extract",
    "taps=0o7,0o5,0o7 k=10920 puncture=11,11,10 table_budget=9000",
    // Tables of up to 32,767 bytes.
    "family=hamming m=13 table_budget=32767 calls=parity,correct",
    "preset=golay24 table_budget=32767",
    "g=0x8c76ef n=47 table_budget=32767",
    "family=hamming m=7 k=64 extended table_budget=32767",
];

/// As many of a subject's calls as the chip has room for. A call needs its buffers in RAM, and the whole script is
/// one array in flash. So of the long calls, only the longest of each kind that does any work is kept.
fn prepared(name: &str, options: &str) -> Suite {
    let mut suite = suite(
        name,
        [Subject::parse(options)],
        Effort {
            rounds: 4,
            ..SAMPLED
        },
    );
    let subject = &mut suite.subjects[0];
    crate::calls::keep_listed(subject);
    subject.calls.sort_by_key(|call| Reverse(call.size()));
    let (mut left, mut kinds) = (30_000, Vec::new());
    subject.calls.retain(|call| {
        let size = call.size() + 55;
        let is_first = || call.changes_something() && !kinds.contains(&call.op);
        let fits =
            size <= left && (size < 1200 || size < 12_000 && size + 3000 <= left && is_first());
        if fits {
            left -= size;
            kinds.push(call.op);
        }
        fits
    });
    suite
}

fn write_script(suite: &Suite, script: &Script) {
    let bytes = fs::read(&script.path).unwrap();
    let numbers: String = bytes.iter().map(|byte| format!("{byte},")).collect();
    fs::write(suite.folder.join("script.inc"), numbers).unwrap();
}

/// Runs the script on the chip, and gives its faults. The tables must take no RAM.
fn faults(suite: &Suite, script: &Script, Chip(chip, flags): Chip) -> String {
    write_script(suite, script);
    let compiler = format!("avr-gcc -mmcu={chip} -std=gnu99 -Os -DGUARD=4 -I. {flags}");
    let driver = build(suite, &compiler, "avr");
    let sections = run(shell_words("avr-size -A avr.o").current_dir(&suite.folder));
    for section in sections.lines() {
        let is_in_ram = [".data", ".bss", ".rodata"]
            .iter()
            .any(|name| section.starts_with(name));
        assert!(
            !is_in_ram || section.split_whitespace().nth(1) == Some("0"),
            "{driver}: {section}"
        );
    }
    script.faults(&replies(chip, Path::new(&driver)))
}

fn replies(chip: &str, program: &Path) -> Vec<u8> {
    let mut simulator = shell_words(&format!("timeout 300 simavr -m {chip} -f 16000000"));
    let output = simulator.arg(program).output().unwrap();
    let printed = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
    let lines = printed.split('>').skip(1);
    let digits: Vec<u32> = lines
        .flat_map(|line| line.chars().map_while(|digit| digit.to_digit(16)))
        .collect();
    digits
        .chunks_exact(2)
        .map(|pair| (16 * pair[0] + pair[1]) as u8)
        .collect()
}

fn check(name: &str, codes: &[&str], chip: Chip) {
    let one = |(index, options): (usize, &&str)| {
        let suite = prepared(&format!("{name}-{index}"), options);
        faults(&suite, &prepare(&suite), chip)
    };
    assert_sound(codes.iter().enumerate().map(one));
}

#[test]
#[ignore = "needs the tools of .ci/install"]
fn each_method() {
    check("avr", METHODS, ROOMY);
}

#[test]
#[ignore = "needs the tools of .ci/install"]
fn at_the_edges() {
    check("avr-edge", EDGES, ROOMY);
}

#[test]
#[ignore = "needs the tools of .ci/install"]
fn with_less_flash() {
    check(
        "avr-small",
        &["preset=golay24 optimize=size self_test"],
        SMALL,
    );
}

#[test]
#[ignore = "needs the tools of .ci/install"]
fn after_more_than_64_kib_of_constants() {
    check(
        "avr-padded",
        &[
            "preset=golay24 self_test",
            "preset=nand-bch4 k=1024 table_budget=5120",
        ],
        PADDED,
    );
}

#[test]
#[ignore = "needs the tools of .ci/install"]
fn a_product_that_wraps_is_caught() {
    let suite = prepared("avr-caught", EDGES[0]);
    let script = prepare(&suite);
    let path = suite.folder.join("code0.c");
    let source = fs::read_to_string(&path).unwrap();
    fs::write(
        path,
        source.replace("2u * (uint32_t)CODE0_ORDER", "2u * CODE0_ORDER"),
    )
    .unwrap();
    assert!(faults(&suite, &script, ROOMY).contains("wrong"));
}

/// The macro's code, where `usize` has 16 bits and an overflow is a panic. Its tables are in RAM, so they are small.
#[test]
#[ignore = "needs the tools of .ci/install"]
fn wide_the_macro_at_the_edges() {
    let edges = [
        "family=bch m=16 t=2 k=4096 optimize=size calls=parity,correct,syndromes",
        "family=bch m=16 t=3 k=200 first_root=65530 root_step=7 optimize=size calls=correct",
        "family=rs m=16 n=30 k=25 first_root=40000 root_step=2002 optimize=size calls=correct_with_erasures",
        "family=bch m=16 t=2 n=65000 extended optimize=size calls=correct,decoder",
        "g=(x^31+1)(x^17+x^3+1) n=65000 burst=8 optimize=size calls=correct",
        "g=0x11021 k=8160 t=0 blocks=4 layout=each(word,skip2bits) optimize=size calls=repair",
        "preset=golay24 optimize=size soft self_test",
        "preset=nand-hamming-512 optimize=size self_test",
        "preset=micro-qr n=40 optimize=size",
        "preset=m17-stream optimize=size",
        "prime=65521 n=20 max_parity=8 first_root=-1 root_step=2",
    ];
    let one = |(index, options): (usize, &&str)| {
        let suite = prepared(&format!("avr-rust-{index}"), options);
        let script = suite.script(harness::Language::Rust);
        let package = Package::for_board(&suite, &script, "edge", "");
        let cpu = format!(
            "--config target.avr-none.rustflags=['-Ctarget-cpu={}']",
            ROOMY.0
        );
        let command = format!(
            "{cpu} {OPTIMISED_CORE} rustc -Zbuild-std=core -- -Copt-level=s -Coverflow-checks"
        );
        let library = package.cargo("avr-none", &command).join("libedge.a");
        write_script(&suite, &script);
        let line = format!(
            "avr-gcc -mmcu={} -std=gnu99 -Os -DGUARD=4 -Wl,--gc-sections -o rust.elf rust.c -I.",
            ROOMY.0
        );
        run(shell_words(&line)
            .arg(library)
            .arg("-I")
            .arg(drivers())
            .current_dir(&suite.folder));
        script.faults(&replies(ROOMY.0, &suite.folder.join("rust.elf")))
    };
    assert_sound(edges.iter().enumerate().map(one));
}

/// What the compiler or the linker says, if it fails.
fn refusal(suite: &Suite, line: &str) -> Option<String> {
    let output = shell_words(line)
        .current_dir(&suite.folder)
        .output()
        .unwrap();
    (!output.status.success()).then(|| String::from_utf8_lossy(&output.stderr).into_owned())
}

fn generated(name: &str, options: &str) -> Suite {
    let suite = Suite::new(name, vec![Subject::parse(options)]);
    suite.generate("c");
    suite
}

#[test]
#[ignore = "needs the tools of .ci/install"]
fn what_is_too_large_names_its_cure() {
    for (options, cure) in [
        ("family=bch m=14 t=8 table_budget=100000", "`table_budget`"),
        ("preset=nand-bch16 table_budget=100000", "`table_budget`"),
        ("family=rs m=16 n=20000 k=19990 self_test", "`self_test`"),
        ("family=hamming m=16 soft", "`soft`"),
        ("preset=nand-bch8 blocks=64", "`blocks`"),
        ("preset=lte-convolutional k=11000", "`k`"),
    ] {
        let suite = generated("avr-refused", options);
        let said = refusal(&suite, "avr-gcc -mmcu=atmega2560 -c code0.c").unwrap();
        assert!(said.lines().next().unwrap().contains(cure), "{said}");
        assert_eq!(
            refusal(
                &suite,
                "arm-none-eabi-gcc -ffreestanding -fsyntax-only code0.c"
            ),
            None
        );
    }
}

/// That core has no instruction that reads flash, which it sees among its data.
#[test]
#[ignore = "needs the tools of .ci/install"]
fn builds_for_an_attiny40() {
    for options in ["preset=golay24", "preset=golay24 optimize=size self_test"] {
        let line = format!("avr-gcc -mmcu=attiny40 -std=gnu99 -Os {STRICT} -c code0.c");
        assert_eq!(refusal(&generated("avr-tiny", options), &line), None);
    }
}

/// The lines of docs/embedded.md must stop each build that the chip cannot run, and no other.
#[test]
#[ignore = "needs the tools of .ci/install"]
fn the_manuals_lines_for_the_linker() {
    let manual = fs::read_to_string(format!("{ROOT}/docs/embedded.md")).unwrap();
    let lines = manual
        .split("```ld\n")
        .nth(1)
        .unwrap()
        .split("```")
        .next()
        .unwrap();
    let (small, large) = (
        "preset=golay24 optimize=size",
        "preset=nand-bch8 table_budget=40000",
    );
    let (uno, mega) = (("atmega328p", 32, 2), ("atmega2560", 256, 8));
    for (codes, (chip, flash, ram), dialect, cure) in [
        ([small].as_slice(), uno, "gnu99", None),
        (&[small], uno, "c99", None),
        (&[large], mega, "gnu99", None),
        (
            &["family=bch m=7 t=10 soft optimize=size"],
            uno,
            "gnu99",
            Some("stack_budget"),
        ),
        (
            &["preset=golay24 table_budget=9000"],
            uno,
            "c99",
            Some("-std=gnu99"),
        ),
        (&[large], uno, "gnu99", Some("too little flash")),
        (
            &[large, "family=bch m=13 t=4 field=0x2027 table_budget=40000"],
            mega,
            "gnu99",
            Some("beyond 64 KiB"),
        ),
    ] {
        let suite = Suite::new("avr-linked", subjects(codes, ""));
        suite.generate("c");
        let stack = suite.subjects[0]
            .plan_in(Language::C)
            .unwrap()
            .stack
            .bytes();
        let sizes = format!(
            "-Wl,--defsym=FLASH_KIB={flash},--defsym=RAM_KIB={ram},--defsym=STACK_BYTES={stack}"
        );
        fs::write(suite.folder.join("fits.ld"), lines).unwrap();
        fs::write(
            suite.folder.join("main.c"),
            "int main(void) { return 0; }\n",
        )
        .unwrap();
        let sources: String = (0..codes.len())
            .map(|index| format!("code{index}.c "))
            .collect();
        let said = refusal(
            &suite,
            &format!("avr-gcc -Os -mmcu={chip} -std={dialect} {sizes} main.c {sources} fits.ld"),
        );
        match (&said, cure) {
            (Some(said), Some(cure)) => assert!(said.contains(cure), "{codes:?}: {said}"),
            _ => assert_eq!(said.as_deref(), cure, "{codes:?} on {chip}"),
        }
    }
}
