//! Which calls a code has, and which of them are generated.

use super::language::{Language, SHORT_BITS};
use super::packets;
use super::table::Bits;
use super::value::records;
use crate::algebra::Poly;
use crate::analysis::Codec;
use crate::code::{Code, FlexibleCode};
use crate::options::{Calls, Key, OptionError, Output};

records!(
    /// The example in the generated documentation.
    pub struct Usage {
        /// "packets", "words", "blocks" or "frames"; with `max_parity` "shaped" or "counted"; or "bits".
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
    let abilities = language.abilities();
    let packets = Calls::PACKETS
        .without(abilities.lacks)
        .when(codec.packet.is_some());
    let Code::Binary(code) = &codec.code else {
        return blocks | Calls::CORRECT_WITH_ERASURES | streams | roots | packets;
    };
    Calls::WORDS
        .without(abilities.lacks)
        .when(code.n <= abilities.word_bits)
        | Calls::ENCODE_FRAME
        | Calls::DECODE_FRAME
        | Calls::DECODE_SOFT.when(codec.burst.is_none())
        | blocks.when(code.has_blocks())
        | streams.when(code.has_streams())
        | packets.without(Calls::REPAIR_WITH_ERASURES)
        | roots.when(code.g().is_some() && codec.roots.is_some())
}

/// The calls of a flexible code.
pub(super) fn of_flexible(code: &FlexibleCode) -> Calls {
    let own = match code.fixed {
        Some(_) => Calls::CORRECT_WITH_ERASURES | Calls::SYNDROMES,
        None => Calls::CORRECT_WITHIN | Calls::SHAPED | Calls::SHAPE.when(code.table.is_some()),
    };
    Calls::PARITY | Calls::CORRECT | own
}

/// The calls of a convolutional code.
pub(super) fn of_convolutional() -> Calls {
    Calls::ENCODE_BITS | Calls::BIT_DECODERS | Calls::ENCODER | Calls::DECODER
}

/// The calls to generate, of those `offered` in each language. One list may serve both, though C lacks some of
/// Rust's calls.
pub(super) fn generated(
    offered: impl Fn(Language) -> Calls,
    output: &Output,
    language: Language,
) -> Result<Calls, OptionError> {
    let (here, anywhere) = (offered(language), offered(Language::Rust));
    let asked = output
        .calls
        .unwrap_or(here.without(Calls::DECODE_SOFT.when(!output.soft)));
    let self_test = Calls::SELF_TEST.when(output.self_test || asked.meets(Calls::SELF_TEST));
    let asked = asked.without(Calls::SELF_TEST);
    let subject = if anywhere != Calls::FIELD {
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
    let lacks_packets = here.meets(Calls::ENCODE_FRAME | Calls::ENCODER)
        && !here.meets(Calls::ENCODE_BITS)
        && asked.meets(Calls::PACKETS)
        && !here.meets(Calls::PACKETS);
    let packets = if lacks_packets {
        "give `blocks` or `layout` for the calls on packets, or "
    } else {
        ""
    };
    Err(OptionError::new(
        Key::Calls,
        message,
        format!("{packets}choose among {here}"),
    ))
}

/// The calls `asked` for, and those that they make.
pub(super) fn with_implied(codec: &Codec, asked: Calls) -> Calls {
    let trials = (Calls::ENCODE_FRAME | Calls::DECODE_FRAME).when(asked.meets(Calls::DECODE_SOFT));
    let calls = asked | trials | packets::implied(codec, asked);
    // The blocks of a long matrix code share the tables of its frames.
    let by_frames =
        matches!(&codec.code, Code::Binary(code) if code.g().is_none() && code.n > SHORT_BITS);
    let frames = Calls::ENCODE_FRAME.when(calls.meets(Calls::PARITY | Calls::CORRECT))
        | Calls::DECODE_FRAME.when(calls.meets(Calls::CORRECT));
    calls | frames.when(by_frames)
}

/// The main pair of calls among those generated.
pub(super) fn usage(codec: &Codec, calls: Calls) -> Option<Usage> {
    let word = match &codec.code {
        Code::Binary(code) if code.n <= SHORT_BITS => {
            let word = code.encode(&code.reflected(&Poly::one(), code.k));
            Some(Bits::of(&code.reflected(&word, code.n)))
        }
        _ => None,
    };
    let shapes = [
        ("packets", [Calls::PROTECT, Calls::REPAIR]),
        (
            "words",
            [Calls::ENCODE, Calls::DECODE].map(|call| call.when(word.is_some())),
        ),
        ("blocks", [Calls::PARITY, Calls::CORRECT]),
        ("frames", [Calls::ENCODE_FRAME, Calls::DECODE_FRAME]),
    ];
    Usage::first_of(&shapes, calls, word.unwrap_or_default())
}

impl Usage {
    fn first_of(shapes: &[(&'static str, [Calls; 2])], calls: Calls, word: Bits) -> Option<Self> {
        let &(shape, [encode, decode]) = shapes.iter().find(|(_, [a, b])| calls.meets(*a | *b))?;
        Some(Self {
            shape,
            encodes: calls.meets(encode),
            decodes: calls.meets(decode),
            word,
        })
    }

    /// That of a convolutional code.
    pub(super) fn of_convolutional(calls: Calls) -> Option<Self> {
        Self::first_of(
            &[("bits", [Calls::ENCODE_BITS, Calls::DECODE_BITS])],
            calls,
            Bits::default(),
        )
    }

    /// That of a flexible code.
    pub(super) fn of_flexible(code: &FlexibleCode, calls: Calls) -> Option<Self> {
        let shaped = [Calls::PROTECT_AS, Calls::REPAIR_AS];
        let blocks = if code.fixed.is_some() {
            "blocks"
        } else {
            "counted"
        };
        let shapes = [
            (
                "shaped",
                shaped.map(|call| call.when(calls.meets(Calls::SHAPE))),
            ),
            (blocks, [Calls::PARITY, Calls::CORRECT]),
        ];
        Self::first_of(&shapes, calls, Bits::default())
    }
}
