//! Finds the `$` that stands for the end of the input.

use crate::base::ast::{AstRule, Branch, Expr, ExprKind};

fn is_dollar(item: &Expr) -> bool {
    item.symbol().is_some_and(|symbol| symbol.spelling == "$")
}

/// Marks `$` as the end of the input, if it only ever ends alternatives that hold something else.
/// Only the rules at the `doubtful` places can hold one.
pub(in crate::bnf_family) fn mark_the_end(rules: &mut [AstRule], doubtful: &[usize]) {
    let mut branches = doubtful.iter().flat_map(|&place| rules[place].branches.iter());
    if branches
        .any(|branch| branch.items.split_last().is_some_and(|(_, before)| before.iter().any(is_dollar)))
    {
        return;
    }
    let ends = |branch: &Branch| branch.items.len() > 1 && branch.items.last().is_some_and(is_dollar);
    for &place in doubtful {
        if rules[place].branches.iter().any(ends) {
            let lasts = rules[place].branches.iter_mut().filter_map(|branch| branch.items.last_mut());
            lasts.filter(|last| is_dollar(last)).for_each(|last| last.kind = ExprKind::End);
        }
    }
}
