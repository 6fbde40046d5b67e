//! The templates, and the two engines that render them.
//!
//! Files go through Tera, so that users can replace a template. Tera would double the macro's build,
//! so the macro renders the built-in Rust templates with `light`, which is tested against it.

mod built_in;
#[cfg(feature = "generate")]
mod check;
mod expression;
pub mod light;
mod shorthand;
mod tags;
#[cfg(feature = "generate")]
mod tera;
mod variables;

#[cfg(feature = "generate")]
pub use self::tera::Templates;
pub use variables::Variables;
pub(super) use variables::set;

#[cfg(all(test, feature = "generate"))]
mod tests;
