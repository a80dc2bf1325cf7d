//! Defines the options with which a user controls how a file is read.

use crate::base::Notation;
use crate::text::Siblings;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Options {
    /// These win over the file's directives.
    pub forced: DialectOptions,
    /// The file's directives win over these.
    pub defaults: DialectOptions,
    /// The file name's extension, without the dot. It only breaks ties.
    pub extension: Option<String>,
    /// Whether a file that has no empty alternative yet gets `epsilon` rather than `ε`.
    pub writes_ascii: bool,
    pub siblings: Siblings,
}

/// Holds the parts of a dialect that the user has set. `None` leaves an option to detection.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct DialectOptions {
    pub notation: Option<Notation>,
    /// The word that stands for ε. An empty string says that no ambiguous word does.
    pub(crate) epsilon: Option<String>,
    /// Which of `(`, `[` and `{` are operators.
    pub(crate) brackets: Option<String>,
    pub(crate) postfix: Option<bool>,
    pub(crate) glued: Option<bool>,
    pub(crate) terminator: Option<Option<char>>,
    pub(crate) escapes: Option<bool>,
    /// The marks that start a comment after a symbol.
    pub(crate) comments: Option<Vec<String>>,
    pub(crate) leading_bar_is_empty: Option<bool>,
    pub(crate) doubled_bar_is_empty: Option<bool>,
    pub(crate) slash_is_bar: Option<bool>,
    /// Whether `a-z` without brackets is a range.
    pub(crate) bare_ranges: Option<bool>,
    /// Whether an arrow inside a rule is a terminal, rather than a mistake.
    pub(crate) inner_arrow_is_terminal: Option<bool>,
}

/// The marks that can start a comment that runs to the end of its line.
pub(crate) const COMMENT_MARKS: [&str; 4] = ["#", "//", "--", ";"];

impl DialectOptions {
    /// Returns these options, with those of `weaker` where they are unset.
    pub fn or(&self, weaker: &Self) -> Self {
        Self {
            notation: self.notation.or(weaker.notation),
            epsilon: self.epsilon.clone().or_else(|| weaker.epsilon.clone()),
            brackets: self.brackets.clone().or_else(|| weaker.brackets.clone()),
            postfix: self.postfix.or(weaker.postfix),
            glued: self.glued.or(weaker.glued),
            terminator: self.terminator.or(weaker.terminator),
            escapes: self.escapes.or(weaker.escapes),
            comments: self.comments.clone().or_else(|| weaker.comments.clone()),
            leading_bar_is_empty: self.leading_bar_is_empty.or(weaker.leading_bar_is_empty),
            doubled_bar_is_empty: self.doubled_bar_is_empty.or(weaker.doubled_bar_is_empty),
            slash_is_bar: self.slash_is_bar.or(weaker.slash_is_bar),
            bare_ranges: self.bare_ranges.or(weaker.bare_ranges),
            inner_arrow_is_terminal: self.inner_arrow_is_terminal.or(weaker.inner_arrow_is_terminal),
        }
    }
}
