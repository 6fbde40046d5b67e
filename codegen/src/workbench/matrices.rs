//! Generator and check matrices, with their rows in the order in which they are printed.

use crate::algebra::{Echelon, Poly, transpose};
use crate::code::{BinaryCode, ReedSolomonCode};

/// The matrix that defines a binary code: the shifts of g, or the rows given.
pub fn generator(code: &BinaryCode) -> Vec<Poly> {
    let rows = match code.g() {
        Some(g) => (0..code.k).map(|i| code.extend(g << i)).collect(),
        None => code.rows(),
    };
    as_printed(code, rows)
}

/// The reduced form of the generator matrix, and the columns of its identity, counted from the
/// left and from 0. They are the first k whenever the code has an (I K) form.
pub fn reduced(code: &BinaryCode) -> (Vec<Poly>, Vec<usize>) {
    let place = |i: usize| code.order.power(i, code.n);
    let echelon = Echelon::on_columns(&generator(code), (0..code.n).map(place));
    (
        echelon.rows,
        echelon.pivots.into_iter().map(place).collect(),
    )
}

/// The check matrix, whose columns are the syndromes of single errors.
pub fn check(code: &BinaryCode) -> Vec<Poly> {
    as_printed(code, transpose(&code.columns(), code.n - code.k))
}

fn as_printed(code: &BinaryCode, rows: Vec<Poly>) -> Vec<Poly> {
    (0..rows.len())
        .map(|i| rows[code.order.power(i, rows.len())].clone())
        .collect()
}

/// The shifts of a Reed–Solomon generator.
pub fn symbol_generator(code: &ReedSolomonCode) -> Vec<Vec<u16>> {
    (0..code.k)
        .map(|i| [&vec![0; i], &code.generator[..], &vec![0; code.k - 1 - i]].concat())
        .collect()
}

/// The (I K) form of [`symbol_generator`].
pub fn symbol_reduced(code: &ReedSolomonCode) -> Vec<Vec<u16>> {
    // Each row is x times the one below it, less the multiple of g that clears its last data symbol.
    let mut rows = symbol_generator(code);
    for i in (0..code.k - 1).rev() {
        rows[i] = [&rows[i + 1][1..], &[0]].concat();
        let lead = rows[i][code.k - 1];
        for (symbol, &c) in rows[i][code.k - 1..].iter_mut().zip(&code.generator) {
            *symbol ^= code.roots.field.mul(lead, c);
        }
    }
    rows
}

/// The check matrix of a Reed–Solomon code: each row holds the powers of a root.
pub fn symbol_check(code: &ReedSolomonCode) -> Vec<Vec<u16>> {
    let row = |root: usize| {
        (0..code.n)
            .rev()
            .map(|power| code.roots.field.exp(root * power))
            .collect()
    };
    code.roots.exponents().map(row).collect()
}
