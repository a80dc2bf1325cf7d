//! Backus-Naur form: `<a> ::= <b> "c"`.

use crate::base::{Descriptor, Notation};

pub(crate) const BNF: Notation = Notation(&Descriptor {
    name: "bnf",
    // These extensions and the language id `bnf` are used for many notations, so they decide nothing.
    extensions: &["bnf", "rbnf", "wsn"],
    allows_bare_punctuation: true,
    ..Descriptor::DEFAULT
});
