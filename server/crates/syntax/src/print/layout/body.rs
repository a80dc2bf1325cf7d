//! Lays out the alternatives of one definition, keeping the text between those that stay side by side.

use super::Breaks;
use super::nested::{Context, Nested};
use super::page::{LaidOut, Page};
use super::separator::Separator;
use super::tree::{Branch, Flow, flow_when_too_wide, flow_with_comments};
use crate::print::block::{Block, Slot};
use crate::print::comments::{Comment, Place, is_trailing};
use crate::print::expression::Printer;
use crate::text::Span;
use crate::text::characters::{ends_line, is_blank, is_line_break, is_space, line_end};
use crate::text::columns::{column_of, width};

/// The indent of the alternatives of a rule that is too wide when they are aligned.
const COMPACT_INDENT: &str = "    ";

pub(in crate::print) struct Body<'b> {
    pub printer: &'b Printer<'b>,
    /// The old definition that this replaces, or is modelled on.
    pub block: &'b Block<'b>,
    /// The text before the first alternative.
    pub lead: &'b str,
    /// Where the lead starts, if another rule stands before it on its line.
    pub column: Option<usize>,
    pub branches: &'b [Branch],
    pub flow: Flow,
    pub separator: Separator,
    /// Whether the text between alternatives that stay neighbours is copied.
    pub keeps_gaps: bool,
    /// The terminator, with the space before it.
    pub ending: &'b str,
    /// The comments that belong to no one alternative.
    pub last_comments: &'b [Comment],
}

