//! What the macro and standalone Rust share: the variables of one codec, and its pruning.

use super::interface::{calls_of_trait, is_withheld};
use super::prune;
use super::tables::{Home, describe_all};
use super::templates::{Variables, set};
use super::variables;
use crate::options::Calls;
use crate::plan::Plan;

/// What the templates call the three types. The user's name could be one that they use themselves.
pub const CODE: &str = "__Code";
pub const ENCODER: &str = "__Encoder";
pub const DECODER: &str = "__Decoder";

pub fn variables(plan: &Plan, public: &str, homes: &[Home]) -> Variables {
    let mut variables = variables::for_rust(plan, public);
    let [encoder_doc, decoder_doc] = stream_docs(public);
    set!(variables;
        type = CODE,
        encoder = ENCODER,
        decoder = DECODER,
        encoder_doc = encoder_doc,
        decoder_doc = decoder_doc,
        stream = stream_members(plan),
        tables = describe_all(plan, homes),
    );
    variables
}

/// The documentation of the encoder and of the decoder.
pub fn stream_docs(public: &str) -> [String; 2] {
    [
        format!(
            "Computes the parity of a `{public}` block from data that comes a piece at a time."
        ),
        format!(
            "Finds the errors in a `{public}` block that comes a piece at a time, without keeping it."
        ),
    ]
}

/// The members of the state that both keep.
pub fn stream_members(plan: &Plan) -> Vec<String> {
    let (Some(code), binary) = (&plan.parts.code, plan.parts.binary.as_ref()) else {
        return Vec::new();
    };
    let short = binary
        .filter(|binary| binary.short)
        .and_then(|binary| binary.words.as_ref());
    let remainder = match short {
        Some(words) => format!("remainder: u{}", words.word_bits),
        None => format!("remainder: [u{}; {}]", code.limb_bits, code.limbs),
    };
    let odd = binary
        .filter(|binary| binary.extended && !binary.short)
        .map(|_| "odd: bool".into());
    [remainder, "length: usize".into()]
        .into_iter()
        .chain(odd)
        .collect()
}

/// What the plan's calls reach of `text`. Unless the calls were listed or the code is flexible, every public type stays.
pub fn prune(plan: &Plan, text: &str) -> String {
    let listed = plan.listed || plan.parts.flexible.is_some();
    // The traits promise a fixed count of parity.
    let implements = |calls: Calls| plan.parts.code.is_some() && plan.calls.covers(calls);
    let withheld = |name: &str| match name {
        ENCODER | DECODER => is_withheld(name.trim_start_matches('_'), plan.calls),
        "Error" | "Decoded" => listed,
        "Code" => {
            listed
                && !["WordCode", "FrameCode", "BlockCode"]
                    .into_iter()
                    .filter_map(calls_of_trait)
                    .any(implements)
        }
        "Correction" | "Corrections" if !listed => false,
        _ => match calls_of_trait(name) {
            Some(calls) => listed && !implements(calls),
            None => is_withheld(name, plan.calls),
        },
    };
    prune::rust::prune(text, &withheld)
}
