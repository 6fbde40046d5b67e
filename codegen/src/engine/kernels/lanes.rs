//! The locators of many blocks at once.

use polycode_runtime::vector::{self, Lanes, Locators, Row};

use super::Searcher;
use crate::code::Roots;
use crate::plan::shared::Kit;

/// Room for any code that has lanes.
type Any<const PLANES: usize> = Box<Lanes<PLANES, 254, 128>>;

/// The lanes of a field of bytes, or of a wider one.
#[derive(Clone)]
pub enum Rows {
    Bytes(Any<1>),
    Wide(Any<2>),
}

pub struct Solver {
    sizes: Locators<'static>,
    isomorphism: Vec<u8>,
    squares: Vec<u16>,
    searcher: Option<Searcher>,
}

impl Solver {
    /// For up to `t` errors in words of `len`, from every syndrome or, by `spacing`, every second.
    pub fn new(roots: &Roots, [len, t, spacing]: [usize; 3], has_values: bool) -> Option<Self> {
        let mut kit = Kit::new();
        let plan = kit.lanes(&roots.field, [roots.count, t])?;
        let (squares, _) = kit.table("bit_squares").as_chunks();
        Some(Self {
            sizes: Locators {
                polynomial: roots.field.polynomial(),
                checks: roots.count,
                spacing,
                t,
                has_values,
                len,
                isomorphism: &[],
                squares: &[],
            },
            isomorphism: kit.table("lane_matrices").into(),
            squares: squares
                .iter()
                .map(|&bytes| u16::from_le_bytes(bytes))
                .collect(),
            searcher: (!plan.wide).then(|| Searcher::new(roots, len, t)),
        })
    }

    pub fn rows(&self) -> Rows {
        match self.searcher {
            Some(_) => Rows::Bytes(Box::new(Lanes::EMPTY)),
            None => Rows::Wide(Box::new(Lanes::EMPTY)),
        }
    }

    /// Puts in a `lane` the syndromes that are not squares of others.
    #[inline(always)]
    pub fn fill(&self, rows: &mut Rows, lane: usize, syndromes: impl Iterator<Item = u16>) {
        let (checks, spacing) = (self.sizes.checks, self.sizes.spacing);
        let places = (0..checks).step_by(spacing).zip(syndromes);
        match rows {
            Rows::Bytes(lanes) => {
                places.for_each(|(j, value)| lanes.syndromes[j].set_element(lane, value))
            }
            Rows::Wide(lanes) => {
                places.for_each(|(j, value)| lanes.syndromes[j].set_element(lane, value))
            }
        }
    }

    /// Runs as many of `count` lanes as pays, and says how many.
    pub fn run(&self, rows: &mut Rows, count: usize) -> usize {
        let tables = || Locators {
            isomorphism: &self.isomorphism,
            squares: &self.squares,
            ..self.sizes
        };
        match (rows, &self.searcher) {
            (Rows::Bytes(lanes), Some(searcher)) => {
                vector::search_lanes(tables, || searcher.lent(), lanes, count)
            }
            (Rows::Wide(lanes), _) => vector::solve_lanes(tables, lanes, count),
            (Rows::Bytes(_), None) => unreachable!("a field of bytes has a search"),
        }
    }
}

/// Copies one lane of some `rows`.
#[inline(always)]
pub fn read_lane<const PLANES: usize>(rows: &[Row<PLANES>], lane: usize, elements: &mut [u16]) {
    for (element, row) in elements.iter_mut().zip(rows) {
        *element = row.element(lane);
    }
}
