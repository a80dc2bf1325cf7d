//! Finds the labels and actions in a body, which are no symbols.

use super::context::Context;
use super::lines::Body;
use super::token::{Gap, Kind, Token, is_edge};
use crate::base::Choice;
use crate::bnf_family::heads::Operator;
use crate::bnf_family::score::Sign;
use crate::text::Span;
use crate::text::characters::folded;

/// Marks the `-> name` that ends an alternative of a BNF rule, an action such as `#Push#` among quoted
/// terminals, and a final `{ E.val = T.val }`.
pub(super) fn mark(context: &Context, body: &mut Body) {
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
                    && tokens.get(read + marks).is_some_and(|it| {
                        it.kind == Kind::Word && it.span.len() > 1 && !context.is_defined(it)
                    })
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
