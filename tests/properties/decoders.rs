//! Whatever the damage, a generated decoder keeps its promise. No model is needed to see that: it
//! must undo damage within its reach, and otherwise fail or arrive at a codeword that near.

use polycode::{BlockCode, ErasureCode, Error, FrameCode, polynomial_code};

#[polynomial_code(preset = "golay24")]
struct Golay;
#[polynomial_code(g = "0x8c76ef", n = 47)]
struct QuadraticResidue;
#[polynomial_code(preset = "p25-nid-64")]
struct Matrix;
#[polynomial_code(family = "bch", m = 7, t = 5, n = 120, first_root = 3, extended = true)]
struct Twisted;
#[polynomial_code(preset = "nand-bch8")]
struct Sector;
#[polynomial_code(family = "bch", m = 10, t = 12, k = 800, optimize = "size")]
struct Small;
#[polynomial_code(preset = "ccsds-255-223")]
struct Telemetry;
#[polynomial_code(family = "reed-solomon", m = 4, n = 14, k = 7)]
struct Nibbles;
#[polynomial_code(preset = "ethernet-kp4")]
struct Ethernet;

/// The input is a code, an instruction set, two bytes of length, and then three bytes a fault.
/// Tells whether the decoder succeeded.
pub fn check(input: &[u8]) -> bool {
    let Some((&[code, level, low, high], rest)) = input.split_first_chunk() else {
        return false;
    };
    polycode::__runtime::vector::limit(level % 3);
    let (seed, faults) = (u16::from_le_bytes([low, high]).into(), rest.as_chunks().0);
    match code % 9 {
        0 => frame::<Golay>(seed, faults),
        1 => frame::<QuadraticResidue>(seed, faults),
        2 => frame::<Matrix>(seed, faults),
        3 => frame::<Twisted>(seed, faults),
        4 => block::<Sector>(seed, faults, None, |data, parity, _| {
            Sector::correct(data, parity)
        }),
        5 => block::<Small>(seed, faults, None, |data, parity, _| {
            Small::correct(data, parity)
        }),
        6 => symbols::<Telemetry>(seed, faults, 8),
        7 => symbols::<Nibbles>(seed, faults, 4),
        _ => symbols::<Ethernet>(seed, faults, 10),
    }
}

fn place(&[low, high, _]: &[u8; 3]) -> usize {
    u16::from_le_bytes([low, high]).into()
}

fn frame<C: FrameCode>(seed: usize, faults: &[[u8; 3]]) -> bool {
    let bytes: Vec<u8> = (0..C::MESSAGE_LEN)
        .map(|i| (seed >> (i % 9)) as u8)
        .collect();
    let sent = C::encode_frame(&bytes[..].try_into().ok().unwrap());
    let mut received = sent;
    for bit in faults.iter().map(|fault| place(fault) % C::N) {
        received.as_mut()[bit / 8] ^= 0x80 >> (bit % 8);
    }
    let distance = |frame: C::Frame| -> usize {
        frame
            .as_ref()
            .iter()
            .zip(received.as_ref())
            .map(|(a, b)| (a ^ b).count_ones() as usize)
            .sum()
    };
    let outcome = C::decode_frame(&received);
    match outcome {
        Ok(decoded) => {
            let found = C::encode_frame(&decoded.message);
            assert!(decoded.errors == distance(found) && decoded.errors <= C::T);
            assert!(found == sent || distance(sent) > C::T);
        }
        Err(error) => assert!(error == Error::Uncorrectable && distance(sent) > C::T),
    }
    outcome.is_ok()
}

fn symbols<C: ErasureCode>(seed: usize, faults: &[[u8; 3]], m: usize) -> bool {
    block::<C>(seed, faults, Some(m), C::correct_with_erasures)
}

/// `m` is the bits in a symbol, or none for a binary code, whose parity must be whole bytes.
fn block<C: BlockCode>(
    seed: usize,
    faults: &[[u8; 3]],
    m: Option<usize>,
    correct: impl Fn(&mut [C::Symbol], &mut C::Parity, &[usize]) -> Result<usize, Error>,
) -> bool {
    let symbol = |value: usize| {
        C::Symbol::try_from((value % (1 << m.unwrap_or(8))) as u16)
            .ok()
            .unwrap()
    };
    let len = seed % (C::MAX_DATA_LEN + 1);
    let mut sent: Vec<_> = (0..len).map(|i| symbol(seed + i * i)).collect();
    sent.extend(C::parity(&sent).unwrap().as_ref());

    let (mut received, mut erasures) = (sent.clone(), Vec::new());
    for fault in faults {
        let (at, value) = (place(fault) % sent.len(), usize::from(fault[2]));
        let change = if m.is_some() {
            value * 5
        } else {
            1 << (value % 8)
        };
        received[at] = symbol(usize::from(received[at].into()) ^ change);
        erasures.extend((m.is_some() && fault[1] >= 128).then_some(at));
    }
    let changes = |block: &[C::Symbol], at: usize| {
        let bits = (block[at].into() ^ received[at].into()).count_ones() as usize;
        if m.is_some() { bits.min(1) } else { bits }
    };
    let within_reach = |block: &[C::Symbol]| {
        let (erased, others): (Vec<_>, Vec<_>) =
            (0..block.len()).partition(|at| erasures.contains(at));
        let errors: usize = others.into_iter().map(|at| changes(block, at)).sum();
        errors <= C::T && 2 * errors + erased.len() <= C::N - C::K
    };

    let (mut data, mut parity) = (
        received[..len].to_vec(),
        received[len..].try_into().ok().unwrap(),
    );
    let outcome = correct(&mut data, &mut parity, &erasures);
    let found = [&data, parity.as_ref()].concat();
    match outcome {
        Ok(count) => {
            assert_eq!(C::parity(&data), Ok(parity));
            assert_eq!(
                count,
                (0..found.len())
                    .map(|at| changes(&found, at))
                    .sum::<usize>()
            );
            assert!(within_reach(&found) && (found == sent || !within_reach(&sent)));
        }
        Err(error) => {
            assert!(error == Error::Uncorrectable && found == received && !within_reach(&sent))
        }
    }
    outcome.is_ok()
}
