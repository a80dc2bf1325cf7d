//! Canonical LR(1): an LR(0) state, split by the lookaheads of its kernel.
//!
//! How lookaheads flow through a closure is the same for all states with one LR(0) core. It is worked out once for
//! each core, and a state then only unites sets.

use rustc_hash::FxHashMap;

use super::closure::{Closer, flow, place};
use super::lr0::STEPS_PER_STATE;
use super::{State, StateId};
use crate::bnf::{Bnf, Item};
use crate::graph::Graph;
use crate::{Atom, AtomSet, Budget, Exhausted, Id, IdVec, Union};

/// For each place of a core: what its closure gives it, and the kernel items that it inherits from.
type Recipe = Vec<(AtomSet, Vec<usize>)>;

pub(super) fn split(
    bnf: &Bnf,
    cores: &IdVec<StateId, State>,
    budget: &mut Budget,
) -> Result<IdVec<StateId, State>, Exhausted> {
    let mut closer = Closer::new(bnf);
    let mut recipes: IdVec<StateId, Recipe> = IdVec::default();
    for core in cores.values() {
        let items = closer.close(&core.kernel);
        budget.spend(items.len())?;
        recipes.push(recipe(bnf, core, items, budget)?);
    }
    let mut sets = Interner::default();
    let mut kernels = vec![(StateId::new(0), vec![sets.id(AtomSet::of(Atom::END))])];
    let mut ids = FxHashMap::from_iter([(kernels[0].clone(), StateId::new(0))]);
    let (mut states, mut union): (IdVec<StateId, State>, _) = (IdVec::default(), Union::default());
    while let Some((core_id, kernel)) =
        kernels.get_mut(states.len()).map(|(core, kernel)| (*core, std::mem::take(kernel)))
    {
        let core = &cores[core_id];
        let mut lookaheads = Vec::with_capacity(recipes[core_id].len());
        for (own, inherited) in &recipes[core_id] {
            budget.spend(1 + inherited.len())?;
            union.add(own);
            inherited.iter().for_each(|&item| union.add(&sets.list[kernel[item] as usize]));
            lookaheads.push(sets.id(union.take()));
        }
        let of = |item: Item| lookaheads[place(bnf, core, item)];
        // Targets are numbered in the order of the cores, which is that of the items.
        let mut targets: Vec<StateId> =
            core.gotos.iter().map(|goto| goto.1).chain(core.shifts.iter().map(|shift| shift.1)).collect();
        targets.sort_unstable();
        targets.dedup();
        let mut split = Vec::with_capacity(targets.len());
        for &target in &targets {
            let key = (
                target,
                Vec::from_iter(cores[target].kernel.iter().map(|item| of(Item::new(item.index() - 1)))),
            );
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

/// Each kernel item is given an atom of its own, past the real ones, to see where it flows.
fn recipe(bnf: &Bnf, core: &State, items: &[Item], budget: &mut Budget) -> Result<Recipe, Exhausted> {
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

/// Few sets are distinct, so a kernel is a short list of numbers.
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
