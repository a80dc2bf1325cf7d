//! Makes a set of alternatives deterministic, as the subset construction does for an automaton.
//!
//! A *state* is the set of remainders that a parser may be in. Leading items are unfolded until the remainders that start
//! with the same token start with the same item. That item is read, and what is left of them is the next state. Each
//! state becomes a rule, and one that comes up again is the same rule, which is how the search closes:
//!
//! ```text
//! S = { , x } [ , ]         unfolds to        , x { , x } [ , ]  |  ,  |  ε        so        S → , T | ε
//! T = x { , x } [ , ] | ε   starts apart, and the rest after x is S again          so        T → x S | ε
//! ```

use super::patch::Patch;
use super::trail::Trail;
use super::unfold::next_to_unfold;
use super::{Obstacle, Policy};
use crate::rewrite::item::{distinct, later_rounds, size};
use crate::rewrite::left_factor::by_first_item;
use crate::rewrite::tidy::split_suffix;
use crate::rewrite::{Alternative, Item, ItemKind, Role};
use crate::{AtomSet, Budget, Grammar, NodeId, RuleId};

/// The most states of one attempt. The search recurses once for each.
const MAX_STATES: usize = 96;
/// The most remainders in one state. They are compared in pairs.
const MAX_REMAINDERS: usize = 64;

pub(super) struct Search<'s, 'b> {
    pub patch: Patch<'s>,
    pub trail: Trail,
    pub budget: &'s mut Budget<'b>,
    /// The rule that is being rewritten.
    pub host: RuleId,
    /// Whether two derivations of one phrase have become one, other than two ways to match nothing.
    pub ends_ambiguity: bool,
    policy: &'s Policy<'s>,
    /// Whether the end that all remainders of a state share is kept out of it. That keeps states small, but a state
    /// that is still open cannot be checked against that end.
    keeps_suffixes_out: bool,
    states: Vec<State>,
    unfolded: usize,
}

struct State {
    remainders: Vec<Alternative>,
    rule: RuleId,
    /// How many items had been read when the search came to it.
    read: usize,
}

impl<'s, 'b> Search<'s, 'b> {
    pub fn new(
        patch: Patch<'s>,
        policy: &'s Policy<'s>,
        keeps_suffixes_out: bool,
        budget: &'s mut Budget<'b>,
    ) -> Self {
        let host = patch.base.predictor.grammar.start();
        let (trail, states) = Default::default();
        Self {
            patch,
            trail,
            budget,
            host,
            ends_ambiguity: false,
            policy,
            keeps_suffixes_out,
            states,
            unfolded: 0,
        }
    }

    /// Returns deterministic items with the language of `remainders`. `read` counts the items before them that cannot
    /// be empty.
    pub fn choice(&mut self, remainders: Vec<Alternative>, read: usize) -> Result<Vec<Item>, Obstacle> {
        let (heads, suffix) = split_suffix(&remainders);
        let items = match remainders.len() {
            1 => suffix.to_vec(),
            _ if self.keeps_suffixes_out => [&[self.state(heads, read)?], suffix].concat(),
            _ => vec![self.state(remainders, read)?],
        };
        self.sequence(items, read, false)
    }

    /// Resolves the seams of a sequence at which an item would read on into what follows it. In the author's own
    /// sequences, only those on the trail count.
    pub fn sequence(
        &mut self,
        mut items: Vec<Item>,
        read: usize,
        is_own: bool,
    ) -> Result<Vec<Item>, Obstacle> {
        let mut start = 0;
        while start < items.len() {
            self.budget.spend(1 + (items.len() - start) / 8)?;
            let Some(length) = self.seam(&items[start..], is_own) else {
                start += 1;
                continue;
            };
            let read = read + usize::from(!self.patch.of_sequence(&items[..start]).nullable);
            let window = Alternative::new(items[start..start + length].to_vec());
            items.splice(start..start + length, [self.state(vec![window], read)?]);
        }
        Ok(items)
    }

