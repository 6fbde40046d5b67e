//! A codec that is built at run time: the stage beside `plan` that serves the commands and Python. It has
//! the calls of generated code, gives the same answers, and runs the same vector kernels.
//!
//! `calls` and `packets` hold the calls. Under them, `coder` takes a block to its *syndrome*, which is what its
//! parity lacks, and `binary` and `reed_solomon` find the errors from that. `flexible` and `convolutional` are the engines of those kinds of code.

mod algebra;
mod binary;
mod bits;
mod calls;
mod coder;
mod convolutional;
mod flexible;
mod kernels;
mod linear;
mod packets;
mod reed_solomon;
mod reports;
mod room;
mod symbol;
#[cfg(test)]
mod tests;

use std::sync::Arc;

pub(crate) use algebra::{Arithmetic, Recurrence};
pub(crate) use bits::{add, differ_within, flip};
pub use calls::streams::{Correction, Stream};
pub use convolutional::{BitDecoder, BitEncoder, ConvolutionalEngine};
pub use flexible::FlexibleEngine;
pub(crate) use packets::Route;
pub use reports::{Corrected, Delivery, Signs, Tally, Written};
pub use symbol::Symbol;

use crate::analysis::Codec;
use coder::Coder;
use packets::Workshop;
use room::Room;

/// One code, ready to work. A clone shares its tables and has room of its own, so give each thread one.
#[derive(Clone)]
pub struct Engine {
    coder: Arc<Coder>,
    room: Room,
    /// Where symbols that came as `u16` are narrowed to bytes.
    narrowed: Vec<u8>,
    /// What the calls on packets keep, once one was made.
    workshop: Option<Box<Workshop>>,
}

impl Engine {
    /// Builds the tables that encode. Those that correct wait for the first error.
    pub fn new(codec: &Codec) -> Self {
        let coder = Coder::new(codec);
        Self {
            room: Room::new(coder.syndrome_len()),
            coder: Arc::new(coder),
            narrowed: Vec::new(),
            workshop: None,
        }
    }

    /// The code.
    pub fn codec(&self) -> &Codec {
        &self.coder.codec
    }
}
