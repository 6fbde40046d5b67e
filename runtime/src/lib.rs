//! The kernels behind the codecs that polycode generates.
#![no_std]
