//! The runtime's vector kernels, with tables that the engine owns.
//!
//! A kernel is fast because its sizes are constants. So each is compiled for a few sizes, and a code takes the
//! next larger one.

mod correlation;
mod feedback;
mod fold;
mod lanes;
mod products;
mod search;
mod sieve;

pub use correlation::Correlator;
pub use feedback::Delay;
pub use fold::Folder;
pub use lanes::{Rows, Solver, read_lane};
pub use products::Multiplier;
pub use search::Searcher;
pub use sieve::Sifter;

use polycode_runtime::vector::{Aligned, Maps};

use crate::plan::shared::Kit;

/// Evaluates `$body` with the constant `$name` as the first of the sizes that is at least `$size`, or the last.
macro_rules! with_size {
    ($size:expr, [$($sizes:literal),* ; $last:literal], |$name:ident| $body:expr) => {
        match $size {
            $(size if size <= $sizes => {
                const $name: usize = $sizes;
                $body
            })*
            _ => {
                const $name: usize = $last;
                $body
            }
        }
    };
}
pub(super) use with_size;

/// Integers that start on a cache line.
struct Table<T = u8> {
    entries: Vec<T>,
    start: usize,
}

impl<T: Copy + Default> Table<T> {
    fn new(contents: &[T]) -> Self {
        let mut entries: Vec<T> = Vec::with_capacity(contents.len() + 64);
        let start = entries.as_ptr().addr().wrapping_neg() % 64 / size_of::<T>();
        entries.resize(start, T::default());
        entries.extend_from_slice(contents);
        Self { entries, start }
    }

    #[inline(always)]
    fn get(&self) -> &[T] {
        self.entries.get(self.start..).unwrap_or_default()
    }
}

/// Multiplication by each byte, in tables of one size for every field.
struct Multipliers {
    matrices: Aligned<[[u8; 8]; 256]>,
    nibbles: Aligned<[[u8; 32]; 256]>,
}

impl Multipliers {
    /// A byte stands for the `element` of the field whose tables are in the `kit`.
    fn new(kit: &Kit, element: impl Fn(u16) -> u16) -> Box<Self> {
        fn arrange<const N: usize>(
            table: &[u8],
            element: &dyn Fn(u16) -> u16,
        ) -> Aligned<[[u8; N]; 256]> {
            let (maps, _) = table.as_chunks();
            Aligned(std::array::from_fn(|byte| {
                maps[usize::from(element((byte % maps.len()) as u16))]
            }))
        }
        Box::new(Self {
            matrices: arrange(kit.table("multiplier_matrices"), &element),
            nibbles: arrange(kit.table("multiplier_nibbles"), &element),
        })
    }

    #[inline(always)]
    fn maps(&self) -> Maps<'_> {
        Maps {
            matrices: self.matrices.0.as_flattened(),
            nibbles: self.nibbles.0.as_flattened(),
        }
    }
}
