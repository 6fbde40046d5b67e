//! Each kind of code, without `std` or a prelude, and with every lint an error.
#![no_std]
#![no_implicit_prelude]
#![forbid(unsafe_code, missing_docs, dead_code, unused_imports)]
#![deny(clippy::all, clippy::pedantic, clippy::nursery)]
#![deny(warnings, rust_2018_idioms, unused, unreachable_pub, unused_qualifications)]
#![deny(missing_debug_implementations, missing_copy_implementations, unused_results)]
#![deny(trivial_casts, trivial_numeric_casts)]

macro_rules! codes {
    ($visibility:vis) => {
        codes! { @each $visibility,
            Hamming(g = "1011", n = 7)
            Twin(g = "1011", n = 7, portable, self_test)
            Product(g = "1011", n = 7, systematic = false)
            Detector(g = 0x11021, n = 80, t = 0)
            Golay(preset = "golay24", soft, self_test)
            Masked(preset = "qr-format")
            Pager(preset = "pocsag")
            Network(preset = "p25-nid", soft)
            Matrix(preset = "opentitan-hsiao-72-64")
            Burst(preset = "gsm-fire")
            Header(preset = "hdmi-header")
            Sector(preset = "nand-bch8", xor = "erased")
            Small(preset = "nand-bch8", optimize = "size", soft)
            Space(preset = "ccsds-255-223", self_test)
            Narrow(preset = "p25-24-12", optimize = "size")
            Wide(preset = "ethernet-kp4")
            Barcode(preset = "qr", self_test)
            Stacked(preset = "pdf417")
            Disc(preset = "cd-c2", optimize = "size")
            Bullseye(m = 10, n = 40, max_parity = 8)
            Downlink(preset = "ccsds-convolutional-3-4", self_test)
            Control(preset = "lte-convolutional", optimize = "size")
        }

        /// A field.
        #[::ecc::galois_field(m = 4, self_test)]
        $visibility struct Gf16;

        /// A field without tables.
        #[::ecc::galois_field(m = 12, optimize = "size")]
        $visibility struct Gf4096;
    };
    (@each $visibility:vis, $($name:ident($($options:tt)*))*) => {$(
        /// Documented by its user.
        #[::ecc::polynomial_code($($options)*)]
        #[derive(Clone, Copy, Debug)]
        $visibility struct $name;
    )*};
}

codes!(pub);

/// The names that a careless expansion would rely on, taken for something else.
pub mod shadowed {
    macro_rules! impostors {
        ($($name:ident)*) => {$(
            /// Not what it seems.
            #[derive(Clone, Copy, Debug)]
            pub struct $name;
        )*};
    }

    impostors!(Result Ok Err Option Some None Default From Into TryFrom Iterator Sized);
    impostors!(Error Shape Decoded Corrections WordCode FrameCode BlockCode N K T EXP LOG);
    impostors!(SoftDecoded Candidate Solved Job Stream Workspace);

    /// Not the standard library.
    pub mod core {}

    /// Not polycode.
    pub mod ecc {}

    codes!(pub);

    /// A code named like one of the traits.
    #[::ecc::polynomial_code(preset = "dvb")]
    #[derive(Clone, Copy, Debug)]
    pub struct Code;

    codes! { @each pub,
        Rows(preset = "dvb", blocks = 2, batch, calls = ["repair_with_erasures"])
        Sectors(preset = "nand-bch8", blocks = 1, batch, calls = ["repair"])
        Block(preset = "flex-block", batch, soft, soft_order = 4)
    }
}

/// Private codes in a function body, of which little is used.
#[must_use]
pub fn in_a_function(data: &[u8]) -> bool {
    #[::ecc::polynomial_code(preset = "nand-bch4")]
    struct Local;

    #[::ecc::polynomial_code(g = "1011", n = 7)]
    struct Short;

    #[::ecc::galois_field(m = 8)]
    struct Byte;

    Local::parity(data).is_ok() && Short::encode(1) > Byte::ONE.value()
}
