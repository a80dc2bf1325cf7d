//! Splits words that are several symbols, as `aSb` and `exp-term` are.

use super::lines::{Body, Context};
use super::token::{Gap, Kind, Token};
use super::words::{Style, is_usual_terminal, usual_terminal_at};
use crate::base::{Assumption, Input};
use crate::text::Span;
use crate::text::characters::{fold, folded, quoted};

/// A longer word is never taken apart.
const MAX_WORD_BYTES: usize = 1024;
const MAX_HEAD_BYTES: usize = 32;

/// Splits glued words into their symbols, and tells whether the file has any.
pub(super) fn split_words(
    input: &Input,
    context: &Context,
    bodies: &mut [Body],
    assumptions: &mut Vec<Assumption>,
) -> bool {
    let explicit = input.options.glued;
    if context.quoting && explicit != Some(true) {
        return false;
    }
    let heads_have_joints = context.heads.bare_names.iter().any(|name| name.contains(['-', '.']));
    replace_words(context, bodies, |word| at_joints(context, word, heads_have_joints));
    let is_glued = explicit.unwrap_or_else(|| has_glued_symbols(context, bodies));
    if !is_glued {
        return false;
    }
    let splits_all = explicit.is_some() || !has_spaced_words(bodies);
    let mut example = None;
    replace_words(context, bodies, |word| {
        let pieces = letters(context, word);
        let holds_rule =
            pieces.iter().any(|piece| context.heads.bare_names.contains(&folded(&context.text[*piece])));
        let is_split = pieces.len() > 1
            && (is_plainly_glued(context, word, &pieces)
                || splits_all && (holds_rule || word.len() <= 4 || explicit.is_some()));
        if is_split && example.is_none() {
            example =
                Some((word, pieces.iter().map(|&piece| &context.text[piece]).collect::<Vec<_>>().join(" ")));
        }
        is_split.then_some(pieces)
    });
    if let Some((word, pieces)) = example.filter(|_| explicit.is_none()) {
        let statement = format!("{} is read as {}", quoted(&context.text[word]), quoted(&pieces));
        assumptions.push(Assumption::new(
            statement,
            word,
            "Read each word as one symbol".to_owned(),
            "symbols=spaced",
        ));
    }
    true
}

fn is_candidate(context: &Context, token: &Token) -> bool {
    token.kind == Kind::Word && (2..=MAX_WORD_BYTES).contains(&token.span.len()) && !context.is_defined(token)
}

fn replace_words(context: &Context, bodies: &mut [Body], mut split: impl FnMut(Span) -> Option<Vec<Span>>) {
    for body in bodies {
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
}

/// Splits at hyphens, dots and primes, if that reveals a rule or leaves only usual terminals.
fn at_joints(context: &Context, word: Span, heads_have_joints: bool) -> Option<Vec<Span>> {
    let text = &context.text[word];
    if !text.contains(|c| matches!(fold(c), '-' | '.' | '\'')) {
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
    let is_rule = |part: &str| context.heads.bare_names.contains(part);
    let is_small =
        |part: &str| is_rule(part) || part.chars().count() == 1 || matches!(part, "id" | "num" | "number");
    let is_short = context.style == Style::Letter;
    let is_glued = |part: &str| {
        is_short && part.len() < 5 && part.contains(|c: char| is_rule(&c.to_string()) || c == '\'')
    };
    let may_be_one_name = heads_have_joints && !text.contains('\'');
    let shows_symbols =
        || parts().any(|part| is_rule(&part) || is_glued(&part)) || parts().all(|part| is_small(&part));
    let splits = !may_be_one_name && shows_symbols();
    (splits && pieces.len() > 1).then_some(pieces)
}

/// Splits a word into rule names, else usual terminals, else single characters.
fn letters(context: &Context, word: Span) -> Vec<Span> {
    let text = &context.text[word];
    if is_usual_terminal(text)
        || super::epsilon::is_epsilon(text)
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
        let head = ends.filter(|&end| context.heads.bare_names.contains(&folded(&rest[..end]))).last();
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
        let is_rule = context.heads.bare_names.contains(&piece);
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
    rules > 0 && pieces.len() > 1 && (Style::of(&context.text[word]) != Style::Letter || context.uses_digits)
}

fn has_glued_symbols(context: &Context, bodies: &[Body]) -> bool {
    if context.style != Style::Letter {
        return false;
    }
    let words = || bodies.iter().flat_map(|body| &body.tokens).filter(|token| is_candidate(context, token));
    let is_all_letters = context.heads.bare_names.iter().all(|name| Style::of(name) == Style::Letter);
    let glued = words().filter(|word| is_plainly_glued(context, word.span, &letters(context, word.span)));
    // Among spaced symbols, `Ex` or `DO` is more likely a name.
    let is_sure = |word: &&Token| {
        is_all_letters && context.text[word.span].len() < 3
            || !matches!(Style::of(&context.text[word.span]), Style::Title | Style::Upper)
            || context.text[word.span].contains('\'')
    };
    if has_spaced_words(bodies) {
        glued.filter(is_sure).count() > 0
    } else {
        let is_letters = |word: &str| word.len() <= 4 && word.chars().all(|c| "abcdexyz01".contains(c));
        glued.count() > 0 || is_all_letters && words().any(|word| is_letters(&context.text[word.span]))
    }
}

fn has_spaced_words(bodies: &[Body]) -> bool {
    let mut pairs = bodies.iter().flat_map(|body| body.tokens.windows(2));
    pairs.any(|pair| pair[0].kind == Kind::Word && pair[1].kind == Kind::Word && pair[1].gap > Gap::None)
}
