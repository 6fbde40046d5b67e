//! The distances of a convolutional code, from the paths that leave the state of zeros.

use crate::code::ConvolutionalCode;
use crate::options::{Key, OptionError, Options};

/// A convolutional code that is not catastrophic.
#[derive(Clone, Debug)]
pub struct Trellis {
    /// The code.
    pub code: ConvolutionalCode,
    /// The least weight of a path that leaves the state of zeros and comes back.
    pub free_distance: usize,
    /// The steps after which every path that has not come back weighs as much.
    pub settling: usize,
}

impl Trellis {
    /// The code that `options` describe.
    pub fn new(options: &Options) -> Result<Self, OptionError> {
        let code = ConvolutionalCode::new(options)?;
        let whole = ConvolutionalCode {
            columns: vec![u8::MAX],
            ..code.clone()
        };
        let harm = "a few wrong bits could give a message that is wrong for ever after";
        if is_catastrophic(&weights(&whole)) {
            let message = format!(
                "the code is catastrophic: its polynomials have a common factor, so {harm}"
            );
            return Err(OptionError::new(
                Key::Taps,
                message,
                "check the taps against their source, or divide them by that factor",
            ));
        }
        let weights = weights(&code);
        if is_catastrophic(&weights) {
            let message = format!("this pattern makes the code catastrophic: {harm}");
            return Err(OptionError::new(
                Key::Puncture,
                message,
                "check that the rows are in the order of `taps`, or send more bits",
            ));
        }
        let (free_distance, settling) = distances(&weights);
        Ok(Self {
            code,
            free_distance,
            settling,
        })
    }

    /// For each step of a period and each window, the ones that it sends before any inversion.
    pub fn weights(&self) -> Vec<Vec<usize>> {
        weights(&self.code)
    }
}

fn weights(code: &ConvolutionalCode) -> Vec<Vec<usize>> {
    let labels = Vec::from_iter((0..2 * code.states()).map(|window| code.sums(window)));
    let of_column = |column: &u8| {
        labels
            .iter()
            .map(|label| (label & column).count_ones() as usize)
            .collect()
    };
    code.columns.iter().map(of_column).collect()
}

/// Whether a cycle sends no ones, other than that of zeros. It drops each node that no such branch leaves for a node
/// that remains, so only cycles and the ways to them stay.
fn is_catastrophic(weights: &[Vec<usize>]) -> bool {
    let (period, states) = (weights.len(), weights[0].len() / 2);
    let mut remains = vec![vec![true; states]; period];
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        for step in (0..period).rev() {
            for state in 1..states {
                let leads_on = |window: usize| {
                    weights[step][window] == 0
                        && window > 1
                        && remains[(step + 1) % period][window >> 1]
                };
                if remains[step][state] && !leads_on(state) && !leads_on(state + states) {
                    (remains[step][state], has_changed) = (false, true);
                }
            }
        }
    }
    remains.iter().any(|nodes| nodes[1..].contains(&true)) || distances(weights).0 == 0
}

/// The free distance and the settling, of a code in which every cycle that avoids the zeros has some weight.
fn distances(weights: &[Vec<usize>]) -> (usize, usize) {
    const NONE: usize = usize::MAX / 2;
    let (period, states) = (weights.len(), weights[0].len() / 2);
    // For each step at which they left, the lightest path to each state.
    let leaving = |step: usize| {
        (0..states)
            .map(|state| {
                if state == states / 2 {
                    weights[step][states]
                } else {
                    NONE
                }
            })
            .collect()
    };
    let mut paths: Vec<Vec<usize>> = (0..period).map(leaving).collect();
    let (mut free, mut steps) = (NONE, 1);
    while paths.iter().flatten().any(|&weight| weight < free) {
        for (start, lightest) in paths.iter_mut().enumerate() {
            let branches = &weights[(start + steps) % period];
            let through = |window: usize| lightest[window % states] + branches[window];
            *lightest = (0..states)
                .map(|state| through(2 * state).min(through(2 * state + 1)))
                .collect();
            free = free.min(std::mem::replace(&mut lightest[0], NONE));
        }
        steps += 1;
    }
    (free, steps)
}
