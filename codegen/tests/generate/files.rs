//! What is written, where, and when.

use std::fs::{self, File};
use std::process::Command;
use std::time::SystemTime;

use polycode_codegen::{FileState, Generator, Language};
use serde_json::json;

use crate::{Folder, assert_says, header_arguments};

const HAMMING: &str = "--g 1011 --n 7 --name hamming --lang c --out out";

#[test]
fn each_language_has_its_files() {
    let folder = Folder::new();
    folder.generate(HAMMING, &[]);
    folder.generate("--preset qr-format --lang rust --out out", &[]);
    folder.generate("--field 285 --name gf256 --lang rust --out out", &[]);
    let files = folder.files("out");
    assert!(
        files
            .keys()
            .eq(["gf256.rs", "hamming.c", "hamming.h", "qr_format.rs"])
    );
    assert_says(&files["hamming.h"], &["hamming_encode(", "HAMMING_N"]);
    assert_says(&files["qr_format.rs"], &["pub struct QrFormat"]);
    assert_says(&files["gf256.rs"], &["pub struct Gf256("]);
}

#[test]
fn the_command_in_the_header_makes_the_file_again() {
    let commands = [
        "--g 1011 --order ascending --systematic false --lang c",
        "--family rs -m 4 -t 2 --first-root -1 --lang rust --portable",
        "--preset nand-bch4 --xor erased --optimize size --lang c --portable",
        "--preset golay24 --extended false --lang rust",
        "--matrix 11010,01101 --extended --order ascending --lang c",
        "--field 19 --lang c",
    ];
    for command in commands {
        let (first, second) = (Folder::new(), Folder::new());
        let out = first.path("out");
        first.generate(
            command,
            &["--name", "codec", "--out", out.to_str().unwrap()],
        );
        let files = first.files("out");
        for text in files.values() {
            assert!(!text.contains(out.to_str().unwrap()));
            second.generate(header_arguments(text), &[]);
            assert!(second.files(".") == files, "{command}");
        }
    }
}

#[test]
fn only_files_that_differ_are_rewritten() {
    let folder = Folder::new();
    folder.generate(HAMMING, &[]);
    let files = folder.files("out");
    let header = folder.path("out/hamming.h");
    File::options()
        .write(true)
        .open(&header)
        .unwrap()
        .set_modified(SystemTime::UNIX_EPOCH)
        .unwrap();
    folder.write("out/hamming.c", "edited");

    folder.generate(HAMMING, &[]);
    assert!(folder.files("out") == files);
    assert_eq!(
        fs::metadata(header).unwrap().modified().unwrap(),
        SystemTime::UNIX_EPOCH
    );
}

#[test]
fn check_reports_and_writes_nothing() {
    let folder = Folder::new();
    let check = || {
        let run = folder.run(HAMMING, &["--check", "--json"]);
        let report: serde_json::Value = serde_json::from_str(&run.stdout).unwrap();
        assert_eq!(report["current"], json!(run.status == 0));
        let files = report["files"].as_array().unwrap().iter();
        let mut states: Vec<_> = files.map(|file| file["status"].as_str().unwrap()).collect();
        states.sort_unstable();
        (run.status, states.join(" "))
    };
    assert_eq!(check(), (1, "missing missing".to_owned()));
    assert!(!folder.path("out").exists());

    folder.generate(HAMMING, &[]);
    folder.write(
        "out/hamming.h",
        folder.files("out")["hamming.h"].replace('\n', "\r\n"),
    );
    assert_eq!(check(), (0, "current current".to_owned()));

    let source = folder.files("out")["hamming.c"].clone();
    let maker = concat!("polycode ", env!("CARGO_PKG_VERSION"), ",");
    assert_says(&source, &[maker]);
    folder.write("out/hamming.c", source.replace(maker, "polycode 0.0.9,"));
    assert_eq!(check(), (0, "current current".to_owned()));

    folder.write("out/hamming.c", "edited");
    assert_eq!(check(), (1, "current stale".to_owned()));
    assert_eq!(folder.files("out")["hamming.c"], "edited");
}

