//! Lays out one alternative, with the brackets inside it.
//!
//! A bracket that is too wide breaks at its bars before any sequence inside it does. Its lines are aligned with the
//! column at which it opens:
//!
//! ```text
//! call = name ( "(" arguments ")"
//!             | "[" index "]" )
//! ```

use super::Breaks;
use super::page::Page;
use super::tree::{Bracket, Branch, Flow, Part, flow_when_too_wide, flow_with_comments};
use crate::print::comments::{Comment, Place};
use crate::print::expression::Printer;
use crate::text::characters::is_blank;
use crate::text::columns::width;

/// The indent of a continued sequence, from its first symbol.
const HANG: &str = "  ";
/// A bracket up to this wide moves to the next line whole, rather than break at its bars.
const MAX_UNBROKEN_WIDTH: usize = 40;

pub(super) struct Nested<'n, 't> {
    pub printer: &'n Printer<'n>,
    pub page: &'n mut Page<'t>,
    /// Where aligned lines are too wide, lines are indented from this margin by their depth alone.
    pub compact_margin: Option<&'n str>,
}

/// Describes the surroundings of an alternative.
#[derive(Clone, Copy)]
pub(super) struct Context<'c> {
    /// The number of brackets around it.
    pub depth: usize,
    /// The width of what must follow it on its last line.
    pub trailer: usize,
    pub has_siblings: bool,
    /// Tells whether a comment is still to be written.
    pub is_wanted: &'c dyn Fn(&Comment) -> bool,
}

impl Nested<'_, '_> {
    pub fn branch(&mut self, branch: &Branch, context: Context) {
        let start = self.indent(context.depth);
        // Some dialects take a line right below the first symbol for another alternative.
        let hangs = context.has_siblings || !self.printer.reading.dialect.quoting;
        let hang = format!("{start}{}", if hangs { HANG } else { "" });
        let may_break = self.printer.breaks == Breaks::Anywhere
            && (context.depth > 0 || self.printer.reading.notation.continues_lines);
        let mut follows_tall = false;
        for (index, part) in branch.parts.iter().enumerate() {
            let trailer = match branch.parts.get(index + 1) {
                Some(next) => width(next.gap.trim_end_matches(is_blank)),
                None => context.trailer,
            };
            let old_line = part.old_line.as_ref();
            let indent = match old_line {
                _ if index == 0 => None,
                Some(old) if branch.slot == Some(old.alternative) && self.compact_margin.is_none() => {
                    Some(old.indent.clone())
                }
                _ if !may_break => None,
                Some(old) => {
                    Some(old.offset.map_or(hang.clone(), |offset| start.clone() + &" ".repeat(offset)))
                }
                None if follows_tall && part.is_tall() => Some(start.clone()),
                None => {
                    let breaks = self.must_break_before(part, width(&hang), trailer)
                        || self.goes_with_comment(&branch.parts[index..], width(&hang), context.trailer);
                    breaks.then(|| hang.clone())
                }
            };
            match indent {
                Some(indent) => {
                    self.page.push(part.gap.trim_end_matches(is_blank));
                    self.page.break_line(&indent);
                }
                None => self.page.push(&part.gap),
            }
            let line = self.page.line_number();
            self.part(part, Context { trailer, ..context });
            follows_tall |= self.page.line_number() > line;
        }
    }

    /// Tells whether the last two parts move down together. The last is often a helper's name, and a comment beside
    /// that alone would seem to describe it.
    fn goes_with_comment(&self, rest: &[Part], hang: usize, trailer: usize) -> bool {
        let [one, last] = rest else { return false };
        let comment = last.comments_width(Place::is_trailing);
        let both = one.width() + width(&last.gap) + last.width() + trailer + comment;
        comment > 0
            && last.bracket.is_none()
            && !one.is_tall()
            && !self.page.fits(width(&one.gap) + both)
            && hang + both <= self.page.max_width
    }

    /// Tells whether the part needs a new line, which would start at column `hang`.
    fn must_break_before(&self, part: &Part, hang: usize, trailer: usize) -> bool {
        let page = &*self.page;
        if page.has_comment() && part.has_comment(Place::ends_line)
            || part.comments.iter().any(|comment| comment.place == Place::Above)
        {
            return true;
        }
        let here = page.column() + width(&part.gap);
        let fits_at = |column: usize, width: usize| column + width + trailer <= page.max_width;
        let flat = part.width();
        let with_comment = flat + part.comments_width(Place::is_trailing);
        if here <= hang {
            false
        } else if part.is_tall() {
            !fits_at(here, part.broken_width())
        } else if fits_at(here, flat) {
            !fits_at(here, with_comment) && fits_at(hang, with_comment)
        } else {
            let is_small = flat <= MAX_UNBROKEN_WIDTH && fits_at(hang, flat);
            part.branches().len() < 2 || is_small || !fits_at(here, part.broken_width())
        }
    }

