//! The ways to lay rules out. Unlike a dialect, none of this changes what the text means.

use bnf_ls_grammar::RuleId;
use rustc_hash::FxHashSet;

use crate::base::{Delimiters, Reading};
use crate::text::Span;

#[derive(Debug)]
pub(crate) struct Style {
    pub newline: &'static str,
    /// What opens and what closes a comment on a line of its own.
    pub comment: Delimiters,
    pub epsilon: String,
    /// Whether symbols touch, as in `E+n`.
    pub is_tight: bool,
    /// Whether each alternative repeats its head.
    pub repeats_heads: bool,
    pub has_blank_lines_between_rules: bool,
    pub repetition: Repetition,
    /// How a file with braces writes one or more, if it does.
    pub one_or_more: Option<OneOrMore>,
    /// The brackets that only group.
    pub group: Option<(char, char)>,
    /// Whether the file has groups, or other operators that come with them.
    pub has_groups: bool,
    pub option: Option<OptionMark>,
    pub mentioned: FxHashSet<RuleId>,
    /// The rules that `%type` and the like name.
    pub declared: FxHashSet<RuleId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Repetition {
    None,
    /// `x*`
    Postfix,
    /// `{ x }`
    Braces,
    /// `[ x... ]`
    Ellipsis,
    /// `*x`
    Prefix,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum OptionMark {
    /// `[ x ]`
    Brackets,
    /// `x?`
    Postfix,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum OneOrMore {
    /// `x+`
    Postfix,
    /// `{ x }-` or `{ x }+`
    AfterBraces(char),
}

/// Says how two words are joined into a name.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum WordJoiner {
    Prime,
    Mark(char),
    Capital,
}

/// Says how a notation writes an empty alternative. The first three give way to a spelling that the file has.
pub(crate) enum EmptySpelling {
    Epsilon,
    /// `""` in a file that quotes its terminals, and `ε` in any other.
    QuotesOrEpsilon,
    Blank,
    /// No marker exists, so any text in an empty alternative is an action or a label.
    AlwaysBlank,
    /// Only `word` is a marker. `is_avoided` judges a file by the spans of its empty alternatives.
    Keyword {
        word: &'static str,
        is_avoided: fn(&Reading, &[Span]) -> bool,
    },
}
