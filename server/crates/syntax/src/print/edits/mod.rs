//! Turns a draft into edits: changed definitions, removed ones, and added rules under their parents.

mod added;

use std::collections::BTreeMap;

use bnf_ls_grammar::RuleId;
use bnf_ls_grammar::rewrite::{Alternative, Draft, Role};

use super::comments::{self, Successors};
use super::expression::Printer;
use super::rule::{Block, Entry, LaidOut, Slots, lay_out};
use crate::text::characters::{ends_line, is_blank, is_line_break, is_space, line_breaks};
use crate::text::{Span, TextEdit};

/// A merged rule goes on one line if it has at most this many bytes.
const MAX_MERGED_LINE_BYTES: usize = 80;

struct Writer<'w> {
    printer: &'w Printer<'w>,
    text: &'w str,
    successors: Successors,
    slots: Slots<'w>,
    edits: Vec<TextEdit>,
}

pub(super) fn edits(printer: &Printer, draft: &Draft) -> Vec<TextEdit> {
    let reading = printer.reading;
    let is_own = |rule: &RuleId| draft.new_rule(*rule).is_none();
    let homes = draft
        .changed()
        .map(|(rule, _)| draft.home(rule))
        .chain(draft.removed().iter().copied().filter(is_own));
    let mut blocks: BTreeMap<RuleId, Vec<Block>> = BTreeMap::new();
    for rule in homes {
        blocks.entry(rule).or_insert_with(|| {
            let mut blocks = Block::all_of(reading, rule);
            if draft.is_merged(rule) {
                Block::join_leading(reading, &mut blocks);
            }
            blocks
        });
    }
    let changed: BTreeMap<RuleId, &[Alternative]> = draft.changed().collect();
    let mut successors = Successors::default();
    let mut children: BTreeMap<RuleId, Vec<RuleId>> = BTreeMap::new();
    let is_start = |rule: RuleId| draft.new_rule(rule).is_some_and(|new| new.role == Role::Start);
    for (&rule, body) in changed.iter().filter(|&(&rule, _)| !is_start(rule)) {
        let home = draft.home(rule);
        if changed.contains_key(&home) {
            successors.claim(reading, rule, home, body);
        }
        children.entry(home).or_default().extend((rule != home).then_some(rule));
    }
    let slots =
        blocks.values().flatten().flat_map(|block| &block.slots).map(|slot| (slot.node, slot)).collect();
    let mut writer = Writer { printer, text: reading.text(), successors, slots, edits: Vec::new() };
    if is_start(draft.start()) {
        writer.add_above_all(draft.start(), &draft.body(draft.start()));
    }
    for (&rule, blocks) in &blocks {
        let added: Vec<_> =
            children.get(&rule).into_iter().flatten().map(|child| (*child, changed[child])).collect();
        match changed.get(&rule) {
            Some(body) => {
                let last = writer.rewrite(rule, blocks, body, draft.is_merged(rule));
                writer.add_under(last, &added);
            }
            None if draft.removed().contains(&rule) => writer.replace(blocks, &added),
            None => writer.add_under(&blocks[blocks.len() - 1], &added),
        }
    }
    finish(reading.text(), writer.edits)
}

/// Returns the edit that defines `head` as `body`, under `parent`.
pub(super) fn stub(printer: &Printer, parent: RuleId, head: &str, body: &str) -> Vec<TextEdit> {
    let (successors, slots, edits) = Default::default();
    let writer = Writer { printer, text: printer.reading.text(), successors, slots, edits };
    let write = |block: Block| {
        let definition =
            writer.definition(&block, head, |_| LaidOut { text: body.to_owned(), ends_line: false });
        TextEdit { span: Span::empty(writer.end(&block)), text: writer.gap() + &definition }
    };
    Vec::from_iter(Block::all_of(printer.reading, parent).pop().map(write))
}

