//! Turns a draft into edits: changed definitions, removed ones, and added rules under their parents.

mod added;
mod changed;
mod plan;
mod removed;

use bnf_ls_grammar::RuleId;
use bnf_ls_grammar::rewrite::Draft;

use super::block::Block;
use super::expression::Printer;
use super::layout::tree::{Branch, Flow};
use crate::text::characters::is_line_break;
use crate::text::{Span, TextEdit};
use plan::Plan;

struct Writer<'w> {
    printer: &'w Printer<'w>,
    text: &'w str,
    plan: &'w Plan<'w>,
    edits: Vec<TextEdit>,
}

pub(super) fn edits(printer: &Printer, draft: &Draft) -> Vec<TextEdit> {
    let plan = Plan::new(printer, draft);
    let mut writer = Writer { printer, text: printer.reading.text(), plan: &plan, edits: Vec::new() };
    if let Some(start) = plan.new_start {
        writer.add_above_all(start);
    }
    let mut deleted = Vec::new();
    for (&rule, blocks) in &plan.blocks {
        let last = if plan.bodies.contains_key(&rule) {
            writer.rewrite(rule, blocks, draft.is_merged(rule), &mut deleted)
        } else {
            deleted.extend(blocks.iter().filter(|_| draft.removed().contains(&rule)));
            &blocks[blocks.len() - 1]
        };
        writer.add_under(draft, rule, last);
    }
    writer.delete(deleted);
    finish(writer.text, writer.edits)
}

/// Returns the edit that defines `head` as `body`, under `parent`.
pub(super) fn stub(printer: &Printer, parent: RuleId, head: &str, body: &str) -> Vec<TextEdit> {
    let writer = Writer { printer, text: printer.reading.text(), plan: &Plan::default(), edits: Vec::new() };
    let write = |block: Block| {
        let definition = writer.definition(&block, head, &[Branch::of_text(body.to_owned())], Flow::Inline);
        TextEdit { span: Span::empty(block.end(printer.reading)), text: writer.gap(&block) + &definition }
    };
    Vec::from_iter(Block::all_of(printer.reading, parent).pop().map(write))
}

/// Sorts the edits, joins those that meet, and trims each to what really changes.
fn finish(text: &str, mut edits: Vec<TextEdit>) -> Vec<TextEdit> {
    edits.sort_by_key(|edit| edit.span);
    edits.dedup_by(|next, kept| {
        let meets = next.span.start <= kept.span.end;
        if meets {
            kept.span.end = kept.span.end.max(next.span.end);
            kept.text.push_str(&next.text);
        }
        meets
    });
    edits.retain(|edit| text[edit.span] != edit.text);
    for edit in &mut edits {
        let same = |pairs: &mut dyn Iterator<Item = (char, char)>| -> usize {
            // An edit inside a CRLF has no position in an editor.
            pairs
                .take_while(|(old, new)| old == new && !is_line_break(*old))
                .map(|(old, _)| old.len_utf8())
                .sum()
        };
        let prefix = same(&mut text[edit.span].chars().zip(edit.text.chars()));
        edit.span.start += prefix;
        edit.text.drain(..prefix);
        let suffix = same(&mut text[edit.span].chars().rev().zip(edit.text.chars().rev()));
        edit.span.end -= suffix;
        edit.text.truncate(edit.text.len() - suffix);
    }
    edits
}
