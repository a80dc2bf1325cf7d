//! Notes how a body spells its terminals, and the signs of notations that we do not read.

use super::context::Context;
use super::lines::Body;
use super::token::{Gap, Kind, Token};
use crate::bnf_family::score::Sign;
use crate::text::characters::{inside, is_word};

pub(super) fn note(context: &Context, body: &Body) {
    let tokens = &body.tokens[..];
    for (index, token) in tokens.iter().enumerate() {
        let next = tokens.get(index + 1);
        match token.kind {
            Kind::String { .. } => note_string(context, token, next),
            Kind::AngledMarks if inside(&context.text[token.span]) == "(" => {
                context.note_once(Sign::QuotedParenthesis)
            }
            Kind::Word if !context.quoting && !context.file.operator.is_arrow() => match next {
                Some(next) if next.is_any_of(",") => context.note(Sign::CommaAfterWord),
                Some(next) if next.is_name() => context.note(Sign::WordsSideBySide),
                _ => {}
            },
            Kind::CodePoint => context.note_once(Sign::CodePoint),
            Kind::Mark('!' | '&') if next.is_some_and(|next| next.gap == Gap::None && next.is_string()) => {
                context.note_once(Sign::Lookahead);
            }
            _ => {}
        }
    }
    if context.quoting && context.count_of(Sign::QuotedRule) == 0 && has_infix(context, body) {
        context.note(Sign::InfixAmongNames);
    }
    note_layout(context, body);
}

fn note_string(context: &Context, string: &Token, next: Option<&Token>) {
    let (text, content) = (&context.text[string.span], inside(&context.text[string.span]));
    // Even a file that quotes nothing else has to quote a bar.
    if content.is_empty() || content == "|" && !context.file.operator.is_weak() {
        return;
    }
    context.note_once(Sign::QuotedRule);
    context.note(if text.starts_with('"') { Sign::DoubleQuoted } else { Sign::SingleQuoted });
    if !content.chars().all(is_word) {
        context.note_once(Sign::QuotedPunctuation);
    }
    if content.contains(char::is_alphabetic) {
        context.note_once(Sign::QuotedLetters);
    }
    if content == ";" {
        context.note_once(Sign::QuotedSemicolon);
    }
    if content.starts_with('(') {
        context.note_once(Sign::QuotedParenthesis);
    }
    if next.is_some_and(|next| next.is_name() || next.is_string()) {
        context.note(Sign::SymbolsSideBySide);
    }
}

/// Tells whether a mark stands between two symbols as in `a + b`, where an operator would touch the first.
fn has_infix(context: &Context, body: &Body) -> bool {
    let names_itself = || {
        let name = body.head.name(context.text);
        body.tokens.iter().any(|token| token.is_name() && context.name(token) == name)
    };
    body.tokens.windows(3).any(|three| {
        let [before, mark, after] = three else { return false };
        let is_between = after.gap == mark.gap && (after.is_name() || after.is_any_of("("));
        is_between
            && before.kind != Kind::Class
            && match mark.kind {
                // `3 * x` is a count.
                Kind::Mark('*') => context.text[before.span].parse::<u32>().is_err(),
                Kind::Mark('+' | '?') => true,
                // An exception leaves words out of a token, and no token is recursive.
                Kind::Mark('-') => {
                    context.file.operator.is_arrow() || context.file.mostly_angled || names_itself()
                }
                _ => false,
            }
    })
}

fn note_layout(context: &Context, body: &Body) {
    let (Some(first), Some(last)) = (body.tokens.first(), body.tokens.last()) else { return };
    let has_several_lines = || body.tokens[1..].iter().any(Token::starts_line);
    let is_open = || body.terminator.is_none() || !body.tokens.iter().any(|token| token.is_any_of(","));
    if is_open() && first.starts_line() && has_several_lines() {
        context.note(Sign::ListOfLines);
    }
    if ends_with_probability(&context.text[first.span.to(last.span)]) {
        context.note(Sign::Probability);
    }
    if body.tokens.iter().any(|token| token.kind == Kind::Bar || context.is_defined(token)) {
        context.note(Sign::LinkedRule);
    }
}

/// Tells whether the body ends as `NP VP [0.5]`, `NP VP:0.5` or `NP VP 0.5` does.
fn ends_with_probability(body: &str) -> bool {
    let number = body.strip_suffix(']').unwrap_or(body);
    let before = number.trim_end_matches(|c: char| c.is_ascii_digit() || c == '.');
    before.ends_with(['[', ':', ' ', '\t'])
        && !before.trim_end().ends_with('|')
        && number[before.len()..].contains('.')
        && number[before.len()..].parse::<f64>().is_ok_and(|p| p <= 1.0)
}