    fn part(&mut self, part: &Part, context: Context) {
        let (before, after): (Vec<_>, Vec<_>) = part
            .comments
            .iter()
            .copied()
            .filter(context.is_wanted)
            .partition(|comment| comment.place.leads());
        before.into_iter().for_each(|comment| self.page.comment(comment));
        let may_break = self.printer.breaks == Breaks::Anywhere;
        let fits = self.page.fits(part.width() + context.trailer);
        let is_broken = may_break && (!fits || part.is_tall());
        match &part.bracket {
            Some(bracket) if is_broken || bracket.branches.iter().any(|it| it.has_comment(|_| true)) => {
                let flow = match flow_with_comments(bracket.flow, &bracket.branches) {
                    _ if !is_broken || bracket.branches.len() == 1 => Flow::Inline,
                    Flow::Inline if fits && !bracket.branches.iter().any(Branch::is_tall) => Flow::Inline,
                    Flow::Inline => flow_when_too_wide(&bracket.branches),
                    flow => flow,
                };
                self.bracket(bracket, flow, context);
            }
            _ if part.text.is_empty() => self.page.trim(),
            _ => self.page.push(&part.text),
        }
        after.into_iter().for_each(|comment| self.page.comment(comment));
    }

    fn bracket(&mut self, bracket: &Bracket, flow: Flow, context: Context) {
        let conventions = self.printer.conventions;
        let (bar, depth) = (conventions.bar.trim_matches(is_blank), context.depth + 1);
        let hanging = bracket.hanging.as_ref().filter(|_| self.printer.breaks == Breaks::Anywhere);
        // Padding lines the first alternative up with those after a bar.
        let is_padded = bracket.is_padded || flow != Flow::Inline && !conventions.has_trailing_bars;
        let line_indent = self.page.line_indent().to_owned();
        let (marks, opener) = bracket.open.split_at(bracket.open.char_indices().last().map_or(0, |it| it.0));
        self.page.push(marks);
        let mut under_opener = self.indent(context.depth);
        self.page.push(opener);
        let mut indent = under_opener.clone();
        if let Some(hanging) = hanging {
            self.page.break_line(&format!("{line_indent}{}", hanging.first));
            indent = format!("{line_indent}{}", hanging.others);
            under_opener = format!("{line_indent}{}", hanging.close);
        } else {
            self.page.push(if is_padded { " " } else { "" });
            if conventions.has_trailing_bars {
                indent = self.indent(depth);
            }
            // Where a line cannot break before the bracket, it can after it.
            let first = bracket.branches.first().and_then(|branch| branch.parts.first());
            let is_too_wide = first.is_some_and(|it| it.bracket.is_none() && !self.page.fits(it.width()));
            if is_too_wide && self.compact_margin.is_some() {
                self.page.break_line(&self.indent(depth));
            }
        }
        let first_line = self.page.line_number();
        let trailer = |index: usize| match bracket.branches.get(index + 1) {
            None => usize::from(is_padded) + width(&bracket.close) + context.trailer,
            Some(_) if conventions.has_trailing_bars => width(conventions.bar.trim_end_matches(is_blank)),
            Some(_) => 0,
        };
        let mut follows_tall = false;
        for (index, branch) in bracket.branches.iter().enumerate() {
            if index > 0 {
                let starts_line = flow == Flow::Stacked
                    || flow == Flow::Filled
                        && (follows_tall || self.ends_filled_line(branch, &conventions.bar, trailer(index)));
                if !starts_line {
                    self.page.push(&conventions.bar);
                } else if conventions.has_trailing_bars {
                    self.page.push(conventions.bar.trim_end_matches(is_blank));
                    self.page.break_line(&indent);
                } else {
                    self.page.break_line(&format!("{indent}{bar} "));
                }
            }
            let (has_siblings, line) = (bracket.branches.len() > 1, self.page.line_number());
            self.branch(branch, Context { depth, trailer: trailer(index), has_siblings, ..context });
            follows_tall = self.page.line_number() > line;
        }
        if bracket.closes_below && (hanging.is_some() || self.page.line_number() > first_line) {
            self.page.break_line(&under_opener);
        } else if is_padded {
            self.page.space();
        }
        self.page.push(&bracket.close);
    }

    /// Tells whether the alternative starts a line, in a choice that has several on each.
    pub fn ends_filled_line(&self, branch: &Branch, bar: &str, trailer: usize) -> bool {
        let comment = branch.parts.last().map_or(0, |last| last.comments_width(Place::is_trailing));
        branch.started_line
            || self.page.has_comment()
            || branch.has_comment(|place| place == Place::Above)
            || branch.is_tall()
            || !self.page.fits(width(bar) + branch.width() + trailer + comment)
    }

    /// Returns the indent for lines that belong at the current column.
    fn indent(&self, depth: usize) -> String {
        let compact = self.compact_margin.map(|margin| format!("{margin}{}", HANG.repeat(depth + 3)));
        compact.filter(|it| width(it) < self.page.column()).unwrap_or_else(|| self.page.indent_to_here())
    }
}
