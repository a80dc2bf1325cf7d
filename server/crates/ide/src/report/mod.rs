//! One self-contained page about a grammar.

#[allow(dead_code, unused_imports, reason = "the page does not embed them yet")]
mod pictures;
