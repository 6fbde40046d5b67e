//! This crate's own text, for standalone Rust to carry.

macro_rules! modules {
    ($($path:literal,)*) => { &[$(($path, include_str!(concat!($path, ".rs"))),)*] };
}

/// Each module's path and text.
pub const MODULES: &[(&str, &str)] = modules![
    "bch",
    "binary",
    "block",
    "closed_form",
    "corrections",
    "divider",
    "error",
    "field",
    "frame",
    "information_sets",
    "linear",
    "locator",
    "lookup",
    "matrix",
    "reed_solomon",
    "roots",
    "slices",
    "subsets",
    "symbol",
    "trace",
    "traits",
    "trap",
    "vector",
    "wire",
    "vector/native",
    "vector/portable",
    "vector/tables",
    "vector/native/avx2",
    "vector/native/avx512",
    "vector/native/chien",
    "vector/native/combine",
    "vector/native/dot",
    "vector/native/fold",
    "vector/native/isa",
    "vector/native/key_equation",
    "vector/native/neon",
    "vector/native/slices",
    "vector/native/x86",
];
