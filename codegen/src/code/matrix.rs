//! Binary linear codes given by a generator matrix or a check matrix.

use super::checks::{Checks, transposed_as_written};
use crate::algebra::{Echelon, Poly, combine, dependencies, sort_by_key, transpose};
use crate::options::limits::{FEW_CHECKS, MAX_DENSE_N, MAX_MATRIX_N};
use crate::options::{Key, OptionError, Options, Order, Rows};

/// The largest matrix that a message spells out.
const MAX_QUOTED_BITS: usize = 4096;

/// A generator matrix with its check matrix and a right inverse.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Matrix {
    /// `rows[i]` is the codeword of message bit i.
    pub rows: Vec<Poly>,
    /// `columns[p]` is the syndrome of word bit p.
    pub columns: Vec<Poly>,
    /// `inverse[p]` is what word bit p adds to the message; zero outside one information set.
    pub inverse: Vec<Poly>,
    /// Whether a codeword starts with its message.
    pub systematic: bool,
    /// Whether the options fix the check matrix, which is otherwise one of many.
    pub has_given_checks: bool,
}

impl Matrix {
    /// The code that the option `matrix` spans, with the syndromes of `check_matrix` if that is given too.
    pub(super) fn from_generator(options: &Options, typed: &Rows) -> Result<Self, OptionError> {
        let spanned = Self::spanned_by(options, typed)?;
        let Some(checks) = &options.check_matrix else {
            return Ok(spanned);
        };
        check_pair(typed, &Checks::new(options, checks)?)?;
        let columns = Self::from_check(options, checks)?.columns;
        Ok(Self {
            columns,
            has_given_checks: true,
            ..spanned
        })
    }

    fn spanned_by(options: &Options, typed: &Rows) -> Result<Self, OptionError> {
        check_limit(
            Key::Matrix,
            typed.width + usize::from(options.extended),
            typed.rows.len(),
        )?;
        check_independent(options, typed)?;
        let n = check(options, Key::Matrix, typed, typed.rows.len())?;
        let rows = extend_each(options, numbered(typed, options.order));
        // Columns that copy a message bit come first, so that a systematic code is read off.
        let columns = transpose(&rows, n);
        if n > MAX_DENSE_N {
            return Self::from_long_generator(rows, &columns);
        }
        let mut preferred: Vec<usize> = left_to_right(options, typed).collect();
        sort_by_key(&mut preferred, |&p| columns[p].weight() != 1);
        let echelon = Echelon::on_columns(&rows, preferred);
        let mut inverse = vec![Poly::zero(); n];
        for (&pivot, sum) in echelon.pivots.iter().zip(&echelon.sums) {
            inverse[pivot] = sum.clone();
        }
        Ok(Self::new(rows, &echelon.null_space(n), inverse))
    }

    /// A long matrix must show its message, since the tables that recover one grow as k · n.
    fn from_long_generator(rows: Vec<Poly>, columns: &[Poly]) -> Result<Self, OptionError> {
        let mut places = Vec::new();
        let mut left = (0..columns.len()).rev();
        for bit in (0..rows.len()).rev() {
            places.push(left.find(|&p| columns[p] == Poly::monomial(bit)).ok_or_else(|| {
                OptionError::new(
                    Key::Matrix,
                    format!("past {MAX_DENSE_N} columns, the message's bits must stand in the word in their order"),
                    "give the matrix in systematic form, or give `check_matrix`",
                )
            })?);
        }
        places.reverse();
        let is_message = Poly::from_exponents(places.iter().copied());
        let check =
            |p: usize| Poly::from_exponents(columns[p].ones().map(|bit| places[bit]).chain([p]));
        let checks: Vec<Poly> = (0..columns.len())
            .filter(|&p| !is_message.bit(p))
            .map(check)
            .collect();
        Ok(Self::new(rows, &checks, copying(places, columns.len())))
    }

