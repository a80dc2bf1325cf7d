//! Detects the options that decide where tokens and rules end: quoting, escapes, classes and terminator.

use rustc_hash::FxHashSet;

use super::tally::{Tally, sure_lines};
use crate::base::{Assumption, Input};
use crate::bnf_family::heads::{Heads, Operator};
use crate::bnf_family::lexer::{Lexed, Lexing, lex, uses_escapes};
use crate::bnf_family::lines::lines;
use crate::bnf_family::token::{Kind, Token};
use crate::notations::ebnf::EBNF;
use crate::notations::gbnf::GBNF;
use crate::notations::w3c::W3C;
use crate::text::characters::{has_any, is_word, normalized_name};

pub(in crate::bnf_family) fn guess<'t>(input: &Input, heads: &Heads) -> Lexing<'t> {
    let text = input.text;
    let is_gbnf = match input.options.notation {
        Some(notation) => notation == GBNF,
        None => input.extension == Some("gbnf") && heads.operator == Operator::Define && !heads.mostly_angled,
    };
    let has_quotes = has_any(text, &['"', '`', '“', '‘', '＂', '＇'])
        || text.match_indices('\'').any(|(at, _)| !text[..at].ends_with(|c| is_word(c) || c == '\''));
    // Specifications that write `#x41` have no escapes.
    let escapes =
        input.options.escapes.or_else(|| uses_escapes(text)).unwrap_or_else(|| !text.contains("#x"));
    let quoting = is_gbnf || has_quotes || heads.operator.is_weak() || notation_requires_quotes(input);
    Lexing { quoting, escapes: escapes || is_gbnf, is_gbnf, classes: is_gbnf, ..Lexing::default() }
}

fn notation_requires_quotes(input: &Input) -> bool {
    input.options.notation.is_some_and(|notation| !notation.allows_bare_punctuation)
}

/// Refines the guessed lexer options from the tokens that they gave, and detects the terminator.
pub(in crate::bnf_family) fn spelling<'t>(
    input: &Input<'t>,
    heads: &Heads<'t>,
    guess: &Lexing<'t>,
    lexed: &Lexed,
    assumptions: &mut Vec<Assumption>,
) -> (Lexing<'t>, Option<char>) {
    let mut lexing = guess.clone();
    let tally = Tally::of(input.text, heads, &lexed.tokens);
    let gbnf = Lexing { quoting: true, escapes: true, is_gbnf: true, classes: true, ..Lexing::default() };
    if lexing.is_gbnf || input.options.notation.is_none() && looks_like_gbnf(input, heads, &tally, &gbnf) {
        return (gbnf, None);
    }
    lexing.quoting = notation_requires_quotes(input) || tally.is_quoting(heads);
    let terminator =
        input.options.terminator.unwrap_or_else(|| tally.terminator(heads, lexing.quoting, assumptions));
    lexing.classes = lexing.quoting && has_classes(input, heads, &tally);
    if lexing.classes {
        lexing.symbols = words_outside_brackets(input.text, &lexed.tokens);
    }
    // An option that differs from the guess costs a second lexing, so it is only set where it matters.
    lexing.prose_anywhere = lexing.quoting
        && heads.operator.is_weak()
        && tally.question_marks + tally.stars == 0
        && has_any(input.text, &['?', '？']);
    lexing.semicolon_comments = lexing.quoting && terminator.is_none() && tally.remarks > 0;
    if !lexing.quoting && (!lexed.comments.is_empty() || guess.quoting) {
        let text: &'t str = input.text;
        let rules = lexed.tokens.chunk_by(|_, next| !matches!(next.kind, Kind::Head(_)));
        let words = rules.flat_map(sure_lines).flatten().filter(|token| token.kind == Kind::Word);
        let words = words.map(|word| normalized_name(&text[word.span]));
        lexing.known_words = Some(words.chain(heads.names.iter().cloned()).collect());
    }
    (lexing, terminator)
}

/// Tells whether the file is GBNF. It may lex again, since quotes in classes mislead the first guess.
fn looks_like_gbnf<'t>(input: &Input<'t>, heads: &Heads<'t>, tally: &Tally, gbnf: &Lexing<'t>) -> bool {
    let fits = |tally: &Tally| tally.fits_gbnf() && !tally.is_bare();
    if heads.operator != Operator::Define || !heads.bare_names.contains("root") {
        return false;
    }
    let has_foreign_marks = tally.options + tally.code_points > 0 || heads.has_angled_names();
    let may_fit = !has_foreign_marks && tally.double_quoted + tally.classes > 0;
    fits(tally) || may_fit && fits(&Tally::of(input.text, heads, &lex(input, heads, gbnf).tokens))
}

/// Tells whether `[abc]` is a class.
fn has_classes(input: &Input, heads: &Heads, tally: &Tally) -> bool {
    // A file that marks its options with `?` needs no brackets for them.
    let has_other_options =
        heads.operator == Operator::Define && tally.options == 0 && tally.question_marks > 0;
    let has_more_classes = tally.classes > tally.options;
    match input.options.notation {
        Some(notation) if notation == W3C => true,
        Some(notation) if notation == EBNF => has_more_classes,
        _ => has_more_classes || has_other_options,
    }
}

fn words_outside_brackets<'t>(text: &'t str, tokens: &[Token]) -> FxHashSet<&'t str> {
    let mut words = FxHashSet::default();
    for line in lines(tokens).filter(|line| matches!(line[0].kind, Kind::Head(_) | Kind::Bar)) {
        let mut is_inside = false;
        for token in line {
            is_inside = token.is_any_of("[") || is_inside && !token.is_any_of("]");
            words.extend((token.kind == Kind::Word && !is_inside).then(|| &text[token.span]));
        }
    }
    words
}
