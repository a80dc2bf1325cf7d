//! A name that has no rule.
//!
//! It is read as a terminal, so the sets are wrong if a rule was meant. Where the file marks its rules or its terminals,
//! this is an error. Where terminals are bare words, it is a warning, and only for a near miss of a rule's name.
//!
//! Bad:
//! ```bnf
//! sum → term + sum | ε
//! term → ( sum ) | - trem | number
//! ```
//!
//! Good:
//! ```bnf
//! sum → term + sum | ε
//! term → ( sum ) | - term | number
//! ```

use bnf_ls_syntax::TerminalKind;

use super::{Diagnostic, Unworded};
use crate::facts::Facts;
use crate::usage::UnknownName;
use crate::wording::quote;
use crate::{Code, Notation, Severity};

pub(super) fn undefined_rule(facts: &Facts) -> Unworded<'_> {
    Box::new(facts.usage.unknown_names.iter().map(|name| word(facts, name)))
}

pub(super) fn unknown_start(facts: &Facts) -> Option<Diagnostic> {
    let (message, rule) = (facts.start.error.clone()?, facts.start.rule);
    let Facts { reading, settings, .. } = facts;
    let written = reading.directives.iter().flat_map(|directive| directive.settings(reading.text()));
    let (span, label) = written
        .rev()
        .find(|setting| setting.key == "start" && Some(setting.value) == settings.start.as_deref())
        .map_or((reading.head(rule), "taken as the start instead"), |setting| (setting.span, "ignored"));
    let diagnostic = Diagnostic::new(Code::UndefinedRule, Severity::Error, span, message);
    Some(diagnostic.label(label).help("correct or remove the `start` setting"))
}

/// ANTLR makes up a token for a name that a parser rule uses, but no input ever gives it.
pub(crate) fn is_token(facts: &Facts, name: &UnknownName) -> bool {
    let reading = &facts.reading;
    let is_in_lexer = |&node| reading.lexicon.rule(facts.grammar().rule_of(node)).is_some();
    reading.notation == Notation::Antlr
        && reading.terminals[name.terminal].value.starts_with(|c: char| c.is_uppercase() || c == '\'')
        && !name.uses.iter().any(is_in_lexer)
}

fn word(facts: &Facts, name: &UnknownName) -> Diagnostic {
    let Facts { reading, .. } = facts;
    let text = &reading.terminals[name.terminal];
    let quoted = quote(&text.spelling);
    let guess =
        name.meant.map(|rule| format!("; did you mean {}?", facts.quote_rule(rule))).unwrap_or_default();
    let (severity, message, help) = match text.kind {
        TerminalKind::Undefined if is_token(facts, name) => (
            Severity::Warning,
            format!("no lexer rule gives the token {quoted}{guess}"),
            "write a lexer rule for it that is not a fragment, or declare it in `tokens`",
        ),
        TerminalKind::Undefined if reading.notation == Notation::Yacc => (
            Severity::Error,
            format!("{quoted} has no rule and is not declared as a token{guess}"),
            "define it, or declare it with `%token`",
        ),
        TerminalKind::Undefined => (
            Severity::Error,
            format!("{quoted} has no rule{guess}"),
            "define it, or write it as this file writes its terminals",
        ),
        _ => (
            Severity::Warning,
            format!("{quoted} has no rule, so it is read as a terminal{guess}"),
            "correct the name; if it is a terminal, put it in quotes",
        ),
    };
    let meant =
        name.meant.map(|rule| (reading.head(rule), format!("{} is defined here", facts.quote_rule(rule))));
    Diagnostic::new(Code::UndefinedRule, severity, reading.span(name.uses[0]), message)
        .in_rule(facts, facts.grammar().rule_of(name.uses[0]))
        .label("no rule has this name")
        .related(meant)
        .related(name.uses[1..].iter().map(|&node| (reading.span(node), "also used here".to_owned())))
        .tokens(vec![text.spelling.clone()])
        .help(help)
}
