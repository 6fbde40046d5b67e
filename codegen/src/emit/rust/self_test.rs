//! The self-test: every call, with each number of errors and one failure.

use super::tokens::{hex, number, uint};
use crate::plan::{CodeAnswers, Parameters, Plan, SelfTest};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

pub fn items(plan: &Plan, test: &SelfTest, name: &Ident) -> TokenStream {
    let field = test.field.as_ref().map(|known| {
        let [a, b, sum, product, inverse, power] = [
            known.a,
            known.b,
            known.sum,
            known.product,
            known.inverse,
            known.power,
        ]
        .map(|value| number(value.into()));
        let log = number(known.log);
        if plan.code.is_some() {
            return quote!(pass &= Self::EXP[hide(#log)] == #a && Self::LOG[hide(#a)] == #log;);
        }
        quote! {
            let (a, b) = (Self(hide(#a)), Self(#b));
            pass &= Self::exp(hide(#log)) == a && a.log() == Some(#log);
            pass &= a + b == Self(#sum) && a * b == Self(#product) && a.pow(#b) == Self(#power);
            pass &= Self(#product).checked_div(a) == Some(b) && a.inv() == Some(Self(#inverse));
        }
    });
    let code = plan.code.as_ref().zip(test.code.as_ref());
    let code = code.map(|(code, answers)| codec(plan, code, test, answers, name));
    quote! {
        impl #name {
            /// Checks the calls against known answers, to catch a faulty compiler. True is a pass.
            #[must_use]
            pub fn self_test() -> bool {
                use ::core::{hint::black_box as hide, iter::Iterator, option::Option::Some, result::Result::{Err, Ok}};
                let mut pass = true;
                #field
                #code
                pass
            }
        }
    }
}

fn codec(
    plan: &Plan,
    code: &Parameters,
    test: &SelfTest,
    answers: &CodeAnswers,
    name: &Ident,
) -> TokenStream {
    let [stride, seed, errors, reach, copied] = [
        test.stride,
        test.seed,
        answers.errors,
        answers.reach,
        answers.copied,
    ]
    .map(number);
    let (symbol, mask) = (uint(code.symbol_bits), hex(answers.element_mask));
    let (encoder, decoder) = super::blocks::stream_names(name).into();
    let [n, k, p, d, m] = [
        code.n,
        code.k,
        code.parity_len,
        code.max_data_len,
        code.message_len,
    ]
    .map(number);
    let order = plan.binary.as_ref().map(super::binary::bit_order);
    let (flip, len) = match &order {
        Some(order) => (
            quote!(word[position / 8] ^= #order.mask(position)),
            number(code.n - code.k % 8),
        ),
        None => (quote!(word[position] ^= TEST_VALUES[i]), n.clone()),
    };
    let words = answers.words.as_ref().map(|known| {
        let [message, word, syndrome] = [known.message, known.word, known.syndrome].map(hex);
        let r = number(code.n - code.k);
        let bits = (code.incremental && code.max_data_len == 0).then(|| quote! {
            let (mut encoder, mut decoder) = (#encoder::new(), #decoder::new());
            pass &= encoder.update_bits(hide(#message), #k).is_ok() && encoder.finish() == TEST_PARITY;
            pass &= decoder.update_bits((words[0] >> #r) as u64, #k).is_ok();
            let mut parity = TEST_PARITY;
            for &power in TEST_POWERS[..count].iter().filter(|&&power| power < #r) {
                let position = #r - 1 - power as usize;
                parity[position / 8] ^= #order.mask(position);
            }
            pass &= decoder.finish(&parity).map(|found| found.len()) == expected;
        });
        quote! {
            let mut words = [0; 65];
            pass &= Self::encode(hide(#message)) == #word && Self::try_encode(hide(#message)) == Ok(#word);
            pass &= Self::encode_slice(&hide([#message; 65]), &mut words).is_ok() && words == [#word; 65];
            for &power in &TEST_POWERS[..count] {
                words = [words[0] ^ 1 << power; 65];
            }
            pass &= count < #errors || Self::syndrome(words[0]) == #syndrome;
            pass &= Self::decode(words[0]) == expected.map(|errors| __rt::Decoded::new(#message, errors));
            let (mut messages, mut errors) = ([0; 65], [0; 65]);
            let (failures, message, each) = expected.map_or((65, 0, Self::FAILED), |errors| (0, #message, errors as u8));
            pass &= Self::decode_slice(&words, &mut messages, &mut errors) == Ok(failures);
            pass &= messages == [message; 65] && errors == [each; 65];
            #bits
        }
    });
    let frames = order.is_some().then(|| {
        let last = hex(answers.last_byte);
        let syndromes = answers.syndromes.as_ref();
        let syndromes = syndromes.map(|_| quote!(pass &= count < #errors || Self::syndromes(&frame) == TEST_SYNDROMES;));
        quote! {
            let mut message: [u8; #m] = ::core::array::from_fn(element);
            let mut frame = Self::encode_frame(&message);
            pass &= frame[..#copied] == message[..#copied] && frame[#copied..] == TEST_FRAME;
            spoil(&mut frame, #n, count);
            #syndromes
            message[#m - 1] &= #last;
            pass &= Self::decode_frame(&frame) == expected.map(|errors| __rt::Decoded::new(message, errors));
        }
    });
    let erasures = plan.reed_solomon.is_some().then(|| quote! {
        spoil(&mut block, #len, count);
        let (data, parity) = block.split_last_chunk_mut().unwrap();
        pass &= count < #errors || Self::syndromes(data, parity) == Ok(TEST_SYNDROMES);
        let erasures = TEST_POWERS.map(|power| #len - 1 - power as usize);
        let erased = if count < #errors { count / 2 } else { count };
        pass &= Self::correct_with_erasures(data, parity, &erasures[..erased]) == Ok(count) && is_sample(&block);
    });
    let blocks = (code.max_data_len > 0).then(|| quote! {
        let sample = |i: usize| if i < #d { element(i) } else { TEST_PARITY[i - #d] };
        let is_sample = |block: &[#symbol]| block.iter().enumerate().all(|(i, &found)| found == sample(i));
        let mut block: [#symbol; #d + #p] = ::core::array::from_fn(sample);
        let (mut encoder, mut decoder) = (#encoder::new(), #decoder::new());
        pass &= Self::parity(&block[..#d]) == Ok(TEST_PARITY);
        pass &= encoder.update(&block[..1]).is_ok() && encoder.update(&block[1..#d]).is_ok();
        pass &= encoder.finish() == TEST_PARITY;
        let left = if expected.is_ok() { 0 } else { count };

        spoil(&mut block, #len, count);
        let (data, parity) = block.split_last_chunk_mut().unwrap();
        pass &= decoder.update(data).is_ok();
        let found = decoder.finish(parity);
        pass &= found.map(|found| found.len()) == expected && Self::correct(data, parity) == expected;
        spoil(&mut block, #len, left);
        pass &= is_sample(&block);

        spoil(&mut block, #len, count - left);
        for error in found.iter().flatten() {
            block[error.offset % (#d + #p)] ^= error.mask;
        }
        pass &= is_sample(&block);
        #erasures
    });
    quote! {
        let element = |i: usize| ((hide(i as u32) * #stride + #seed) & #mask) as #symbol;
        let spoil = |word: &mut [#symbol], len: usize, count: usize| {
            for i in 0..count {
                let position = len - 1 - TEST_POWERS[i] as usize;
                #flip;
            }
        };
        for count in 0..=#errors {
            let expected = if count <= #reach { Ok(count) } else { Err(__rt::Error::Uncorrectable) };
            #words
            #frames
            #blocks
        }
    }
}
