//! The constants of the vector kernels, as the runtime's structs.

use super::tokens::{aligned_slice, hex, number};
use crate::plan::{Fold, Maps, Products, Search, Slices};
use proc_macro2::TokenStream;
use quote::quote;

fn maps(maps: Option<&Maps>) -> TokenStream {
    let matrices = aligned_slice(maps.and_then(|maps| maps.matrices.as_ref()));
    let nibbles = aligned_slice(maps.and_then(|maps| maps.nibbles.as_ref()));
    quote!(__rt::vector::Maps { matrices: #matrices, nibbles: #nibbles })
}

pub fn fold(fold: Option<&Fold>) -> TokenStream {
    let powers = aligned_slice(fold.map(|fold| &fold.powers));
    let constants = aligned_slice(fold.map(|fold| &fold.constants));
    let barrett = aligned_slice(fold.map(|fold| &fold.barrett));
    quote!(__rt::vector::Fold { powers: #powers, constants: #constants, barrett: #barrett })
}

pub fn search(search: Option<&Search>) -> TokenStream {
    let Some(search) = search else {
        return quote!(__rt::vector::Search::NONE);
    };
    let [first, second] = search.from_degree.map(number);
    let multipliers = maps(Some(&search.multipliers));
    let (powers, row) = (aligned_slice(&search.powers), number(search.row));
    quote! {
        __rt::vector::Search { from_degree: [#first, #second], multipliers: #multipliers, powers: #powers, row: #row }
    }
}

pub fn products(products: Option<&Products>) -> TokenStream {
    let key_equation = products.is_some_and(|products| products.key_equation);
    let from = number(products.map_or(0, |products| products.parity_from));
    let parity = aligned_slice(products.map(|products| &products.parity));
    let syndromes = aligned_slice(products.map(|products| &products.syndromes));
    let dot = aligned_slice(products.and_then(|products| products.dot.as_ref()));
    let isomorphism = aligned_slice(products.and_then(|products| products.isomorphism.as_ref()));
    quote! {
        __rt::vector::Products { parity_from: #from, parity: #parity, syndromes: #syndromes, dot: #dot, isomorphism: #isomorphism, key_equation: #key_equation }
    }
}

pub fn slices(slices: &Slices) -> TokenStream {
    let (maps, outcomes) = (maps(Some(&slices.maps)), aligned_slice(&slices.outcomes));
    let (mask, can_fail) = (hex(slices.mask), slices.can_fail);
    quote!(__rt::vector::Slices { maps: #maps, outcomes: #outcomes, mask: #mask, can_fail: #can_fail })
}