#[test]
fn a_failure_leaves_the_files_as_they_were() {
    for (blocked, other) in [("hamming.c", "hamming.h"), ("hamming.h", "hamming.c")] {
        let folder = Folder::new();
        fs::create_dir_all(folder.path("out").join(blocked)).unwrap();
        folder.write(&format!("out/{other}"), "before");
        let run = folder.run(HAMMING, &[]);
        assert_eq!(run.status, 2);
        assert_says(&run.stderr, &[blocked]);
        assert!(folder.files("out").into_values().eq(["before"]));
    }
}

#[cfg(unix)]
#[test]
fn a_link_does_not_lead_out_of_the_folder() {
    let folder = Folder::new();
    folder.write("outside", "before");
    fs::create_dir(folder.path("out")).unwrap();
    std::os::unix::fs::symlink("../outside", folder.path("out/hamming.c")).unwrap();
    folder.generate(HAMMING, &[]);
    assert_eq!(folder.files(".")["outside"], "before");
    assert_says(&folder.files("out")["hamming.c"], &["hamming_decode"]);
}

#[cfg(unix)]
#[test]
fn a_link_is_replaced_by_a_file_unless_it_leads_to_current_text() {
    let folder = Folder::new();
    folder.generate(HAMMING, &[]);
    let files = folder.files("out");
    folder.write("current", &files["hamming.c"]);
    folder.write("stale", "before");
    let output = folder.path("out/hamming.c");
    for (target, stays) in [
        ("../stale", false),
        ("../none", false),
        ("../current", true),
    ] {
        fs::remove_file(&output).unwrap();
        std::os::unix::fs::symlink(target, &output).unwrap();
        folder.generate(HAMMING, &[]);
        assert_eq!(output.is_symlink(), stays, "{target}");
        assert!(folder.files("out") == files, "{target}");
    }
    assert_eq!(folder.files(".")["stale"], "before");
    assert!(!folder.path("none").exists());
}

#[cfg(unix)]
#[test]
fn a_read_only_file_is_replaced_and_stays_read_only() {
    use std::os::unix::fs::PermissionsExt;

    let folder = Folder::new();
    folder.generate(HAMMING, &[]);
    let files = folder.files("out");
    let output = folder.path("out/hamming.c");
    folder.write("out/hamming.c", "edited");
    fs::set_permissions(&output, fs::Permissions::from_mode(0o440)).unwrap();

    folder.generate(HAMMING, &[]);
    assert!(folder.files("out") == files);
    let mode = fs::metadata(output).unwrap().permissions().mode();
    assert_eq!(mode & 0o777, 0o440);
}

/// A killed run leaves scratch files, and in a container the next run has the same process ID.
#[cfg(unix)]
#[test]
fn leftover_scratch_files_are_passed_over_and_kept() {
    // Replacing two files takes four names: two for the new texts, then two for the backups.
    for numbers in ["0", "1", "2", "3", "0 1 2 3 4 5 6 7 8 9"] {
        let folder = Folder::new();
        folder.generate(HAMMING, &[]);
        let mut expected = folder.files("out");
        folder.write("out/hamming.c", "edited");
        folder.write("out/hamming.h", "edited");

        // `exec` hands the shell's process ID on to the command.
        let script = format!(
            "for n in {numbers}; do printf left >out/.polycode-$$-$n.tmp; done
             exec \"$0\" generate {HAMMING} >/dev/null"
        );
        let mut child = Command::new("sh")
            .args(["-c", &script, env!("CARGO_BIN_EXE_polycode")])
            .current_dir(folder.path("."))
            .spawn()
            .unwrap();
        assert!(child.wait().unwrap().success(), "{numbers}");
        for number in numbers.split(' ') {
            let name = format!(".polycode-{}-{number}.tmp", child.id());
            expected.insert(name, "left".to_owned());
        }
        assert!(folder.files("out") == expected, "{numbers}");
    }
}

