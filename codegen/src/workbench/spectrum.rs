//! The distance spectrum of a convolutional code: the paths that leave the zeros and come back once, by their weight.

use crate::analysis::Trellis;

/// Those of one weight that leave at any step of a period. The counts are floats, since they grow exponentially.
pub struct Term {
    pub weight: usize,
    pub paths: f64,
    /// The ones among all their inputs.
    pub inputs: f64,
}

/// The terms of the `count` weights from the free distance on, less any that no path has.
pub fn of(trellis: &Trellis, count: usize) -> Vec<Term> {
    let (weights, states, limit) = (
        trellis.weights(),
        trellis.code.states(),
        trellis.free_distance + count,
    );
    let period = if trellis.code.is_punctured() {
        weights.len()
    } else {
        1
    };
    let mut merged = vec![[0.0; 2]; limit];
    for start in 0..period {
        // For each state and each weight, the paths and their inputs.
        let mut open = vec![[0.0; 2]; states * limit];
        if let Some(first) = open[states / 2 * limit..][..limit].get_mut(weights[start][states]) {
            *first = [1.0; 2];
        }
        for branches in weights.iter().cycle().skip(start + 1) {
            let mut next = vec![[0.0; 2]; states * limit];
            for (at, &[paths, inputs]) in open
                .iter()
                .enumerate()
                .filter(|(_, [paths, _])| *paths > 0.0)
            {
                for (input, window) in [(0.0, at / limit), (1.0, at / limit + states)] {
                    let ends = if window < 2 {
                        &mut merged[..]
                    } else {
                        &mut next[window / 2 * limit..][..limit]
                    };
                    if let Some(end) = ends.get_mut(at % limit + branches[window]) {
                        *end = [end[0] + paths, end[1] + inputs + input * paths];
                    }
                }
            }
            open = next;
            if open.iter().all(|&[paths, _]| paths == 0.0) {
                break;
            }
        }
    }
    let terms = merged
        .into_iter()
        .enumerate()
        .map(|(weight, [paths, inputs])| Term {
            weight,
            paths,
            inputs,
        });
    terms.filter(|term| term.paths > 0.0).collect()
}
