//! The blocks that wait for their locators. Each is visited again once the lanes have run.

use std::sync::Arc;

use polycode_runtime::vector::BATCH;

use super::{Desk, RootFinder, first};
use crate::engine::kernels::{Rows, Solver, read_lane};

#[derive(Clone)]
pub struct Batch {
    solver: Arc<Solver>,
    rows: Rows,
    /// How many wait, and how many of their lanes did run. Too few for a vector are decoded apart.
    pub count: usize,
    done: usize,
    /// The lane of a block on its second visit.
    pub turn: Option<usize>,
    /// What each one's division left.
    remainders: Vec<u8>,
}

impl Batch {
    pub fn new(solver: Solver) -> Box<Self> {
        Box::new(Self {
            rows: solver.rows(),
            solver: Arc::new(solver),
            count: 0,
            done: 0,
            turn: None,
            remainders: Vec::new(),
        })
    }

    /// The place for the `len` bytes of a lane's remainder.
    #[inline(always)]
    pub fn remainder(&mut self, lane: usize, len: usize) -> &mut [u8] {
        &mut first(&mut self.remainders, BATCH * len)[lane * len..][..len]
    }

    /// Takes a block's `syndromes`, unless this is its second visit.
    #[inline(always)]
    pub fn takes(&mut self, syndromes: impl Iterator<Item = u16>) -> bool {
        if self.turn.is_none() {
            self.solver.fill(&mut self.rows, self.count, syndromes);
            self.count += 1;
        }
        self.turn.is_none()
    }

    pub fn run(&mut self) {
        self.done = self.solver.run(&mut self.rows, self.count);
    }

    /// The lane that has the locator of this block.
    #[inline(always)]
    pub fn answer(&self) -> Option<usize> {
        self.turn.filter(|&lane| lane < self.done)
    }

    /// Lists the `powers`, below `len`, of a lane's errors. Leaves on the desk what it has of the locator and, in
    /// place of the syndromes, of the evaluator: their values at the roots if it says so, and otherwise their terms.
    pub fn read(
        &self,
        lane: usize,
        finder: &RootFinder,
        len: usize,
        powers: &mut Vec<u16>,
        desk: &mut Desk,
    ) -> Option<bool> {
        let (degrees, solved) = match &self.rows {
            Rows::Bytes(lanes) => (&lanes.degrees, &lanes.solved),
            Rows::Wide(lanes) => (&lanes.degrees, &lanes.solved),
        };
        let count = Some(usize::from(degrees.element(lane))).filter(|&count| count > 0)?;
        let (locator, evaluator) = (
            first(&mut desk.terms, count + 1),
            first(&mut desk.syndromes, count + 1),
        );
        powers.resize(count, 0);
        match &self.rows {
            Rows::Bytes(lanes) => {
                read_lane(&lanes.roots, lane, powers);
                read_lane(&lanes.locator, lane, locator);
                read_lane(&lanes.evaluator, lane, evaluator);
            }
            Rows::Wide(lanes) => {
                read_lane(&lanes.roots, lane, powers);
                read_lane(&lanes.locator, lane, locator);
                read_lane(&lanes.evaluator, lane, evaluator);
            }
        }
        let has_values = matches!(self.rows, Rows::Bytes(_));
        if solved.element(lane) != 0 {
            for root in powers {
                *root = finder.power_of(*root, len)?;
            }
        } else if has_values {
            return None;
        } else {
            finder.find(locator, len, powers, &mut desk.splitter)?;
        }
        Some(has_values)
    }
}
