//! Sets the blanks between neighbours on a line, before anything is lined up.

use super::conventions::{Conventions, is_colon};
use super::pieces::Role;
use super::sheet::{Block, Piece};
use crate::base::{Dialect, Reading, Repetition, Value};

pub(super) fn space<'t>(block: &mut Block<'t>, conventions: &Conventions<'t>, reading: &Reading) {
    let dialect = &reading.dialect;
    let is_added_to =
        dialect.notation.has_incremental_operator && reading.rules[block.rule].definitions.len() > 1;
    if block.operator > 0 && block.pieces[0].starts_line && !block.is_anchored {
        block.pieces[0].gap = conventions.margin(block.pieces[0].old_gap).into();
    }
    let is_pattern = holds_pattern(&block.pieces, dialect);
    for index in 1..block.pieces.len() {
        let (left, right) = (&block.pieces[index - 1], &block.pieces[index]);
        // Rule numbers such as `[9]` and `[10]` are padded to one width.
        let follows_number = right.role == Role::Head && dialect.notation.fragment_modifier.is_none();
        let is_at_operator = left.role == Role::Operator || right.role == Role::Operator;
        let is_anchor = block.is_anchored && (is_at_operator || right.old_gap.contains('\t'))
            || block.is_table && index > block.operator;
        if is_pattern && right.old_gap.is_empty() && !is_at_operator && right.role != Role::Terminator {
            continue;
        }
        if !right.starts_line && !follows_number && (!is_anchor || right.old_gap.is_empty()) {
            let is_spaced = is_spaced(left, right, conventions, dialect).unwrap_or(!right.old_gap.is_empty());
            let is_wide = left.role == Role::Operator
                && left.text == "="
                && (conventions.wide_equals || is_added_to && right.old_gap == "  ");
            block.pieces[index].gap = "  "[..usize::from(is_spaced) + usize::from(is_wide)].into();
        }
    }
    block.measure();
}

/// Tells whether a rule has a regular expression. In it, `[eE]` is a class and `\.` a dot only by what they touch.
fn holds_pattern(pieces: &[Piece], dialect: &Dialect) -> bool {
    let is_part = |piece: &Piece| {
        let is_class = piece.text.starts_with('[') && dialect.marks.square != Value::Class;
        piece.role == Role::Symbol && piece.old_gap.is_empty() && (is_class || piece.text.starts_with('\\'))
    };
    dialect.notation.has_dialects && dialect.quoting && pieces.iter().any(is_part)
}

/// Tells whether a blank belongs between two pieces. `None` leaves them as they are.
fn is_spaced(left: &Piece, right: &Piece, conventions: &Conventions, dialect: &Dialect) -> Option<bool> {
    let has_postfix_marks = dialect.notation.repetition == Some(Repetition::Postfix);
    match (left.role, right.role) {
        (_, Role::Operator) => Some(!is_colon(right) || conventions.spaced_colon),
        (Role::Operator, _) => Some(true),
        (Role::Bar, Role::Bar | Role::Close(_)) | (Role::Open(_), Role::Bar) => None,
        (Role::Bar, _) if left.depth == 0 => Some(true),
        (_, Role::Bar) if right.depth == 0 => Some(true),
        (_, Role::Comment) if right.trailing.is_some() => Some(true),
        (Role::Comment, _) | (_, Role::Comment) => None,
        // Where punctuation is bare, what touches shows what it means, as in `E+T`, `x*` and `aSb`.
        _ if !dialect.quoting => None,
        (_, Role::Terminator) => Some(conventions.spaced_terminator),
        (_, Role::Comma) => Some(conventions.spaced_comma),
        (Role::Open(_), Role::Close(_)) => None,
        (Role::Open(opener), _) | (_, Role::Close(opener)) => Some(conventions.is_padded(opener)),
        (Role::Bar | Role::Comma, _) | (_, Role::Bar | Role::Code | Role::Ending) => Some(true),
        (Role::Code, Role::Symbol | Role::Open(_)) => Some(true),
        (_, Role::Postfix) if has_postfix_marks => Some(false),
        _ => (right.follows_item && are_plainly_two(left, right, dialect)).then_some(true),
    }
}

/// Tells whether two touching pieces are surely separate. Without a standard, `b"x"` may be meant as one.
fn are_plainly_two(left: &Piece, right: &Piece, dialect: &Dialect) -> bool {
    let is_delimited = |piece: &Piece| piece.text.len() > 2 && piece.text.starts_with(['"', '\'', '<', '[']);
    !dialect.notation.has_dialects
        || (is_delimited(left) || matches!(left.role, Role::Close(_) | Role::Postfix))
            && (is_delimited(right) || matches!(right.role, Role::Open(_)))
}
