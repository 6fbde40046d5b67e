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
/// The vectors that go through each stage together, so that the next does not wait for their stores.
const GROUP: usize = 128 / LANES;

/// Gives the number of words decoded, and of those that failed. An entry of the table has `E` bytes.
#[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2,popcnt"))]
#[cfg_attr(target_arch = "aarch64", target_feature(enable = "neon"))]
pub fn decode<'a, Word: Integer, Message: Integer, const E: usize>(
    isa: First,
    tables: impl Fn() -> Planes<'a>,
    words: &[Word],
    (messages, errors): (&mut [Message], &mut [u8]),
) -> (usize, usize) {
    let (w, m, tables) = (size_of::<Word>(), size_of::<Message>(), tables());
    let (table, _) = tables.entries.as_chunks::<E>();
    let (mut indices, mut entries, mut failures) = ([[0; 2]; GROUP * LANES], [[0; E]; GROUP * LANES], 0);
    let whole = words.len() / LANES * LANES;
    let outputs = messages.chunks_mut(GROUP * LANES).zip(errors.chunks_mut(GROUP * LANES));
    for (words, (messages, errors)) in words[..whole].chunks(GROUP * LANES).zip(outputs) {
        for (words, indices) in words.chunks_exact(LANES).zip(indices.chunks_exact_mut(LANES)) {
            let (word, mut syndrome) = (split(isa, Word::bytes(words), w), [Isa::splat(isa, 0); 16]);
            (syndrome[0], syndrome[1]) = (image(isa, &tables, 0, &word[..w]), image(isa, &tables, 1, &word[..w]));
            join(isa, syndrome, 2, indices.as_flattened_mut());
        }
        for (entries, indices) in entries[..words.len()].chunks_exact_mut(8).zip(indices.chunks_exact(8)) {
            for i in 0..8 {
                entries[i] = table[usize::from(u16::from_le_bytes(indices[i])) & (table.len() - 1)];
            }
        }
        let inputs = words.chunks_exact(LANES).zip(entries.chunks_exact(LANES));
        let outputs = messages.chunks_exact_mut(LANES).zip(errors.chunks_exact_mut(LANES));
        for ((words, entries), (messages, errors)) in inputs.zip(outputs) {
            let (word, mut message) = (split(isa, Word::bytes(words), w), split(isa, entries.as_flattened(), E));
            let [low, count] = isa.nibbles(message[E - 1]);
            message[E - 1] = low;
            for plane in 0..m {
                message[plane] = isa.xor(message[plane], image(isa, &tables, 2 + plane, &word[..w]));
            }
            let failed = isa.equal(count, Isa::splat(isa, 15));
            let sound = isa.zeros(failed).count_ones() as usize;
            if tables.can_fail && sound < LANES {
                let before = split(isa, Message::bytes(messages), m);
                for plane in 0..m {
                    message[plane] = isa.select(failed, before[plane], message[plane]);
                }
                failures += LANES - sound;
            }
            join(isa, message, m, Message::bytes_mut(messages));
            isa.save(if tables.can_fail { isa.or(count, failed) } else { count }, errors);
        }
    }
    (whole, failures)
}

/// One plane of the syndromes or of the messages.
#[inline(always)]
fn image(isa: First, tables: &Planes, plane: usize, word: &[Vector]) -> Vector {
    let mut sum = Isa::splat(isa, 0);
    for i in 0..word.len() {
        if (tables.reads[plane] >> i) & 1 != 0 {
            let (rows, [low, high]) = (&tables.rows[32 * (word.len() * plane + i)..], isa.nibbles(word[i]));
            sum = isa.xor(sum, isa.xor(isa.lookup(rows, low), isa.lookup(&rows[16..], high)));
        }
    }
    sum
}

/// Interleaves the first half of `count` vectors with the second. That turns the bits of a byte's place by one.
#[inline(always)]
fn riffle(isa: First, vectors: [Vector; 16], count: usize) -> [Vector; 16] {
    let mut mixed = vectors;
    for i in 0..count / 2 {
        [mixed[2 * i], mixed[2 * i + 1]] = isa.zip(vectors[i], vectors[count / 2 + i]);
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
