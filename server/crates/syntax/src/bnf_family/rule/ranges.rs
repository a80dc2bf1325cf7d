//! Handles ranges of characters that are written with their ends: `"a" … "z"` and `a | b | ... | z`.

use bnf_ls_grammar::CharSet;

use super::context::Context;
use super::lines::Body;
use super::token::Kind;
use crate::base::Choice;
use crate::base::ast::{Branch, Expr, ExprKind, each_choice};
use crate::bnf_family::score::Sign;
use crate::text::characters::only_char;

/// Returns the characters from one to the other, if each is one character and they are in order.
pub(super) fn between(low: &Expr, high: &Expr) -> Option<CharSet> {
    let (low, high) = (code(low)?, code(high)?);
    (low < high).then(|| CharSet::from_ranges([(low, high)]))
}

/// Marks each `a-z` or `0-9` without brackets as a range. Other ends, as in `a-b`, make a difference or a name.
pub(super) fn mark_bare(context: &Context, body: &mut Body) {
    for token in body.tokens.iter_mut().filter(|token| token.kind == Kind::Word && !context.is_gbnf) {
        let word = &context.text[token.span];
        let is_range = matches!(word, "a-z" | "A-Z" | "a-f" | "A-F" | "0-9" | "1-9" | "0-7")
            && word.split('-').chain([word]).all(|name| !context.names.is_bare_rule(name));
        if is_range {
            context.note(Sign::BareRange);
        }
        if is_range && context.is_on(Choice::Ranges, token.span) {
            token.kind = Kind::Range;
        }
    }
}

fn code(expr: &Expr) -> Option<u32> {
    match &expr.kind {
        ExprKind::Terminal(symbol) => only_char(&symbol.value).map(u32::from),
        ExprKind::Chars(set, _) => set.single(),
        _ => None,
    }
}

/// Turns an alternative that is only an ellipsis, with quotes or without, into the characters between its neighbours.
pub(super) fn fill_gaps(branches: &mut Vec<Branch>) {
    let lone_code = |branch: &Branch| code(branch.items.first().filter(|_| branch.items.len() == 1)?);
    let is_ellipsis = |branch: &Branch| {
        branch
            .lone_symbol()
            .is_some_and(|symbol| matches!(&*symbol.value, "..." | ". . ." | ".." | "…" | "……" | "．．．"))
    };
    each_choice(branches, &mut |branches| {
        for index in 1..branches.len().saturating_sub(1) {
            if is_ellipsis(&branches[index])
                && let Some((low, high)) =
                    lone_code(&branches[index - 1]).zip(lone_code(&branches[index + 1]))
                && low + 1 < high
                && [low, high].iter().all(|&code| char::from_u32(code).is_some_and(char::is_alphanumeric))
            {
                branches[index].items[0].kind =
                    ExprKind::Chars(CharSet::from_ranges([(low + 1, high - 1)]), None);
            }
        }
    });
}
