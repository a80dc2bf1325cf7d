//! Splits words that are several symbols, as `aSb` and `exp-term` are.

use super::context::Context;
use super::lines::Body;
use super::token::{Gap, Kind, Token};
use crate::base::{Choice, Value};
use crate::bnf_family::epsilon;
use crate::bnf_family::score::Sign;
use crate::bnf_family::vocabulary::Trait;
use crate::bnf_family::words::{Style, is_decimal, is_usual_terminal, usual_terminal_at};
use crate::text::Span;
use crate::text::characters::{fold, folded};

/// A longer word is never taken apart.
const MAX_WORD_BYTES: usize = 1024;
const MAX_HEAD_BYTES: usize = 32;

pub(super) fn split_words(context: &Context, body: &mut Body) {
    let is_forced = context.file.options.value(Choice::Symbols) == Some(Value::On);
    if context.quoting && !is_forced {
        let joins_rules =
            |word: Span| context.text[word].split('.').all(|part| context.names.is_bare_rule(part));
        if body.tokens.iter().any(|token| token.kind == Kind::Word && context.text[token.span].contains('.'))
        {
            replace_words(context, body, |word| joins_rules(word).then(|| at_joints(context, word))?);
        }
        return;
    }
    replace_words(context, body, |word| at_joints(context, word));
    if context.file.style != Style::Letter && !is_forced {
        return;
    }
    let are_spaced =
        |pair: &[Token]| pair[0].kind == Kind::Word && pair[1].kind == Kind::Word && pair[1].gap > Gap::None;
    if body.tokens.windows(2).any(are_spaced) {
        context.note(Sign::SpacedWords);
    }
    replace_words(context, body, |word| {
        let pieces = Some(letters(context, word)).filter(|pieces| pieces.len() > 1)?;
        let sign = sign_of(context, word, &pieces).or(is_forced.then_some(Sign::ShortWord))?;
        context.note(sign);
        let is_split = match context.value(Choice::Symbols, word) {
            Value::Off => false,
            Value::RuleWords => matches!(sign, Sign::GluedWord | Sign::GluedLikeName),
            _ => true,
        };
        is_split.then_some(pieces)
    });
}

/// Says how surely a word is its pieces. Returns `None` for a long word that holds no rule.
fn sign_of(context: &Context, word: Span, pieces: &[Span]) -> Option<Sign> {
    let text = &context.text[word];
    let has_only_letter_heads = || {
        [Style::Upper, Style::Title, Style::Lower].iter().all(|&style| !context.names.has(Trait::Head(style)))
    };
    if is_plainly_glued(context, word, pieces) {
        // Among spaced symbols, `Ex` or `DO` is more likely a name.
        let is_sure = !matches!(Style::of(text), Style::Title | Style::Upper)
            || text.contains('\'')
            || text.len() < 3 && has_only_letter_heads();
        return Some(if is_sure { Sign::GluedWord } else { Sign::GluedLikeName });
    }
    if text.len() <= 4 && text.chars().all(|c| "abcdexyz01".contains(c)) && has_only_letter_heads() {
        return Some(Sign::LetterWord);
    }
    // `aB`, where `B` is still to be written.
    if text.len() <= 3
        && text.starts_with(char::is_lowercase)
        && text.contains(char::is_uppercase)
        && has_only_letter_heads()
    {
        return Some(Sign::GluedLikeName);
    }
    let holds_rule = || pieces.iter().any(|&piece| context.names.is_bare_rule(&folded(&context.text[piece])));
    (text.len() <= 4 || holds_rule()).then_some(Sign::ShortWord)
}

fn is_candidate(context: &Context, token: &Token) -> bool {
    token.kind == Kind::Word && (2..=MAX_WORD_BYTES).contains(&token.span.len()) && !context.is_defined(token)
}

fn replace_words(context: &Context, body: &mut Body, mut split: impl FnMut(Span) -> Option<Vec<Span>>) {
    let mut tokens = Vec::with_capacity(body.tokens.len());
    for token in &body.tokens {
        let Some(pieces) = is_candidate(context, token).then(|| split(token.span)).flatten() else {
            tokens.push(*token);
            continue;
        };
        for span in pieces {
            let is_joint = context.text[span].starts_with(|c| matches!(fold(c), '-' | '.'));
            let gap = if span.start == token.span.start { token.gap } else { Gap::None };
            tokens.push(Token { kind: if is_joint { Kind::Literal } else { Kind::Word }, span, gap });
        }
    }
    body.tokens = tokens;
}

