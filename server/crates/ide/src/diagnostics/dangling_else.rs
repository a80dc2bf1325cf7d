//! Names the dangling else, for `common-prefix`, `first-plus-overlap` and `shift-reduce`.

use bnf_ls_grammar::counterexample::{Cause, Kind};
use bnf_ls_grammar::dangling_else::DanglingElse;
use bnf_ls_grammar::ll::{CommonPrefix, Overlap};
use bnf_ls_grammar::{NodeId, RuleId};

use super::{Diagnostic, common_prefix, conflict, first_plus_overlap};
use crate::facts::Facts;
use crate::{Code, Span};

pub(super) fn help_for_prefix(facts: &Facts, prefix: &CommonPrefix) -> Option<String> {
    let dangling = at(facts, facts.grammar().parent(prefix.alternatives[0])?)?;
    is_its_prefix(facts, dangling, prefix).then(|| help(facts, dangling))
}

pub(super) fn help_for_overlap(facts: &Facts, overlap: &Overlap) -> Option<String> {
    at(facts, overlap.decision).filter(|it| is_its_overlap(facts, it, overlap)).map(|it| help(facts, it))
}

pub(super) fn help_for_conflict(facts: &Facts, cause: &Cause) -> Option<String> {
    behind(facts, cause).map(|dangling| help(facts, dangling))
}

/// The one that an LR conflict comes from.
pub(crate) fn behind<'f>(facts: &'f Facts, cause: &Cause) -> Option<&'f DanglingElse> {
    facts.dangling_elses().iter().find(|dangling| is_its_conflict(facts, dangling, cause))
}

/// The diagnostic that names it.
pub(crate) fn finding(facts: &Facts, dangling: &DanglingElse) -> Option<(Code, Span)> {
    if facts.target.lr_class().is_some() {
        let cause = conflict::known(facts).find(|cause| is_its_conflict(facts, dangling, cause))?;
        return Some(conflict::finding(facts, cause));
    }
    let prefix = common_prefix::find(facts).find(|prefix| is_its_prefix(facts, dangling, prefix));
    prefix.map(|prefix| (Code::CommonPrefix, common_prefix::span(facts, prefix))).or_else(|| {
        let overlap = first_plus_overlap::find(facts).find(|it| is_its_overlap(facts, dangling, it))?;
        Some((Code::FirstPlusOverlap, first_plus_overlap::span(facts, overlap)))
    })
}

/// The one that a diagnostic in `rule` names.
pub(crate) fn named_by<'f>(
    facts: &'f Facts,
    diagnostic: &Diagnostic,
    rule: RuleId,
) -> Option<&'f DanglingElse> {
    let mut in_rule = facts.dangling_elses().iter().filter(|it| facts.grammar().rule_of(it.decision) == rule);
    in_rule.find(|it| {
        facts.reading.span(it.decision).touches(diagnostic.span)
            && finding(facts, it) == Some((diagnostic.code, diagnostic.span))
    })
}

/// "`else` binds to the nearest `if`".
pub(crate) fn binding(facts: &Facts, dangling: &DanglingElse) -> String {
    let keywords = facts.quote_items(&dangling.keywords);
    format!("{keywords} binds to the nearest {}", facts.quote_node(dangling.opener))
}

fn help(facts: &Facts, dangling: &DanglingElse) -> String {
    format!(
        "this is the dangling else; split {} into matched and unmatched forms, or allow it to bind to the nearest {}",
        facts.quote_rule(dangling.statement),
        facts.quote_node(dangling.opener)
    )
}

fn at(facts: &Facts, decision: NodeId) -> Option<&DanglingElse> {
    let all = facts.dangling_elses();
    all.binary_search_by_key(&decision, |it| it.decision).ok().map(|index| &all[index])
}

fn is_its_prefix(facts: &Facts, dangling: &DanglingElse, prefix: &CommonPrefix) -> bool {
    let short = facts.grammar().parent(dangling.opener);
    short.is_some_and(|short| {
        facts.grammar().parent(short) == Some(dangling.decision) && prefix.alternatives.contains(&short)
    })
}

/// What is reduced is the short form, or its empty else part.
fn is_its_conflict(facts: &Facts, dangling: &DanglingElse, cause: &Cause) -> bool {
    let grammar = facts.grammar();
    let is_empty_part =
        grammar.parent(cause.node) == Some(dangling.decision) && facts.sets.nullable(cause.node);
    let is_on = |&node: &NodeId| facts.alphabet.expand(facts.sets.first(node)).intersects(&cause.lookaheads);
    cause.kind == Kind::ShiftReduce
        && (is_empty_part || grammar.parent(dangling.opener) == Some(cause.node))
        && dangling.keywords.iter().any(is_on)
}

/// The decision may have other overlaps. This one is on the `else`, or on the `if` of two rules.
fn is_its_overlap(facts: &Facts, dangling: &DanglingElse, overlap: &Overlap) -> bool {
    let is_on =
        |&node: &NodeId| facts.alphabet.expand(facts.sets.first(node)).intersects(&overlap.lookaheads);
    overlap.decision == dangling.decision && dangling.keywords.iter().chain([&dangling.opener]).any(is_on)
}
