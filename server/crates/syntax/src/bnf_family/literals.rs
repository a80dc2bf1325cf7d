//! Turns the marks that are terminals into literal tokens, so that the parser sees only real operators.

use super::epsilon;
use super::lines::{Body, Context};
use super::token::{Gap, Kind, Token, is_alternative, partners};
use crate::base::{Bracket, Dialect};
use crate::notations::gbnf::GBNF;
use crate::text::characters::only_char;

/// A bar is searched this far inside brackets. The limit keeps a rule of nothing but brackets linear.
const MAX_SEARCH_TOKENS: usize = 4096;

/// Turns marks that make up a whole body or a whole alternative into terminals.
pub(super) fn lone_marks(body: &mut Body, context: &Context) {
    let tokens = &mut body.tokens;
    let is_mark = |token: &Token| {
        matches!(token.kind, Kind::Mark(_) | Kind::Bar | Kind::Literal | Kind::Unclosed | Kind::Ellipsis)
    };
    if let [first, rest @ ..] = &tokens[..]
        && !context.quoting
        && tokens.len() <= 3
        && tokens.iter().all(is_mark)
        && rest.iter().all(|token| token.gap == Gap::None && token.kind != Kind::Bar)
        && (rest.is_empty() || first.is_any_of("?"))
        && (first.kind != Kind::Bar || context.heads.mostly_angled)
    {
        *tokens = vec![Token {
            kind: Kind::Literal,
            span: first.span.to(tokens[tokens.len() - 1].span),
            gap: first.gap,
        }];
        return;
    }
    join_framed_epsilon(tokens, context);
    for index in (0..tokens.len()).filter(|_| !context.quoting) {
        if is_alternative(tokens, index, index) && is_lone_mark(tokens, index) {
            tokens[index].kind = Kind::Literal;
        }
    }
}

fn is_lone_mark(tokens: &[Token], index: usize) -> bool {
    match tokens[index].kind {
        Kind::Mark(_) => true,
        // The middle one of `| | |`.
        Kind::Bar => {
            index > 0
                && !tokens[index].starts_line()
                && tokens.get(index + 1).is_some_and(|next| !next.starts_line())
        }
        _ => false,
    }
}

/// Makes one word of `(empty)` or `*empty*`.
fn join_framed_epsilon(tokens: &mut Vec<Token>, context: &Context) {
    let mut joined = Vec::with_capacity(tokens.len());
    let mut index = 0;
    while let Some(&token) = tokens.get(index) {
        let whole = tokens.get(index + 2).map(|last| token.span.to(last.span)).filter(|&whole| {
            token.is_any_of("(*")
                && is_alternative(tokens, index, index + 2)
                && epsilon::is_epsilon(&context.text[whole])
        });
        joined.push(whole.map_or(token, |span| Token { kind: Kind::Word, span, ..token }));
        index += if whole.is_some() { 3 } else { 1 };
    }
    *tokens = joined;
}

/// Joins the marks of `<=` and the like, which even a file that quotes may leave bare.
fn join_comparisons(tokens: &mut Vec<Token>) {
    tokens.dedup_by(|next, token| {
        let joins = next.gap == Gap::None && next.is_any_of("<>=&") && token.is_any_of("<>=&!:");
        if joins {
            (token.kind, token.span) = (Kind::Literal, token.span.to(next.span));
        }
        joins
    });
}

/// Tells whether the ellipsis is that of `a..z`.
fn is_range(tokens: &[Token], index: usize, context: &Context) -> bool {
    let is_char = |index: usize| {
        tokens.get(index).is_some_and(|token| {
            token.kind == Kind::Word
                && only_char(&context.text[token.span]).is_some()
                && !context.is_defined(token)
        })
    };
    index > 0 && is_char(index - 1) && is_char(index + 1) && is_alternative(tokens, index - 1, index + 1)
}

pub(super) fn literal_marks(body: &mut Body, context: &Context, dialect: &Dialect) {
    let (tokens, marks) = (&mut body.tokens, dialect.marks);
    if dialect.quoting && dialect.notation.allows_bare_punctuation {
        join_comparisons(tokens);
    }
    let needs_partners = [marks.round, marks.curly].contains(&Bracket::GroupByShape);
    let partners = if needs_partners { partners(tokens) } else { Vec::new() };
    for index in 0..tokens.len() {
        let follows_item = index > 0
            && (tokens[index - 1].is_name()
                || matches!(tokens[index - 1].kind, Kind::Class | Kind::Range)
                || tokens[index - 1].is_any_of(")]}"));
        let is_operator = match tokens[index].kind {
            Kind::Mark(mark @ ('(' | ')' | '[' | ']' | '{' | '}')) => match marks.bracket(mark) {
                // In GBNF and W3C, braces hold a count.
                Bracket::Literal => "{}".contains(mark) && dialect.notation == GBNF,
                Bracket::GroupByShape => partners[index].is_some_and(|partner| {
                    if partner < index {
                        tokens[partner].kind != Kind::Literal
                    } else {
                        is_repeated(tokens, partner, dialect)
                            || holds_choice(tokens, &partners, index, partner)
                    }
                }),
                _ => true,
            },
            Kind::Mark('*' | '+' | '?') if dialect.quoting => marks.postfix,
            // Whoever writes a class writes a regular expression.
            Kind::Mark('*' | '+' | '?') if follows_item && tokens[index - 1].kind == Kind::Class => {
                tokens[index].gap == Gap::None
            }
            Kind::Mark('*' | '+' | '?') => marks.postfix && follows_item && is_postfix(tokens, index),
            Kind::Mark(_) => dialect.quoting,
            Kind::Ellipsis => {
                dialect.quoting || marks.ellipsis && follows_item || is_range(tokens, index, context)
            }
            _ => continue,
        };
        if !is_operator {
            tokens[index].kind = Kind::Literal;
        }
    }
}

fn is_repeated(tokens: &[Token], close: usize, dialect: &Dialect) -> bool {
    tokens.get(close + 1).is_some_and(|after| {
        dialect.marks.postfix && after.is_any_of("*+?") && is_postfix(tokens, close + 1)
            || dialect.marks.ellipsis && after.kind == Kind::Ellipsis
    })
}

/// Tells whether the mark touches the symbol before it, but not a symbol after it.
pub(super) fn is_postfix(tokens: &[Token], index: usize) -> bool {
    let follows_item = |before: &Token| {
        before.is_name()
            || matches!(before.kind, Kind::Class | Kind::Range | Kind::String { .. })
            || before.is_any_of(")]}")
    };
    let stands_apart =
        |next: &Token| next.gap > Gap::None || next.kind == Kind::Bar || next.is_any_of(")]};");
    tokens[index].gap == Gap::None
        && index > 0
        && follows_item(&tokens[index - 1])
        && tokens.get(index + 1).is_none_or(stands_apart)
}

/// Tells whether a bar stands between the brackets, outside any inner pair and with something on both sides.
pub(super) fn holds_choice(tokens: &[Token], partners: &[Option<usize>], open: usize, close: usize) -> bool {
    let mut index = open + 1;
    while index < close.min(open + MAX_SEARCH_TOKENS) {
        if tokens[index].kind == Kind::Bar {
            return index > open + 1 && tokens[close - 1].kind != Kind::Bar;
        }
        index = partners[index].filter(|&partner| partner > index).unwrap_or(index) + 1;
    }
    false
}
