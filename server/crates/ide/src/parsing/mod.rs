//! Runs the grammar on real text.

pub(crate) mod derivation;
pub(crate) mod lexer;
pub(crate) mod parsed;
pub(crate) mod run;
pub(crate) mod trace;
pub(crate) mod tree;
