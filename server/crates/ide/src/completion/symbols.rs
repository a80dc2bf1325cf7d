//! Completes the symbols of the file, in its own spelling.

use bnf_ls_analysis::Analysis;
use bnf_ls_grammar::{Node, RuleId, RuleKind, TerminalId};
use bnf_ls_syntax::{Named, Occurrence, Role, Span, TerminalKind, TokenRules};
use rustc_hash::FxHashSet;

use super::{Completion, CompletionKind, special};
use crate::document_symbols::start_of_body;
use crate::hover::comment_of;

pub(super) fn complete(analysis: &Analysis, offset: usize) -> Option<(Span, Vec<Completion>)> {
    let (reading, grammar) = (&analysis.reading, analysis.grammar());
    let span = reading.word_at(offset)?;
    let is_lexical = |rule| grammar.kind(rule) == RuleKind::Lexical;
    // Where tokens are inferred, what a rule is follows from what is typed into it.
    let in_lexer = reading.lexicon.is_native && rule_around(analysis, offset).is_some_and(is_lexical);
    // A lexer rule uses only lexer rules, and a parser rule uses no fragment.
    let can_be_used = |&rule: &RuleId| match reading.lexicon.rule(rule) {
        Some(lexical) => in_lexer || !reading.lexicon.is_native || lexical.token.is_some(),
        None => !in_lexer,
    };
    let of_rule = |rule| {
        let kind = if is_lexical(rule) { CompletionKind::Terminal } else { CompletionKind::Rule };
        let item = Completion::new(&reading.rules[rule].spelling, kind, start_of_body(analysis, rule));
        Completion { comment: comment_of(analysis, rule), ..item }
    };
    let mut items = Vec::from_iter(special::empty_alternative(analysis, span));
    items.extend(grammar.rules().filter(can_be_used).map(of_rule));
    if !in_lexer {
        items.extend(terminals(analysis, span));
    }
    items.extend(
        reading.keywords().into_iter().map(|word| Completion::new(word, CompletionKind::Keyword, "")),
    );
    let mut seen = FxHashSet::default();
    items.retain(|item| seen.insert(item.text.clone()) && !item.text.contains(char::is_control));
    Some((span, items))
}

/// Lists the terminals as the file spells them, ignoring the half-typed word itself.
fn terminals(analysis: &Analysis, typed: Span) -> Vec<Completion> {
    let reading = &analysis.reading;
    let in_lexer = |it: &&Occurrence| matches!(it.role, Role::Use(rule) if reading.lexicon.is_native && analysis.grammar().kind(rule) == RuleKind::Lexical);
    let elsewhere = reading.occurrences().iter().filter(|it| !it.span.touches(typed) && !in_lexer(it));
    let written = elsewhere.filter_map(|it| match it.named {
        Named::Terminal(terminal) => Some((it.span, Some(terminal))),
        Named::Rule(_) => reading.name_in(*it).is_none().then_some((it.span, None)),
    });
    let strings = analysis.grammar().nodes().filter(|&node| {
        analysis.grammar().node(node) == Node::Text
            && analysis.is_in_complete_parser_rule(node)
            && !reading.is_implied(node)
    });
    let strings = strings.map(|node| (reading.span(node), None)).filter(|(span, _)| !span.touches(typed));
    let item = |(span, terminal): (Span, Option<TerminalId>)| {
        let (kind, detail) = match terminal.map(|terminal| reading.terminals[terminal].kind) {
            Some(TerminalKind::Undefined)
                if terminal.is_some_and(|it| analysis.usage.is_left_to_lexer(it)) =>
            {
                (CompletionKind::Terminal, "token")
            }
            Some(TerminalKind::Undefined) => (CompletionKind::Rule, "has no rule yet"),
            Some(TerminalKind::Token) => (CompletionKind::Terminal, "token"),
            _ => (CompletionKind::Terminal, "terminal"),
        };
        Completion::new(&reading.text()[span], kind, detail)
    };
    // A token whose name needs brackets is offered with them, as a rule or where it is written.
    let is_token = |id: &TerminalId| {
        reading.terminals[*id].kind == TerminalKind::Token
            && reading.notation.token_rules == TokenRules::Fixed
    };
    let unwritten = reading.terminals.ids().filter(is_token).filter(|&id| {
        reading.name_of(Named::Terminal(id)).is_some_and(|name| name != &reading.text()[typed])
    });
    let unwritten =
        unwritten.map(|id| Completion::new(&reading.terminals[id].value, CompletionKind::Terminal, "token"));
    written.chain(strings).map(item).chain(unwritten).collect()
}

/// Returns the last rule that starts before the offset, unless it has ended.
fn rule_around(analysis: &Analysis, offset: usize) -> Option<RuleId> {
    let own = analysis.reading.own_rules();
    let definitions =
        own.flat_map(|rule| analysis.reading.rules[rule].definitions.iter().map(move |it| (rule, it)));
    let (rule, last) = definitions.filter(|(_, it)| it.span.start < offset).max_by_key(|(_, it)| it.span)?;
    last.terminator.is_none_or(|end| offset <= end.start).then_some(rule)
}
