//! Row reduction over GF(2).

use super::Poly;

/// A matrix in reduced row echelon form, with the row operations that led to it.
#[derive(Clone, Debug)]
pub struct Echelon {
    /// A basis of the row space: `rows[i]` alone has a one in column `pivots[i]`.
    pub rows: Vec<Poly>,
    /// The pivot columns, in the order in which they were offered.
    pub pivots: Vec<usize>,
    /// `rows[i]` is the sum of the original rows whose numbers are the ones of `sums[i]`.
    pub sums: Vec<Poly>,
}

impl Echelon {
    /// Reduces `rows`, taking pivots from the left (the highest bit). Dependent rows drop out.
    pub fn new(rows: &[Poly]) -> Self {
        let width = rows.iter().map(Poly::bit_len).max().unwrap_or(0);
        Self::on_columns(rows, (0..width).rev())
    }

    /// Reduces `rows`, taking each of `columns` as a pivot unless it depends on earlier ones. Rows
    /// left without a pivot drop out.
    pub(crate) fn on_columns(rows: &[Poly], columns: impl IntoIterator<Item = usize>) -> Self {
        // The identity rides along above the columns and records the operations.
        let width = rows.iter().map(Poly::bit_len).max().unwrap_or(0);
        let augmented = rows.iter().enumerate();
        let mut work: Vec<Poly> = augmented
            .map(|(i, row)| row + &Poly::monomial(width + i))
            .collect();
        let mut pivots = Vec::new();
        for column in columns.into_iter().filter(|&column| column < width) {
            let rank = pivots.len();
            let Some(found) = work[rank..].iter().position(|row| row.bit(column)) else {
                continue;
            };
            work.swap(rank, rank + found);
            let pivot = std::mem::take(&mut work[rank]);
            for row in &mut work {
                if row.bit(column) {
                    *row += &pivot;
                }
            }
            work[rank] = pivot;
            pivots.push(column);
        }
        work.truncate(pivots.len());
        Self {
            rows: work.iter().map(|row| row.low(width)).collect(),
            sums: work.iter().map(|row| row >> width).collect(),
            pivots,
        }
    }

    /// The dimension of the row space.
    pub fn rank(&self) -> usize {
        self.pivots.len()
    }

    /// A basis of the words of `width` bits that are orthogonal to every row. It has one word for
    /// each column that is not a pivot, ascending, and is the identity on those columns.
    pub(crate) fn null_space(&self, width: usize) -> Vec<Poly> {
        let pivots = Poly::from_exponents(self.pivots.iter().copied());
        let columns = transpose(&self.rows, width);
        let word = |free: usize| {
            let bound = columns[free].ones().map(|row| self.pivots[row]);
            Poly::from_exponents(bound.chain([free]))
        };
        (0..width).filter(|&c| !pivots.bit(c)).map(word).collect()
    }
}

/// Each row that is a sum of earlier ones, and the numbers of those: none for a zero row.
pub fn dependencies(rows: &[Poly]) -> impl Iterator<Item = (usize, Vec<usize>)> {
    let mut basis: Vec<(usize, Poly, Poly)> = Vec::new();
    rows.iter().enumerate().filter_map(move |(i, row)| {
        let (mut row, mut sum) = (row.clone(), Poly::zero());
        for (pivot, earlier, earlier_sum) in &basis {
            if row.bit(*pivot) {
                row += earlier;
                sum += earlier_sum;
            }
        }
        let Some(pivot) = row.degree() else {
            return Some((i, sum.ones().collect()));
        };
        sum.flip(i);
        basis.push((pivot, row, sum));
        None
    })
}

/// The `width` columns of a matrix: bit i of column j is bit j of row i.
pub fn transpose(rows: &[Poly], width: usize) -> Vec<Poly> {
    let mut columns = vec![vec![0u64; rows.len().div_ceil(64)]; width];
    for (i, row) in rows.iter().enumerate() {
        for j in row.ones() {
            columns[j].as_mut_slice()[i / 64] |= 1 << (i % 64);
        }
    }
    columns.into_iter().map(Poly::from_limbs).collect()
}

/// The sum of the `rows` whose numbers are the ones of `selection`: a vector times a matrix.
pub fn combine(rows: &[Poly], selection: &Poly) -> Poly {
    let mut sum = Poly::zero();
    for i in selection.ones() {
        sum += &rows[i];
    }
    sum
}
