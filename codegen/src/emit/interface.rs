//! The public names, and the calls that each comes with.

use crate::options::Calls;

/// Whether a function, a constant or a type of the interface belongs to none of `calls`.
pub fn is_withheld(name: &str, calls: Calls) -> bool {
    let name = name.to_ascii_lowercase();
    let owners = match name.as_str() {
        "failed" => Calls::DECODE_SLICE,
        "max_data_len" => Calls::PARITY | Calls::CORRECT | Calls::CORRECT_WITH_ERASURES,
        "syndrome_count" => Calls::SYNDROMES,
        "m" | "polynomial" | "alpha" | "order" | "exp" | "log" => Calls::FIELD,
        "packet_len" | "payload_len" | "protected_len" | "blocks" => Calls::PACKETS,
        "softdecoded" => Calls::DECODE_SOFT,
        "parity_into" => Calls::PARITY,
        "shape_t" => Calls::SHAPE | Calls::SHAPED,
        "workspace" => Calls::BIT_DECODERS,
        "search" => Calls::BIT_DECODERS | Calls::DECODER,
        "delay" => Calls::DECODER,
        "frame_bits" => Calls::BIT_DECODERS | Calls::ENCODE_BITS,
        "blank" => Calls::REPAIRS,
        "outcome" => Calls::REPAIR_EACH | Calls::REPAIR_WITH_ERASURES,
        "state" => Calls::ENCODER | Calls::DECODER,
        "correction" | "corrections" | "max_corrections" => Calls::DECODER,
        name if name.starts_with("encoder_") => Calls::ENCODER,
        name if name.starts_with("decoder_") => Calls::DECODER,
        name => match Calls::NAMED.iter().find(|(known, _)| *known == name) {
            Some((_, call)) => *call,
            None => return false,
        },
    };
    !calls.meets(owners)
}

/// The calls without which a Rust trait cannot be implemented.
pub fn calls_of_trait(name: &str) -> Option<Calls> {
    let blocks = Calls::PARITY | Calls::CORRECT;
    match name {
        "WordCode" => Some(Calls::WORDS),
        "FrameCode" => Some(Calls::ENCODE_FRAME | Calls::DECODE_FRAME),
        "BlockCode" => Some(blocks),
        "ErasureCode" => Some(blocks | Calls::CORRECT_WITH_ERASURES),
        _ => None,
    }
}
