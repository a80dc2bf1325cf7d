//! Finds the `$` that stands for the end of the input.

use crate::base::ast::{AstRule, Branch, Expr, ExprKind};

fn is_dollar(item: &Expr) -> bool {
    item.symbol().is_some_and(|symbol| symbol.spelling == "$")
}

/// Marks `$` as the end of the input, if it only ever ends alternatives that hold something else.
pub(super) fn mark_the_end(rules: &mut [AstRule]) {
    let mut branches = rules.iter().flat_map(|rule| rule.branches.iter());
    if branches
        .any(|branch| branch.items.split_last().is_some_and(|(_, before)| before.iter().any(is_dollar)))
    {
        return;
    }
    let ends = |branch: &Branch| branch.items.len() > 1 && branch.items.last().is_some_and(is_dollar);
    for rule in rules.iter_mut().filter(|rule| rule.branches.iter().any(ends)) {
        let lasts = rule.branches.iter_mut().filter_map(|branch| branch.items.last_mut());
        lasts.filter(|last| is_dollar(last)).for_each(|last| last.kind = ExprKind::End);
    }
}
