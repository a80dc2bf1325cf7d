//! The language server and the command line of `bnf-ls`. Both show what the `ide` crate finds.
//!
//! The library exists for the program, its tests and its fuzzers, and has no stable interface.

pub mod cli;
pub mod lsp;
mod project;
