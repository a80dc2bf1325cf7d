//! Indents the lines of a rule after its first.
//!
//! Where the first alternative stands beside the head, the bars stand under the operator. Where it starts below the
//! head, they stand where the file usually has them. A wrapped line moves with what it goes on with.

use super::habits::{Habits, Lead, has_leads, leads, opens_alternative, opens_with_bar, starts_below_head};
use super::pieces::Role;
use super::sheet::{Block, Piece, Sheet, advance};

/// No bar is moved under a bracket that stands further right.
const FURTHEST_BRACKET: usize = 60;

/// The blanks that line a rule's own alternatives up.
struct Frame {
    before_bar: String,
    after_bar: String,
    /// Before an alternative that starts its line.
    before_alternative: String,
}

/// The pieces that wrapped lines move with.
#[derive(Default)]
struct Guides {
    /// The first of the current line.
    line: usize,
    /// The first of the current alternative of the rule, and the first of its line.
    alternative: Option<(usize, usize)>,
    /// The same for each open bracket.
    brackets: Vec<(usize, usize)>,
}

pub(super) fn indent<'t>(sheet: &mut Sheet<'t>, habits: &Habits<'t>) {
    let mut above: Option<(_, usize)> = None;
    for block in &mut sheet.blocks {
        // An operator without a head goes on with the rule above.
        if let Some((_, column)) = above.filter(|&(rule, _)| rule == block.rule && block.operator == 0)
            && block.pieces[0].starts_line
        {
            block.pieces[0].pad_to(column, 0);
            block.measure();
        }
        lines(block, &Frame::of(block, habits), habits);
        comments(block);
        block.measure();
        above = Some((block.rule, block.pieces[block.operator].column()));
    }
}

impl Frame {
    fn of<'t>(block: &Block<'t>, habits: &Habits<'t>) -> Self {
        let is_at_margin = habits.is_usual_margin(&block.pieces[0].gap);
        let hangs = if opens_with_bar(block) { habits.hangs } else { starts_below_head(block) };
        if block.is_anchored || hangs && !is_at_margin && has_leads(block) {
            let first = block.pieces[1..].iter().find(|piece| leads(piece)).map(|bar| bar.old_gap);
            let own = Lead::usual([block].into_iter());
            let is_shared = block.pieces[1..].iter().any(|piece| leads(piece) && piece.old_gap == own.before);
            return Self::hanging(Lead { before: first.filter(|_| !is_shared).unwrap_or(own.before), ..own });
        }
        if hangs && has_leads(block) {
            return Self::hanging(habits.lead);
        }
        if hangs {
            let own = block.first_of_body().map(|first| first.old_gap).filter(|_| !is_at_margin);
            let indent = own.unwrap_or(habits.indent).to_owned();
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

fn lines(block: &mut Block, frame: &Frame, habits: &Habits) {
    let mut guides = Guides::default();
    let end = block.pieces.iter().position(|piece| piece.role == Role::Terminator).unwrap_or(usize::MAX);
    for index in 1..block.pieces.len() {
        block.measure_piece(index);
        let (left, piece) = (&block.pieces[index - 1], &block.pieces[index]);
        let gap = match piece.starts_line {
            true if piece.role == Role::Head => Some(block.pieces[0].gap.to_string()),
            true if leads(piece) => Some(frame.before_bar.clone()),
            _ if index <= block.operator || index > end => None,
            true if block.is_anchored => None,
            true if index == end && habits.flush_terminator => Some(block.pieces[0].gap.to_string()),
            true if index == end => Some(frame.before_bar.clone()),
            true if piece.role == Role::Comment && piece.trailing.is_some() => None,
            true => Some(guides.indent(block, piece, frame)),
            false => {
                (leads(left) && opens_alternative(piece) && !block.is_table).then(|| frame.after_bar.clone())
            }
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
            Role::Bar if has_contents && guide.column() <= FURTHEST_BRACKET => guide.column(),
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

/// A comment on a line of its own moves with the line below, unless it is at the left edge or goes on with a remark.
fn comments(block: &mut Block) {
    let mut below: Option<usize> = None;
    let stays: Vec<bool> = block
        .pieces
        .iter()
        .scan(None, |remark, piece| {
            let goes_on = piece.starts_line && *remark == Some(piece.old_column);
            *remark =
                (piece.role == Role::Comment && (goes_on || !piece.starts_line)).then_some(piece.old_column);
            Some(goes_on || piece.old_column == 0 || piece.spans_lines())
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

/// An indentation up to `column` that starts with the tabs of `model`, so that it fits whatever their width is.
fn blanks_like(model: &str, column: usize) -> String {
    let mut tabs = &model[..model.len() - model.trim_start_matches('\t').len()];
    tabs = &tabs[..tabs.len().min(column / advance(0, "\t"))];
    tabs.to_owned() + &" ".repeat(column - advance(0, tabs))
}
