//! The language server and the command line of `bnf-ls`. Both show what the `ide` crate finds.
//!
//! The library exists for the program, its tests and its fuzzers, and has no stable interface.

pub mod cli;
pub mod lsp;
mod project;

/// For each thread that analyses. Walks recurse on the nesting of groups, and a debug build's frames are large.
const STACK_BYTES: usize = if cfg!(debug_assertions) { 32 << 20 } else { 8 << 20 };
