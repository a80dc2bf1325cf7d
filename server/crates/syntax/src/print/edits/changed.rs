//! Writes new alternatives into the definitions that a rule has.

use bnf_ls_grammar::RuleId;

use super::Writer;
use crate::print::block::Block;
use crate::print::layout::body::Body;

use crate::print::layout::separator::Separator;
use crate::print::layout::tree::{Branch, Flow};
use crate::text::characters::{ends_line, is_line_break, line_end, starts_line};
use crate::text::columns::{column_of, line_before};
use crate::text::{Span, TextEdit};

/// A merged rule goes on one line if it has at most this many bytes.
const MAX_MERGED_LINE_BYTES: usize = 80;

impl<'w> Writer<'w> {
    /// Replaces the alternatives of a rule's blocks, and returns the last block that stays. Those that are left without
    /// any are added to `deleted`.
    pub(super) fn rewrite(
        &mut self,
        rule: RuleId,
        blocks: &'w [Block<'w>],
        merges: bool,
        deleted: &mut Vec<&'w Block<'w>>,
    ) -> &'w Block<'w> {
        let (branches, shares) = (&self.plan.bodies[&rule], &self.plan.shares[&rule]);
        let start = blocks[0].first.span.start;
        let headers = self.headers(rule, &blocks[0]);
        match line_before(self.text, start).filter(|_| starts_line(self.text, start)) {
            _ if headers.is_empty() => {}
            Some(indent) => {
                self.edits.push(TextEdit { span: Span::empty(start - indent.len()), text: headers })
            }
            None => {
                let text = format!("{}{headers}", self.printer.style.newline);
                self.edits.push(TextEdit { span: Span::empty(start), text });
            }
        }
        for (index, block) in blocks.iter().enumerate() {
            let own = &branches
                [shares.partition_point(|&it| it < index)..shares.partition_point(|&it| it <= index)];
            if own.is_empty() {
                deleted.push(block);
            } else {
                self.replace(block, own, merges.then(|| self.merged_flow(blocks)));
            }
        }
        &blocks[shares.last().copied().unwrap_or(0)]
    }

    fn merged_flow(&self, blocks: &[Block]) -> Flow {
        let slots = blocks.iter().flat_map(|block| &block.slots);
        let length = column_of(self.text, blocks[0].slots[0].span.start)
            + slots.map(|slot| slot.span.len() + " | ".len()).sum::<usize>();
        if length <= MAX_MERGED_LINE_BYTES { Flow::Inline } else { Flow::Stacked }
    }

    /// Returns the flow for alternatives that stand in the block, or in a rule that is added for it.
    pub(super) fn flow(&self, block: &Block, branches: &[Branch]) -> Flow {
        let own = block.flow(self.printer.reading);
        match own {
            Flow::Inline if block.slots.len() == 1 && self.printer.conventions.is_mostly_stacked => {
                Flow::Stacked
            }
            Flow::Inline => self.printer.inherited_flow(branches),
            _ => own,
        }
    }

    fn replace(&mut self, block: &Block, branches: &[Branch], merged_flow: Option<Flow>) {
        let (printer, reading, text) = (self.printer, self.printer.reading, self.text);
        let (first, end) = (block.slots[0].span.start, block.body_end(reading));
        // The edit takes in the whole first line, so that comments can go above it.
        let line = line_before(text, first).filter(|line| {
            starts_line(text, block.first.span.start) || first - line.len() > block.first.span.start
        });
        let body_start = block.body_start(reading);
        let (start, lead) = match line {
            Some(line) if body_start < first => {
                (body_start - line_before(text, body_start).map_or(0, str::len), line)
            }
            Some(line) => (first - line.len(), line),
            None => (block.first.operator.end, &text[block.first.operator.end..first]),
        };
        let repeats_heads = printer.style.repeats_heads && block.slots.len() == 1 && merged_flow.is_none();
        let (flow, separator) = if repeats_heads {
            (Flow::Stacked, Separator::repeating(printer, block, &self.repeated_lead(block)))
        } else {
            let flow = merged_flow.unwrap_or_else(|| self.flow(block, branches));
            (flow, Separator::of(printer, block, 0, merged_flow.is_none()))
        };
        let body = Body {
            printer,
            block,
            lead,
            column: line.is_none().then(|| column_of(text, start)),
            branches,
            flow,
            separator,
            keeps_gaps: merged_flow.is_none(),
            ending: &block.ending(reading),
            last_comments: &self.plan.left_in(Span::new(start, end)),
        };
        let mut laid = body.lay_out();
        let mut span = Span::new(start, end);
        if !ends_line(text, end) {
            laid.text.push_str(if laid.ends_line { printer.style.newline } else { "" });
        } else if laid.text.rsplit(is_line_break).next() != line_before(text, end) {
            span.end = line_end(text, end);
        }
        self.edits.push(TextEdit { span, text: laid.text });
    }

    fn repeated_lead(&self, block: &Block) -> String {
        let reading = self.printer.reading;
        let own = self.lead(block, &self.text[block.first.head]).filter(|lead| !lead.contains(is_line_break));
        own.unwrap_or_else(|| {
            format!(
                "{}{} ",
                block.indent(reading),
                reading.on_one_line(block.first.head.to(block.first.operator))
            )
        })
    }
}
