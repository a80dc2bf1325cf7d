//! Proposes dialects: a few to start from, and for each the dialects that differ from it in one choice.
//!
//! The user's settings are applied to the winner. Were they applied before, fixing one choice would sway the others.

use super::score::{File, Sign, Tally};
use crate::base::Choice::{self, *};
use crate::base::{CHOICE_SETTINGS, Choices, DialectOptions, Input, Value};
use crate::notations::gbnf::GBNF;
use crate::notations::w3c::W3C;
use crate::text::characters::has_any;

const USUALLY_OFF: &[Value] = &[Value::Off, Value::On];
const USUALLY_ON: &[Value] = &[Value::On, Value::Off];

/// The values that each choice can take, the usual one first: among bare terminals, and among quoted ones.
#[rustfmt::skip]
const VALUES: &[(Choice, [&[Value]; 2])] = {
    use Value::*;
    &[
        (Terminator, [&[Off, Semicolon, Dot, Comma, OptionalSemicolon], &[Off, Semicolon, Dot, OptionalSemicolon]]),
        (Escapes, [USUALLY_ON; 2]),
        (Round, [&[GroupByShape, Literal, Group], &[Group, Literal]]),
        (Square, [&[Literal, Option, Group, Name], &[Option, Class, Group]]),
        (Curly, [&[Literal, Loop, Group, GroupByShape], &[Loop, Group]]),
        (Postfix, [USUALLY_OFF, &[On]]),
        (Ellipsis, [USUALLY_OFF; 2]),
        (Commas, [&[Off], USUALLY_OFF]),
        (Plus, [&[Off], USUALLY_OFF]),
        (Symbols, [&[Off, RuleWords, ShortWords], &[Off]]),
        (Remarks, [USUALLY_ON, &[On]]),
        (SemicolonRemarks, [&[Off], USUALLY_OFF]),
        (LeadingBar, [USUALLY_ON; 2]),
        (DoubledBar, [&[On, Off, Bar], USUALLY_ON]),
        (LineBreaks, [USUALLY_OFF; 2]),
        (Slash, [USUALLY_OFF; 2]),
        (Ranges, [USUALLY_ON; 2]),
        (InnerArrow, [&[Off, Error]; 2]),
        (Labels, [USUALLY_OFF; 2]),
        (QuestionMark, [&[Off], USUALLY_OFF]),
        (Sentences, [USUALLY_ON; 2]),
        (Patterns, [&[On]; 2]),
        (OptionalAngles, [&[Off], USUALLY_OFF]),
        (QuotedWords, [&[Off], &[On]]),
    ]
};

/// Returns the dialects to start from. Of two that score alike, the earlier wins.
pub(super) fn starts(input: &Input, file: &File) -> Vec<Choices> {
    let (conventions, options) = (&file.conventions, input.options);
    if options
        .notation
        .map_or(conventions.may_be_gbnf() && GBNF.has_extension(input.extension), |notation| notation == GBNF)
    {
        return vec![gbnf()];
    }
    let needs_quotes = options.notation.is_some_and(|notation| !notation.allows_bare_punctuation);
    if let Some(quoting) = options.value(Quoting).or(needs_quotes.then_some(Value::On)) {
        return vec![usual(file, quoting)];
    }
    let may_quote = !conventions.operator.is_arrow() && !conventions.mostly_angled
        || has_any(input.text, &['"', '\'', '`', '“', '‘', '＂', '＇'])
        || input.text.contains("#x");
    let mut starts = vec![usual(file, Value::Off)];
    starts.extend(may_quote.then(|| usual(file, Value::On)));
    starts.extend((file.has_root && options.notation.is_none()).then(gbnf));
    starts
}

/// Returns the dialect in which each choice has its usual value.
pub(super) fn usual(file: &File, quoting: Value) -> Choices {
    let mut choices = Choices::ALL_OFF.with(Quoting, quoting);
    for &(choice, values) in VALUES {
        let values = values[usize::from(quoting == Value::On)];
        let allowed = values.iter().copied().find(|&value| is_allowed(file, quoting, choice, value));
        choices[choice] = allowed.unwrap_or(Value::Literal);
    }
    choices
}

