//! Arguments that are wrong, but show what was meant.

use std::ffi::OsString;
use std::path::Path;

use crate::code::Code;
use crate::options::{Key, Preset, RawOptions, Value, excerpt};
use clap::Command;

use super::Failure;

/// Refuses, for a command that takes a code, another library's name for a flag, or a preset's name
/// in place of the code. The `arguments` start with the program.
pub fn check(program: &Command, arguments: &[OsString]) -> Result<(), Failure> {
    let command = arguments
        .get(1)
        .and_then(|name| program.find_subcommand(name));
    let takes_code =
        |command: &&Command| command.get_arguments().any(|arg| arg.get_id() == "preset");
    let Some(command) = command.filter(takes_code) else {
        return Ok(());
    };
    let (mut bare, mut has_code) = (Vec::new(), false);
    let mut rest = arguments[2..].iter().map(|word| word.to_string_lossy());
    while let Some(word) = rest.next() {
        if word == "-" || !word.starts_with('-') {
            bare.push(word);
            continue;
        }
        let flag = word.split('=').next().unwrap_or_default();
        let name = flag.trim_start_matches('-').replace('_', "-");
        let Some(arg) = command
            .get_arguments()
            .find(|arg| arg.get_long() == Some(&name))
        else {
            return match Key::synonym_cure(&name, Key::flag).filter(|_| flag.starts_with("--")) {
                Some(help) => Err(Failure::input(
                    format!("unknown flag `{}`", excerpt(flag)),
                    help,
                )),
                None => Ok(()),
            };
        };
        has_code |= Key::named(&name).is_ok_and(says_which_code);
        if arg.get_action().takes_values() && !arg.is_require_equals_set() && flag == word {
            rest.next();
        }
    }
    let names = bare
        .iter()
        .filter(|word| !has_code && !Path::new(word.as_ref()).is_file());
    match names.filter_map(|word| Preset::find(word).ok()).next() {
        Some(Preset { name, .. }) => Err(Failure::input(
            format!("`{name}` is a preset, but stands without its flag"),
            format!("write --preset {name}"),
        )),
        None => Ok(()),
    }
}

fn says_which_code(key: Key) -> bool {
    use Key::{CheckMatrix, Family, G, Matrix, ParityMasks, Preset, Taps};
    matches!(
        key,
        G | Family | Matrix | CheckMatrix | ParityMasks | Taps | Preset
    )
}

/// The flags that turn the `given` code into one with the same `parity`, and a `length` of message
/// (for `key` k) or of codeword (for n), if there is such a code.
pub fn resized(given: &RawOptions, parity: usize, key: Key, length: usize) -> Option<String> {
    let k = match key {
        Key::K => length,
        _ => length.checked_sub(parity)?,
    };
    let works = |lengths: &[(Key, usize)]| {
        let (mut raw, mut flags) = (given.clone(), Vec::new());
        for &(key, length) in lengths {
            raw = raw.without(key);
            raw.insert(key, Value::Text(length.to_string())).ok()?;
            flags.push(format!("{} {length}", key.flag()));
        }
        let code = Code::new(&raw.resolve().ok()?).ok()?;
        ((code.n(), code.k()) == (k + parity, k)).then(|| flags.join(" "))
    };
    works(&[(key, length)]).or_else(|| works(&[(Key::N, k + parity), (Key::K, k)]))
}
