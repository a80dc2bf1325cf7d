//! Holds the definitions to be formatted, as pieces with the old and the new blanks before each.

use std::borrow::Cow;

use bnf_ls_grammar::RuleId;

use super::pieces::{self, Cut, Role};
use crate::base::{Definition, Reading};
use crate::text::characters::{is_blank, is_line_break, line_breaks};
use crate::text::columns::advance;
use crate::text::{Span, TextEdit};

pub(super) struct Sheet<'t> {
    pub reading: &'t Reading,
    /// The blocks are in the order of the text.
    pub blocks: Vec<Block<'t>>,
    pub broken: Vec<RuleId>,
}

/// Holds the pieces of one definition.
pub(super) struct Block<'t> {
    pub rule: RuleId,
    pub pieces: Vec<Piece<'t>>,
    /// Which piece is the operator.
    pub operator: usize,
    /// Whether its alternatives keep their place, since they go with text that cannot move.
    pub is_anchored: bool,
    /// Whether its author has set the symbols of its lines in columns.
    pub is_table: bool,
    /// Whether its first alternative is empty.
    pub opens_empty: bool,
}

pub(super) struct Piece<'t> {
    pub span: Span,
    pub text: &'t str,
    /// These three are as in [`Cut`].
    pub role: Role,
    pub depth: usize,
    pub follows_item: bool,
    pub line: usize,
    pub starts_line: bool,
    /// The blanks after it, if it ends its line.
    pub trailing: Option<&'t str>,
    pub old_gap: &'t str,
    pub gap: Cow<'t, str>,
    pub old_column: usize,
    /// Where its gap starts, as of the last [`Block::measure`].
    pub gap_column: usize,
}

/// Tracks a line and a column. It only moves forward, which keeps a file of one line linear.
#[derive(Default)]
struct Cursor {
    at: usize,
    line: usize,
    column: usize,
}

impl<'t> Sheet<'t> {
    pub fn of(reading: &'t Reading) -> Self {
        let own = reading.own_rules();
        let (broken, sound): (Vec<_>, Vec<_>) = own.partition(|&rule| is_broken(reading, rule));
        let mut definitions: Vec<(RuleId, &Definition)> = Vec::new();
        for rule in sound {
            definitions.extend(reading.rules[rule].definitions.iter().map(|definition| (rule, definition)));
        }
        definitions.sort_by_key(|(_, definition)| definition.span);
        let mut cursor = Cursor::default();
        let blocks = definitions.into_iter().filter_map(|(rule, definition)| {
            let cuts = pieces::cut(reading, rule, definition);
            let operator = cuts.iter().position(|cut| cut.role == Role::Operator)?;
            (cuts[0].span.start >= cursor.at).then_some(())?;
            let pieces: Vec<_> = cuts.into_iter().map(|cut| cursor.piece(reading.text(), cut)).collect();
            let first = reading.grammar.alternatives(rule)[definition.alternatives.start];
            let (is_anchored, opens_empty) =
                (is_anchored(reading, &pieces, operator), reading.span(first).is_empty());
            Some(Block {
                rule,
                is_table: is_table(&pieces[operator..]),
                pieces,
                operator,
                is_anchored,
                opens_empty,
            })
        });
        Self { reading, blocks: blocks.collect(), broken }
    }
}

fn is_broken(reading: &Reading, rule: RuleId) -> bool {
    reading.grammar.is_incomplete(rule)
        || reading.rules[rule].definitions.iter().any(|definition| reading.has_error_in(definition.span))
}

/// Tells whether a definition's alternatives must stay in place: it has code that is indented to fit them, or is
/// aligned with tabs, whose width is not known.
fn is_anchored(reading: &Reading, pieces: &[Piece], operator: usize) -> bool {
    let has_code = reading.notation.has_actions;
    let is_beside_head = !pieces[operator].starts_line && pieces[operator].trailing.is_none();
    let is_tabbed = |pair: &[Piece]| {
        if pair[1].starts_line {
            is_beside_head && pair[1].role == Role::Bar
        } else {
            !(pair[0].starts_line && matches!(pair[0].role, Role::Bar | Role::Operator))
        }
    };
    let mut body = pieces[operator..].iter().take_while(|piece| piece.role != Role::Terminator);
    body.any(|piece| {
        piece.role == Role::Code && piece.starts_line || piece.role != Role::Comment && piece.spans_lines()
    }) || has_code && pieces.windows(2).any(|pair| pair[1].old_gap.contains('\t') && is_tabbed(pair))
}

