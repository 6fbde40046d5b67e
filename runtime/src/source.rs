//! This crate's own text, for standalone Rust to carry.

macro_rules! modules {
    ($($path:literal,)*) => { &[$(($path, include_str!(concat!($path, ".rs"))),)*] };
}

/// Each module's path and text.
pub const MODULES: &[(&str, &str)] = modules![
    "interface/corrections",
    "interface/error",
    "interface/outcome",
    "interface/shape",
    "interface/traits",
    "vector/mod",
    "vector/integer",
    "vector/lanes",
    "vector/portable",
    "vector/run",
    "vector/tables",
    "vector/native/mod",
    "vector/native/avx2",
    "vector/native/avx512",
    "vector/native/batch/mod",
    "vector/native/batch/affine",
    "vector/native/batch/arithmetic",
    "vector/native/batch/chien",
    "vector/native/batch/locator",
    "vector/native/chunks",
    "vector/native/columns",
    "vector/native/combine",
    "vector/native/convolve",
    "vector/native/correlate",
    "vector/native/dot",
    "vector/native/feedback",
    "vector/native/fold",
    "vector/native/galois",
    "vector/native/gather",
    "vector/native/isa",
    "vector/native/key_equation",
    "vector/native/neon",
    "vector/native/planes",
    "vector/native/sieve",
    "vector/native/slices",
    "vector/native/x86",
];
