//! Builds the canonical LR(1) automaton, by splitting each LR(0) state (a *core*) by the lookaheads of its kernel.
//!
//! Within a closure, a lookahead is either *spontaneous* or *propagated* from a kernel item. For the kernel `S → a • A
//! B`, the items of `A` get FIRST(B) spontaneously, and the kernel item's own lookaheads if `B` is nullable. That
//! pattern is the same for all states with one core, so it is worked out once, and a state then only unites sets.

use rustc_hash::FxHashMap;

use super::closure::{Closer, flow, slot};
use super::lr0::STEPS_PER_STATE;
use super::{State, StateId};
use crate::bnf::{Bnf, Item};
use crate::graph::Graph;
use crate::{Atom, AtomSet, Budget, Exhausted, Id, IdVec, Union};

/// For each lookahead slot of a core: its spontaneous lookaheads, and the kernel items that propagate to it.
type Propagation = Vec<(AtomSet, Vec<usize>)>;

pub(super) fn split(
    bnf: &Bnf,
    cores: &IdVec<StateId, State>,
    budget: &mut Budget,
) -> Result<IdVec<StateId, State>, Exhausted> {
    let mut closer = Closer::new(bnf);
    let mut propagations: IdVec<StateId, Propagation> = IdVec::default();
    for core in cores.values() {
        let items = closer.close(&core.kernel);
        budget.spend(items.len())?;
        propagations.push(propagation(bnf, core, items, budget)?);
    }
    let mut sets = Interner::default();
    let mut kernels = vec![(StateId::new(0), vec![sets.id(AtomSet::of(Atom::END))])];
    let mut ids = FxHashMap::from_iter([(kernels[0].clone(), StateId::new(0))]);
    let (mut states, mut union): (IdVec<StateId, State>, _) = (IdVec::default(), Union::default());
    while let Some((core_id, kernel)) =
        kernels.get_mut(states.len()).map(|(core, kernel)| (*core, std::mem::take(kernel)))
    {
        let core = &cores[core_id];
        let mut lookaheads = Vec::with_capacity(propagations[core_id].len());
        for (own, inherited) in &propagations[core_id] {
            budget.spend(1 + inherited.len())?;
            union.add(own);
            inherited.iter().for_each(|&item| union.add(&sets.list[kernel[item] as usize]));
            lookaheads.push(sets.id(union.take()));
        }
        let of = |item: Item| lookaheads[slot(bnf, core, item)];
        // Targets are numbered in the order of the cores, which is that of the items.
        let mut targets: Vec<StateId> =
            core.gotos.iter().map(|goto| goto.1).chain(core.shifts.iter().map(|shift| shift.1)).collect();
        targets.sort_unstable();
        targets.dedup();
        let mut split = Vec::with_capacity(targets.len());
        for &target in &targets {
            let key = (target, Vec::from_iter(cores[target].kernel.iter().map(|item| of(item.retreated()))));
            budget.spend(key.1.len() + if ids.contains_key(&key) { 1 } else { 2 * STEPS_PER_STATE })?;
            split.push(*ids.entry(key).or_insert_with_key(|key| {
                kernels.push(key.clone());
                StateId::new(kernels.len() - 1)
            }));
        }
        let to = |target: StateId| split[targets.partition_point(|&other| other < target)];
        let reduction = |&(production, _): &(_, AtomSet)| {
            (production, sets.list[of(bnf.productions[production].last) as usize].clone())
        };
        states.push(State {
            kernel: core.kernel.clone(),
            shifts: core.shifts.iter().map(|&(atom, target)| (atom, to(target))).collect(),
            gotos: core.gotos.iter().map(|&(nonterminal, target)| (nonterminal, to(target))).collect(),
            reductions: core.reductions.iter().map(reduction).collect(),
        });
    }
    Ok(states)
}

/// Traces propagation through one core, by giving each kernel item a dummy atom and seeing where that arrives.
fn propagation(
    bnf: &Bnf,
    core: &State,
    items: &[Item],
    budget: &mut Budget,
) -> Result<Propagation, Exhausted> {
    let real = bnf.alphabet.atoms().len();
    let (mut sets, edges) = flow(bnf, core, items);
    (0..core.kernel.len()).for_each(|item| sets[item] = AtomSet::of(Atom::new(real + item)));
    let markers: AtomSet = (real..real + core.kernel.len()).map(Atom::new).collect();
    Graph::new(sets.len(), edges).close(&mut sets);
    let apart = |set: &AtomSet| {
        let inherited = Vec::from_iter(set.intersection(&markers).iter().map(|atom| atom.index() - real));
        budget.spend(inherited.len()).map(|()| (set.difference(&markers), inherited))
    };
    sets.iter().map(apart).collect()
}

/// Numbers the distinct lookahead sets. They are few, so a kernel hashes as a short list of numbers.
#[derive(Default)]
struct Interner {
    list: Vec<AtomSet>,
    ids: FxHashMap<AtomSet, u32>,
}

impl Interner {
    fn id(&mut self, set: AtomSet) -> u32 {
        *self.ids.entry(set).or_insert_with_key(|set| {
            self.list.push(set.clone());
            self.list.len() as u32 - 1
        })
    }
}
