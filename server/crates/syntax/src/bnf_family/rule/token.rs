//! Defines the tokens of a rule's body.

use crate::text::Span;
use crate::text::characters::is_among;

#[derive(Clone, Copy, Debug)]
pub(super) struct Token {
    pub kind: Kind,
    pub span: Span,
    /// The white space before the token. Comments do not count.
    pub gap: Gap,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Gap {
    None,
    Blank,
    Line,
    /// A blank line.
    Paragraph,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// A head with its operator.
    Head,
    Word,
    /// `<name>`
    Angled,
    /// `<(>`
    AngledMarks,
    String {
        escapes: bool,
    },
    Class,
    /// `^>`, which is any other character.
    Negation,
    /// `a-z`
    Range,
    /// `#x41`
    CodePoint,
    /// A terminal that is described in words.
    Prose,
    Bar,
    /// One character of punctuation, folded.
    Mark(char),
    /// Punctuation that can only be a terminal, such as `:=`.
    Literal,
    Ellipsis,
    /// `-> name` or `#name#`, which is no symbol.
    Label,
    /// The operator of a rule that does not start a line.
    Operator,
    /// An opening quote, `<` or comment mark that nothing closes.
    Unclosed,
    /// A whole line that is no part of a rule, such as a row of `=` or `@terminals`.
    Decoration,
}

impl Token {
    pub fn is_name(&self) -> bool {
        matches!(self.kind, Kind::Word | Kind::Angled)
    }

    pub fn is_string(&self) -> bool {
        matches!(self.kind, Kind::String { .. })
    }

    /// Returns 1 for an opening bracket, and -1 for a closing one.
    pub fn depth_change(&self) -> isize {
        isize::from(self.is_any_of("([{")) - isize::from(self.is_any_of(")]}"))
    }

    pub fn starts_line(&self) -> bool {
        self.gap >= Gap::Line
    }

    /// Tells whether the two tokens are a negation from another notation: `~"x"` or `^[a-z]`.
    pub fn negates(&self, next: &Self) -> bool {
        self.is_any_of("~^")
            && self.gap > Gap::None
            && next.gap == Gap::None
            && matches!(next.kind, Kind::String { .. } | Kind::Class)
    }

    #[inline(always)]
    pub fn is_any_of(&self, marks: &str) -> bool {
        matches!(self.kind, Kind::Mark(mark) if is_among(mark, marks))
    }
}

/// Tells whether an alternative ends at this place, which may lie outside the tokens.
pub(super) fn is_edge(tokens: &[Token], index: usize) -> bool {
    tokens.get(index).is_none_or(|token| token.kind == Kind::Bar)
}

/// Tells whether the tokens from `first` to `last` are a whole alternative.
pub(super) fn is_alternative(tokens: &[Token], first: usize, last: usize) -> bool {
    is_edge(tokens, first.wrapping_sub(1)) && is_edge(tokens, last + 1)
}

pub(super) fn closer_of(opener: char) -> char {
    match opener {
        '(' => ')',
        '[' => ']',
        _ => '}',
    }
}

/// Returns the index of the matching bracket for each bracket.
pub(super) fn partners(tokens: &[Token]) -> Vec<Option<usize>> {
    let mut partners = vec![None; tokens.len()];
    let mut open: [Vec<usize>; 3] = Default::default();
    for (index, token) in tokens.iter().enumerate() {
        let Kind::Mark(mark) = token.kind else { continue };
        if let Some(pair) = "([{".find(mark) {
            open[pair].push(index);
        } else if let Some(opener) = ")]}".find(mark).and_then(|pair| open[pair].pop()) {
            (partners[opener], partners[index]) = (Some(index), Some(opener));
        }
    }
    partners
}