    /// If the first item would read on into the others or into its own next round, returns how many items that involves.
    fn seam(&self, items: &[Item], is_own: bool) -> Option<usize> {
        if matches!(items[0].kind, ItemKind::Repeat(_, count) if count.allows(2)) {
            let round = self.patch.of_choice(items[0].inner());
            let clashing = round.follow_last.intersection(&round.first);
            if self.trail.concerns(&items[0], &clashing)
                || round.nullable && items[0].origin.is_none() && !is_own
            {
                return Some(1);
            }
        }
        let follow_last = self.patch.of_item(&items[0]).follow_last;
        let (mut clashing, mut length) = (AtomSet::default(), None);
        for (index, next) in items.iter().enumerate().skip(1).take_while(|_| !follow_last.is_empty()) {
            let next = self.patch.of_item(next);
            if next.first.intersects(&follow_last) {
                (clashing, length) =
                    (clashing.union(&next.first.intersection(&follow_last)), Some(index + 1));
            }
            if !next.nullable {
                break;
            }
        }
        let is_old = |length| is_own || were_neighbours(self.patch.base.predictor.grammar, &items[..length]);
        length.filter(|&length| !is_old(length) || self.trail.concerns(&items[0], &clashing))
    }

    /// Returns the rule for a set of remainders. If there is only one, its first item is unfolded.
    pub fn state(&mut self, remainders: Vec<Alternative>, read: usize) -> Result<Item, Obstacle> {
        self.budget.spend(size(&remainders) + self.states.len())?;
        let remainders = self.without_repeats(remainders, read);
        if let Some(known) = self.states.iter().find(|it| is_same_set(&it.remainders, &remainders)) {
            let is_left_recursive = known.read == read && self.patch.body(known.rule).is_empty();
            return if is_left_recursive { Err(Obstacle::Stuck) } else { Ok(Item::rule(known.rule)) };
        }
        if self.states.len() == MAX_STATES {
            return Err(Obstacle::Budget);
        }
        let rule = self.patch.declare(self.host, Role::Rest, &remainders);
        self.states.push(State { remainders: remainders.clone(), rule, read });
        let mut body = Vec::new();
        for group in by_first_item(self.unfold_all(remainders, read)?, &|_| true) {
            let items = if let [only] = &group[..] {
                self.sequence(only.items.clone(), read, false)?
            } else {
                let shared = group[0].items[0].clone();
                let read = read + usize::from(!self.patch.of_item(&shared).nullable);
                let rests = group.iter().map(|it| it.without_first(1)).collect();
                [vec![shared], self.choice(rests, read)?].concat()
            };
            body.push(group[0].with(items));
        }
        self.budget.spend(self.patch.bodies.len())?;
        self.patch.set(rule, body);
        self.trail.add_tokens(&self.patch.of_rule(rule).follow_last);
        Ok(Item::rule(rule))
    }

    /// Unfolds leading items until remainders that differ in their first item also differ in their first token.
    fn unfold_all(
        &mut self,
        mut remainders: Vec<Alternative>,
        read: usize,
    ) -> Result<Vec<Alternative>, Obstacle> {
        let mut next = match &remainders[..] {
            [only] => only.items.first().map(|item| vec![item.clone()]),
            _ => self.next_to_unfold(&remainders)?,
        };
        // A loop whose rounds can be empty unfolds to itself, which adds nothing.
        let mut done: Vec<Alternative> = Vec::new();
        while let Some(candidates) = next {
            let (item, starts) = self.unfold_one_of(candidates)?;
            let mut unfolded = Vec::new();
            for remainder in remainders {
                if remainder.items.first() != Some(&item) {
                    unfolded.push(remainder);
                    continue;
                }
                for (index, start) in starts.iter().enumerate() {
                    let origin =
                        remainder.origin.filter(|_| index == 0).or(start.origin).or(remainder.origin);
                    unfolded.push(Alternative { origin, ..remainder.with_first_replaced(&start.items) });
                }
                done.push(remainder);
            }
            remainders = self.without_repeats(unfolded, read);
            remainders.retain(|it| !done.contains(it));
            next = self.next_to_unfold(&remainders)?;
        }
        if remainders.iter().any(|it| !it.is_empty() && self.patch.of_sequence(&it.items).nullable) {
            self.ends_ambiguity |= read > 0 && remainders.iter().any(Alternative::is_empty);
            remainders.retain(|it| !it.is_empty());
        }
        Ok(remainders)
    }

