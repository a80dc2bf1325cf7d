//! Hands the comments in rewritten rules to the alternatives that take their place.

use bnf_ls_grammar::rewrite::Alternative;
use bnf_ls_grammar::{NodeId, RuleId};
use rustc_hash::FxHashMap;

use crate::base::Reading;
use crate::text::Span;
use crate::text::characters::{is_blank, is_line_break};

/// Locates an alternative of the old text, in a rule that is rewritten.
pub(super) struct Slot {
    pub node: NodeId,
    pub span: Span,
    /// The text that separates it from the alternative before it.
    pub gap_before: Option<Span>,
    /// The end of its comments, or the start of the next alternative.
    pub end: usize,
}

/// Maps each slot to the new alternative that takes its place, by rule and index.
#[derive(Default)]
pub(super) struct Successors {
    by_slot: FxHashMap<NodeId, (RuleId, usize)>,
}

impl Successors {
    /// Assigns `home`'s free slots to the alternatives made from them. The first rule to claim one keeps it.
    pub fn claim(&mut self, reading: &Reading, rule: RuleId, home: RuleId, body: &[Alternative]) {
        for (place, alternative) in body.iter().enumerate() {
            if let Some(slot) =
                slot_of(reading, alternative).filter(|&slot| reading.grammar.rule_of(slot) == home)
            {
                self.by_slot.entry(slot).or_insert((rule, place));
            }
        }
    }

    /// Returns the slot that this new alternative inherits from.
    pub fn slot(
        &self,
        reading: &Reading,
        rule: RuleId,
        place: usize,
        alternative: &Alternative,
    ) -> Option<NodeId> {
        slot_of(reading, alternative).filter(|slot| self.by_slot.get(slot) == Some(&(rule, place)))
    }

    pub fn has_successor(&self, slot: NodeId) -> bool {
        self.by_slot.contains_key(&slot)
    }
}

/// Returns the outermost alternative that holds the one this was made from.
pub(super) fn slot_of(reading: &Reading, alternative: &Alternative) -> Option<NodeId> {
    let grammar = &reading.grammar;
    grammar
        .ancestors(alternative.origin?)
        .find(|&node| grammar.parent(node) == Some(grammar.body(grammar.rule_of(node))))
}

/// Returns where the comments that follow `at` on its line end.
pub(super) fn end_of_trailing(reading: &Reading, mut at: usize) -> usize {
    let text = reading.text();
    for comment in reading.comments_in(Span::new(at, text.len())) {
        if !text[at..comment.start].chars().all(is_blank) {
            break;
        }
        at = comment.end;
    }
    at
}

/// Appends comments to an alternative. Says whether the last of them runs to the end of its line.
pub(super) fn append(reading: &Reading, comments: &[Span], line_break: &str, text: &mut String) -> bool {
    let mut ends_line = false;
    for &comment in comments {
        let before = reading.text()[..comment.start].trim_end_matches(is_blank);
        // A mark such as `!` starts a comment only at the start of a line.
        let gap = if is_margin_note(&reading.text()[comment]) { "  " } else { " " };
        text.push_str(if ends_line || before.ends_with(is_line_break) { line_break } else { gap });
        text.push_str(&reading.text()[comment]);
        ends_line = runs_to_line_end(&reading.text()[comment]);
    }
    ends_line
}

/// Tells whether it is a note such as `(3)`, which must be set apart and end its line.
fn is_margin_note(comment: &str) -> bool {
    comment.starts_with('(') && !comment.starts_with("(*")
}

pub(super) fn runs_to_line_end(comment: &str) -> bool {
    is_margin_note(comment) || !comment.starts_with(['(', '[', '（']) && !comment.starts_with("/*")
}
