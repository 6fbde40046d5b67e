//! The x86-64 levels that this machine lacks, under Bochs. qemu has neither GFNI nor AVX-512.

use std::fs::{self, File};
use std::path::{Path, PathBuf};

use super::assert_sound;
use crate::batch::{LANES, batched};
use crate::checks::{suite, thorough_if_wide};
use crate::chosen::subjects;
use crate::harness::c::{self, STRICT};
use crate::harness::rust::{self, Output};
use crate::harness::tools::{
    TOP_LEVEL, drivers, host_level, is_wide, level_flag, run, shell_words,
};
use crate::harness::{Language, Script, Suite};

/// Each must have vector code.
const CODES: &[&str] = &[
    "preset=nand-bch8",
    "family=bch m=12 t=6 k=3000 bit_order=lsb",
    "family=bch m=8 t=6 n=250",
    "preset=ccsds-255-223",
    "family=reed-solomon m=6 n=60 k=51",
    "preset=ethernet-kp4",
    "family=reed-solomon m=8 n=60 k=40",
    "m=8 n=130 max_parity=70 layout=interleaved(data),interleaved(parity)",
    "m=10 n=90 max_parity=36",
    "taps=0o345,0o237,0o311 k=200 calls=decode_soft_bits",
];

const SECTOR: usize = 512;
/// Bochs takes a disk to have 16 heads and 63 sectors to a track.
const CYLINDER: usize = 16 * 63 * SECTOR;

/// The machine of `drivers/pc.c`. Its display is a terminal that nothing reads.
const MACHINE: &str = "\
romimage: file=../pc.rom
megs: 512
cpu: model=tigerlake, reset_on_triple_fault=0
ata0-master: type=disk, path=disk, mode=flat
port_e9_hack: enabled=1
display_library: term
speaker: enabled=0
sound: driver=dummy
panic: action=fatal
log: log
";

fn build_firmware(suite: &Suite) {
    let mut gcc = shell_words(&format!(
        "gcc -std=c11 {STRICT} -O1 -ffreestanding -fno-pie -fno-stack-protector \
         -mgeneral-regs-only -nostdlib -static -Wl,--build-id=none -T pc.ld pc_start.S pc.c -o"
    ));
    run(gcc.arg(suite.folder.join("pc.rom")).current_dir(drivers()));
}

/// The address of the last byte of each of GFNI's affine instructions in `driver`: its constant.
fn affine_constants(driver: &Path) -> Vec<u8> {
    let listing = run(shell_words("objdump --disassemble --insn-width=15").arg(driver));
    let constant = |line: &str| {
        let (address, rest) = line.split_once(":\t")?;
        let (bytes, instruction) = rest.split_once('\t')?;
        instruction.contains("gf2p8affine").then(|| {
            let address = usize::from_str_radix(address.trim(), 16).unwrap();
            (address + bytes.split_whitespace().count() - 1) as u64
        })
    };
    let constants = listing.lines().filter_map(constant);
    constants.flat_map(u64::to_le_bytes).collect()
}

/// The disk that `drivers/pc.c` describes, and the offset at which the replies will begin.
fn disk(script: &Script, driver: &Path, argument: &str) -> (Vec<u8>, usize) {
    let (program, requests) = (fs::read(driver).unwrap(), fs::read(&script.path).unwrap());
    let mut disk = vec![0; SECTOR];
    let [constants, input, input_end] =
        [&program, &affine_constants(driver), &requests].map(|part| {
            disk.extend_from_slice(part);
            disk.len()
        });
    // No reply is longer than its request.
    let end = (input_end + requests.len()).next_multiple_of(CYLINDER);
    disk.resize(end, 0);
    let offsets = [constants, input, input_end, input_end, end];
    let offsets = offsets.map(|offset| (offset as u64).to_le_bytes());
    let job = [offsets.as_flattened(), argument.as_bytes()].concat();
    disk[..job.len()].copy_from_slice(&job);
    (disk, input_end)
}

