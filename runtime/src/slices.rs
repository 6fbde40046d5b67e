//! Many words at a call.

use super::error::{Decoded, Error};

/// Stands in a slice of error counts for a word that could not be corrected.
pub const FAILED: u8 = u8::MAX;

/// Encodes each message. `bulk` may do the first ones in vectors, and says how many it did.
#[inline(always)]
pub fn encode<M: Copy, W>(
    messages: &[M],
    words: &mut [W],
    bulk: impl FnOnce(&[M], &mut [W]) -> usize,
    encode: impl Fn(M) -> W,
) -> Result<(), Error> {
    if messages.len() != words.len() {
        return Err(Error::LengthMismatch);
    }
    let done = bulk(messages, words);
    for (word, &message) in words[done..].iter_mut().zip(&messages[done..]) {
        *word = encode(message);
    }
    Ok(())
}

/// Decodes each word and counts the failures. `bulk` may do the first ones in vectors, and says
/// how many it did and how many of those failed.
#[inline(always)]
pub fn decode<M, W: Copy>(
    words: &[W],
    messages: &mut [M],
    errors: &mut [u8],
    bulk: impl FnOnce(&[W], &mut [M], &mut [u8]) -> (usize, usize),
    decode: impl Fn(W) -> Result<Decoded<M>, Error>,
) -> Result<usize, Error> {
    if messages.len() != words.len() || errors.len() != words.len() {
        return Err(Error::LengthMismatch);
    }
    let (done, mut failures) = bulk(words, messages, errors);
    let outputs = messages[done..].iter_mut().zip(&mut errors[done..]);
    for (&word, (message, count)) in words[done..].iter().zip(outputs) {
        match decode(word) {
            Ok(decoded) => (*message, *count) = (decoded.message, decoded.errors as u8),
            Err(_) => (*count, failures) = (FAILED, failures + 1),
        }
    }
    Ok(failures)
}
