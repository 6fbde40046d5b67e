//! The option `generator`: the roots of a Reed–Solomon generator that is given by its coefficients.

use std::collections::HashSet;

use super::field::given_field;
use crate::algebra::{Field, gcd, inverse_mod};
use crate::options::{Key, OptionError, Options};

/// `options`, with the lengths and the roots that `coefficients` fix.
pub(super) fn complete(options: &Options, coefficients: &[usize]) -> Result<Options, OptionError> {
    let refuse = |message: String, help: &str| OptionError::new(Key::Generator, message, help);
    let Some(field) = given_field(options)? else {
        let message = "the coefficients mean nothing without their field".into();
        return Err(refuse(message, "give `field`, such as 0x11d"));
    };
    let (m, parity) = (field.m(), coefficients.len() - 1);
    if let Some(wide) = coefficients.iter().find(|&&term| term > field.order()) {
        let message = format!("{wide} is not an element of GF(2^{m})");
        return Err(refuse(message, "check `field`, and write hex with 0x"));
    }
    let terms: Vec<u16> = coefficients.iter().map(|&term| term as u16).collect();
    let reversed: Vec<u16> = terms.iter().rev().copied().collect();
    let as_logarithms: Vec<u16> = coefficients.iter().map(|&log| field.exp(log)).collect();
    let with_one = [&[1], &terms[..]].concat();
    let Some((first, step)) = design(&field, &terms) else {
        let help = if design(&field, &reversed).is_some() {
            "it is one when read backwards: give the highest power first"
        } else if design(&field, &with_one).is_some() {
            "it is one with a 1 in front: give the leading coefficient too"
        } else if design(&field, &as_logarithms).is_some() {
            "it is one if these are exponents of alpha: give the elements, which `polycode field` lists"
        } else {
            "it must start with 1, and have a run of consecutive powers as its roots: check each coefficient, and `field`"
        };
        let polynomial = field.polynomial();
        let message = format!("this is no Reed-Solomon generator over the field {polynomial:#x}");
        return Err(refuse(message, help));
    };

    let mut completed = options.clone();
    if options.first_root.or(options.root_step).is_none() {
        (completed.first_root, completed.root_step) = (Some(first as i64), Some(step as i64));
    }
    let natural = field.order_of_power(step);
    let n = options.n.or(options.k.map(|k| k + parity));
    let n = n.unwrap_or(natural);
    if n <= parity || options.k.is_some_and(|k| k + parity != n) {
        let message = format!("its degree is {parity}, which must be n - k, but n = {n}");
        return Err(refuse(
            message,
            "give one of `n` and `k`, and let the other follow",
        ));
    }
    (completed.n, completed.k) = (Some(n), Some(n - parity));
    Ok(completed)
}

/// The first root and the least step that give this generator.
fn design(field: &Field, terms: &[u16]) -> Option<(usize, usize)> {
    let (order, degree) = (field.order(), terms.len() - 1);
    if terms[0] != 1 || degree == 0 || terms.contains(&0) {
        return None;
    }
    let is_root = |&exponent: &usize| {
        let x = field.exp(exponent);
        terms.iter().fold(0, |sum, term| field.mul(sum, x) ^ term) == 0
    };
    let roots: Vec<usize> = (0..order).filter(is_root).take(degree).collect();
    let known: HashSet<usize> = roots.iter().copied().collect();
    // One of the other roots is a step away from the first that was found.
    let gaps = roots.iter().skip(1).map(|root| root - roots[0]);
    let mut steps: Vec<usize> = gaps.flat_map(|gap| [gap, order - gap]).chain([1]).collect();
    steps.sort_unstable();
    steps
        .into_iter()
        .filter(|_| roots.len() == degree)
        .find_map(|step| {
            let mut starts = roots
                .iter()
                .filter(|&&root| !known.contains(&((root + order - step) % order)));
            let start = *starts.next()?;
            let is_run = (0..degree).all(|i| known.contains(&((start + i * step) % order)));
            let common = gcd(step, order);
            let first =
                start / common * inverse_mod(step / common, order / common)? % (order / common);
            (is_run && order / common > degree && start.is_multiple_of(common))
                .then_some((first, step))
        })
}
