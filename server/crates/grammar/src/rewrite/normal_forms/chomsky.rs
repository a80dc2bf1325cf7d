//! The stages that only Chomsky normal form has, in which each alternative is two rules or one terminal.
//!
//! Once ε-rules and unit rules are gone, a terminal that does not stand alone gets a rule of its own. Then each
//! alternative of three or more symbols keeps its first, and a new rule takes the rest. Equal rests share that rule.
//!
//! ```text
//! S → a S b | c S b | d      S → A S B | C S B | d      S → A X | C X | d
//!                            A → a                      X → S B
//!                            B → b                      A → a
//!                            C → c                      …
//! ```

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::{Scope, syntactic_rules};
use crate::rewrite::item::distinct;
use crate::rewrite::{Alternative, Draft, Item, ItemKind, Refusal, Role, rule_to_plain};
use crate::{Grammar, Node, NodeId, RuleId, RuleKind, TerminalId};

/// Whether each alternative is two rules, one terminal, or the ε of an entry that no rule uses.
pub fn has_chomsky_shape(grammar: &Grammar) -> bool {
    let is_terminal = |node: NodeId| match grammar.node(node) {
        Node::Text => grammar.children(node).len() == 1,
        other => matches!(other, Node::Terminal(_)),
    };
    let fits = |rule: RuleId, alternative: NodeId| match *grammar.children(alternative) {
        [] => grammar.is_entry(rule) && grammar.references().iter().all(|reference| reference.to != rule),
        [only] => is_terminal(only),
        [first, second] => grammar.referenced(first).and(grammar.referenced(second)).is_some(),
        _ => false,
    };
    let mut syntactic = grammar.rules().filter(|&rule| grammar.kind(rule) == RuleKind::Syntactic);
    syntactic.all(|rule| grammar.alternatives(rule).iter().all(|&alternative| fits(rule, alternative)))
}

/// Replaces all groups, options and loops with rules. Refuses an `a - b`, which no context-free rule can say.
pub(super) fn make_plain(draft: &mut Draft) -> Result<(), Refusal> {
    let grammar = draft.grammar;
    for rule in syntactic_rules(draft) {
        if grammar.nodes_of(rule).any(|node| grammar.node(node) == Node::Except) {
            return Err(Refusal::Exception(rule));
        }
        rule_to_plain(draft, rule)?;
    }
    Ok(())
}

pub(super) fn isolate_terminals(draft: &mut Draft, scope: &Scope) -> Result<(), Refusal> {
    let last = scope.last_rule.unwrap_or(draft.grammar.start());
    let needs_rule = |&terminal: &TerminalId| terminal != TerminalId::END || !scope.keeps_end_in_place;
    let mut known: FxHashMap<TerminalId, Item> = FxHashMap::default();
    for rule in syntactic_rules(draft) {
        let mut body = draft.body(rule).into_owned();
        for alternative in &mut body {
            let mut symbols = Vec::from_iter(alternative.items.iter().flat_map(characters));
            if symbols.len() < 2 {
                continue;
            }
            for symbol in &mut symbols {
                let Some(terminal) = terminal_of(symbol).filter(needs_rule) else { continue };
                *symbol = match known.entry(terminal) {
                    Entry::Occupied(entry) => entry.get().clone(),
                    Entry::Vacant(entry) => {
                        let alone = vec![Alternative::new(vec![symbol.clone()])];
                        entry.insert(draft.add(last, Role::Terminal, alone)?).clone()
                    }
                };
            }
            alternative.items = symbols;
        }
        draft.set(rule, body)?;
    }
    Ok(())
}

/// Cuts a string into its characters, in a grammar whose terminals are characters.
fn characters(item: &Item) -> Vec<Item> {
    match &item.kind {
        ItemKind::Text(all) if all.len() != 1 => {
            all.iter().map(|&it| Item::new(ItemKind::Terminal(it))).collect()
        }
        _ => vec![item.clone()],
    }
}

fn terminal_of(item: &Item) -> Option<TerminalId> {
    match &item.kind {
        ItemKind::Terminal(terminal) => Some(*terminal),
        ItemKind::Text(characters) => characters.first().copied(),
        _ => None,
    }
}

pub(super) fn split_into_pairs(draft: &mut Draft) -> Result<(), Refusal> {
    // A rest is known by its pair, whose second symbol stands for all that follows.
    let mut known: FxHashMap<Vec<Item>, Item> = FxHashMap::default();
    for rule in syntactic_rules(draft) {
        let mut body = draft.body(rule).into_owned();
        if body.iter().all(|alternative| alternative.items.len() <= 2) {
            continue;
        }
        for Alternative { items, .. } in &mut body {
            while let Some(rest) =
                known.get(&items[items.len().saturating_sub(2)..]).filter(|_| items.len() > 2)
            {
                items.splice(items.len() - 2.., [rest.clone()]);
            }
            // The rules are declared from left to right, so that they are numbered so, and filled from right to left.
            let rests = Vec::from_iter((2..items.len()).map(|_| draft.declare(rule, Role::Rest, false)));
            for rest in rests.into_iter().rev() {
                let pair = items.split_off(items.len() - 2);
                known.insert(pair.clone(), Item::rule(rest));
                draft.set(rest, vec![Alternative::new(pair)])?;
                items.push(Item::rule(rest));
            }
        }
        draft.set(rule, distinct(body))?;
    }
    Ok(())
}
