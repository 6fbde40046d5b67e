//! The struct under the attribute.

use polycode_codegen::options::OptionError;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::punctuated::Punctuated;
use syn::{Attribute, Data, DeriveInput, Error, Fields, Path, Result, Token};

/// Reads a struct that is not generic: the only item that a stub can stand in for.
pub fn parse(tokens: TokenStream, attribute: &str) -> Result<DeriveInput> {
    let message = format!("`#[{attribute}]` goes on a unit struct");
    let help = "put it on an item such as `pub struct Name;`";
    let item = syn::parse2::<DeriveInput>(tokens.clone()).ok();
    let Some(item) = item.filter(|item| matches!(item.data, Data::Struct(_))) else {
        return Err(Error::new_spanned(
            tokens,
            OptionError::new(None, message, help),
        ));
    };
    let help = format!(
        "the options fix everything, so write `struct {};`",
        item.ident
    );
    let generic = OptionError::new(None, "the struct cannot be generic", help);
    match &item.generics.where_clause {
        _ if item.generics.lt_token.is_some() => Err(Error::new_spanned(&item.generics, generic)),
        Some(clause) => Err(Error::new_spanned(clause, generic)),
        None => Ok(item),
    }
}

/// Refuses a struct with brackets, even empty ones.
pub fn check_unit(item: &DeriveInput) -> Result<()> {
    match &item.data {
        Data::Struct(data) if !matches!(data.fields, Fields::Unit) => {
            let help = format!("write `struct {};`", item.ident);
            let error = OptionError::new(None, "the struct cannot have fields", help);
            Err(Error::new_spanned(&data.fields, error))
        }
        _ => Ok(()),
    }
}

/// The item's attributes, less the derives that the expansion supplies itself.
pub fn attributes(item: &DeriveInput, supplied: &[&str]) -> TokenStream {
    let keep = |attribute: &Attribute| {
        let list = attribute.parse_args_with(Punctuated::<Path, Token![,]>::parse_terminated);
        match list {
            Ok(derives) if attribute.path().is_ident("derive") && !supplied.is_empty() => {
                let others = derives.iter().filter(|path| {
                    let last = path.segments.last();
                    !last.is_some_and(|last| supplied.iter().any(|name| last.ident == name))
                });
                quote!(#[derive(#(#others),*)])
            }
            _ => attribute.to_token_stream(),
        }
    };
    item.attrs.iter().map(keep).collect()
}
