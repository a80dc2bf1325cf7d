//! Deletes definitions, and leaves the gaps between the other rules as they were.

use super::Writer;
use crate::print::block::Block;
use crate::print::comments::right_above;
use crate::text::characters::{ends_line, is_space, line_breaks, line_end, starts_line};
use crate::text::columns::line_before;
use crate::text::{Span, TextEdit};

impl Writer<'_> {
    /// Deletes the blocks, except for their comments that have found no other place.
    pub(super) fn delete(&mut self, mut blocks: Vec<&Block>) {
        let (text, reading, placed) = (self.text, self.printer.reading, &self.plan.placed);
        blocks.sort_by_key(|block| block.first.span);
        let mut runs: Vec<Span> = Vec::new();
        for block in blocks {
            let moved =
                right_above(reading, block.first.span.start).iter().find(|it| placed.contains(&it.start));
            let span = Span::new(moved.map_or(block.first.span.start, |it| it.start), block.end(reading));
            let kept = reading.comments_in(span).iter().filter(|comment| !placed.contains(&comment.start));
            let kept = Vec::from_iter(kept.map(|&comment| &text[comment]));
            if !kept.is_empty() {
                let line_break = format!("{}{}", self.printer.style.newline, block.indent(reading));
                let remains =
                    kept.join(&line_break) + if ends_line(text, span.end) { "" } else { &line_break };
                self.edits.push(TextEdit { span, text: remains });
                continue;
            }
            match runs.last_mut() {
                Some(run) if text.get(run.end..span.start).is_some_and(|gap| gap.chars().all(is_space)) => {
                    run.end = span.end;
                }
                _ => runs.push(span),
            }
        }
        let mut inserted =
            Vec::from_iter(self.edits.iter().filter(|it| it.span.is_empty()).map(|it| it.span.start));
        inserted.sort_unstable();
        for run in runs {
            let next = inserted.get(inserted.partition_point(|&at| at <= run.start));
            let is_replaced =
                next.is_some_and(|&at| at <= line_end(text, run.end) && starts_line(text, run.start));
            self.edits.push(TextEdit { span: self.with_one_gap(run, is_replaced), text: String::new() });
        }
    }

    /// Widens the span by the space above or below it. Rules that replace it bring their own gap above.
    fn with_one_gap(&self, span: Span, is_replaced: bool) -> Span {
        let text = self.text;
        let before = text[..span.start].trim_end_matches(is_space).len();
        let after = text.len() - text[span.end..].trim_start_matches(is_space).len();
        if !ends_line(text, span.end) {
            return Span::new(span.start, after);
        }
        // Of the gaps above and below, the wider stays: it may separate two sections. A heading keeps its own.
        let has_heading = !right_above(self.printer.reading, span.start).is_empty();
        let keeps_above = before == 0
            || after < text.len()
                && !is_replaced
                && (has_heading
                    || line_breaks(&text[before..span.start]) > line_breaks(&text[span.end..after]));
        if keeps_above && starts_line(text, span.start) {
            let indent = |at| line_before(text, at).filter(|_| starts_line(text, at)).map_or(0, str::len);
            Span::new(span.start - indent(span.start), (after - indent(after)).max(span.end))
        } else if starts_line(text, span.start) {
            Span::new(line_end(text, before), line_end(text, span.end))
        } else {
            Span::new(before, span.end)
        }
    }
}
