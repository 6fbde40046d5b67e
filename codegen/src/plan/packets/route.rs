//! Where one part of each block lies: a list of runs, in bits, and the same as the templates print it.

use std::ops::{Add, Mul};

use crate::plan::planner::Language;
use crate::plan::value::records;

/// A number of bits, plus multiples of what is known of a block at run time.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Sum {
    pub bits: usize,
    /// Bits for each block before this one, from block `first` on.
    pub index: usize,
    pub first: usize,
    /// Multiples of the block's data, of that of the blocks before it, and of the whole packet's.
    pub len: usize,
    pub before: usize,
    pub total: usize,
}

impl Sum {
    pub const ZERO: Self = Self {
        bits: 0,
        index: 0,
        first: 0,
        len: 0,
        before: 0,
        total: 0,
    };
    pub const LEN: Self = Self {
        len: 1,
        ..Self::ZERO
    };

    pub fn of(bits: usize) -> Self {
        Self { bits, ..Self::ZERO }
    }
}

impl Add for Sum {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            bits: self.bits + other.bits,
            index: self.index + other.index,
            first: self.first.max(other.first),
            len: self.len + other.len,
            before: self.before + other.before,
            total: self.total + other.total,
        }
    }
}

impl Mul<usize> for Sum {
    type Output = Self;

    fn mul(self, factor: usize) -> Self {
        Self {
            bits: factor * self.bits,
            index: factor * self.index,
            first: self.first,
            len: factor * self.len,
            before: factor * self.before,
            total: factor * self.total,
        }
    }
}

/// How the bits of a run lie.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spread {
    Together,
    /// In pieces of `width`, which start `stride` apart. With `back`, the block's first piece is the last.
    Strided {
        stride: usize,
        width: usize,
        back: bool,
    },
    /// In an item that deals `turn` bits at a time, where the cuts depend on the length of the data.
    Dealt {
        turn: usize,
        /// How much of the first turn is gone before anything that counts.
        phase: usize,
        /// What each block lays in the item apart from data, whether it lays data, and how much comes before the run.
        other: usize,
        with_data: bool,
        within: Sum,
        /// The size of a symbol, if they are reversed.
        back: Option<usize>,
    },
}

#[derive(Clone, Debug)]
pub struct Run {
    /// It serves the blocks below this index that no earlier run does; None is for the rest.
    pub below: Option<usize>,
    /// The bits of the part that come before it, and its own.
    pub from: usize,
    pub size: Sum,
    /// Its lowest place, or that of the item if it is dealt.
    pub at: Sum,
    pub spread: Spread,
}

/// The runs of one part, by group of blocks and then from the highest power.
#[derive(Default)]
pub struct Course(pub Vec<Run>);

impl Course {
    pub fn is_in_bytes(&self) -> bool {
        self.0.iter().all(|run| {
            let spread = match run.spread {
                Spread::Together => 0,
                Spread::Strided { stride, width, .. } => stride | width,
                Spread::Dealt {
                    turn,
                    phase,
                    other,
                    within,
                    back,
                    ..
                } => turn | phase | other | within.bits | back.unwrap_or(0),
            };
            (spread | run.from | run.size.bits | run.at.bits | run.at.index).is_multiple_of(8)
        })
    }

    /// Whether each block's part lies together and in order.
    pub fn is_one_stretch(&self) -> bool {
        self.0
            .iter()
            .all(|run| run.from == 0 && run.spread == Spread::Together)
    }

    pub fn reverses(&self) -> bool {
        let back = |run: &Run| {
            matches!(
                run.spread,
                Spread::Strided { back: true, .. } | Spread::Dealt { back: Some(_), .. }
            )
        };
        self.0.iter().any(back)
    }

    /// Whether it takes turns with other blocks, a byte at a time.
    pub fn deals_bytes(&self) -> bool {
        let deals = |run: &Run| {
            matches!(
                run.spread,
                Spread::Strided {
                    stride: 16..,
                    width: 8,
                    ..
                } | Spread::Dealt { turn: 8, .. }
            )
        };
        self.0.iter().any(deals)
    }

    pub fn is_phased(&self) -> bool {
        self.0
            .iter()
            .any(|run| matches!(run.spread, Spread::Dealt { phase: 1.., .. }))
    }

    pub fn reads_before(&self) -> bool {
        self.0.iter().any(|run| run.at.before > 0)
    }

    pub fn reads_total(&self) -> bool {
        self.0.iter().any(|run| {
            run.at.total > 0
                || matches!(
                    run.spread,
                    Spread::Dealt {
                        with_data: true,
                        ..
                    }
                )
        })
    }
}

