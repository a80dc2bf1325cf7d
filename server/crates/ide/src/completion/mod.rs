//! Completes what is typed at the cursor: rules, terminals, the notation's keywords, and the parts of a directive.

mod directives;
mod special;
mod symbols;

use bnf_ls_syntax::{Directive, Span};

use crate::{FileAnalysis, matches_query};

/// A longer list is reduced to the items that match the typed letters, and is marked as incomplete.
const MAX_ITEMS: usize = 1000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Completions {
    /// The text that an item replaces. It lies on one line, and holds the cursor.
    pub span: Span,
    /// The items, best first.
    pub items: Vec<Completion>,
    /// Whether items were left out, so that the editor must ask again as the user types.
    pub is_incomplete: bool,
    /// Whether a trigger character should open the list here, as the `<` of a name should and the `=` of `::=` not.
    pub accepts_trigger: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Completion {
    pub text: String,
    pub kind: CompletionKind,
    pub detail: String,
    pub comment: Option<String>,
    /// What the user types to find the item, where that is not its text.
    pub filter_text: Option<String>,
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
    /// Lists what can be typed at the offset.
    pub fn completions(&self, offset: usize) -> Option<Completions> {
        let directive = Directive::typed_up_to(self.text(), offset);
        let (span, items) = match &directive {
            Some(directive) => directives::complete(self, directive.body),
            None => directives::opening(self, offset)
                .or_else(|| special::after_backslash(self, offset))
                .or_else(|| symbols::complete(self.analysis()?, offset))?,
        };
        let accepts_trigger = directive.is_some() || span.start < offset;
        let mut completions =
            Completions { span, is_incomplete: items.len() > MAX_ITEMS, accepts_trigger, items };
        if completions.is_incomplete {
            completions.items.retain(|item| {
                matches_query(
                    item.filter_text.as_ref().unwrap_or(&item.text),
                    &self.text()[span.start..offset],
                )
            });
            completions.items.truncate(MAX_ITEMS);
        }
        Some(completions).filter(|_| !self.text()[span].contains(['\n', '\r']))
    }
}

impl Completion {
    fn new(text: impl Into<String>, kind: CompletionKind, detail: impl Into<String>) -> Self {
        Self { text: text.into(), kind, detail: detail.into(), comment: None, filter_text: None }
    }
}
