//! Every kind of value that the attribute takes.

use polycode::polynomial_code;

/// Options that arrive as `macro_rules!` fragments.
macro_rules! hamming {
    ($($name:ident($($option:meta),*);)*) => {$(
        #[polynomial_code($($option),*)]
        struct $name;
        const _: () = assert!($name::N == 7 && $name::encode(0b1101) == 0b1101_001);
    )*};
}

hamming! {
    Bits(g = "1011", n = 7);
    Unquoted(g = 1011, k = "4");
    Hex(g = 0xB_u8, n = 7usize);
    Octal(g = 0o13);
    Binary(g = 0b1011, systematic);
    Exponents(g = [3, 1, 0], extended = false);
    Latex(g = r"g(x) = x^{3} \oplus x \oplus 1");
    Word(family = hamming, m = 3, optimize = size);
    Rows(matrix = ["1000101", 0100111, 0b0010110, [0, 0, 0, 1, 0, 1, 1]]);
    Preset(preset = "dmr-hamming-7-4");
}

macro_rules! with_first_root {
    ($(#[$attribute:meta])* $visibility:vis $name:ident, $first:expr, $field:literal) => {
        #[polynomial_code(family = "reed-solomon", field = $field, n = 15, t = 1, first_root = $first,)]
        $(#[$attribute])*
        $visibility struct $name;
    };
}

with_first_root!(#[derive(Debug)] pub Negative, -1, 19);
with_first_root!(Positive, 14, "x^4 + x + 1");

/// Wider than any of Rust's integers.
#[polynomial_code(g = 0x14062dbea9869b262cd23a39069528fe7d7d11905a5, n = 400)]
struct Wide;

#[polynomial_code(g = "1011", n = 8, extended)]
struct Extended;

fn main() {
    assert_eq!(format!("{Negative:?}"), "Negative");
    assert_eq!(Negative::GENERATOR, Positive::GENERATOR);
    assert_eq!((Wide::K, Wide::T), (232, 12));
    assert_eq!(Extended::encode(0b0001), 0b0001_011_1);
}
