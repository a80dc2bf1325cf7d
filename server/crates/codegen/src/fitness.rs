//! Checks that recursive descent with one token of lookahead can parse the grammar, whatever the file's target.

use bnf_ls_analysis::text::quote;
use bnf_ls_analysis::{Analysis, Code};
use bnf_ls_grammar::ll::nullable_repetitions;
use bnf_ls_grammar::{Node, NodeId, RuleId, RuleKind, TerminalId};
use bnf_ls_syntax::AttachmentKind;

use crate::Refusal;

/// Fails if no parser can be generated. Returns the rules in which an `allow` lets the first alternative win.
pub(super) fn check(analysis: &Analysis) -> Result<Vec<RuleId>, Refusal> {
    check_readable(analysis)?;
    let allowed = check_ll1(analysis)?;
    check_context_free(analysis)?;
    Ok(allowed)
}

fn check_readable(analysis: &Analysis) -> Result<(), Refusal> {
    let grammar = analysis.grammar();
    if let Some(error) = &analysis.start.error {
        return Err(Refusal::new(error.clone()));
    }
    if grammar.kind(grammar.start()) == RuleKind::Lexical {
        let start = analysis.quote_rule(grammar.start());
        return Err(Refusal::new(format!(
            "the start, {start}, is a lexer rule; a parser starts at a parser rule"
        )));
    }
    if analysis.reading.errors.is_empty() && !grammar.rules().any(|rule| grammar.is_incomplete(rule)) {
        return Ok(());
    }
    Err(Refusal {
        message: "the grammar has a syntax error".to_owned(),
        causes: vec![Code::SyntaxError],
        help: Some("mend it first; then `bnf-ls fix` can remove left recursion and factor common prefixes"),
    })
}

fn check_ll1(analysis: &Analysis) -> Result<Vec<RuleId>, Refusal> {
    let (grammar, conflicts) = (analysis.grammar(), analysis.conflicts());
    let owner = |code: Code| move |node: NodeId| (code, grammar.rule_of(node));
    let recursive = grammar.rules().filter(|&rule| analysis.left_recursion().holds(rule));
    let mut findings: Vec<(Code, RuleId)> = recursive.map(|rule| (Code::LeftRecursion, rule)).collect();
    findings.extend(nullable_repetitions(grammar, &analysis.sets).map(owner(Code::NullableRepetition)));
    findings.extend(analysis.duplicates().keys().copied().map(owner(Code::DuplicateAlternative)));
    findings.extend(conflicts.prefixes.iter().map(|it| it.alternatives[0]).map(owner(Code::CommonPrefix)));
    findings.extend(conflicts.overlaps.iter().map(|it| it.decision).map(owner(Code::FirstPlusOverlap)));
    findings.retain(|&(_, rule)| grammar.kind(rule) == RuleKind::Syntactic);
    findings.sort_unstable();

    // These two make a parser loop forever, so no `allow` covers them.
    let loops = |code| matches!(code, Code::LeftRecursion | Code::NullableRepetition);
    let (allowed, remaining): (Vec<_>, Vec<_>) =
        findings.into_iter().partition(|&(code, rule)| !loops(code) && analysis.allows(code, rule));
    let Some(&(first, rule)) = remaining.first() else {
        let mut rules: Vec<RuleId> = allowed.into_iter().map(|(_, rule)| rule).collect();
        rules.sort_unstable();
        rules.dedup();
        return Ok(rules);
    };
    let cause = match first {
        Code::LeftRecursion => "is left-recursive",
        Code::NullableRepetition => "repeats something that can be empty",
        Code::DuplicateAlternative => "has the same alternative twice",
        Code::CommonPrefix => "has alternatives with a common prefix",
        _ => "has a choice that one token does not decide",
    };
    let mut codes: Vec<Code> = remaining.iter().map(|&(code, _)| code).collect();
    codes.dedup();
    Err(Refusal {
        message: format!("the grammar is not LL(1): {} {cause}", analysis.quote_rule(rule)),
        causes: codes,
        help: Some("`bnf-ls fix --target ll1` removes left recursion and factors common prefixes"),
    })
}

/// Fails on what the parser could not check, such as a predicate, or could not finish.
fn check_context_free(analysis: &Analysis) -> Result<(), Refusal> {
    let (grammar, reading) = (analysis.grammar(), &analysis.reading);
    if let Some(predicate) = reading.attachments.iter().find(|it| it.kind == AttachmentKind::Predicate) {
        let text = quote(&reading.text()[predicate.span]);
        return Err(Refusal::new(format!("the predicate {text} is code that the parser cannot run")));
    }
    for node in grammar.nodes().filter(|&node| grammar.kind(grammar.rule_of(node)) == RuleKind::Syntactic) {
        let cause = match grammar.node(node) {
            Node::Except => "is a difference, which one token of lookahead cannot test",
            Node::Repeat(count)
                if count.max.is_none() && analysis.sets.first(node).contains(TerminalId::END) =>
            {
                "would match the end of input forever"
            }
            _ => continue,
        };
        let rule = analysis.quote_rule(grammar.rule_of(node));
        return Err(Refusal::new(format!("{} in {rule} {cause}", analysis.quote_node(node))));
    }
    Ok(())
}
