//! The stack that linked Cortex-M code can reach, against the bound that polycode states.
//!
//! It is read from the disassembly, so it covers every path, whichever compiler made it.

use std::collections::{BTreeMap, HashMap};
use std::fmt::Write;
use std::fs;
use std::path::Path;

use polycode_codegen::options::Calls;
use polycode_codegen::plan::{Language, Plan};

use crate::harness::tools::{run, shell_words};
use crate::harness::{Subject, Suite};

#[derive(Default)]
struct Function {
    name: String,
    frame: usize,
    /// Where it goes with its frame in place, and where it goes after giving that up.
    calls: Vec<u32>,
    jumps: Vec<u32>,
    calls_by_pointer: bool,
}

/// The functions of an image, by address.
struct Image(BTreeMap<u32, Function>);

fn hex(text: &str) -> Option<u32> {
    u32::from_str_radix(text.trim().trim_start_matches("0x"), 16).ok()
}

impl Image {
    fn read(path: &Path) -> Self {
        let listing = run(shell_words("arm-none-eabi-objdump -d --no-show-raw-insn").arg(path));
        let word = |line: &str| {
            let (address, value) = line.split_once(":\t.word\t")?;
            hex(address).zip(hex(value))
        };
        let words: HashMap<u32, u32> = listing.lines().filter_map(word).collect();
        let mut functions = BTreeMap::new();
        for text in listing.split("\n\n") {
            let head = text
                .lines()
                .next()
                .and_then(|line| line.strip_suffix(">:")?.split_once(" <"));
            if let Some((address, name)) = head {
                functions.insert(hex(address).unwrap(), Function::read(name, text, &words));
            }
        }
        Self(functions)
    }

    /// The most bytes below the call of `address`, with the path that takes them.
    fn depth(&self, address: u32, known: &mut HashMap<u32, (usize, String)>) -> (usize, String) {
        let (&start, function) = self.0.range(..=address).next_back().unwrap();
        // No input reaches a panic.
        if ["panic", "_fail", "abort"]
            .iter()
            .any(|word| function.name.contains(word))
        {
            return Default::default();
        }
        if let Some(found) = known.get(&start) {
            return found.clone();
        }
        assert!(
            !function.calls_by_pointer,
            "{} calls by pointer",
            function.name
        );
        // The compiler's helpers jump into one another and back.
        known.insert(start, Default::default());
        let mut deepest = |targets: &[u32]| {
            let depths = targets.iter().map(|&target| self.depth(target, known));
            depths.max().unwrap_or_default()
        };
        let (below, path) = deepest(&function.calls);
        let own = format!("{} {} > {path}", function.name, function.frame);
        let found = deepest(&function.jumps).max((function.frame + below, own));
        known.insert(start, found.clone());
        found
    }
}

impl Function {
    fn read(name: &str, text: &str, words: &HashMap<u32, u32>) -> Self {
        let (mut function, mut loaded) = (
            Self {
                name: name.into(),
                ..Self::default()
            },
            HashMap::new(),
        );
        for line in text.lines().skip(1) {
            let mut fields = line.split('\t').skip(1);
            let (Some(operation), Some(operands)) = (fields.next(), fields.next()) else {
                continue;
            };
            let operation = operation.split('.').next().unwrap();
            let number = || {
                let (_, rest) = operands.rsplit_once('#').unwrap();
                rest.trim_matches(['-', ']', '!']).parse::<usize>().unwrap()
            };
            let register = operands.split(',').next().unwrap();
            let target = || hex(operands.split(" <").next()?.rsplit(' ').next()?);
            if register != "sp" && !operation.starts_with("st") {
                loaded.remove(register);
            }
            match operation {
                "push" => function.frame += 4 * operands.split(',').count(),
                "stmdb" if register == "sp!" => {
                    function.frame += 4 * (operands.split(',').count() - 1)
                }
                "sub" | "subw" if register == "sp" && operands.contains('#') => {
                    function.frame += number()
                }
                "str" | "strd" if operands.contains("[sp, #-") && operands.ends_with('!') => {
                    function.frame += number()
                }
                // A Cortex-M0 takes a large frame's size from a constant.
                "ldr" if operands.contains("[pc") => {
                    let place = line.split_once("@ (").or(line.split_once("@ ")).unwrap().1;
                    loaded.insert(
                        register,
                        words.get(&hex(place.split(' ').next().unwrap()).unwrap()),
                    );
                }
                "add" if register == "sp" && !operands.contains('#') => {
                    if let Some(&Some(&value)) = loaded.get(operands.rsplit(' ').next().unwrap()) {
                        function.frame += (value as i32).min(0).unsigned_abs() as usize;
                    }
                }
                "sub" | "vpush" if operation == "vpush" || register == "sp" => {
                    panic!("{name}: {line}")
                }
                "bl" => function.calls.extend(target()),
                "blx" => function.calls_by_pointer = true,
                _ if operation.starts_with(['b', 'c']) && operands.contains(" <") => {
                    function.jumps.extend(target())
                }
                _ => {}
            }
        }
        function
    }
}

