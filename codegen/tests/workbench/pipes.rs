//! The commands behind a receiver: input that stays open, goes wrong or never ends.

use std::io::{Read, Write};
use std::process::{Child, ChildStdin, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use serde_json::{Value, json};

use super::{finish, polycode, refused, run, text};

const HAMMING: &str = "--g 1011 --n 7";

/// A command whose input stays open.
struct Live {
    child: Child,
    input: ChildStdin,
    output: Receiver<Vec<u8>>,
    unread: Vec<u8>,
}

impl Live {
    fn new(arguments: &str) -> Self {
        let mut child = spawn(arguments);
        let (mut out, (send, output)) = (child.stdout.take().unwrap(), channel());
        std::thread::spawn(move || {
            let mut bytes = vec![0; 1 << 16];
            while let Ok(count @ 1..) = out.read(&mut bytes) {
                let _ = send.send(bytes[..count].to_vec());
            }
        });
        Self {
            input: child.stdin.take().unwrap(),
            child,
            output,
            unread: Vec::new(),
        }
    }

    /// The wait only ends a test that would hang.
    fn expect(&mut self, expected: impl AsRef<[u8]>) {
        let expected = expected.as_ref();
        while self.unread.len() < expected.len() {
            self.unread.extend(
                self.output
                    .recv_timeout(Duration::from_secs(120))
                    .expect("an answer"),
            );
        }
        let found: Vec<u8> = self.unread.drain(..expected.len()).collect();
        assert!(
            found == expected,
            "{:.200}",
            String::from_utf8_lossy(&found)
        );
    }

    fn ask(&mut self, input: impl AsRef<[u8]>, expected: impl AsRef<[u8]>) {
        self.input.write_all(input.as_ref()).unwrap();
        self.expect(expected);
    }

    /// Ends the input. Gives the status, the rest of the output, and the messages.
    fn end(self) -> (i32, Vec<u8>, String) {
        drop(self.input);
        let ended = self.child.wait_with_output().unwrap();
        let rest = self
            .unread
            .into_iter()
            .chain(self.output.into_iter().flatten());
        (
            ended.status.code().unwrap(),
            rest.collect(),
            String::from_utf8(ended.stderr).unwrap(),
        )
    }
}

fn spawn(arguments: &str) -> Child {
    let mut command = polycode(arguments);
    command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    command.spawn().unwrap()
}

fn bytes_of(hex: &str) -> Vec<u8> {
    let byte = |at| u8::from_str_radix(&hex[at..at + 2], 16).unwrap();
    (0..hex.trim().len()).step_by(2).map(byte).collect()
}

/// A payload of a preset, and its packet.
fn sample(preset: &str) -> [Vec<u8>; 2] {
    let answer: Value = serde_json::from_str(&text(&format!(
        "encode --preset {preset} --random 1 --json-lines"
    )))
    .unwrap();
    ["message", "codeword"].map(|key| bytes_of(answer[key].as_str().unwrap()))
}

#[test]
fn each_word_is_answered_while_the_pipe_stays_open() {
    let mut decode = Live::new(&format!("decode {HAMMING}"));
    decode.ask("1101101\n", "1101\n");
    decode.ask("0001010\r", "0001\n");
    decode.ask("\n12\n", "invalid\n");
    decode.ask("1101001\n110", "1101\n");
    decode.ask("1001\n", "1101\n");
    let (status, rest, messages) = decode.end();
    assert_eq!((status, rest.len()), (2, 0));
    assert!(messages.starts_with("error: line 3, `12`"), "{messages}");

    let mut encode = Live::new(&format!("encode {HAMMING} --json-lines"));
    encode.ask(
        "1101\n",
        "{\"codeword\":\"1101001\",\"message\":\"1101\"}\n",
    );
    assert_eq!(encode.end(), (0, Vec::new(), String::new()));

    let object = r#"{"message":"1101","errors":1,"codeword":"1101001","positions":[2]}"#;
    let mut array = Live::new(&format!("decode {HAMMING} --json"));
    array.ask("1101101\n", format!("[\n  {object}"));
    array.ask("1101101\n", format!(",\n  {object}"));
    assert_eq!(array.end().1, b"\n]\n");

    let mut column = Live::new(&format!("decode {HAMMING}"));
    for _ in 0..2 {
        column.ask("-30\n-41\n-5\n-28\n-3\n35\n-33\n", "1101\n");
    }
    let mut raw = Live::new(&format!("decode {HAMMING} --format i8"));
    raw.ask(
        [-30_i8, -41, -5, -28, -3, 35, -33, 9].map(i8::cast_unsigned),
        "1101\n",
    );
    raw.ask([9; 6], "0000\n");
    assert_eq!([column.end().0, raw.end().0], [0, 0]);
}

#[test]
fn each_packet_is_answered_while_the_pipe_stays_open() {
    for preset in ["ccsds-depth-4", "nand-gpmi"] {
        let [payload, packet] = sample(preset);
        let mut worn = packet.clone();
        worn[100] ^= 0x10;
        let [mut protect, mut repair] =
            ["protect", "repair"].map(|job| Live::new(&format!("{job} --preset {preset} - -")));
        for _ in 0..3 {
            protect.ask(&payload, &packet);
            repair.ask([&worn[..], &worn[..9]].concat(), &packet);
            repair.ask(&worn[9..], &packet);
        }
        assert_eq!(protect.end().0, 0);
        let (status, rest, report) = repair.end();
        assert_eq!((status, rest.len()), (0, 0));
        assert!(
            report.contains("6 packets") && report.contains("at most 1 in a block"),
            "{report}"
        );
    }
}

#[test]
fn the_pages_before_a_cut_are_written_but_a_file_is_not() {
    let [_, page] = sample("nand-gpmi");
    let stream = [&page[..], &page, &page[..700]].concat();
    let mut repair = Live::new("repair --preset nand-gpmi - -");
    repair.input.write_all(&stream).unwrap();
    let (status, output, messages) = repair.end();
    assert_eq!((status, output), (2, page.repeat(2)));
    assert!(messages.contains("700 are left"), "{messages}");

    let folder = tempfile::tempdir().unwrap();
    let ended = finish(
        polycode("repair --preset nand-gpmi - out.bin").current_dir(&folder),
        &stream,
    );
    assert_eq!(
        (ended.status, folder.path().read_dir().unwrap().count()),
        (2, 0)
    );

    // The second payload has a symbol that is too wide.
    let mut protect = Live::new("protect --family rs --m 4 --n 4 --k 2 --symbol-bits 8 - -");
    protect.input.write_all(&[0, 0, 0x10, 0, 0, 0]).unwrap();
    let (status, output, messages) = protect.end();
    assert_eq!((status, output), (2, vec![0; 4]));
    assert!(messages.contains("in the payload at byte 2"), "{messages}");
}

#[test]
fn a_bad_line_is_answered_in_its_place() {
    let input = "1101101\n\n# a comment\n11x\n0001011\n";
    let ended = run(&format!("decode {HAMMING}"), input);
    assert_eq!((ended.status, &*ended.out), (2, "1101\ninvalid\n0001\n"));
    assert!(
        ended.err.starts_with("error: line 4, `11x`: "),
        "{}",
        ended.err
    );

    let whole: Value =
        serde_json::from_str(&run(&format!("decode {HAMMING} --json"), input).out).unwrap();
    let lines = run(&format!("decode {HAMMING} --json-lines"), input).out;
    let objects: Value = lines
        .lines()
        .map(|line| line.parse::<Value>().unwrap())
        .collect();
    assert_eq!(whole, objects);
    assert_eq!(
        whole[1],
        json!({ "line": 4, "error": ended.err["error: line 4, ".len()..].trim_end() })
    );
    assert_eq!(whole[2]["message"], "0001");

    let both = run("decode --g 1011 --n 7 --t 0", "1101101\n1101001\n12\n");
    assert_eq!(
        (both.status, &*both.out),
        (2, "uncorrectable\n1101\ninvalid\n")
    );
    assert!(
        both.err.ends_with("1 word could not be corrected\n"),
        "{}",
        both.err
    );
    assert_eq!(
        run(&format!("encode {HAMMING}"), "1101\n2\n0001\n").out,
        "1101001\ninvalid\n0001011\n"
    );
}

#[test]
fn raw_soft_values_are_read_as_their_text_is() {
    let values = [-0.9_f32, -1.3, -0.15, -0.85, -0.1, 1.1, -1.0];
    let typed = text(&format!(
        "decode {HAMMING} --json '{}'",
        values.map(|value| value.to_string()).join(" ")
    ));
    let decode = |flags: &str, bytes: &[u8]| {
        finish(&mut polycode(&format!("decode {HAMMING} {flags}")), bytes)
    };
    let floats = |values: [f32; 7]| values.map(f32::to_le_bytes).concat();
    assert_eq!(decode("--format f32 --json", &floats(values)).out, typed);
    assert_eq!(
        decode(
            "--format f32 --json --positive 1",
            &floats(values.map(|value| -value))
        )
        .out,
        typed
    );
    assert_eq!(decode("--format f32 --hex", &floats(values)).out, "0xd\n");

    // The signs that are overruled have the sizes 3 and 2.
    let cost = |flags: &str, bytes: &[u8]| {
        decode(&format!("{flags} --json-lines"), bytes)
            .out
            .parse::<Value>()
            .unwrap()["cost"]
            .clone()
    };
    assert_eq!(cost("--format f32 --scale 20", &floats(values)), 5);
    let bytes = [18_i8, 26, 3, 17, 2, -128, 20].map(i8::cast_unsigned);
    assert_eq!(cost("--format i8 --positive 1", &bytes), 5);
    assert_eq!(cost("--format i8 --positive 1 --scale 2", &bytes), 10);

    let stream = [floats([f32::NAN; 7]), floats(values), vec![0; 5]].concat();
    let ended = decode("--format f32", &stream);
    assert_eq!((ended.status, &*ended.out), (2, "invalid\n1101\ninvalid\n"));
    assert!(
        ended.err.contains("word 1, its value 0 is not a number"),
        "{}",
        ended.err
    );
    assert!(
        ended
            .err
            .contains("word 3, the input ends after 5 bytes of its 28"),
        "{}",
        ended.err
    );

    let unasked = decode("", &floats(values));
    assert!(
        unasked.status == 2 && unasked.err.contains("--format f32 or i8"),
        "{}",
        unasked.err
    );
    refused("decode --preset dvb --format f32", "words of a binary code");
    refused(
        &format!("decode {HAMMING} --format i8 1101001"),
        "standard input",
    );
    refused(
        &format!("encode {HAMMING} --format f32"),
        "only `decode` reads",
    );
}

/// More answers than a pipe holds wait for a reader, who then takes a few and leaves, or stops the command.
#[test]
#[cfg(unix)]
fn a_slow_reader_a_closed_pipe_and_an_interrupt_lose_no_answer() {
    const WORDS: usize = 30_000;
    let start = || {
        let mut child = spawn(&format!("decode {HAMMING}"));
        let mut input = child.stdin.take().unwrap();
        let writer = std::thread::spawn(move || {
            input
                .write_all("1101101\n".repeat(WORDS).as_bytes())
                .map(|()| input)
        });
        let mut first = [0; 5];
        child
            .stdout
            .as_mut()
            .unwrap()
            .read_exact(&mut first)
            .unwrap();
        assert_eq!(&first, b"1101\n");
        std::thread::sleep(Duration::from_millis(200));
        (child, writer)
    };

    let (child, writer) = start();
    std::thread::spawn(move || drop(writer.join()));
    assert!(child.wait_with_output().unwrap().stdout == "1101\n".repeat(WORDS - 1).as_bytes());

    let (mut child, _writer) = start();
    drop(child.stdout.take());
    let ended = child.wait_with_output().unwrap();
    assert_eq!((ended.status.code(), ended.stderr.len()), (Some(0), 0));

    // A shell that runs this in the background makes it ignore SIGINT, and SIGTERM ends it just as abruptly.
    let (child, _writer) = start();
    let signals = format!("kill -INT {0}; kill -TERM {0}", child.id());
    std::process::Command::new("sh")
        .args(["-c", &signals])
        .output()
        .unwrap();
    let ended = child.wait_with_output().unwrap();
    assert_eq!(ended.status.code(), None);
    assert!(ended.stdout == "1101\n".repeat(ended.stdout.len() / 5).as_bytes());
}

/// The most memory that a process has had, in MiB.
#[cfg(target_os = "linux")]
fn peak(child: &Child) -> usize {
    let status = std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap();
    let mut words = status
        .split_whitespace()
        .skip_while(|&word| word != "VmHWM:");
    words.nth(1).unwrap().parse::<usize>().unwrap() >> 10
}

#[test]
#[cfg(target_os = "linux")]
#[ignore = "takes minutes unoptimised"]
fn an_endless_stream_takes_constant_memory_and_survives_an_absurd_line() {
    let word = text("encode --preset nand-bch8 --block --random 1");
    let (worn, message) = (word.replacen('0', "1", 1), format!("{}\n", &word[..1024]));
    let mut decode = Live::new("decode --preset nand-bch8 --block");
    let (lines, answers) = (worn.repeat(1000), message.repeat(1000));
    decode.ask(&lines, &answers);
    let (at_first, rounds) = (peak(&decode.child), (640_usize << 20).div_ceil(lines.len()));
    (1..rounds).for_each(|_| decode.ask(&lines, &answers));
    assert!(peak(&decode.child) <= at_first + 1, "from {at_first} MiB");

    let digits = vec![b'0'; 1 << 20];
    (0..200).for_each(|_| decode.input.write_all(&digits).unwrap());
    decode.expect("invalid\n");
    decode.ask(format!("\n{worn}"), &message);
    assert!(peak(&decode.child) < at_first + 140);
    let (status, rest, messages) = decode.end();
    assert_eq!((status, rest.len()), (2, 0));
    let expected = format!(
        "error: line {}, this is past the limit of 64 MiB",
        1000 * rounds + 1
    );
    assert!(messages.starts_with(&expected), "{messages}");
}
