//! The templates, and the two engines that render them.
//!
//! Files go through Tera, so that users can replace a template. Tera would double the macro's build,
//! so the macro renders the built-in Rust templates with `light`, which is tested against it.

mod built_in;
mod expression;
pub mod light;
#[cfg(feature = "generate")]
mod tera;

#[cfg(feature = "generate")]
pub use self::tera::Templates;

#[cfg(all(test, feature = "generate"))]
mod tests;
