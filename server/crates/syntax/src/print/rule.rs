//! Lays out the alternatives of one definition, keeping the text between those that stay side by side.

use bnf_ls_grammar::rewrite::{Alternative, Item, ItemKind};
use bnf_ls_grammar::{NodeId, RuleId};
use rustc_hash::FxHashMap;

use super::comments::{self, Slot};
use super::expression::Printer;
use crate::base::{Definition, Reading, Value};
use crate::text::Span;
use crate::text::characters::{is_blank, is_line_break, is_space, line_start, starts_line};

/// Holds a definition, with the headless arrows that continue it.
pub(super) struct Block<'r> {
    pub first: &'r Definition,
    pub last: &'r Definition,
    pub slots: Vec<Slot>,
}

/// Holds a new alternative, with the slot whose place and comments it inherits.
pub(super) struct Entry<'d> {
    pub alternative: &'d Alternative,
    pub slot: Option<NodeId>,
}

/// Holds what stands between two alternatives, on one line and after a line break.
pub(super) struct Separator {
    usual: String,
    on_new_line: String,
    /// Goes before a comment that needs a line of its own.
    line_break: String,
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
                let end = match (nodes.get(index + 1), last.terminator) {
                    (Some(&next), _) => reading.span(next).start,
                    (None, Some(terminator)) => reading
                        .comments_in(Span::new(span.end, terminator.start))
                        .last()
                        .map_or(span.end, |last| last.end),
                    (None, None) => comments::end_of_trailing(reading, span.end),
                };
                let gap_before =
                    index.checked_sub(1).map(|before| Span::new(reading.span(nodes[before]).end, span.start));
                Slot { node, span, gap_before, end }
            };
            Self { first, last, slots: nodes.iter().enumerate().map(slot).collect() }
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
            let first = &mut blocks[0];
            if let Some(slot) = first.slots.last_mut() {
                slot.end = next.slots[0].span.start;
            }
            first.last = next.last;
            first.slots.extend(next.slots);
        }
    }

    /// Returns the span from the first alternative to the comments of the last.
    pub fn body(&self) -> Span {
        Span::new(self.slots[0].span.start, self.slots[self.slots.len() - 1].end)
    }

    /// Returns what stands before the head on its line, with blanks in place of anything else.
    pub fn indent(&self, reading: &Reading) -> String {
        // A modifier is part of the rule, but a number hangs in the margin.
        let start =
            if reading.notation.fragment_modifier.is_some() { self.first.span } else { self.first.head }
                .start;
        blanked(reading.text(), start)
            .filter(|_| starts_line(reading.text(), self.first.span.start))
            .unwrap_or_default()
    }

    /// Infers the block's separator. `lead` is the text before its first alternative, which moved by `shift`.
    pub fn separator(&self, printer: &Printer, lead: &str, shift: isize) -> Separator {
        let (reading, style) = (printer.reading, printer.style);
        let (text, newline, bar) = (reading.text(), style.newline, reading.notation.bar);
        let moved = |indent: &str| {
            if indent.contains('\t') || indent.is_empty() {
                indent.to_owned()
            } else {
                " ".repeat(indent.len().saturating_add_signed(shift).max(1))
            }
        };
        let under_operator = moved(&blanked(text, self.first.operator.start).unwrap_or_default());
        let under_operator = if under_operator.is_empty() { "  ".to_owned() } else { under_operator };
        let line_break = format!("{newline}{under_operator}");
        if style.repeats_heads && self.slots.len() == 1 {
            let end = self.last.terminator.map_or("", |terminator| &text[terminator]);
            let usual = format!("{end}{newline}{lead}");
            return Separator { on_new_line: usual.clone(), usual, line_break };
        }
        let gaps =
            self.slots.windows(2).map(|pair| (Span::new(pair[0].span.end, pair[1].span.start), &pair[1]));
        let gap =
            gaps.clone().find(|(_, next)| !next.span.is_empty()).or(gaps.clone().next()).map(|(gap, _)| gap);
        let on_new_line = format!("{line_break}{bar} ");
        let Some(gap) = gap else { return Separator { usual: format!(" {bar} "), on_new_line, line_break } };
        let last_line = &text[line_start(text, gap.end).max(gap.start)..gap.end];
        let mark = reading.on_one_line(gap);
        if last_line.len() == gap.len()
            || !reading.comments_in(Span::new(gap.end - last_line.len(), gap.end)).is_empty()
        {
            let usual = if text[gap] == mark
                && !gap.is_empty()
                && !self.slots.iter().all(|slot| slot.span.is_empty())
            {
                mark
            } else {
                format!(" {mark} ")
            };
            return Separator { usual, on_new_line, line_break };
        }
        let rest = last_line.trim_start_matches(is_blank);
        let indent = moved(&last_line[..last_line.len() - rest.len()]);
        let usual = match rest {
            "" => format!(" {mark}{newline}{indent}"),
            _ => format!("{newline}{indent}{rest}{}", if rest.ends_with(is_space) { "" } else { " " }),
        };
        Separator {
            on_new_line: if rest.is_empty() { on_new_line } else { usual.clone() },
            usual,
            line_break,
        }
    }
}

