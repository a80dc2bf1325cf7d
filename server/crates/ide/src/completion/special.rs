//! Completes `ε` and `→`, which most keyboards lack.

use bnf_ls_analysis::Analysis;
use bnf_ls_syntax::Span;

use super::{Completion, CompletionKind};
use crate::FileAnalysis;

/// Lists each character with its LaTeX commands and its description.
const CHARACTERS: [(&str, &[&str], &str); 2] = [
    ("ε", &["\\epsilon", "\\varepsilon"], "the empty string"),
    ("→", &["\\to", "\\rightarrow"], "the arrow of a rule"),
];

/// Completes a LaTeX command outside a string, such as `\eps`. It needs no grammar, since the first arrow precedes one.
pub(super) fn after_backslash(file: &FileAnalysis, offset: usize) -> Option<(Span, Vec<Completion>)> {
    let before = &file.text()[..offset];
    let start = before.trim_end_matches(|c: char| c.is_ascii_lowercase()).strip_suffix('\\')?.len();
    let line = before[..start].rsplit(['\n', '\r']).next().unwrap_or_default();
    // A prime follows a letter, and opens no string.
    let opens_string = |word: &str| word.starts_with('\'') && (word.len() == 1 || !word.ends_with('\''));
    let is_in_string =
        line.matches('"').count() % 2 == 1 || line.rsplit(' ').next().is_some_and(opens_string);
    if is_in_string || file.analysis().is_some_and(|analysis| !analysis.reading.reads_textbook_marks()) {
        return None;
    }
    let item = |(character, names, detail): (&str, &[&str], &str)| {
        let name = names.iter().find(|name| name.starts_with(&before[start..]))?;
        let item = Completion::new(character, CompletionKind::Keyword, format!("{name}, {detail}"));
        Some(Completion { filter_text: Some((*name).to_owned()), ..item })
    };
    let items = Vec::from_iter(CHARACTERS.into_iter().filter_map(item));
    (!items.is_empty()).then(|| (Span::new(start, offset), items))
}

/// Offers `ε` if `word` is the first of an alternative. Typing `eps` finds it.
pub(super) fn empty_alternative(analysis: &Analysis, word: Span) -> Option<Completion> {
    let reading = &analysis.reading;
    let before = reading.text()[..word.start].trim_end();
    let mut definitions = reading.rules.values().flat_map(|rule| &rule.definitions);
    let starts_alternative = before.ends_with('|') || definitions.any(|it| it.operator.end == before.len());
    let is_bare = reading.text()[word].chars().all(char::is_alphabetic);
    (starts_alternative && is_bare && reading.reads_textbook_marks()).then(|| Completion {
        filter_text: Some("epsilon ε".to_owned()),
        ..Completion::new("ε", CompletionKind::Keyword, "the empty string")
    })
}
