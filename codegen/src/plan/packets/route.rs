//! A course as the generated code follows it: the calls that make its runs, and when each applies.

use super::course::{Course, Run, Spread, Sum};
use crate::plan::expression::Expression::{self, Member};
use crate::plan::expression::{Integer, Operator};
use crate::plan::value::records;

records!(
    pub struct Route {
        pub name: &'static str,
        /// The size of the part.
        pub size: Expression,
        /// Whether one run covers it, and whether finding a run needs to know the block.
        pub single: bool,
        pub reads_block: bool,
        pub cases: Vec<Case>,
    }

    /// The run that follows what is `done` of a part. The last case has no condition.
    pub struct Case {
        pub condition: Option<Expression>,
        pub run: Expression,
    }
);

#[derive(Clone, Copy)]
pub struct Router {
    /// The bits in what the generated code counts.
    pub unit: usize,
    /// Whether the calls that deal take a phase.
    pub phased: bool,
}

impl Router {
    pub fn size(self, bits: usize) -> Expression {
        (bits / self.unit).into()
    }

    /// `size` is that of the part, unless it is the block's data.
    pub(crate) fn route(
        self,
        name: &'static str,
        Course(runs): &Course,
        size: Option<usize>,
    ) -> Route {
        let case = |i: usize| Case {
            condition: self.condition(&runs[i], runs.get(i + 1)),
            run: self.run(&runs[i]),
        };
        let cases: Vec<Case> = (0..runs.len()).map(case).collect();
        let reads = |holds: fn(&Expression) -> bool| {
            let mut all = cases
                .iter()
                .flat_map(|case| case.condition.iter().chain([&case.run]));
            all.any(|expression| expression.has(holds))
        };
        Route {
            name,
            size: self.sum(size.map_or(Sum::LEN, Sum::of)),
            single: !reads(|part| *part == done()),
            reads_block: reads(|part| matches!(part, Member(_))),
            cases,
        }
    }

    fn sum(self, sum: Sum) -> Expression {
        let terms = [
            (sum.total, Member("total")),
            (sum.before, Member("before")),
            (sum.len, Member("len")),
            (sum.index / self.unit, Member("index") - sum.first),
        ];
        let terms = terms.into_iter().filter(|&(factor, _)| factor > 0);
        terms.fold(self.size(sum.bits), |all, (factor, term)| {
            all + Expression::from(factor) * term
        })
    }

    fn condition(self, run: &Run, next: Option<&Run>) -> Option<Expression> {
        let next = next.filter(|next| next.below == run.below);
        let conditions = [
            run.below
                .map(|below| Member("index").then(Operator::Below, below.into())),
            next.map(|next| done().then(Operator::Below, self.size(next.from))),
        ];
        Expression::chain(Operator::Both, conditions.into_iter().flatten())
    }

    fn run(self, run: &Run) -> Expression {
        let (at, size) = (self.sum(run.at), self.sum(run.size));
        match run.spread {
            Spread::Together => Expression::Call("stretch", vec![at, size]),
            Spread::Strided {
                stride,
                width,
                back,
            } => {
                let count = match run.size.len {
                    0 => (run.size.bits / width).into(),
                    _ => size / self.size(width),
                };
                let arguments = vec![at, self.size(stride), self.size(width), count];
                Expression::Call(if back { "backwards" } else { "strided" }, arguments)
            }
            Spread::Dealt {
                turn,
                phase,
                other,
                with_data,
                within,
                back,
            } => {
                let total = if with_data { Member("total") } else { 0.into() };
                let place = match back {
                    None => self.sum(within) + (done() - self.size(run.from)),
                    Some(_) => self.sum(within),
                };
                let left = self.sum(Sum::of(run.from) + run.size) - done();
                let mut arguments = vec![
                    at,
                    Member("index"),
                    total,
                    self.size(other),
                    self.size(turn),
                    place,
                    left,
                ];
                arguments.extend(back.map(|width| self.size(width)));
                arguments.extend(self.phased.then(|| self.size(phase)));
                Expression::Call(if back.is_some() { "deal_back" } else { "deal" }, arguments)
            }
        }
    }
}

fn done() -> Expression {
    Expression::Variable("done".into(), Integer::Index)
}