    /// The code whose check bits are the parities of the message under `masks`.
    pub(super) fn from_masks(options: &Options, masks: &[Poly]) -> Result<Self, OptionError> {
        let (r, extension) = (masks.len(), usize::from(options.extended));
        let from_n = options.n.and_then(|n| n.checked_sub(r + extension));
        let Some(k) = options.k.or(from_n).filter(|&k| k > 0) else {
            return Err(OptionError::new(
                Key::ParityMasks,
                "the masks do not say how long the message is",
                "give `k`",
            ));
        };
        check_size(options, Key::ParityMasks, k + r + extension, k)?;
        if let Some(index) = masks.iter().position(|mask| mask.bit_len() > k) {
            return Err(OptionError::new(
                Key::ParityMasks,
                format!(
                    "mask {index} has {} bits, but k = {k}",
                    masks[index].bit_len()
                ),
                "a mask covers the message alone, with bit 0 as its last bit",
            ));
        }
        let check = |(bit, mask): (usize, &Poly)| &(mask << r) + &Poly::monomial(bit);
        let checks = masks.iter().enumerate().map(check).collect();
        Ok(Self::annihilated_by(options, checks, 0..r, k + r))
    }

    /// The code that the option `check_matrix` annihilates, with the message as far left as it can be.
    pub(super) fn from_check(options: &Options, typed: &Rows) -> Result<Self, OptionError> {
        let typed = &Checks::new(options, typed)?.independent;
        let k = typed.width - typed.rows.len();
        check(options, Key::CheckMatrix, typed, k)?;
        let checks = numbered(typed, options.order);
        let right_to_left = (0..typed.width)
            .rev()
            .map(|i| options.order.power(i, typed.width));
        Ok(Self::annihilated_by(
            options,
            checks,
            right_to_left,
            typed.width,
        ))
    }

    /// The check bits take the first of `columns` that they can, and the message the other columns.
    pub(super) fn annihilated_by(
        options: &Options,
        mut checks: Vec<Poly>,
        columns: impl Iterator<Item = usize>,
        width: usize,
    ) -> Self {
        let (echelon, extension) = (
            Echelon::on_columns(&checks, columns),
            usize::from(options.extended),
        );
        let rows = extend_each(options, echelon.null_space(width));
        if options.extended {
            let shifted = checks.iter().map(|check| check << 1);
            checks = std::iter::once(Poly::all_ones(width + 1))
                .chain(shifted)
                .collect();
        }
        let pivots = Poly::from_exponents(echelon.pivots);
        let places = (0..width)
            .filter(|&p| !pivots.bit(p))
            .map(|p| p + extension);
        Self {
            has_given_checks: true,
            ..Self::new(rows, &checks, copying(places, width + extension))
        }
    }

    fn new(rows: Vec<Poly>, checks: &[Poly], inverse: Vec<Poly>) -> Self {
        let r = checks.len();
        let starts_with = |(bit, row): (usize, &Poly)| row >> r == Poly::monomial(bit);
        Self {
            systematic: rows.iter().enumerate().all(starts_with),
            rows,
            columns: transpose(checks, inverse.len()),
            inverse,
            has_given_checks: false,
        }
    }

    /// The message of a codeword.
    pub(super) fn message_of(&self, word: &Poly) -> Poly {
        combine(&self.inverse, word)
    }
}

