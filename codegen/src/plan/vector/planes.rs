//! Words of several bytes, a vector of them at a step. The runtime's `vector::native::planes` has the method.

use super::maps::table;
use crate::algebra::{Poly, combine};
use crate::code::BinaryCode;
use crate::options::Calls;
use crate::plan::outcomes::{FAILED, Images, Outcomes};
use crate::plan::planner::Planner;
use crate::plan::table::{Bits, Role, Table, to_bytes, width_of};
use crate::plan::value::records;

records!(
    pub struct Planes {
        /// For the two bytes of a syndrome and then each of a message: the bytes of a word that it depends on.
        pub reads: Vec<Bits>,
        /// The bytes in an entry of the table, and its greatest index.
        pub entry_bytes: usize,
        pub last: Bits,
        pub can_fail: bool,
    }
);

impl Planner {
    /// The code has fewer than 16 checks.
    pub(in crate::plan) fn planes(
        &mut self,
        code: &BinaryCode,
        images: &Images,
        decoded: &Outcomes,
    ) -> Planes {
        let (n, k, entry_bytes) = (code.n, code.k, width_of(code.k + 4));
        let split = |word: &Poly| {
            let message = code.reflected(&combine(&images.message, word), k);
            to_bytes(
                &(&combine(&images.check, word) + &(&message << 16)),
                2 + width_of(k),
            )
        };
        let of_nibble = |at: usize| {
            let word = (&Poly::from_u64(at as u64 % 16) << (4 * (at / 16))).low(n);
            split(&code.reflected(&word, n))
        };
        let nibbles: Vec<Vec<u8>> = (0..32 * width_of(n)).map(of_nibble).collect();
        let (mut reads, mut rows) = (Vec::new(), Vec::new());
        for (plane, mask) in split(&code.mask).into_iter().enumerate() {
            let mut read = 0;
            for (byte, nibbles) in nibbles.chunks(32).enumerate() {
                let is_read = nibbles.iter().any(|split| split[plane] != 0);
                // The first row that is read takes the mask off.
                let masked = if is_read && read == 0 { 16 } else { 0 };
                let entry = |(i, split): (usize, &Vec<u8>)| {
                    split[plane] ^ if i < masked { mask } else { 0 }
                };
                rows.extend(nibbles.iter().enumerate().map(entry));
                read |= u128::from(is_read) << byte;
            }
            reads.push(Bits(read));
        }
        let meaning =
            "For each byte of a syndrome and of a message, what each nibble of a word adds to it.";
        self.add(Calls::DECODE_SLICE, table("plane_rows", meaning, rows));

        let mut entries = Vec::new();
        for (fix, &count) in decoded.fixes.iter().zip(&decoded.counts) {
            let count = Poly::from_u64(if count == FAILED { 15 } else { count.into() });
            let entry = &code.reflected(fix, k) + &(&count << (8 * entry_bytes - 4));
            entries.extend(to_bytes(&entry, entry_bytes));
        }
        let meaning = "By syndrome, the errors in the message; the top nibble counts them all, or is 15 for too many.";
        self.add(
            Calls::DECODE_SLICE,
            Table::new("plane_entries", meaning, entry_bytes, entries).role(Role::Vector),
        );
        Planes {
            reads,
            entry_bytes,
            last: Bits::ones(n - k),
            can_fail: decoded.can_fail(),
        }
    }
}
