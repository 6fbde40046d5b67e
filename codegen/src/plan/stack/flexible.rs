//! The calls of a flexible code.

use super::{Use, arrays, frame};
use crate::options::Calls;
use crate::plan::flexible::Flexible;
use crate::plan::language::Language;
use crate::plan::whole::Plan;

pub fn call(plan: &Plan, code: &Flexible, language: Language, call: Calls) -> Use {
    let symbols = |count: usize| count * code.bits / 8;
    let by_value = |count: usize| symbols(count) << usize::from(language.abilities().copies_arrays);
    let (terms, product) = (code.max_parity + 1, frame(0));
    let encode =
        frame(by_value(terms)) + frame(symbols(terms) * usize::from(code.tail > 0)) + product;
    let block = arrays(by_value(3 * code.room) + 16);
    let groups = frame(symbols(4 * code.group) + 8 * code.group) + frame(0) + product;
    let decode = block + frame(by_value(terms)) + groups;
    let shaped = frame(96);
    match call {
        Calls::PARITY => frame(by_value(terms) * usize::from(code.fixed)) + encode,
        Calls::PROTECT_AS => shaped + arrays(symbols(terms)) + encode,
        Calls::REPAIR_AS => shaped + decode,
        Calls::EXTRACT_AS => shaped + frame(0),
        Calls::SHAPE => frame(0),
        Calls::SELF_TEST => {
            let tested = Calls::NAMED
                .iter()
                .filter(|(_, other)| plan.calls.without(call).meets(*other));
            let deepest = tested.map(|&(_, other)| self::call(plan, code, language, other));
            let answers = plan
                .self_test
                .as_ref()
                .and_then(|test| test.flexible.as_ref());
            let buffers = answers.map_or(0, |answers| by_value(answers.most_held()));
            frame(0) + frame(buffers + 32) + deepest.fold(frame(0), Use::or)
        }
        _ => frame(by_value(terms) * usize::from(code.fixed)) + decode,
    }
}
