//! The macro's expansion.
//!
//! Only the types stand in the user's module. The rest sits in an anonymous constant that imports
//! every name it uses, so it neither needs nor disturbs the names around it.

use super::codec::{self, CODE};
use super::companions::{self, Companion};
use super::interface::is_withheld;
use super::tables;
use super::templates::light::render;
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

/// The declarations of the types beside the code's, and the aliases by which the templates know them.
fn streams(plan: &Plan, public: &str, visibility: &TokenStream) -> (TokenStream, TokenStream) {
    let role = |each: &Companion| each.alias.trim_start_matches('_');
    let (mut types, mut aliases, mut stream) = (quote!(), quote!(), quote!(()));
    if let Some(mut all) = companions::of(plan, public) {
        all.types
            .retain(|each| !is_withheld(role(each), plan.calls));
        let named = |role: &str| Ident::new(&format!("{public}{role}"), Span::call_site());
        let copy = all
            .derives
            .contains("Copy")
            .then(|| quote!(::core::marker::Copy,));
        let attributes = quote! {
            #[derive(::core::clone::Clone, #copy ::core::fmt::Debug)]
            #[allow(clippy::all, clippy::pedantic, clippy::nursery)]
        };
        if all.types.iter().any(|each| each.members.is_empty()) {
            let (state, members) = (
                format_ident!("__{}", named("Stream")),
                parse(&all.stream.join(",")),
            );
            (types, stream) = (
                quote!(#attributes struct #state { #members }),
                quote!(#state),
            );
        }
        for each in &all.types {
            let (name, alias, doc) = (
                named(role(each)),
                format_ident!("{}", each.alias),
                &each.doc,
            );
            let members = if each.members.is_empty() {
                quote!((#stream);)
            } else {
                parse(&each.members)
            };
            types.extend(quote!(#[doc = #doc] #attributes #visibility struct #name #members));
            aliases.extend(quote!(type #alias = #name;));
        }
    }
    (types, quote!(type __Stream = #stream; #aliases))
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
