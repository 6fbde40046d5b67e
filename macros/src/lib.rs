//! The attribute macros of polycode. Use them through the `polycode` crate, which documents them.
//!
//! An attribute passes through `arguments` and `item`, which read its two inputs, and then
//! `expand`, which hands them to `polycode-codegen`.
#![forbid(unsafe_code)]

mod arguments;
mod dependency;
mod expand;
mod item;
mod warning;

use proc_macro::TokenStream;

use expand::Attribute;

/// Turns a unit struct into the encoder and decoder of an error-correcting code.
#[proc_macro_attribute]
pub fn polynomial_code(arguments: TokenStream, item: TokenStream) -> TokenStream {
    Attribute::Code.expand(arguments.into(), item.into()).into()
}

/// Turns a unit struct into the element type of a field GF(2^m).
#[proc_macro_attribute]
pub fn galois_field(arguments: TokenStream, item: TokenStream) -> TokenStream {
    Attribute::Field
        .expand(arguments.into(), item.into())
        .into()
}
