//! Codes for the branches of the templates that no other list reaches. `.ci/coverage` names any that are left.

use crate::calls::keep_listed;
use crate::checks::{SAMPLED, suite};
use crate::chosen::subjects;

const CODES: &[&str] = &[
    "family=bch m=6 t=2 reflect portable",
    "family=bch m=8 t=3 n=203 systematic=false optimize=size",
    "family=bch m=16 t=64 k=64000 calls=parity",
    "family=bch m=6 n=64 k=24 t=4 extended optimize=size",
    "family=bch m=6 t=4 first_root=0 n=64 extended optimize=size",
    "family=bch m=8 t=3 n=256 extended optimize=size",
    "preset=nand-bch4 k=200 table_budget=5120",
    "family=hamming m=7 k=64 extended optimize=size",
    "g=0x107 k=64 extended t=0",
    "g=0x11021 n=300 t=0 extended xor=0x1 optimize=size",
    "g=0x10000000af n=200 t=2 optimize=size",
    "g=0x13 k=11 xor=erased optimize=size",
    "parity_masks=0x5b5b5b5b5b5b5b5b5b,0x6d6d6d6d6d6d6d6d6d k=72 t=0 optimize=size",
    "parity_masks=0x5b5b5b5b5b5b5b5b5,0x6d6d6d6d6d6d6d6d6 k=139 t=0",
    "preset=ccsds-255-223 xor=erased calls=parity,correct",
    "preset=ccsds-255-223 calls=parity",
    "family=rs m=8 n=20 k=16 xor=erased calls=correct optimize=size",
    "preset=rds-a optimize=size",
    "family=bch m=6 t=4 first_root=0 optimize=size",
    "family=rs m=8 n=20 k=16 symbol_bits=7,8 bit_order=low-nibble blocks=8 blank optimize=size",
    "family=rs m=8 n=20 k=16 blocks=2 layout=skip+4+bits,word,skip+4+bits optimize=size",
    "family=rs m=10 n=14 k=10 symbol_bits=12 blocks=2 calls=protect,repair optimize=size",
    "preset=pocsag-batch calls=protect,repair,extract",
    "preset=flex-block calls=protect,repair,extract",
    "g=0x1d1 n=15 systematic=false blocks=[4] layout=word,skip4bits calls=protect,repair,extract",
    "g=0x769 n=32 extended blocks=11 layout=interleaved(word) calls=protect,repair",
    "g=0x769 n=31 blocks=[14,14] reflect calls=protect,repair,extract",
];

#[test]
#[ignore = "serves .ci/coverage"]
fn the_rarer_branches() {
    let mut suite = suite("branches", subjects(CODES, ""), SAMPLED);
    suite.subjects.iter_mut().for_each(keep_listed);
    suite.check_at_the_top();
}
