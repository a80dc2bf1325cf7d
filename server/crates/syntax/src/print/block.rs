//! Locates the parts of a definition in the old text.

use std::cell::OnceCell;

use bnf_ls_grammar::{NodeId, RuleId};

use super::comments::{end_of_trailing, is_directive, right_above};
use super::layout::conventions::flow_of;
use super::layout::tree::Flow;
use crate::base::{Definition, Reading};
use crate::text::Span;
use crate::text::characters::{is_line_break, is_space, line_breaks, starts_line};
use crate::text::columns::{blanked, column_of, line_before};

/// Lines may always be this wide.
const MIN_LINE_LIMIT: usize = 100;
/// One very long line elsewhere in the file does not make lines wider than this readable.
const MAX_USUAL_WIDTH: usize = 120;

/// Holds a definition, with the headless arrows that continue it.
pub(super) struct Block<'r> {
    pub first: &'r Definition,
    pub last: &'r Definition,
    pub slots: Vec<Slot>,
    /// These two are asked for again by each rule that is added for the block.
    flow: OnceCell<Flow>,
    max_width: OnceCell<usize>,
}

/// Locates one of a rule's own alternatives.
pub(super) struct Slot {
    pub node: NodeId,
    pub span: Span,
    /// The text that separates it from the alternative before it.
    pub gap_before: Option<Span>,
}

impl<'r> Block<'r> {
    pub fn all_of(reading: &'r Reading, rule: RuleId) -> Vec<Self> {
        let alternatives = reading.grammar.alternatives(rule);
        let runs = reading.rules[rule].definitions.chunk_by(|_, next| next.head.is_empty());
        let block = |run: &'r [Definition]| {
            let (first, last) = (&run[0], &run[run.len() - 1]);
            let nodes = &alternatives[first.alternatives.start..last.alternatives.end];
            let slot = |(index, &node): (usize, &NodeId)| {
                let span = reading.span(node);
                let gap_before =
                    index.checked_sub(1).map(|before| Span::new(reading.span(nodes[before]).end, span.start));
                Slot { node, span, gap_before }
            };
            Self {
                first,
                last,
                slots: nodes.iter().enumerate().map(slot).collect(),
                flow: OnceCell::new(),
                max_width: OnceCell::new(),
            }
        };
        runs.map(block).collect()
    }

    /// Joins the first block with those that follow it directly, so that a comment between two stays between them.
    pub fn join_leading(reading: &Reading, blocks: &mut Vec<Self>) {
        let is_next = |pair: &[Self]| {
            reading.on_one_line(Span::new(pair[0].last.span.end, pair[1].first.span.start)).is_empty()
        };
        let count = blocks.windows(2).take_while(|pair| is_next(pair)).count();
        for next in Vec::from_iter(blocks.drain(1..=count)) {
            blocks[0].last = next.last;
            blocks[0].slots.extend(next.slots);
        }
    }

    pub fn slot(&self, node: NodeId) -> Option<&Slot> {
        self.slots.binary_search_by_key(&node, |slot| slot.node).ok().map(|index| &self.slots[index])
    }

    /// Returns where the first alternative starts, or the comments between the head's line and its own.
    pub fn body_start(&self, reading: &Reading) -> usize {
        let (text, first) = (reading.text(), self.slots[0].span.start);
        let line = first - line_before(text, first).map_or(0, str::len);
        let above = right_above(reading, line).iter().find(|comment| comment.start >= self.first.head.end);
        above.map_or(first, |comment| comment.start)
    }

    /// Returns where the block ends, with the comments on its last line and those that are indented below it.
    pub fn end(&self, reading: &Reading) -> usize {
        let text = reading.text();
        let mut end =
            end_of_trailing(reading, self.last.span.end.max(self.slots[self.slots.len() - 1].span.end));
        let margin = column_of(text, self.first.span.start);
        for &comment in reading.comments_in(Span::new(end, text.len())) {
            let gap = &text[end..comment.start];
            let is_below =
                gap.chars().all(is_space) && line_breaks(gap) == 1 && !is_directive(reading, comment);
            if !is_below || column_of(text, comment.start) <= margin + 1 {
                break;
            }
            end = end_of_trailing(reading, comment.end);
        }
        end
    }

    /// Returns the end of what a new body replaces. Clauses after the terminator, such as `finally`, are not part of it.
    pub fn body_end(&self, reading: &Reading) -> usize {
        match self.last.terminator {
            Some(terminator) if terminator.end < self.last.span.end => {
                end_of_trailing(reading, terminator.end)
            }
            _ => self.end(reading),
        }
    }

    pub fn flow(&self, reading: &Reading) -> Flow {
        *self.flow.get_or_init(|| flow_of(reading, &Vec::from_iter(self.slots.iter().map(|slot| slot.node))))
    }

    /// Returns the terminator, with the space before it.
    pub fn ending(&self, reading: &Reading) -> String {
        let (text, last) = (reading.text(), self.slots[self.slots.len() - 1].span);
        let Some(terminator) = self.last.terminator else { return String::new() };
        let gap = &text[text[..terminator.start].trim_end_matches(is_space).len()..terminator.start];
        let has_comments =
            !reading.comments_in(Span::new(last.end.min(terminator.start), terminator.start)).is_empty();
        match line_before(text, terminator.start) {
            Some(indent) if has_comments && gap.contains(is_line_break) => {
                format!("{}{indent}{}", reading.style().newline, &text[terminator])
            }
            _ => format!("{gap}{}", &text[terminator]),
        }
    }

    /// Returns what stands before the head on its line, with blanks in place of anything else.
    pub fn indent(&self, reading: &Reading) -> String {
        // A modifier is part of the rule, but a number hangs in the margin.
        let start =
            if reading.notation.fragment_modifier.is_some() { self.first.span } else { self.first.head }
                .start;
        let line = line_before(reading.text(), start);
        line.filter(|_| starts_line(reading.text(), self.first.span.start)).map(blanked).unwrap_or_default()
    }

    /// Returns how wide the lines of this rule, and of those that are added for it, may be.
    pub fn max_width(&self, reading: &Reading) -> usize {
        *self.max_width.get_or_init(|| {
            let own = widest_line(&reading.text()[self.first.span.start..self.end(reading)]);
            reading.line_limit().min(MAX_USUAL_WIDTH.max(self.indent(reading).len() + own))
        })
    }
}

impl Reading {
    /// Returns the width that no line of a rewrite should pass.
    pub(super) fn line_limit(&self) -> usize {
        *self.line_limit.get_or_init(|| widest_line(self.text()).max(MIN_LINE_LIMIT))
    }
}

/// Counts characters, of which a line never has more than columns. So the limit holds by either measure.
fn widest_line(text: &str) -> usize {
    text.split(is_line_break).map(|line| line.chars().count()).max().unwrap_or(0)
}
