//! A name that has no rule.
//!
//! It is read as a terminal, so the sets are wrong if a rule was meant. Where the file marks its rules or its terminals,
//! this is an error. Where terminals are bare words, it is a warning, and only for a near miss of a rule's name.
//!
//! A name such as `ident`, `digit` or `NUMBER` is [left to a lexer](tokens.md#names-without-a-rule), unless it is a near miss.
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

use bnf_ls_analysis::text::quote;
use bnf_ls_analysis::usage::UnknownName;
use bnf_ls_analysis::{Analysis, Code, Severity};
use bnf_ls_grammar::NodeId;
use bnf_ls_syntax::{TerminalKind, TokenRules};

use super::{Diagnostic, LazyDiagnostics};

pub(super) fn undefined_rule(analysis: &Analysis) -> LazyDiagnostics<'_> {
    let names = analysis.usage.unknown_names.iter();
    let names =
        Vec::from_iter(names.filter(|name| !name.uses.iter().all(|&node| follows_an_error(analysis, node))));
    Box::new(names.into_iter().map(|name| to_diagnostic(analysis, name)))
}

/// Returns whether a syntax error stands before the node on its line. The rest of such a line may be prose.
fn follows_an_error(analysis: &Analysis, node: NodeId) -> bool {
    let (reading, start) = (&analysis.reading, analysis.reading.span(node).start);
    let before = &reading.errors[..reading.errors.partition_point(|error| error.span.start < start)];
    before.last().is_some_and(|error| !reading.text()[error.span.start..start].contains(['\n', '\r']))
}

/// Reports a `start` setting that names no rule.
pub(super) fn unknown_start(analysis: &Analysis) -> Option<Diagnostic> {
    let (message, rule) = (analysis.start.error.clone()?, analysis.start.rule);
    let Analysis { reading, settings, .. } = analysis;
    let written = reading.directives.iter().flat_map(|directive| directive.settings(reading.text()));
    let (span, label) = written
        .rev()
        .find(|setting| setting.key == "start" && Some(setting.value) == settings.start.as_deref())
        .map_or((reading.head(rule), "taken as the start instead"), |setting| (setting.span, "ignored"));
    let diagnostic = Diagnostic::new(Code::UndefinedRule, Severity::Error, span, message);
    Some(diagnostic.label(label).help("correct or remove the `start` setting"))
}

/// Returns whether the name is an implicit token: ANTLR makes one up for a parser rule, but no input ever gives it.
pub(crate) fn is_token(analysis: &Analysis, name: &UnknownName) -> bool {
    let reading = &analysis.reading;
    let is_in_lexer = |&node| reading.lexicon.rule(analysis.grammar().rule_of(node)).is_some();
    (reading.notation.is_implicit_token)(&reading.terminals[name.terminal].value)
        && !name.uses.iter().any(is_in_lexer)
}

fn to_diagnostic(analysis: &Analysis, name: &UnknownName) -> Diagnostic {
    let reading = &analysis.reading;
    let text = &reading.terminals[name.terminal];
    let quoted = quote(&text.spelling);
    let guess =
        name.meant.map(|rule| format!("; did you mean {}?", analysis.quote_rule(rule))).unwrap_or_default();
    let (severity, message, help) = match text.kind {
        TerminalKind::Undefined if is_token(analysis, name) => (
            Severity::Warning,
            format!("no lexer rule gives the token {quoted}{guess}"),
            "write a lexer rule for it that is not a fragment, or declare it in `tokens`",
        ),
        TerminalKind::Undefined if reading.notation.token_declaration.is_some() => (
            Severity::Error,
            format!("{quoted} has no rule and is not declared as a token{guess}"),
            "define it, or declare it with `%token`",
        ),
        TerminalKind::Undefined if reading.notation.token_rules != TokenRules::Fixed => (
            Severity::Error,
            format!("{quoted} has no rule{guess}"),
            "define it, write it as this file writes its terminals, or declare it with `bnf-ls: token NAME`",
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
        name.meant.map(|rule| (reading.head(rule), format!("{} is defined here", analysis.quote_rule(rule))));
    let others = name.uses[1..].iter().filter(|&&node| !reading.is_copy(node));
    Diagnostic::new(Code::UndefinedRule, severity, reading.span(name.uses[0]), message)
        .in_rule(analysis, analysis.grammar().rule_of(name.uses[0]))
        .label("no rule has this name")
        .related(meant)
        .related(others.map(|&node| (reading.span(node), "also used here".to_owned())))
        .tokens(vec![text.spelling.clone()])
        .help(help)
}
