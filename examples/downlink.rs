//! A CCSDS downlink, from soft values to a payload: Viterbi's decoder, the marker, the randomiser, and Reed–Solomon.
//!
//! `cargo run --example downlink`

use polycode::{Error, polynomial_code};

#[polynomial_code(preset = "ccsds-convolutional", calls = ["encoder", "decoder"])]
struct Inner;

#[polynomial_code(preset = "ccsds-255-223", calls = ["parity", "correct"])]
struct Outer;

const MARKER: u32 = 0x1acf_fc1d;

/// Adds the sequence of x^8 + x^7 + x^5 + x^3 + 1, or takes it off.
fn randomise(block: &mut [u8]) {
    let mut register = 0xff_u8;
    for byte in block {
        *byte ^= register;
        for _ in 0..8 {
            register = register << 1 | ((register & 0x95).count_ones() & 1) as u8;
        }
    }
}

/// What the receiver's demodulator gives for a frame amid idle bits, at an Eb/N0 of 2.3 dB.
fn transmit(payload: &[u8; 223]) -> Result<Vec<i8>, Error> {
    let mut block = [&payload[..], &Outer::parity(payload)?].concat();
    randomise(&mut block);
    let bytes = [&[0x55; 9][..], &MARKER.to_be_bytes(), &block, &[0x55; 9]].concat();
    let bits = Vec::from_iter(
        bytes
            .iter()
            .flat_map(|byte| (0..8).rev().map(move |bit| byte >> bit & 1)),
    );
    let mut coded = vec![0; 2 * bits.len()];
    InnerEncoder::new().update(&bits, &mut coded)?;

    let mut rng = fastrand::Rng::with_seed(1);
    let arrives = |&bit: &u8| {
        let noise = (0..12).map(|_| rng.f64()).sum::<f64>() - 6.0;
        (32.0 * (1.0 - 2.0 * f64::from(bit) + 0.82 * noise)).round() as i8
    };
    // The receiver comes in late, when the register's state is unknown.
    Ok(coded[22..].iter().map(arrives).collect())
}

fn main() -> Result<(), Error> {
    let payload = std::array::from_fn(|i| i as u8);
    let soft = transmit(&payload)?;

    let (mut decoder, mut bits) = (InnerDecoder::new(), Vec::new());
    let mut decided = [0; 256 + InnerDecoder::DELAY];
    for piece in soft.chunks(256) {
        let count = decoder.update(piece, &mut decided)?;
        bits.extend_from_slice(&decided[..count]);
    }
    let count = decoder.finish(&mut decided)?;
    bits.extend_from_slice(&decided[..count]);
    println!(
        "{} soft values gave {} bits, by a code of free distance {}",
        soft.len(),
        bits.len(),
        Inner::FREE_DISTANCE
    );

    let number = |bits: &[u8]| {
        bits.iter()
            .fold(0, |number, &bit| number << 1 | u32::from(bit))
    };
    let is_marker = |bits: &[u8]| (number(bits) ^ MARKER).count_ones() <= 3;
    let start = bits
        .windows(32)
        .position(is_marker)
        .ok_or(Error::Uncorrectable)?
        + 32;
    let mut block = Vec::from_iter(
        bits[start..]
            .chunks(8)
            .take(255)
            .map(|bits| number(bits) as u8),
    );
    randomise(&mut block);

    // Viterbi's decoder always answers. It is the outer code that judges the answer.
    let (data, parity) = block.split_last_chunk_mut().ok_or(Error::Uncorrectable)?;
    let errors = Outer::correct(data, parity)?;
    println!("the frame starts at bit {start}, and Reed-Solomon corrected {errors} of its bytes");
    assert!(data == payload && errors > 0);
    Ok(())
}
