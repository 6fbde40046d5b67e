//! Error-correcting codecs made at compile time.
#![no_std]
