//! The items of each state, and the automaton of single items that the subset construction starts from.

use bnf_ls_grammar::bnf::{Bnf, Item, ProductionId};
use bnf_ls_grammar::lr::{Class, Closer, StateId, Table, item_lookaheads};
use bnf_ls_grammar::{AtomSet, Budget, IdVec};

use super::{MAX_AUTOMATON_SIZE, too_large};
use crate::{Analysis, LimitError};

/// Past this many items and lookaheads, states show only their kernels.
const MAX_SHOWN_ITEMS: usize = 500_000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct StateText {
    pub kernel: Vec<ItemText>,
    pub closure: Vec<ItemText>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ItemText {
    /// The item, such as `A → ( • A )`.
    pub item: String,
    /// Its lookaheads, which only LALR(1) and LR(1) have.
    pub lookaheads: Vec<String>,
}

/// A nondeterministic automaton whose first state is the start.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ItemAutomaton {
    pub items: Vec<String>,
    /// The edges, each as its source, its symbol or `None` for ε, and its target.
    pub edges: Vec<(usize, Option<String>, usize)>,
}

pub(super) fn states(analysis: &Analysis, bnf: &Bnf, table: &Table, kept: &[StateId]) -> Vec<StateText> {
    let states = &table.automaton.states;
    let plain = |items: Vec<Item>| items.into_iter().map(|item| (item, AtomSet::default())).collect();
    let (mut budget, mut closer) = (Budget::new(MAX_SHOWN_ITEMS), Closer::new(bnf));
    let has_lookaheads = table.automaton.class >= Class::Lalr1;
    let closed: Result<IdVec<StateId, Vec<(Item, AtomSet)>>, _> = if has_lookaheads {
        item_lookaheads(bnf, &table.automaton, &mut budget)
    } else {
        let closures = states.values().map(|state| closer.close(&state.kernel).to_vec());
        closures.map(|items| budget.spend(items.len()).map(|()| plain(items))).collect()
    };
    let closed = closed
        .ok()
        .filter(|closed| budget.spend(closed.values().flatten().map(|item| item.1.len()).sum()).is_ok());
    let text = |(item, lookaheads): &(Item, AtomSet)| ItemText {
        item: analysis.show_item(bnf, *item),
        lookaheads: analysis.show_lookaheads(lookaheads),
    };
    let state = |id: StateId| {
        let items: Vec<_> =
            closed.as_ref().map_or_else(|| plain(states[id].kernel.clone()), |closed| closed[id].clone());
        let (kernel, closure) = items.split_at(states[id].kernel.len());
        StateText { kernel: kernel.iter().map(text).collect(), closure: closure.iter().map(text).collect() }
    };
    kept.iter().copied().map(state).collect()
}

/// Builds the NFA of LR(0) items. Fails if it would pass the size limit.
pub fn item_automaton(analysis: &Analysis) -> Result<ItemAutomaton, LimitError> {
    let too_large = || too_large("LR(0)");
    let bnf = analysis.bnf().map_err(|_| too_large())?;
    let mut budget = Budget::new(MAX_AUTOMATON_SIZE);
    let mut items = vec![bnf.productions[ProductionId::accept()].first];
    let mut numbers: IdVec<Item, Option<usize>> = IdVec::filled(None, bnf.item_count());
    let mut edges = Vec::new();
    let mut from = 0;
    while let Some(&item) = items.get(from) {
        let read = bnf.next(item).map(|symbol| (Some(analysis.show_symbol(bnf, symbol)), item.advanced()));
        let opened = bnf.next_nonterminal(item).into_iter().flat_map(|next| bnf.productions_of(next));
        for (symbol, next) in
            read.into_iter().chain(opened.map(|production| (None, bnf.productions[production].first)))
        {
            budget.spend(4 + bnf.length(bnf.production(next))).map_err(|_| too_large())?;
            let to = *numbers[next].get_or_insert_with(|| {
                items.push(next);
                items.len() - 1
            });
            edges.push((from, symbol, to));
        }
        from += 1;
    }
    Ok(ItemAutomaton { items: items.into_iter().map(|item| analysis.show_item(bnf, item)).collect(), edges })
}
