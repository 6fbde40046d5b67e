//! Warnings, made errors so that they are compared. Those in `stated` are ended.
#![deny(warnings)]

use polycode::{galois_field, polynomial_code};

#[polynomial_code(family = "reed-solomon", n = 32, k = 24, order = "ascending")]
pub struct Link;

#[galois_field(field = 929)]
pub struct Element;

macro_rules! reversed {
    ($order:literal) => {
        #[polynomial_code(g = 0xb, order = $order)]
        pub struct Reversed;
    };
}

reversed!("ascending");

pub mod stated {
    #[polycode::polynomial_code(family = "reed-solomon", m = 6, n = 32, k = 24)]
    pub struct Link;

    #[polycode::galois_field(field = 0x3a1)]
    pub struct Element;

    #[polycode::polynomial_code(g = "1101", order = "ascending")]
    pub struct Ascending;
}

#[allow(deprecated)]
pub mod allowed {
    #[polycode::galois_field(field = 929)]
    pub struct Element;
}

fn main() {}
