//! Parses dialect options from the `key=value` settings of directives and configuration files.

use thiserror::Error;

use crate::base::{COMMENT_MARKS, DialectOptions, Directive, Notation, Options};

/// Says why a `key=value` setting was refused, and what is valid in its place.
#[derive(Clone, Debug, PartialEq, Eq, Error)]
pub enum InvalidOption {
    #[error("`{0}` is not a dialect option; use one of: {keys}", keys = DialectOptions::KEYS.join(", "))]
    Key(String),
    #[error("`{0}` is not a notation; use one of: {names}", names = DialectOptions::values("notation").join(", "))]
    Notation(String),
    #[error("`{value}` is not a value of `{key}`; use {valid}")]
    Value { key: String, value: String, valid: String },
}

impl Options {
    /// Merges the forced options, the file's directives and the defaults. A later directive wins over an earlier
    /// one, and an invalid one is left for the caller to report.
    pub(super) fn resolve(&self, text: &str, directives: &[Directive]) -> DialectOptions {
        let mut in_file = DialectOptions::default();
        for setting in directives.iter().flat_map(|directive| directive.settings(text)) {
            in_file.set(setting.key, setting.value).ok();
        }
        self.forced.or(&in_file).or(&self.defaults)
    }
}

impl DialectOptions {
    /// Lists the keys that directives and configuration files can set.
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

    /// Returns the usual values of one of [`Self::KEYS`].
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
    pub fn set(&mut self, key: &str, value: &str) -> Result<(), InvalidOption> {
        let wrong =
            |valid: &str| InvalidOption::Value { key: key.into(), value: value.into(), valid: valid.into() };
        let either = |yes: &str, no: &str| match value {
            _ if value == yes || value == no => Ok(Some(value == yes)),
            _ => Err(wrong(&format!("one of: {yes}, {no}"))),
        };
        match (key, value) {
            ("notation", _) => {
                let wrong = || InvalidOption::Notation(value.to_owned());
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
            _ => return Err(InvalidOption::Key(key.to_owned())),
        }
        Ok(())
    }
}

fn is_bracket_pairs(value: &str) -> bool {
    !value.is_empty() && value.as_bytes().chunks(2).all(|pair| matches!(pair, b"()" | b"[]" | b"{}"))
}
