//! Whether time grows in proportion to the data.

use std::time::Duration;

use anyhow::{Context, Result};

use crate::lineup::Lineup;
use crate::table::{self, DASH, yes_or_no};
use crate::timing::{self, figure};
use crate::trials::trial;
use crate::workloads::{Blocks, Shape, Words};

/// The most that ten times the data may cost: ten times as much, and a tenth more for noise.
const MOST_GROWTH: f64 = 11.0;

/// A tenth of the workload or all of it: the shape, its size, and the items in one call.
fn scaled(shape: &Shape, tenths: usize) -> (Shape, usize, f64) {
    match shape {
        Shape::Blocks(blocks) => {
            let len = blocks.len / 10 * tenths;
            (Shape::Blocks(Blocks { len, ..*blocks }), len, 1.0)
        }
        Shape::Words(words) => {
            let count = 1000 * tenths;
            // Both sizes do equal work in a timing, where the workload allows several passes.
            let passes = if words.passes > 1 {
                words.passes * 10 / tenths
            } else {
                1
            };
            (
                Shape::Words(Words {
                    count,
                    passes,
                    ..words.clone()
                }),
                count,
                count as f64,
            )
        }
    }
}

pub fn run(lineups: &[Lineup], budget: Duration) -> Result<()> {
    let mut rows = Vec::new();
    for Lineup {
        workload,
        operations,
        peer,
        levels,
    } in lineups
    {
        let sizes = [1, 10].map(|tenths| scaled(&workload.shape, tenths));
        for &operation in operations {
            let label = format!("{} {}", workload.name, workload.label(operation));
            for entrants in levels {
                let codecs = std::iter::once(&entrants.rust).chain(&entrants.c);
                let pair = |codec| {
                    sizes
                        .each_ref()
                        .map(|size| trial(&size.0, operation, peer, Some(codec)))
                };
                let mut trials: Vec<_> = codecs.flat_map(pair).collect();
                let times = timing::race(&mut trials, budget / 3).context(label.clone())?;

                let mut cells = vec![
                    label.clone(),
                    entrants.level.to_string(),
                    format!("{} → {}", sizes[0].1, sizes[1].1),
                ];
                let mut met = true;
                for pair in times.chunks_exact(2) {
                    let (small, large) = (pair[0] * sizes[0].2, pair[1] * sizes[1].2);
                    cells.push(format!("{} → {}", figure(small), figure(large)));
                    cells.push(format!("{:.1}×", large / small));
                    met &= large / small <= MOST_GROWTH;
                }
                cells.resize(7, DASH.into());
                cells.push(yes_or_no(met));
                rows.push(cells);
            }
        }
    }
    println!(
        "\nSizes are bytes of data in a block, or words in a call. Times are nanoseconds a call."
    );
    println!("The target is growth of at most {MOST_GROWTH}×.");
    table::print(
        &[
            "Row", "Level", "Size", "Macro", "Growth", "C", "Growth", "Met",
        ],
        rows,
    );
    Ok(())
}
