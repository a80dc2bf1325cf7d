//! Indents the lines of a rule after its first.
//!
//! Where the first alternative stands beside the head, the bars stand under the operator. Where it starts below the
//! head, they stand where the file usually has them. A wrapped line moves with the text that it continues.

use super::conventions::{
    Conventions, Lead, has_leads, leads, opens_alternative, opens_with_bar, starts_below_head,
};
use super::pieces::Role;
use super::sheet::{Block, Piece, Sheet};
use crate::text::columns::advance;

/// No bar is moved under a bracket that stands further right.
const MAX_BRACKET_COLUMN: usize = 60;

/// Holds the blanks that line a rule's own alternatives up.
struct Frame {
    before_bar: String,
    after_bar: String,
    /// The indentation of an alternative that starts its line.
    before_alternative: String,
}

/// Holds the indices of the pieces that wrapped lines move with.
#[derive(Default)]
struct Guides {
    /// The first piece of the current line.
    line: usize,
    /// The first piece of the rule's current alternative, and the first of that piece's line.
    alternative: Option<(usize, usize)>,
    /// Each open bracket, and the first piece of its line.
    brackets: Vec<(usize, usize)>,
}

pub(super) fn indent<'t>(sheet: &mut Sheet<'t>, conventions: &Conventions<'t>) {
    let mut above: Option<(_, usize)> = None;
    for block in &mut sheet.blocks {
        // An operator without a head continues the rule above.
        if let Some((_, column)) = above.filter(|&(rule, _)| rule == block.rule && block.operator == 0)
            && block.pieces[0].starts_line
        {
            block.pieces[0].pad_to(column, 0);
            block.measure();
        }
        lines(block, &Frame::of(block, conventions), conventions);
        comments(block);
        block.measure();
        above = Some((block.rule, block.pieces[block.operator].column()));
    }
}

impl Frame {
    fn of<'t>(block: &Block<'t>, conventions: &Conventions<'t>) -> Self {
        let is_at_margin = conventions.is_usual_margin(&block.pieces[0].gap);
        let hangs = if opens_with_bar(block) { conventions.hangs } else { starts_below_head(block) };
        if block.is_anchored || hangs && !is_at_margin && has_leads(block) {
            let first = block.pieces[1..].iter().find(|piece| leads(piece)).map(|bar| bar.old_gap);
            let own = Lead::usual([block].into_iter());
            let is_shared = block.pieces[1..].iter().any(|piece| leads(piece) && piece.old_gap == own.before);
            return Self::hanging(Lead { before: first.filter(|_| !is_shared).unwrap_or(own.before), ..own });
        }
        if hangs && has_leads(block) {
            return Self::hanging(conventions.lead);
        }
        if hangs {
            let own = block.first_of_body().map(|first| first.old_gap).filter(|_| !is_at_margin);
            let indent = own.unwrap_or(conventions.indent).to_owned();
            return Self { before_bar: indent.clone(), after_bar: " ".into(), before_alternative: indent };
        }
        let (operator, next) = (&block.pieces[block.operator], block.pieces.get(block.operator + 1));
        let line = block.pieces[..=block.operator].iter().rfind(|piece| piece.starts_line);
        let model = line.map_or("", |first| &first.gap);
        let end = operator.end_column();
        let next = next.filter(|next| !next.starts_line && opens_alternative(next));
        let body = next.map_or(end + 1, Piece::column);
        Self {
            before_bar: blanks_like(model, end.saturating_sub(1)),
            after_bar: " ".repeat(body - end),
            before_alternative: blanks_like(model, body),
        }
    }

    fn hanging(Lead { before, after }: Lead) -> Self {
        let bar = if after.starts_with('\t') { "" } else { " " };
        Self {
            before_bar: before.into(),
            after_bar: after.into(),
            before_alternative: [before, bar, after].concat(),
        }
    }
}

