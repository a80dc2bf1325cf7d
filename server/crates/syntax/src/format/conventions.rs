//! Infers a file's layout conventions, each by a majority vote.

use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::pieces::Role;
use super::sheet::{Block, Piece, Sheet};

const INDENT: &str = "    ";
/// This many heads at one indentation are no accident.
const MIN_DELIBERATE_HEADS: usize = 3;

pub(super) struct Conventions<'t> {
    /// Whether a blank stands inside `( )`, `[ ]` and `{ }`.
    padded: [bool; 3],
    /// Whether a blank stands before a comma, a terminator and a colon.
    pub spaced_comma: bool,
    pub spaced_terminator: bool,
    pub spaced_colon: bool,
    /// Whether two blanks follow ABNF's `=`, which leaves room for `=/`.
    pub wide_equals: bool,
    /// Whether a terminator on a line of its own stands under the head, rather than under the bars.
    pub flush_terminator: bool,
    /// Whether most alternatives that have a line of their own start below their head.
    pub hangs: bool,
    pub lead: Lead<'t>,
    /// The indentation of a body below its head, where no line starts with a bar.
    pub indent: &'t str,
    margins: Votes<&'t str>,
    margin: Option<&'t str>,
}

/// Holds the blanks around a bar that starts a line.
#[derive(Clone, Copy)]
pub(super) struct Lead<'t> {
    pub before: &'t str,
    pub after: &'t str,
}

pub(super) struct Votes<T> {
    counts: FxHashMap<T, usize>,
    total: usize,
}

impl<'t> Conventions<'t> {
    pub fn of(sheet: &Sheet<'t>) -> Self {
        let pairs = || sheet.blocks.iter().flat_map(|block| block.pieces.windows(2));
        let is_spaced = |on_tie: bool, is_asked: &dyn Fn(&Piece, &Piece) -> bool| {
            let asked = pairs().filter(|pair| !pair[1].starts_line && is_asked(&pair[0], &pair[1]));
            let balance: isize = asked.map(|pair| if pair[1].old_gap.is_empty() { -1 } else { 1 }).sum();
            balance > 0 || balance == 0 && on_tie
        };
        let is_item = |piece: &Piece| !matches!(piece.role, Role::Bar | Role::Operator | Role::Comment);
        let padded = ['(', '[', '{'].map(|opener| {
            is_spaced(false, &|left, right| {
                left.role == Role::Open(opener) && is_item(right)
                    || right.role == Role::Close(opener) && is_item(left)
            })
        });
        let (hanging, beside): (Vec<_>, Vec<_>) =
            sheet.blocks.iter().partition(|block| starts_below_head(block));
        let (barred, plain): (Vec<&Block>, Vec<_>) = hanging.into_iter().partition(|block| has_leads(block));
        let beside = beside.iter().filter(|block| has_leads(block) && !opens_with_bar(block)).count();
        let indents = Votes::of(plain.iter().filter_map(|block| Some(block.first_of_body()?.old_gap)));
        let equals = pairs()
            .filter(|pair| pair[0].role == Role::Operator && pair[0].text == "=" && !pair[1].starts_line);
        let after_equals = Votes::of(equals.map(|pair| pair[1].old_gap));
        let heads = sheet.blocks.iter().filter(|block| block.operator > 0 && block.pieces[0].starts_line);
        let margins = Votes::of(heads.map(|block| block.pieces[0].old_gap));
        Self {
            padded,
            spaced_comma: is_spaced(false, &|left, right| right.role == Role::Comma && is_item(left)),
            spaced_terminator: is_spaced(true, &|left, right| {
                right.role == Role::Terminator && is_item(left)
            }),
            spaced_colon: spaced_colon(sheet),
            wide_equals: sheet.reading.notation.has_incremental_operator
                && after_equals.usual() == Some("  "),
            flush_terminator: flush_terminator(sheet),
            hangs: barred.len() > beside,
            lead: Lead::usual(barred.into_iter()),
            indent: indents.usual().filter(|indent| is_indent(indent)).unwrap_or(INDENT),
            margin: margins
                .winner()
                .filter(|(_, count)| count * 2 >= margins.total)
                .map(|(margin, _)| margin),
            margins,
        }
    }

    pub fn is_padded(&self, opener: char) -> bool {
        self.padded["([{".find(opener).unwrap_or(0)]
    }

