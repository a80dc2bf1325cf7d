//! Works out what follows from the winning choices: the notation's name, and the dialect that the printer follows.

use super::heads::Operator;
use super::score::{CURLY_PAIRS, File, SQUARE_PAIRS, Sign};
use super::search::Verdict;
use crate::base::{Choice, Choices, Dialect, Marks, Notation, Value};
use crate::notations::bnf::BNF;
use crate::notations::ebnf::EBNF;
use crate::notations::gbnf::GBNF;
use crate::notations::textbook::TEXTBOOK;
use crate::notations::w3c::W3C;

pub(super) fn of(file: &File, verdict: &Verdict, extension: Option<&str>) -> Dialect {
    let Verdict { mut choices, ref tally, .. } = *verdict;
    if choices.is_on(Choice::Gbnf) {
        return Dialect { choices, ..Dialect::of(GBNF) };
    }
    let options = &file.conventions.options;
    let notation = options.notation.unwrap_or_else(|| notation(file, verdict, extension));
    let quoting = choices.is_on(Choice::Quoting);
    choices[Choice::Strict] = Value::on_if(quoting && !notation.allows_bare_punctuation);
    choices[Choice::QuotedWords] =
        Value::on_if(quoting && (choices.is_on(Choice::Strict) || tally[Sign::QuotedLetters] > 0));
    // A rewrite can leave a rule with nothing but a comment. This tells it which directive keeps that rule empty.
    if tally[Sign::Sentence] == 0 {
        choices[Choice::Sentences] = Value::Off;
    }
    let has_groups = tally[Sign::RoundChoice] > 0
        || tally[Sign::RoundRepeated] > 0
            && (choices.is_on(Choice::Postfix) || choices.is_on(Choice::Ellipsis));
    // Where the user calls parentheses operators, and no shape tells some from the others, all of them are.
    if choices[Choice::Round] == Value::GroupByShape
        && !has_groups
        && options.brackets.is_some()
        && options.value(Choice::Round).is_none()
    {
        choices[Choice::Round] = Value::Group;
    }
    Dialect {
        notation,
        quoting,
        marks: marks(file, verdict, &choices, has_groups),
        terminator: choices[Choice::Terminator].required_terminator(),
        commas: choices.is_on(Choice::Commas),
        glued: choices[Choice::Symbols] != Value::Off,
        slash_is_bar: choices.is_on(Choice::Slash),
        choices,
        ..Dialect::of(notation)
    }
}

fn notation(file: &File, Verdict { choices, tally, .. }: &Verdict, extension: Option<&str>) -> Notation {
    let quoting = choices.is_on(Choice::Quoting);
    let has_brackets =
        tally.sum(SQUARE_PAIRS) + tally.sum(CURLY_PAIRS) > 0 && choices[Choice::Square] != Value::Class;
    let has_w3c_marks = tally.sum(&[Sign::RuleWithPostfix, Sign::Class, Sign::CodePoint]) > 0
        || choices[Choice::Square] == Value::Class;
    let has_bare_parentheses =
        choices[Choice::Round] == Value::Literal && file.conventions.options.brackets.is_none();
    match file.conventions.operator {
        Operator::Arrow | Operator::Backward => TEXTBOOK,
        _ if file.conventions.mostly_angled => BNF,
        Operator::Define if !quoting || has_brackets || has_bare_parentheses => BNF,
        Operator::Define if has_w3c_marks || EBNF.has_extension(extension) => W3C,
        Operator::Define => BNF,
        _ if quoting => EBNF,
        _ => TEXTBOOK,
    }
}

/// Returns the marks that a rewrite may use. Among bare terminals, those are the ones that the file uses, and the
/// brackets that go with them.
fn marks(file: &File, Verdict { tally, .. }: &Verdict, choices: &Choices, has_groups: bool) -> Marks {
    let mut marks = Marks::of(choices);
    if choices.is_on(Choice::Quoting) || file.conventions.options.brackets.is_some() {
        return marks;
    }
    if !has_groups && marks.round == Value::GroupByShape {
        marks.round = Value::Literal;
    }
    let has_loops = matches!(marks.curly, Value::Loop | Value::Group) || marks.ellipsis;
    if tally.sum(SQUARE_PAIRS) + tally[Sign::SquareUnpaired] == 0 && has_loops && !marks.postfix {
        marks.square = Value::Option;
    } else if tally.sum(CURLY_PAIRS) + tally[Sign::CurlyUnpaired] == 0 && marks.square == Value::Option {
        marks.curly = if marks.ellipsis { Value::Group } else { Value::Loop };
    }
    marks
}