/// Returns the dialect with the values that the user has set.
pub(super) fn with_settings(mut choices: Choices, options: &DialectOptions) -> Choices {
    if choices.is_on(Gbnf) {
        return choices;
    }
    let group = if choices.is_on(Quoting) { Value::Group } else { Value::GroupByShape };
    for (choice, opener, usual) in
        [(Round, '(', group), (Square, '[', Value::Option), (Curly, '{', Value::Loop)]
    {
        match &options.brackets {
            Some(operators) if !operators.contains(opener) => choices[choice] = Value::Literal,
            Some(_) if choices[choice] == Value::Literal => choices[choice] = usual,
            _ => {}
        }
    }
    for setting in CHOICE_SETTINGS {
        choices[setting.choice] = options.value(setting.choice).unwrap_or(choices[setting.choice]);
    }
    choices
}

fn gbnf() -> Choices {
    let on = [Quoting, Gbnf, Strict, QuotedWords, Escapes, Postfix, LeadingBar, DoubledBar];
    let brackets =
        Choices::ALL_OFF.with(Round, Value::Group).with(Square, Value::Class).with(Curly, Value::Literal);
    on.into_iter().fold(brackets, |choices, choice| choices.with(choice, Value::On))
}

/// Returns the dialects that differ from `current` in one choice, and a few that differ in two which go together.
pub(super) fn neighbours(file: &File, current: &Choices, tally: &Tally) -> Vec<Choices> {
    let quoting = current[Quoting];
    let is_open = |choice, value| {
        current[choice] != value
            && is_allowed(file, quoting, choice, value)
            && (has_evidence(tally, choice, value) || choice == Commas && file.conventions.has_spaced_names)
    };
    let mut neighbours = Vec::new();
    for &(choice, values) in VALUES.iter().filter(|_| !current.is_on(Gbnf)) {
        let values = values[usize::from(quoting == Value::On)].iter();
        neighbours.extend(
            values.filter(|&&value| is_open(choice, value)).map(|&value| current.with(choice, value)),
        );
    }
    let pairs = [
        [(Square, Value::Option), (Curly, Value::Loop)],
        [(Square, Value::Option), (Ellipsis, Value::On)],
        [(Curly, Value::Group), (Ellipsis, Value::On)],
        [(Curly, Value::GroupByShape), (Postfix, Value::On)],
        [(Square, Value::Group), (Postfix, Value::On)],
    ];
    for [one, other] in pairs.into_iter().filter(|_| quoting == Value::Off) {
        if is_open(one.0, one.1) && is_open(other.0, other.1) {
            neighbours.push(current.with(one.0, one.1).with(other.0, other.1));
        }
    }
    neighbours
}

/// Tells whether the notation and the heads leave room for a value.
fn is_allowed(file: &File, quoting: Value, choice: Choice, value: Value) -> bool {
    let notation = file.conventions.options.notation;
    match choice {
        Square if notation == Some(W3C) => value == Value::Class,
        Round if quoting == Value::On && value == Value::Literal => {
            !file.conventions.operator.is_weak()
                && notation.is_none_or(|notation| notation.allows_bare_punctuation)
        }
        _ => true,
    }
}

/// Tells whether anything in the file speaks for a value. Trying one that every rule depends on would be slow.
fn has_evidence(tally: &Tally, choice: Choice, value: Value) -> bool {
    use Sign::*;
    let signs: &[Sign] = match (choice, value) {
        (Terminator, Value::Semicolon | Value::OptionalSemicolon) => &[FinalSemicolon],
        (Terminator, Value::Dot) => &[FinalDot],
        (Terminator, Value::Comma) => &[FinalComma],
        (Round, Value::Group) => &[QuotedParenthesis, RoundChoice, RoundRepeated],
        (Square, Value::Name) => &[RuleInBrackets],
        (Square, Value::Group) => &[SquareRepeated, SquareAroundBody],
        (Curly, Value::Group | Value::GroupByShape) => &[CurlyRepeated, EllipsisAfterRule],
        (Ellipsis, Value::On) => &[EllipsisAfterRule],
        (LineBreaks, Value::On) => &[EarlyLineBreak],
        (DoubledBar, Value::Bar) => &[BareDoubleBar],
        (Plus, Value::On) => &[InfixPlus],
        (Commas, Value::On) => &[Comma],
        (InnerArrow, Value::Error) => &[ArrowInsideRule],
        (Labels, Value::On) => &[ArrowLabel, Action],
        _ => return true,
    };
    tally.sum(signs) > 0
}
