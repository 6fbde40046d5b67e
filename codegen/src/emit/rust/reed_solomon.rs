//! Reed–Solomon codes: erasures, syndromes, and the constants of their kernels.

use super::tokens::{hex_array, number, result, slice, uint};
use super::{blocks, field, vector};
use crate::plan::{Bits, Parameters, ReedSolomon};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

pub fn items(code: &Parameters, plan: &ReedSolomon, name: &Ident) -> TokenStream {
    let [l, w, p, k, t] = [code.limbs, code.capacity, code.parity_len, code.k, code.t].map(number);
    let symbol = uint(code.symbol_bits);
    let generator = hex_array(plan.generator.iter().map(|&term| Bits(term.into())));
    let mask = if plan.masked {
        hex_array(plan.parity_mask.iter().copied())
    } else {
        quote!([0; #l])
    };
    let (to_wire, from_wire) = (slice(&plan.to_wire), slice(&plan.from_wire));
    let products = vector::products(plan.products.as_ref());
    let (divider, roots) = (
        blocks::divider(&plan.divider, code),
        field::roots(&plan.roots, code),
    );
    let (count, syndromes) = (result(quote!(usize)), result(quote!([#symbol; #p])));
    quote! {
        impl #name {
            /// The generator polynomial, highest power first, in the conventional basis.
            pub const GENERATOR: [#symbol; #w] = #generator;

            /// Like `correct`, given the symbols known to be bad. An erasure indexes the data
            /// followed by the parity, and repeats count once. Each uses one parity symbol, and
            /// each other error two.
            ///
            /// # Errors
            /// As `correct`, or `ErasureOutOfRange`.
            pub fn correct_with_erasures(data: &mut [#symbol], parity: &mut [#symbol; #p], erasures: &[usize]) -> #count {
                __rt::reed_solomon::correct::<__Plan, #l, #w, #p>(data, parity, erasures)
            }

            /// The value of the unmasked block at each root of the generator, in the conventional
            /// basis.
            ///
            /// # Errors
            /// `DataTooLong` or `ValueTooWide`.
            pub fn syndromes(data: &[#symbol], parity: &[#symbol; #p]) -> #syndromes {
                __rt::reed_solomon::syndromes::<__Plan, #l, #w, #p>(data, parity)
            }
        }

        impl __rt::ErasureCode for #name {
            #[inline]
            fn correct_with_erasures(data: &mut [#symbol], parity: &mut [#symbol; #p], erasures: &[usize]) -> #count {
                Self::correct_with_erasures(data, parity, erasures)
            }
        }

        impl __rt::reed_solomon::ReedSolomon<#l, #w, #p> for __Plan {
            const K: usize = #k;
            const T: usize = #t;
            const PARITY_MASK: [u64; #l] = #mask;
            const TO_WIRE: &'static [u8] = #to_wire;
            const FROM_WIRE: &'static [u8] = #from_wire;
            const PRODUCTS: __rt::vector::Products = #products;
        }

        #divider
        #roots
    }
}
