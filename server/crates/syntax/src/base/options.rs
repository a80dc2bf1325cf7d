//! Defines the options with which a user controls how a file is read.

use crate::base::{Choice, Notation, Value};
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
    pub tokens: Option<TokenSetting>,
    /// The operators that define a rule. An empty list says that the first word of each line is a head.
    pub(crate) operators: Option<Vec<String>>,
    /// The word that stands for ε. An empty string says that no ambiguous word does.
    pub(crate) epsilon: Option<String>,
    /// Which of `(`, `[` and `{` are operators.
    pub(crate) brackets: Option<String>,
    /// The marks that start a comment after a symbol.
    pub(crate) comments: Option<Vec<String>>,
    pub(crate) values: [Option<Value>; Choice::COUNT],
}

/// Says which rules are tokens.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum TokenSetting {
    /// Those that the file declares, marks or shapes as tokens.
    Auto,
    /// None: each rule is syntax, and each string one terminal.
    None,
    /// None, and each string is its characters.
    Characters,
    Named(Vec<String>),
}

impl TokenSetting {
    /// Parses `auto`, `none`, `characters`, or names with commas between. Returns `None` if there is no name.
    pub fn parse(value: &str) -> Option<Self> {
        Some(match value {
            "auto" => Self::Auto,
            "none" => Self::None,
            "characters" => Self::Characters,
            _ => {
                let names = value.split(',').map(str::trim).filter(|name| !name.is_empty());
                Self::Named(Some(Vec::from_iter(names.map(str::to_owned))).filter(|names| !names.is_empty())?)
            }
        })
    }
}

/// The marks that can start a comment that runs to the end of its line.
pub(crate) const COMMENT_MARKS: [&str; 4] = ["#", "//", "--", ";"];

impl DialectOptions {
    /// Returns these options, with those of `weaker` where they are unset.
    pub fn or(&self, weaker: &Self) -> Self {
        Self {
            notation: self.notation.or(weaker.notation),
            tokens: self.tokens.clone().or_else(|| weaker.tokens.clone()),
            operators: self.operators.clone().or_else(|| weaker.operators.clone()),
            epsilon: self.epsilon.clone().or_else(|| weaker.epsilon.clone()),
            brackets: self.brackets.clone().or_else(|| weaker.brackets.clone()),
            comments: self.comments.clone().or_else(|| weaker.comments.clone()),
            values: std::array::from_fn(|index| self.values[index].or(weaker.values[index])),
        }
    }

    pub(crate) fn value(&self, choice: Choice) -> Option<Value> {
        self.values[choice as usize]
    }
}
