//! Runs the grammar on real text.

pub(crate) mod lexer;
