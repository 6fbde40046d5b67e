//! The calls on one word, frame or block.

mod blocks;
mod soft;
pub mod streams;
mod words;
