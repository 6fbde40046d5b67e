//! The macro's expansion.
//!
//! Only the types stand in the user's module. The rest sits in an anonymous constant that imports
//! every name it uses, so it neither needs nor disturbs the names around it.

use super::codec::{self, CODE, DECODER, ENCODER};
use super::tables;
use super::templates::light::render;
use crate::options::Calls;
use crate::plan::{Plan, Table};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};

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
}

/// The type and all that belongs to it.
pub fn items(plan: &Plan, site: &Site) -> TokenStream {
    let Site {
        name,
        visibility,
        runtime,
        attributes,
    } = site;
    let public = name.to_string();
    let public = public.trim_start_matches("r#");
    let variables = codec::variables(plan, public, &[]);
    let body = codec::prune(plan, &render("rust/body.rs", &variables));
    let body = parse(&tables::fill(&body, &plan.tables, array));
    let about = render("rust/about", &variables);
    let gap = (!attributes.is_empty()).then_some("");
    let docs = gap
        .into_iter()
        .chain(about.lines())
        .map(|line| format!(" {line}"));
    let declaration = match plan
        .parts
        .field
        .as_ref()
        .filter(|_| plan.parts.code.is_none())
    {
        None => quote!(#visibility struct #name;),
        Some(field) => {
            let value = format_ident!("u{}", field.bits);
            quote! {
                #[derive(
                    ::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug, ::core::default::Default,
                    ::core::cmp::PartialEq, ::core::cmp::Eq, ::core::hash::Hash
                )]
                #[repr(transparent)]
                #visibility struct #name(#value);
            }
        }
    };
    let (streams, aliases) = streams(plan, public, visibility);
    let code = format_ident!("{CODE}");
    // The compiler's own lints pass over a macro's expansion, and a user may forbid them.
    quote! {
        #attributes #(#[doc = #docs])* #declaration
        #streams

        #[allow(clippy::all, clippy::pedantic, clippy::nursery)]
        const _: () = {
            use #runtime as __runtime;
            type #code = #name;
            #aliases
            const _: () = {
                use ::core::convert::{From, Into, TryFrom};
                use ::core::default::Default;
                use ::core::marker::Copy;
                use ::core::ops::Fn;
                use ::core::iter::{DoubleEndedIterator, ExactSizeIterator, IntoIterator, Iterator};
                use ::core::option::Option::{self, None, Some};
                use ::core::result::Result::{self, Err, Ok};
                use ::core::cmp::Ord;
                use __runtime::{BlockCode, Code, Corrections, Decoded, ErasureCode, Error, FrameCode, Outcome, Shape, SoftDecoded, WordCode, vector};
                type Stream = __Stream;
                #body
            };
        };
    }
}

/// The declarations of the incremental types, and the aliases by which the templates know them.
fn streams(plan: &Plan, public: &str, visibility: &TokenStream) -> (TokenStream, TokenStream) {
    if !plan.calls.meets(Calls::ENCODER | Calls::DECODER) {
        return (
            quote!(),
            quote!(
                type __Stream = ();
            ),
        );
    }
    let named = |role: &str| Ident::new(&format!("{public}{role}"), Span::call_site());
    let attributes = quote! {
        #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug)]
        #[allow(clippy::all, clippy::pedantic, clippy::nursery)]
    };
    let (state, members) = (
        format_ident!("__{}", named("Stream")),
        parse(&codec::stream_members(plan).join(",")),
    );
    let (mut types, mut aliases) = (
        quote!(#attributes struct #state { #members }),
        quote!(type __Stream = #state;),
    );
    let roles = [(Calls::ENCODER, ENCODER), (Calls::DECODER, DECODER)];
    for ((call, alias), doc) in roles.into_iter().zip(codec::stream_docs(public)) {
        if plan.calls.meets(call) {
            let (name, alias) = (
                named(alias.trim_start_matches('_')),
                format_ident!("{alias}"),
            );
            types.extend(quote!(#[doc = #doc] #attributes #visibility struct #name(#state);));
            aliases.extend(quote!(type #alias = #name;));
        }
    }
    (types, aliases)
}

/// Bytes go in a string, which compiles several times faster than numbers.
fn array(table: &Table) -> String {
    match table.width {
        1 => format!("*b\"{}\"", tables::entries(table, "\\x", "")),
        _ => format!("[{}]", tables::entries(table, "0x", ",")),
    }
}

fn parse(text: &str) -> TokenStream {
    text.parse().expect("the templates print whole tokens")
}
