//! The checks accept a correct codec and catch each kind of wrong one. The code sends a byte thrice.

use batch::{Batch, Kernel};
use fastrand::Rng;

use super::trial;
use crate::libraries::Codec;
use crate::workloads::{Blocks, Interface, Layout, Operation, Shape, Status, Words};

/// The majority of three copies, and the number of bits that disagree with it.
fn vote(copies: &[u8]) -> (u8, u8) {
    let byte = copies[0] & copies[1] | copies[0] & copies[2] | copies[1] & copies[2];
    (
        byte,
        copies[..3]
            .iter()
            .map(|copy| (copy ^ byte).count_ones() as u8)
            .sum(),
    )
}

extern "C" fn encode_blocks(batch: &mut Batch) {
    batch.each_block(|block, _, _| {
        (block[1], block[2]) = (block[0], block[0]);
        0
    });
}

extern "C" fn decode_blocks<const REPAIRS: bool, const COUNTS: bool>(batch: &mut Batch) {
    batch.each_block(|block, _, _| {
        let (byte, errors) = vote(block);
        block[..if REPAIRS { 3 } else { 1 }].fill(byte);
        errors * u8::from(COUNTS)
    });
}

extern "C" fn encode_words(batch: &mut Batch) {
    batch.each_word(|message: &mut u8, word| {
        *word = [*message; 3];
        0
    });
}

extern "C" fn decode_words<const REPAIRS: bool, const COUNTS: bool>(batch: &mut Batch) {
    batch.each_word(|word: &mut [u8; 3], message| {
        let (byte, errors) = vote(word);
        *message = if REPAIRS { byte } else { word[0] };
        errors * u8::from(COUNTS)
    });
}

extern "C" fn idle(_: &mut Batch) {}

fn assert_checked(shape: &Shape, encode: Kernel, [decode, wrong @ ..]: [Kernel; 4]) {
    let codec = |encode, decode| Codec {
        name: "test".into(),
        encode,
        decode,
        setting: None,
    };
    let peer = codec(encode, decode);
    let passes = |operation, codec| {
        trial(shape, operation, &peer, Some(&codec))
            .sample(&mut Rng::with_seed(0))
            .is_ok()
    };
    assert!(passes(Operation::Encode, peer.clone()));
    assert!(passes(Operation::Decode(1), peer.clone()));
    assert!(!passes(Operation::Encode, codec(idle, decode)));
    assert!(!passes(Operation::Decode(0), codec(encode, idle)));
    for decode in wrong {
        assert!(!passes(Operation::Decode(1), codec(encode, decode)));
    }
}

#[test]
fn blocks_are_checked() {
    let shape = Shape::Blocks(Blocks {
        len: 1,
        parity_bits: 16,
        spare: 0,
        byte_errors: false,
        together: false,
    });
    let decoders: [Kernel; 4] = [
        decode_blocks::<true, true>,
        decode_blocks::<false, true>,
        decode_blocks::<true, false>,
        idle,
    ];
    assert_checked(&shape, encode_blocks, decoders);
}

#[test]
fn words_are_checked() {
    let ours = Layout {
        bytes: 3,
        bits: 0..24,
        status: Status::Count,
    };
    let shape = Shape::Words(Words {
        k: 8,
        count: 100,
        passes: 1,
        interface: Interface::Slices,
        peers: ours.clone(),
        ours,
    });
    let decoders: [Kernel; 4] = [
        decode_words::<true, true>,
        decode_words::<false, true>,
        decode_words::<true, false>,
        idle,
    ];
    assert_checked(&shape, encode_words, decoders);
}
