//! Keeps the columns that an author has begun: of operators, of actions and labels, and of comments.

use std::cmp::Reverse;

use super::conventions::{Votes, is_colon};
use super::pieces::Role;
use super::sheet::{Block, Piece, Sheet, is_plain_blank};
use crate::text::characters::{is_line_break, is_space, line_breaks};
use crate::text::columns::advance;

/// A line that is longer than a column by more than this does not push the column out.
const MAX_OVERHANG: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Column {
    Operator,
    /// What follows a colon that touches its head.
    Body,
    /// An action, a label or a command that ends an alternative.
    Code,
    Comment,
}

struct Cell {
    block: usize,
    piece: usize,
    line: usize,
    old_column: usize,
    was_set_apart: bool,
    /// The first column that it fits in.
    least: usize,
    /// Whether it stays where it is, since the lines below are laid out to fit it.
    is_fixed: bool,
    /// Whether tabs put it in its column, and still do.
    is_tabbed: bool,
}

pub(super) fn align(sheet: &mut Sheet, column: Column) {
    let cells = cells(sheet, column);
    let mut start = 0;
    let neighbours = cells.chunk_by(|above, below| are_neighbours(sheet, column, above, below));
    let runs: Vec<_> = neighbours.flat_map(|cells| by_column(cells, column)).collect();
    for run in runs {
        let around = &cells[start - start.min(1)..cells.len().min(start + run.len() + 1)];
        start += run.len();
        let target = target(run, around, column);
        let keeps_tabs = run.iter().any(|cell| cell.is_tabbed)
            && run.iter().all(|cell| cell.is_tabbed || !cell.was_set_apart)
            && (target.is_some() || run.len() == 1)
            && (matches!(column, Column::Code | Column::Comment) || run.len() > 1);
        for cell in run {
            let piece = &mut sheet.blocks[cell.block].pieces[cell.piece];
            let least = cell.least - piece.gap_column;
            match target {
                _ if piece.starts_line => {}
                _ if cell.is_tabbed && (keeps_tabs || cell.is_fixed) => piece.gap = piece.old_gap.into(),
                _ if cell.is_fixed => piece.pad_to(cell.old_column, least),
                Some(target) if !keeps_tabs && cell.least <= target => piece.pad_to(target, least),
                _ if piece.gap.is_empty() => {}
                _ => piece.pad_to(0, least),
            }
        }
    }
    sheet.blocks.iter_mut().for_each(Block::measure);
}

/// Splits the cells before each run of lines that have a column of their own.
fn by_column(cells: &[Cell], column: Column) -> Vec<&[Cell]> {
    let shortest = if matches!(column, Column::Code | Column::Comment) { 2 } else { 3 };
    let (mut runs, mut start, mut end, mut current) = (Vec::new(), 0, 0, None);
    for aligned in cells.chunk_by(|above, below| above.old_column == below.old_column) {
        let own = aligned[0].old_column;
        if aligned.len() >= shortest
            && aligned.iter().any(|cell| cell.was_set_apart)
            && current.replace(own).is_some_and(|above| above != own)
        {
            runs.push(&cells[start..end]);
            start = end;
        }
        end += aligned.len();
    }
    runs.push(&cells[start..]);
    runs
}

/// Chooses a run's column, if half of it is padded or aligned. `around` adds the cell on either side.
fn target(run: &[Cell], around: &[Cell], column: Column) -> Option<usize> {
    let apart = Votes::of(run.iter().filter(|cell| cell.was_set_apart).map(|cell| Reverse(cell.old_column)));
    let (Reverse(usual), _) = apart.winner()?;
    let members = || run.iter().filter(|cell| cell.was_set_apart || cell.old_column == usual);
    if members().count() * 2 < run.iter().filter(|cell| cell.least <= usual + MAX_OVERHANG).count() {
        return None;
    }
    // One padded operator is an accident, but one comment is set where its author wants it.
    let is_meant = matches!(column, Column::Code | Column::Comment)
        || around.iter().filter(|cell| cell.old_column == usual).count() > 1;
    let mut target = if is_meant {
        members().filter(|cell| cell.old_column == usual).map(|cell| cell.least).fold(usual, usize::max)
    } else {
        members().map(|cell| cell.least).max().filter(|_| run.len() > 1)?
    };
    let mut widths: Vec<usize> = run.iter().map(|cell| cell.least).collect();
    widths.sort_unstable();
    // Where most lines are in the column already, the longer ones stick out.
    let is_settled = run.len() > 2 * MAX_OVERHANG && apart.count(Reverse(usual)) * 2 > run.len();
    for width in widths.into_iter().filter(|_| !is_settled) {
        target = if width <= target + MAX_OVERHANG { target.max(width) } else { target };
    }
    Some(target)
}