fn lines(block: &mut Block, frame: &Frame, conventions: &Conventions) {
    let mut guides = Guides::default();
    let end = block.pieces.iter().position(|piece| piece.role == Role::Terminator).unwrap_or(usize::MAX);
    for index in 1..block.pieces.len() {
        block.measure_piece(index);
        let (left, piece) = (&block.pieces[index - 1], &block.pieces[index]);
        let is_in_body = index > block.operator && index <= end;
        let gap = if piece.starts_line {
            match piece.role {
                Role::Head => Some(block.pieces[0].gap.to_string()),
                _ if leads(piece) => Some(frame.before_bar.clone()),
                _ if !is_in_body || block.is_anchored => None,
                _ if index == end && conventions.flush_terminator => Some(block.pieces[0].gap.to_string()),
                _ if index == end => Some(frame.before_bar.clone()),
                Role::Comment if piece.trailing.is_some() => None,
                _ => Some(guides.indent(block, piece, frame)),
            }
        } else {
            let follows_bar = is_in_body && leads(left) && opens_alternative(piece);
            (follows_bar && !block.is_table).then(|| frame.after_bar.clone())
        };
        if let Some(gap) = gap {
            block.pieces[index].gap = gap.into();
        }
        guides.pass(&block.pieces[index], index, block.operator);
    }
}

impl Guides {
    fn pass(&mut self, piece: &Piece, index: usize, operator: usize) {
        self.line = if piece.starts_line { index } else { self.line };
        match piece.role {
            Role::Bar if piece.depth == 0 => self.alternative = None,
            Role::Comment => {}
            _ if index > operator => self.alternative = self.alternative.or(Some((index, self.line))),
            _ => {}
        }
        match piece.role {
            Role::Open(_) => self.brackets.push((index, self.line)),
            Role::Close(_) => drop(self.brackets.pop()),
            _ => {}
        }
    }

    fn indent(&self, block: &Block, piece: &Piece, frame: &Frame) -> String {
        let Some(&(guide, line)) = self.brackets.last().or(self.alternative.as_ref()) else {
            return frame.before_alternative.clone();
        };
        let has_contents =
            block.pieces.get(guide + 1).is_some_and(|next| !next.starts_line && next.role != Role::Comment);
        let (guide, line) = (&block.pieces[guide], &block.pieces[line]);
        let column = match piece.role {
            // ISO's commas may lead a line, as bars do.
            Role::Comma if self.brackets.is_empty() => return frame.before_bar.clone(),
            _ if self.brackets.is_empty() => moved_with(guide, piece).max(guide.column()),
            Role::Bar if has_contents && guide.column() <= MAX_BRACKET_COLUMN => guide.column(),
            _ if piece.old_column >= guide.old_column => moved_with(guide, piece),
            _ => moved_with(line, piece),
        };
        if column == piece.old_column && line.gap == line.old_gap {
            piece.old_gap.to_owned()
        } else {
            blanks_like(&line.gap, column)
        }
    }
}

/// Moves each whole-line comment with the line below, unless it is flush left or continues a comment.
fn comments(block: &mut Block) {
    let mut below: Option<usize> = None;
    let stays: Vec<bool> = block
        .pieces
        .iter()
        .scan(None, |remark, piece| {
            let continues = piece.starts_line && *remark == Some(piece.old_column);
            *remark = (piece.role == Role::Comment && (continues || !piece.starts_line))
                .then_some(piece.old_column);
            Some(continues || piece.old_column == 0 || piece.spans_lines())
        })
        .collect();
    for index in (1..block.pieces.len()).rev() {
        let piece = &block.pieces[index];
        let is_alone = piece.role == Role::Comment && piece.trailing.is_some();
        match below.map(|below| &block.pieces[below]) {
            _ if !piece.starts_line => {}
            _ if !is_alone => below = Some(index),
            Some(guide) if !stays[index] && guide.gap != guide.old_gap => {
                block.pieces[index].gap = blanks_like(&guide.gap, moved_with(guide, piece)).into();
            }
            _ => {}
        }
    }
}

fn moved_with(guide: &Piece, piece: &Piece) -> usize {
    (piece.old_column + guide.column()).saturating_sub(guide.old_column)
}

/// Returns an indentation up to `column` that starts with the tabs of `model`, so it fits any tab width.
fn blanks_like(model: &str, column: usize) -> String {
    let mut tabs = &model[..model.len() - model.trim_start_matches('\t').len()];
    tabs = &tabs[..tabs.len().min(column / advance(0, "\t"))];
    tabs.to_owned() + &" ".repeat(column - advance(0, tabs))
}
