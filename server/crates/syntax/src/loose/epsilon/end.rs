//! The `$` that stands for the end of the input.

use crate::written::{Branch, Expr, ExprKind, WrittenRule};

fn is_dollar(item: &Expr) -> bool {
    item.symbol().is_some_and(|symbol| symbol.spelling == "$")
}

/// A `$` that only ever ends alternatives, after something else, is the end of the input.
pub(super) fn mark_the_end(rules: &mut [WrittenRule]) {
    let mut branches = rules.iter().flat_map(|rule| &rule.branches);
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
