//! `protect` and `repair`.

use std::fs;
use std::io::Write;
use std::process::Stdio;

use serde_json::{Value, json};

use crate::folder::{Folder, noise};
use crate::{finish, polycode};

const PAGE: &str = "--preset nand-omap-bch8";

#[test]
fn any_code_protects_a_file() {
    for (code, len) in [
        ("--g 1011 --n 7", 100),
        ("--g 1011 --n 7 --systematic false", 100),
        ("--preset golay23", 1000),
        ("--preset pocsag", 1000),
        ("--preset nand-bch4", 1500),
        ("--preset nand-hamming-256", 1500),
        ("--preset p25-24-12", 999),
        (
            "--preset ccsds-255-223 --blocks 4 --layout 'skip 4 bytes, interleaved(word)'",
            3000,
        ),
        ("--preset dvb", 0),
    ] {
        let folder = Folder::with(&noise(len));
        let report = folder.json(&format!("protect {code} in stored"), 0);
        let mut stored = folder.read("stored");
        assert_eq!(
            (&report["read"], &report["written"]),
            (&json!(len), &json!(stored.len()))
        );
        stored
            .iter_mut()
            .skip(20)
            .take(1)
            .for_each(|byte| *byte ^= 0x80);
        folder.write("stored", &stored);
        let report = folder.json(&format!("repair {code} --extract stored out"), 0);
        assert_eq!(report["errors"], len.min(1), "{code}");
        assert_eq!(folder.read("out"), noise(len), "{code}");
    }
}

#[test]
fn the_report_counts_each_kind_and_failed_blocks_are_passed_on() {
    // Several batches, so that the threads take turns.
    let folder = Folder::with(&noise(600 * 2048));
    folder.json(&format!("protect {PAGE} in dump"), 0);
    let mut expected = folder.read("dump");
    assert_eq!(expected[2048..2050], [0xff; 2]);
    expected[2112..2 * 2112].fill(0xff);
    let failing = [5 * 2112 + 512, 599 * 2112 + 1536];
    failing.iter().for_each(|&at| expected[at..at + 30].fill(0));
    let mut worn = expected.clone();
    for (at, bits) in [(0, 0x81), (2112 + 7, 0x01), (300 * 2112 + 2050, 0x07)] {
        worn[at] ^= bits;
    }
    folder.write("dump", &worn);

    let report = folder.json(&format!("repair {PAGE} dump dump"), 1);
    let counts = json!({
        "read": worn.len(), "packets": 600, "blocks": 2400, "clean": 2392, "corrected": 2, "blank": 4,
        "failed": 2, "errors": 6, "most_errors": 3, "uniform": 0, "wrong_markers": 0, "unusual_skipped": 0,
        "bad_block_marks": 0, "warnings": [], "failed_offsets": failing,
    });
    assert_eq!(report, counts);
    assert!(folder.read("dump") == expected);
    assert_eq!(folder.count(), 2);
}

#[test]
fn pipes_carry_any_bytes_and_the_report_goes_aside() {
    let text = b"\x1b[1mbold\x1b[0m\r\n\x00\xff";
    let pipe = |arguments: &str, input: &[u8]| {
        let mut command = polycode(arguments);
        let command = command.stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut child = command.stderr(Stdio::piped()).spawn().unwrap();
        child.stdin.take().unwrap().write_all(input).unwrap();
        child.wait_with_output().unwrap()
    };
    let stored = pipe("protect --preset dvb - -", text).stdout;
    assert_eq!(
        (&stored[..text.len()], stored.len()),
        (&text[..], text.len() + 16)
    );
    let repaired = pipe("repair --preset dvb --extract --json - -", &stored);
    assert_eq!(repaired.stdout, text);
    assert_eq!(
        serde_json::from_slice::<Value>(&repaired.stderr).unwrap()["clean"],
        1
    );
}