    /// Drops equal remainders, and the second of two equal loops in a row, without which `x* x* …` would grow for ever.
    fn without_repeats(&mut self, mut remainders: Vec<Alternative>, read: usize) -> Vec<Alternative> {
        let symbols = |all: &[Alternative]| all.iter().map(|it| it.items.len() + read.min(1)).sum::<usize>();
        let before = symbols(&remainders);
        for remainder in &mut remainders {
            remainder.items.dedup_by(|next, kept| next == kept && self.patch.is_loop(kept));
        }
        let remainders = distinct(remainders);
        self.ends_ambiguity |= symbols(&remainders) < before;
        remainders
    }

    fn next_to_unfold(&mut self, remainders: &[Alternative]) -> Result<Option<Vec<Item>>, Obstacle> {
        if remainders.len() > MAX_REMAINDERS {
            return Err(Obstacle::Budget);
        }
        self.budget.spend(size(remainders))?;
        if let Some(candidates) = next_to_unfold(&self.patch, remainders, self.budget)? {
            return Ok(Some(candidates));
        }
        // A seam after a first item that is shared or can be empty cannot be left to a state of its own.
        let is_shared =
            |item: &Item| remainders.iter().filter(|it| it.items.first() == Some(item)).count() > 1;
        let stuck = remainders.iter().filter(|it| !it.is_empty()).find(|it| {
            self.seam(&it.items, false).is_some()
                && (is_shared(&it.items[0]) || self.patch.of_item(&it.items[0]).nullable)
        });
        Ok(stuck.map(|it| vec![it.items[0].clone()]))
    }

    /// Unfolds the first of the candidates that allows it, into alternatives with the same language.
    fn unfold_one_of(&mut self, candidates: Vec<Item>) -> Result<(Item, Vec<Alternative>), Obstacle> {
        self.unfolded += 1;
        if self.unfolded > self.policy.limits.unfoldings {
            return Err(Obstacle::Budget);
        }
        let mut obstacle = Obstacle::Stuck;
        for item in candidates {
            let starts = match item.kind {
                ItemKind::Group(_) => item.inner().to_vec(),
                ItemKind::Repeat(_, count) if !count.allows(1) => vec![Alternative::default()],
                ItemKind::Repeat(_, count) => {
                    let rest = later_rounds(item.inner(), count);
                    let rounds = item.inner().iter().map(|round| round.followed_by(&rest));
                    rounds.chain((count.min == 0).then(Alternative::default)).collect()
                }
                ItemKind::Rule(rule) if self.patch.is_added(rule) => self.patch.body(rule).to_vec(),
                ItemKind::Rule(rule) => match self.policy.check(rule) {
                    Ok(()) => {
                        self.patch.inlined.retain(|&it| it != rule);
                        self.patch.inlined.push(rule);
                        self.patch.body(rule).to_vec()
                    }
                    Err(found) => {
                        obstacle = found;
                        continue;
                    }
                },
                ItemKind::Terminal(_) | ItemKind::Text(_) | ItemKind::Opaque(_) => continue,
            };
            self.budget.spend(size(&starts))?;
            if !starts.is_empty() {
                return Ok((item, starts));
            }
        }
        Err(obstacle)
    }
}

fn is_same_set(one: &[Alternative], other: &[Alternative]) -> bool {
    one.iter().all(|it| other.contains(it)) && other.iter().all(|it| one.contains(it))
}

/// Says whether the items stood side by side in the grammar too.
fn were_neighbours(grammar: &Grammar, items: &[Item]) -> bool {
    let follows = |one: NodeId, next: NodeId| {
        let siblings = grammar.parent(one).map_or(&[][..], |parent| grammar.children(parent));
        siblings.get(siblings.partition_point(|&it| it <= one)) == Some(&next)
    };
    items
        .windows(2)
        .all(|pair| pair[0].origin.zip(pair[1].origin).is_some_and(|(one, next)| follows(one, next)))
}
