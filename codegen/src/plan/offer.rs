//! Which calls a code has, and which of them are generated.

use super::choice::{SHORT_BITS, WORD_BITS};
use super::planner::Language;
use super::table::Bits;
use super::value::records;
use crate::algebra::Poly;
use crate::analysis::Codec;
use crate::code::{Code, Form};
use crate::options::{Calls, Key, OptionError, Output};

records!(
    /// The example in the generated documentation.
    pub struct Usage {
        /// "words", "blocks" or "frames".
        pub shape: &'static str,
        pub encodes: bool,
        pub decodes: bool,
        /// A codeword, for words.
        pub word: Bits,
    }
);

/// The calls of `codec` in a language, or of a field alone if there is none.
pub(super) fn offered(codec: Option<&Codec>, language: Language) -> Calls {
    let Some(codec) = codec else {
        return Calls::FIELD;
    };
    let (blocks, streams) = (
        Calls::PARITY | Calls::CORRECT,
        Calls::ENCODER | Calls::DECODER,
    );
    let roots = Calls::SYNDROMES | Calls::FIELD;
    let Code::Binary(code) = &codec.code else {
        return blocks | Calls::CORRECT_WITH_ERASURES | streams | roots;
    };
    let words = match language {
        Language::Rust => Calls::WORDS.when(code.n <= WORD_BITS),
        Language::C => Calls::WORDS
            .without(Calls::TRY_ENCODE)
            .when(code.n <= SHORT_BITS),
    };
    let systematic = matches!(
        code.form,
        Form::Polynomial {
            systematic: true,
            ..
        }
    );
    words
        | Calls::ENCODE_FRAME
        | Calls::DECODE_FRAME
        | blocks.when(code.has_blocks())
        | streams.when(systematic && code.mask.bit_len() <= code.n - code.k)
        | roots.when(code.g().is_some() && codec.roots.is_some())
}

/// The calls to generate. One list may serve both languages, though C lacks some of Rust's calls.
pub(super) fn generated(
    codec: Option<&Codec>,
    output: &Output,
    language: Language,
) -> Result<Calls, OptionError> {
    let (here, anywhere) = (offered(codec, language), offered(codec, Language::Rust));
    let asked = output.calls.unwrap_or(here);
    let self_test = Calls::SELF_TEST.when(output.self_test || asked.meets(Calls::SELF_TEST));
    let asked = asked.without(Calls::SELF_TEST);
    let subject = if codec.is_some() {
        "this code"
    } else {
        "a field"
    };
    let message = if !anywhere.covers(asked) {
        format!("{subject} has no {}", asked.without(anywhere))
    } else if !here.meets(asked) {
        format!("in C, {subject} has no {asked}")
    } else {
        return Ok(asked.without(anywhere.without(here)) | self_test);
    };
    Err(OptionError::new(
        Key::Calls,
        message,
        format!("choose among {here}"),
    ))
}

/// The main pair of calls among those generated.
pub(super) fn usage(codec: &Codec, calls: Calls) -> Option<Usage> {
    let word = match &codec.code {
        Code::Binary(code) if code.n <= SHORT_BITS => Some(Bits::of(&code.encode(&Poly::one()))),
        _ => None,
    };
    let shapes = [
        (
            "words",
            [Calls::ENCODE, Calls::DECODE].map(|call| call.when(word.is_some())),
        ),
        ("blocks", [Calls::PARITY, Calls::CORRECT]),
        ("frames", [Calls::ENCODE_FRAME, Calls::DECODE_FRAME]),
    ];
    let (shape, [encode, decode]) = shapes
        .into_iter()
        .find(|(_, [a, b])| calls.meets(*a | *b))?;
    Some(Usage {
        shape,
        encodes: calls.meets(encode),
        decodes: calls.meets(decode),
        word: word.unwrap_or_default(),
    })
}
