//! The Rust emitter. The macro returns these tokens, and standalone Rust formats the same ones.
//!
//! Only the public types stand in the user's module. The rest sits in an anonymous constant and
//! names everything by its full path, so it neither needs nor disturbs the names around it.

mod binary;
mod blocks;
mod element;
mod field;
mod locator;
mod reed_solomon;
mod self_test;
mod tokens;
mod vector;
mod words;

#[cfg(feature = "generate")]
pub(super) use tokens::PLACEHOLDER;
pub(super) use tokens::{Spelling, static_table};

use crate::plan::{Parameters, Plan};
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use tokens::number;

/// Where the items go.
pub struct Site {
    /// The name of the type.
    pub name: Ident,
    /// Its visibility.
    pub visibility: TokenStream,
    /// The path of the runtime.
    pub runtime: TokenStream,
    /// The user's attributes on it.
    pub attributes: TokenStream,
    /// The attributes that quiet lints on the items that the user did not name.
    pub allowances: TokenStream,
}

/// The type and all that belongs to it.
pub fn items(plan: &Plan, site: &Site) -> TokenStream {
    let tables = plan
        .tables
        .iter()
        .map(|table| static_table(table, Spelling::Compact, &quote!(), &quote!(__rt)));
    items_with_tables(plan, site, &quote!(#(#tables)*))
}

/// The same, where `tables` brings the plan's tables into scope.
pub(super) fn items_with_tables(plan: &Plan, site: &Site, tables: &TokenStream) -> TokenStream {
    let Site {
        name,
        visibility,
        runtime,
        attributes,
        allowances,
    } = site;
    let docs = docs(plan, !attributes.is_empty());
    let (types, body) = match (&plan.code, &plan.field) {
        (Some(code), _) => {
            let streams = blocks::stream_types(plan, code, site);
            let body = codec(plan, code, name);
            (
                quote!(#attributes #docs #visibility struct #name; #streams),
                body,
            )
        }
        (None, Some(field)) => {
            let declaration = element::declaration(field, site);
            (
                quote!(#attributes #docs #declaration),
                element::items(field, name),
            )
        }
        (None, None) => unreachable!("a plan is of a code or of a field"),
    };
    let self_test = plan
        .self_test
        .as_ref()
        .map(|test| self_test::items(plan, test, name));
    quote! {
        #types

        #allowances
        const _: () = {
            use #runtime as __rt;
            struct __Plan;
            #body
            #self_test
            #tables
        };
    }
}

fn docs(plan: &Plan, continued: bool) -> TokenStream {
    let mut lines = if continued {
        vec![String::new()]
    } else {
        Vec::new()
    };
    lines.extend([
        format!(" {}.", plan.title),
        String::new(),
        " ```text".into(),
    ]);
    lines.extend(
        plan.description()
            .iter()
            .map(|(name, value)| format!(" {name:<12} {value}")),
    );
    lines.push(" ```".into());
    quote!(#(#[doc = #lines])*)
}

fn codec(plan: &Plan, code: &Parameters, name: &Ident) -> TokenStream {
    let [n, k, t, distance, burst, message_len, parity_len, frame_len] = [
        code.n,
        code.k,
        code.t,
        code.distance,
        code.burst,
        code.message_len,
        code.parity_len,
        code.frame_len,
    ]
    .map(number);
    let field = plan.field.as_ref().map(|field| field::items(field, name));
    let binary = plan
        .binary
        .as_ref()
        .map(|binary| binary::items(plan, code, binary, name));
    let reed_solomon = plan
        .reed_solomon
        .as_ref()
        .map(|rs| reed_solomon::items(code, rs, name));
    let blocks = blocks::items(plan, code, name);
    quote! {
        impl #name {
            /// The length of a codeword, in bits or Reed-Solomon symbols.
            pub const N: usize = #n;
            /// The length of a message, in bits or Reed-Solomon symbols.
            pub const K: usize = #k;
            /// How many scattered errors the decoder corrects.
            pub const T: usize = #t;
            /// The minimum distance, or a proved lower bound on it.
            pub const DISTANCE: usize = #distance;
            /// The longest burst that the decoder corrects, or 0 if it corrects scattered errors.
            pub const BURST: usize = #burst;
            /// The length of a message, in bytes or symbols.
            pub const MESSAGE_LEN: usize = #message_len;
            /// The length of the parity, in bytes or symbols.
            pub const PARITY_LEN: usize = #parity_len;
            /// The length of a codeword, in bytes or symbols.
            pub const FRAME_LEN: usize = #frame_len;
        }

        impl __rt::Code for #name {
            const N: usize = #n;
            const K: usize = #k;
            const T: usize = #t;
            const DISTANCE: usize = #distance;
            const MESSAGE_LEN: usize = #message_len;
            const PARITY_LEN: usize = #parity_len;
            const FRAME_LEN: usize = #frame_len;
        }

        #binary
        #reed_solomon
        #blocks
        #field
    }
}
