//! A figure from several runs.

use crate::timing::figure;

/// Its value in each run, in the order of the runs.
#[derive(Clone, Default)]
pub struct Spread(Vec<f64>);

impl FromIterator<f64> for Spread {
    fn from_iter<I: IntoIterator<Item = f64>>(values: I) -> Self {
        Self(values.into_iter().collect())
    }
}

impl Spread {
    pub fn median(&self) -> f64 {
        let mut sorted = self.0.clone();
        sorted.sort_by(f64::total_cmp);
        f64::midpoint(sorted[(sorted.len() - 1) / 2], sorted[sorted.len() / 2])
    }

    /// For times from separate races, since other work only ever slows one.
    pub fn least(&self) -> f64 {
        self.0.iter().copied().fold(f64::INFINITY, f64::min)
    }

    /// The ratio within each run, since only times of one race can be compared.
    pub fn over(&self, other: &Self) -> Self {
        self.0.iter().zip(&other.0).map(|(a, b)| a / b).collect()
    }

    /// The median, as a time is printed.
    pub fn time(&self) -> String {
        figure(self.median())
    }

    /// The median, and the least and greatest of several runs: `6.3× (5.9–6.6)`.
    pub fn ratio(&self) -> String {
        let median = self.median();
        let decimals = usize::from(median < 100.0) + usize::from(median < 2.0);
        if self.0.len() == 1 {
            return format!("{median:.decimals$}×");
        }
        let [least, most] =
            [f64::min, f64::max].map(|pick| self.0.iter().copied().fold(median, pick));
        format!("{median:.decimals$}× ({least:.decimals$}–{most:.decimals$})")
    }
}

/// Goes through all the `rows` `runs` times, so that a row's races are far apart. Returns the
/// times of each trial of each row.
pub fn repeat<Row>(
    rows: &[Row],
    runs: u32,
    mut race: impl FnMut(&Row) -> anyhow::Result<Vec<f64>>,
) -> anyhow::Result<Vec<Vec<Spread>>> {
    let mut all = vec![Vec::new(); rows.len()];
    for _ in 0..runs {
        for (row, spreads) in rows.iter().zip(&mut all) {
            let times = race(row)?;
            spreads.resize(times.len(), Spread::default());
            spreads
                .iter_mut()
                .zip(times)
                .for_each(|(spread, time)| spread.0.push(time));
        }
    }
    Ok(all)
}

#[test]
fn ratios_pair_the_times_of_one_run() {
    let mut times = [
        [59.0, 10.0],
        [1.0; 2],
        [132.0, 20.0],
        [1.0; 2],
        [31.5, 5.0],
        [1.0; 2],
    ]
    .into_iter();
    let rows = repeat(&[(), ()], 3, |()| Ok(times.next().unwrap().to_vec())).unwrap();
    assert_eq!(rows[0][0].over(&rows[0][1]).ratio(), "6.3× (5.9–6.6)");
    assert_eq!(rows[0][0].time(), "59.0");
}
