//! The length of a code that is given by its generator polynomial.

use super::length::{check_n, check_parity};
use crate::algebra::Poly;
use crate::options::limits::{MAX_N, MAX_PARITY_BITS};
use crate::options::{Key, OptionError, Options};

/// Well-known CRCs as catalogues print them, without their top bit, and their degrees. Short ones
/// are left out, since those are everyday generators as they stand.
const CATALOGUED_CRCS: [(u64, usize); 11] = [
    (0x1021, 16),
    (0x3d65, 16),
    (0x8005, 16),
    (0x8bb7, 16),
    (0x5d_6dcb, 24),
    (0x86_4cfb, 24),
    (0xff_f409, 24),
    (0x04c1_1db7, 32),
    (0x1edc_6f41, 32),
    (0x741b_8cd7, 32),
    (0x42f0_e1eb_a9ea_3693, 64),
];

/// Checks `g` and gives the length of its code before any extension.
pub(super) fn length(options: &Options, g: &Poly) -> Result<usize, OptionError> {
    let extension = usize::from(options.extended);
    let degree = g.degree().unwrap_or(0);
    let parity = degree + extension;
    check_parity(Key::G, parity, MAX_PARITY_BITS, "bits")?;
    if degree == 0 {
        let help = "give a polynomial of degree 1 or more; x + 1 is a single parity bit";
        return Err(OptionError::new(
            Key::G,
            format!("g = {g} gives no parity"),
            help,
        ));
    }
    if !g.bit(0) {
        return Err(OptionError::new(
            Key::G,
            "g has no constant term",
            "add the + 1",
        ));
    }
    if options.g_was_hex && options.n.and(options.k).is_none() {
        check_top_bit(g)?;
    }
    let n = match (options.n, options.k) {
        (Some(n), Some(k)) if n - k != parity => return Err(disagreement(options, g, n, k)),
        (Some(n), _) if n <= parity => {
            return Err(OptionError::new(
                Key::N,
                format!("n = {n} leaves no room for a message beside {parity} parity bits"),
                format!(
                    "n counts message and parity, so it must exceed {parity}; `k` gives the message alone"
                ),
            ));
        }
        (Some(n), _) => n,
        (None, Some(k)) => {
            check_n(Key::K, k + parity)?;
            k + parity
        }
        (None, None) => natural_length(g, MAX_N - extension)? + extension,
    };
    Ok(n - extension)
}

/// Refuses a well-known CRC that lacks its top bit, which would be another, valid code.
fn check_top_bit(g: &Poly) -> Result<(), OptionError> {
    let Some((_, degree)) = CATALOGUED_CRCS
        .iter()
        .find(|(crc, _)| g.to_u64() == Some(*crc))
    else {
        return Ok(());
    };
    let completed = g + &Poly::monomial(*degree);
    Err(OptionError::new(
        Key::G,
        format!("{g:#x} is how catalogues print a CRC-{degree}, without its top bit"),
        format!(
            "write g = {completed:#x}; if {g} is meant, write those terms or give both n and k"
        ),
    ))
}

/// The period of `g`, if it can serve as the length.
fn natural_length(g: &Poly, limit: usize) -> Result<usize, OptionError> {
    let message = match g.period_within(limit) {
        Some(period) if period >= g.bit_len() => return Ok(period),
        Some(period) => {
            format!("n defaults to the period of g, {period}, which leaves no room for a message")
        }
        None => format!("n defaults to the period of g, which is past the limit of n <= {MAX_N}"),
    };
    Err(OptionError::new(
        Key::G,
        message,
        "give the length as `n` or `k`",
    ))
}

fn disagreement(options: &Options, g: &Poly, n: usize, k: usize) -> OptionError {
    let extension = usize::from(options.extended);
    let (degree, wanted) = (g.bit_len() - 1, n - k - extension);
    let message =
        format!("g has degree {degree}, but n = {n} and k = {k} call for degree {wanted}");
    let matching = format!(
        "k = {k} goes with n = {}; either one gives the other",
        k + degree + extension
    );
    // With a preset, the lengths are likelier to be at fault than its g.
    let lacks_top_bit = options.g_was_hex && options.preset.is_none();
    if lacks_top_bit && degree < wanted && wanted <= MAX_PARITY_BITS {
        let completed = g + &Poly::monomial(wanted);
        let extend = if wanted == degree + 1 && extension == 0 {
            "for an overall parity bit add `extended`; otherwise "
        } else {
            "otherwise "
        };
        let help = format!(
            "CRC catalogues leave out the top bit: if this one does, write g = {completed:#x}; {extend}{matching}"
        );
        return OptionError::new(Key::G, message, help);
    }
    OptionError::new(Key::K, message, matching)
}