/// Splits at hyphens, dots and primes, if that reveals a rule or leaves only usual terminals.
fn at_joints(context: &Context, word: Span) -> Option<Vec<Span>> {
    let text = &context.text[word];
    if !text.contains(|c| matches!(fold(c), '-' | '.' | '\'')) || is_decimal(text) {
        return None;
    }
    let mut pieces: Vec<Span> = Vec::new();
    let mut previous = '-';
    for (at, c) in text.char_indices() {
        let (span, c) = (Span::new(word.start + at, word.start + at + c.len_utf8()), fold(c));
        match pieces.last_mut() {
            Some(last) if c == '\'' || !matches!(c, '-' | '.') && !matches!(previous, '-' | '.' | '\'') => {
                last.end = span.end
            }
            _ => pieces.push(span),
        }
        previous = c;
    }
    let parts = || {
        pieces.iter().map(|&piece| folded(&context.text[piece])).filter(|part| !matches!(&**part, "-" | "."))
    };
    let is_rule = |part: &str| context.names.is_bare_rule(part);
    let is_small =
        |part: &str| is_rule(part) || part.chars().count() == 1 || matches!(part, "id" | "num" | "number");
    let is_short = context.file.style == Style::Letter;
    let is_glued = |part: &str| {
        is_short && part.len() < 5 && part.contains(|c: char| is_rule(&c.to_string()) || c == '\'')
    };
    let may_be_one_name = !text.contains('\'') && context.names.has(Trait::JointedHead);
    let shows_symbols =
        || parts().any(|part| is_rule(&part) || is_glued(&part)) || parts().all(|part| is_small(&part));
    let splits = !may_be_one_name && shows_symbols();
    (splits && pieces.len() > 1).then_some(pieces)
}

/// Splits a word into rule names, else usual terminals, else single characters.
fn letters(context: &Context, word: Span) -> Vec<Span> {
    let text = &context.text[word];
    if is_usual_terminal(text)
        || epsilon::is_epsilon(text)
        || !text.starts_with(|c: char| c.is_alphanumeric())
    {
        return vec![word];
    }
    let mut pieces = Vec::new();
    let mut at = 0;
    while let Some(first) = text[at..].chars().next() {
        let rest = &text[at..];
        let ends =
            rest.char_indices().map(|(at, c)| at + c.len_utf8()).take_while(|&end| end <= MAX_HEAD_BYTES);
        let head = ends.filter(|&end| context.names.is_bare_rule(&folded(&rest[..end]))).last();
        let mut length = head.or_else(|| usual_terminal_at(rest)).unwrap_or(first.len_utf8());
        length = rest.len() - rest[length..].trim_start_matches(|c| fold(c) == '\'').len();
        pieces.push(Span::new(word.start + at, word.start + at + length));
        at += length;
    }
    pieces
}

/// Tells whether each capital in the word is a rule, and the rest too short to be part of a name.
fn is_plainly_glued(context: &Context, word: Span, pieces: &[Span]) -> bool {
    let (mut rules, mut run) = (0, 0);
    for piece in pieces.iter().map(|&piece| folded(&context.text[piece])) {
        let is_rule = context.names.is_bare_rule(&piece);
        if is_rule && Style::of(&piece) == Style::Letter {
            (rules, run) = (rules + 1, 0);
        } else if is_rule || piece.starts_with(|c: char| c.is_uppercase() || c == '_') {
            return false;
        } else {
            run += 1;
        }
        // `Ident` is a name, but `Sabc` and `aaaaS` are not.
        if run > 3 && rules == 1 && Style::of(&context.text[word]) == Style::Title {
            return false;
        }
    }
    // `E2` is a rule still to be written.
    rules > 0
        && pieces.len() > 1
        && (Style::of(&context.text[word]) != Style::Letter || context.names.has(Trait::Number))
}
