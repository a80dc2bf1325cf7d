//! Finds a way back to the start on which a lookahead really can come next, and the items that lie along it.

use super::walker::{Walker, back, cheapest_way};
use crate::bnf::{Item, ProductionId};
use crate::lr::StateId;
use crate::{Atom, Budget, Exhausted, Id};

/// From the state of the conflict back to the first.
pub(super) type Path = Vec<StateId>;

impl Walker<'_> {
    /// A path on which `lookahead` can come after the dot of each item.
    pub(super) fn path(
        &self,
        state: StateId,
        items: [Option<Item>; 2],
        lookahead: Atom,
        budget: &mut Budget,
    ) -> Result<Option<Path>, Exhausted> {
        // An item that has its lookahead fits any path, so only the others are followed.
        let waiting = items.map(|item| item.filter(|&item| self.waits(item, lookahead) != Some(false)));
        self.path_from(state, waiting, lookahead, budget)
    }

    /// A path on which `lookahead` can follow the head of each item.
    pub(super) fn path_from(
        &self,
        state: StateId,
        waiting: [Option<Item>; 2],
        lookahead: Atom,
        budget: &mut Budget,
    ) -> Result<Option<Path>, Exhausted> {
        self.from_start[state].ok_or(Exhausted)?;
        let distance = |state: StateId| self.from_start[state].map_or(0, |it| it.0);
        let way = cheapest_way((state, waiting, false), budget, |(state, items, _), next| {
            let at_start =
                (0..2).find_map(|side| Some((side, items[side].filter(|&it| self.bnf.dot(it) == 0)?)));
            if let Some((side, item)) = at_start {
                let mut climb = |cost, caller| {
                    let mut items = items;
                    items[side] = caller;
                    next.push((cost, (state, items, false)));
                };
                if self.is_top(item) && lookahead == Atom::END {
                    climb(0, None);
                }
                for caller in self.callers(state, item) {
                    if let Some(waits) = self.waits(caller.advanced(), lookahead) {
                        climb(1 + self.cost_of_rest(caller.advanced()), waits.then_some(caller));
                    }
                }
            } else if items != [None; 2] {
                // Only a detour costs, which heads the search for the start.
                let detour = |before| distance(before) + self.cost_into(state) - distance(state);
                let items = items.map(|item| item.map(back));
                next.extend(self.states_before(state).map(|before| (detour(before), (before, items, true))));
            }
            items == [None; 2]
        })?;
        let Some(way) = way else { return Ok(None) };
        let mut path = vec![state];
        path.extend(way.iter().filter(|(.., is_step_back)| *is_step_back).map(|vertex| vertex.0));
        while let Some(&last) = path.last().filter(|last| last.index() != 0) {
            budget.spend(1)?;
            path.push(self.from_start[last].ok_or(Exhausted)?.1);
        }
        Ok(Some(path))
    }

    /// `item`, then each item that called for the one before, up to `S' → • S`. The path must fit the lookahead.
    pub(super) fn spine(
        &self,
        path: &[StateId],
        item: Item,
        lookahead: Option<Atom>,
        budget: &mut Budget,
    ) -> Result<Vec<Item>, Exhausted> {
        let waits = lookahead.map_or(Some(false), |atom| self.waits(item, atom)).ok_or(Exhausted)?;
        self.spine_from(path, item, lookahead.filter(|_| waits), budget)
    }

    /// The same, where `lookahead` is to follow the head of the item.
    pub(super) fn spine_from(
        &self,
        path: &[StateId],
        item: Item,
        lookahead: Option<Atom>,
        budget: &mut Budget,
    ) -> Result<Vec<Item>, Exhausted> {
        let still_waits =
            |rest, waits: bool| lookahead.filter(|_| waits).map_or(Some(false), |it| self.waits(rest, it));
        let start = (0, item, lookahead.is_some());
        let way = cheapest_way(start, budget, |(place, item, waits), next| {
            let place = place + self.bnf.dot(item);
            next.extend(self.callers(path[place], item).filter_map(|caller| {
                let rest = caller.advanced();
                Some((1 + self.cost_of_rest(rest), (place, caller, still_waits(rest, waits)?)))
            }));
            self.is_top(item) && (!waits || lookahead == Some(Atom::END))
        })?;
        Ok(way.ok_or(Exhausted)?.into_iter().map(|vertex| vertex.1).collect())
    }

    /// Whether the lookahead has to come from further out than the rest of the item. `None` if it cannot come at all.
    fn waits(&self, rest: Item, lookahead: Atom) -> Option<bool> {
        let starts = self.bnf.leading(rest).any(|symbol| self.bnf.first(symbol).contains(lookahead));
        (starts || self.bnf.rest_is_nullable(rest)).then_some(!starts)
    }

    fn is_top(&self, item: Item) -> bool {
        self.bnf.production(item) == ProductionId::accept()
    }
}
