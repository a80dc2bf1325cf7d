//! Writes new definitions, laid out as their neighbours are.

use bnf_ls_grammar::rewrite::Draft;
use bnf_ls_grammar::{Id, RuleId};

use super::Writer;
use crate::base::Definition;
use crate::print::block::Block;
use crate::print::comments::right_above;
use crate::print::layout::body::Body;
use crate::print::layout::separator::Separator;
use crate::print::layout::tree::{Branch, Flow};
use crate::text::characters::{ends_line, is_line_break, is_space, line_breaks, line_end, starts_line};
use crate::text::columns::{advance, column_of, line_before, width};
use crate::text::{Span, TextEdit};

impl Writer<'_> {
    /// Writes the rules that are added for `parent`, whose last block is `block`.
    pub(super) fn add_under(&mut self, draft: &Draft, parent: RuleId, block: &Block) {
        let added = self.printer.names.added_for(parent).filter(|&rule| Some(rule) != self.plan.new_start);
        let text: String = added.map(|rule| self.gap(block) + &self.added_rule(block, rule)).collect();
        if !text.is_empty() {
            let end = self.end_of_helpers(draft, parent, block);
            let at = if ends_line(self.text, end) { line_end(self.text, end) } else { end };
            self.edits.push(TextEdit { span: Span::empty(at), text });
        }
    }

    /// Returns the end of the rules right below `parent` that are named after it, so that `V''` comes below `V'`.
    fn end_of_helpers(&self, draft: &Draft, parent: RuleId, block: &Block) -> usize {
        let (reading, names) = (self.printer.reading, self.printer.names);
        let mut end = block.end(reading);
        let mut kept_end = end;
        // The block may be a later definition of the parent, with other rules before it.
        let later = (parent.index() + 1..reading.rules.len()).map(RuleId::new);
        for rule in later.skip_while(|&rule| reading.head(rule).start < block.first.span.start) {
            if !reading.is_own(rule) || !names.is_helper_of(rule, parent) {
                break;
            }
            for next in Block::all_of(reading, rule) {
                let start = next.first.span.start;
                if start < end || !reading.on_one_line(Span::new(end, start)).is_empty() {
                    return kept_end;
                }
                end = next.end(reading);
            }
            if !draft.removed().contains(&rule) {
                kept_end = end;
            }
        }
        kept_end
    }

    /// Adds a rule above the first rule and its comments, or below those if they open the file.
    pub(super) fn add_above_all(&mut self, rule: RuleId) {
        let (text, reading) = (self.text, self.printer.reading);
        let own = reading.own_rules();
        let Some(first) = own.min_by_key(|&rule| reading.head(rule)) else { return };
        let block = &Block::all_of(reading, first)[0];
        let with_indent =
            |at| at - line_before(text, at).filter(|_| starts_line(text, at)).map_or(0, str::len);
        let head = block.first.span.start;
        let above = right_above(reading, head).first().map(|comment| with_indent(comment.start));
        let at = above
            .filter(|&at| !text[..at].trim_start_matches('\u{feff}').is_empty())
            .unwrap_or(with_indent(head));
        self.edits
            .push(TextEdit { span: Span::empty(at), text: self.added_rule(block, rule) + &self.gap(block) });
    }

    /// Returns the text that separates a new rule from the block. A rule that touches its neighbours gets no empty line.
    pub(super) fn gap(&self, block: &Block) -> String {
        let (style, reading, text) = (self.printer.style, self.printer.reading, self.text);
        let after = &text[block.end(reading)..];
        let rest = after.trim_start_matches(is_space);
        let touches_next = !rest.is_empty() && line_breaks(&after[..after.len() - rest.len()]) <= 1;
        let start = right_above(reading, block.first.span.start).first().unwrap_or(&block.first.span).start;
        let before = text[..start].trim_end_matches(is_space);
        let touches_previous = !before.is_empty() && line_breaks(&text[before.len()..start]) <= 1;
        let is_set_apart = style.has_blank_lines_between_rules
            && (style.repeats_heads || !touches_next && !touches_previous);
        style.newline.repeat(1 + usize::from(is_set_apart))
    }

    /// Returns the lines of the comments that the rule has taken over from removed ones.
    pub(super) fn headers(&self, rule: RuleId, block: &Block) -> String {
        let comments = self.plan.headers.get(&rule).into_iter().flatten();
        let indent = block.indent(self.printer.reading);
        comments.map(|&it| format!("{indent}{}{}", &self.text[it], self.printer.style.newline)).collect()
    }

    fn added_rule(&self, block: &Block, rule: RuleId) -> String {
        let branches = self.plan.bodies.get(&rule).map_or(&[][..], Vec::as_slice);
        let flow = match self.flow(block, branches) {
            Flow::Filled => self.printer.inherited_flow(branches),
            flow => flow,
        };
        self.headers(rule, block) + &self.definition(block, self.printer.names.head(rule), branches, flow)
    }

    /// Prints a new definition, laid out as the block is.
    pub(super) fn definition(&self, block: &Block, head: &str, branches: &[Branch], flow: Flow) -> String {
        let (printer, text, reading) = (self.printer, self.text, self.printer.reading);
        let plain = format!("{}{head} {} ", block.indent(reading), &text[block.first.operator]);
        let mut lead = self.lead(block, head).unwrap_or(plain);
        // Any other lexer rule would be a new token.
        if let Some(modifier) = reading.notation.fragment_modifier
            && reading.lexicon.rule(reading.grammar.rule_of(block.slots[0].node)).is_some()
        {
            lead.insert_str(block.indent(reading).len(), modifier);
        }
        let own = self.lead(block, &text[block.first.head]);
        let shift = own.map_or(0, |own| width(&lead) as isize - width(&own) as isize);
        let (flow, separator) = if printer.style.repeats_heads && block.slots.len() == 1 {
            (Flow::Stacked, Separator::repeating(printer, block, &lead))
        } else {
            (flow, Separator::of(printer, block, shift, true))
        };
        let ending = match block.last.terminator {
            Some(terminator) => {
                shifted(block.ending(reading), shift, column_of(text, terminator.start), block, text)
            }
            None => String::from_iter(reading.dialect.terminator),
        };
        let (lead, ending) = (&lead, &ending);
        let body = Body {
            printer,
            block,
            lead,
            column: None,
            branches,
            flow,
            separator,
            keeps_gaps: false,
            ending,
            last_comments: &[],
        };
        body.lay_out().text
    }

    /// Prints `head` and its operator, laid out as the block's are. Returns `None` if comments are in the way.
    pub(super) fn lead(&self, block: &Block, head: &str) -> Option<String> {
        let (text, reading) = (self.text, self.printer.reading);
        let Definition { head: own, operator, .. } = *block.first;
        let (before, first) = (&text[own.end..operator.start], block.slots[0].span);
        let after = match &text[operator.end..first.start] {
            _ if first.is_empty() => " ".to_owned(),
            after if after.chars().all(is_space) => after.to_owned(),
            // Only the first alternative's line is a model, and not the comments above it.
            after if after.contains(is_line_break) && starts_line(text, first.start) => {
                format!("{}{}", self.printer.style.newline, line_before(text, first.start)?)
            }
            _ => " ".to_owned(),
        };
        let start = format!("{}{head}", block.indent(reading));
        let (end, column) = (width(&start), column_of(text, operator.start));
        // Padding lines the operators up.
        let before = if before.contains(is_line_break) {
            format!("{}{}", self.printer.style.newline, line_before(text, operator.start)?)
        } else if before.contains('\t') {
            "\t".repeat((1..column).take_while(|&tabs| advance(end, &"\t".repeat(tabs)) < column).count() + 1)
        } else if before.len() > 1 && before.chars().all(|c| c == ' ') {
            " ".repeat(column.saturating_sub(end).max(1))
        } else {
            before.to_owned()
        };
        let operator = text[operator].trim_end_matches('/');
        before.chars().all(is_space).then(|| format!("{start}{before}{operator}{after}"))
    }
}

/// Moves a terminator that stands below the block's operator, at `column`, along with that operator.
fn shifted(ending: String, shift: isize, column: usize, block: &Block, text: &str) -> String {
    let is_aligned = column > 0 && column + 1 >= column_of(text, block.first.operator.start);
    match ending.rfind(is_line_break) {
        Some(at) if is_aligned && !ending.contains('\t') => {
            let indent = " ".repeat(column.saturating_add_signed(shift));
            format!("{}{indent}{}", &ending[..=at], ending.trim_start_matches(is_space))
        }
        _ => ending,
    }
}
