//! The calls of a convolutional code. The workspace and a stream's decoder are the caller's, except in the self-test.

use super::{Use, arrays, frame};
use crate::options::Calls;
use crate::plan::convolutional::Convolutional;
use crate::plan::language::Language;
use crate::plan::whole::Plan;

pub fn call(plan: &Plan, code: &Convolutional, language: Language, call: Calls) -> Use {
    let search = &code.search;
    // Rust's loop over the groups makes its iterator in a call.
    let encode =
        frame(0) + frame(0) + frame(0).when(code.groups.is_some() && language == Language::Rust);
    let paths = code.states
        * search
            .rounded
            .as_ref()
            .map_or(4, |rounded| rounded.path_bits / 4);
    let advance = frame(0) + frame(paths) + frame(4 << code.outputs);
    let piece = code.piece * usize::from(plan.calls.meets(Calls::DECODE_BITS));
    let chunk = code.chunk_len * usize::from(search.rounded.is_some());
    match call {
        Calls::ENCODE_BITS => frame(0) + encode,
        Calls::ENCODER => frame(0) + frame(0),
        Calls::DECODER => frame(0) + advance,
        Calls::SELF_TEST => {
            let answers = plan
                .self_test
                .as_ref()
                .and_then(|test| test.convolutional.as_ref());
            let held = |other: Calls| {
                let (frame_bits, piece) =
                    answers.map_or((0, 0), |answers| (answers.frame_bits, answers.piece));
                match other {
                    Calls::ENCODE_BITS => frame_bits / 4 + 8,
                    Calls::ENCODER => piece * (1 + code.outputs) + 16,
                    // In Rust it is made by value.
                    Calls::DECODER => {
                        (code.workspace_bytes() << usize::from(language.abilities().copies_arrays))
                            + 2 * piece
                            + search.ring * code.memory
                    }
                    _ => code.workspace_bytes() + frame_bits + 16,
                }
            };
            let tested = Calls::NAMED
                .iter()
                .filter(|(_, other)| plan.calls.without(call).meets(*other));
            let each = tested
                .map(|&(_, other)| frame(held(other)) + self::call(plan, code, language, other));
            frame(0) + each.fold(frame(0), Use::or)
        }
        _ => frame(32) + ((frame(piece) + advance) | (arrays(chunk) + encode)),
    }
}