/// The public functions of each call in Rust. C's have the call's name, or start with it.
fn functions(subject: &Subject, index: usize) -> Vec<(&'static str, String)> {
    let code = format!("code{index}::Code{index}");
    let is_binary = subject.plan().parts.binary.is_some();
    let of_call = |call: &'static str| {
        let (role, names): (&str, &[&str]) = match call {
            "decoder" if subject.plan().parts.convolutional.is_some() => {
                ("Decoder", &["update", "finish"])
            }
            "encoder" if is_binary => ("Encoder", &["update", "update_bits", "finish"]),
            "encoder" => ("Encoder", &["update", "finish"]),
            "decoder" if is_binary => (
                "Decoder",
                &["update", "update_bits", "from_remainder", "finish"],
            ),
            "decoder" => (
                "Decoder",
                &["update", "from_remainder", "finish", "finish_with_erasures"],
            ),
            "field" if subject.is_field() => ("", &["exp", "log", "inv", "checked_div", "pow"]),
            "field" => ("", &[]),
            "parity" if subject.plan().parts.code.is_none() => ("", &["parity_into"]),
            _ => ("", &[call]),
        };
        Vec::from_iter(
            names
                .iter()
                .map(|name| (call, format!("{code}{role}::{name}"))),
        )
    };
    subject.plan().calls.names().flat_map(of_call).collect()
}

/// An item of Rust that keeps every public function out of line, and lists them as `stack_roots`.
pub fn roots(suite: &Suite) -> String {
    let all = suite
        .subjects
        .iter()
        .enumerate()
        .flat_map(|(index, subject)| functions(subject, index));
    let pointers: Vec<_> = all
        .map(|(_, path)| format!("{path} as *const ()"))
        .collect();
    format!(
        "#[repr(transparent)] pub struct Roots(pub [*const (); {}]);\nunsafe impl Sync for Roots {{}}\n\
         #[unsafe(no_mangle)] pub static stack_roots: Roots = Roots([{}]);\n",
        pointers.len(),
        pointers.join(", ")
    )
}

/// For each subject, each of its calls with the address of a function.
fn entries(suite: &Suite, image: &Path, language: Language) -> Vec<Vec<(&'static str, u32)>> {
    let symbols = run(shell_words("arm-none-eabi-nm --extern-only --defined-only").arg(image));
    let symbol = |line: &'_ str| (hex(&line[..8]).unwrap(), line[9..].to_owned());
    let symbols: Vec<(u32, String)> = symbols.lines().map(symbol).collect();
    let subjects = suite.subjects.iter().enumerate();
    if language == Language::C {
        let in_c = |(index, subject): (usize, &Subject)| {
            let calls = subject.plan_in(language).unwrap().calls;
            let own = |(address, symbol): &(u32, String)| {
                let name = symbol.strip_prefix(&format!("T code{index}_"))?;
                let stream = ["encoder", "decoder"]
                    .into_iter()
                    .find(|role| name.starts_with(role));
                let named = calls.names().find(|&call| call == stream.unwrap_or(name));
                let other = calls.without(Calls::ALL.without(if name.ends_with("_len") {
                    Calls::PACKETS
                } else {
                    Calls::FIELD
                }));
                Some((named.or(other.names().next())?, *address))
            };
            symbols.iter().filter_map(own).collect()
        };
        return subjects.map(in_c).collect();
    }
    let binary = image.with_extension("bin");
    run(shell_words("arm-none-eabi-objcopy -O binary -j .text")
        .arg(image)
        .arg(&binary));
    let (start, _) = symbols
        .iter()
        .find(|(_, name)| name.ends_with(" stack_roots"))
        .unwrap();
    let flash = fs::read(binary).unwrap();
    let mut pointers = flash[*start as usize..]
        .as_chunks()
        .0
        .iter()
        .map(|&bytes| u32::from_le_bytes(bytes));
    let in_rust = |(index, subject)| {
        let calls = functions(subject, index).into_iter();
        calls
            .map(|(call, _)| (call, pointers.next().unwrap()))
            .collect()
    };
    subjects.map(in_rust).collect()
}

/// The calls that pass their bound. With `is_small`, also the codes whose bound is over three times their
/// use, and 128 bytes more. The figures stay beside the image.
pub fn faults(suite: &Suite, path: &Path, language: Language, is_small: bool) -> String {
    let (image, mut known) = (Image::read(path), HashMap::new());
    let (mut faults, mut figures) = (String::new(), String::new());
    for (subject, entries) in suite.subjects.iter().zip(entries(suite, path, language)) {
        let Plan { stack, .. } = subject.plan_in(language).unwrap();
        let what = format!("{}: {:.200}", path.display(), subject.options.to_flags());
        // The most used and the most stated, of the calls and then of their test.
        let mut most = [(0, 0); 2];
        for (call, address) in entries {
            let (used, by) = image.depth(address, &mut known);
            let (_, stated) = stack
                .calls()
                .iter()
                .find(|(name, _)| *name == call)
                .unwrap();
            writeln!(
                figures,
                "{:.200}\t{call}\t{used}\t{stated}\t{by}",
                subject.options.to_flags()
            )
            .unwrap();
            if used > *stated {
                writeln!(
                    faults,
                    "{what}: {call} takes {used} of stack, not {stated}: {by}"
                )
                .unwrap();
            }
            let most = &mut most[usize::from(call == "self_test")];
            *most = (most.0.max(used), most.1.max(*stated));
        }
        for (used, stated) in most {
            if is_small && stated > 3 * used + 128 {
                writeln!(
                    faults,
                    "{what}: it takes {used} of stack, but states {stated}"
                )
                .unwrap();
            }
        }
    }
    fs::write(path.with_extension("stack"), figures).unwrap();
    faults
}
