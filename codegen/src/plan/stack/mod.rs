//! A bound on the stack of each call, in an optimised build for a 32-bit microcontroller.
//!
//! Each function here follows a function of the templates: its arrays, and what it calls. A compiler may inline
//! one callee and not the next, so the arrays of all of them add up, while only the deepest chain of frames
//! counts. `tests/outputs/portability/stack.rs` holds the bound to the linked images.

mod algorithms;
mod batch;
mod calls;
mod convolutional;
mod flexible;

use super::bounds::Stack;
use super::language::Language;
use super::parameters::Parameters;
use super::planner::Goal;
use super::whole::Plan;
use crate::options::Calls;

/// What a frame may take besides its arrays: saved registers, and values that do not fit the others.
const ALLOWANCE: usize = 56;
/// The same in a plan for speed, whose unrolled loops work on 64-bit words.
const FAST_ALLOWANCE: usize = 96;

/// The bound of each call of a plan.
pub fn bounds(plan: &Plan, language: Language) -> Stack {
    let is_fast = plan.goal == Goal::Speed && !plan.is_field();
    let allowance = if is_fast { FAST_ALLOWANCE } else { ALLOWANCE };
    let calls = Calls::NAMED
        .iter()
        .filter(|(_, call)| plan.calls.meets(*call));
    let bytes = |&(name, call): &(&'static str, Calls)| {
        let used = match (
            &plan.parts.flexible,
            &plan.parts.convolutional,
            &plan.parts.code,
        ) {
            (Some(own), ..) => flexible::call(plan, own, language, call),
            (_, Some(own), _) => convolutional::call(plan, own, language, call),
            (.., Some(code)) => Codec {
                plan,
                code,
                language,
            }
            .call(call),
            _ => frame(0) + arithmetic(plan) + (frame(0) + frame(0)).when(call == Calls::SELF_TEST),
        };
        (
            name,
            (used.arrays + allowance * used.frames).next_multiple_of(8),
        )
    };
    let mut stack = Stack {
        calls: calls.map(bytes).collect(),
        in_batches: None,
    };
    stack.in_batches = batch::bound(plan, stack.bytes());
    stack
}

/// What a function and its callees hold.
#[derive(Clone, Copy, Default)]
struct Use {
    arrays: usize,
    frames: usize,
}

/// A function with so many bytes of arrays.
fn frame(arrays: usize) -> Use {
    Use { arrays, frames: 1 }
}

/// Arrays of a helper whose own values are too few to count as a frame.
fn arrays(arrays: usize) -> Use {
    Use { arrays, frames: 0 }
}

/// Products and quotients, where they are loops.
fn arithmetic(plan: &Plan) -> Use {
    frame(0).when(plan.parts.field.as_ref().is_some_and(|field| !field.tabled))
}

/// What a loop keeps on the stack once it is unrolled, at so many bytes a step. A long one is not unrolled whole.
fn unrolled(steps: usize, bytes: usize) -> usize {
    (steps * bytes).min(128)
}

/// `a + b`: a calls b.
impl std::ops::Add for Use {
    type Output = Self;

    fn add(self, callee: Self) -> Self {
        Self {
            arrays: self.arrays + callee.arrays,
            frames: self.frames + callee.frames,
        }
    }
}

/// `a | b`: both are called, one after the other.
impl std::ops::BitOr for Use {
    type Output = Self;

    #[expect(clippy::suspicious_arithmetic_impl, reason = "both may be inlined")]
    fn bitor(self, other: Self) -> Self {
        Self {
            arrays: self.arrays + other.arrays,
            frames: self.frames.max(other.frames),
        }
    }
}

impl Use {
    fn when(self, condition: bool) -> Self {
        if condition { self } else { Self::default() }
    }

    /// Either of two that are never inlined side by side.
    fn or(self, other: Self) -> Self {
        Self {
            arrays: self.arrays.max(other.arrays),
            frames: self.frames.max(other.frames),
        }
    }
}

#[derive(Clone, Copy)]
struct Codec<'a> {
    plan: &'a Plan,
    code: &'a Parameters,
    language: Language,
}

/// The sizes of things, in bytes.
impl Codec<'_> {
    fn fast(self) -> bool {
        self.plan.goal == Goal::Speed
    }

    /// The bytes of arrays that are passed by value, in a language that does so.
    fn copied(self, bytes: usize) -> usize {
        if self.language.abilities().copies_arrays {
            bytes
        } else {
            0
        }
    }

    fn if_fast(self, bytes: usize) -> usize {
        if self.fast() { bytes } else { 0 }
    }

    fn remainder(self) -> usize {
        self.code.limbs * self.code.limb_bits / 8
    }

    fn cells(self, count: usize) -> usize {
        count * self.code.cell_bits / 8
    }

    /// A list of errors, or a locator.
    fn list(self) -> usize {
        self.cells(self.code.capacity)
    }

    fn symbols(self, count: usize) -> usize {
        count * self.code.symbol_bits / 8
    }

    fn parity(self) -> usize {
        self.symbols(self.code.parity_len)
    }

    fn corrections(self) -> usize {
        self.code.most_corrections.max(1) * 12 + 16
    }
}
