//! Regular expressions for terminals.

use regex_automata::meta::Regex;
use regex_automata::{Anchored, Input};

#[derive(Debug, thiserror::Error)]
#[error("this is no regular expression: {0}")]
pub struct PatternError(String);

#[derive(Clone, Debug)]
pub struct Pattern {
    /// In the syntax of the `regex` crate, without the slashes.
    pub source: String,
    regex: Regex,
}

impl Pattern {
    pub fn new(source: &str) -> Result<Self, PatternError> {
        let regex = Regex::new(source).map_err(|error| {
            // The lines before the last repeat the pattern.
            let reason = error.syntax_error().map_or("it is too large".to_owned(), ToString::to_string);
            PatternError(reason.lines().last().unwrap_or_default().trim_start_matches("error: ").to_owned())
        })?;
        Ok(Self { source: source.to_owned(), regex })
    }

    /// An empty match is none.
    pub fn length_at_start(&self, text: &str) -> Option<usize> {
        let found = self.regex.search_half(&Input::new(text).anchored(Anchored::Yes))?;
        Some(found.offset()).filter(|&length| length > 0)
    }
}
