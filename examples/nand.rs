//! Repairs NAND sectors: a written one, a blank one, one in a stream, and one that is past saving.
//!
//! `cargo run --example nand`

use polycode::Error;

/// The mask makes an erased sector, all ones with its parity, a codeword.
#[polycode::polynomial_code(family = "bch", m = 13, t = 8, k = 4096, xor = "erased")]
struct Sector;

/// Flips `count` bits, spread over the sector.
fn wear(data: &[u8; 512], count: usize) -> [u8; 512] {
    let mut worn = *data;
    (0..count).for_each(|i| worn[(17 + 53 * i) % 512] ^= 1 << (i % 8));
    worn
}

fn main() -> Result<(), Error> {
    let written: [u8; 512] = std::array::from_fn(|i| (i * i / 7) as u8);
    let stored_parity = Sector::parity(&written)?;

    let (mut data, mut parity) = (wear(&written, 7), stored_parity);
    parity[3] ^= 0x40;
    let repaired = Sector::correct(&mut data, &mut parity)?;
    println!("written sector: {repaired} bits repaired");
    assert_eq!((repaired, data, parity), (8, written, stored_parity));

    let (mut data, mut parity) = (wear(&[0xff; 512], 3), [0xff; Sector::PARITY_LEN]);
    let repaired = Sector::correct(&mut data, &mut parity)?;
    println!("blank sector: {repaired} bits repaired");
    assert_eq!((repaired, data), (3, [0xff; 512]));

    // The incremental decoder sees the data once, as it comes off the bus, and says what to flip.
    let (mut data, mut decoder) = (wear(&written, 2), SectorDecoder::new());
    for burst in data.chunks(64) {
        decoder.update(burst)?;
    }
    for error in decoder.finish(&stored_parity)? {
        println!(
            "streamed sector: flip {:#04x} in byte {}",
            error.mask, error.offset
        );
        // Greater offsets lie in the parity.
        if let Some(byte) = data.get_mut(error.offset) {
            *byte ^= error.mask;
        }
    }
    assert_eq!(data, written);

    let (mut data, mut parity) = (wear(&written, 9), stored_parity);
    let outcome = Sector::correct(&mut data, &mut parity);
    println!("sector with 9 errors: {outcome:?}");
    assert_eq!(
        (outcome, data),
        (Err(Error::Uncorrectable), wear(&written, 9))
    );
    Ok(())
}
