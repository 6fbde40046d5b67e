//! Words of several bytes, a vector of them at a step. Level 1 serves for the others as well.
//!
//! With each of their bytes in a plane of its own, the syndromes and messages are sums of look-ups by nibble. Only the
//! table of errors is read a word at a time.

use super::super::integer::Integer;
use super::super::tables::Planes;
use super::arch::First;
use super::isa::Isa;

type Vector = <First as Isa>::Vector;

const LANES: usize = First::LANES;

/// Gives the number of words decoded, and of those that failed. Each of three stages works on the vector that the one
/// before had in the last step, so that no load waits for a store.
#[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2,popcnt"))]
#[cfg_attr(target_arch = "aarch64", target_feature(enable = "neon"))]
pub fn decode<'a, Word: Integer, Message: Integer, Entry: Integer + 'a>(
    isa: First,
    tables: impl Fn() -> Planes<'a, Entry>,
    words: &[Word],
    (messages, errors): (&mut [Message], &mut [u8]),
) -> (usize, usize) {
    let (w, m, e, tables) = (
        size_of::<Word>(),
        size_of::<Message>(),
        size_of::<Entry>(),
        tables(),
    );
    let (mut indices, mut entries) = ([[0_u16; LANES]; 4], [[0_u64; 2 * LANES]; 4]);
    let mut received = [[Isa::splat(isa, 0); 16]; 4];
    let (words, mut failures) = (words.as_chunks::<LANES>().0, 0);
    let (messages, errors) = (
        messages.as_chunks_mut::<LANES>().0,
        errors.as_chunks_mut::<LANES>().0,
    );
    let last = tables
        .entries
        .len()
        .checked_sub(1)
        .expect("a code has syndromes");
    for step in 0..words.len() + 2 {
        let (second, third) = (step.wrapping_sub(1), step.wrapping_sub(2));
        if let Some(words) = words.get(step) {
            let (word, mut syndrome) =
                (split(isa, Word::bytes(words), w), [Isa::splat(isa, 0); 16]);
            for plane in 0..2 {
                let used = Isa::splat(isa, (last >> (8 * plane)) as u8);
                syndrome[plane] = isa.and(image(isa, &tables, plane, &word[..w]), used);
            }
            for plane in 0..m {
                received[step % 4][plane] = image(isa, &tables, 2 + plane, &word[..w]);
            }
            join(isa, syndrome, 2, u16::bytes_mut(&mut indices[step % 4]));
        }
        if second < words.len() {
            let (each, limbs) = ((8 / e).max(1), e.div_ceil(8));
            for i in 0..LANES / each {
                let mut both = 0;
                for j in 0..each {
                    let index = usize::from(indices[second % 4][each * i + j]);
                    // SAFETY: each byte of the index was masked by that of `last`, which is the table's.
                    both |= unsafe { *tables.entries.get_unchecked(index) }.into() << (8 * e * j);
                }
                for j in 0..limbs {
                    let limb = &mut entries[second % 4][limbs * i + j];
                    // SAFETY: it is a reference. Otherwise the compiler builds vectors of them, which is slower.
                    unsafe { core::ptr::write_volatile(limb, (both >> (64 * j)) as u64) };
                }
            }
        }
        if third < words.len() {
            let mut message = split(isa, u64::bytes(&entries[third % 4]), e);
            let [low, count] = isa.nibbles(message[e - 1]);
            message[e - 1] = low;
            for plane in 0..m {
                message[plane] = isa.xor(message[plane], received[third % 4][plane]);
            }
            let failed = isa.equal(count, Isa::splat(isa, 15));
            let sound = isa.zeros(failed).count_ones() as usize;
            if tables.can_fail && sound < LANES {
                let before = split(isa, Message::bytes(&messages[third]), m);
                for plane in 0..m {
                    message[plane] = isa.select(failed, before[plane], message[plane]);
                }
                failures += LANES - sound;
            }
            join(isa, message, m, Message::bytes_mut(&mut messages[third]));
            isa.save(
                if tables.can_fail {
                    isa.or(count, failed)
                } else {
                    count
                },
                &mut errors[third],
            );
        }
    }
    (words.len() * LANES, failures)
}

/// One plane of the syndromes or of the messages.
#[inline(always)]
fn image<Entry>(isa: First, tables: &Planes<Entry>, plane: usize, word: &[Vector]) -> Vector {
    let mut sum = Isa::splat(isa, 0);
    for i in 0..word.len() {
        if (tables.reads[plane] >> i) & 1 != 0 {
            let (rows, [low, high]) = (
                &tables.rows[32 * (word.len() * plane + i)..],
                isa.nibbles(word[i]),
            );
            sum = isa.xor(
                sum,
                isa.xor(isa.lookup(rows, low), isa.lookup(&rows[16..], high)),
            );
        }
    }
    sum
}

/// Interleaves the first half of `count` vectors with the second. That turns the bits of a byte's place by one.
#[inline(always)]
fn riffle(isa: First, vectors: [Vector; 16], count: usize) -> [Vector; 16] {
    let mut mixed = vectors;
    for i in 0..count / 2 {
        [mixed[2 * i], mixed[2 * i + 1]] = isa.riffle(vectors[i], vectors[count / 2 + i]);
    }
    mixed
}

/// The planes of integers of `count` bytes.
#[inline(always)]
fn split(isa: First, bytes: &[u8], count: usize) -> [Vector; 16] {
    let mut planes = [Isa::splat(isa, 0); 16];
    for i in 0..count {
        planes[i] = isa.load_apart(&bytes[16 * i..], 16 * count);
    }
    let half = riffle(isa, riffle(isa, planes, count), count);
    riffle(isa, riffle(isa, half, count), count)
}

/// The reverse.
#[inline(always)]
fn join(isa: First, mut planes: [Vector; 16], count: usize, bytes: &mut [u8]) {
    for _ in 0..count.ilog2() {
        planes = riffle(isa, planes, count);
    }
    for i in 0..count {
        isa.save_apart(planes[i], &mut bytes[16 * i..], 16 * count);
    }
}
