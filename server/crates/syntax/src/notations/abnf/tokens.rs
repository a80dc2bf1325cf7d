//! Flattens the tree's leaves into a list of tokens.

use tree_sitter::Tree;

use crate::text::Span;
use crate::text::characters::{fold, is_blank, is_line_break, is_space, line_breaks};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Head,
    Operator,
    Name,
    Prose,
    String,
    Value,
    Count,
    /// The `#` of a list, with its bounds.
    ListCount,
    Bar,
    Mark(char),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token {
    pub kind: Kind,
    pub span: Span,
    /// The width of the blanks before it, if it starts a line.
    pub indent: Option<usize>,
    pub follows_blank_line: bool,
}

/// Returns the tokens and the comments.
pub(super) fn of(text: &str, tree: &Tree) -> (Vec<Token>, Vec<Span>) {
    let (mut tokens, mut comments) = (Vec::new(), Vec::new());
    let mut follows_blank_line = false;
    let mut cursor = tree.walk();
    loop {
        while cursor.goto_first_child() {}
        let span = Span::new(cursor.node().start_byte(), cursor.node().end_byte());
        let gap = &text[text[..span.start].trim_end_matches(is_space).len()..span.start];
        follows_blank_line |= line_breaks(gap) > 1;
        let starts_line = gap.len() == span.start || gap.contains(is_line_break);
        let blanks = gap.chars().rev().take_while(|&c| is_blank(c) && c != '\u{feff}');
        let indent = starts_line.then(|| blanks.map(|c| if c == '\t' { 8 } else { 1 }).sum());
        match kind(cursor.node().kind(), &text[span]) {
            Some(kind) => tokens.push(Token {
                kind,
                span,
                indent,
                follows_blank_line: std::mem::take(&mut follows_blank_line),
            }),
            None if cursor.node().kind() == "comment" => {
                comments
                    .push(Span::new(span.start, span.start + text[span].trim_end_matches(is_space).len()));
            }
            None => {}
        }
        while !cursor.goto_next_sibling() {
            if !cursor.goto_parent() {
                return (with_list_counts(text, tokens), comments);
            }
        }
    }
}

/// Joins each `#` with the numbers that touch it. A lone `#` before a blank stays a mark, as it may be meant to open a
/// comment.
fn with_list_counts(text: &str, mut tokens: Vec<Token>) -> Vec<Token> {
    let is_number =
        |token: &Token| token.kind == Kind::Count && text[token.span].bytes().all(|it| it.is_ascii_digit());
    for token in tokens.iter_mut().filter(|token| token.kind == Kind::Mark('#')) {
        if text[token.span.end..].starts_with(|c| !is_space(c)) {
            token.kind = Kind::ListCount;
        }
    }
    tokens.dedup_by(|next, kept| {
        let joins = kept.span.end == next.span.start
            && (is_number(kept) && matches!(next.kind, Kind::ListCount | Kind::Mark('#'))
                || kept.kind == Kind::ListCount && is_number(next));
        if joins {
            (kept.kind, kept.span) = (Kind::ListCount, kept.span.to(next.span));
        }
        joins
    });
    tokens
}

fn kind(node: &str, text: &str) -> Option<Kind> {
    Some(match node {
        "head" => Kind::Head,
        "operator" => Kind::Operator,
        "name" => Kind::Name,
        "bracketed_name" => Kind::Prose,
        "string" => Kind::String,
        "class" => Kind::Value,
        "count" => Kind::Count,
        "bar" => Kind::Bar,
        "mark" => Kind::Mark(text.chars().next().map(fold).filter(|&mark| mark != ' ')?),
        _ => return None,
    })
}
