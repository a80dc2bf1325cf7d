//! Handles the unusual separators of alternatives and rules: slashes, commas, extra bars and arrows.

use super::epsilon;
use super::heads::Operator;
use super::lines::{Body, Context};
use super::token::{Gap, Kind, Token};
use super::words::Style;
use crate::base::{Assumption, Input};
use crate::text::Span;
use crate::text::characters::{folded, is_space, quoted};

/// Turns the slashes of `S -> aS / b / ε` into bars, and says whether it did.
pub(super) fn slashes(
    input: &Input,
    context: &Context,
    bodies: &mut [Body],
    assumptions: &mut Vec<Assumption>,
) -> bool {
    let are_bars =
        input.options.slash_is_bar.unwrap_or_else(|| slashes_are_bars(context, bodies, assumptions));
    let tokens = bodies.iter_mut().flat_map(|body| &mut body.tokens);
    tokens.filter(|token| are_bars && token.is_any_of("/")).for_each(|slash| slash.kind = Kind::Bar);
    are_bars
}

fn slashes_are_bars(context: &Context, bodies: &[Body], assumptions: &mut Vec<Assumption>) -> bool {
    let tokens = || bodies.iter().flat_map(|body| &body.tokens);
    let offers_choices =
        bodies.len() > context.heads.names.len() || tokens().any(|token| token.kind == Kind::Bar);
    let is_open = !context.quoting && !offers_choices && context.heads.operator == Operator::Arrow;
    let Some(first) = tokens().find(|token| is_open && token.is_any_of("/")) else { return false };
    // No one divides by nothing, and no language is all divisions.
    let is_beside_epsilon = bodies.iter().flat_map(|body| body.tokens.windows(2)).any(|pair| {
        pair.iter().any(|token| token.is_any_of("/"))
            && pair.iter().any(|token| epsilon::is_epsilon(&context.text[token.span]))
    });
    let are_bars = is_beside_epsilon || tokens().filter(|token| token.is_any_of("/")).count() > 1;
    let (statement, otherwise, setting) = if are_bars {
        ("`/` parts alternatives", "Read `/` as a terminal", "slash=literal")
    } else {
        ("`/` is a terminal", "Read `/` as a bar", "slash=bar")
    };
    assumptions.push(Assumption::new(statement.into(), first.span, otherwise.into(), setting));
    are_bars
}

/// Decides whether two bars in a row hold an empty alternative or are a typo.
pub(super) fn doubled_bars(input: &Input, bodies: &mut [Body], assumptions: &mut Vec<Assumption>) {
    // A bar on a line of its own, or before a comment, is meant.
    let is_doubled = |first: &Token, second: &Token| {
        first.kind == Kind::Bar
            && second.kind == Kind::Bar
            && !(first.starts_line() && second.starts_line())
            && input.text[first.span.end..second.span.start].chars().all(is_space)
    };
    match input.options.doubled_bar_is_empty {
        Some(true) => {}
        Some(false) => {
            bodies.iter_mut().for_each(|body| body.tokens.dedup_by(|second, first| is_doubled(first, second)))
        }
        None => {
            let mut pairs = bodies.iter().flat_map(|body| body.tokens.windows(2));
            assumptions.extend(pairs.find(|pair| is_doubled(&pair[0], &pair[1])).map(|pair| {
                let statement = "two bars in a row hold an empty alternative".into();
                let otherwise = "Read two bars in a row as one".into();
                Assumption::new(statement, pair[1].span, otherwise, "doubled-bar=ignored")
            }));
        }
    }
}

