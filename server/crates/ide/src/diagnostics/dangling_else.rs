//! Recognises the dangling else behind a `common-prefix`, `first-plus-overlap` or `shift-reduce`, and gives its help.

use bnf_ls_analysis::Analysis;
use bnf_ls_grammar::NodeId;
use bnf_ls_grammar::counterexample::{Cause, Kind};
use bnf_ls_grammar::dangling_else::DanglingElse;
use bnf_ls_grammar::ll::{CommonPrefix, Overlap};

pub(super) fn help_for_prefix(analysis: &Analysis, prefix: &CommonPrefix) -> Option<String> {
    let dangling = at(analysis, analysis.grammar().parent(prefix.alternatives[0])?)?;
    causes_prefix(analysis, dangling, prefix).then(|| help(analysis, dangling))
}

pub(super) fn help_for_overlap(analysis: &Analysis, overlap: &Overlap) -> Option<String> {
    behind_overlap(analysis, overlap).map(|it| help(analysis, it))
}

/// Returns the dangling else that causes an overlap.
pub(crate) fn behind_overlap<'f>(analysis: &'f Analysis, overlap: &Overlap) -> Option<&'f DanglingElse> {
    at(analysis, overlap.decision).filter(|it| causes_overlap(analysis, it, overlap))
}

pub(super) fn help_for_conflict(analysis: &Analysis, cause: &Cause) -> Option<String> {
    behind(analysis, cause).map(|dangling| help(analysis, dangling))
}

/// Returns the dangling else that causes an LR conflict.
pub(crate) fn behind<'f>(analysis: &'f Analysis, cause: &Cause) -> Option<&'f DanglingElse> {
    analysis.dangling_elses().iter().find(|dangling| causes_conflict(analysis, dangling, cause))
}

/// Describes the usual resolution, such as "`else` binds to the nearest `if`".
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

/// Returns whether the common prefix is that of the short and the long form.
pub(crate) fn causes_prefix(analysis: &Analysis, dangling: &DanglingElse, prefix: &CommonPrefix) -> bool {
    let short = analysis.grammar().parent(dangling.opener);
    short.is_some_and(|short| {
        analysis.grammar().parent(short) == Some(dangling.decision) && prefix.alternatives.contains(&short)
    })
}

/// Returns whether the conflict reduces the short form, or its empty else part, on the `else`.
pub(crate) fn causes_conflict(analysis: &Analysis, dangling: &DanglingElse, cause: &Cause) -> bool {
    let grammar = analysis.grammar();
    let is_empty_part =
        grammar.parent(cause.node) == Some(dangling.decision) && analysis.sets.nullable(cause.node);
    let is_on =
        |&node: &NodeId| analysis.alphabet.expand(analysis.sets.first(node)).intersects(&cause.lookaheads);
    cause.kind == Kind::ShiftReduce
        && (is_empty_part || grammar.parent(dangling.opener) == Some(cause.node))
        && dangling.keywords.iter().any(is_on)
}

/// Returns whether the overlap is on the `else`, or on the `if` of two rules. The decision may have other overlaps.
pub(crate) fn causes_overlap(analysis: &Analysis, dangling: &DanglingElse, overlap: &Overlap) -> bool {
    let is_on =
        |&node: &NodeId| analysis.alphabet.expand(analysis.sets.first(node)).intersects(&overlap.lookaheads);
    overlap.decision == dangling.decision && dangling.keywords.iter().chain([&dangling.opener]).any(is_on)
}
