//! A check matrix as notes print it: perhaps with a row for each position, or with rows that depend on others.

use crate::algebra::{Poly, dependencies, transpose};
use crate::options::limits::MAX_DENSE_N;
use crate::options::{Key, OptionError, Options, Rows};

/// How the option `check_matrix` is taken.
pub(super) struct Checks {
    /// The rows that do not depend on earlier ones.
    pub independent: Rows,
    /// The numbers of the others, from 1.
    pub dropped: Vec<usize>,
    /// Whether it was typed with a row for each position.
    pub transposed: bool,
}

impl Checks {
    pub fn new(options: &Options, typed: &Rows) -> Result<Self, OptionError> {
        let (height, width) = (typed.rows.len(), typed.width);
        if height.min(width) > MAX_DENSE_N {
            let message = format!(
                "a check matrix of {height} by {width} is past the limit of {MAX_DENSE_N} checks"
            );
            return Err(OptionError::new(
                Key::CheckMatrix,
                message,
                "give a longer code by its polynomial, as `g`",
            ));
        }
        let as_typed = Self::of(typed, false);
        let from_n = options.n.map(|n| n - usize::from(options.extended));
        let transposed = match options
            .matrix
            .as_ref()
            .map(|generator| generator.width)
            .or(from_n)
        {
            Some(length) => length == height && length != width,
            // As it stands, it would leave no codeword but zero.
            None => height > width && as_typed.independent.rows.len() == width,
        };
        Ok(if transposed {
            Self::of(&transposed_as_written(options, typed), true)
        } else {
            as_typed
        })
    }

    fn of(matrix: &Rows, transposed: bool) -> Self {
        let dropped: Vec<usize> = dependencies(&matrix.rows).map(|(row, _)| row + 1).collect();
        let kept = (1..)
            .zip(&matrix.rows)
            .filter(|(number, _)| dropped.binary_search(number).is_err());
        let independent = Rows {
            width: matrix.width,
            rows: kept.map(|(_, row)| row.clone()).collect(),
        };
        Self {
            independent,
            dropped,
            transposed,
        }
    }

    /// What was assumed, unless the options say as much.
    pub fn warnings(&self, options: &Options) -> Vec<OptionError> {
        let (length, rank) = (self.independent.width, self.independent.rows.len());
        let mut found = Vec::new();
        if self.transposed && options.n.is_none() {
            let message = "it has a row for each position, so it was transposed";
            let help = format!(
                "give n = {} to say so",
                length + usize::from(options.extended)
            );
            found.push(OptionError::new(Key::CheckMatrix, message, help));
        }
        if let (Some(first), None) = (self.dropped.first(), options.k) {
            let (name, count) = (
                if self.transposed { "column" } else { "row" },
                self.dropped.len(),
            );
            let which = match count {
                1 => format!("{name} {first} depends on earlier ones and is"),
                _ => format!(
                    "{count} {name}s, from {name} {first} on, depend on earlier ones and are"
                ),
            };
            let message = format!("its rank is {rank}: {which} left out of the syndrome");
            found.push(OptionError::new(
                Key::CheckMatrix,
                message,
                format!("give k = {} to say so", length - rank),
            ));
        }
        found
    }
}

/// The matrix whose rows, as bit strings, are the columns of `typed`.
pub(super) fn transposed_as_written(options: &Options, typed: &Rows) -> Rows {
    let turned = |all: &[Poly]| -> Vec<Poly> {
        (0..all.len())
            .map(|i| all[options.order.power(i, all.len())].clone())
            .collect()
    };
    Rows {
        width: typed.rows.len(),
        rows: turned(&transpose(&turned(&typed.rows), typed.width)),
    }
}
