//! Turns the marks that are terminals into literal tokens, so that the parser sees only real operators.

use super::context::Context;
use super::lines::Body;
use super::token::{Gap, Kind, Token, is_alternative, partners};
use crate::base::{Choice, Value};
use crate::bnf_family::epsilon;
use crate::bnf_family::words::is_decimal;
use crate::text::characters::only_char;

/// A bar is searched this far inside brackets. The limit keeps a rule of nothing but brackets linear.
const MAX_SEARCH_TOKENS: usize = 4096;

/// Turns marks that make up a whole body or a whole alternative into terminals.
pub(super) fn lone_marks(context: &Context, body: &mut Body) {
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
        && (first.kind != Kind::Bar || context.file.mostly_angled)
    {
        *tokens = vec![Token {
            kind: Kind::Literal,
            span: first.span.to(tokens[tokens.len() - 1].span),
            gap: first.gap,
        }];
        return;
    }
    join_framed_epsilon(tokens, context);
    join_signed_decimals(tokens, context);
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

/// Makes one word of `(empty)`, `[EMPTY]` or `*empty*`.
fn join_framed_epsilon(tokens: &mut Vec<Token>, context: &Context) {
    if !tokens.iter().any(|token| token.is_any_of("(*[")) {
        return;
    }
    let mut joined = Vec::with_capacity(tokens.len());
    let mut index = 0;
    while let Some(&token) = tokens.get(index) {
        let whole = tokens.get(index + 2).map(|last| token.span.to(last.span)).filter(|&whole| {
            (token.is_any_of("(*") || token.is_any_of("[") && !context.quoting)
                && is_alternative(tokens, index, index + 2)
                && epsilon::is_epsilon(&context.text[whole])
        });
        joined.push(whole.map_or(token, |span| Token { kind: Kind::Word, span, ..token }));
        index += if whole.is_some() { 3 } else { 1 };
    }
    *tokens = joined;
}

/// Makes one word of an alternative such as `-1.5`.
fn join_signed_decimals(tokens: &mut Vec<Token>, context: &Context) {
    let is_signed = |tokens: &[Token], sign: usize| {
        tokens[sign].is_any_of("+-")
            && is_alternative(tokens, sign, sign + 1)
            && tokens
                .get(sign + 1)
                .is_some_and(|it| it.gap == Gap::None && is_decimal(&context.text[it.span]))
    };
    let signs =
        Vec::from_iter((0..tokens.len()).filter(|&index| !context.quoting && is_signed(tokens, index)));
    for &sign in &signs {
        tokens[sign] =
            Token { kind: Kind::Word, span: tokens[sign].span.to(tokens[sign + 1].span), ..tokens[sign] };
    }
    tokens.dedup_by(|next, token| token.span.contains(next.span));
}

/// Joins the marks of `<=` and the like, which even a file that quotes may leave bare.
fn join_comparisons(context: &Context, tokens: &mut Vec<Token>) {
    // In `| *= |` the first mark has nothing to repeat.
    for index in 1..tokens.len() {
        let is_assignment = tokens[index].is_any_of("=")
            && tokens[index].gap == Gap::None
            && tokens[index - 1].is_any_of("*+-/%^");
        if is_assignment
            && is_alternative(tokens, index - 1, index)
            && !context.is_on(Choice::Strict, tokens[index].span)
        {
            tokens[index - 1].kind = Kind::Mark('=');
        }
    }
    tokens.dedup_by(|next, token| {
        let joins = next.gap == Gap::None
            && next.is_any_of("<>=&:")
            && token.is_any_of("<>=&!:")
            && !context.is_on(Choice::Strict, token.span);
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

pub(super) fn literal_marks(context: &Context, body: &mut Body) {
    let tokens = &mut body.tokens;
    if context.quoting {
        join_comparisons(context, tokens);
    }
    let partners = partners(tokens);
    for index in 0..tokens.len() {
        let span = tokens[index].span;
        let follows_item = || index > 0 && is_item_end(&tokens[index - 1]) && !tokens[index - 1].is_string();
        let is_operator = match tokens[index].kind {
            // In GBNF, braces hold a count.
            Kind::Mark('{' | '}') if context.is_gbnf => true,
            Kind::Mark(mark @ ('(' | ')' | '[' | ']' | '{' | '}')) => {
                match (context.bracket(mark, span), partners[index]) {
                    (Value::Literal, _) | (Value::GroupByShape | Value::Name, None) => false,
                    (Value::GroupByShape | Value::Name, Some(open)) if open < index => {
                        tokens[open].kind != Kind::Literal
                    }
                    (Value::GroupByShape, Some(close)) => {
                        is_repeated(context, tokens, close) || holds_choice(tokens, &partners, index, close)
                    }
                    (Value::Name, Some(close)) => close == index + 2 && tokens[index + 1].is_name(),
                    _ => true,
                }
            }
            Kind::Mark('*' | '+' | '?') if context.quoting => context.is_on(Choice::Postfix, span),
            // Whoever writes a class writes a regular expression.
            Kind::Mark('*' | '+' | '?') if follows_item() && tokens[index - 1].kind == Kind::Class => {
                tokens[index].gap == Gap::None
            }
            Kind::Mark('*' | '+' | '?') => {
                follows_item() && is_postfix(tokens, index) && context.is_on(Choice::Postfix, span)
            }
            Kind::Mark(_) => context.quoting,
            Kind::Ellipsis => {
                context.quoting
                    || is_range(tokens, index, context)
                    || follows_item() && context.is_on(Choice::Ellipsis, span)
            }
            _ => continue,
        };
        if !is_operator {
            tokens[index].kind = Kind::Literal;
        }
    }
}

fn is_repeated(context: &Context, tokens: &[Token], close: usize) -> bool {
    tokens.get(close + 1).is_some_and(|after| {
        after.is_any_of("*+?") && is_postfix(tokens, close + 1) && context.is_on(Choice::Postfix, after.span)
            || after.kind == Kind::Ellipsis && context.is_on(Choice::Ellipsis, after.span)
    })
}

fn is_item_end(token: &Token) -> bool {
    token.is_name()
        || matches!(token.kind, Kind::Class | Kind::Range | Kind::AngledMarks | Kind::String { .. })
        || token.is_any_of(")]}")
}

/// Tells whether the mark touches the symbol before it, but not a symbol after it.
pub(super) fn is_postfix(tokens: &[Token], index: usize) -> bool {
    let stands_apart =
        |next: &Token| next.gap > Gap::None || next.kind == Kind::Bar || next.is_any_of(")]};\"");
    // Neither `a?b` without a colon nor `(a|b)+(c)` is arithmetic.
    let is_no_infix = |next: &Token| {
        let has_colon = || {
            tokens[index..].iter().take(8).any(|token| token.is_any_of(":") || token.kind == Kind::Literal)
        };
        tokens[index].is_any_of("?") && !has_colon()
            || tokens[index - 1].is_any_of(")") && next.is_any_of("(")
    };
    let ends_group =
        tokens[index].is_any_of("?") && tokens.get(index + 1).is_some_and(|next| next.is_any_of("]"));
    (tokens[index].gap == Gap::None || ends_group)
        && index > 0
        && is_item_end(&tokens[index - 1])
        && tokens.get(index + 1).is_none_or(|next| stands_apart(next) || is_no_infix(next))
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
