//! Infers what stands between a rule's own alternatives, from the rule itself or else from the file.

use super::conventions::{Indent, starts_below_head};
use crate::print::block::{Block, Slot};
use crate::print::expression::Printer;
use crate::text::Span;
use crate::text::characters::{is_blank, is_line_break, is_space, starts_line};
use crate::text::columns::{blanked, column_of, indent_of, line_before, width};

/// A rule shows its layout within this many alternatives.
const MAX_MODEL_GAPS: usize = 200;

#[derive(Clone)]
pub(in crate::print) struct Separator {
    pub inline: String,
    /// It holds a line break.
    pub broken: String,
}

impl Separator {
    /// Infers the separator for a definition that is laid out as the block is, with its operator moved by `shift`.
    /// If the block's own gaps are not to be kept, `is_model` is false.
    pub fn of(printer: &Printer, block: &Block, shift: isize, is_model: bool) -> Self {
        let (reading, text) = (printer.reading, printer.reading.text());
        let pairs = block.slots.windows(2).filter(|_| is_model).take(MAX_MODEL_GAPS);
        let gaps = pairs.map(|pair| (Span::new(pair[0].span.end, pair[1].span.start), pair));
        let is_inline = |(gap, pair): &(Span, &[Slot])| {
            !text[*gap].contains(is_line_break)
                && reading.comments_in(*gap).is_empty()
                && pair.iter().all(|slot| !slot.span.is_empty())
        };
        let inline = gaps.clone().find(is_inline).map(|(gap, _)| text[gap].to_owned());
        let broken = gaps.filter(|(gap, _)| text[*gap].contains(is_line_break));
        let own = broken.clone().find(|(_, pair)| !pair[1].span.is_empty()).or(broken.clone().next());
        Self {
            inline: inline.unwrap_or_else(|| printer.conventions.bar.clone()),
            broken: own
                .and_then(|(gap, _)| own_break(printer, block, gap, shift))
                .unwrap_or_else(|| usual_break(printer, block, shift)),
        }
    }

    /// Returns the separator of a file in which each alternative repeats its head.
    pub fn repeating(printer: &Printer, block: &Block, lead: &str) -> Self {
        let end = block.ending(printer.reading);
        let broken = format!("{end}{}{lead}", printer.style.newline);
        Self { inline: broken.clone(), broken }
    }

    /// Returns the same with its line indented by `indent`, if that is less.
    pub fn indented_at_most(&self, indent: &str) -> Self {
        let (above, line) = self.broken.split_at(self.broken.rfind(is_line_break).map_or(0, |at| at + 1));
        let own = indent_of(line);
        let indent = if width(own) > width(indent) { indent } else { own };
        Self { inline: self.inline.clone(), broken: format!("{above}{indent}{}", &line[own.len()..]) }
    }

    /// Returns the width of what it puts at the end of a line.
    pub fn trailing_width(&self) -> usize {
        width(self.broken.split(is_line_break).next().unwrap_or_default())
    }
}

/// Copies a gap of the block that holds a line break, without its comments.
fn own_break(printer: &Printer, block: &Block, gap: Span, shift: isize) -> Option<String> {
    let (reading, text, newline) = (printer.reading, printer.reading.text(), printer.style.newline);
    let line = line_before(text, gap.end)?;
    let (indent, mark) = (indent_of(line), reading.on_one_line(gap));
    // An indent that stops short of the operator does not depend on the length of the head.
    let is_aligned = !indent.is_empty() && width(indent) + 1 >= column_of(text, block.first.operator.start);
    let indent = if is_aligned && shift != 0 && !indent.contains('\t') {
        " ".repeat(width(indent).saturating_add_signed(shift).max(1))
    } else {
        indent.to_owned()
    };
    let rest = line.trim_start_matches(is_blank);
    let leading = reading.on_one_line(Span::new(gap.end.saturating_sub(rest.len()).max(gap.start), gap.end));
    let trailing = mark.strip_suffix(&leading).unwrap_or_default().trim_end();
    let blank = if text[gap].starts_with(is_space) && !trailing.is_empty() { " " } else { "" };
    let is_before_nothing = block.slots.iter().any(|slot| slot.span == Span::empty(gap.end));
    let has_only_mark = rest.trim_end_matches(is_blank) == leading;
    let rest = if leading.is_empty() {
        String::new()
    } else if has_only_mark && !(is_before_nothing && rest == leading) {
        rest.to_owned()
    } else {
        format!("{leading} ")
    };
    Some(format!("{blank}{trailing}{newline}{indent}{rest}"))
}

/// Breaks a line as the file's other rules do, and else with the bar under the operator.
fn usual_break(printer: &Printer, block: &Block, shift: isize) -> String {
    let (reading, conventions) = (printer.reading, printer.conventions);
    let (text, newline, operator) = (reading.text(), printer.style.newline, block.first.operator);
    let first = &block.slots[0];
    let under = |at: usize, offset: isize| {
        let line = blanked(line_before(text, at).unwrap_or_default());
        let tabs = line.trim_end_matches(' ');
        let blanks = (line.len() - tabs.len()).saturating_add_signed(shift + offset);
        Some(format!("{tabs}{}", " ".repeat(blanks))).filter(|it| !it.is_empty()).unwrap_or("  ".to_owned())
    };
    let indent = match conventions.indent(starts_below_head(reading, block.first, first.node)) {
        Some(Indent::Fixed(indent)) if !starts_line(text, operator.start) => indent.clone(),
        Some(&Indent::FromOperator(offset)) => under(operator.start, offset as isize),
        _ if conventions.has_trailing_bars => under(first.span.start, 0),
        _ if starts_line(text, first.span.start) => under(first.span.start, -2),
        _ => under(operator.start, 0),
    };
    if conventions.has_trailing_bars {
        format!("{}{newline}{indent}", conventions.bar.trim_end_matches(is_blank))
    } else {
        format!("{newline}{indent}{} ", conventions.bar.trim_matches(is_blank))
    }
}
