//! Finds how a parser can get to a conflict with a given lookahead really coming next.
//!
//! The answer has two parts. A *path* is the parser's stack of states. A *spine* is the chain of items from the
//! conflicting one out to `S' → • S`, in which each item is a *caller* of the one before: it has that one's head after
//! its dot.
//!
//! The shortest path may not do. `S → i S | i S e S | x` has a conflict on `e` after `i S`, but on that path only `$`
//! can follow the reduction. So the search carries the item `S → i S •` backwards, as one that still *waits* for `e`.
//! With its dot at the start, it climbs to a caller. `S' → • S` cannot supply `e`, while `S → i • S e S` can, and from
//! there any path to the start will do. So the path spells `i i S`, and the spine is `S → i S •`, `S → i • S e S`, `S'
//! → • S`.

use super::ConflictPair;
use super::finder::{CounterexampleFinder, Path, cheapest_path};
use crate::bnf::{Item, ProductionId};
use crate::lr::StateId;
use crate::{Atom, Budget, Exhausted, Id};

impl CounterexampleFinder<'_> {
    /// Finds a path that fits both items of the conflict. Both searches start from it, so it is kept.
    pub(super) fn shared_path(
        &self,
        pair: &ConflictPair,
        lookahead: Atom,
        budget: &mut Budget,
    ) -> Result<Option<Path>, Exhausted> {
        let key = (pair.state, pair.items, lookahead);
        if let Some((path, steps)) = self.known_paths.borrow().get(&key) {
            // It costs the same again, so that no result depends on which searches ran before.
            return budget.spend(*steps).map(|()| path.clone());
        }
        let before = budget.left();
        let path = self.path(pair.state, pair.items.map(Some), lookahead, budget)?;
        // Even spending nothing fails on an empty budget, so a search that took no steps is not kept.
        if let steps @ 1.. = before - budget.left() {
            self.known_paths.borrow_mut().insert(key, (path.clone(), steps));
        }
        Ok(path)
    }
    /// Finds a path on which `lookahead` can come next after the dot of each given item.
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

    /// Finds a path on which `lookahead` can follow the whole production of each given item.
    pub(super) fn path_from(
        &self,
        state: StateId,
        waiting: [Option<Item>; 2],
        lookahead: Atom,
        budget: &mut Budget,
    ) -> Result<Option<Path>, Exhausted> {
        self.from_start[state].ok_or(Exhausted)?;
        let distance = |state: StateId| self.from_start[state].map_or(0, |it| it.0);
        let vertices = cheapest_path((state, waiting, false), budget, |(state, items, _), next| {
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
                // A step costs only what it adds to the shortest path, which steers the search to the start (A*).
                let detour = |before| distance(before) + self.cost_into(state) - distance(state);
                let items = items.map(|item| item.map(Item::retreated));
                next.extend(self.states_before(state).map(|before| (detour(before), (before, items, true))));
            }
            items == [None; 2]
        })?;
        let Some(vertices) = vertices else { return Ok(None) };
        let mut path = vec![state];
        path.extend(vertices.iter().filter(|(.., is_step_back)| *is_step_back).map(|vertex| vertex.0));
        while let Some(&last) = path.last().filter(|last| last.index() != 0) {
            budget.spend(1)?;
            path.push(self.from_start[last].ok_or(Exhausted)?.1);
        }
        Ok(Some(path))
    }

    /// Finds the cheapest spine of `item` along the path, such that `lookahead` can follow the item's production.
    pub(super) fn spine(
        &self,
        path: &[StateId],
        item: Item,
        lookahead: Option<Atom>,
        budget: &mut Budget,
    ) -> Result<Vec<Item>, Exhausted> {
        let still_waits =
            |rest, waits: bool| lookahead.filter(|_| waits).map_or(Some(false), |it| self.waits(rest, it));
        let start = (0, item, lookahead.is_some());
        let vertices = cheapest_path(start, budget, |(depth, item, waits), next| {
            let depth = depth + self.bnf.dot(item);
            next.extend(self.callers(path[depth], item).filter_map(|caller| {
                let rest = caller.advanced();
                Some((1 + self.cost_of_rest(rest), (depth, caller, still_waits(rest, waits)?)))
            }));
            self.is_top(item) && (!waits || lookahead == Some(Atom::END))
        })?;
        Ok(vertices.ok_or(Exhausted)?.into_iter().map(|vertex| vertex.1).collect())
    }

    /// Says whether the lookahead has to come from a caller. It is `Some(false)` if the symbols after the dot can start
    /// with it, `Some(true)` if they cannot but are nullable, and `None` if it cannot come next at all.
    pub(super) fn waits(&self, rest: Item, lookahead: Atom) -> Option<bool> {
        let starts = self.bnf.leading(rest).any(|symbol| self.bnf.first(symbol).contains(lookahead));
        (starts || self.bnf.rest_is_nullable(rest)).then_some(!starts)
    }

    fn is_top(&self, item: Item) -> bool {
        self.bnf.production(item) == ProductionId::accept()
    }
}
