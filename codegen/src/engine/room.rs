//! The memory that a decoder works in, which is kept from call to call.

use super::algebra::{Batch, Desk};

#[derive(Clone)]
pub struct Room {
    /// A parity or a syndrome, as a block holds it, and then spare bytes. A wide symbol is little-endian.
    pub syndrome: Vec<u8>,
    /// The errors that were found: their powers, and for Reed–Solomon what to add to each wire symbol.
    pub powers: Vec<u16>,
    pub values: Vec<u16>,
    pub bytes: Vec<u8>,
    pub limbs: Vec<u64>,
    pub desk: Desk,
    /// Only while a block may wait in it, or is visited again.
    pub batch: Option<Box<Batch>>,
}

impl Room {
    pub fn new(syndrome_len: usize) -> Self {
        Self {
            syndrome: vec![0; syndrome_len],
            powers: Vec::new(),
            values: Vec::new(),
            bytes: Vec::new(),
            limbs: Vec::new(),
            desk: Desk::default(),
            batch: None,
        }
    }
}
