//! Decodes a CCSDS telemetry block that a fade has damaged beyond the reach of errors alone.
//!
//! `cargo run --example ccsds`

use polycode::Error;

#[polycode::polynomial_code(preset = "ccsds-255-223")]
struct Telemetry;

fn main() -> Result<(), Error> {
    let sent: [u8; Telemetry::K] = std::array::from_fn(|i| i as u8);
    let mut parity = Telemetry::parity(&sent)?;
    assert_eq!(parity[..4], [0x4f, 0xfb, 0x92, 0xdd]);

    // The receiver knows when it lost lock, but not where noise struck besides.
    let fade: Vec<usize> = (100..124).collect();
    let mut data = sent;
    fade.iter().for_each(|&index| data[index] = 0);
    for index in [3, 77, 200] {
        data[index] ^= 0x5a;
    }
    parity[9] ^= 0x01;

    let outcome = Telemetry::correct(&mut data, &mut parity);
    println!("28 bad symbols, none marked: {outcome:?}");
    assert_eq!(outcome, Err(Error::Uncorrectable));

    // An erasure costs one parity symbol and an error two: 24 + 2 × 4 = 32.
    let repaired = Telemetry::correct_with_erasures(&mut data, &mut parity, &fade)?;
    println!("with the fade marked: {repaired} symbols repaired");
    assert_eq!((repaired, data), (28, sent));
    Ok(())
}
