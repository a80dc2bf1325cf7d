//! Formats a grammar. The layout itself is the work of `syntax`.

use bnf_ls_grammar::Stop;
use bnf_ls_syntax::{Formatted, Span};

use crate::FileAnalysis;

impl FileAnalysis {
    /// Formats the rules that reach into `range`, or all. A text that is no grammar stays as it is.
    pub fn format(&self, range: Option<Span>, stop: Stop) -> Formatted {
        self.analysis().map(|analysis| analysis.reading.format(range, stop)).unwrap_or_default()
    }
}