#[test]
fn a_name_cannot_escape() {
    let folder = Folder::new();
    let long = "a".repeat(300);
    let names = [
        "", "../up", "a/b", "a\\b", "a*/b", "a\nb", "a b", "a-b", "a.c", "1a", "_a", "a_", "a__b",
        "é", &long,
    ];
    for name in names {
        let message = folder.refusal("--g 1011 --lang c --name", &[name]);
        assert_says(&message, &["name", "help"]);
        assert_eq!(message.lines().count(), 2, "{message}");
    }
    for (language, name) in [
        ("rust", "type"),
        ("rust", "error"),
        ("rust", "Decoded"),
        ("c", "stdint"),
    ] {
        assert_says(
            &folder.refusal("--g 1011", &["--lang", language, "--name", name]),
            &["choose another"],
        );
    }
    assert_eq!(fs::read_dir(folder.path(".")).unwrap().count(), 0);
}

#[test]
fn the_library_writes_what_the_command_does() {
    let folder = Folder::new();
    folder.generate(HAMMING, &[]);
    let generator =
        Generator::new("hamming", [("n", "7"), ("g", "x^3 + x + 1")]).language(Language::C);
    let written = generator.write(folder.path("library")).unwrap();
    assert!(
        written
            .iter()
            .all(|file| file.found == FileState::Missing && file.path.is_file())
    );
    assert!(folder.files("library") == folder.files("out"));

    let error = Generator::new("hamming", [("poly", "1011")])
        .check(folder.path("out"))
        .unwrap_err();
    assert_eq!(
        format!("{error:?}"),
        "unknown option `poly`\nhelp: did you mean `g`?"
    );
}

#[test]
fn templates_replace_the_built_in_ones() {
    let folder = Folder::new();
    fs::create_dir_all(folder.path("mine/c")).unwrap();
    let refused = "--g 1011 --name a --lang c --templates mine";
    assert_says(&folder.refusal(refused, &[]), &["no template"]);
    folder.write("mine/c/header.h.tera", "{{ misspelt }}");
    assert_says(&folder.refusal(refused, &[]), &["misspelt"]);

    folder.write(
        "mine/c/header.h.tera",
        "\n{% if packets %}{% if binary.locator.tabel %}{% endif %}{% endif %}",
    );
    assert_says(
        &folder.refusal(refused, &[]),
        &[
            "header.h.tera, line 2",
            "`locator` has no `tabel`",
            "`table`",
        ],
    );

    let mine = "{%- set names = [name] | reverse -%}{% for one in names %}/* {{ one | lower }} is mine */{% endfor %}";
    folder.write("mine/c/header.h.tera", mine);
    folder.write("mine/c/sorce.c.tera", "");
    assert_says(
        &folder.refusal(refused, &[]),
        &["replaces no template", "c/source.c.tera"],
    );
    fs::remove_file(folder.path("mine/c/sorce.c.tera")).unwrap();
    folder.generate(
        HAMMING,
        &["--templates", folder.path("mine").to_str().unwrap()],
    );
    let files = folder.files("out");
    assert_eq!(files["hamming.h"], "/* hamming is mine */");
    folder.generate(
        header_arguments(&files["hamming.c"]),
        &["--out", "out", "--check"],
    );
}

/// Runs itself a second time, in the part of a build script.
#[test]
fn a_build_script_writes_into_out_dir_and_names_its_inputs() {
    if let Some(manifest) = std::env::var_os("POLYCODE_TEST_MANIFEST") {
        Generator::from_manifest(manifest).build().unwrap();
        return;
    }
    let folder = Folder::new();
    folder.write("codes.toml", "codes.hamming.g = 1011");
    let output = Command::new(std::env::current_exe().unwrap())
        .args(["a_build_script_writes", "--nocapture"])
        .env("POLYCODE_TEST_MANIFEST", "codes.toml")
        .env("OUT_DIR", "out")
        .current_dir(folder.path("."))
        .output()
        .unwrap();
    assert_says(
        &String::from_utf8_lossy(&output.stdout),
        &["cargo::rerun-if-changed=codes.toml\n"],
    );
    assert_says(&folder.files("out")["hamming.rs"], &["pub struct Hamming"]);
}
