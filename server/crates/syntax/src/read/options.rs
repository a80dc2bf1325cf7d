//! Parses dialect options from the `key=value` settings of directives and configuration files.

use thiserror::Error;

use crate::base::{
    CHOICE_SETTINGS, COMMENT_MARKS, DialectOptions, Directive, Notation, Options, TokenSetting,
};
use crate::text::characters::{is_space, is_word, quoted};

/// Says why a `key=value` setting was refused, and what is valid in its place.
#[derive(Clone, Debug, PartialEq, Eq, Error)]
pub enum InvalidOption {
    #[error("`{0}` is not a dialect option; use one of: {keys}", keys = Vec::from_iter(DialectOptions::keys()).join(", "))]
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
    pub fn keys() -> impl Iterator<Item = &'static str> {
        let own = ["notation", "operator", "epsilon", "brackets", "comments", "tokens"];
        own.into_iter().chain(CHOICE_SETTINGS.iter().map(|setting| setting.key))
    }

    /// Returns the usual values of one of [`Self::keys`].
    pub fn values(key: &str) -> Vec<&'static str> {
        match key {
            "notation" => Notation::ALL.iter().map(|notation| notation.name()).collect(),
            "operator" => vec!["->", "::=", "=", ":", "none"],
            "epsilon" => vec!["none"],
            "tokens" => vec!["auto", "none", "characters"],
            "brackets" => vec!["operators", "literal"],
            "comments" => COMMENT_MARKS.into_iter().chain(["none"]).collect(),
            _ => {
                let settings = CHOICE_SETTINGS.iter().filter(|setting| setting.key == key);
                settings.flat_map(|setting| setting.values).map(|&(word, _)| word).collect()
            }
        }
    }

    /// Sets one of [`Self::keys`]. The error lists the values that it takes.
    pub fn set(&mut self, key: &str, value: &str) -> Result<(), InvalidOption> {
        let wrong =
            |valid: &str| InvalidOption::Value { key: key.into(), value: value.into(), valid: valid.into() };
        match (key, value) {
            ("notation", _) => {
                let wrong = || InvalidOption::Notation(value.to_owned());
                self.notation = Some(Notation::from_name(value).ok_or_else(wrong)?);
            }
            ("tokens", _) => {
                let wrong = || wrong("auto, none, characters, or names with commas between");
                self.tokens = Some(TokenSetting::parse(value).ok_or_else(wrong)?);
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
            ("operator", "none") => self.operators = Some(Vec::new()),
            ("operator", _) if value.split(',').all(is_operator) => {
                self.operators = Some(value.split(',').map(str::to_owned).collect());
            }
            ("operator", _) => return Err(wrong("none, or marks such as `->` with commas between")),
            ("comments", "none") => self.comments = Some(Vec::new()),
            ("comments", _) if value.split(',').all(|mark| COMMENT_MARKS.contains(&mark)) => {
                self.comments = Some(value.split(',').map(str::to_owned).collect());
            }
            ("comments", _) => {
                return Err(wrong("none, or some of `#`, `//`, `--` and `;` with commas between"));
            }
            _ => {
                let setting = CHOICE_SETTINGS.iter().find(|setting| setting.key == key);
                let setting = setting.ok_or_else(|| InvalidOption::Key(key.to_owned()))?;
                let known = setting.values.iter().find(|&&(word, _)| word == value);
                let &(_, known) = known.ok_or_else(|| wrong(&one_of(&Self::values(key))))?;
                self.values[setting.choice as usize] = Some(known);
            }
        }
        Ok(())
    }
}

/// Lists the words, with back-quotes around those that are punctuation.
fn one_of(words: &[&str]) -> String {
    let shown = |&word: &&str| if word.contains(is_word) { word.to_owned() } else { quoted(word) };
    format!("one of: {}", Vec::from_iter(words.iter().map(shown)).join(", "))
}

fn is_operator(text: &str) -> bool {
    !text.is_empty() && !text.contains(|c| is_word(c) || is_space(c))
}

fn is_bracket_pairs(value: &str) -> bool {
    !value.is_empty() && value.as_bytes().chunks(2).all(|pair| matches!(pair, b"()" | b"[]" | b"{}"))
}
