//! Removes useless symbols: first the rules that derive no sentence, then those that no entry leads to.
//!
//! ```text
//! S → A B | a          S → a          S → a
//! A → b                A → b
//! B → B c
//! ```
//!
//! `B` never finishes, so it goes, and `A B` with it. Only that cuts off `A`, which is why the order matters.

use super::{Scope, syntactic_rules};
use crate::graph::Graph;
use crate::rewrite::{Alternative, Draft, Item, ItemKind, Refusal};
use crate::{Grammar, Id, IdVec, Node, RuleId, RuleKind, usefulness};

pub(super) fn remove_unproductive(draft: &mut Draft, scope: &Scope) -> Result<(), Refusal> {
    let grammar = draft.to_grammar();
    let productive = usefulness::productive(&grammar);
    let goes = chosen(draft, &grammar, scope, |rule| !productive[grammar.body(rule)]);
    if let Some(entry) = grammar.entries().find(|&entry| goes[entry]) {
        return Err(Refusal::NoBaseCase(draft.home(entry)));
    }
    if let Some(&(user, _)) = scope.mentions.iter().find(|&&(user, used)| goes[used] && !goes[user]) {
        return Err(Refusal::Exception(user));
    }
    for rule in syntactic_rules(draft) {
        let lost = Vec::from_iter(grammar.references_in(rule).filter(|&(_, used)| goes[used]));
        let is_in_exception = |node| grammar.ancestors(node).any(|it| grammar.node(it) == Node::Except);
        if goes[rule] {
            draft.remove(rule);
        } else if lost.iter().any(|&(node, _)| is_in_exception(node)) {
            return Err(Refusal::Exception(draft.home(rule)));
        } else if !lost.is_empty() {
            let body = without(&draft.body(rule), &goes);
            draft.set(rule, body)?;
        }
    }
    Ok(())
}

pub(super) fn remove_unreachable(draft: &mut Draft, scope: &Scope) -> Result<(), Refusal> {
    let grammar = draft.to_grammar();
    let lexical = grammar.rules().filter(|&rule| grammar.kind(rule) == RuleKind::Lexical);
    let roots = grammar.entries().chain(lexical).chain(scope.roots.iter().copied());
    let reached =
        usefulness::rule_graph_with(&grammar, &mentions(draft, scope)).reachable_from(roots.map(Id::index));
    let goes = chosen(draft, &grammar, scope, |rule| !reached[rule.index()]);
    goes.ids().filter(|&rule| goes[rule]).for_each(|rule| draft.remove(rule));
    Ok(())
}

/// Lists the mentions whose user is still there.
fn mentions(draft: &Draft, scope: &Scope) -> Vec<(RuleId, RuleId)> {
    scope.mentions.iter().copied().filter(|(user, _)| !draft.removed().contains(user)).collect()
}

/// Marks the useless rules that are to go. With one rule in scope, those are the ones that lead to it, if it is useless.
fn chosen(
    draft: &Draft,
    grammar: &Grammar,
    scope: &Scope,
    is_useless: impl Fn(RuleId) -> bool,
) -> IdVec<RuleId, bool> {
    let mut goes = IdVec::filled(false, grammar.rules().len());
    syntactic_rules(draft).into_iter().for_each(|rule| goes[rule] = is_useless(rule));
    let Some(only) = scope.only else { return goes };
    let uses = grammar.references().iter().map(|it| (it.from, it.to)).chain(mentions(draft, scope));
    let to_users = uses.filter(|&(user, _)| goes[user]).map(|(user, used)| (used.index(), user.index()));
    Graph::new(goes.len(), to_users).reachable_from(goes[only].then_some(only.index())).into()
}

/// Drops the alternatives, at any depth, that need one of the rules that go.
fn without(alternatives: &[Alternative], goes: &IdVec<RuleId, bool>) -> Vec<Alternative> {
    let kept = |alternative: &Alternative| {
        let mut items: Vec<Item> = Vec::new();
        for item in &alternative.items {
            match item.kind {
                ItemKind::Rule(rule) if goes[rule] => return None,
                ItemKind::Group(_) | ItemKind::Repeat(..) => match without(item.inner(), goes) {
                    inner if !inner.is_empty() => items.push(item.with_inner(inner)),
                    // An option or a loop with nothing left in it can still be skipped.
                    _ if matches!(item.kind, ItemKind::Repeat(_, count) if count.min == 0) => {}
                    _ => return None,
                },
                _ => items.push(item.clone()),
            }
        }
        Some(alternative.with(items))
    };
    alternatives.iter().filter_map(kept).collect()
}
