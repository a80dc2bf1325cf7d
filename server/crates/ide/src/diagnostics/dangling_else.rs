//! Names the dangling else, for `common-prefix`, `first-plus-overlap` and `shift-reduce`.

use bnf_ls_analysis::{Analysis, Code};
use bnf_ls_grammar::counterexample::{Cause, Kind};
use bnf_ls_grammar::dangling_else::DanglingElse;
use bnf_ls_grammar::ll::{CommonPrefix, Overlap};
use bnf_ls_grammar::{NodeId, RuleId};
use bnf_ls_syntax::Span;

use super::{Diagnostic, common_prefix, conflict, first_plus_overlap};

pub(super) fn help_for_prefix(analysis: &Analysis, prefix: &CommonPrefix) -> Option<String> {
    let dangling = at(analysis, analysis.grammar().parent(prefix.alternatives[0])?)?;
    is_its_prefix(analysis, dangling, prefix).then(|| help(analysis, dangling))
}

pub(super) fn help_for_overlap(analysis: &Analysis, overlap: &Overlap) -> Option<String> {
    at(analysis, overlap.decision)
        .filter(|it| is_its_overlap(analysis, it, overlap))
        .map(|it| help(analysis, it))
}

pub(super) fn help_for_conflict(analysis: &Analysis, cause: &Cause) -> Option<String> {
    behind(analysis, cause).map(|dangling| help(analysis, dangling))
}

/// The one that an LR conflict comes from.
pub(crate) fn behind<'f>(analysis: &'f Analysis, cause: &Cause) -> Option<&'f DanglingElse> {
    analysis.dangling_elses().iter().find(|dangling| is_its_conflict(analysis, dangling, cause))
}

/// The diagnostic that names it.
pub(crate) fn finding(analysis: &Analysis, dangling: &DanglingElse) -> Option<(Code, Span)> {
    if analysis.target.lr_class().is_some() {
        let cause = conflict::known(analysis).find(|cause| is_its_conflict(analysis, dangling, cause))?;
        return Some(conflict::finding(analysis, cause));
    }
    let prefix = common_prefix::find(analysis).find(|prefix| is_its_prefix(analysis, dangling, prefix));
    prefix.map(|prefix| (Code::CommonPrefix, common_prefix::span(analysis, prefix))).or_else(|| {
        let overlap = first_plus_overlap::find(analysis).find(|it| is_its_overlap(analysis, dangling, it))?;
        Some((Code::FirstPlusOverlap, first_plus_overlap::span(analysis, overlap)))
    })
}

/// The one that a diagnostic in `rule` names.
pub(crate) fn named_by<'f>(
    analysis: &'f Analysis,
    diagnostic: &Diagnostic,
    rule: RuleId,
) -> Option<&'f DanglingElse> {
    let mut in_rule =
        analysis.dangling_elses().iter().filter(|it| analysis.grammar().rule_of(it.decision) == rule);
    in_rule.find(|it| {
        analysis.reading.span(it.decision).touches(diagnostic.span)
            && finding(analysis, it) == Some((diagnostic.code, diagnostic.span))
    })
}

/// "`else` binds to the nearest `if`".
pub(crate) fn binding(analysis: &Analysis, dangling: &DanglingElse) -> String {
    let keywords = analysis.quote_items(&dangling.keywords);
    format!("{keywords} binds to the nearest {}", analysis.quote_node(dangling.opener))
}

fn help(analysis: &Analysis, dangling: &DanglingElse) -> String {
    format!(
        "this is the dangling else; split {} into matched and unmatched forms, or allow it to bind to the nearest {}",
        analysis.quote_rule(dangling.statement),
        analysis.quote_node(dangling.opener)
    )
}

fn at(analysis: &Analysis, decision: NodeId) -> Option<&DanglingElse> {
    let all = analysis.dangling_elses();
    all.binary_search_by_key(&decision, |it| it.decision).ok().map(|index| &all[index])
}

fn is_its_prefix(analysis: &Analysis, dangling: &DanglingElse, prefix: &CommonPrefix) -> bool {
    let short = analysis.grammar().parent(dangling.opener);
    short.is_some_and(|short| {
        analysis.grammar().parent(short) == Some(dangling.decision) && prefix.alternatives.contains(&short)
    })
}

/// What is reduced is the short form, or its empty else part.
fn is_its_conflict(analysis: &Analysis, dangling: &DanglingElse, cause: &Cause) -> bool {
    let grammar = analysis.grammar();
    let is_empty_part =
        grammar.parent(cause.node) == Some(dangling.decision) && analysis.sets.nullable(cause.node);
    let is_on =
        |&node: &NodeId| analysis.alphabet.expand(analysis.sets.first(node)).intersects(&cause.lookaheads);
    cause.kind == Kind::ShiftReduce
        && (is_empty_part || grammar.parent(dangling.opener) == Some(cause.node))
        && dangling.keywords.iter().any(is_on)
}

/// The decision may have other overlaps. This one is on the `else`, or on the `if` of two rules.
fn is_its_overlap(analysis: &Analysis, dangling: &DanglingElse, overlap: &Overlap) -> bool {
    let is_on =
        |&node: &NodeId| analysis.alphabet.expand(analysis.sets.first(node)).intersects(&overlap.lookaheads);
    overlap.decision == dangling.decision && dangling.keywords.iter().chain([&dangling.opener]).any(is_on)
}
