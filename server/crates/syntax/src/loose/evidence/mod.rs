//! Decides a file's habits from what its rules show. What the user has said always wins.

mod marks;
mod spelling;

use super::Input;
use super::epsilon;
use super::heads::Operator;
use super::lexer::Lexing;
use super::lines::{Body, Context};
use super::token::Kind;
use crate::dialect::{Bracket, Dialect};
use crate::{Assumption, Notation};
pub(super) use spelling::{guess, spelling};

/// Whether words are glued, and which word is empty, are settled later, on the symbols themselves.
pub(super) fn dialect(
    input: &Input,
    context: &Context,
    lexing: &Lexing,
    bodies: &[Body],
    assumptions: &mut Vec<Assumption>,
) -> Dialect {
    if lexing.is_gbnf {
        return Dialect::of(Notation::Gbnf);
    }
    let tokens = || bodies.iter().flat_map(|body| &body.tokens);
    let spells_epsilon = tokens().any(|token| epsilon::is_clear(&input.text[token.span]));
    let marks = marks::marks(input, context, lexing, bodies, assumptions);
    let mut dialect = Dialect {
        quoting: lexing.quoting,
        marks,
        terminator: context.terminator,
        escapes: lexing.escapes,
        leading_bar_is_empty: leading_bar_is_empty(input, bodies, spells_epsilon, assumptions),
        ..Dialect::of(Notation::Textbook)
    };
    dialect.notation = input.habits.notation.unwrap_or_else(|| notation(input, context, &dialect, bodies));
    let commas = tokens().filter(|token| token.is_any_of(",")).count();
    let pairs = bodies.iter().flat_map(|body| body.tokens.windows(2));
    let is_string = |kind| matches!(kind, Kind::String { .. });
    let side_by_side =
        pairs.filter(|pair| is_string(pair[0].kind) && (pair[1].is_name() || is_string(pair[1].kind)));
    let is_iso = dialect.notation == Notation::Ebnf || dialect.terminator.is_some();
    let has_spaced_heads = context.heads.bare_names.iter().any(|name| name.contains(' '));
    dialect.commas =
        dialect.quoting && (commas > side_by_side.count() && (is_iso || commas > 3) || has_spaced_heads);
    dialect
}

fn notation(input: &Input, context: &Context, dialect: &Dialect, bodies: &[Body]) -> Notation {
    let marks = dialect.marks;
    let has_w3c_tokens = bodies
        .iter()
        .flat_map(|body| &body.tokens)
        .any(|token| matches!(token.kind, Kind::Class | Kind::CodePoint));
    let has_brackets = marks.square == Bracket::Option || marks.curly == Bracket::Loop;
    let uses =
        |wanted: &str| bodies.iter().flat_map(|body| &body.tokens).any(|token| token.is_any_of(wanted));
    match context.heads.operator {
        Operator::Arrow | Operator::Backward => Notation::Textbook,
        _ if context.heads.mostly_angled => Notation::Bnf,
        Operator::Define
            if !dialect.quoting || has_brackets && uses("[{") && marks.square != Bracket::Class =>
        {
            Notation::Bnf
        }
        Operator::Define if uses("*+?") || has_w3c_tokens || input.extension == Some("ebnf") => Notation::W3c,
        Operator::Define => Notation::Bnf,
        _ if dialect.quoting => Notation::Ebnf,
        _ => Notation::Textbook,
    }
}

/// A bar that opens a body on a line of its own may only line the alternatives up.
fn leading_bar_is_empty(
    input: &Input,
    bodies: &[Body],
    spells_epsilon: bool,
    assumptions: &mut Vec<Assumption>,
) -> bool {
    let bars = |body: &Body| body.tokens.iter().filter(|token| token.kind == Kind::Bar).count();
    let opens = |body: &&Body| body.opens_with_lone_bar(input.text);
    let opening: Vec<_> = bodies.iter().filter(opens).collect();
    let Some(first) = opening.first().filter(|_| input.habits.leading_bar_is_empty.is_none()) else {
        return input.habits.leading_bar_is_empty.unwrap_or(true);
    };
    let with_several = opening.iter().filter(|body| bars(body) > 1).count();
    let is_usual = opening.len() * 2 > bodies.iter().filter(|body| bars(body) > 0).count()
        && with_several * 2 > opening.len();
    let is_empty = !is_usual && !spells_epsilon;
    let (statement, otherwise, setting) = match is_empty {
        true => (
            "a bar that opens a rule follows an empty alternative",
            "Ignore a bar that opens a rule",
            "ignored",
        ),
        false => (
            "a bar that opens a rule is ignored",
            "Read an empty alternative before a bar that opens a rule",
            "empty",
        ),
    };
    assumptions.push(Assumption::new(
        statement.into(),
        first.tokens[0].span,
        otherwise.into(),
        format!("leading-bar={setting}"),
    ));
    is_empty
}