/// The inverse of a code of `n` bits whose message stands at `places`, from bit 0 up.
fn copying(places: impl IntoIterator<Item = usize>, n: usize) -> Vec<Poly> {
    let mut inverse = vec![Poly::zero(); n];
    for (bit, place) in places.into_iter().enumerate() {
        inverse[place] = Poly::monomial(bit);
    }
    inverse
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

/// Checks the shape of a matrix of independent rows, whose code has dimension `k`, and gives n.
fn check(options: &Options, key: Key, typed: &Rows, k: usize) -> Result<usize, OptionError> {
    let n = typed.width + usize::from(options.extended);
    if typed.rows.is_empty() {
        return Err(OptionError::new(
            key,
            "the matrix has no rows that are not zero",
            "give each row as a bit string",
        ));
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
    check_size(options, key, n, k)?;
    Ok(n)
}

/// Refuses a generator matrix with dependent rows, and gives a basis instead.
fn check_independent(options: &Options, typed: &Rows) -> Result<(), OptionError> {
    let dependent: Vec<(usize, Vec<usize>)> = dependencies(&typed.rows).collect();
    let Some((row, earlier)) = dependent.first() else {
        return Ok(());
    };
    let numbers: Vec<String> = earlier.iter().map(|i| (i + 1).to_string()).collect();
    let cause = match &numbers[..] {
        [] => "is all zeros".to_owned(),
        [only] => format!("repeats row {only}"),
        [most @ .., last] => format!("is the sum of rows {} and {last}", most.join(", ")),
    };
    let rank = typed.rows.len() - dependent.len();
    let message = format!(
        "the rows are linearly dependent: row {} {cause}, and the rank is {rank}",
        row + 1
    );
    let (cure, basis) = if rank == typed.width {
        (
            "if each row is a position, transpose it: ",
            transposed_as_written(options, typed),
        )
    } else {
        let kept = (0..)
            .zip(&typed.rows)
            .filter(|(i, _)| dependent.binary_search_by_key(i, |(row, _)| *row).is_err());
        (
            "a basis is ",
            Rows {
                rows: kept.map(|(_, row)| row.clone()).collect(),
                ..*typed
            },
        )
    };
    let mut help = format!("correct or remove row {}, counting from 1", row + 1);
    if (1..=MAX_QUOTED_BITS).contains(&(rank * basis.width)) {
        let rows: Vec<String> = basis
            .rows
            .iter()
            .map(|row| options.order.format_bits(row, basis.width))
            .collect();
        help = format!("{help}; {cure}{}", rows.join(","));
    }
    Err(OptionError::new(Key::Matrix, message, help))
}

/// Refuses a check matrix that is not one of the code of `generator`.
fn check_pair(generator: &Rows, checks: &Checks) -> Result<(), OptionError> {
    let refuse = |message: String| {
        Err(OptionError::new(
            Key::CheckMatrix,
            message,
            "correct it, or give one of the two matrices alone",
        ))
    };
    let (rows, width) = (&checks.independent.rows, checks.independent.width);
    if width != generator.width {
        return refuse(format!(
            "its rows have {width} bits, and those of `matrix` have {}",
            generator.width
        ));
    }
    let numbers = (1..).filter(|number| !checks.dropped.contains(number));
    for (number, check) in numbers.zip(rows) {
        if let Some(row) = generator.rows.iter().position(|row| row.dot(check)) {
            let name = if checks.transposed { "column" } else { "row" };
            return refuse(format!(
                "G H^T is not zero: row {} of `matrix` fails the check in {name} {number}",
                row + 1
            ));
        }
    }
    match width - generator.rows.len() {
        needed if rows.len() < needed => refuse(format!(
            "G H^T is zero, but the rank of H is {} and not n - k = {needed}, so it passes words outside the code",
            rows.len()
        )),
        _ => Ok(()),
    }
}

fn check_limit(key: Key, n: usize, k: usize) -> Result<(), OptionError> {
    let limit = match n.saturating_sub(k) {
        ..=FEW_CHECKS => MAX_MATRIX_N,
        _ => MAX_DENSE_N,
    };
    if n <= limit {
        return Ok(());
    }
    Err(OptionError::new(
        key,
        format!(
            "n = {n} is past the limit for a matrix: n <= {MAX_DENSE_N}, or n <= {MAX_MATRIX_N} with n - k <= {FEW_CHECKS}"
        ),
        "give a longer code by its polynomial, as `g`",
    ))
}

/// Checks n and k against the limit, and against the options that state them.
pub(super) fn check_size(
    options: &Options,
    key: Key,
    n: usize,
    k: usize,
) -> Result<(), OptionError> {
    check_limit(key, n, k)?;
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
    Ok(())
}
