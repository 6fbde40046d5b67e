//! Repairs the words of a POCSAG numeric page and prints it.
//!
//! `cargo run --example pocsag`

#[polycode::polynomial_code(preset = "pocsag")]
struct Pocsag;

const SYNC: u32 = 0x7cd2_15d8;
const IDLE: u32 = 0x7a89_c197;
/// The first of a word's 21 message bits tells text from an address.
const TEXT: u32 = 1 << 20;
const CHARACTERS: &[u8; 16] = b"0123456789*U -)(";

/// A word holds five characters, each sent lowest bit first.
fn text_word(text: &str) -> u32 {
    let code = |character| CHARACTERS.iter().position(|&c| c == character).unwrap() as u8;
    let bits = text.bytes().fold(0, |bits, c| {
        bits << 4 | u32::from(code(c).reverse_bits() >> 4)
    });
    Pocsag::encode(TEXT | bits)
}

fn characters(message: u32) -> impl Iterator<Item = char> {
    let code = move |place: u32| ((message >> (4 * place)) as u8 & 15).reverse_bits() >> 4;
    (0..5)
        .rev()
        .map(move |place| CHARACTERS[usize::from(code(place))].into())
}

fn main() {
    // The low three bits of an address are the number of the frame that carries it, here 0.
    const ADDRESS: u32 = Pocsag::encode(1_234_560 / 8 * 4);
    let sent = [
        SYNC,
        ADDRESS,
        text_word("555-0"),
        text_word("199 U"),
        IDLE,
        IDLE,
    ];
    let noise = [0, 0x8000_0400, 0x0000_0001, 0x0030_0000, 0x0000_0700, 0];
    let received: Vec<u32> = sent
        .iter()
        .zip(noise)
        .map(|(word, noise)| word ^ noise)
        .collect();

    let (mut address, mut text, mut repaired, mut lost) = (None, String::new(), 0, 0);
    for word in received {
        let Ok(decoded) = Pocsag::decode(word) else {
            lost += 1;
            continue;
        };
        repaired += decoded.errors;
        match Pocsag::encode(decoded.message) {
            SYNC | IDLE => {}
            _ if decoded.message & TEXT == 0 => address = Some(decoded.message / 4 * 8),
            _ => text.extend(characters(decoded.message)),
        }
    }
    println!("pager {address:?}: {text:?} ({repaired} bits repaired, {lost} word lost)");
    assert_eq!((address, text.as_str()), (Some(1_234_560), "555-0199 U"));
    assert_eq!((repaired, lost), (5, 1));
}
