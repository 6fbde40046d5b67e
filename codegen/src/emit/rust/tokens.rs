//! Literals, types and tables as tokens.

use super::super::entries;
use crate::plan::{Bits, LinearMap, Role, Table, TableName};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

/// How a table's entries are written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Spelling {
    /// As numbers, or bytes as a string, which compiles several times faster.
    Compact,
    /// As [`PLACEHOLDER`], to be filled in as text: formatting them as tokens is slow.
    Deferred,
}

pub const PLACEHOLDER: &str = "__ENTRIES";

pub fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

pub fn hex(Bits(value): Bits) -> Literal {
    format!("{value:#x}")
        .parse()
        .expect("hexadecimal digits are a literal")
}

pub fn hex_array(values: impl IntoIterator<Item = Bits>) -> TokenStream {
    let values = values.into_iter().map(hex);
    quote!([#(#values),*])
}

pub fn uint(bits: usize) -> Ident {
    format_ident!("u{bits}")
}

/// `Result<ok, Error>`.
pub fn result(ok: impl quote::ToTokens) -> TokenStream {
    quote!(::core::result::Result<#ok, __rt::Error>)
}

pub fn table(name: &TableName) -> Ident {
    format_ident!("{}", name.to_uppercase())
}

/// A table as a slice, which is empty if there is none.
pub fn slice<'a>(name: impl Into<Option<&'a TableName>>) -> TokenStream {
    name.into()
        .map(table)
        .map_or_else(|| quote!(&[]), |name| quote!(&#name))
}

/// The same for a table of the vector code.
pub fn aligned_slice<'a>(name: impl Into<Option<&'a TableName>>) -> TokenStream {
    name.into()
        .map(table)
        .map_or_else(|| quote!(&[]), |name| quote!(&#name.0))
}

/// The limbs that `map` makes of `bytes`.
pub fn apply(map: &LinearMap, bytes: &TokenStream) -> TokenStream {
    let (name, piece, limbs) = (table(&map.table), number(map.piece), number(map.limbs));
    let entry = uint(map.bits);
    quote!(__rt::linear::apply::<#entry, #limbs>(&#name, #piece, #bytes))
}

/// The definition of a table, in a scope that has the runtime at the path `runtime`.
pub fn static_table(
    source: &Table,
    spelling: Spelling,
    visibility: &TokenStream,
    runtime: &TokenStream,
) -> TokenStream {
    let (name, entry, len) = (
        table(&source.name),
        uint(8 * source.width),
        number(source.entries()),
    );
    let meaning = format!(" {}", source.meaning);
    let value = if spelling == Spelling::Deferred {
        let placeholder = format_ident!("{PLACEHOLDER}");
        quote!(#placeholder)
    } else if source.width == 1 {
        let bytes = Literal::byte_string(&source.bytes);
        quote!(*#bytes)
    } else {
        // One call to the compiler's lexer is far quicker than one for each literal.
        format!("[{}]", entries(source))
            .parse()
            .expect("a list of numbers is tokens")
    };
    if source.role == Role::Vector {
        quote! {
            #[doc = #meaning]
            #visibility static #name: #runtime::symbol::Aligned<[#entry; #len]> = #runtime::symbol::Aligned(#value);
        }
    } else {
        quote!(#[doc = #meaning] #visibility static #name: [#entry; #len] = #value;)
    }
}
