//! The built-in templates, and the shorthand that they are written in.
//!
//! In a C template `$word` is short for the name and `_word`, `$WORD` for the same in capitals,
//! and `$$word` for the name, the instruction-set level and `_word`. A line that holds only a
//! `{% … %}` tag or a comment leaves no line behind.

macro_rules! built_in {
    ($($name:literal,)*) => { &[$(($name, include_str!(concat!("../../../templates/", $name, ".tera"))),)*] };
}

pub const RUST: &[(&str, &str)] = built_in![
    "rust/about",
    "rust/arithmetic/bits.rs",
    "rust/arithmetic/convolution.rs",
    "rust/arithmetic/copies.rs",
    "rust/arithmetic/divider.rs",
    "rust/arithmetic/field.rs",
    "rust/arithmetic/limbs.rs",
    "rust/arithmetic/lines.rs",
    "rust/arithmetic/remainder.rs",
    "rust/arithmetic/step.rs",
    "rust/arithmetic/wide_divider.rs",
    "rust/body.rs",
    "rust/decoders/bch.rs",
    "rust/decoders/berlekamp_massey.rs",
    "rust/decoders/chase.rs",
    "rust/decoders/chien.rs",
    "rust/decoders/closed_form.rs",
    "rust/decoders/errors.rs",
    "rust/decoders/information_sets.rs",
    "rust/decoders/lines.rs",
    "rust/decoders/lookup.rs",
    "rust/decoders/meggitt.rs",
    "rust/decoders/ordered_statistics.rs",
    "rust/decoders/reed_solomon.rs",
    "rust/decoders/roots.rs",
    "rust/decoders/shifting_chien.rs",
    "rust/decoders/soft.rs",
    "rust/decoders/subsets.rs",
    "rust/decoders/trace.rs",
    "rust/decoders/trap.rs",
    "rust/file.rs",
    "rust/module.rs",
    "rust/packets/adapters.rs",
    "rust/packets/blocks.rs",
    "rust/packets/calls.rs",
    "rust/packets/data.rs",
    "rust/packets/frames.rs",
    "rust/packets/layout.rs",
    "rust/packets/runs.rs",
    "rust/packets/self_test.rs",
    "rust/packets/store.rs",
    "rust/self_test.rs",
    "rust/shapes/blocks.rs",
    "rust/shapes/code.rs",
    "rust/shapes/docs/correct",
    "rust/shapes/docs/decode_frame",
    "rust/shapes/docs/encode_frame",
    "rust/shapes/docs/parity",
    "rust/shapes/field.rs",
    "rust/shapes/frames.rs",
    "rust/shapes/matrix_blocks.rs",
    "rust/shapes/matrix_frames.rs",
    "rust/shapes/streams.rs",
    "rust/shapes/symbols.rs",
    "rust/shapes/word_bytes.rs",
    "rust/shapes/words.rs",
    "rust/tables.rs",
    "rust/types.rs",
    "rust/vector/constants.rs",
    "rust/vector/limit.rs",
];

#[cfg(feature = "generate")]
pub const C: &[(&str, &str)] = built_in![
    "c/arithmetic/bits.c",
    "c/arithmetic/convolution.c",
    "c/arithmetic/copies.c",
    "c/arithmetic/divider.c",
    "c/arithmetic/field.c",
    "c/arithmetic/limbs.c",
    "c/arithmetic/lines.c",
    "c/arithmetic/remainder.c",
    "c/arithmetic/step.c",
    "c/arithmetic/wide_divider.c",
    "c/banner",
    "c/body.c",
    "c/compiler.c",
    "c/decoders/bch.c",
    "c/decoders/berlekamp_massey.c",
    "c/decoders/chase.c",
    "c/decoders/chien.c",
    "c/decoders/closed_form.c",
    "c/decoders/errors.c",
    "c/decoders/information_sets.c",
    "c/decoders/lines.c",
    "c/decoders/lookup.c",
    "c/decoders/meggitt.c",
    "c/decoders/ordered_statistics.c",
    "c/decoders/reed_solomon.c",
    "c/decoders/roots.c",
    "c/decoders/shifting_chien.c",
    "c/decoders/soft.c",
    "c/decoders/subsets.c",
    "c/decoders/trace.c",
    "c/decoders/trap.c",
    "c/header.h",
    "c/header/blocks.h",
    "c/header/field.h",
    "c/header/frames.h",
    "c/header/packets.h",
    "c/header/streams.h",
    "c/header/use.h",
    "c/header/words.h",
    "c/packets/adapters.c",
    "c/packets/blocks.c",
    "c/packets/calls.c",
    "c/packets/data.c",
    "c/packets/frames.c",
    "c/packets/layout.c",
    "c/packets/runs.c",
    "c/packets/self_test.c",
    "c/packets/store.c",
    "c/self_test.c",
    "c/shapes/blocks.c",
    "c/shapes/corrections.c",
    "c/shapes/field.c",
    "c/shapes/frames.c",
    "c/shapes/matrix_blocks.c",
    "c/shapes/matrix_frames.c",
    "c/shapes/streams.c",
    "c/shapes/symbols.c",
    "c/shapes/word_bytes.c",
    "c/shapes/words.c",
    "c/source.c",
    "c/tables.c",
    "c/vector/avx2.c",
    "c/vector/avx512.c",
    "c/vector/combine.c",
    "c/vector/convolve.c",
    "c/vector/detect.c",
    "c/vector/dot.c",
    "c/vector/feedback.c",
    "c/vector/fold.c",
    "c/vector/galois.c",
    "c/vector/gather.c",
    "c/vector/kernels.c",
    "c/vector/key_equation.c",
    "c/vector/neon.c",
    "c/vector/readers.c",
    "c/vector/sieve.c",
    "c/vector/slices.c",
];

/// Spells out the shorthand of this module's description.
pub fn expand(text: &str, prefixes: bool) -> String {
    let mut expanded = String::new();
    for line in text.split_inclusive('\n') {
        let bare = line.trim();
        let alone = |open, close| {
            bare.starts_with(open) && bare.ends_with(close) && bare.matches(open).count() == 1
        };
        if alone("{%", "%}") || alone("{#", "#}") {
            // The line break moves inside the tag, so that errors keep their line numbers.
            let (tag, close) = bare.split_at(bare.len() - 2);
            expanded.extend([tag, "\n", close]);
            continue;
        }
        let mut rest = line;
        while let Some((before, after)) = rest.split_once('$').filter(|_| prefixes) {
            let word = after.strip_prefix('$').unwrap_or(after);
            let prefix = match word.chars().next() {
                Some('a'..='z') if word.len() < after.len() => "{{ name }}_v{{ level }}_",
                Some('a'..='z' | '{') => "{{ name }}_",
                Some('A'..='Z') if word.len() < after.len() => "{{ NAME }}_V{{ level }}_",
                Some('A'..='Z') => "{{ NAME }}_",
                _ => "$",
            };
            expanded.extend([before, prefix]);
            rest = word;
        }
        expanded.push_str(rest);
    }
    expanded
}
