//! Writes new definitions, laid out as their neighbours are.

use bnf_ls_grammar::RuleId;
use bnf_ls_grammar::rewrite::Alternative;

use super::Writer;
use crate::base::Definition;
use crate::print::rule::{Block, LaidOut, Separator, lay_out};
use crate::text::characters::{is_blank, is_line_break, is_space, line_breaks, line_start};
use crate::text::{Span, TextEdit};

impl Writer<'_> {
    pub(super) fn add_under(&mut self, block: &Block, added: &[(RuleId, &[Alternative])]) {
        let text =
            added.iter().map(|&(rule, body)| self.gap() + &self.added_rule(block, rule, body)).collect();
        self.edits.push(TextEdit { span: Span::empty(self.end(block)), text });
    }

    /// Adds a rule above the first rule and its comments, or below those if they open the file.
    pub(super) fn add_above_all(&mut self, rule: RuleId, body: &[Alternative]) {
        let (text, reading) = (self.text, self.printer.reading);
        let own = reading.own_rules();
        let Some(first) = own.min_by_key(|&rule| reading.head(rule)) else { return };
        let block = &Block::all_of(reading, first)[0];
        let is_indent = |span: Span| text[span].chars().all(is_blank);
        let with_indent = |at| Some(line_start(text, at)).filter(|&start| is_indent(Span::new(start, at)));
        let head = with_indent(block.first.span.start).unwrap_or(block.first.span.start);
        let mut at = head;
        for comment in reading.comments_in(Span::new(0, head)).iter().rev() {
            let between = &text[comment.end..at];
            match with_indent(comment.start) {
                Some(start) if between.chars().all(is_space) && line_breaks(between) <= 1 => at = start,
                _ => break,
            }
        }
        let span = Span::empty(if at == 0 { head } else { at });
        self.edits.push(TextEdit { span, text: self.added_rule(block, rule, body) + &self.gap() });
    }

    /// Returns the text that separates two rules.
    pub(super) fn gap(&self) -> String {
        let style = self.printer.style;
        style.newline.repeat(1 + usize::from(style.has_blank_lines_between_rules))
    }

    pub(super) fn added_rule(&self, block: &Block, rule: RuleId, body: &[Alternative]) -> String {
        self.definition(block, self.printer.names.spelling(rule), |separator| {
            lay_out(self.printer, &self.slots, &self.entries(rule, body), separator, &[], false)
        })
    }

    /// Prints a new definition, laid out as the block is.
    pub(super) fn definition(
        &self,
        block: &Block,
        head: &str,
        body: impl FnOnce(&Separator) -> LaidOut,
    ) -> String {
        let (printer, text, reading) = (self.printer, self.text, self.printer.reading);
        let plain = format!("{}{head} {} ", block.indent(reading), &text[block.first.operator]);
        let mut lead = self.lead(block, head).unwrap_or(plain);
        // Any other lexer rule would be a new token.
        if let Some(modifier) = reading.notation.fragment_modifier
            && reading.lexicon.rule(reading.grammar.rule_of(block.slots[0].node)).is_some()
        {
            lead.insert_str(block.indent(reading).len(), modifier);
        }
        let width =
            |lead: &str| lead.rsplit(is_line_break).next().map_or(0, |line| line.chars().count() as isize);
        let shift = self.lead(block, &text[block.first.head]).map_or(0, |own| width(&lead) - width(&own));
        let separator = block.separator(printer, &lead, shift);
        let laid = body(&separator);
        let mut written = String::new();
        written.push_str(if laid.text.is_empty() || laid.text.starts_with(is_space) {
            lead.trim_end()
        } else {
            &lead
        });
        written.push_str(&laid.text);
        if let Some(terminator) = block.last.terminator {
            let gap = &text[text[..terminator.start].trim_end_matches(is_space).len()..terminator.start];
            written.push_str(if laid.ends_line && !gap.contains(is_line_break) {
                separator.line_break()
            } else {
                gap
            });
            written.push_str(&text[terminator]);
        } else {
            written.extend(reading.dialect.terminator);
        }
        written
    }

    /// Prints `head` and its operator, laid out as the block's are. Returns `None` if comments are in the way.
    pub(super) fn lead(&self, block: &Block, head: &str) -> Option<String> {
        let (text, reading) = (self.text, self.printer.reading);
        let Definition { head: own, operator, .. } = *block.first;
        let (before, after) = (&text[own.end..operator.start], &text[operator.end..block.body().start]);
        let after = if after.chars().all(is_space) && !block.slots[0].span.is_empty() { after } else { " " };
        // Padding lines the operators up.
        let width = (text[own].chars().count() + before.len()).saturating_sub(head.chars().count()).max(1);
        let before = if before.len() > 1 && before.chars().all(|c| c == ' ') {
            " ".repeat(width)
        } else {
            before.to_owned()
        };
        let operator = text[operator].trim_end_matches('/');
        before
            .chars()
            .all(is_space)
            .then(|| format!("{}{head}{before}{operator}{after}", block.indent(reading)))
    }
}
