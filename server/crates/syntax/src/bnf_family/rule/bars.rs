//! Finds what separates alternatives besides a plain bar: slashes, doubled and leading bars, and line breaks.

use super::context::Context;
use super::lines::{Body, lines};
use super::token::{Gap, Kind, Token};
use crate::base::{Choice, Value};
use crate::bnf_family::epsilon;
use crate::bnf_family::heads::indent;
use crate::bnf_family::score::Sign;
use crate::text::Span;
use crate::text::characters::is_space;

/// Leaves one bar between each two alternatives.
pub(super) fn mark(context: &Context, body: &mut Body) {
    let bars = body.tokens.iter().filter(|token| token.kind == Kind::Bar).count();
    if bars > 0 {
        context.note(Sign::RuleWithBar);
        let mut depths = body.tokens.iter().scan(0, |depth, token| {
            *depth += token.depth_change();
            Some((*depth, token.kind))
        });
        if depths.any(|(depth, kind)| depth <= 0 && kind == Kind::Bar) {
            context.note(Sign::RuleWithOuterBar);
        }
    }
    if !context.is_gbnf {
        slashes(context, &mut body.tokens);
        doubled_bars(context, &mut body.tokens);
        leading_bar(context, body, bars);
        line_breaks(context, body);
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
    for token in
        tokens.iter_mut().filter(|token| token.kind == Kind::Literal && &context.text[token.span] == "||")
    {
        context.note(Sign::BareDoubleBar);
        if context.value(Choice::DoubledBar, token.span) == Value::Bar {
            token.kind = Kind::Bar;
        }
    }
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

/// Puts a bar before each line that may be an alternative without one: it stands right below the first symbol, and would
/// have fitted on the line above.
fn line_breaks(context: &Context, body: &mut Body) {
    const MAX_JOINED_WIDTH: usize = 60;
    let is_forced = context.file.options.value(Choice::LineBreaks) == Some(Value::On);
    if body.tokens.first().is_none_or(|first| first.starts_line() && !is_forced)
        || !body.tokens.iter().any(Token::starts_line)
    {
        return;
    }
    let text = context.text;
    let column = body.head.indent + text[..body.tokens[0].span.start].chars().count();
    let first_line = lines(&body.tokens).next().unwrap_or_default();
    let has_bar = first_line.iter().take_while(|it| !it.is_any_of("([{")).any(|it| it.kind == Kind::Bar);
    let may_lack_bars = has_bar || !context.quoting;
    let (mut tokens, mut depth, mut width) = (Vec::<Token>::with_capacity(body.tokens.len()), 0, 0);
    for line in lines(&body.tokens) {
        let (first, length) = (line[0], line[0].span.to(line[line.len() - 1].span).len());
        let stands_alone = depth == 0
            && first.kind != Kind::Bar
            && tokens
                .last()
                .is_some_and(|last| last.kind != Kind::Bar && !(context.quoting && last.is_any_of(",")));
        let is_early = may_lack_bars
            && (indent(text, first.span.start) == column || text[..first.span.start].ends_with('\t'))
            && width + length < MAX_JOINED_WIDTH;
        if stands_alone && is_early {
            context.note(Sign::EarlyLineBreak);
        }
        if stands_alone && (is_early || is_forced) && context.is_on(Choice::LineBreaks, first.span) {
            tokens.push(Token { kind: Kind::Bar, span: Span::empty(first.span.start), ..first });
        }
        depth += line.iter().map(Token::depth_change).sum::<isize>();
        width = length;
        tokens.extend_from_slice(line);
    }
    body.tokens = tokens;
}
