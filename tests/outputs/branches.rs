//! Codes for the branches of the templates that no other list reaches. `.ci/coverage` names any that are left.

use crate::calls::keep_listed;
use crate::checks::{SAMPLED, suite};
use crate::chosen::subjects;

const CODES: &[&str] = &[
    "family=bch m=6 t=2 reflect portable",
    "family=bch m=8 t=3 n=203 systematic=false optimize=size",
    "family=bch m=16 t=64 k=64000 calls=parity",
    "g=0x11021 n=300 t=0 extended xor=0x1 optimize=size",
    "g=0x142f0e1eba9ea3693 n=200 t=1 optimize=size",
    "g=0x10000000af n=200 t=2 optimize=size",
    "g=0x1000000af n=200 t=1 table_budget=9000",
    "g=0x107 k=16 xor=erased optimize=size",
    "preset=ccsds-255-223 xor=erased calls=parity,correct",
    "preset=ccsds-255-223 calls=parity",
    "family=rs m=8 n=60 k=40 calls=parity",
    "family=rs m=8 n=30 k=20 calls=parity",
    "family=rs m=10 n=14 k=10 symbol_bits=12 blocks=2 calls=protect,repair optimize=size",
    "parity_masks=0x5b,0x6d k=8 t=0 optimize=size",
    "parity_masks=0x5b5b5b5b5b5b5b5b5b,0x6d6d6d6d6d6d6d6d6d k=72 t=0",
    "parity_masks=0x5b5b5b5b5b5b5b5b5,0x6d6d6d6d6d6d6d6d6 k=139 t=0",
    "family=bch m=7 t=2 k=64 extended",
    "family=bch m=7 t=2 k=64 extended optimize=size",
    "family=hamming m=7 k=64 extended t=0",
    "family=bch m=6 n=64 k=24 t=4 extended optimize=size",
    "family=bch m=6 n=64 k=24 t=5 extended optimize=size",
    "family=bch m=6 n=64 k=24 t=5 extended table_budget=2000",
    "family=bch m=6 n=63 k=24 table_budget=1200",
    "family=bch m=8 n=60 t=5 table_budget=3000",
    "family=bch m=8 n=250 t=5 table_budget=3000",
    "family=bch m=12 n=60 t=4 table_budget=2000",
    "parity_masks=(x+1)^254,x(x+1)^254,(x+1)^253,x^2(x+1)^253,(x+1)^251,(x+1)^247,(x+1)^239,(x+1)^223,(x+1)^191,(x+1)^127,(x+1)^255 k=256 order=ascending",
];

#[test]
#[ignore = "serves .ci/coverage"]
fn the_rarer_branches() {
    let mut suite = suite("branches", subjects(CODES, ""), SAMPLED);
    suite.subjects.iter_mut().for_each(keep_listed);
    suite.check_at_the_top();
}
