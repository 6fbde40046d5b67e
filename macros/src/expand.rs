//! From the attribute's two inputs to its output.

use polycode_codegen::code::{Usage, field_of, warnings};
use polycode_codegen::emit::{Site, items};
use polycode_codegen::options::{OptionError, RawOptions};
use polycode_codegen::plan::{Language, Plan, Subject};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::{DeriveInput, Error, Result};

use crate::arguments::Arguments;
use crate::{dependency, item, warning};

/// What the element type of a field derives whether or not it is asked to.
const FIELD_DERIVES: &[&str] = &[
    "Clone",
    "Copy",
    "Debug",
    "Default",
    "PartialEq",
    "Eq",
    "Hash",
];

/// One of the two macros.
#[derive(Clone, Copy)]
pub enum Attribute {
    /// `#[polynomial_code]`
    Code,
    /// `#[galois_field]`
    Field,
}

impl Attribute {
    /// The expansion; after a mistake, its message and whatever keeps others from following.
    pub fn expand(self, arguments: TokenStream, tokens: TokenStream) -> TokenStream {
        let name = match self {
            Attribute::Code => "polynomial_code",
            Attribute::Field => "galois_field",
        };
        match item::parse(tokens.clone(), name) {
            Ok(item) => self
                .generate(arguments, &item)
                .unwrap_or_else(|error| self.stub(&item, &error)),
            Err(error) => [error.into_compile_error(), tokens].into_iter().collect(),
        }
    }

    fn generate(self, arguments: TokenStream, item: &DeriveInput) -> Result<TokenStream> {
        item::check_unit(item)?;
        let arguments = Arguments::parse(arguments)?;
        let (plan, warnings) = self
            .plan(&arguments.options)
            .map_err(|error| arguments.locate(&error, &item.ident))?;
        let raise = |found| warning::raise(found, arguments.span(found, &item.ident));
        let warnings: TokenStream = warnings.iter().map(raise).collect();
        let polycode = arguments.crate_path.unwrap_or_else(dependency::path);
        let supplied = match self {
            Attribute::Code => &[],
            Attribute::Field => FIELD_DERIVES,
        };
        let visibility = &item.vis;
        let site = Site {
            name: item.ident.clone(),
            visibility: quote!(#visibility),
            runtime: quote!(#polycode::__runtime),
            attributes: item::attributes(item, supplied),
        };
        Ok([warnings, items(&plan, &site)].into_iter().collect())
    }

    /// The plan, and the warnings about its options.
    fn plan(
        self,
        given: &RawOptions,
    ) -> std::result::Result<(Plan, Vec<OptionError>), OptionError> {
        let options = given.resolve()?;
        let subject = match self {
            Attribute::Code => Subject::of_code(&options)?,
            Attribute::Field => Subject::Field(field_of(&options)?),
        };
        let plan = subject.plan(&options.output, Language::Rust)?;
        Ok((plan, warnings(given, subject.code(), Usage::GENERATED)))
    }

    /// Makes the error an argument of the type. The compiler says nothing more about a type that
    /// holds an error, so each use of it is spared a message of its own.
    fn stub(self, item: &DeriveInput, error: &Error) -> TokenStream {
        let (visibility, name) = (&item.vis, &item.ident);
        let error = error.to_compile_error();
        let stub = format_ident!("__{}Stub", name);
        let companions = match self {
            Attribute::Code => vec![
                format_ident!("{}Encoder", name),
                format_ident!("{}Decoder", name),
                format_ident!("{}Workspace", name),
            ],
            Attribute::Field => Vec::new(),
        };
        quote! {
            #visibility struct #stub<const ERROR: usize>;
            #visibility type #name = #stub<{ #error }>;
            #[allow(non_upper_case_globals)]
            #visibility const #name: #name = #stub;
            #(#visibility type #companions = #name;)*
        }
    }
}