records!(
    pub struct Route {
        pub name: &'static str,
        /// The size of the part.
        pub size: String,
        /// Whether one run covers it, and whether finding a run needs to know the block.
        pub single: bool,
        pub reads_block: bool,
        pub cases: Vec<Case>,
    }

    /// A call that makes a run, and when it applies: always, for the last.
    pub struct Case {
        pub condition: String,
        pub call: &'static str,
        pub arguments: String,
        /// Only for a run that is dealt.
        pub phase: Option<String>,
    }
);

/// Writes the arithmetic of a route, in units of so many bits.
pub struct Printer {
    pub language: Language,
    pub unit: usize,
}

impl Printer {
    fn number(&self, number: usize) -> String {
        match self.language {
            Language::C => format!("{number}u"),
            Language::Rust => number.to_string(),
        }
    }

    pub fn size(&self, bits: usize) -> String {
        self.number(bits / self.unit)
    }

    fn member(&self, name: &str) -> String {
        match self.language {
            Language::C => format!("block->{name}"),
            Language::Rust => format!("block.{name}"),
        }
    }

    /// MISRA would have brackets round each part of a longer expression.
    fn join(&self, parts: &[String], operator: &str) -> String {
        let bracketed = |part: &String| match self.language == Language::C
            && parts.len() > 1
            && part.contains(' ')
        {
            true => format!("({part})"),
            false => part.clone(),
        };
        parts
            .iter()
            .map(bracketed)
            .collect::<Vec<_>>()
            .join(operator)
    }

    fn sum(&self, sum: Sum, more: Option<String>) -> String {
        let index = match sum.first {
            0 => self.member("index"),
            first => format!("({} - {})", self.member("index"), self.number(first)),
        };
        let terms = [
            (sum.total, self.member("total")),
            (sum.before, self.member("before")),
            (sum.len, self.member("len")),
            (sum.index / self.unit, index),
        ];
        let terms = terms.into_iter().filter_map(|(factor, name)| match factor {
            0 => None,
            1 => Some(name),
            _ => Some(format!("{} * {name}", self.number(factor))),
        });
        let mut terms: Vec<String> = terms.chain(more).collect();
        if sum.bits > 0 || terms.is_empty() {
            terms.insert(0, self.size(sum.bits));
        }
        self.join(&terms, " + ")
    }

    /// `size` is that of the part, unless it is the block's data.
    pub fn route(&self, name: &'static str, Course(runs): &Course, size: Option<usize>) -> Route {
        let cases: Vec<Case> = (0..runs.len())
            .map(|i| self.case(&runs[i], runs.get(i + 1)))
            .collect();
        let reads = |name| {
            cases
                .iter()
                .any(|case| case.condition.contains(name) || case.arguments.contains(name))
        };
        Route {
            name,
            size: self.sum(size.map_or(Sum::LEN, Sum::of), None),
            single: !reads("done"),
            reads_block: reads("block"),
            cases,
        }
    }

    fn case(&self, run: &Run, next: Option<&Run>) -> Case {
        let next = next.filter(|next| next.below == run.below);
        let conditions = [
            run.below
                .map(|below| format!("{} < {}", self.member("index"), self.number(below))),
            next.map(|next| format!("done < {}", self.size(next.from))),
        ];
        let (at, size) = (self.sum(run.at, None), self.sum(run.size, None));
        let (call, arguments, phase) = match run.spread {
            Spread::Together => ("stretch", vec![at, size], None),
            Spread::Strided {
                stride,
                width,
                back,
            } => {
                let count = match (run.size.len, width / self.unit) {
                    (0, _) => self.number(run.size.bits / width),
                    (_, 1) => size,
                    _ => format!("{size} / {}", self.size(width)),
                };
                let arguments = vec![at, self.size(stride), self.size(width), count];
                (if back { "backwards" } else { "strided" }, arguments, None)
            }
            Spread::Dealt {
                turn,
                phase,
                other,
                with_data,
                within,
                back,
            } => {
                let left = format!("{} - done", self.sum(Sum::of(run.from) + run.size, None));
                let done = match run.from {
                    0 => "done".into(),
                    from => format!("done - {}", self.size(from)),
                };
                let place = self.sum(within, Some(done).filter(|_| back.is_none()));
                let total = if with_data {
                    self.member("total")
                } else {
                    self.number(0)
                };
                let mut arguments = vec![
                    at,
                    self.member("index"),
                    total,
                    self.size(other),
                    self.size(turn),
                    place,
                    left,
                ];
                arguments.extend(back.map(|width| self.size(width)));
                (
                    if back.is_some() { "deal_back" } else { "deal" },
                    arguments,
                    Some(self.size(phase)),
                )
            }
        };
        Case {
            condition: self.join(
                &conditions.into_iter().flatten().collect::<Vec<_>>(),
                " && ",
            ),
            call,
            arguments: arguments.join(", "),
            phase,
        }
    }
}
