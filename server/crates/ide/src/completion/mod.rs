//! What can be typed at the cursor: rules, terminals, the notation's words, and the parts of a directive.

mod directives;
mod special;
mod symbols;

use bnf_ls_syntax::{Directive, Span};

use crate::{FileAnalysis, matches_query};

/// Past this, the list holds only what matches the typed letters, and is asked for again.
const MAX_ITEMS: usize = 1000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Completions {
    /// What an item replaces. It lies on one line, and holds the cursor.
    pub span: Span,
    /// The best come first.
    pub items: Vec<Completion>,
    pub is_cut: bool,
    /// Whether the mark before the cursor asks for them, as the `<` of a name does and the `=` of `::=` does not.
    pub is_invited: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Completion {
    pub text: String,
    pub kind: CompletionKind,
    pub detail: String,
    pub comment: Option<String>,
    /// What the user types to find it, where that is not its text.
    pub typed_as: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CompletionKind {
    Rule,
    Terminal,
    Keyword,
    Setting,
    Value,
}

impl FileAnalysis {
    pub fn completions(&self, offset: usize) -> Option<Completions> {
        let directive = Directive::typed_up_to(self.text(), offset);
        let (span, items) = match &directive {
            Some(directive) => directives::complete(self, directive.body),
            None => directives::opening(self, offset)
                .or_else(|| special::after_backslash(self, offset))
                .or_else(|| symbols::complete(self.analysis()?, offset))?,
        };
        let is_invited = directive.is_some() || span.start < offset;
        let mut completions = Completions { span, is_cut: items.len() > MAX_ITEMS, is_invited, items };
        if completions.is_cut {
            completions.items.retain(|item| {
                matches_query(item.typed_as.as_ref().unwrap_or(&item.text), &self.text()[span.start..offset])
            });
            completions.items.truncate(MAX_ITEMS);
        }
        Some(completions).filter(|_| !self.text()[span].contains(['\n', '\r']))
    }
}

impl Completion {
    fn new(text: impl Into<String>, kind: CompletionKind, detail: impl Into<String>) -> Self {
        Self { text: text.into(), kind, detail: detail.into(), comment: None, typed_as: None }
    }
}
