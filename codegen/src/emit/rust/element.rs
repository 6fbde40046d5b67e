//! The element type of a field.

use super::tokens::{hex, number, result, uint};
use super::{Site, field};
use crate::plan::FieldPlan;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

pub fn declaration(field: &FieldPlan, site: &Site) -> TokenStream {
    let (
        Site {
            name, visibility, ..
        },
        value,
    ) = (site, uint(field.bits));
    quote! {
        #[derive(
            ::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug, ::core::default::Default,
            ::core::cmp::PartialEq, ::core::cmp::Eq, ::core::hash::Hash
        )]
        #[repr(transparent)]
        #visibility struct #name(#value);
    }
}

pub fn items(field: &FieldPlan, name: &Ident) -> TokenStream {
    let value = uint(field.bits);
    let [m, order, alpha] = [field.m, field.order, field.alpha.into()].map(number);
    let polynomial = hex(field.polynomial);
    let option = quote!(::core::option::Option);
    let arithmetic = quote!(<__Plan as __rt::field::Field>);
    let tables = field::items(field, name);
    let operators = operators(name, &value);
    let conversion = result(quote!(Self));
    quote! {
        impl #name {
            /// Bits in an element.
            pub const M: usize = #m;
            /// The field's polynomial: bit i is the coefficient of x^i.
            pub const POLYNOMIAL: u32 = #polynomial;
            /// The number of elements other than zero.
            pub const ORDER: usize = #order;
            /// The additive identity.
            pub const ZERO: Self = Self(0);
            /// The multiplicative identity.
            pub const ONE: Self = Self(1);
            /// The primitive element: the base of `EXP` and `LOG`.
            pub const ALPHA: Self = Self(#alpha);

            /// The element with these coefficients, unless there are more than `M`.
            #[must_use]
            pub const fn new(value: #value) -> #option<Self> {
                if value as u32 >> #m == 0 { #option::Some(Self(value)) } else { #option::None }
            }

            /// The coefficients: bit i is that of x^i.
            #[must_use]
            pub const fn value(self) -> #value {
                self.0
            }

            /// `ALPHA` to the power `exponent`.
            #[must_use]
            #[inline]
            pub fn exp(exponent: usize) -> Self {
                Self(#arithmetic::exp((exponent % #order) as u32) as #value)
            }

            /// The logarithm to the base `ALPHA`; zero has none.
            #[must_use]
            #[inline]
            pub fn log(self) -> #option<usize> {
                (self.0 != 0).then(|| #arithmetic::log(self.0 as u32) as usize)
            }

            /// The multiplicative inverse; zero has none.
            #[must_use]
            #[inline]
            pub fn inv(self) -> #option<Self> {
                Self::ONE.checked_div(self)
            }

            /// The quotient, unless `divisor` is zero.
            #[must_use]
            #[inline]
            pub fn checked_div(self, divisor: Self) -> #option<Self> {
                (divisor.0 != 0).then(|| Self(#arithmetic::div(self.0 as u32, divisor.0 as u32) as #value))
            }

            /// This element to the power `exponent`; zero to the power 0 is one.
            #[must_use]
            #[inline]
            pub fn pow(self, exponent: u32) -> Self {
                Self(#arithmetic::pow(self.0 as u32, exponent) as #value)
            }
        }

        #operators

        impl ::core::convert::TryFrom<#value> for #name {
            type Error = __rt::Error;

            fn try_from(value: #value) -> #conversion {
                Self::new(value).ok_or(__rt::Error::ValueTooWide)
            }
        }

        impl ::core::convert::From<#name> for #value {
            fn from(element: #name) -> Self {
                element.0
            }
        }

        impl ::core::fmt::Display for #name {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                ::core::fmt::Display::fmt(&self.0, f)
            }
        }

        #tables
    }
}

fn operators(name: &Ident, value: &Ident) -> TokenStream {
    let sum = quote!(Self(self.0 ^ other.0));
    let product =
        quote!(Self(<__Plan as __rt::field::Field>::mul(self.0 as u32, other.0 as u32) as #value));
    let quotient = quote!(
        self.checked_div(other)
            .expect("division by zero: use checked_div")
    );
    let binary = [
        ("Add", &sum),
        ("Sub", &sum),
        ("Mul", &product),
        ("Div", &quotient),
    ]
    .map(|(operator, body)| {
        let (plain, assigning) = (
            format_ident!("{operator}"),
            format_ident!("{operator}Assign"),
        );
        let method = format_ident!("{}", operator.to_lowercase());
        let assign = format_ident!("{method}_assign");
        quote! {
            impl ::core::ops::#plain for #name {
                type Output = Self;

                #[inline]
                fn #method(self, other: Self) -> Self {
                    #body
                }
            }

            impl ::core::ops::#assigning for #name {
                #[inline]
                fn #assign(&mut self, other: Self) {
                    *self = ::core::ops::#plain::#method(*self, other);
                }
            }
        }
    });
    quote! {
        #(#binary)*

        impl ::core::ops::Neg for #name {
            type Output = Self;

            #[inline]
            fn neg(self) -> Self {
                self
            }
        }

        impl ::core::iter::Sum for #name {
            fn sum<__I: ::core::iter::Iterator<Item = Self>>(terms: __I) -> Self {
                terms.fold(Self::ZERO, ::core::ops::Add::add)
            }
        }

        impl ::core::iter::Product for #name {
            fn product<__I: ::core::iter::Iterator<Item = Self>>(factors: __I) -> Self {
                factors.fold(Self::ONE, ::core::ops::Mul::mul)
            }
        }
    }
}
