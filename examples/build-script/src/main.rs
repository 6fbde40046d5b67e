//! Reads a smudged QR Code with codecs that `build.rs` wrote. The program depends on no crate.
//!
//! `cargo run --manifest-path examples/build-script/Cargo.toml`
#![forbid(unsafe_code)]

mod format {
    include!(concat!(env!("OUT_DIR"), "/format.rs"));
}
mod payload {
    include!(concat!(env!("OUT_DIR"), "/payload.rs"));
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // The format information, with two modules misread: the level of correction, then the mask.
    let format = format::Format::decode(0b101_1110_0111_1100 ^ 0b010_0000_0001_0000)?.message;
    let (level, mask) = (["M", "L", "H", "Q"][usize::from(format >> 3)], format & 7);

    let mut data = *b"\x10\x20\x0c\x56\x61\x80\xec\x11\xec\x11\xec\x11\xec\x11\xec\x11";
    let mut parity = *b"\xa5\x24\xd4\xc1\xed\x36\xc7\x87\x2c\x55";
    data[1..6].fill(0xff);
    let repaired = payload::Payload::correct(&mut data, &mut parity)?;

    // Numeric mode: 4 bits of mode and 10 of length, then 10 bits for 3 digits and 7 for the last 2.
    let bits = u128::from_be_bytes(data);
    let field = |start: u32, len: u32| bits << start >> (128 - len);
    let digits = format!(
        "{:03}{:03}{:02}",
        field(14, 10),
        field(24, 10),
        field(34, 7)
    );
    println!("level {level}, mask {mask}: {digits} ({repaired} bytes repaired)");
    assert_eq!(
        (level, mask, digits.as_str(), repaired),
        ("M", 2, "01234567", 5)
    );
    Ok(())
}
