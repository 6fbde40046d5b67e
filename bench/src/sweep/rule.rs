//! What a call should cost, going by its neighbours. The rule sees a code's sizes, never its plan.

use polycode_codegen::analysis::Codec;
use polycode_codegen::code::Code;

use super::task::Task;
use crate::spread::Spread;
use crate::subjects::Job;

pub const NEIGHBOURS: usize = 5;

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    /// A polynomial with 2t consecutive roots.
    Bch,
    ReedSolomon,
    Matrix,
    Burst,
    /// Any other polynomial that corrects errors.
    Crc,
    Detect,
}

impl Kind {
    pub fn name(self) -> &'static str {
        match self {
            Self::Bch => "bch",
            Self::ReedSolomon => "reed-solomon",
            Self::Matrix => "matrix",
            Self::Burst => "burst",
            Self::Crc => "crc",
            Self::Detect => "detect",
        }
    }
}

#[derive(Clone, Copy)]
pub struct Size {
    pub kind: Kind,
    pub n: usize,
    pub k: usize,
    /// The most errors, or the longest burst.
    pub t: usize,
    /// The degree of the field, or 0 if there is none.
    pub m: usize,
    is_packet: bool,
}

impl Size {
    pub fn of(codec: &Codec) -> Self {
        let roots = codec.roots.as_ref();
        let kind = match &codec.code {
            Code::ReedSolomon(_) => Kind::ReedSolomon,
            _ if codec.burst.is_some() => Kind::Burst,
            _ if codec.t == 0 => Kind::Detect,
            Code::Binary(code) if code.g().is_none() => Kind::Matrix,
            _ if roots.is_some_and(|roots| roots.count >= 2 * codec.t) => Kind::Bch,
            _ => Kind::Crc,
        };
        Self {
            kind,
            n: codec.code.n(),
            k: codec.code.k(),
            t: codec.burst.unwrap_or(codec.t),
            m: roots.map_or(0, |roots| roots.field.m()),
            is_packet: codec.packet.is_some(),
        }
    }

    /// What `task` is for this code, if it has it.
    pub fn job(&self, task: Task) -> Option<Job> {
        match task {
            Task::Encode => Some(Job::Encode),
            Task::Clean => Some(Job::Errors(0)),
            Task::OneError => (self.t > 0).then_some(Job::Errors(1)),
            Task::MostErrors => (self.t > 1).then_some(Job::Errors(self.t)),
            Task::Noise => Some(Job::Noise),
        }
    }

    /// How the cost of `task` has to grow, in rough operations on words. README.md states it.
    fn work(&self, task: Task) -> f64 {
        let [n, k, t, m] = [self.n, self.k, self.t, self.m].map(|size| size as f64);
        let (parity, bytes) = (n - k, (m / 8.0).ceil());
        let pass = 32.0
            + match self.kind {
                Kind::ReedSolomon => k * bytes * (parity * bytes / 32.0).ceil(),
                _ => (k / 64.0).ceil() * (parity / 64.0).ceil(),
            };
        let search = match (task, self.kind) {
            (Task::Encode | Task::Clean, _) | (_, Kind::Detect) => return pass,
            (_, Kind::Burst) => n,
            (Task::OneError, _) => 64.0 + 4.0 * t,
            (_, Kind::Bch | Kind::ReedSolomon) => {
                64.0 + t * (8.0 * t + (n / 16.0).min(2.0 * m * t))
            }
            (_, Kind::Matrix | Kind::Crc) => 64.0 + n.powf(t - 1.0),
        };
        // Few syndromes can be looked up.
        let syndrome_bits = parity
            * if self.kind == Kind::ReedSolomon {
                m
            } else {
                1.0
            };
        pass + search.min(syndrome_bits.exp2() / 64.0)
    }

    fn distance(&self, other: &Self) -> f64 {
        let place =
            |size: &Self| [size.n, size.n - size.k, size.t.max(1)].map(|size| (size as f64).ln());
        place(self)
            .iter()
            .zip(place(other))
            .map(|(a, b)| (a - b).powi(2))
            .sum()
    }
}

/// The nearest other codes of the same kind that have `task`. A packet is no code's neighbour.
pub fn neighbours(sizes: &[Size], index: usize, task: Task) -> Vec<usize> {
    let own = &sizes[index];
    let is_like =
        |size: &Size| size.kind == own.kind && !size.is_packet && size.job(task).is_some();
    let mut others: Vec<usize> = (0..sizes.len())
        .filter(|&other| other != index && is_like(&sizes[other]))
        .collect();
    others.sort_by(|&a, &b| own.distance(&sizes[a]).total_cmp(&own.distance(&sizes[b])));
    others.truncate(NEIGHBOURS);
    others
}

/// The median of the neighbours' times, each scaled to this code's work.
pub fn expected(sizes: &[Size], index: usize, task: Task, time: impl Fn(usize) -> f64) -> f64 {
    let scaled = |other: usize| time(other) * sizes[index].work(task) / sizes[other].work(task);
    neighbours(sizes, index, task)
        .into_iter()
        .map(scaled)
        .collect::<Spread>()
        .median()
}

#[test]
fn a_cliff_stands_out_and_growth_does_not() {
    let sizes = [1, 2, 4, 8, 16, 32].map(|kib| Size {
        kind: Kind::Bch,
        n: 1024 * kib + 64,
        k: 1024 * kib,
        t: 4,
        m: 16,
        is_packet: false,
    });
    let time =
        |index: usize| (10.0 + sizes[index].k as f64 / 256.0) * if index == 2 { 5.0 } else { 1.0 };
    for index in 0..sizes.len() {
        let factor = time(index) / expected(&sizes, index, Task::Encode, time);
        assert_eq!(factor > 3.0, index == 2, "{index}: {factor}");
    }
}
