//! What a 16-bit target cannot run. The generated code then refuses to compile there, and says why.

use super::language::Language;
use super::planner::Goal;
use super::table::{Role, Table};
use super::whole::Plan;
use crate::options::Calls;

/// The largest object that a compiler with a 16-bit `ptrdiff_t` takes.
pub const LARGEST_OBJECT: usize = 32767;
/// What a 16-bit pointer reaches, less the interrupt vectors that come first in an AVR's flash.
const MOST_TABLES: usize = 65_536 - 1024;
/// The longest word whose positions, and the steps beyond them, fit Rust's 16-bit `usize`.
const LONGEST_WORD: usize = 65_000;

impl Plan {
    /// Why a 16-bit target cannot run this plan, with the option that cures it. Safe inside a string.
    pub(crate) fn too_large_for_16_bits(&self, language: Language) -> Option<String> {
        let causes = [
            self.large_table(language),
            self.large_buffer(language),
            self.large_frame(),
        ];
        let (cause, cure) = causes.into_iter().flatten().next()?;
        Some(format!("{cause} is too large for a 16-bit target: {cure}"))
    }

    fn large_table(&self, language: Language) -> Option<(String, &'static str)> {
        // Without guards, every table is laid out, whether the target reads it or not.
        let is_there =
            |table: &&Table| table.role == Role::Portable || !language.abilities().has_guards;
        let mut tables = self.tables.iter().filter(is_there);
        let cure = match self.goal {
            Goal::Speed => "set `optimize` to size",
            Goal::Budget(_) => "lower `table_budget` to less than 32768",
            Goal::Size => "list fewer `calls`",
        };
        let Some(table) = tables.find(|table| table.bytes.len() > LARGEST_OBJECT) else {
            let total = self.table_bytes();
            return (total > MOST_TABLES)
                .then(|| (format!("a set of tables of {total} bytes"), cure));
        };
        let cause = format!("the table {}, of {} bytes,", table.name, table.bytes.len());
        match table.role {
            Role::Exported => Some((cause, "list the `calls` that you need, without `field`")),
            _ => Some((cause, cure)),
        }
    }

    fn large_frame(&self) -> Option<(String, &'static str)> {
        let code = self.parts.convolutional.as_ref()?;
        if self.calls.meets(Calls::ENCODE_BITS | Calls::BIT_DECODERS)
            && code.frame_bits > LARGEST_OBJECT
        {
            return Some((format!("a frame of {} bits", code.frame_bits), "lower `k`"));
        }
        let cure = if self.goal == Goal::Speed {
            "set `optimize` to size"
        } else {
            "list only the `calls` that encode"
        };
        (self.calls.meets(Calls::BIT_DECODERS | Calls::DECODER)
            && code.workspace_bytes() > LARGEST_OBJECT)
            .then(|| ("the workspace".into(), cure))
    }

    fn large_buffer(&self, language: Language) -> Option<(String, &'static str)> {
        let (code, natively) = (
            self.parts.code.as_ref()?,
            language.abilities().counts_natively,
        );
        let places = self.packets.as_ref().map_or(0, |packets| {
            packets.len * if natively && !packets.bytes { 8 } else { 1 }
        });
        let tests_blocks = self
            .self_test
            .as_ref()
            .is_some_and(|test| test.code.is_some());
        let (cause, cure) = if places > LARGEST_OBJECT {
            ("a packet", "give it fewer `blocks`")
        } else if self.calls.meets(Calls::DECODE_SOFT) && code.n > LARGEST_OBJECT {
            ("a word of soft values", "lower `n`, or leave out `soft`")
        } else if tests_blocks && code.frame_len * code.symbol_bits / 8 > LARGEST_OBJECT {
            (
                "the block of the self-test",
                "lower `n`, or leave out `self_test`",
            )
        } else if natively && code.n > LONGEST_WORD {
            ("a word", "lower `n` to 65000")
        } else {
            return None;
        };
        Some((cause.into(), cure))
    }
}
