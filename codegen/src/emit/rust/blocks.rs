//! The calls on data and parity apart, whole or incremental, for either kind of code.

use super::Site;
use super::tokens::{number, result, slice, uint};
use crate::plan::{Divider, Parameters, Plan};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};

pub fn divider(plan: &Divider, code: &Parameters) -> TokenStream {
    let [l, stride, piece] = [code.limbs, plan.stride, plan.piece].map(number);
    let (delayed, feedback) = (slice(&plan.delayed), slice(&plan.feedback));
    quote! {
        impl __rt::divider::Divider<#l> for __Plan {
            const STRIDE: usize = #stride;
            const PIECE: usize = #piece;
            const DELAYED: &'static [u64] = #delayed;
            const FEEDBACK: &'static [u64] = #feedback;
        }
    }
}

/// The runtime's module for this kind of code.
fn kernel(plan: &Plan) -> TokenStream {
    if plan.binary.is_some() {
        quote!(block)
    } else {
        quote!(reed_solomon)
    }
}

/// They take the macro's span, so that the compiler does not report one that goes unused.
pub fn stream_names(name: &Ident) -> [Ident; 2] {
    [
        format_ident!("{}Encoder", name, span = Span::call_site()),
        format_ident!("{}Decoder", name, span = Span::call_site()),
    ]
}

/// The declarations of the incremental types.
pub fn stream_types(plan: &Plan, code: &Parameters, site: &Site) -> Option<TokenStream> {
    let Site {
        name,
        visibility,
        runtime,
        allowances,
        ..
    } = site;
    let (kernel, l, types) = (kernel(plan), number(code.limbs), stream_names(name));
    let docs = [
        format!(" Computes the parity of a `{name}` block from data that comes a piece at a time."),
        format!(
            " Finds the errors in a `{name}` block that comes a piece at a time, without keeping it."
        ),
    ];
    code.incremental.then(|| {
        quote! {#(
            #[doc = #docs]
            #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug)]
            #allowances
            #visibility struct #types(#runtime::#kernel::Stream<#l>);
        )*}
    })
}

pub fn items(plan: &Plan, code: &Parameters, name: &Ident) -> TokenStream {
    let whole = (code.max_data_len > 0).then(|| whole(plan, code, name));
    let streams = code.incremental.then(|| streams(plan, code, name));
    quote!(#whole #streams)
}

fn whole(plan: &Plan, code: &Parameters, name: &Ident) -> TokenStream {
    let [l, w, p, most] = [
        code.limbs,
        code.capacity,
        code.parity_len,
        code.max_data_len,
    ]
    .map(number);
    let (kernel, symbol) = (kernel(plan), uint(code.symbol_bits));
    let no_erasures = plan.reed_solomon.as_ref().map(|_| quote!(, &[]));
    let (parity, count) = (result(quote!([#symbol; #p])), result(quote!(usize)));
    quote! {
        impl #name {
            /// The most data that a block holds, in bytes or symbols.
            pub const MAX_DATA_LEN: usize = #most;

            /// The parity of `data`. Shorter data is a shortened code.
            ///
            /// # Errors
            /// `DataTooLong`, or `ValueTooWide` for a symbol outside the field.
            #[inline]
            pub fn parity(data: &[#symbol]) -> #parity {
                __rt::#kernel::parity::<__Plan, #l, #w, #p>(data)
            }

            /// Repairs both buffers and gives the number of bits or symbols changed.
            ///
            /// # Errors
            /// `Uncorrectable` if no codeword is within reach, or as `parity`. The buffers are
            /// then as they were.
            pub fn correct(data: &mut [#symbol], parity: &mut [#symbol; #p]) -> #count {
                __rt::#kernel::correct::<__Plan, #l, #w, #p>(data, parity #no_erasures)
            }
        }

        impl __rt::BlockCode for #name {
            type Symbol = #symbol;
            type Parity = [#symbol; #p];
            const MAX_DATA_LEN: usize = #most;

            #[inline]
            fn parity(data: &[#symbol]) -> #parity { Self::parity(data) }
            #[inline]
            fn correct(data: &mut [#symbol], parity: &mut [#symbol; #p]) -> #count { Self::correct(data, parity) }
        }
    }
}

fn streams(plan: &Plan, code: &Parameters, name: &Ident) -> TokenStream {
    let [w, p] = [code.capacity, code.parity_len].map(number);
    let (kernel, symbol) = (kernel(plan), uint(code.symbol_bits));
    let arguments = quote!(__Plan, #w, #p);
    let [unit, new, corrections] = [
        quote!(()),
        quote!(Self),
        quote!(__rt::Corrections<#symbol, #w>),
    ]
    .map(result);
    let bits = plan.binary.as_ref().map(|_| {
        quote! {
            /// Takes in the low `count` bits of `bits`, highest first.
            ///
            /// # Errors
            /// `DataTooLong`, or `ValueTooWide` for a count above 64. Nothing is then taken in.
            pub fn update_bits(&mut self, bits: u64, count: usize) -> #unit {
                self.0.update_bits::<#arguments>(bits, count)
            }
        }
    });
    let no_erasures = plan.reed_solomon.as_ref().map(|_| quote!(, &[]));
    let erasures = plan.reed_solomon.as_ref().map(|_| {
        quote! {
            /// Like `finish`, given the indices in the data and parity of symbols known to be bad.
            ///
            /// # Errors
            /// As `finish`, or `ErasureOutOfRange`.
            pub fn finish_with_erasures(&self, parity: &[#symbol; #p], erasures: &[usize]) -> #corrections {
                self.0.corrections::<#arguments>(parity, erasures)
            }
        }
    });
    let endings = [
        quote! {
            /// The parity of the data so far.
            #[must_use]
            pub fn finish(&self) -> [#symbol; #p] {
                self.0.parity::<#arguments>()
            }
        },
        quote! {
            /// Starts after `length` bits or symbols of data, from their unmasked parity, with any
            /// extension bit. The register of an encoder that ran on over the stored parity is not this.
            ///
            /// # Errors
            /// `DataTooLong`, or `ValueTooWide` for a symbol outside the field.
            pub fn from_remainder(remainder: &[#symbol; #p], length: usize) -> #new {
                __rt::#kernel::Stream::resume::<#arguments>(remainder, length).map(Self)
            }

            /// The errors in the data so far and in the `parity` received with it.
            ///
            /// # Errors
            /// `Uncorrectable`, or `ValueTooWide` for a symbol outside the field.
            pub fn finish(&self, parity: &[#symbol; #p]) -> #corrections {
                self.0.corrections::<#arguments>(parity #no_erasures)
            }

            #erasures
        },
    ];
    let types = stream_names(name);
    quote! {#(
        impl #types {
            /// Starts with no data.
            #[must_use]
            pub const fn new() -> Self {
                Self(__rt::#kernel::Stream::EMPTY)
            }

            /// Takes in more data.
            ///
            /// # Errors
            /// `DataTooLong`, or `ValueTooWide` for a symbol outside the field. Nothing is then
            /// taken in.
            pub fn update(&mut self, data: &[#symbol]) -> #unit {
                self.0.update::<#arguments>(data)
            }

            #bits
            #endings
        }

        impl ::core::default::Default for #types {
            fn default() -> Self {
                Self::new()
            }
        }
    )*}
}
