//! Completes the parts of a directive. Most need no grammar, since a directive may be what makes a file readable.

use bnf_ls_analysis::directives::VERBS;
use bnf_ls_analysis::directives::edit::as_value;
use bnf_ls_analysis::{Code, Severity, Target};
use bnf_ls_syntax::{DialectOptions, Named, Span};

use super::{Completion, CompletionKind};
use crate::FileAnalysis;

const OPENING: &str = "bnf-ls: ";

/// Offers `bnf-ls:` in a comment that so far holds only the start of it.
pub(super) fn opening(file: &FileAnalysis, offset: usize) -> Option<(Span, Vec<Completion>)> {
    let reading = &file.analysis()?.reading;
    let comment = reading.comment_at(offset)?;
    let typed = reading.text()[comment.start..offset].trim_start_matches(|it: char| !it.is_alphanumeric());
    let item = Completion::new(OPENING, CompletionKind::Keyword, "starts a directive");
    // Any sooner, it would pop up in ordinary comments.
    (typed.len() > 1 && OPENING.starts_with(typed))
        .then(|| (Span::new(offset - typed.len(), offset), vec![item]))
}

/// Completes the last word of a directive's `body`, which ends at the cursor.
pub(super) fn complete(file: &FileAnalysis, body: Span) -> (Span, Vec<Completion>) {
    let typed = &file.text()[body];
    let word = typed.rsplit([' ', '\t', ',']).next().unwrap_or_default();
    let earlier: Vec<&str> = typed[..typed.len() - word.len()].split_whitespace().collect();
    let value = |text: String| Completion::new(text, CompletionKind::Value, "");
    let (word, items) = match (&earlier[..], word.split_once('=')) {
        (["allow" | "allow-file", codes @ ..], _) if !codes.contains(&"--") => {
            (word, Code::ALL.iter().map(|code| value(code.name().to_owned())).collect())
        }
        (["token"], _) => (word, named_terminals(file).into_iter().map(value).chain(rules(file)).collect()),
        (["syntax" | "skip" | "entry"], _) => (word, rules(file).collect()),
        ([first, ..], _) if !first.contains('=') => (word, Vec::new()),
        (_, Some((key, typed))) => (typed, values(file, key)),
        ([], None) => {
            let verbs = VERBS.map(|(verb, does)| Completion::new(verb, CompletionKind::Keyword, does));
            (word, verbs.into_iter().chain(keys()).collect())
        }
        (_, None) => (word, keys().collect()),
    };
    (Span::new(body.end - word.len(), body.end), items)
}

fn keys() -> impl Iterator<Item = Completion> {
    let plain = ["target", "start"]
        .into_iter()
        .chain(DialectOptions::keys())
        .chain(["keywords"])
        .map(|key| format!("{key}="));
    let severities = Code::ALL.iter().map(|code| format!("severity.{}=", code.name()));
    plain.chain(severities).map(|key| Completion::new(key, CompletionKind::Setting, ""))
}

fn values(file: &FileAnalysis, key: &str) -> Vec<Completion> {
    let value = |text: &str| Completion::new(text, CompletionKind::Value, "");
    match key {
        "target" => Target::ALL
            .iter()
            .map(|it| Completion { detail: it.purpose().to_owned(), ..value(it.name()) })
            .collect(),
        "keywords" => bnf_ls_analysis::Keywords::ALL.iter().map(|it| value(it.name())).collect(),
        "start" => {
            let rules = file.analysis().into_iter().flat_map(|analysis| analysis.reading.rules.values());
            rules.map(|rule| Completion::new(as_value(&rule.name), CompletionKind::Rule, "")).collect()
        }
        _ if key.starts_with("severity.") => {
            Severity::ALL.iter().map(|it| it.name()).chain(["off"]).map(value).collect()
        }
        _ => DialectOptions::values(key).into_iter().map(value).collect(),
    }
}

fn rules(file: &FileAnalysis) -> impl Iterator<Item = Completion> {
    let rules = file.analysis().into_iter().flat_map(|analysis| analysis.reading.rules.values());
    rules.map(|rule| Completion::new(&rule.spelling, CompletionKind::Rule, ""))
}

fn named_terminals(file: &FileAnalysis) -> Vec<String> {
    let Some(reading) = file.analysis().map(|analysis| &analysis.reading) else { return Vec::new() };
    let has_no_rule = |&id: &_| reading.lexicon.is_native || reading.lexicon.rule_of_token(id).is_none();
    reading
        .terminals
        .ids()
        .filter(has_no_rule)
        .filter_map(|id| reading.name_of(Named::Terminal(id)))
        .map(str::to_owned)
        .collect()
}
