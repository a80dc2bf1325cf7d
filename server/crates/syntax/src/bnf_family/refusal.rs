//! Refuses the files that have heads like ours but mean something else by their bodies.

use super::heads::Operator;
use super::lines::{Body, Context, Layout};
use super::token::{Gap, Kind};
use crate::base::Unreadable;

pub(super) fn refuse_unsupported(context: &Context, layout: &Layout) -> Result<(), Unreadable> {
    let bodies = &layout.bodies;
    let Some(first) = bodies.first() else { return Ok(()) };
    let refuse = |name: &str, body: &Body| Err(Unreadable::unsupported(name, context.text, body.head.start));
    let count = |test: &dyn Fn(&Body) -> bool| bodies.iter().filter(|body| test(body)).count();
    let with_bars = count(&|body| body.tokens.iter().any(|token| token.kind == Kind::Bar));
    let with_slashes = count(&|body| body.tokens.iter().any(|token| token.is_any_of("/")));
    let has_peg_arrows = context.heads.operator == Operator::Backward && with_bars == 0;
    let has_ordered_choices = context.quoting && with_slashes > with_bars * 2 + 1;
    let has_lookaheads = context.heads.operator.is_weak() && count(&looks_ahead) > 2;
    if has_peg_arrows || has_ordered_choices || has_lookaheads {
        return refuse("a parsing expression grammar (PEG)", first);
    }
    let is_list = |body: &Body| {
        let mut starts = body.tokens.iter().filter(|token| token.starts_line());
        body.terminator.is_none()
            && body.tokens.first().is_some_and(|first| first.starts_line())
            && starts.nth(1).is_some()
    };
    let lists = count(&is_list);
    if let Some(list) =
        bodies.iter().find(|body| is_list(body)).filter(|_| lists * 3 > bodies.len() && with_bars * 4 < lists)
    {
        return refuse("a K&R list, with one alternative on each line and no bars", list);
    }
    let has_probability = |body: &Body| {
        let last = body.tokens.last().map_or(body.head.operator, |last| last.span);
        ends_with_probability(&context.text[body.head.operator.end..last.end])
    };
    if count(&has_probability) * 2 > bodies.len() {
        return refuse("a probabilistic grammar", first);
    }
    // Any text has lines like `Note: …`. In a grammar, rules name each other or offer alternatives.
    let is_grammar =
        |body: &Body| body.tokens.iter().any(|token| token.kind == Kind::Bar || context.is_defined(token));
    let stray = layout.skipped.len() + layout.errors.len();
    if context.heads.operator.is_weak() && stray > bodies.len() * 2 && count(&is_grammar) * 4 <= bodies.len()
    {
        return Err(Unreadable::no_rules(layout.skipped.first().copied().unwrap_or(first.head.span)));
    }
    Ok(())
}

/// Tells whether the body has a PEG lookahead: `!"x"` or `&"x"`.
fn looks_ahead(body: &Body) -> bool {
    body.tokens.windows(2).any(|pair| {
        pair[0].is_any_of("!&") && pair[1].gap == Gap::None && matches!(pair[1].kind, Kind::String { .. })
    })
}

/// Tells whether the body ends as `NP VP [0.5]` or `NP VP:0.5` does.
fn ends_with_probability(body: &str) -> bool {
    let number = body.strip_suffix(']').unwrap_or(body);
    let before = number.trim_end_matches(|c: char| c.is_ascii_digit() || c == '.');
    before.ends_with(['[', ':'])
        && number[before.len()..].contains('.')
        && number[before.len()..].parse::<f64>().is_ok_and(|p| p <= 1.0)
}