/// Tells whether padding aligns several symbols with equal ones on the line above or below.
fn is_table(body: &[Piece]) -> bool {
    let is_inner = |pair: &&[Piece]| {
        let opens_line = pair[0].role == Role::Operator || pair[0].role == Role::Bar && pair[0].starts_line;
        !opens_line
            && !pair[1].starts_line
            && !matches!(pair[1].role, Role::Code | Role::Ending | Role::Comment)
    };
    let apart = body.windows(2).filter(is_inner).map(|pair| &pair[1]).filter(|piece| piece.was_set_apart());
    let stands_at = |line: usize, like: &Piece| {
        let found =
            body.binary_search_by_key(&(line, like.old_column), |piece| (piece.line, piece.old_column));
        found.is_ok_and(|found| body[found].text == like.text)
    };
    let is_lined_up =
        |piece: &&Piece| stands_at(piece.line + 1, piece) || stands_at(piece.line.wrapping_sub(1), piece);
    apart.filter(is_lined_up).nth(1).is_some()
}

impl Cursor {
    fn piece<'t>(&mut self, text: &'t str, Cut { span, role, depth, follows_item }: Cut) -> Piece<'t> {
        let passed = &text[self.at..span.start];
        let before = passed.trim_end_matches(is_plain_blank);
        let (old_gap, rest) = (&passed[before.len()..], &text[span.end..]);
        let after = rest.trim_start_matches(is_plain_blank);
        let starts_text = self.at == 0 && matches!(before, "" | "\u{feff}");
        let (line, gap_column) = (self.line + line_breaks(before), advance(self.column, before));
        let (old_column, text) = (advance(gap_column, old_gap), &text[span]);
        *self = Self { at: span.end, line: line + line_breaks(text), column: advance(old_column, text) };
        Piece {
            span,
            text,
            role,
            depth,
            follows_item,
            line,
            starts_line: starts_text || before.ends_with(is_line_break),
            trailing: after
                .chars()
                .next()
                .is_none_or(is_line_break)
                .then(|| &rest[..rest.len() - after.len()]),
            old_gap,
            gap: old_gap.into(),
            old_column,
            gap_column,
        }
    }
}

/// Tells whether the character is mere spacing, which a form feed or a byte-order mark is not.
pub(super) fn is_plain_blank(c: char) -> bool {
    is_blank(c) && !matches!(c, '\u{b}' | '\u{c}' | '\u{feff}')
}

impl<'t> Block<'t> {
    pub fn span(&self) -> Span {
        self.pieces[0].span.to(self.pieces[self.pieces.len() - 1].span)
    }

    /// Tells whether the block overlaps the range. A range that ends at its start does not.
    pub fn reaches_into(&self, range: Span) -> bool {
        let own = Span::new(self.span().start - self.pieces[0].old_gap.len(), self.span().end);
        if range.is_empty() { own.touches(range) } else { own.start < range.end && range.start < own.end }
    }

    /// Returns the first piece after the operator that is no comment.
    pub fn first_of_body(&self) -> Option<&Piece<'t>> {
        self.pieces[self.operator + 1..].iter().find(|piece| piece.role != Role::Comment)
    }

    pub fn measure(&mut self) {
        (1..self.pieces.len()).for_each(|index| self.measure_piece(index));
    }

    /// Updates a piece's column. That of the piece before it must be up to date.
    pub fn measure_piece(&mut self, index: usize) {
        if index > 0 && !self.pieces[index].starts_line {
            self.pieces[index].gap_column = self.pieces[index - 1].end_column();
        }
    }

    pub fn edits(&self) -> Vec<TextEdit> {
        let mut edits = Vec::new();
        for Piece { span, old_gap, gap, trailing, .. } in &self.pieces {
            if gap != old_gap {
                let span = Span::new(span.start - old_gap.len(), span.start);
                edits.push(TextEdit { span, text: gap.to_string() });
            }
            if let Some(blanks) = trailing.filter(|blanks| !blanks.is_empty()) {
                edits.push(TextEdit {
                    span: Span::new(span.end, span.end + blanks.len()),
                    text: String::new(),
                });
            }
        }
        edits
    }
}

impl Piece<'_> {
    pub fn column(&self) -> usize {
        advance(self.gap_column, &self.gap)
    }

    pub fn end_column(&self) -> usize {
        advance(self.column(), self.text)
    }

    pub fn spans_lines(&self) -> bool {
        self.text.contains(is_line_break)
    }

    /// Tells whether it is a bar between the rule's own alternatives, and first on its line.
    pub fn is_leading_bar(&self) -> bool {
        self.role == Role::Bar && self.depth == 0 && self.starts_line
    }

    /// Tells whether more than one blank stood before it.
    pub fn was_set_apart(&self) -> bool {
        self.old_gap.chars().count() > 1 || self.old_gap == "\t"
    }

    /// Puts it at `column`, or after `least` blanks if that is further.
    pub fn pad_to(&mut self, column: usize, least: usize) {
        self.gap = " ".repeat(column.saturating_sub(self.gap_column).max(least)).into();
    }
}