#[test]
fn a_refusal_leaves_every_file_as_it_was() {
    let bytes = noise(130 * 2112 + 5);
    let folder = Folder::with(&bytes);
    folder.write("old", b"old");
    for (arguments, words) in [
        (
            "repair --preset nand-gpmi in in",
            "repair its first 274560 bytes",
        ),
        (
            "repair --preset nand-gpmi - old",
            "after 130 packets of 2112 bytes, 5 are left",
        ),
        (
            "protect --preset nand-gpmi - new",
            "pad the input to 275772 bytes",
        ),
        ("protect --preset golay24 --blocks 1 in in", "would be lost"),
        (
            "protect --preset p25-24-12 --symbol-bits 8 in old",
            "leave out --symbol-bits",
        ),
        ("protect --preset dvb missing old", "cannot read missing"),
        ("protect --preset dvb . old", "cannot read ."),
        ("protect --preset dvb in no/new", "cannot write no/new"),
        ("protect --preset dvb in .", "cannot write ."),
    ] {
        let ended = folder.run(arguments, &bytes);
        assert_eq!((ended.status, &*ended.out), (2, ""), "{arguments}");
        assert!(ended.err.contains(words), "{arguments}: {}", ended.err);
        assert!(folder.read("in") == bytes && folder.read("old") == b"old");
        assert_eq!(folder.count(), 2, "{arguments}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_killed_run_leaves_nothing() {
    let folder = Folder::with(b"old");
    let mut command = polycode("protect --preset dvb - in");
    let mut child = command
        .current_dir(&folder.0)
        .stdin(Stdio::piped())
        .spawn()
        .unwrap();
    // More than a pipe holds, so it has opened its output and is reading.
    child
        .stdin
        .as_mut()
        .unwrap()
        .write_all(&noise(1 << 20))
        .unwrap();
    child.kill().unwrap();
    child.wait().unwrap();
    assert_eq!((folder.read("in"), folder.count()), (b"old".into(), 1));
}

#[cfg(unix)]
#[test]
fn links_and_permissions_stay_and_the_input_is_never_appended_to() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = Folder::with(b"some data");
    let [file, link] = ["in", "link"].map(|name| folder.0.path().join(name));
    fs::set_permissions(&file, fs::Permissions::from_mode(0o640)).unwrap();
    symlink("in", &link).unwrap();
    folder.json("protect --preset dvb in link", 0);
    assert!(link.is_symlink());
    let metadata = fs::metadata(&file).unwrap();
    assert_eq!(
        (metadata.len(), metadata.permissions().mode() & 0o777),
        (9 + 16, 0o640)
    );

    let mut command = polycode("repair --preset dvb in -");
    command.stdout(fs::File::options().append(true).open(&file).unwrap());
    let status = command.current_dir(&folder.0).output().unwrap().status;
    assert_eq!((status.code(), folder.read("in").len()), (Some(2), 9 + 16));
}

#[test]
fn the_only_copy_keeps_its_parity_unless_every_block_is_repaired() {
    let folder = Folder::with(&noise(4096));
    folder.json(&format!("protect {PAGE} in in"), 0);
    let dump = folder.read("in");
    let ended = folder.run("repair --preset nand-page-2048-bch8 --extract in in", b"");
    assert!(
        ended.status == 1 && ended.err.contains("in is as it was"),
        "{}",
        ended.err
    );
    assert!(folder.read("in") == dump && folder.count() == 1);
    folder.json(&format!("repair {PAGE} --extract in in"), 0);
    assert!(folder.read("in") == noise(4096));
}

#[cfg(target_os = "linux")]
#[test]
fn an_open_descriptor_is_written_as_a_stream() {
    let folder = Folder::with(b"data");
    folder.json("protect --preset dvb in stored", 0);
    let appended = [b"old", &folder.read("stored")[..]].concat();
    for ending in [
        "/dev/stdout >> log 2> report",
        "/dev/fd/1 2> report | cat >> log",
        "/dev/fd/3 3>> log > report",
        "/dev/stderr 2>> log > report",
    ] {
        folder.write("log", b"old");
        let ended = folder.shell(&format!("polycode protect --preset dvb in {ending}"));
        assert_eq!(
            (ended.status, folder.read("log")),
            (0, appended.clone()),
            "{ending}"
        );
        assert!(folder.read("report").starts_with(b"read"));
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_dangling_link_an_owner_and_attributes_stay() {
    use std::os::unix::fs::{MetadataExt, chown, symlink};

    use rustix::fs::{XattrFlags, getxattr, setxattr};

    let folder = Folder::with(b"data");
    let [file, link] = ["in", "link"].map(|name| folder.0.path().join(name));
    symlink("new", &link).unwrap();
    folder.json("protect --preset dvb in link", 0);
    assert!(link.is_symlink() && folder.read("new").len() == 20);

    // Each of these is compared even where the system refuses to set it.
    let _ = chown(&file, Some(4321), Some(8765));
    let _ = setxattr(&file, "user.origin", b"chip 7", XattrFlags::empty());
    let facts = || {
        let (metadata, mut value) = (file.metadata().unwrap(), [0; 6]);
        let _ = getxattr(&file, "user.origin", &mut value[..]);
        (metadata.uid(), metadata.gid(), value)
    };
    let before = facts();
    folder.json("protect --preset dvb in in", 0);
    assert_eq!((facts(), folder.read("in").len()), (before, 20));
}

#[cfg(target_os = "linux")]
#[test]
fn a_report_that_cannot_be_printed_leaves_the_old_file() {
    let folder = Folder::with(&[0x5a; 204]);
    folder.write("old", b"old");
    for command in ["protect", "repair", "repair --json"] {
        let ended = folder.shell(&format!(
            "polycode {command} --preset dvb in old > /dev/full"
        ));
        assert_eq!(
            (ended.status, folder.read("old"), folder.count()),
            (2, b"old".into(), 2)
        );
    }
}

#[cfg(target_pointer_width = "64")]
#[test]
fn the_work_is_done_where_no_thread_can_start() {
    let folder = Folder::with(&noise(300 * 2048));
    for arguments in [
        format!("protect {PAGE} in dump"),
        format!("repair {PAGE} --extract dump out"),
    ] {
        let mut command = polycode(&arguments);
        command.env("RUST_MIN_STACK", (1_u64 << 60).to_string());
        assert_eq!(finish(command.current_dir(&folder.0), b"").status, 0);
    }
    assert!(folder.read("out") == folder.read("in"));
}

#[cfg(target_os = "linux")]
#[test]
#[ignore = "needs an optimised build"]
fn a_large_packet_takes_little_memory() {
    let folder = Folder::with(&noise(2_500_000));
    let code = "--preset ccsds-255-223 --blocks 4096 --layout 'interleaved(word)'";
    // Beside the packets, each of up to 8 threads has a stack.
    let ended = folder.shell(&format!(
        "ulimit -d 80000; polycode protect {code} in stored && polycode repair {code} --extract stored out"
    ));
    assert_eq!(ended.status, 0, "{}", ended.err);
    assert!(folder.read("out") == folder.read("in"));
}