/// Runs a static driver, which must say that it is at `level`, and gives its faults.
fn faults(script: &Script, driver: &Path, level: u8) -> String {
    let folder = driver.with_extension(format!("level{level}"));
    let (before, start) = disk(script, driver, &level.to_string());
    fs::create_dir(&folder).unwrap();
    fs::write(folder.join("disk"), before).unwrap();
    fs::write(folder.join("bochsrc"), MACHINE).unwrap();
    // Debian's build starts in its debugger, and returns there on an exception.
    fs::write(folder.join("commands"), "continue\nquit\n").unwrap();

    // Bochs exits with a failure however the machine stops.
    let mut bochs = shell_words("timeout --signal=KILL 300 bochs -q -f bochsrc");
    bochs.stdin(File::open(folder.join("commands")).unwrap());
    let output = bochs.env("TERM", "dumb").current_dir(&folder).output();
    let output = output.unwrap_or_else(|error| panic!("{bochs:?}: {error}"));
    let [said, errors] =
        [&output.stdout, &output.stderr].map(|bytes| String::from_utf8_lossy(bytes));

    let after = fs::read(folder.join("disk")).unwrap();
    // The fourth offset has moved past the replies.
    let end = u64::from_le_bytes(after.as_chunks().0[3]) as usize;
    let faults = script.faults(&after[start..end]);
    let greeting = format!("level {level}\nthe program succeeded\n");
    if faults.is_empty() && said.contains(&greeting) {
        return faults;
    }
    let status = output.status;
    format!(
        "\n==== {bochs:?}: {status}, to say {greeting:?}\n{said:.3000}\n{errors:.3000}\n{faults:.12000}"
    )
}

/// Makes the C driver say its level as the Rust ones do: the lowest that any code detects.
fn announce_level(suite: &Suite) {
    let path = suite.folder.join("all.c");
    let mut text = fs::read_to_string(&path).unwrap();
    text += "#include <stdio.h>\n__attribute__((constructor)) static void announce(void)\n{\n";
    text += "    int level = 99;\n";
    for index in 0..suite.subjects.len() {
        text += &format!("    if (code{index}_level() < level) level = code{index}_level();\n");
    }
    text += "    fprintf(stderr, \"level %d\\n\", level);\n}\n";
    fs::write(path, text).unwrap();
}

fn faults_in_c(suite: &Suite, levels: &[u8]) -> String {
    let script = c::prepare(suite);
    announce_level(suite);
    let at = |(compiler, &level): (&str, &u8)| {
        let command = format!("{compiler} -O1 -static {}", level_flag(level));
        let driver = PathBuf::from(c::build(suite, &command, &format!("{compiler}{level}")));
        faults(&script, &driver, level)
    };
    // The top level has a line for clang alone.
    let clang = levels.last().map(|level| ("clang", level));
    let gcc = levels.iter().map(|level| ("gcc", level));
    gcc.chain(clang).map(at).collect()
}

fn faults_in_rust(suite: &Suite, script: &Script, output: Output, levels: &[u8]) -> String {
    let flags = [
        "-Copt-level=1",
        "-Ctarget-feature=+crt-static",
        "-Crelocation-model=static",
    ];
    let driver = rust::build(suite, script, output, &flags);
    let at = |&level: &u8| faults(script, &driver, level);
    levels.iter().map(at).collect()
}

#[test]
#[ignore = "needs the tools of .ci/install"]
fn at_the_levels_that_this_machine_lacks() {
    // A processor can have level 2 without the GFNI that is part of it.
    #[cfg(target_arch = "x86_64")]
    let has_gfni = std::arch::is_x86_feature_detected!("gfni");
    #[cfg(not(target_arch = "x86_64"))]
    let has_gfni = false;
    let first = host_level().min(if has_gfni { TOP_LEVEL } else { 1 }) + 1;
    let levels = &Vec::from_iter(first..=TOP_LEVEL);
    if levels.is_empty() {
        return;
    }
    let mut suite = suite("bochs", subjects(CODES, ""), thorough_if_wide());
    suite.subjects.extend(batched(
        &LANES[..if is_wide() { LANES.len() } else { 2 }],
        &[77],
    ));
    let suite = &suite;
    build_firmware(suite);
    suite.generate("rust");
    let script = &suite.script(Language::Rust);
    assert_sound(std::thread::scope(|scope| {
        [
            scope.spawn(|| faults_in_c(suite, levels)),
            scope.spawn(|| faults_in_rust(suite, script, Output::Macro, levels)),
            scope.spawn(|| faults_in_rust(suite, script, Output::Standalone, levels)),
        ]
        .map(|thread| thread.join().unwrap())
    }));
}
