//! The `fec` crate's vector decoders for K = 9. A value runs from 0, a sure zero, to 255, a sure one.

use std::cell::RefCell;

use batch::{Batch, FAILED, kernels};
use fec::ConvSimdDecoder;

thread_local! {
    static HALF: RefCell<ConvSimdDecoder<2, 9>> = ConvSimdDecoder::new(&[0x1af, 0x11d]).into();
    static THIRD: RefCell<ConvSimdDecoder<3, 9>> = ConvSimdDecoder::new(&[0x1ed, 0x19b, 0x127]).into();
}

kernels! {
    decode_viterbi29 = |batch| HALF.with_borrow_mut(|decoder| decode(decoder, batch));
    decode_viterbi39 = |batch| THIRD.with_borrow_mut(|decoder| decode(decoder, batch));
}

/// Its tail may be longer than the frame's, after which the input has zeros.
fn decode<const RATE: u32>(decoder: &mut ConvSimdDecoder<RATE, 9>, batch: &mut Batch) {
    batch.each_block(|values, bits, message| {
        let values = &values[..decoder.encoded_len_bits(bits / 8)];
        decoder.decode_soft(values, message).map_or(FAILED, |_| 0)
    });
}