/// Returns the line up to `at` as blanks of the same width, unless it is very long.
fn blanked(text: &str, at: usize) -> Option<String> {
    const MAX_WIDTH: usize = 200;
    let line: Vec<char> =
        text[..at].chars().rev().take(MAX_WIDTH + 1).take_while(|&c| !is_line_break(c)).collect();
    let blanks = line.iter().rev().filter(|&&c| c != '\u{feff}').map(|&c| if c == '\t' { c } else { ' ' });
    (line.len() <= MAX_WIDTH).then(|| blanks.collect())
}

/// The slots of all rewritten rules.
pub(super) type Slots<'b> = FxHashMap<NodeId, &'b Slot>;

pub(super) struct LaidOut {
    pub text: String,
    /// Whether it ends in a comment that runs to the end of the line.
    pub ends_line: bool,
}

/// Prints the alternatives. `orphans` are comments whose alternatives are gone, and go after the last one.
/// `keeps_gaps` copies the text between alternatives that stay neighbours, and so keeps the author's layout.
pub(super) fn lay_out(
    printer: &Printer,
    slots: &Slots,
    entries: &[Entry],
    separator: &Separator,
    orphans: &[Span],
    keeps_gaps: bool,
) -> LaidOut {
    let reading = printer.reading;
    let framed = framed(reading, entries);
    let in_frame = framed
        .as_ref()
        .map(|alternative| [Entry { alternative, slot: entries.iter().find_map(|entry| entry.slot) }]);
    let entries = in_frame.as_ref().map_or(entries, |entry| entry);
    let source = reading.text();
    let mut laid = LaidOut { text: String::new(), ends_line: false };
    let slot_of = |entry: &Entry| slots.get(&entry.slot?).copied();
    for (index, entry) in entries.iter().enumerate() {
        let (slot, next) = (slot_of(entry), entries.get(index + 1));
        // An unchanged alternative is copied, and any other is printed.
        let kept = slot.filter(|slot| {
            *entry.alternative == Alternative::of(&reading.grammar, slot.node)
                && (keeps_gaps || !slot.span.is_empty())
        });
        let written = match (kept, slot) {
            (Some(slot), _) => source[slot.span].to_owned(),
            (None, Some(slot)) if keeps_gaps => printer.alternative_in_lines(entry.alternative, slot.node),
            (None, _) => printer.alternative(entry.alternative),
        };
        if written.is_empty() {
            laid.text.truncate(laid.text.trim_end_matches(is_blank).len());
        } else if index > 0 && !laid.text.ends_with(is_space) && slot.is_some_and(|slot| slot.span.is_empty())
        {
            laid.text.push(' ');
        }
        laid.text.push_str(&written);
        let from = slot.map_or(0, |slot| if kept.is_some() { slot.span.end } else { slot.span.start });
        let mut own = slot.map_or(&[][..], |slot| reading.comments_in(Span::new(from, slot.end)));
        // What followed the alternative is copied whole, comments and bar, if the same thing follows it now.
        let gap = slot.map(|slot| Span::new(slot.span.end, slot.end)).filter(|gap| {
            let is_neighbour =
                |next: &Slot| next.span.start == gap.end && next.node > entry.slot.unwrap_or(next.node);
            let stays_last = next.is_none() && orphans.is_empty() && reading.on_one_line(*gap).is_empty();
            (keeps_gaps && next.and_then(slot_of).is_some_and(is_neighbour) || stays_last)
                && own.first().is_none_or(|first| first.start >= gap.start)
        });
        if let Some(gap) = gap {
            laid.text.push_str(&source[gap]);
            laid.ends_line =
                next.is_none() && own.last().is_some_and(|&last| comments::runs_to_line_end(&source[last]));
            continue;
        }
        // Otherwise its comments are written anew, and then a separator.
        let with_orphans;
        if next.is_none() && !orphans.is_empty() {
            let mut all = [own, orphans].concat();
            all.sort_unstable();
            with_orphans = all;
            own = &with_orphans;
        }
        laid.ends_line = comments::append(reading, own, &separator.line_break, &mut laid.text);
        if let Some(next) = next {
            let own_gap = slot_of(next)
                .and_then(|next| next.gap_before)
                .filter(|&gap| keeps_gaps && reading.comments_in(gap).is_empty());
            laid.text.push_str(
                match own_gap.filter(|_| !laid.text.ends_with(is_space) && !written.is_empty()) {
                    _ if laid.ends_line => &separator.on_new_line,
                    Some(gap) if source[gap].starts_with(is_space) => &source[gap],
                    _ => &separator.usual,
                },
            );
        }
    }
    laid
}

/// Wraps the entries in one group, in a file that puts `[ ]` around every body.
fn framed(reading: &Reading, entries: &[Entry]) -> Option<Alternative> {
    let is_group =
        |entry: &Entry| matches!(entry.alternative.items[..], [Item { kind: ItemKind::Group(_), .. }]);
    let lacks_frame =
        reading.dialect.marks.square == Value::Group && !matches!(entries, [only] if is_group(only));
    let inner = || entries.iter().map(|entry| entry.alternative.clone()).collect();
    lacks_frame.then(|| Alternative::new(vec![Item::new(ItemKind::Group(inner()))]))
}

impl Separator {
    /// Switches to bars in place of repeated heads. Unless the rule is short, each bar starts a line.
    pub fn with_bars(self, bar: &str, is_short: bool) -> Self {
        let on_new_line = format!("{}{bar} ", self.line_break);
        Self { usual: if is_short { format!(" {bar} ") } else { on_new_line.clone() }, on_new_line, ..self }
    }

    pub fn line_break(&self) -> &str {
        &self.line_break
    }
}
