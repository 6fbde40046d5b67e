//! Holds the macro, standalone Rust and compiled C to the same answers. See docs/testing.md.

mod barcodes;
mod batch;
mod branches;
mod calls;
mod checks;
mod chosen;
mod conformance;
mod convolutional;
mod flexible;
mod grid;
mod harness;
mod interface;
mod lines;
mod packets;
mod portability;
mod printed;
mod random;
mod soft;
