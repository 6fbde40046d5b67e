//! The calls on words and slices of them.

use super::tokens::{hex, number, result, table, uint};
use super::vector;
use crate::plan::{Bits, Parameters, WordMap, Words};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

/// The map's value at `x`, which is of the type `word`, as is the result.
fn expression(map: &WordMap, word: &Ident) -> TokenStream {
    let field = |from: usize, mask: Bits| {
        let (shift, mask) = (number(from), hex(mask));
        if from == 0 {
            quote!(x & #mask)
        } else {
            quote!((x >> #shift) & #mask)
        }
    };
    let copies = map.copies.iter().map(|term| {
        let (bits, to) = (field(term.from, term.mask), number(term.to));
        if term.to == 0 {
            bits
        } else {
            quote!((#bits) << #to)
        }
    });
    let lookups = map.lookups.iter().map(|term| {
        let (name, index) = (table(&term.table), field(term.from, term.mask));
        quote!(#name[(#index) as usize] as #word)
    });
    let rows = map.rows.iter().map(|term| {
        let (bit, row) = (field(term.from, Bits(1)), hex(term.row));
        quote!((#bit) * #row)
    });
    match copies
        .chain(lookups)
        .chain(rows)
        .collect::<Vec<_>>()
        .as_slice()
    {
        [] => quote!(0),
        [term] => term.clone(),
        terms => quote!(#((#terms))^*),
    }
}

pub fn items(words: &Words, code: &Parameters, name: &Ident) -> TokenStream {
    let (message, word) = (uint(words.message_bits), uint(words.word_bits));
    let mask = (words.mask != Bits(0))
        .then(|| hex(words.mask))
        .map(|mask| quote!(^ #mask));
    let [encode, syndrome] = [&words.encode, &words.syndrome].map(|map| expression(map, &word));
    let largest = hex(Bits(u128::MAX >> (128 - code.k)));
    let decode = decoder(words, code, &quote!(word #mask));
    let [encoded, decoded, unit, count] = [
        quote!(#word),
        quote!(__rt::Decoded<#message>),
        quote!(()),
        quote!(usize),
    ]
    .map(result);
    let (sliced, encode_bulk, decode_bulk) = match words.slices.as_ref().map(vector::slices) {
        Some(slices) => (
            quote!(impl __rt::vector::Sliced for __Plan { const SLICES: __rt::vector::Slices = #slices; }),
            quote!(__rt::vector::encode_words::<__Plan>),
            quote!(__rt::vector::decode_words::<__Plan>),
        ),
        None => (quote!(), quote!(|_, _| 0), quote!(|_, _, _| (0, 0))),
    };
    quote! {
        impl #name {
            /// What `decode_slice` counts for a word that it could not correct.
            pub const FAILED: u8 = __rt::slices::FAILED;

            /// The codeword of the low `K` bits of `message`.
            #[must_use]
            #[inline]
            pub const fn encode(message: #message) -> #word {
                let x = message as #word;
                #encode #mask
            }

            /// The codeword of `message`.
            ///
            /// # Errors
            /// `ValueTooWide` if it has more than `K` bits.
            #[inline]
            pub const fn try_encode(message: #message) -> #encoded {
                if message & #largest == message {
                    ::core::result::Result::Ok(Self::encode(message))
                } else {
                    ::core::result::Result::Err(__rt::Error::ValueTooWide)
                }
            }

            /// The syndrome of the low `N` bits of `word`: zero for a codeword. For a polynomial
            /// code it is the remainder by g, and then the overall parity if the code is extended.
            #[must_use]
            #[inline]
            pub const fn syndrome(word: #word) -> #word {
                let x = word #mask;
                #syndrome
            }

            /// Corrects the low `N` bits of `word` and gives the message.
            ///
            /// # Errors
            /// `Uncorrectable` if no codeword is within reach.
            #[inline]
            pub fn decode(word: #word) -> #decoded {
                #decode
            }

            /// Encodes each message.
            ///
            /// # Errors
            /// `LengthMismatch` if the slices differ in length.
            pub fn encode_slice(messages: &[#message], words: &mut [#word]) -> #unit {
                __rt::slices::encode(messages, words, #encode_bulk, Self::encode)
            }

            /// Decodes each word and gives the number that failed. `errors` gets each word's count
            /// of corrected bits, or `FAILED` where the word's message was left alone.
            ///
            /// # Errors
            /// `LengthMismatch` if the slices differ in length.
            pub fn decode_slice(words: &[#word], messages: &mut [#message], errors: &mut [u8]) -> #count {
                __rt::slices::decode(words, messages, errors, #decode_bulk, Self::decode)
            }
        }

        impl __rt::WordCode for #name {
            type Message = #message;
            type Word = #word;

            #[inline]
            fn encode(message: #message) -> #word { Self::encode(message) }
            #[inline]
            fn try_encode(message: #message) -> #encoded { Self::try_encode(message) }
            #[inline]
            fn syndrome(word: #word) -> #word { Self::syndrome(word) }
            #[inline]
            fn decode(word: #word) -> #decoded { Self::decode(word) }
            #[inline]
            fn encode_slice(messages: &[#message], words: &mut [#word]) -> #unit {
                Self::encode_slice(messages, words)
            }
            #[inline]
            fn decode_slice(words: &[#word], messages: &mut [#message], errors: &mut [u8]) -> #count {
                Self::decode_slice(words, messages, errors)
            }
        }

        #sliced
    }
}

fn decoder(words: &Words, code: &Parameters, unmasked: &TokenStream) -> TokenStream {
    let (message, word) = (uint(words.message_bits), uint(words.word_bits));
    let extract = expression(&words.message, &word);
    let Some(decoder) = &words.table else {
        let (l, w) = (number(code.limbs), number(code.capacity));
        return quote! {
            let (pattern, errors) = __rt::binary::word_errors::<__Plan, #l, #w>(Self::syndrome(word) as u128)?;
            let x = #unmasked ^ pattern as #word;
            let message = #extract;
            ::core::result::Result::Ok(__rt::Decoded::new(message as #message, errors))
        };
    };
    let (index, fixes, counts) = (
        expression(&decoder.index, &word),
        table(&decoder.fixes),
        table(&decoder.counts),
    );
    let last = hex(decoder.last);
    let refusal = decoder.can_fail.then(|| {
        quote! {
            if errors == Self::FAILED {
                return ::core::result::Result::Err(__rt::Error::Uncorrectable);
            }
        }
    });
    quote! {
        let x = #unmasked;
        let index = (#index) as usize & #last;
        let errors = #counts[index];
        #refusal
        let message = #extract;
        ::core::result::Result::Ok(__rt::Decoded::new(message as #message ^ #fixes[index], errors as usize))
    }
}
