//! A bound on the stack of a call that decodes in vectors, in an optimised build for a 64-bit processor.

use crate::plan::whole::Plan;

/// The bytes of the widest vector.
const VECTOR: usize = 64;
/// Frames, spilt vectors and the other kernels' arrays.
const ALLOWANCE: usize = 12 << 10;

/// None unless `batch` changes a call. `alone` is the bound without it.
pub fn bound(plan: &Plan, alone: usize) -> Option<usize> {
    let (parts, code) = (&plan.parts, plan.parts.code.as_ref()?);
    let words = parts
        .binary
        .as_ref()
        .and_then(|binary| binary.words.as_ref());
    let Some(lanes) = &parts.lanes else {
        return words?.planes.as_ref().map(|_| alone + ALLOWANCE);
    };
    let (checks, terms) = (parts.roots.as_ref()?.count, code.t + 1);
    // Rows of elements: those of the batch, those of the locator's kernel, and those of its search for roots.
    let rows =
        (checks + 3 * terms) + (checks + 3 * terms) + if lanes.wide { 448 } else { terms + 32 };
    let waiting = VECTOR * 8 * (code.limbs + 1);
    // The sieve has two readers' worth for each term.
    Some(
        2 * alone
            + rows * VECTOR * (1 + usize::from(lanes.wide))
            + waiting
            + 64 * terms
            + ALLOWANCE,
    )
}
