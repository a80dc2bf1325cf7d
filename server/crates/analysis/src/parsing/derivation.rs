//! The leftmost and the rightmost derivation of a tree.

use super::tree::{DerivationStep, ParseNodeKind, ParseTree};
use crate::LimitError;

/// How many symbols a form shows on each side of the replaced rule. Whole forms would take quadratic space.
const CONTEXT_SYMBOLS: usize = 30;
/// The limit on the memory of one derivation, and what a node takes of it besides its text.
const MAX_BYTES: usize = 250_000_000;
const BYTES_PER_NODE: usize = 150;

crate::named_enum! {
    Side {
        Leftmost = "leftmost",
        Rightmost = "rightmost",
    }
}

/// Lists the steps. Fails if they would take more memory than their limit.
pub(super) fn derivation(tree: &ParseTree, side: Side) -> Result<Vec<DerivationStep>, LimitError> {
    let symbol = |&at: &usize| tree.node(at).symbol;
    let mut bytes_left = MAX_BYTES;
    let mut charge = |bytes: usize| {
        bytes_left = bytes_left.checked_sub(bytes).ok_or(LimitError::ParseDerivation)?;
        Ok(())
    };
    charge(tree.nodes().len().saturating_mul(BYTES_PER_NODE))?;
    // For each node, the index after its last descendant.
    let mut ends = Vec::from_iter(1..=tree.nodes().len());
    for (at, parent) in (0..ends.len()).rev().filter_map(|at| Some((at, tree.parent(at)?))) {
        ends[parent] = ends[parent].max(ends[at]);
    }
    // The form is `done`, then `pending` from its top. For the rightmost derivation it is mirrored.
    let (mut steps, mut done, mut pending) = (Vec::new(), Vec::new(), vec![0]);
    while let Some(at) = pending.pop() {
        if let ParseNodeKind::Token { .. } = tree.node(at).kind {
            done.push(at);
            continue;
        }
        let within = |child: usize| (child < ends[at]).then_some(child);
        let mut children =
            Vec::from_iter(std::iter::successors(within(at + 1), |&child| within(ends[child])));
        charge(children.iter().chain([&at]).map(|node| symbol(node).len()).sum())?;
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
        charge(form.len())?;
        steps.push(DerivationStep { rule: symbol(&at).to_owned(), symbols, form });
    }
    Ok(steps)
}
