//! Gauss–Jordan elimination over a field, step by step.

use super::field_poly::add_multiple;
use crate::algebra::Field;

/// A row operation. Rows count from 0.
#[derive(Clone, Copy)]
pub enum Operation {
    Swap(usize, usize),
    Divide { row: usize, by: u16 },
    Add { row: usize, factor: u16, to: usize },
}

/// Reduces `rows` on their first `columns`, and gives the pivot columns and the product of the pivots.
/// `observe` sees the operations that clear each of those columns, and the rows after them.
pub fn reduce(
    field: &Field,
    rows: &mut [Vec<u16>],
    columns: usize,
    mut observe: impl FnMut(usize, &[Operation], &[Vec<u16>]),
) -> (Vec<usize>, u16) {
    let (mut pivots, mut product) = (Vec::new(), 1);
    for column in 0..columns {
        let (row, mut operations) = (pivots.len(), Vec::new());
        let Some(found) = (row..rows.len()).find(|&i| rows[i][column] != 0) else {
            continue;
        };
        if found != row {
            rows.swap(row, found);
            operations.push(Operation::Swap(row, found));
        }
        let by = rows[row][column];
        if by != 1 {
            rows[row]
                .iter_mut()
                .for_each(|entry| *entry = field.div(*entry, by));
            operations.push(Operation::Divide { row, by });
        }
        let pivot = rows[row].clone();
        for (to, other) in rows.iter_mut().enumerate() {
            let factor = other[column];
            if to != row && factor != 0 {
                add_multiple(field, other, &pivot, factor);
                operations.push(Operation::Add { row, factor, to });
            }
        }
        observe(column, &operations, rows);
        pivots.push(column);
        product = field.mul(product, by);
    }
    (pivots, product)
}

/// The determinant and the one solution of some equations, each a row that ends in its right side. `None` if the determinant is zero.
pub fn solve(field: &Field, equations: &[Vec<u16>]) -> Option<(u16, Vec<u16>)> {
    let (mut rows, size) = (equations.to_vec(), equations.len());
    // In characteristic 2, a swap leaves the determinant alone.
    let (pivots, determinant) = reduce(field, &mut rows, size, |_, _, _| {});
    (pivots.len() == size).then(|| (determinant, rows.iter().map(|row| row[size]).collect()))
}