impl<'w> Writer<'w> {
    /// Replaces the alternatives of a rule's definitions, and returns the last block that stays.
    fn rewrite<'b>(
        &mut self,
        rule: RuleId,
        blocks: &'b [Block<'b>],
        body: &[Alternative],
        merges: bool,
    ) -> &'b Block<'b> {
        let reading = self.printer.reading;
        let mut shares: Vec<Vec<Entry>> = blocks.iter().map(|_| Vec::new()).collect();
        let mut current = 0;
        for (place, entry) in self.entries(rule, body).into_iter().enumerate() {
            // The first definition keeps an alternative, so that the rules keep their order.
            if let Some(slot) = entry.slot.filter(|_| place > 0 && !merges) {
                current = current.max(blocks.partition_point(|block| block.slots[0].node <= slot) - 1);
            }
            shares[current].push(entry);
        }
        for (block, entries) in blocks.iter().zip(&shares) {
            let lost = block.slots.iter().filter(|slot| !self.successors.has_successor(slot.node));
            let orphans: Vec<Span> = lost
                .flat_map(|slot| reading.comments_in(Span::new(slot.span.start, slot.end)))
                .copied()
                .collect();
            if entries.is_empty() {
                let outside = [
                    Span::new(block.first.span.start, block.body().start),
                    Span::new(block.body().end, self.end(block)),
                ];
                let mut kept =
                    [reading.comments_in(outside[0]), &orphans, reading.comments_in(outside[1])].concat();
                kept.dedup();
                self.delete(block, &kept);
                continue;
            }
            let lead = format!(
                "{}{} ",
                block.indent(reading),
                reading.on_one_line(block.first.head.to(block.first.operator))
            );
            let lead = self
                .lead(block, &self.text[block.first.head])
                .filter(|lead| !lead.contains(is_line_break))
                .unwrap_or(lead);
            let mut separator = block.separator(self.printer, &lead, 0);
            if merges {
                let slots = blocks.iter().flat_map(|block| &block.slots);
                let length = lead.len() + slots.map(|slot| slot.span.len() + " | ".len()).sum::<usize>();
                let is_short = length <= MAX_MERGED_LINE_BYTES
                    && blocks.iter().all(|block| reading.comments_in(block.body()).is_empty());
                separator = separator.with_bars(reading.notation.bar, is_short);
            }
            let mut laid = lay_out(self.printer, &self.slots, entries, &separator, &orphans, !merges);
            let mut span = block.body();
            if laid.text.is_empty() || laid.text.starts_with(is_space) {
                span.start =
                    self.text[..span.start].trim_end_matches(is_blank).len().max(block.first.operator.end);
            } else if block.slots[0].span.is_empty() && !self.text[..span.start].ends_with(is_space) {
                laid.text.insert(0, ' ');
            }
            if laid.ends_line && !ends_line(self.text, span.end) {
                laid.text.push_str(separator.line_break());
            }
            self.edits.push(TextEdit { span, text: laid.text });
        }
        &blocks[current]
    }

    fn entries<'d>(&self, rule: RuleId, body: &'d [Alternative]) -> Vec<Entry<'d>> {
        let entry = |(place, alternative)| Entry {
            alternative,
            slot: self.successors.slot(self.printer.reading, rule, place, alternative),
        };
        body.iter().enumerate().map(entry).collect()
    }

    /// Deletes a rule, but keeps its comments and writes the rules that were added for it.
    fn replace(&mut self, blocks: &[Block], added: &[(RuleId, &[Alternative])]) {
        for block in blocks {
            let span = Span::new(block.first.span.start, self.end(block));
            self.delete(block, self.printer.reading.comments_in(span));
        }
        self.add_under(&blocks[blocks.len() - 1], added);
    }

    /// Deletes the block's lines, except for the comments in `kept`.
    fn delete(&mut self, block: &Block, kept: &[Span]) {
        let (text, reading) = (self.text, self.printer.reading);
        let mut span = Span::new(block.first.span.start, self.end(block));
        let line_break = format!("{}{}", self.printer.style.newline, block.indent(reading));
        let mut remains = kept.iter().map(|&comment| &text[comment]).collect::<Vec<_>>().join(&line_break);
        let ends_line = ends_line(text, span.end);
        let before = text[..span.start].trim_end_matches(is_space).len();
        if !kept.is_empty() {
            remains.push_str(if ends_line { "" } else { &line_break });
        } else if before == 0 || !ends_line {
            span.end = text.len() - text[span.end..].trim_start_matches(is_space).len();
        } else {
            // Of the gaps above and below, the wider stays: it may separate two sections.
            let after = &text[span.end..text.len() - text[span.end..].trim_start_matches(is_space).len()];
            if line_breaks(&text[before..span.start]) > line_breaks(after)
                && span.end + after.len() < text.len()
            {
                span.end += after.len();
            } else {
                span.start = before;
            }
        }
        self.edits.push(TextEdit { span, text: remains });
    }

    /// Returns where the block ends, with the comments on its last line.
    fn end(&self, block: &Block) -> usize {
        comments::end_of_trailing(self.printer.reading, block.last.span.end.max(block.body().end))
    }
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
