//! The calls of a convolutional code. The workspace is the caller's, except in the self-test.

use super::{Use, arrays, frame};
use crate::options::Calls;
use crate::plan::convolutional::Convolutional;
use crate::plan::language::Language;
use crate::plan::whole::Plan;

pub fn call(plan: &Plan, code: &Convolutional, language: Language, call: Calls) -> Use {
    let search = &code.search;
    let encode = frame(0) + frame(0);
    let paths = code.states
        * search
            .rounded
            .as_ref()
            .map_or(4, |rounded| rounded.path_bits / 4);
    let advance = frame(0) + frame(paths) + frame(4 << code.outputs);
    let piece = code.piece * usize::from(plan.calls.meets(Calls::DECODE_BITS));
    let chunk = code.chunk_len * usize::from(search.rounded.is_some());
    let by_value = |bytes: usize| bytes << usize::from(language.abilities().copies_arrays);
    match call {
        Calls::ENCODE_BITS => frame(0) + encode,
        Calls::ENCODER => encode,
        // In Rust it is made by value.
        Calls::DECODER => {
            frame(by_value(code.workspace_bytes()) - code.workspace_bytes()) + advance
        }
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
                    Calls::DECODER => {
                        code.workspace_bytes() + 2 * piece + search.ring * code.memory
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
