//! Binary linear codes given by a generator matrix or a check matrix.

use crate::algebra::{Echelon, Poly, combine, first_dependency, transpose};
use crate::options::limits::MAX_MATRIX_N;
use crate::options::{Key, OptionError, Options, Order, Rows};

/// A generator matrix with its check matrix and a right inverse.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Matrix {
    /// `rows[i]` is the codeword of message bit i.
    pub rows: Vec<Poly>,
    /// `columns[p]` is the syndrome of word bit p.
    pub columns: Vec<Poly>,
    /// `inverse[p]` is what word bit p adds to the message; zero outside one information set.
    pub inverse: Vec<Poly>,
}

impl Matrix {
    /// The code that the option `matrix` spans.
    pub(super) fn from_generator(options: &Options, typed: &Rows) -> Result<Self, OptionError> {
        let n = check(options, Key::Matrix, typed, typed.rows.len())?;
        let rows = extend_each(options, numbered(typed, options.order));
        // Columns that copy a message bit come first, so that a systematic code is read off.
        let columns = transpose(&rows, n);
        let mut preferred: Vec<usize> = left_to_right(options, typed).collect();
        preferred.sort_by_key(|&p| columns[p].weight() != 1);
        let echelon = Echelon::on_columns(&rows, preferred);
        Ok(Self::new(rows, &echelon.null_space(n), &echelon, n))
    }

    /// The code that the option `check_matrix` annihilates, with the message as far left as it can be.
    pub(super) fn from_check(options: &Options, typed: &Rows) -> Result<Self, OptionError> {
        let k = typed.width.saturating_sub(typed.rows.len());
        let n = check(options, Key::CheckMatrix, typed, k)?;
        let mut checks = numbered(typed, options.order);
        let right_to_left = (0..typed.width)
            .rev()
            .map(|i| options.order.power(i, typed.width));
        let rows = Echelon::on_columns(&checks, right_to_left).null_space(typed.width);
        let rows = extend_each(options, rows);
        if options.extended {
            let shifted = checks.iter().map(|check| check << 1);
            checks = std::iter::once(Poly::all_ones(n)).chain(shifted).collect();
        }
        let echelon = Echelon::on_columns(&rows, left_to_right(options, typed));
        Ok(Self::new(rows, &checks, &echelon, n))
    }

    fn new(rows: Vec<Poly>, checks: &[Poly], echelon: &Echelon, n: usize) -> Self {
        let mut inverse = vec![Poly::zero(); n];
        for (&pivot, sum) in echelon.pivots.iter().zip(&echelon.sums) {
            inverse[pivot] = sum.clone();
        }
        let columns = transpose(checks, n);
        Self {
            rows,
            columns,
            inverse,
        }
    }

    /// The message of a codeword.
    pub(super) fn message_of(&self, word: &Poly) -> Poly {
        combine(&self.inverse, word)
    }
}

/// Appends an overall even-parity bit.
pub(super) fn extend(word: &Poly) -> Poly {
    &(word << 1) + &Poly::from_u64(word.weight() as u64 % 2)
}

fn extend_each(options: &Options, rows: Vec<Poly>) -> Vec<Poly> {
    if options.extended {
        rows.iter().map(extend).collect()
    } else {
        rows
    }
}

/// The rows by bit number: character i of a bit string goes with row i as typed.
fn numbered(typed: &Rows, order: Order) -> Vec<Poly> {
    let count = typed.rows.len();
    (0..count)
        .map(|bit| typed.rows[order.power(bit, count)].clone())
        .collect()
}

/// The positions in the finished word of the columns as typed.
fn left_to_right(options: &Options, typed: &Rows) -> impl Iterator<Item = usize> {
    let (order, width, extension) = (options.order, typed.width, usize::from(options.extended));
    (0..width).map(move |i| order.power(i, width) + extension)
}

/// Checks the shape and the rank of a matrix whose code has dimension `k`, and gives n.
fn check(options: &Options, key: Key, typed: &Rows, k: usize) -> Result<usize, OptionError> {
    let n = typed.width + usize::from(options.extended);
    if n > MAX_MATRIX_N {
        let message = format!("n = {n} is past the limit of n <= {MAX_MATRIX_N} for a matrix");
        return Err(OptionError::new(
            key,
            message,
            "give a longer code by its polynomial, as `g`",
        ));
    }
    if typed.rows.is_empty() {
        return Err(OptionError::new(
            key,
            "the matrix has no rows",
            "give each row as a bit string",
        ));
    }
    if let Some((row, earlier)) = first_dependency(&typed.rows) {
        let numbers: Vec<String> = earlier.iter().map(|i| (i + 1).to_string()).collect();
        let cause = match &numbers[..] {
            [] => "is all zeros".to_owned(),
            [only] => format!("repeats row {only}"),
            [most @ .., last] => format!("is the sum of rows {} and {last}", most.join(", ")),
        };
        let message = format!("the rows are linearly dependent: row {} {cause}", row + 1);
        let help = format!("correct or remove row {}, counting from 1", row + 1);
        return Err(OptionError::new(key, message, help));
    }
    if k == 0 || k == n {
        let lacking = if k == 0 { "a message" } else { "parity" };
        let message = format!("a square matrix leaves no room for {lacking}");
        return Err(OptionError::new(
            key,
            message,
            "give fewer rows than columns",
        ));
    }
    for (length, given, actual) in [(Key::N, options.n, n), (Key::K, options.k, k)] {
        if let Some(given) = given.filter(|&given| given != actual) {
            let message = format!("{length} = {given}, but `{key}` gives {length} = {actual}");
            return Err(OptionError::new(
                length,
                message,
                format!("leave `{length}` out"),
            ));
        }
    }
    Ok(n)
}
