//! Handles two marks that can stand between symbols: a `+` that joins them, and an arrow inside a rule.

use super::context::Context;
use super::lines::Body;
use super::token::{Gap, Kind, Token};
use crate::base::{Choice, Value};
use crate::bnf_family::heads::Operator;
use crate::bnf_family::score::Sign;
use crate::bnf_family::words::Style;
use crate::text::Span;
use crate::text::characters::folded;

/// Drops each `+` that only joins two symbols, as in `name + "=" + value`.
pub(super) fn joining_pluses(context: &Context, body: &mut Body) {
    if !context.quoting || context.is_gbnf || !body.tokens.iter().any(|token| token.is_any_of("+")) {
        return;
    }
    let opens_item = |token: &Token| token.is_name() || token.is_string() || token.is_any_of("([{");
    let is_infix = |three: &[Token]| {
        !matches!(three[0].kind, Kind::Bar)
            && three[0].depth_change() <= 0
            && three[1..].iter().all(|it| it.gap > Gap::None)
            && opens_item(&three[2])
    };
    let mut are_infix =
        Vec::from_iter(std::iter::once(false).chain(body.tokens.windows(3).map(is_infix))).into_iter();
    body.tokens.retain(|token| {
        let is_infix = are_infix.next().unwrap_or(false);
        if token.is_any_of("+") {
            context.note(if is_infix { Sign::InfixPlus } else { Sign::OtherPlus });
        }
        !(token.is_any_of("+") && is_infix && context.is_on(Choice::Plus, token.span))
    });
}

/// Marks each operator inside a rule that starts another rule. Any other arrow there is a terminal, as in a type.
pub(super) fn inner_operators(context: &Context, body: &mut Body) {
    let (tokens, operator) = (&mut body.tokens, &context.file.operator_text);
    let may_be_operator = |token: &Token| matches!(token.kind, Kind::Mark(_) | Kind::Literal);
    for index in 0..tokens.len() {
        let token = tokens[index];
        if tokens.len() == 1 || !may_be_operator(&token) {
            continue;
        }
        let rest = &context.text[token.span.start..];
        let is_own =
            context.file.operator == Operator::Arrow && operator.len() > 1 && rest.starts_with(operator);
        let is_arrow = is_own || matches!(&*folded(&context.text[token.span]), "->" | "→");
        let starts_rule = || {
            let place = if is_own {
                Span::new(token.span.start, token.span.start + operator.len())
            } else {
                token.span
            };
            match context.value(Choice::InnerArrow, place) {
                Value::Literal => false,
                Value::Error => true,
                _ => index > 0 && can_only_be_head(context, &tokens[index - 1]),
            }
        };
        if rest.starts_with("::=") {
            tokens[index] = Token {
                kind: Kind::Operator,
                span: Span::new(token.span.start, token.span.start + 3),
                ..token
            };
        } else if is_arrow && starts_rule() {
            tokens[index].kind = Kind::Operator;
        } else if is_own {
            context.note_once(Sign::ArrowInsideRule);
        }
    }
}

/// Tells whether the token is a lone capital that has no rule yet.
fn can_only_be_head(context: &Context, token: &Token) -> bool {
    token.is_name()
        && token.gap > Gap::None
        && context.style_of(token) == Style::Letter
        && !context.is_defined(token)
}
