//! Lets through only the changes after which the text is read as before.

use bnf_ls_grammar::{Node, NodeId, RuleId, Stop};
use rustc_hash::FxHashSet;

use super::Change;
use crate::base::Reading;
use crate::text::{Span, TextEdit};

/// The search for harmful changes reads the text at most this often, and then drops the untried ones.
const MAX_READS: usize = 32;

/// Applies the changes that keep the meaning, and returns the new reading. Returns `None` if none does.
pub(super) fn apply_safe_changes(old: &Reading, changes: &[Change], stop: Stop) -> Option<Reading> {
    let (mut accepted, mut latest) = (Vec::new(), None);
    let mut batches: Vec<Vec<&Change>> = vec![changes.iter().collect()];
    for _ in 0..MAX_READS {
        let Some(mut batch) = batches.pop().filter(|batch| !batch.is_empty() && !stop()) else { break };
        match read_after(old, accepted.iter().chain(&batch).copied()) {
            Ok(new) => {
                accepted.append(&mut batch);
                latest = Some(new);
            }
            Err(suspects) if batch.iter().any(|change| suspects.contains(&change.rule)) => {
                batch.retain(|change| !suspects.contains(&change.rule));
                batches.extend((!batch.is_empty()).then_some(batch));
            }
            Err(_) if batch.len() > 1 => batches.extend([batch.split_off(batch.len() / 2), batch]),
            Err(_) => {}
        }
    }
    latest
}

/// Reads the text after the changes, which must be in order. Fails if the meaning differs, with the rules that differ
/// if they can be told.
fn read_after<'c>(
    old: &Reading,
    changes: impl Iterator<Item = &'c Change>,
) -> Result<Reading, FxHashSet<RuleId>> {
    let edits: Vec<TextEdit> = changes.flat_map(|change| &change.edits).cloned().collect();
    let new = old.reread(&edits).filter(|new| has_same_frame(old, new)).ok_or_else(FxHashSet::default)?;
    let differing: FxHashSet<RuleId> =
        old.grammar.rules().filter(|&rule| !is_same_rule(old, &new, rule)).collect();
    if differing.is_empty() && has_same_surroundings(old, &new) { Ok(new) } else { Err(differing) }
}

fn has_same_frame(old: &Reading, new: &Reading) -> bool {
    old.dialect == new.dialect
        && old.declared_start == new.declared_start
        && old.rules.values().map(|rule| &rule.spelling).eq(new.rules.values().map(|rule| &rule.spelling))
}

fn is_same_rule(old: &Reading, new: &Reading, rule: RuleId) -> bool {
    let shares = |reading: &Reading| -> Vec<_> {
        reading.rules[rule].definitions.iter().map(|definition| definition.alternatives.len()).collect()
    };
    let (was, is) = (old.grammar.nodes_of(rule), new.grammar.nodes_of(rule));
    shares(old) == shares(new)
        && old.grammar.nodes_of(rule).count() == new.grammar.nodes_of(rule).count()
        && was.zip(is).all(|(was, is)| is_same_node(old, was, new, is))
}

/// Compares two nodes by kind and number of children. In post-order, that determines the tree.
fn is_same_node(old: &Reading, was: NodeId, new: &Reading, is: NodeId) -> bool {
    let is_same_kind = match (old.grammar.node(was), new.grammar.node(is)) {
        (Node::Terminal(was), Node::Terminal(is)) => {
            let (old_text, new_text) = (&old.terminals[was], &new.terminals[is]);
            old.grammar.terminals()[was] == new.grammar.terminals()[is]
                && (&old_text.spelling, &old_text.value, old_text.kind)
                    == (&new_text.spelling, &new_text.value, new_text.kind)
        }
        // The model lacks what is taken away.
        (Node::Except, Node::Except) => old.text()[old.span(was)] == new.text()[new.span(is)],
        (was, is) => was == is,
    };
    is_same_kind && old.grammar.children(was).len() == new.grammar.children(is).len()
}

fn has_same_surroundings(old: &Reading, new: &Reading) -> bool {
    let lists: [fn(&Reading) -> Vec<Span>; 5] = [
        |reading| reading.comments.clone(),
        |reading| reading.skipped.clone(),
        |reading| reading.directives.iter().map(|directive| directive.span).collect(),
        |reading| reading.attachments.iter().map(|attachment| attachment.span).collect(),
        |reading| reading.mentions.iter().map(|mention| mention.span).collect(),
    ];
    let is_equivalent = |list: fn(&Reading) -> Vec<Span>| {
        let was = list(old).into_iter().map(|span| &old.text()[span]);
        was.eq(list(new).into_iter().map(|span| &new.text()[span]))
    };
    lists.into_iter().all(is_equivalent)
        && old.attachments.iter().zip(&new.attachments).all(|(was, is)| was.kind == is.kind)
        && old.errors.iter().map(|error| &error.message).eq(new.errors.iter().map(|error| &error.message))
}