/// Turns final commas into terminators, if one follows each rule but the last, as in a set of productions.
pub(super) fn final_commas(
    input: &Input,
    context: &Context,
    bodies: &mut [Body],
    assumptions: &mut Vec<Assumption>,
) {
    let has_comma = |body: &Body| matches!(&body.tokens[..], [.., item, last] if last.is_any_of(",") && item.kind != Kind::Bar);
    let is_open = !context.quoting && context.terminator.is_none() && input.options.terminator.is_none();
    let [listed @ .., last] = bodies else { return };
    let is_ended = |body: &Body| has_comma(body) || body.terminator.is_some();
    let Some(first) = listed.iter().find(|body| has_comma(body)).and_then(|body| body.tokens.last()) else {
        return;
    };
    if !is_open || !listed.iter().all(is_ended) || listed.len() < 2 && !has_comma(last) {
        return;
    }
    let (statement, otherwise) =
        ("a final `,` ends each rule".into(), "Read a final `,` as a terminal".into());
    assumptions.push(Assumption::new(statement, first.span, otherwise, "terminator=none"));
    for body in bodies.iter_mut().filter(|body| has_comma(body)) {
        body.terminator = body.tokens.pop().map(|comma| comma.span);
    }
}

/// Marks each operator inside a rule that starts another rule. Any other arrow there is a terminal, as in a type.
pub(super) fn inner_operators(
    input: &Input,
    context: &Context,
    bodies: &mut [Body],
    assumptions: &mut Vec<Assumption>,
) {
    let explicit = input.options.inner_arrow_is_terminal;
    let mut doubtful: Option<Span> = None;
    for body in bodies.iter_mut().filter(|body| body.tokens.len() > 1) {
        for index in 0..body.tokens.len() {
            let token = body.tokens[index];
            if !matches!(token.kind, Kind::Mark(_) | Kind::Literal) {
                continue;
            }
            let rest = &context.text[token.span.start..];
            let is_own_arrow =
                context.heads.operator == Operator::Arrow && rest.starts_with(context.heads.operator_text);
            let is_arrow = is_own_arrow || matches!(&*folded(&context.text[token.span]), "->" | "→");
            let follows_head = || index > 0 && can_only_be_head(context, &body.tokens[index - 1]);
            if rest.starts_with("::=")
                || is_arrow && explicit.map_or_else(follows_head, |is_terminal| !is_terminal)
            {
                body.tokens[index].kind = Kind::Operator;
            } else if is_own_arrow && explicit.is_none() {
                doubtful = doubtful.or(Some(Span::new(
                    token.span.start,
                    token.span.start + context.heads.operator_text.len(),
                )));
            }
        }
    }
    assumptions.extend(doubtful.map(|span| {
        let arrow = quoted(&context.text[span]);
        let otherwise = format!("Report {arrow} inside a rule as an error");
        Assumption::new(format!("{arrow} inside a rule is a terminal"), span, otherwise, "inner-arrow=error")
    }));
}

/// Tells whether the token is a lone capital that has no rule yet.
fn can_only_be_head(context: &Context, token: &Token) -> bool {
    token.is_name()
        && token.gap > Gap::None
        && context.style_of(token) == Style::Letter
        && !context.is_defined(token)
}

/// Tells whether a bar that opens a body follows an empty alternative, or only lines the others up.
pub(super) fn leading_bar_is_empty(
    input: &Input,
    bodies: &[Body],
    spells_epsilon: bool,
    assumptions: &mut Vec<Assumption>,
) -> bool {
    let bars = |body: &Body| body.tokens.iter().filter(|token| token.kind == Kind::Bar).count();
    let opens = |body: &&Body| body.opens_with_lone_bar(input.text);
    let opening: Vec<_> = bodies.iter().filter(opens).collect();
    let Some(first) = opening.first().filter(|_| input.options.leading_bar_is_empty.is_none()) else {
        return input.options.leading_bar_is_empty.unwrap_or(true);
    };
    let with_several = opening.iter().filter(|body| bars(body) > 1).count();
    let is_usual = opening.len() * 2 > bodies.iter().filter(|body| bars(body) > 0).count()
        && with_several * 2 > opening.len();
    let is_empty = !is_usual && !spells_epsilon;
    let (statement, otherwise, setting) = if is_empty {
        ("a bar that opens a rule follows an empty alternative", "Ignore a bar that opens a rule", "ignored")
    } else {
        (
            "a bar that opens a rule is ignored",
            "Read an empty alternative before a bar that opens a rule",
            "empty",
        )
    };
    assumptions.push(Assumption::new(
        statement.into(),
        first.tokens[0].span,
        otherwise.into(),
        format!("leading-bar={setting}"),
    ));
    is_empty
}
