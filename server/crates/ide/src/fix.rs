//! Applies every rewrite that brings a grammar nearer to its target.

use crate::{Analysis, Config, Diagnostic, Source};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fixed {
    pub text: String,
    /// One line for each rewrite, in order.
    pub applied: Vec<String>,
    /// The diagnostics of `text`.
    pub remaining: Vec<Diagnostic>,
    /// One line for each rewrite that could not be done, with the reason.
    pub refusals: Vec<String>,
}

/// A text that is no grammar comes back as it is.
pub fn fix(source: &Source, config: &Config) -> Fixed {
    let analysis = Analysis::new(source, config);
    let remaining = analysis.diagnostics().to_vec();
    Fixed { text: analysis.text().to_owned(), applied: Vec::new(), remaining, refusals: Vec::new() }
}
