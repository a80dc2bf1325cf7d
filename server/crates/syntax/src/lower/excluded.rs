//! Lowers the `b` of `a - b` to an expression tree beside the model.

use bnf_ls_grammar::CharSet;

use super::Names;
use crate::base::ast::{Branch, Expr, ExprKind};
use crate::base::{Excluded, TerminalText};
use crate::text::characters::cases;

pub(super) fn excluded(names: &Names, expr: &Expr) -> Excluded {
    let boxed = |inner: &Expr| Box::new(excluded(names, inner));
    match &expr.kind {
        ExprKind::Name(symbol) | ExprKind::Terminal(symbol) => match names.rule_named_by(expr) {
            Some(rule) => Excluded::Rule(rule),
            None => Excluded::Symbol(TerminalText {
                spelling: symbol.spelling.to_string(),
                value: symbol.value.to_string(),
                kind: symbol.kind,
            }),
        },
        ExprKind::Chars(set, _) => Excluded::Text(vec![set.clone()]),
        ExprKind::Text(codes) => Excluded::Text(codes.iter().copied().map(CharSet::of).collect()),
        ExprKind::CaseInsensitive(codes) => {
            let any_case =
                |&code: &u32| CharSet::from_ranges(cases(code).into_iter().chain([code]).map(|it| (it, it)));
            Excluded::Text(codes.iter().map(any_case).collect())
        }
        ExprKind::Choice(branches) => {
            let sequence = |branch: &Branch| {
                Excluded::Sequence(branch.items.iter().map(|it| excluded(names, it)).collect())
            };
            Excluded::Choice(branches.iter().map(sequence).collect())
        }
        ExprKind::Repeat(inner, count) => Excluded::Repeat(boxed(inner), *count),
        ExprKind::Except(kept, taken) => Excluded::Except(boxed(kept), boxed(taken)),
        ExprKind::AnyTokenBut(..) | ExprKind::End | ExprKind::Unknown => Excluded::Unknown,
    }
}
