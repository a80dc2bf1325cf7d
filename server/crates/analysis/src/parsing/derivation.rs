//! The leftmost and the rightmost derivation of a tree.

use bnf_ls_grammar::earley::{Label, Tree};

use super::tree::{DerivationStep, ParseNode};

/// How many symbols a form shows on each side of the replaced rule. Whole forms would take quadratic space.
const CONTEXT_SYMBOLS: usize = 30;

crate::named_enum! {
    Side {
        Leftmost = "leftmost",
        Rightmost = "rightmost",
    }
}

pub(super) fn derivation(tree: &Tree, nodes: &[ParseNode], side: Side) -> Vec<DerivationStep> {
    let symbol = |&at: &usize| nodes[at].symbol.as_str();
    // The form is `done`, then `pending` from its top. For the rightmost derivation it is mirrored.
    let (mut steps, mut done, mut pending) = (Vec::new(), Vec::new(), vec![0]);
    while let Some(at) = pending.pop() {
        if let Label::Token(_) = tree.nodes[at].label {
            done.push(at);
            continue;
        }
        let mut children = Vec::from_iter(tree.children(at));
        let symbols = children.iter().map(symbol).map(str::to_owned).collect();
        if side == Side::Leftmost {
            children.reverse();
        }
        pending.extend(children);
        let mut form = Vec::from_iter((done.len() > CONTEXT_SYMBOLS).then_some("…"));
        form.extend(done[done.len().saturating_sub(CONTEXT_SYMBOLS)..].iter().map(symbol));
        form.extend(pending.iter().rev().take(CONTEXT_SYMBOLS).map(symbol));
        form.extend((pending.len() > CONTEXT_SYMBOLS).then_some("…"));
        if side == Side::Rightmost {
            form.reverse();
        }
        let form = if form.is_empty() { "ε".to_owned() } else { form.join(" ") };
        steps.push(DerivationStep { rule: symbol(&at).to_owned(), symbols, form });
    }
    steps
}
