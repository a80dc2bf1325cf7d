//! What a user can say about how a file is to be read.

use crate::{Notation, Siblings};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Options {
    /// These win over the file's directives.
    pub forced: Habits,
    /// The file's directives win over these.
    pub defaults: Habits,
    /// The file name's extension, without the dot. It only breaks ties.
    pub extension: Option<String>,
    /// Whether a file that has no word for nothing yet gets `epsilon` rather than `ε`.
    pub writes_ascii: bool,
    pub siblings: Siblings,
}

/// `None` leaves a habit to detection.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Habits {
    pub notation: Option<Notation>,
    /// The word that stands for nothing. Empty where no doubtful word does.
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
    /// Whether an arrow inside a rule is a terminal, rather than a slip.
    pub(crate) inner_arrow_is_terminal: Option<bool>,
}

/// The marks that can start a comment that runs to the end of its line.
pub(crate) const COMMENT_MARKS: [&str; 4] = ["#", "//", "--", ";"];

impl Habits {
    pub const KEYS: &[&str] = &[
        "notation",
        "epsilon",
        "brackets",
        "postfix",
        "symbols",
        "terminator",
        "escapes",
        "comments",
        "leading-bar",
        "doubled-bar",
        "slash",
        "ranges",
        "inner-arrow",
    ];

    /// The usual values of one of [`Self::KEYS`].
    pub fn values(key: &str) -> Vec<&'static str> {
        match key {
            "notation" => Notation::ALL.iter().map(|notation| notation.name()).collect(),
            "epsilon" => vec!["none"],
            "brackets" | "postfix" => vec!["operators", "literal"],
            "symbols" => vec!["glued", "spaced"],
            "escapes" | "ranges" => vec!["on", "off"],
            "leading-bar" | "doubled-bar" => vec!["empty", "ignored"],
            "slash" => vec!["bar", "literal"],
            "inner-arrow" => vec!["literal", "error"],
            "terminator" => vec![";", ".", "none"],
            "comments" => COMMENT_MARKS.into_iter().chain(["none"]).collect(),
            _ => Vec::new(),
        }
    }

    /// Sets one of [`Self::KEYS`]. The error lists the values that it takes.
    pub fn set(&mut self, key: &str, value: &str) -> Result<(), String> {
        let wrong = |valid: &str| format!("`{value}` is not a value of `{key}`; use {valid}");
        let either = |yes: &str, no: &str| match value {
            _ if value == yes || value == no => Ok(Some(value == yes)),
            _ => Err(wrong(&format!("one of: {yes}, {no}"))),
        };
        match (key, value) {
            ("notation", _) => {
                let names: Vec<_> = Notation::ALL.iter().map(|notation| notation.name()).collect();
                let wrong = || format!("`{value}` is not a notation; use one of: {}", names.join(", "));
                self.notation = Some(Notation::from_name(value).ok_or_else(wrong)?);
            }
            ("epsilon", "") => return Err(wrong("the word that stands for nothing, or none")),
            ("epsilon", "none") => self.epsilon = Some(String::new()),
            ("epsilon", _) => self.epsilon = Some(value.to_owned()),
            ("brackets", "literal") => self.brackets = Some(String::new()),
            ("brackets", "operators") => self.brackets = Some("([{".to_owned()),
            ("brackets", _) if is_bracket_pairs(value) => {
                self.brackets = Some(value.replace([')', ']', '}'], ""))
            }
            ("brackets", _) => {
                return Err(wrong("literal, operators, or the pairs that are operators, as in []{}"));
            }
            ("postfix", _) => self.postfix = either("operators", "literal")?,
            ("symbols", _) => self.glued = either("glued", "spaced")?,
            ("escapes", _) => self.escapes = either("on", "off")?,
            ("leading-bar", _) => self.leading_bar_is_empty = either("empty", "ignored")?,
            ("doubled-bar", _) => self.doubled_bar_is_empty = either("empty", "ignored")?,
            ("slash", _) => self.slash_is_bar = either("bar", "literal")?,
            ("ranges", _) => self.bare_ranges = either("on", "off")?,
            ("inner-arrow", _) => self.inner_arrow_is_terminal = either("literal", "error")?,
            ("terminator", "none") => self.terminator = Some(None),
            ("terminator", ";" | ".") => self.terminator = Some(value.chars().next()),
            ("terminator", _) => return Err(wrong("one of: `;`, `.`, none")),
            ("comments", "none") => self.comments = Some(Vec::new()),
            ("comments", _) if value.split(',').all(|mark| COMMENT_MARKS.contains(&mark)) => {
                self.comments = Some(value.split(',').map(str::to_owned).collect());
            }
            ("comments", _) => {
                return Err(wrong("none, or some of `#`, `//`, `--` and `;` with commas between"));
            }
            _ => return Err(format!("`{key}` is not a habit; use one of: {}", Self::KEYS.join(", "))),
        }
        Ok(())
    }

    /// These habits, with `weaker` for those that they leave open.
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

fn is_bracket_pairs(value: &str) -> bool {
    !value.is_empty() && value.as_bytes().chunks(2).all(|pair| matches!(pair, b"()" | b"[]" | b"{}"))
}
