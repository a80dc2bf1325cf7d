//! Groups a table's conflicts by the alternative that is reduced, whatever the state and the lookahead.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use crate::bnf::{Bnf, Item, ProductionId, Symbol};
use crate::lr::{Closer, StateId, Table};
use crate::{Atom, AtomSet, Budget, Exhausted, NodeId};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    ShiftReduce,
    ReduceReduce,
}

/// Two items of one state that act on the same lookaheads. The first is a reduction.
#[derive(Clone, Debug)]
pub struct ConflictPair {
    pub state: StateId,
    pub items: [Item; 2],
    pub lookaheads: AtomSet,
}

/// All conflicts of one kind in which the same alternative is reduced.
#[derive(Clone, Debug)]
pub struct Cause {
    pub kind: Kind,
    /// The alternative that is reduced. Of several reductions it is the earliest, which a parser takes.
    pub node: NodeId,
    pub lookaheads: AtomSet,
    /// Never empty. The same shift against the same reduction is listed for one state only.
    pub pairs: Vec<ConflictPair>,
}

/// Groups the table's conflicts into causes, sorted by node and then by kind.
pub fn causes(bnf: &Bnf, table: &Table, budget: &mut Budget) -> Result<Vec<Cause>, Exhausted> {
    let (mut found, mut seen) = (BTreeMap::new(), FxHashSet::default());
    let mut add = |kind, state, items: [Item; 2], lookaheads: &AtomSet| {
        let node = bnf.productions[bnf.production(items[0])].node;
        let empty = || Cause { kind, node, lookaheads: AtomSet::default(), pairs: Vec::new() };
        let cause = found.entry((node, kind)).or_insert_with(empty);
        cause.lookaheads = cause.lookaheads.union(lookaheads);
        if kind == Kind::ReduceReduce || seen.insert(items) {
            cause.pairs.push(ConflictPair { state, items, lookaheads: lookaheads.clone() });
        }
    };
    let accept = bnf.productions[ProductionId::accept()].last;
    for in_state in table.conflicts.chunk_by(|one, other| one.state == other.state) {
        let state = in_state[0].state;
        let items = Closer::new(bnf).close(&table.automaton.states[state].kernel).to_vec();
        for conflict in in_state {
            budget.spend(items.len() + conflict.reductions.len())?;
            let mut ends = Vec::from_iter(conflict.reductions.iter().map(|&it| bnf.productions[it].last));
            let accepts = !ends.contains(&accept);
            for &item in items.iter().filter(|_| conflict.shifts) {
                let shifted = match bnf.next(item) {
                    Some(terminal @ Symbol::Terminal(_)) => {
                        bnf.first(terminal).intersection(&conflict.lookaheads)
                    }
                    None if item == accept && accepts => {
                        AtomSet::of(Atom::END).intersection(&conflict.lookaheads)
                    }
                    _ => continue,
                };
                if !shifted.is_empty() {
                    budget.spend(ends.len())?;
                    ends.iter().for_each(|&end| add(Kind::ShiftReduce, state, [end, item], &shifted));
                }
            }
            // `S' → S` has no alternative to report it at, so it must not come first.
            ends.sort_by_key(|&end| end == accept);
            for &later in &ends[1..] {
                add(Kind::ReduceReduce, state, [ends[0], later], &conflict.lookaheads);
            }
        }
    }
    Ok(found.into_values().collect())
}
