//! A token that the lexer can never produce, because tokens that come before it match all that it does.
//!
//! Of two matches of one length the earlier rule wins, so a keyword must stand above the rule for names. In ANTLR the
//! literals of parser rules come before all lexer rules, and each mode stands alone. The same goes for the rules under
//! `@terminals` or in `tokens=`, and for `token` directives. Where tokens are inferred, the parser is offered all that
//! tie, so this is reported only if some decision has to choose between them.
//!
//! It is decided on the automata, within a budget. A rule with a predicate never counts as a winner, and a token that a
//! `type` command or host code may give is not reported. Where the winners do the same with the text, as when both
//! skip it, this is only information.
//!
//! Bad:
//! ```bnf
//! grammar Lamp;
//! order : SWITCH WORD ;
//! WORD : [a-z]+ ;
//! SWITCH : 'switch' ;
//! ```
//!
//! Good:
//! ```bnf
//! grammar Lamp;
//! order : SWITCH WORD ;
//! SWITCH : 'switch' ;
//! WORD : [a-z]+ ;
//! ```

use bnf_ls_analysis::lexemes::{Contestant, Definition, Shadowed};
use bnf_ls_analysis::text::{list, quote};
use bnf_ls_analysis::{Analysis, Code, Severity};
use bnf_ls_grammar::{Budget, RuleId, RuleKind};

use super::Diagnostic;

pub(crate) fn shadowed_token(
    analysis: &Analysis,
    max_per_code: Option<usize>,
    budget: &mut Budget,
) -> Vec<Diagnostic> {
    if !analysis.reports(Code::ShadowedToken) {
        return Vec::new();
    }
    // The tokens of a `tokenVocab` come from a lexer on which this file has no bearing.
    let is_own_lexer = analysis.reading.lexicon.linked.iter().all(|file| !file.only_tokens);
    let is_wanted = |definition| is_own_lexer || is_own(analysis, definition);
    let found = analysis.shadowed_tokens(is_wanted, budget);
    let found = Vec::from_iter(found.iter().filter_map(|it| to_diagnostic(analysis, it)));
    let capped = super::capped(analysis, Code::ShadowedToken, Box::new(found.into_iter()), max_per_code);
    capped.into_iter().filter_map(|diagnostic| diagnostic.with_severity_of(&analysis.settings)).collect()
}

fn is_own(analysis: &Analysis, definition: Definition) -> bool {
    rule_of(definition).is_none_or(|rule| analysis.reading.is_own(rule))
}

fn rule_of(definition: Definition) -> Option<RuleId> {
    match definition {
        Definition::Rule(rule) => Some(rule),
        Definition::Directive(_) | Definition::Use(_) => None,
    }
}

/// Reports an imported loser at the first winner of this file. If there is none, the other file has the finding.
fn to_diagnostic(analysis: &Analysis, shadowed: &Shadowed) -> Option<Diagnostic> {
    let Shadowed { loser, winners, .. } = shadowed;
    let is_here = |it: &&Contestant| is_own(analysis, it.definition) && !it.span.is_empty();
    let place = std::iter::once(loser).chain(winners.iter().map(|it| &it.0)).find(is_here)?;
    let severity = if shadowed.is_harmless { Severity::Information } else { Severity::Warning };
    let (first, sample) = winners.first()?;
    let others = winners.iter().filter(|(winner, _)| winner != place && is_here(&winner));
    let mut diagnostic =
        Diagnostic::new(Code::ShadowedToken, severity, place.span, message(analysis, shadowed))
            .label(match shadowed.competes_in {
                Some(_) => format!("{} also matches {}", quote(&first.name), quote(sample)),
                None => format!("{} is read as {}", quote(sample), quote(&first.name)),
            })
            .related(others.map(|(winner, text)| (winner.span, format!("matches {} first", quote(text)))))
            .tokens(
                std::iter::once(loser)
                    .chain(winners.iter().map(|it| &it.0))
                    .map(|it| it.name.clone())
                    .collect(),
            )
            .help(help(analysis, shadowed));
    diagnostic.example = vec![sample.clone()];
    Some(match rule_of(place.definition) {
        Some(rule) => diagnostic.in_rule(analysis, rule),
        None => diagnostic,
    })
}

fn message(analysis: &Analysis, Shadowed { loser, winners, competes_in, .. }: &Shadowed) -> String {
    let rule = rule_of(loser.definition);
    let file = rule.and_then(|rule| analysis.reading.rules[rule].imported_from.as_deref());
    let own = quote(&loser.name) + &file.map(|file| format!(", from {},", quote(file))).unwrap_or_default();
    let names = list(winners.iter().map(|(winner, _)| quote(&winner.name)));
    let [come, matches] = if winners.len() == 1 { ["comes", "matches"] } else { ["come", "together match"] };
    if let Some(rule) = competes_in {
        let rule = analysis.quote_rule(*rule);
        return format!(
            "{names} {matches} all that {own} does, so a lexer cannot tell {rule} which is meant"
        );
    }
    let lexer_rule = rule.and_then(|rule| analysis.reading.lexicon.rule(rule));
    let fate = if lexer_rule.is_none_or(|it| it.reaches_parser()) {
        "can never be produced"
    } else {
        "never matches"
    };
    format!("{own} {fate}: {names} {come} first and {matches} all that it does")
}

fn help(analysis: &Analysis, shadowed: &Shadowed) -> String {
    let (own, rule) = (quote(&shadowed.loser.name), rule_of(shadowed.loser.definition));
    let is_literal = |(winner, _): &(Contestant, String)| matches!(winner.definition, Definition::Use(_));
    if rule.is_some_and(|rule| is_only_a_part(analysis, rule)) {
        format!("if {own} is only a part of other tokens, make it a `fragment`")
    } else if !is_own(analysis, shadowed.loser.definition) {
        format!("imported rules come last; repeat the rule for {own} above this one")
    } else if let Some(winner) = shadowed.move_above {
        format!("move {own} above {}", quote(&shadowed.winners[winner].0.name))
    } else if shadowed.is_harmless {
        format!("the text is treated the same, so {own} can be removed")
    } else if shadowed.winners.iter().all(is_literal) {
        format!(
            "the literals of syntax rules always come first; use {own} in their place, or them in its place"
        )
    } else {
        format!(
            "no order lets each win some text; keep one token for these texts, and make {own} a syntax rule or remove it"
        )
    }
}

/// Returns whether an ANTLR lexer rule is used by other lexer rules, and by no parser rule of this file.
fn is_only_a_part(analysis: &Analysis, rule: RuleId) -> bool {
    let (grammar, lexicon) = (analysis.grammar(), &analysis.reading.lexicon);
    let token = lexicon.rule(rule).and_then(|it| it.token).map(bnf_ls_grammar::Node::Terminal);
    let is_syntax = |node| grammar.kind(grammar.rule_of(node)) == RuleKind::Syntactic;
    lexicon.is_native
        && grammar.nodes().any(|node| grammar.referenced(node) == Some(rule) && grammar.rule_of(node) != rule)
        && !grammar.nodes().any(|node| Some(grammar.node(node)) == token && is_syntax(node))
}
