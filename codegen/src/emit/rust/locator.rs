//! How a binary code's kernel finds the bits in error.

use super::tokens::{hex_array, number, slice, uint};
use crate::plan::{Bch, Binary, Locator, Parameters};
use proc_macro2::TokenStream;
use quote::quote;

/// The generic arguments of the calls in the runtime's `bch`.
pub fn bch_arguments(code: &Parameters, bch: &Bch) -> TokenStream {
    let row = bch.evaluation.as_ref().map_or(0, |map| map.limbs);
    let [l, w, s, e] = [code.limbs, code.capacity, bch.roots.count, row].map(number);
    quote!(__Plan, #l, #w, #s, #e)
}

/// The locator's constants, and the function that calls it.
pub fn locator(code: &Parameters, binary: &Binary) -> (TokenStream, TokenStream) {
    let [l, w, p, k, t] = [code.limbs, code.capacity, code.parity_len, code.k, code.t].map(number);
    let option = quote!(::core::option::Option);
    let (constants, body) = match (&binary.locator, &binary.bch) {
        (Some(Locator::Trap { burst, inverse_x }), _) => {
            let (burst, inverse_x) = (number(*burst), hex_array(inverse_x.iter().copied()));
            let constants = quote! {
                impl __rt::trap::Trap<#l> for __Plan {
                    const BURST: usize = #burst;
                    const INVERSE_X: [u64; #l] = #inverse_x;
                }
            };
            (
                constants,
                quote!(__rt::trap::locate::<Self, #l, #w>(syndrome, len, powers)),
            )
        }
        (
            Some(Locator::Lookup {
                depth,
                key_bits,
                columns,
                keys,
                leaders,
                ..
            }),
            _,
        ) => {
            let (depth, key) = (number(*depth), uint(*key_bits));
            let (columns, keys, leaders) = (slice(columns), slice(keys), slice(leaders));
            let constants = quote! {
                impl __rt::lookup::Lookup for __Plan {
                    type Key = #key;
                    const DEPTH: usize = #depth;
                    const COLUMNS: &'static [#key] = #columns;
                    const KEYS: &'static [#key] = #keys;
                    const LEADERS: &'static [u16] = #leaders;
                }
            };
            (
                constants,
                quote!(__rt::lookup::locate::<Self, #w>(syndrome, len, powers)),
            )
        }
        (
            Some(Locator::InformationSets {
                depth,
                word_limbs,
                cosets,
                sets,
                codewords,
                ..
            }),
            _,
        ) => {
            let (depth, b) = (number(*depth), number(*word_limbs));
            let (cosets, sets, codewords) = (slice(cosets), slice(sets), slice(codewords));
            let constants = quote! {
                impl __rt::information_sets::InformationSets for __Plan {
                    const RADIUS: usize = #t;
                    const SET_LEN: usize = #k;
                    const DEPTH: usize = #depth;
                    const COSETS: &'static [u64] = #cosets;
                    const SETS: &'static [u16] = #sets;
                    const CODEWORDS: &'static [u64] = #codewords;
                }
            };
            (
                constants,
                quote!(__rt::information_sets::locate::<Self, #l, #w, #b>(syndrome, len, powers)),
            )
        }
        (Some(Locator::Bch { verify }), Some(bch)) => {
            let arguments = bch_arguments(code, bch);
            let verify = verify.then(|| {
                quote!(.filter(|&count| __rt::block::explains::<Self, #l, #w, #p>(&powers[..count], syndrome)))
            });
            (
                quote!(),
                quote!(__rt::bch::locate::<#arguments>(syndrome, len, powers) #verify),
            )
        }
        _ => (
            quote!(),
            quote!(let _ = (syndrome, len, powers); #option::None),
        ),
    };
    let function = quote! {
        #[inline]
        fn locate(syndrome: &[u64; #l], len: usize, powers: &mut [u16; #w]) -> #option<usize> {
            #body
        }
    };
    (constants, function)
}
