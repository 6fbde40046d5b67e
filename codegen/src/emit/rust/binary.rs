//! Binary codes: their frames, and the constants of their kernels.

use super::locator::{bch_arguments, locator};
use super::tokens::{apply, hex, hex_array, number, result, slice, uint};
use super::{blocks, field, vector, words};
use crate::algebra::Poly;
use crate::plan::{Bch, Binary, Bits, Generator, Matrix, Parameters, Plan, Polynomial};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

pub fn items(plan: &Plan, code: &Parameters, binary: &Binary, name: &Ident) -> TokenStream {
    let [l, w, k, r, limit] = [
        code.limbs,
        code.capacity,
        code.k,
        binary.r,
        code.capacity - 1,
    ]
    .map(number);
    let (extended, order) = (binary.extended, bit_order(binary));
    let (constants, locate) = locator(code, binary);
    let parts = [
        Some(generator(code, binary, name)),
        binary
            .words
            .as_ref()
            .map(|words| words::items(words, code, name)),
        Some(frames(code, binary, name)),
        binary
            .bch
            .as_ref()
            .map(|bch| syndromes(plan, code, binary, bch, name)),
        binary
            .polynomial
            .as_ref()
            .map(|plan| polynomial(code, plan)),
        binary.matrix.as_ref().map(|plan| matrix(code, plan)),
    ];
    quote! {
        #(#parts)*

        impl __rt::binary::Binary<#l, #w> for __Plan {
            const K: usize = #k;
            const R: usize = #r;
            const LIMIT: usize = #limit;
            const EXTENDED: bool = #extended;
            const BIT_ORDER: __rt::wire::BitOrder = #order;
            #locate
        }

        #constants
    }
}

pub fn bit_order(binary: &Binary) -> TokenStream {
    if binary.lsb_first {
        quote!(__rt::wire::BitOrder::Lsb)
    } else {
        quote!(__rt::wire::BitOrder::Msb)
    }
}

