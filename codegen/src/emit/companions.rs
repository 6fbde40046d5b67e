//! The Rust types that stand beside a code's: its incremental encoder and decoder, and a workspace.

use crate::plan::{Plan, records};

/// What the templates call them. The user's name could be one that they use themselves.
pub const ENCODER: &str = "__Encoder";
pub const DECODER: &str = "__Decoder";
pub const WORKSPACE: &str = "__Workspace";

records!(
    pub struct Companions {
        pub derives: &'static str,
        /// The members of the state that they wrap.
        pub stream: Vec<String>,
        pub types: Vec<Companion>,
    }

    pub struct Companion {
        pub alias: &'static str,
        pub doc: String,
        /// Its members in braces, if it does not wrap that state.
        pub members: String,
    }
);

/// Those that the code has, whatever calls were asked for. Users know its own type as `public`.
pub fn of(plan: &Plan, public: &str) -> Option<Companions> {
    of_convolutional(plan, public).or_else(|| of_blocks(plan, public))
}

fn wrapper(alias: &'static str, doc: String) -> Companion {
    Companion {
        alias,
        doc,
        members: String::new(),
    }
}

fn of_blocks(plan: &Plan, public: &str) -> Option<Companions> {
    let (code, binary) = (
        plan.parts.code.as_ref().filter(|code| code.incremental)?,
        plan.parts.binary.as_ref(),
    );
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
    Some(Companions {
        derives: "Clone, Copy, Debug",
        stream: [remainder, "length: usize".into()]
            .into_iter()
            .chain(odd)
            .collect(),
        types: vec![
            wrapper(
                ENCODER,
                format!(
                    "Computes the parity of a `{public}` block from data that comes a piece at a time."
                ),
            ),
            wrapper(
                DECODER,
                format!(
                    "Finds the errors in a `{public}` block that comes a piece at a time, without keeping it."
                ),
            ),
        ],
    })
}

fn of_convolutional(plan: &Plan, public: &str) -> Option<Companions> {
    let code = plan.parts.convolutional.as_ref()?;
    let (states, search, is_punctured) = (code.states, &code.search, !code.rows.is_empty());
    let mut stream = vec![
        format!(
            "metrics: [u{}; {states}]",
            if search.rounded.is_some() { 8 } else { 32 }
        ),
        format!("origins: [[u8; {states}]; {}]", search.ring),
        format!("slots: [i8; {}]", search.room),
        format!("path: [u8; {}]", search.ring),
    ];
    stream.extend(search.rounded.is_some().then(|| "seen: [u32; 2]".into()));
    let counters = ["next", "held", "filled", "column"];
    stream.extend(
        counters[..3 + usize::from(is_punctured)]
            .iter()
            .map(|name| format!("{name}: usize")),
    );
    let column = if is_punctured { ", column: usize" } else { "" };
    Some(Companions {
        derives: "Clone, Debug",
        stream,
        types: vec![
            Companion {
                alias: ENCODER,
                doc: format!("Encodes a `{public}` stream of any length, a piece at a time."),
                members: format!(" {{ pending: u{}{column} }}", code.response_bits),
            },
            wrapper(
                DECODER,
                format!("Decodes a `{public}` stream of any length, in any pieces."),
            ),
            wrapper(
                WORKSPACE,
                format!(
                    "The room for one call that decodes a `{public}` frame. It keeps nothing between calls."
                ),
            ),
        ],
    })
}
