//! Compiler warnings. On stable Rust a macro can raise one only by using something deprecated.

use polycode_codegen::options::OptionError;
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

/// An item that makes the compiler show `warning` at `span`.
pub fn raise(warning: &OptionError, span: Span) -> TokenStream {
    let note = warning.to_string();
    let name = Ident::new("POLYCODE_WARNING", span);
    quote! {
        const _: () = {
            #[deprecated(note = #note)]
            const #name: () = ();
            #name
        };
    }
}