    /// Returns the new indentation of a head that is indented by `old`.
    pub fn margin(&self, old: &'t str) -> &'t str {
        self.margin.filter(|_| self.margins.count(old) < MIN_DELIBERATE_HEADS).unwrap_or(old)
    }

    pub fn is_usual_margin(&self, margin: &str) -> bool {
        self.margin == Some(margin)
    }
}

fn is_indent(text: &str) -> bool {
    !text.is_empty() && text.chars().all(|c| c == ' ' || c == '\t')
}

pub(super) fn is_colon(piece: &Piece) -> bool {
    piece.role == Role::Operator && piece.text == ":"
}

/// Tells whether the piece starts a line with the mark that opens an alternative.
pub(super) fn leads(piece: &Piece) -> bool {
    piece.is_leading_bar() || is_colon(piece) && piece.starts_line
}

pub(super) fn has_leads(block: &Block) -> bool {
    block.pieces[1..].iter().any(leads)
}

/// Tells whether the body opens with a bar on a new line. Such a rule fits either layout.
pub(super) fn opens_with_bar(block: &Block) -> bool {
    block.opens_empty
        && !block.pieces[block.operator].starts_line
        && block.first_of_body().is_some_and(Piece::is_leading_bar)
}

pub(super) fn starts_below_head(block: &Block) -> bool {
    let operator = &block.pieces[block.operator];
    if operator.starts_line {
        block.operator > 0 && is_colon(operator)
    } else {
        block.first_of_body().is_some_and(|first| first.starts_line && first.role != Role::Terminator)
    }
}

/// Tells whether most colons have a blank before them. Those that are aligned in a column have no vote.
fn spaced_colon(sheet: &Sheet) -> bool {
    let colons = sheet.blocks.iter().map(|block| &block.pieces[block.operator]);
    let colons: Vec<_> = colons.filter(|colon| is_colon(colon) && !colon.starts_line).collect();
    let runs = colons.chunk_by(|above, below| above.old_column == below.old_column);
    let voters = runs.filter(|aligned| !aligned.iter().any(|colon| colon.was_set_apart())).flatten();
    voters.map(|colon| if colon.old_gap.is_empty() { -1 } else { 1 }).sum::<isize>() >= 0
}

/// Tells whether most lone terminators stand under their head. Rules whose bars do too have no vote.
fn flush_terminator(sheet: &Sheet) -> bool {
    let vote = |block: &Block| {
        let terminator =
            block.pieces.iter().find(|piece| piece.role == Role::Terminator && piece.starts_line)?;
        let margin = block.pieces[0].old_column;
        let can_tell = block.pieces[1..].iter().all(|piece| !leads(piece) || piece.old_column != margin);
        can_tell.then_some(if terminator.old_column <= margin { 1 } else { -1 })
    };
    sheet.blocks.iter().filter_map(vote).sum::<isize>() > 0
}

impl<'t> Lead<'t> {
    pub fn usual<'b>(blocks: impl Iterator<Item = &'b Block<'t>> + Clone) -> Self
    where
        't: 'b,
    {
        let before = blocks.clone().flat_map(|block| &block.pieces[1..]).filter(|piece| leads(piece));
        let pairs = blocks.flat_map(|block| block.pieces[1..].windows(2));
        let after =
            pairs.filter(|pair| leads(&pair[0]) && !pair[1].starts_line && opens_alternative(&pair[1]));
        Self {
            before: Votes::of(before.map(|bar| bar.old_gap)).usual().unwrap_or(INDENT),
            after: Votes::of(after.map(|pair| pair[1].old_gap))
                .usual()
                .filter(|gap| is_indent(gap))
                .unwrap_or(" "),
        }
    }
}

/// Tells whether a piece after a bar starts a non-empty alternative.
pub(super) fn opens_alternative(piece: &Piece) -> bool {
    !matches!(piece.role, Role::Code | Role::Ending | Role::Comment | Role::Terminator | Role::Bar)
}

impl<T: Copy + Hash + Ord> Votes<T> {
    pub fn of(votes: impl Iterator<Item = T>) -> Self {
        let mut counts = FxHashMap::default();
        votes.for_each(|vote| *counts.entry(vote).or_default() += 1);
        Self { total: counts.values().sum(), counts }
    }

    pub fn count(&self, choice: T) -> usize {
        self.counts.get(&choice).copied().unwrap_or(0)
    }

    /// Returns the choice with the most votes, and their count. The least choice wins a tie.
    pub fn winner(&self) -> Option<(T, usize)> {
        let counts = self.counts.iter().map(|(&choice, &count)| (choice, count));
        counts.max_by_key(|&(choice, count)| (count, std::cmp::Reverse(choice)))
    }

    /// Returns the winner, unless no two votes agree.
    fn usual(&self) -> Option<T> {
        self.winner().filter(|&(_, count)| count > 1 || self.total == 1).map(|(choice, _)| choice)
    }
}