fn generator(code: &Parameters, binary: &Binary, name: &Ident) -> TokenStream {
    let (polynomial, rows) = match &binary.generator {
        Generator::Polynomial(g) => (true, std::slice::from_ref(g)),
        Generator::Rows(rows) => (false, rows.as_slice()),
    };
    let (each, doc) = match (&binary.words, polynomial) {
        (Some(_), true) => (
            None,
            " The generator polynomial: bit i is the coefficient of x^i.",
        ),
        (Some(_), false) => (None, " The rows of the generator matrix, as words."),
        (None, true) => (
            Some(rows[0].bit_len().div_ceil(8)),
            " The generator polynomial, as a big-endian integer.",
        ),
        (None, false) => (
            Some(code.frame_len),
            " The rows of the generator matrix, as big-endian integers.",
        ),
    };
    let value = |bits: &Poly| match each {
        None => {
            let word = hex(Bits(bits.to_u128().expect("a word has at most 128 bits")));
            quote!(#word)
        }
        Some(len) => {
            let mut bytes: Vec<u8> = bits
                .limbs()
                .iter()
                .flat_map(|limb| limb.to_le_bytes())
                .collect();
            bytes.resize(len, 0);
            bytes.reverse();
            let bytes = Literal::byte_string(&bytes);
            quote!(*#bytes)
        }
    };
    let word = binary.words.as_ref().map(|words| uint(words.word_bits));
    let row = each
        .map(number)
        .map_or_else(|| quote!(#word), |len| quote!([u8; #len]));
    let (values, k) = (rows.iter().map(value), number(code.k));
    let definition = if polynomial {
        quote!(#row = #(#values)*)
    } else {
        quote!([#row; #k] = [#(#values),*])
    };
    quote! {
        impl #name {
            #[doc = #doc]
            pub const GENERATOR: #definition;
        }
    }
}

fn frames(code: &Parameters, binary: &Binary, name: &Ident) -> TokenStream {
    let [n, k, l, w, p, m, f] = [
        code.n,
        code.k,
        code.limbs,
        code.capacity,
        code.parity_len,
        code.message_len,
        code.frame_len,
    ]
    .map(number);
    let order = bit_order(binary);
    let (encode, decode) = if binary.short {
        (
            quote!(#order.write(Self::encode(#order.read(message, #k) as _) as u64, #n)),
            quote! {
                let decoded = Self::decode(#order.read(frame, #n) as _)?;
                let message = #order.write(decoded.message as u64, #k);
                ::core::result::Result::Ok(__rt::Decoded::new(message, decoded.errors))
            },
        )
    } else if binary.matrix.is_some() {
        (
            quote!(__rt::matrix::encode::<__Plan, #l, #w, #m, #f>(message)),
            quote!(__rt::matrix::decode::<__Plan, #l, #w, #m, #f>(frame)),
        )
    } else {
        (
            quote! {
                let mut frame = [0; #f];
                __rt::frame::encode::<__Plan, #l, #w, #p>(message, &mut frame);
                frame
            },
            quote!(__rt::frame::decode::<__Plan, #l, #w, #p, #m>(frame)),
        )
    };
    let framed = binary
        .polynomial
        .as_ref()
        .filter(|_| !binary.short)
        .map(|polynomial| {
            let (systematic, head_mask) = (polynomial.systematic, slice(&polynomial.head_mask));
            quote! {
                impl __rt::frame::Framed<#l, #w, #p> for __Plan {
                    const SYSTEMATIC: bool = #systematic;
                    const HEAD_MASK: &'static [u8] = #head_mask;
                }
            }
        });
    let decoded = result(quote!(__rt::Decoded<[u8; #m]>));
    quote! {
        impl #name {
            /// The codeword of `message`. Both are packed from the first byte, highest power
            /// first; spare bits are ignored in the message and zero in the frame.
            #[must_use]
            #[inline]
            pub fn encode_frame(message: &[u8; #m]) -> [u8; #f] {
                #encode
            }

            /// Corrects `frame` and gives the message.
            ///
            /// # Errors
            /// `Uncorrectable` if no codeword is within reach.
            #[inline]
            pub fn decode_frame(frame: &[u8; #f]) -> #decoded {
                #decode
            }
        }

        impl __rt::FrameCode for #name {
            type MessageBytes = [u8; #m];
            type Frame = [u8; #f];

            #[inline]
            fn encode_frame(message: &[u8; #m]) -> [u8; #f] { Self::encode_frame(message) }
            #[inline]
            fn decode_frame(frame: &[u8; #f]) -> #decoded { Self::decode_frame(frame) }
        }

        #framed
    }
}

fn syndromes(
    plan: &Plan,
    code: &Parameters,
    binary: &Binary,
    bch: &Bch,
    name: &Ident,
) -> TokenStream {
    let piece = bch.evaluation.as_ref().map_or(8, |map| map.piece);
    let [n, l, w, p, f, s, r, piece, extension] = [
        code.n,
        code.limbs,
        code.capacity,
        code.parity_len,
        code.frame_len,
        bch.roots.count,
        binary.r,
        piece,
        binary.extended.into(),
    ]
    .map(number);
    let element = plan.field.as_ref().map(|field| uint(field.bits));
    let remainder = if binary.short {
        let order = bit_order(binary);
        quote!([Self::syndrome(#order.read(frame, #n) as _) as u64 >> #extension])
    } else {
        quote!(__rt::frame::syndrome::<__Plan, #l, #w, #p>(frame))
    };
    let (arguments, roots) = (bch_arguments(code, bch), field::roots(&bch.roots, code));
    let evaluation = slice(bch.evaluation.as_ref().map(|map| &map.table));
    quote! {
        impl #name {
            /// The value of the unmasked `frame`, less any extension bit, at each of the
            /// generator's consecutive roots.
            #[must_use]
            pub fn syndromes(frame: &[u8; #f]) -> [#element; #s] {
                let remainder = #remainder;
                __rt::bch::syndromes::<#arguments>(&remainder).map(|value| value as #element)
            }
        }

        impl __rt::bch::Bch<#w, #s> for __Plan {
            const DEGREE: usize = #r;
            const EVALUATION_PIECE: usize = #piece;
            const EVALUATION: &'static [u64] = #evaluation;
        }

        #roots
    }
}

fn polynomial(code: &Parameters, plan: &Polynomial) -> TokenStream {
    let [l, w, p] = [code.limbs, code.capacity, code.parity_len].map(number);
    let taps = hex_array(plan.taps.iter().copied());
    let mask = if plan.masked {
        hex_array(plan.parity_mask.iter().map(|&byte| Bits(byte.into())))
    } else {
        quote!([0; #p])
    };
    let (divider, fold) = (
        blocks::divider(&plan.divider, code),
        vector::fold(plan.fold.as_ref()),
    );
    quote! {
        #divider

        impl __rt::block::Polynomial<#l, #w, #p> for __Plan {
            const TAPS: [u64; #l] = #taps;
            const PARITY_MASK: [u8; #p] = #mask;
            const FOLD: __rt::vector::Fold = #fold;
        }
    }
}

fn matrix(code: &Parameters, plan: &Matrix) -> TokenStream {
    let [l, w, m, f] = [code.limbs, code.capacity, code.message_len, code.frame_len].map(number);
    let (mask, copied) = (slice(&plan.frame_mask), number(plan.copied));
    let counts = slice(plan.table.as_ref().map(|table| &table.counts));
    let fixes = slice(plan.table.as_ref().map(|table| &table.fixes));
    let (codeword, check) = (
        apply(&plan.codeword, &quote!(message)),
        apply(&plan.check, &quote!(frame)),
    );
    let message = plan
        .message
        .as_ref()
        .map(|map| apply(map, &quote!(codeword)))
        .map(|limbs| {
            quote! {
                #[inline]
                fn message(codeword: &[u8; #f]) -> [u8; #m] { __rt::symbol::from_limbs(&#limbs) }
            }
        });
    quote! {
        impl __rt::matrix::Matrix<#l, #w, #m, #f> for __Plan {
            const FRAME_MASK: &'static [u8] = #mask;
            const COPIED: usize = #copied;
            const COUNTS: &'static [u8] = #counts;
            const FIXES: &'static [u64] = #fixes;

            #[inline]
            fn codeword(message: &[u8; #m]) -> [u8; #f] { __rt::symbol::from_limbs(&#codeword) }
            #[inline]
            fn check(frame: &[u8; #f]) -> [u64; #l] { #check }
            #message
        }
    }
}
