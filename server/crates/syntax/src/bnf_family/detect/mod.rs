//! Detects a file's dialect from its rules. An option that the user has set always wins.

mod marks;
mod shapes;
mod spelling;
mod tally;

use super::epsilon;
use super::heads::Operator;
use super::lexer::Lexing;
use super::lines::{Body, Context};
use super::separators;
use super::token::{Kind, Token};
use crate::base::{Assumption, Bracket, Dialect, Input, Notation};
use crate::notations::bnf::BNF;
use crate::notations::ebnf::EBNF;
use crate::notations::gbnf::GBNF;
use crate::notations::textbook::TEXTBOOK;
use crate::notations::w3c::W3C;
use crate::text::characters::{is_word, quoted};
pub(super) use spelling::{guess, spelling};

/// Detects the dialect, except for glued words and the word for ε, which need the parsed symbols.
pub(super) fn dialect(
    input: &Input,
    context: &Context,
    lexing: &Lexing,
    bodies: &[Body],
    assumptions: &mut Vec<Assumption>,
) -> Dialect {
    if lexing.is_gbnf {
        return Dialect::of(GBNF);
    }
    let tokens = || bodies.iter().flat_map(|body| &body.tokens);
    let spells_epsilon = tokens().any(|token| epsilon::is_epsilon(&input.text[token.span]));
    let marks = marks::marks(input, context, lexing, bodies, assumptions);
    let mut dialect = Dialect {
        quoting: lexing.quoting,
        marks,
        terminator: context.terminator,
        escapes: lexing.escapes,
        leading_bar_is_empty: separators::leading_bar_is_empty(input, bodies, spells_epsilon, assumptions),
        ..Dialect::of(TEXTBOOK)
    };
    dialect.notation = input.options.notation.unwrap_or_else(|| notation(input, context, &dialect, bodies));
    assumptions.extend(class_assumption(input, &dialect, bodies));
    let commas = tokens().filter(|token| token.is_any_of(",")).count();
    let pairs = bodies.iter().flat_map(|body| body.tokens.windows(2));
    let is_string = |kind| matches!(kind, Kind::String { .. });
    let side_by_side =
        pairs.filter(|pair| is_string(pair[0].kind) && (pair[1].is_name() || is_string(pair[1].kind)));
    let is_iso = dialect.notation == EBNF || dialect.terminator.is_some();
    dialect.commas = dialect.quoting
        && (commas > side_by_side.count() && (is_iso || commas > 3) || context.heads.has_spaced_names);
    dialect
}

/// Records that `[abc]` could be an option, unless another class shows what brackets mean here.
fn class_assumption(input: &Input, dialect: &Dialect, bodies: &[Body]) -> Option<Assumption> {
    let mut classes = bodies.iter().flat_map(|body| &body.tokens).filter(|token| token.kind == Kind::Class);
    let holds_word = |class: &Token| input.text[class.span].trim_matches(['[', ']']).chars().all(is_word);
    let first = classes.clone().next()?;
    let is_doubtful = input.options.notation.is_none() && dialect.notation == W3C && classes.all(holds_word);
    let class = quoted(&input.text[first.span]);
    let (statement, otherwise) =
        (format!("{class} is a class of characters"), format!("Read {class} as an option"));
    is_doubtful.then(|| Assumption::new(statement, first.span, otherwise, "notation=ebnf"))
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
        Operator::Arrow | Operator::Backward => TEXTBOOK,
        _ if context.heads.mostly_angled => BNF,
        Operator::Define
            if !dialect.quoting || has_brackets && uses("[{") && marks.square != Bracket::Class =>
        {
            BNF
        }
        Operator::Define if uses("*+?") || has_w3c_tokens || input.extension == Some("ebnf") => W3C,
        Operator::Define => BNF,
        _ if dialect.quoting => EBNF,
        _ => TEXTBOOK,
    }
}
