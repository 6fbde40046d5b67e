//! Generator and check matrices, with their rows in the order in which they are printed.

use crate::algebra::{Echelon, Poly, coset, transpose};
use crate::code::{BinaryCode, Code, Form, ReedSolomonCode, Roots};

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

/// The matrix by which `encode` multiplies a message.
pub fn encoding(code: &BinaryCode) -> Vec<Poly> {
    as_printed(code, code.rows())
}

/// The check matrix (Kᵀ I) of the generator matrix (I K). Its identity is in the columns that [`reduced`] leaves.
pub fn standard_check(code: &BinaryCode) -> Vec<Poly> {
    let from_the_right = (0..code.n).rev().map(|i| code.order.power(i, code.n));
    let mut rows = Echelon::on_columns(&check(code), from_the_right).rows;
    rows.reverse();
    rows
}

/// The syndrome of each bit as a student would have it: by (Kᵀ I), where only a generator matrix was given.
pub fn taught_columns(code: &BinaryCode) -> Vec<Poly> {
    match &code.form {
        Form::Matrix(matrix) if !matrix.has_given_checks => {
            transpose(&as_printed(code, standard_check(code)), code.n)
        }
        _ => code.columns(),
    }
}

/// The logarithm of one root of g in each cyclotomic coset, and that root's row of H. `None` if g has roots in other fields.
pub fn check_in_powers(code: &BinaryCode, roots: &Roots) -> Option<Vec<(usize, Vec<u16>)>> {
    let (g, field, extension) = (code.g()?, &roots.field, usize::from(code.is_extended()));
    let (mut seen, mut rows, mut degree) = (vec![false; field.order()], Vec::new(), 0);
    for root in roots.exponents().chain(0..field.order()) {
        if seen[root] {
            continue;
        }
        let conjugates = coset(root, field.order());
        conjugates
            .iter()
            .for_each(|&conjugate| seen[conjugate] = true);
        if field.evaluate(g, root) == 0 {
            let entry = |i| {
                code.order
                    .power(i, code.n)
                    .checked_sub(extension)
                    .map_or(0, |power| field.exp(root * power))
            };
            rows.push((root, (0..code.n).map(entry).collect()));
            degree += conjugates.len();
        }
    }
    rows.sort();
    (Some(degree) == g.degree()).then_some(rows)
}

/// The symbols of each row of [`generator`] or [`symbol_generator`], from the left.
pub fn generator_rows(code: &Code) -> Vec<Vec<u16>> {
    match code {
        Code::Binary(code) => as_symbols(code, &generator(code)),
        Code::ReedSolomon(code) => symbol_generator(code),
    }
}

/// The same for [`check`] or [`symbol_check`].
pub fn check_rows(code: &Code) -> Vec<Vec<u16>> {
    match code {
        Code::Binary(code) => as_symbols(code, &check(code)),
        Code::ReedSolomon(code) => symbol_check(code),
    }
}

fn as_symbols(code: &BinaryCode, rows: &[Poly]) -> Vec<Vec<u16>> {
    let symbols = |row: &Poly| {
        (0..code.n)
            .map(|i| row.bit(code.order.power(i, code.n)).into())
            .collect()
    };
    rows.iter().map(symbols).collect()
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
