//! A code's field and roots.

use super::tokens::{hex, number, slice, table, uint};
use super::vector;
use crate::plan::{Arithmetic, FieldPlan, Parameters, RootSearch};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

/// The field's arithmetic, and its public tables.
pub fn items(field: &FieldPlan, name: &Ident) -> TokenStream {
    let element = uint(field.bits);
    let [m, order, size, alpha] =
        [field.m, field.order, field.order + 1, field.alpha.into()].map(number);
    let polynomial = hex(field.polynomial);
    let (exp, log) = (table(&field.exp), table(&field.log));
    let tabled = field.arithmetic != Arithmetic::Shifts;
    let [used_exp, used_log] = [&field.exp, &field.log].map(|name| slice(tabled.then_some(name)));
    let padded_log = slice(&field.padded_log);
    quote! {
        impl #name {
            /// The powers of the field's primitive element.
            pub const EXP: &'static [#element; #order] = #exp.first_chunk().unwrap();
            /// The logarithm of each element. Zero, which has none, gets the length of `EXP`.
            pub const LOG: &'static [#element; #size] = &#log;
        }

        impl __rt::field::Field for __Plan {
            type Element = #element;
            const M: usize = #m;
            const POLYNOMIAL: u32 = #polynomial;
            const ALPHA: u32 = #alpha;
            const EXP: &'static [#element] = #used_exp;
            const LOG: &'static [#element] = #used_log;
            const PADDED_LOG: &'static [u16] = #padded_log;
        }
    }
}

/// The generator's roots, and the search for a locator's.
pub fn roots(roots: &RootSearch, code: &Parameters) -> TokenStream {
    let [
        w,
        first,
        step,
        index,
        step_inverse,
        closed,
        split_up_to,
        half,
    ] = [
        code.capacity,
        roots.first,
        roots.step,
        roots.index,
        roots.step_inverse,
        roots.closed_up_to,
        roots.split_up_to,
        roots.split_up_to.div_ceil(2),
    ]
    .map(number);
    let quadratic = slice(&roots.quadratic);
    let search = vector::search(roots.vector.as_ref());
    let split = (roots.split_up_to > 0).then(|| {
        quote! {
            fn split(locator: &[u16], roots: &mut [u16; #w]) -> ::core::option::Option<()> {
                __rt::trace::split::<Self, #w, #half>(locator, roots)
            }
        }
    });
    quote! {
        impl __rt::roots::Roots<#w> for __Plan {
            const FIRST: u32 = #first;
            const STEP: u32 = #step;
            const INDEX: u32 = #index;
            const STEP_INVERSE: u32 = #step_inverse;
            const CLOSED_UP_TO: usize = #closed;
            const QUADRATIC: &'static [u16] = #quadratic;
            const SPLIT_UP_TO: usize = #split_up_to;
            const SEARCH: __rt::vector::Search = #search;
            #split
        }
    }
}
