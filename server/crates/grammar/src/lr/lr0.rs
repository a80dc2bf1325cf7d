//! The LR(0) automaton: one state for each kernel that reading can lead to.

use rustc_hash::FxHashMap;

use super::closure::Closer;
use super::{State, StateId};
use crate::bnf::{Bnf, Item, Nonterminal, ProductionId, Symbol};
use crate::{Atom, AtomSet, Budget, Exhausted, Id, IdVec, Union};

/// Builds the states, numbered as textbooks number them: breadth first, by the order of the items.
pub(super) fn states(bnf: &Bnf, budget: &mut Budget) -> Result<IdVec<StateId, State>, Exhausted> {
    let (atoms, all_atoms) = (bnf.alphabet.atoms().len(), AtomSet::from_iter(bnf.alphabet.atoms()));
    let first = vec![bnf.productions[ProductionId::accept()].first];
    let mut known =
        StatesByKernel { of_items: IdVec::filled(None, bnf.item_count()), of_others: FxHashMap::default() };
    let mut states: IdVec<StateId, State> = vec![State { kernel: first, ..State::default() }].into();
    let mut closer = Closer::new(bnf);
    // The next kernel for each atom, then for each nonterminal; and which of them are in use.
    let mut kernels: Vec<Vec<Item>> = vec![Vec::new(); atoms + bnf.origins.len()];
    let (mut used, mut targets) = (Vec::new(), vec![StateId::new(0); kernels.len()]);
    // A bit set sorts hundreds of keywords faster than comparing them does.
    let mut in_order = Union::default();
    let mut id = StateId::new(0);
    while id.index() < states.len() {
        let mut state = State { kernel: std::mem::take(&mut states[id].kernel), ..State::default() };
        for &item in closer.close(&state.kernel) {
            let mut advance = |symbol: usize| {
                used.extend(kernels[symbol].is_empty().then_some(symbol));
                kernels[symbol].push(item.advanced());
            };
            match bnf.next(item) {
                Some(Symbol::Terminal(terminal)) => {
                    bnf.alphabet.atoms_of(terminal).iter().for_each(|atom| advance(atom.index()))
                }
                Some(Symbol::Nonterminal(next)) => advance(atoms + next.index()),
                None => state.reductions.push((bnf.production(item), all_atoms.clone())),
            }
        }
        for &symbol in &used {
            let kernel = &mut kernels[symbol];
            budget.spend(kernel.len())?;
            kernel.sort_unstable();
            targets[symbol] = match known.find(kernel) {
                Some(target) => target,
                None => {
                    budget.spend(STEPS_PER_STATE)?;
                    known.insert(kernel, states.push(State { kernel: kernel.clone(), ..State::default() }))
                }
            };
            kernel.clear();
            in_order.insert(Atom::new(symbol));
        }
        let symbols = in_order.take();
        state.shifts.reserve_exact(used.drain(..).filter(|&symbol| symbol < atoms).count());
        for symbol in symbols.iter().map(Id::index) {
            match symbol.checked_sub(atoms) {
                Some(nonterminal) => state.gotos.push((Nonterminal::new(nonterminal), targets[symbol])),
                None => state.shifts.push((Atom::new(symbol), targets[symbol])),
            }
        }
        state.reductions.sort_unstable_by_key(|reduction| reduction.0);
        states[id] = state;
        id = StateId::new(id.index() + 1);
    }
    Ok(states)
}

/// A state takes as much memory as this many edges, so a budget bounds both.
pub(super) const STEPS_PER_STATE: usize = 32;

/// A map from kernels to their states. Most kernels are one item, and need no hashing.
struct StatesByKernel {
    of_items: IdVec<Item, Option<StateId>>,
    of_others: FxHashMap<Vec<Item>, StateId>,
}

impl StatesByKernel {
    fn find(&self, kernel: &[Item]) -> Option<StateId> {
        match *kernel {
            [only] => self.of_items[only],
            _ => self.of_others.get(kernel).copied(),
        }
    }

    fn insert(&mut self, kernel: &[Item], state: StateId) -> StateId {
        match *kernel {
            [only] => self.of_items[only] = Some(state),
            _ => _ = self.of_others.insert(kernel.to_vec(), state),
        }
        state
    }
}
