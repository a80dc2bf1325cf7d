//! The features, in byte offsets and plain structs: diagnostics, hovers and rewrites.
//!
//! This crate is internal to `bnf-ls` and has no stable interface. It knows nothing of LSP, tasks or files.
