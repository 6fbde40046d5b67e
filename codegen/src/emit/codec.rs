//! What the macro and standalone Rust share: the variables of one codec, and its pruning.

use super::companions::{self, DECODER, ENCODER, WORKSPACE};
use super::interface::{calls_of_trait, is_withheld};
use super::prune;
use super::tables::{Home, describe_all};
use super::templates::{Variables, set};
use super::variables;
use crate::options::Calls;
use crate::plan::Plan;

/// What the templates call the type. The user's name could be one that they use themselves.
pub const CODE: &str = "__Code";

pub fn variables(plan: &Plan, public: &str, homes: &[Home]) -> Variables {
    let mut variables = variables::for_rust(plan, public);
    set!(variables;
        type = CODE,
        encoder = ENCODER,
        decoder = DECODER,
        workspace = WORKSPACE,
        companions = companions::of(plan, public),
        tables = describe_all(plan, homes),
    );
    variables
}

/// What the plan's calls reach of `text`. Unless the calls were listed or the code is flexible or convolutional, every public type stays.
pub fn prune(plan: &Plan, text: &str) -> String {
    let listed = plan.listed || plan.parts.flexible.is_some() || plan.parts.convolutional.is_some();
    // The traits promise a fixed count of parity.
    let implements = |calls: Calls| plan.parts.code.is_some() && plan.calls.covers(calls);
    let withheld = |name: &str| match name {
        ENCODER | DECODER | WORKSPACE => is_withheld(name.trim_start_matches('_'), plan.calls),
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