impl Body<'_> {
    pub fn lay_out(&self) -> LaidOut {
        let mut page = self.page(&self.separator, None);
        if page.excess() > 0 && self.printer.breaks == Breaks::Anywhere {
            let margin = self.block.indent(self.printer.reading);
            let separator = self.separator.indented_at_most(&format!("{margin}{COMPACT_INDENT}"));
            let compact = self.page(&separator, Some(&margin));
            if compact.excess() < page.excess() {
                page = compact;
            }
        }
        page.finish()
    }

    fn page(&self, separator: &Separator, compact_margin: Option<&str>) -> Page<'_> {
        let printer = self.printer;
        let mut page =
            Page::new(printer.reading.text(), printer.style.newline, self.block.max_width(printer.reading));
        if let Some(column) = self.column {
            page = page.starting_at(column);
        }
        page.push(self.lead);
        let flow = self.flow_on(&page, separator);
        let was_stacked = self.block.flow(printer.reading) == Flow::Stacked;
        let mut nested = Nested { printer, page: &mut page, compact_margin };
        // The comments that were copied with the gap before the current alternative.
        let mut copied = Span::empty(0);
        for (index, branch) in self.branches.iter().enumerate() {
            let next = self.branches.get(index + 1);
            let line = nested.page.line_number();
            if index == 0 {
                self.open(&mut nested, branch);
            }
            let gap = next.and_then(|next| self.gap_between(branch, next));
            let is_copied = self.write(&mut nested, index, separator, [copied, gap.unwrap_or(copied)]);
            copied = gap.unwrap_or(Span::empty(0));
            let Some(next) = next else { break };
            let follows_tall = !is_copied && nested.page.line_number() > line;
            let old_gap = gap.or_else(|| self.slot(next)?.gap_before.filter(|&gap| self.is_reusable(gap)));
            let had_break = old_gap.is_some_and(|gap| printer.reading.text()[gap].contains(is_line_break));
            let starts_line = match flow {
                Flow::Stacked if gap.is_none() || !was_stacked => true,
                Flow::Inline => nested.page.has_comment(),
                Flow::Stacked | Flow::Filled => {
                    let trailer = self.trailer(index + 1, separator);
                    let inline = old_gap.map_or(&*separator.inline, |gap| &printer.reading.text()[gap]);
                    had_break
                        || follows_tall
                        || nested.ends_filled_line(next, inline, trailer)
                            && !gap.is_some_and(|gap| self.is_no_further_right(nested.page, gap.start, next))
                }
            };
            let old_gap = old_gap.filter(|&gap| {
                let has_comments = !printer.reading.comments_in(gap).is_empty();
                had_break == starts_line
                    && (compact_margin.is_none() || next.unchanged.is_some() || has_comments)
            });
            match old_gap {
                Some(old) if gap.is_some() || !branch.is_blank() => {
                    self.copy_gap(nested.page, old, is_copied && gap.is_some())
                }
                _ => {
                    // The gap is not used after all, so its comments need another place.
                    self.comments_within(branch, copied).for_each(|comment| nested.page.comment(comment));
                    copied = Span::empty(0);
                    if branch.is_blank() && !starts_line {
                        nested.page.space();
                        nested.page.push(separator.inline.trim_start_matches(is_blank));
                    } else {
                        nested.page.push(if starts_line { &separator.broken } else { &separator.inline });
                    }
                }
            }
            if old_gap.is_some() && self.slot(next).is_some_and(|it| it.span.is_empty()) && !next.is_blank() {
                nested.page.space();
            }
        }
        self.close(&mut page);
        page
    }

    /// Returns the flow that the alternatives need, if they start where the page ends.
    fn flow_on(&self, page: &Page, separator: &Separator) -> Flow {
        let flow = flow_with_comments(self.flow, self.branches);
        if flow != Flow::Inline || self.branches.len() < 2 || self.printer.breaks == Breaks::AsBefore {
            return flow;
        }
        let is_tall = |branch: &Branch| branch.unchanged.is_none() && branch.is_tall();
        let gap = |pair: &[Branch]| {
            let old = self.gap_between(&pair[0], &pair[1]).map(|gap| &self.printer.reading.text()[gap]);
            width(old.unwrap_or(&separator.inline))
        };
        let total = self.branches.iter().map(|branch| self.width_of(branch)).sum::<usize>()
            + self.branches.windows(2).map(gap).sum::<usize>()
            + self.trailer(self.branches.len() - 1, separator);
        let last = self.branches.last().and_then(|branch| branch.parts.last());
        let comments = last.map_or(0, |last| last.comments_width(Place::is_trailing));
        if self.branches.iter().any(is_tall) {
            Flow::Stacked
        } else if page.fits(total + comments) {
            Flow::Inline
        } else {
            flow_when_too_wide(self.branches)
        }
    }

    fn width_of(&self, branch: &Branch) -> usize {
        let old = branch.unchanged.map(|span| &self.printer.reading.text()[span]);
        old.filter(|old| !old.contains(is_line_break)).map_or_else(|| branch.width(), width)
    }

    /// Returns the width of what follows an alternative on its line.
    fn trailer(&self, index: usize, separator: &Separator) -> usize {
        if index + 1 < self.branches.len() {
            separator.trailing_width()
        } else {
            width(&self.ending[..line_end(self.ending, 0)])
        }
    }

    /// Sets the first alternative off from the operator.
    fn open(&self, nested: &mut Nested, first: &Branch) {
        if self.block.slots[0].span.is_empty() && !first.is_blank() {
            nested.page.space();
        }
        if let Some(margin) = nested.compact_margin
            && !nested.page.fits(first.parts[0].broken_width() + width(self.ending).max(2))
            && !self.lead.trim().is_empty()
        {
            nested.page.break_line(&format!("{margin}{COMPACT_INDENT}  "));
        }
    }

    /// Writes an alternative, and says whether its old text was copied. The comments in `gaps` come with those.
    fn write(&self, nested: &mut Nested, index: usize, separator: &Separator, gaps: [Span; 2]) -> bool {
        let (reading, branch) = (self.printer.reading, &self.branches[index]);
        let trailer = self.trailer(index, separator);
        let copy = branch.unchanged.filter(|&span| {
            reading.text()[span].contains(is_line_break)
                || !reading.comments_in(span).is_empty()
                || !reading.attachments_in(span).is_empty()
                || nested.page.fits(self.width_of(branch) + trailer)
                || self.is_no_further_right(nested.page, span.start, branch) && trailer == 0
        });
        let is_left = |comment: &Comment| {
            comment.place == Place::Trailing || !gaps.iter().any(|gap| gap.contains(comment.span))
        };
        let Some(span) = copy else {
            let has_siblings = self.branches.len() > 1;
            nested.branch(branch, Context { depth: 0, trailer, has_siblings, is_wanted: &is_left });
            return false;
        };
        let comments = || branch.parts.iter().flat_map(|part| &part.comments).copied().filter(is_left);
        comments().filter(|it| it.place.leads()).for_each(|comment| nested.page.comment(comment));
        if span.is_empty() {
            nested.page.trim();
        }
        nested.page.copy(&reading.text()[span]);
        comments().filter(|it| !it.place.leads()).for_each(|comment| nested.page.comment(comment));
        true
    }

    /// Tells whether an unchanged alternative would end no further right than it did, with the page now at `old`.
    fn is_no_further_right(&self, page: &Page, old: usize, branch: &Branch) -> bool {
        branch.unchanged.is_some()
            && !page.has_comment()
            && page.column() <= column_of(self.printer.reading.text(), old)
    }

    fn slot(&self, branch: &Branch) -> Option<&Slot> {
        self.block.slot(branch.slot?).filter(|_| self.keeps_gaps)
    }

    /// Tells whether the gap before an alternative also suits another neighbour.
    fn is_reusable(&self, gap: Span) -> bool {
        let reading = self.printer.reading;
        reading.comments_in(gap).is_empty() && reading.text()[gap].starts_with(is_space)
    }

    /// Returns the old text between two alternatives, if they were neighbours and its comments still belong there.
    fn gap_between(&self, one: &Branch, next: &Branch) -> Option<Span> {
        let (before, gap) = (self.slot(one)?, self.slot(next)?.gap_before?);
        let reading = self.printer.reading;
        let is_placed = |&span: &Span| {
            let mut own = self.comments_within(one, gap).chain(self.comments_within(next, gap));
            own.any(|comment| comment.span == span) || is_trailing(reading, span)
        };
        (before.span.end == gap.start
            && one.slot < next.slot
            && reading.comments_in(gap).iter().all(is_placed))
        .then_some(gap)
    }

    /// Lists the comments of an alternative that are copied with the gap.
    fn comments_within(&self, branch: &Branch, gap: Span) -> impl Iterator<Item = Comment> {
        let comments = branch.parts.iter().flat_map(|part| &part.comments).copied();
        comments.filter(move |comment| comment.place != Place::Trailing && gap.contains(comment.span))
    }

    /// Copies a gap, except for the comments at the ends of lines, which the page sets.
    fn copy_gap(&self, page: &mut Page, gap: Span, follows_copy: bool) {
        let (reading, mut from) = (self.printer.reading, gap.start);
        let text = reading.text();
        let mut pieces = String::new();
        for &comment in reading.comments_in(gap) {
            if is_trailing(reading, comment) {
                pieces.push_str(text[from..comment.start].trim_end_matches(is_blank));
                from = comment.end;
            }
        }
        pieces.push_str(&text[from..gap.end]);
        let (first, rest) = pieces.split_at(line_end(&pieces, 0));
        page.copy(if follows_copy || rest.is_empty() { first } else { first.trim_end_matches(is_blank) });
        page.copy(rest);
    }

    fn close(&self, page: &mut Page) {
        let is_blank_last =
            self.branches.last().is_some_and(|last| last.is_blank() && last.unchanged.is_none());
        if is_blank_last && !self.ending.is_empty() && !self.ending.starts_with(is_space) {
            page.space();
        }
        let stays_last = self.branches.last().and_then(|last| last.unchanged).is_some_and(|span| {
            self.block.slots.last().is_some_and(|slot| slot.span == span)
                && ends_line(self.printer.reading.text(), span.end)
        });
        if stays_last {
            page.copy(self.ending)
        } else {
            page.push(self.ending)
        }
        self.last_comments.iter().for_each(|&comment| page.comment(comment));
    }
}
