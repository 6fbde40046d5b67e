//! The kernels of a flexible code over a binary field.

use polycode_runtime::vector::{
    self, Chunks, Columns, Correlation, Element, KeyEquation, Maps, Run,
};

use super::with_size;
use crate::code::{Arrangement, FlexibleCode, Shape};
use crate::plan::shared::{ColumnShapes, Kit};

pub struct Correlator {
    n: usize,
    most: usize,
    is_wide: bool,
    /// As matrices, and as nibbles.
    multipliers: [Vec<u8>; 2],
    logs: Vec<u16>,
    padded: Vec<u8>,
    powers: Vec<u16>,
    inverses: Vec<u8>,
    rows: Vec<u8>,
    /// The weights and the sequence of each matrix.
    matrices: [(Vec<u16>, Vec<u8>); 2],
}

const CAUCHY: usize = 0;
const CHIRP: usize = 1;

/// Evaluates `$body` with `$name` as the function that lends a matrix's tables.
macro_rules! with_tables {
    ($self:ident, $matrix:ident, |$name:ident| $body:expr) => {
        with_size!(usize::from($self.is_wide) + 1, [1; 2], |BYTES| {
            let $name = || $self.tables::<BYTES>($matrix);
            $body
        })
    };
}

impl Correlator {
    pub fn new(code: &FlexibleCode) -> Self {
        let (field, mut kit) = (&code.roots.field, Kit::new());
        kit.correlations(&code.roots, code.n);
        let (is_wide, bytes) = (field.m() > 8, |name: &str| kit.table(name).to_vec());
        let words = |name: &str| {
            Vec::from_iter(
                kit.table(name)
                    .as_chunks()
                    .0
                    .iter()
                    .map(|&pair| u16::from_le_bytes(pair)),
            )
        };
        let maps = if is_wide {
            "nibble_multiplier"
        } else {
            "multiplier"
        };
        Self {
            n: code.n,
            most: code.max_parity(),
            is_wide,
            multipliers: ["matrices", "nibbles"].map(|form| bytes(&format!("{maps}_{form}"))),
            logs: if is_wide {
                field.log_table().to_vec()
            } else {
                words("term_logs")
            },
            padded: bytes("term_powers"),
            powers: field.exp_table().to_vec(),
            inverses: bytes("inverses"),
            rows: bytes("chunk_rows"),
            matrices: ["cauchy", "chirp"].map(|name| {
                (
                    words(&format!("{name}_weights")),
                    bytes(&format!("{name}_sequence")),
                )
            }),
        }
    }

    #[inline(always)]
    fn maps(&self) -> Maps<'_> {
        Maps {
            matrices: &self.multipliers[0],
            nibbles: &self.multipliers[1],
        }
    }

    #[inline(always)]
    fn tables<const BYTES: usize>(&self, matrix: usize) -> Correlation<'_, BYTES> {
        Correlation {
            multipliers: self.maps(),
            logs: &self.logs,
            padded: &self.padded,
            powers: &self.powers,
            weights: &self.matrices[matrix].0,
            sequence: &self.matrices[matrix].1,
            n: self.n,
            most: self.most,
        }
    }

    #[inline(always)]
    fn chunks(&self) -> Chunks<'_> {
        Chunks {
            multipliers: self.maps(),
            rows: &self.rows,
        }
    }

    /// Writes the packet of a valid shape, if its blocks fill lanes.
    pub fn protect_columns<S: Element>(
        &self,
        code: &FlexibleCode,
        shape: Shape,
        payload: &[S],
        packet: &mut [S],
    ) -> bool {
        let suits = |takes: ColumnShapes| {
            (takes.blocks..=shape.data).contains(&shape.blocks)
                && (takes.least..=takes.most).contains(&shape.parity)
        };
        if !ColumnShapes::of(code).is_some_and(suits) {
            return false;
        }
        let (
            blocks,
            Arrangement {
                by_blocks,
                longer_last,
                ..
            },
        ) = (shape.blocks, code.arrangement);
        let payload = Vec::from_iter(payload.iter().map(|&symbol| symbol.into() as u8));
        let (lie, mut bytes) = (
            Columns {
                blocks,
                by_blocks,
                longer_last,
            },
            vec![0; packet.len()],
        );
        let is_done = vector::protect_columns(|| self.chunks(), lie, &payload, &mut bytes);
        for (symbol, byte) in packet.iter_mut().zip(bytes) {
            *symbol = S::narrowed(byte.into());
        }
        is_done
    }

    pub fn parity<S: Element>(&self, data: &[S], parity: &mut [S]) -> bool {
        if !self.is_wide && parity.len() <= 32 {
            return vector::short_parity(|| self.chunks(), run(data), parity);
        }
        with_tables!(self, CAUCHY, |tables| vector::any_parity(
            tables,
            run(data),
            parity
        ))
    }

    /// Adds to the `syndromes` those of some `symbols`, which so many come `after`.
    pub fn feed<S: Element>(&self, symbols: &[S], after: usize, syndromes: &mut [u16]) -> bool {
        with_tables!(self, CHIRP, |tables| vector::any_syndromes(
            tables,
            run(symbols),
            after,
            syndromes
        ))
    }

    pub fn zeros(&self, locator: &[u16], len: usize, powers: &mut [u16]) -> Option<usize> {
        with_tables!(self, CHIRP, |tables| vector::any_zeros(
            tables, locator, len, powers
        ))
    }

    /// As the runtime's kernel, for a field of bytes. Both lists have a place more than there are syndromes.
    pub fn key_equation(
        &self,
        syndromes: &mut [u16],
        erasures: &[u16],
        locator: &mut [u16],
    ) -> Option<usize> {
        let terms = Some(syndromes.len()).filter(|_| !self.is_wide)?;
        with_size!(2 * terms - 1, [64, 128, 256; 512], |LANES| {
            let tables = || KeyEquation {
                multipliers: self.maps(),
                inverses: &self.inverses,
                checks: terms - 1,
                terms,
                lanes: LANES,
            };
            vector::key_equation(tables, syndromes, erasures, locator)
        })
    }
}

fn run<S>(symbols: &[S]) -> Run<'_, S> {
    Run {
        symbols,
        stride: 1,
        len: symbols.len(),
    }
}
