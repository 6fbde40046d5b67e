//! The choices for a 64-bit processor with caches.

use super::arithmetic::divider::Division;
use super::arithmetic::field::Arithmetic;
use super::choice::{Choice, Shape};
use super::decoders::locator::Method;
use super::decoders::roots::Algebra;
use super::planner::Planner;
use super::shapes::{polynomial, reed_solomon};
use crate::algebra::ball_volume;
use crate::analysis::{Codec, ErrorSearch};
use crate::code::{BinaryCode, Code};

/// The longest syndrome that indexes a table of powers directly.
const DIRECT_BITS: usize = 12;
/// The most patterns that are looked up where the roots could find them.
const FEW_PATTERNS: u64 = 1 << 12;
/// The widest field whose padded tables stay in a first-level cache.
const PADDED_M: usize = 11;

pub(super) fn choose(planner: &Planner, codec: &Codec) -> Choice {
    let (division, method) = match &codec.code {
        Code::Binary(code) => {
            let method = Shape::new(planner, codec, code)
                .locates
                .then(|| method(codec, code));
            (Division::for_speed(polynomial::dividend(code)), method)
        }
        Code::ReedSolomon(code) => {
            let dividend = reed_solomon::dividend(code);
            let algebra = algebra(code.roots.field.m());
            (Division::for_speed(dividend), Some(Method::Bch(algebra)))
        }
    };
    Choice {
        piece: 0,
        by_lines: false,
        division,
        method,
    }
}

fn algebra(m: usize) -> Algebra {
    Algebra {
        arithmetic: if m <= PADDED_M {
            Arithmetic::Padded
        } else {
            Arithmetic::Logarithms
        },
        solves: true,
        evaluation: true,
    }
}

/// The fastest way from a syndrome to its errors.
pub(crate) fn method(codec: &Codec, code: &BinaryCode) -> Method {
    let (t, r) = (codec.t, code.n - code.k - usize::from(code.is_extended()));
    let lookup = |stored| Method::Lookup {
        stored,
        direct: r <= DIRECT_BITS,
    };
    let roots = codec
        .roots
        .as_ref()
        .filter(|roots| code.g().is_some() && 2 * t <= roots.count);
    match (codec.burst, t, roots) {
        (Some(_), ..) => Method::Trap,
        (_, 0, _) => Method::Detect,
        _ if r <= DIRECT_BITS => lookup(t),
        // Only a field of bytes keeps its tables, which `syndromes` and `exp` read, without the decoder.
        (.., Some(roots))
            if roots.field.m() <= 8 && r <= 64 && ball_volume(code.n, t) <= FEW_PATTERNS =>
        {
            lookup(t)
        }
        (.., Some(roots)) => Method::Bch(algebra(roots.field.m())),
        (_, 1, _) if r <= 64 => lookup(1),
        (_, 1, _) if code.g().is_some() => Method::Trap,
        _ => match ErrorSearch::cheapest(code, t).expect("analysis gives only a t that decodes") {
            ErrorSearch::Lookup { stored } => lookup(stored),
            ErrorSearch::InformationSets { sets, depth } => Method::InformationSets { sets, depth },
        },
    }
}
