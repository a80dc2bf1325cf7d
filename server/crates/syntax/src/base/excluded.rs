//! Defines [`Excluded`], the part of an exception that the model leaves out.

use bnf_ls_grammar::{CharSet, Count, RuleId};

use crate::base::TerminalText;

/// The `b` of `a - b`, as an expression tree. Its symbols are no terminals of the model, so they change no set or table.
#[derive(Clone, Debug)]
pub enum Excluded {
    Rule(RuleId),
    /// A literal, a bare word, a name without a rule, or a description.
    Symbol(TerminalText),
    /// A string, as the characters that may stand at each place. A class is a string of one place.
    Text(Vec<CharSet>),
    Sequence(Vec<Self>),
    Choice(Vec<Self>),
    Repeat(Box<Self>, Count),
    Except(Box<Self>, Box<Self>),
    Unknown,
}