fn are_neighbours(sheet: &Sheet, column: Column, above: &Cell, below: &Cell) -> bool {
    if matches!(column, Column::Code | Column::Comment) {
        return below.line == above.line + 1 || column == Column::Code && above.block == below.block;
    }
    let between =
        &sheet.reading.text()[sheet.blocks[above.block].span().end..sheet.blocks[below.block].span().start];
    let has_blank_line = between.split(|c| !is_space(c)).any(|space| line_breaks(space) > 1);
    below.block == above.block + 1 && !has_blank_line
}

fn cells(sheet: &Sheet, column: Column) -> Vec<Cell> {
    let mut cells = Vec::new();
    for (number, block) in sheet.blocks.iter().enumerate() {
        for index in (1..block.pieces.len()).filter(|&index| is_cell(block, index, column)) {
            let (left, piece) = (&block.pieces[index - 1], &block.pieces[index]);
            // Only the second blank makes a remark of `(1)`.
            let is_note =
                column == Column::Comment && piece.text.starts_with('(') && !piece.text.ends_with("*)");
            let least = if is_note { 2 } else { 1 };
            cells.push(Cell {
                block: number,
                piece: index,
                line: piece.line,
                old_column: piece.old_column,
                was_set_apart: piece.was_set_apart(),
                least: piece.gap_column + if piece.starts_line { 0 } else { least },
                is_fixed: piece.starts_line || continues_below(sheet.reading.text(), piece),
                is_tabbed: piece.old_gap.contains('\t')
                    && advance(piece.gap_column, piece.old_gap) == piece.old_column
                    && left.column() == left.old_column,
            });
        }
    }
    cells
}

fn is_cell(block: &Block, index: usize, column: Column) -> bool {
    let (left, piece) = (&block.pieces[index - 1], &block.pieces[index]);
    let is_free = !block.is_anchored && block.pieces[0].starts_line;
    match column {
        Column::Operator if piece.starts_line => index == block.operator && !is_colon(piece),
        _ if piece.starts_line || block.is_anchored && piece.old_gap.contains('\t') => false,
        Column::Operator => {
            let opens_block = is_colon(piece) && piece.old_gap.is_empty() && piece.trailing.is_some();
            is_free && index == block.operator && !opens_block
        }
        Column::Body => {
            is_free
                && is_colon(left)
                && !left.starts_line
                && left.gap.is_empty()
                && piece.role != Role::Comment
                && !block.is_table
        }
        Column::Code => {
            let is_last = block.pieces.get(index + 1).is_none_or(|next| {
                next.starts_line
                    || matches!(next.role, Role::Terminator | Role::Comment | Role::Bar if next.depth == 0)
            });
            let is_last_on_line = piece.trailing.is_some()
                || block
                    .pieces
                    .get(index + 1)
                    .is_none_or(|next| next.role != Role::Bar || next.trailing.is_some());
            matches!(piece.role, Role::Code | Role::Ending)
                && index > block.operator
                && (is_last && is_last_on_line || piece.spans_lines())
                && !piece.gap.is_empty()
        }
        Column::Comment => piece.role == Role::Comment && piece.trailing.is_some(),
    }
}

/// Tells whether the next line holds more of the piece, or of its remark, and is indented to fit.
fn continues_below(text: &str, piece: &Piece) -> bool {
    if let Some((first, _)) = piece.text.split_once(is_line_break) {
        return piece.was_set_apart() || first.trim_end() != "{";
    }
    let Some(blanks) = piece.trailing.filter(|_| piece.role == Role::Comment) else { return false };
    let rest = &text[piece.span.end + blanks.len()..];
    let next = ["\r\n", "\n", "\r"].into_iter().find_map(|end| rest.strip_prefix(end)).unwrap_or("");
    let remark = next.trim_start_matches(is_plain_blank);
    remark.chars().next() == piece.text.chars().next()
        && advance(0, &next[..next.len() - remark.len()]) == piece.old_column
}
