//! Timed loops over other crates. They are a library of their own so that they alone are built
//! for this processor and with link-time optimisation.

#[cfg(feature = "barcodes")]
mod barcodes;
mod golay;
#[cfg(feature = "viterbi")]
mod viterbi;

use std::cell::RefCell;
use std::sync::LazyLock;

use batch::{Batch, FAILED, kernels};
use fec::{RsDecoder, RsEncoder};
use secded::{SecDed128, SecDedCodec, secded7264};

kernels! {
    w5_encode = |batch| W5.with_borrow_mut(|code| code.encode(batch));
    w5_decode = |batch| W5.with_borrow_mut(|code| code.decode(batch));
    w6_encode = |batch| W6.with_borrow_mut(|code| code.encode(batch));
    w6_decode = |batch| W6.with_borrow_mut(|code| code.decode(batch));
    rs_encode = |batch| ANY.with_borrow_mut(|code| code.encode(batch));
    rs_decode = |batch| ANY.with_borrow_mut(|code| code.decode(batch));

    hamming_encode = |batch| map(batch, |message: u8| HAMMING_WORDS[usize::from(message)]);
    hamming_decode = |batch| map(batch, |word: u8| HAMMING_MESSAGES[usize::from(word)]);

    golay_encode = |batch| map(batch, cai_golay::extended::encode);
    golay_decode = |batch| decode(batch, cai_golay::extended::decode);

    golay23_encode = |batch| map(batch, golay::encode);
    golay23_decode = |batch| decode(batch, |word| Some(golay::decode(word)));

    bch63_encode = |batch| map(batch, code_rs::coding::bch::encode);
    bch63_decode = |batch| decode(batch, code_rs::coding::bch::decode);

    secded_encode = |batch| map(batch, |message: u64| {
        let mut word = (u128::from(message) << 8).to_be_bytes();
        SECDED.encode(&mut word);
        word
    });
    secded_decode = |batch| {
        let code = &*SECDED;
        batch.each_word(|word: &mut [u8; 16], message: &mut u64| {
            let result = code.decode(word);
            *message = (u128::from_be_bytes(*word) >> 8) as u64;
            result.map_or(FAILED, |()| 0)
        });
    };

    secded7264_encode = |batch| map(batch, |message: [u8; 8]| {
        let mut word = [secded7264::encode(message); 9];
        word[..8].copy_from_slice(&message);
        word
    });
    secded7264_decode = |batch| batch.each_word(|word: &mut [u8; 9], message: &mut [u8; 8]| {
        let [data @ .., parity] = *word;
        *message = data;
        secded7264::decode(message, parity).map_or(FAILED, |()| 0)
    });
}

fn map<I: batch::Plain, O: batch::Plain>(batch: &mut Batch, function: impl Fn(I) -> O) {
    let (input, output, _) = batch.words();
    for (input, output) in input.iter().zip(output) {
        *output = function(*input);
    }
}

fn decode<W: batch::Plain>(batch: &mut Batch, decoder: impl Fn(W) -> Option<(u16, usize)>) {
    batch.each_word(|word: &mut W, message| {
        decoder(*word).map_or(FAILED, |(decoded, errors)| {
            *message = decoded;
            errors as u8
        })
    });
}

static SECDED: LazyLock<SecDed128> = LazyLock::new(|| SecDed128::new(64));

thread_local! {
    static W5: RefCell<ReedSolomon> = ReedSolomon::new(1, 32).into();
    static W6: RefCell<ReedSolomon> = ReedSolomon::new(0, 16).into();
    static ANY: RefCell<ReedSolomon> = ReedSolomon::new(1, 2).into();
}

/// Gives the `rs_` kernels so many bytes of parity, and returns that number.
#[unsafe(no_mangle)]
extern "C" fn rs_select(parity: u8) -> u8 {
    if ANY.with_borrow(|code| code.parity != parity.into()) {
        ANY.set(ReedSolomon::new(1, parity.into()));
    }
    parity
}

struct ReedSolomon {
    encoder: RsEncoder,
    decoder: RsDecoder,
    parity: usize,
}

impl ReedSolomon {
    fn new(first_root: u8, parity: usize) -> Self {
        Self {
            encoder: RsEncoder::new(0x11d, first_root, 1, parity),
            decoder: RsDecoder::new(0x11d, first_root, 1, parity),
            parity,
        }
    }

    fn encode(&mut self, batch: &mut Batch) {
        batch.each_block(|block, len, output| {
            self.encoder
                .encode(&block[..len], output)
                .map_or(FAILED, |_| 0)
        });
    }

    fn decode(&mut self, batch: &mut Batch) {
        batch.each_block(|block, len, output| {
            self.decoder
                .decode(&block[..len + self.parity], output)
                .map_or(FAILED, |errors| errors as u8)
        });
    }
}

/// The codeword of each message under x^3 + x + 1. A whole byte indexes it, which saves a mask.
static HAMMING_WORDS: [u8; 256] = {
    let mut words = [0; 256];
    let mut factor = 0;
    while factor < 16 {
        let word = factor ^ factor << 1 ^ factor << 3;
        words[word as usize >> 3] = word;
        factor += 1;
    }
    words
};

/// The message of the codeword nearest to each word.
static HAMMING_MESSAGES: [u8; 256] = {
    let mut messages = [0; 256];
    let mut case = 0;
    while case < 16 * 8 {
        // Bit 7 lies outside the word, and so stands for no error.
        let (message, error) = (case / 8, (1 << (case % 8)) & 0x7f);
        messages[(HAMMING_WORDS[message] ^ error) as usize] = message as u8;
        case += 1;
    }
    messages
};
