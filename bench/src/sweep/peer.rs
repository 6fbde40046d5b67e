//! A peer's code of the same field, length and t, where it has one.

use std::collections::HashSet;

use anyhow::Result;
use polycode_codegen::algebra::Field;

use super::rule::{Kind, Size};
use crate::libraries::{Codec, Libraries};
use crate::subjects::Job;
use crate::timing::Trial;
use crate::trials::trial;
use crate::workloads::{Blocks, Operation, Shape};

pub struct Peer {
    pub name: &'static str,
    codec: Codec,
    blocks: Blocks,
}

impl Peer {
    pub fn of(size: &Size, libraries: &Libraries) -> Result<Option<Self>> {
        let Size {
            kind, n, k, t, m, ..
        } = *size;
        Ok(match kind {
            Kind::ReedSolomon if m == 8 && n - k > 1 => Some(Self {
                name: "fec",
                codec: libraries.fec(n - k)?,
                blocks: Blocks {
                    len: k,
                    parity_bits: 8 * (n - k),
                    spare: 0,
                    byte_errors: true,
                    together: false,
                },
            }),
            Kind::Bch if m >= 5 && k >= 8 && m * t < (1 << m) - 1 => {
                // Our code may also have the root 1 and an extension bit.
                let parity_bits = narrow_sense_parity(m, t);
                if !(parity_bits..=parity_bits + 2).contains(&(n - k)) {
                    return Ok(None);
                }
                let field = Field::standard(m).expect("a code has a field of this degree");
                let spare = (m * t).div_ceil(8) - parity_bits.div_ceil(8);
                Some(Self {
                    name: "Linux",
                    codec: libraries.linux(m, t, field.polynomial())?,
                    blocks: Blocks {
                        len: k / 8,
                        parity_bits,
                        spare,
                        byte_errors: false,
                        together: false,
                    },
                })
            }
            _ => None,
        })
    }

    /// There is none for noise, since a peer's answers to it could not be checked.
    pub fn trial(&self, job: Job) -> Option<Box<dyn Trial>> {
        let operation = match job {
            Job::Encode => Operation::Encode,
            Job::Errors(count) => Operation::Decode(count),
            _ => return None,
        };
        self.codec.select();
        Some(trial(
            &Shape::Blocks(self.blocks),
            operation,
            &self.codec,
            None,
        ))
    }
}

/// The number of conjugates of α to α^2t.
fn narrow_sense_parity(m: usize, t: usize) -> usize {
    let conjugates = |root: usize| (0..m).map(move |power| (root << power) % ((1 << m) - 1));
    (1..=2 * t)
        .flat_map(conjugates)
        .collect::<HashSet<_>>()
        .len()
}
