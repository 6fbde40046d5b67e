//! The attribute macros of polycode.
