//! The struct keeps its visibility and derives, wherever it stands.

mod facade {
    pub use polycode as inner;
}

mod codes {
    #[polycode::polynomial_code(g = "1011", n = 7, crate = crate::facade::inner)]
    #[derive(Clone, Copy, Debug, Default, PartialEq)]
    pub(crate) struct Hamming;

    #[polycode::galois_field(field = "x^4 + x + 1", crate = "::polycode")]
    #[derive(Clone, core::fmt::Debug, PartialOrd, Ord)]
    pub(super) struct Gf16;
}

mod hidden {
    #[polycode::polynomial_code(g = "1011", n = 7)]
    struct Private;
}

mod shown {
    pub struct Private;
    pub struct PrivateEncoder;
}

// These names would be ambiguous if the expansion had made its own public.
#[allow(unused_imports)]
use {hidden::*, shown::*};
const _: (Private, PrivateEncoder) = (Private, PrivateEncoder);

use codes::{Gf16, Hamming};

fn main() {
    assert_eq!(format!("{:?}", Hamming::default().clone()), "Hamming");
    assert!(Gf16::ALPHA > Gf16::ONE);
    assert_eq!(Gf16::ALPHA.pow(4).value(), 0b0011);

    #[polycode::polynomial_code(preset = "golay23")]
    struct Golay;
    let decoded = Golay::decode(Golay::encode(0xabc) ^ 0b10101).unwrap();
    assert_eq!((decoded.message, decoded.errors), (0xabc, 3));
}
