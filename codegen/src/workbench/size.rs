//! Refuses a listing before any of it is computed.

use num_bigint::BigUint;

/// The most entries that a listing may have.
pub const MAX_ENTRIES: u32 = 1 << 16;
/// The most bits or digits that a listing may hold.
pub const MAX_CHARACTERS: u32 = 1 << 24;

/// Checks a listing of `count` `things` of `width` characters each. The error states its size.
pub fn check(count: impl Into<BigUint>, things: &str, width: usize) -> Result<(), String> {
    let count = count.into();
    let characters = &count * width;
    if count > MAX_ENTRIES.into() {
        Err(format!(
            "too large to list: {} {things}, and the limit is {MAX_ENTRIES}",
            describe(&count)
        ))
    } else if characters > MAX_CHARACTERS.into() {
        Err(format!(
            "too large to list: {count} {things} take {characters} characters, and the limit is {MAX_CHARACTERS}"
        ))
    } else {
        Ok(())
    }
}

/// A count in full while that is readable, then as a power of two.
pub fn describe(count: &BigUint) -> String {
    match count.bits() {
        ..=80 => count.to_string(),
        bits if count.count_ones() == 1 => format!("2^{}", bits - 1),
        _ => format!("about 2^{:.1}", log2(count)),
    }
}

/// The binary logarithm of an integer of any size.
pub fn log2(count: &BigUint) -> f64 {
    let shift = count.bits().saturating_sub(64);
    let top = (count >> shift).iter_u64_digits().next().unwrap_or(0);
    (top as f64).log2() + shift as f64
}
