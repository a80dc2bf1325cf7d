//! Handles what stands between and after alternatives: unusual bars, labels, and arrows inside a rule.

use super::context::Context;
use super::lines::Body;
use super::token::{Gap, Kind, Token, is_edge};
use crate::base::{Choice, Value};
use crate::bnf_family::epsilon;
use crate::bnf_family::heads::Operator;
use crate::bnf_family::score::Sign;
use crate::bnf_family::words::Style;
use crate::text::Span;
use crate::text::characters::{folded, is_space};

/// Leaves one bar between each two alternatives.
pub(super) fn bars(context: &Context, body: &mut Body) {
    let bars = body.tokens.iter().filter(|token| token.kind == Kind::Bar).count();
    if bars > 0 {
        context.note(Sign::RuleWithBar);
    }
    if !context.is_gbnf {
        slashes(context, &mut body.tokens);
        doubled_bars(context, &mut body.tokens);
        leading_bar(context, body, bars);
    }
}

/// Turns the slashes of `S -> aS / b / ε` into bars. ISO 14977 also allows `!`.
fn slashes(context: &Context, tokens: &mut [Token]) {
    for index in 0..tokens.len() {
        // In `a !"x"` the mark is a PEG's lookahead.
        let is_prefix =
            tokens[index].gap > Gap::None && tokens.get(index + 1).is_some_and(|it| it.gap == Gap::None);
        if !(tokens[index].is_any_of("/") || tokens[index].is_any_of("!") && context.is_ebnf() && !is_prefix)
        {
            continue;
        }
        context.note(Sign::SlashMark);
        if tokens[index].is_any_of("/") {
            context.note_once(Sign::RuleWithSlash);
        }
        // No one divides by nothing.
        let mut near = tokens[index.saturating_sub(1)..].iter().take(3);
        if near.any(|token| epsilon::is_epsilon(&context.text[token.span])) {
            context.note(Sign::SlashBesideEmpty);
        }
        if context.is_on(Choice::Slash, tokens[index].span) {
            tokens[index].kind = Kind::Bar;
        }
    }
}

fn doubled_bars(context: &Context, tokens: &mut Vec<Token>) {
    tokens.dedup_by(|second, first| {
        // A bar on a line of its own, or before a comment, is meant.
        let is_doubled = first.kind == Kind::Bar
            && second.kind == Kind::Bar
            && !(first.starts_line() && second.starts_line())
            && context.text[first.span.end..second.span.start].chars().all(is_space);
        if is_doubled {
            context.note(if second.gap == Gap::None { Sign::TouchingBars } else { Sign::SpacedBars });
        }
        is_doubled && !context.is_on(Choice::DoubledBar, second.span)
    });
}

/// Drops a bar that opens the body on a new line, if it only lines the alternatives up.
fn leading_bar(context: &Context, body: &mut Body, bars: usize) {
    // A comment before it, as in `/* empty */`, marks an alternative.
    let follows_space = |bar: &Token| context.text[body.head.operator.end..bar.span.start].trim().is_empty();
    let first =
        body.tokens.first().filter(|it| it.kind == Kind::Bar && it.starts_line() && follows_space(it));
    let Some(&bar) = first else { return };
    context.note(if bars > 1 { Sign::LeadingBarOfSeveral } else { Sign::LeadingBarAlone });
    if !context.is_on(Choice::LeadingBar, bar.span) {
        body.tokens.remove(0);
    }
}

/// Marks the `-> name` that ends an alternative of a BNF rule, and an action such as `#Push#` among quoted terminals.
pub(super) fn labels(context: &Context, body: &mut Body) {
    let tokens = &mut body.tokens;
    let is_arrow = |span: Span| matches!(&*folded(&context.text[span]), "->" | "→" | "=>");
    let (mut read, mut written) = (0, 0);
    while let Some(&token) = tokens.get(read) {
        let length = match token.kind {
            Kind::Word if context.quoting && is_action(&context.text[token.span]) => 1,
            Kind::Mark('-' | '=' | '→') | Kind::Literal if context.file.operator == Operator::Define => {
                // Where punctuation is quoted, each mark of the arrow is a token.
                let marks = 1 + usize::from(tokens.get(read + 1).is_some_and(|next| next.is_any_of(">")));
                let is_label = is_arrow(token.span.to(tokens[read + marks - 1].span))
                    && tokens
                        .get(read + marks)
                        .is_some_and(|it| it.kind == Kind::Word && !context.is_defined(it))
                    && is_edge(tokens, read + marks + 1);
                if is_label { marks + 1 } else { 0 }
            }
            _ => 0,
        };
        let span = token.span.to(tokens[read + length.max(1) - 1].span);
        if length > 0 {
            context.note(if length == 1 { Sign::Action } else { Sign::ArrowLabel });
        }
        let is_label = length > 0 && context.is_on(Choice::Labels, span);
        tokens[written] = if is_label { Token { kind: Kind::Label, span, ..token } } else { token };
        (read, written) = (read + if is_label { length } else { 1 }, written + 1);
    }
    tokens.truncate(written);
}

fn is_action(word: &str) -> bool {
    word.starts_with('#') && word.ends_with('#')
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
