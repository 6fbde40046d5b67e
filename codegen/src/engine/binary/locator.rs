//! From a syndrome to the powers in error, in a code without its extension bit, by the method of a plan for speed.

use super::bch::Bch;
use super::lookup::Lookup;
use super::sets::Sets;
use super::trap::Trap;
use super::{columns, narrow_columns};
use crate::analysis::Codec;
use crate::code::BinaryCode;
use crate::engine::bits::top;
use crate::engine::room::Room;
use crate::plan::shared::{Method, method};

pub enum Locator {
    Detect,
    Trap(Trap),
    Lookup(Lookup),
    Sets(Sets),
    Bch(Box<Bch>),
}

impl Locator {
    pub fn new(codec: &Codec, code: &BinaryCode) -> Self {
        let (shorter, t) = (code.is_extended().then(|| code.inner()), codec.t);
        let inner = shorter.as_ref().unwrap_or(code);
        match (method(codec, code), code.g(), &codec.roots) {
            (Method::Detect, ..) => Self::Detect,
            (Method::Trap, Some(g), _) => Self::Trap(Trap::new(g, codec.burst.unwrap_or(1))),
            (Method::Lookup { stored, .. }, ..) => Self::Lookup(Lookup::new(
                narrow_columns(inner),
                code.n - code.k,
                t,
                stored,
            )),
            (Method::InformationSets { sets, depth }, ..) => {
                Self::Sets(Sets::new(inner, &columns(inner), &sets, [t, depth]))
            }
            (Method::Bch(_), _, Some(roots)) => Self::Bch(Box::new(Bch::new(roots, inner, t))),
            (method, ..) => {
                unreachable!("a plan for speed does not decode this code by {method:?}")
            }
        }
    }

    /// Whether the errors that it finds may still miss the syndrome.
    pub fn needs_proof(&self) -> bool {
        matches!(self, Self::Bch(bch) if bch.needs_proof)
    }

    /// Lists the powers in error, all below `len`, for the room's syndrome, which has `degree` bits and is not zero.
    #[inline(always)]
    pub fn locate(&self, degree: usize, len: usize, room: &mut Room) -> Option<()> {
        match self {
            Self::Detect => return None,
            Self::Bch(bch) => return bch.locate(degree, len, room),
            Self::Trap(trap) => trap.locate(degree, len, room)?,
            Self::Lookup(lookup) => {
                lookup.locate(top(&room.syndrome) >> (64 - degree), &mut room.powers)?
            }
            Self::Sets(sets) => sets.locate(degree, room)?,
        }
        room.powers
            .iter()
            .all(|&power| usize::from(power) < len)
            .then_some(())
    }
}
