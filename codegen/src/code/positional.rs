//! Hamming's own form of his code, in which the syndrome is the position of the error.

use super::Matrix;
use super::matrix::check_size;
use crate::algebra::Poly;
use crate::options::{Key, OptionError, Options};

/// Positions count from 1 at the start of a bit string. Check i stands at 2^i, and covers those that have bit i.
pub(super) fn matrix(options: &Options) -> Result<Matrix, OptionError> {
    let extension = usize::from(options.extended);
    let checks_in = |length: usize| (usize::BITS - length.leading_zeros()) as usize;
    let (key, length) = match (options.n, options.k, options.m) {
        (Some(n), ..) => (Key::N, n - extension),
        (_, Some(k), _) => (
            Key::K,
            (k..)
                .find(|&length| length - checks_in(length) == k)
                .unwrap_or(k),
        ),
        (.., Some(m)) => (Key::M, (1 << m) - 1),
        _ => {
            return Err(OptionError::new(
                Key::Family,
                "the Hamming code has no size",
                "give `m`, `n` or `k`",
            ));
        }
    };
    let checks = checks_in(length);
    if length == checks {
        let message = "the first message bit stands at position 3, past the end of the word";
        return Err(OptionError::new(
            key,
            message,
            format!("give n = {} or more", 3 + extension),
        ));
    }
    if let Some(m) = options.m.filter(|&m| m != checks) {
        let message = format!("m = {m}, but {length} positions take {checks} check bits");
        return Err(OptionError::new(Key::M, message, "leave `m` out"));
    }
    check_size(options, key, length + extension, length - checks)?;
    let bit = |position: usize| options.order.power(position - 1, length);
    let check = |i: usize| {
        Poly::from_exponents(
            (1..=length)
                .filter(|position| position >> i & 1 == 1)
                .map(bit),
        )
    };
    let places = (0..checks).map(|i| bit(1 << i));
    Ok(Matrix::annihilated_by(
        options,
        (0..checks).map(check).collect(),
        places,
        length,
    ))
}
