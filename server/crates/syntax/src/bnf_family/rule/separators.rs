//! Handles what stands between and after alternatives: unusual bars, labels, and arrows inside a rule.

use super::context::Context;
use super::lines::{Body, lines};
use super::token::{Gap, Kind, Token, is_edge};
use crate::base::{Choice, Value};
use crate::bnf_family::epsilon;
use crate::bnf_family::heads::{Operator, indent};
use crate::bnf_family::score::Sign;
use crate::bnf_family::words::Style;
use crate::text::Span;
use crate::text::characters::{folded, is_space};

/// Leaves one bar between each two alternatives.
pub(super) fn bars(context: &Context, body: &mut Body) {
    let bars = body.tokens.iter().filter(|token| token.kind == Kind::Bar).count();
    if bars > 0 {
        context.note(Sign::RuleWithBar);
        let mut depths = body.tokens.iter().scan(0, |depth, token| {
            *depth += isize::from(token.is_any_of("([{")) - isize::from(token.is_any_of(")]}"));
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
        depth += line
            .iter()
            .map(|it| isize::from(it.is_any_of("([{")) - isize::from(it.is_any_of(")]}")))
            .sum::<isize>();
        width = length;
        tokens.extend_from_slice(line);
    }
    body.tokens = tokens;
}

/// Drops each `+` that only joins two symbols, as in `name + "=" + value`.
pub(super) fn joining_pluses(context: &Context, body: &mut Body) {
    if !context.quoting || context.is_gbnf || !body.tokens.iter().any(|token| token.is_any_of("+")) {
        return;
    }
    let opens_item = |token: &Token| token.is_name() || token.is_string() || token.is_any_of("([{");
    let mut following =
        Vec::from_iter(body.tokens.iter().map(|next| next.gap > Gap::None && opens_item(next)))
            .into_iter()
            .skip(1);
    body.tokens.retain(|token| {
        let is_infix = following.next().unwrap_or(false) && token.gap > Gap::None;
        if token.is_any_of("+") {
            context.note(if is_infix { Sign::InfixPlus } else { Sign::OtherPlus });
        }
        !(token.is_any_of("+") && is_infix && context.is_on(Choice::Plus, token.span))
    });
}

/// Marks what is no symbol: the `-> name` that ends an alternative of a BNF rule, an action such as `#Push#` among quoted
/// terminals, and a final `{ E.val = T.val }`.
pub(super) fn labels(context: &Context, body: &mut Body) {
    let tokens = &mut body.tokens;
    let is_arrow = |span: Span| matches!(&*folded(&context.text[span]), "->" | "→" | "=>");
    let (mut read, mut written) = (0, 0);
    while let Some(&token) = tokens.get(read) {
        let length = match token.kind {
            Kind::Word if context.quoting && is_action(&context.text[token.span]) => 1,
            Kind::Mark('{') if read > 0 && !context.is_gbnf => action_length(context, &tokens[read..]),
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
            context.note(if length == 1 || token.is_any_of("{") { Sign::Action } else { Sign::ArrowLabel });
        }
        let is_label = length > 0 && context.is_on(Choice::Labels, span);
        tokens[written] = if is_label { Token { kind: Kind::Label, span, ..token } } else { token };
        (read, written) = (read + if is_label { length } else { 1 }, written + 1);
    }
    tokens.truncate(written);
}

/// Counts the tokens of the braces that end an alternative, if they hold an assignment that no grammar would describe.
fn action_length(context: &Context, tokens: &[Token]) -> usize {
    const MAX_ACTION_TOKENS: usize = 128;
    let close = tokens
        .iter()
        .take(MAX_ACTION_TOKENS)
        .skip(1)
        .position(|token| token.is_any_of("{}"))
        .map(|at| at + 1);
    let Some(close) = close.filter(|&close| tokens[close].is_any_of("}") && is_edge(tokens, close + 1))
    else {
        return 0;
    };
    let is_assignment = |token: &Token| !token.is_string() && matches!(&context.text[token.span], "=" | ":=");
    let Some(equals) = tokens[..close].iter().position(is_assignment) else { return 0 };
    let (before, target) =
        (&context.text[..tokens[0].span.start], &context.text[tokens[0].span.end..tokens[equals].span.start]);
    let is_in_margin = tokens[0].gap == Gap::Blank && (before.ends_with("  ") || before.ends_with('\t'));
    let is_action = is_in_margin
        || target.contains("$$")
        || target.trim().contains(['.', '(']) && !target.trim().contains(' ');
    if is_action { close + 1 } else { 0 }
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
