//! Names the dangling else, for `common-prefix` and `first-plus-overlap`.

use bnf_ls_grammar::dangling_else::DanglingElse;
use bnf_ls_grammar::ll::{CommonPrefix, Overlap};
use bnf_ls_grammar::{NodeId, RuleId};

use super::{Diagnostic, common_prefix, first_plus_overlap};
use crate::facts::Facts;
use crate::{Code, Span};

pub(super) fn help_for_prefix(facts: &Facts, prefix: &CommonPrefix) -> Option<String> {
    let dangling = at(facts, facts.grammar().parent(prefix.alternatives[0])?)?;
    is_its_prefix(facts, dangling, prefix).then(|| help(facts, dangling))
}

pub(super) fn help_for_overlap(facts: &Facts, overlap: &Overlap) -> Option<String> {
    at(facts, overlap.decision).filter(|it| is_its_overlap(facts, it, overlap)).map(|it| help(facts, it))
}

/// The diagnostic that names it.
pub(crate) fn finding(facts: &Facts, dangling: &DanglingElse) -> Option<(Code, Span)> {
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

/// The decision may have other overlaps. This one is on the `else`, or on the `if` of two rules.
fn is_its_overlap(facts: &Facts, dangling: &DanglingElse, overlap: &Overlap) -> bool {
    let is_on =
        |&node: &NodeId| facts.alphabet.expand(facts.sets.first(node)).intersects(&overlap.lookaheads);
    overlap.decision == dangling.decision && dangling.keywords.iter().chain([&dangling.opener]).any(is_on)
}
