//! Regular expressions for terminals.

use regex_automata::meta::Regex;
use regex_automata::{Anchored, Input};

#[derive(Debug, thiserror::Error)]
#[error("this is no regular expression: {0}")]
pub(crate) struct PatternError(String);

#[derive(Clone, Debug)]
pub struct Pattern {
    /// The expression in the syntax of the `regex` crate, without the slashes.
    pub source: String,
    regex: Regex,
}

impl Pattern {
    pub(crate) fn new(source: &str) -> Result<Self, PatternError> {
        let regex = Regex::new(source).map_err(|error| {
            // The lines before the last repeat the pattern.
            let reason = error.syntax_error().map_or("it is too large".to_owned(), ToString::to_string);
            PatternError(reason.lines().last().unwrap_or_default().trim_start_matches("error: ").to_owned())
        })?;
        Ok(Self { source: source.to_owned(), regex })
    }

    /// Returns the length of the match at the start of the text, unless it is empty.
    pub(crate) fn length_at_start(&self, text: &str) -> Option<usize> {
        let found = self.regex.search_half(&Input::new(text).anchored(Anchored::Yes))?;
        Some(found.offset()).filter(|&length| length > 0)
    }
}
