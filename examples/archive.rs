//! Protects a file, so that it survives the loss of a whole disc sector.
//!
//! `cargo run --example archive [FILE]`

use std::error::Error;
use std::{env, fs};

/// A burst of 4,096 bytes takes 16 from each of 256 interleaved blocks, and each can repair 16.
#[polycode::polynomial_code(
    family = "reed-solomon",
    m = 8,
    n = 255,
    k = 223,
    blocks = 256,
    layout = "interleaved(word)"
)]
struct Archive;

const SECTOR: usize = 4096;

fn main() -> Result<(), Box<dyn Error>> {
    let path = env::args_os()
        .nth(1)
        .map_or_else(env::current_exe, |path| Ok(path.into()))?;
    let file = fs::read(&path)?;
    let mut stored = vec![0; Archive::protected_len(file.len())];
    Archive::protect(&file, &mut stored)?;
    println!(
        "{}: {} bytes, or {} with parity",
        path.display(),
        file.len(),
        stored.len()
    );

    let start = stored.len() / 3;
    stored
        .iter_mut()
        .skip(start)
        .take(SECTOR)
        .for_each(|byte| *byte = !*byte);
    let repaired = Archive::repair(&mut stored)?;
    println!("after a burst at byte {start}: {repaired} bytes repaired");

    let mut restored = vec![0; Archive::payload_len(stored.len())];
    Archive::extract(&stored, &mut restored)?;
    assert!(restored == file);
    Ok(())
}
