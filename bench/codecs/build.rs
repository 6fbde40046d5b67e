//! Generates each code as C, in a folder of its own. The benchmark compiles those that it needs.

use std::path::Path;

use polycode_codegen::{Error, Generator, Language};

macro_rules! codes {
    ($($name:ident($($key:ident = $value:tt),*);)*) => {
        const CODES: &[(&str, &[(&str, &str)])] =
            &[$((stringify!($name), &[$((stringify!($key), stringify!($value))),*])),*];
    };
}
include!("src/codes.rs");

fn main() -> Result<(), Error> {
    println!("cargo::rerun-if-changed=src/codes.rs");
    let out = std::env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR");
    for (name, options) in CODES {
        let options = options
            .iter()
            .map(|(key, value)| (*key, value.trim_matches('"')));
        let folder = Path::new(&out).join(name.to_lowercase());
        Generator::new("code", options)
            .language(Language::C)
            .write(folder)?;
    }
    Ok(())
}
