//! The forms in which a code is offered: words, frames and blocks.

pub mod binary;
pub mod common;
pub mod matrix;
pub mod polynomial;
pub mod reed_solomon;
mod word_map;
pub mod words;
