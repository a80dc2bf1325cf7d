//! Factors a prefix that rule names hide.
//!
//! ```text
//! stmt → assign | call            becomes        stmt  → id stmt'
//! assign → id := exp                             stmt' → := exp | ( args )
//! call → id ( args )
//! ```
//!
//! Leading rules are inlined one at a time, until the alternatives that start with the same token also start with
//! the same item. Some grammars never get there, so the search is short, and it writes only a complete success.

use rustc_hash::FxHashSet;

use super::item::{distinct, later_rounds, size};
use super::left_factor::{around, by_first_item, factor, split_prefix};
use super::{Alternative, Draft, Item, ItemKind, Refusal};
use crate::left_recursion::Recursion;
use crate::{Alphabet, AtomSet, NodeId, RuleId, Union};

/// How many items one set of overlapping alternatives may have inlined.
const MAX_INLINED: usize = 12;
/// How many symbols such a set may grow by.
const MAX_GROWTH: usize = 48;
/// How many alternatives such a set may have. They are compared in pairs.
const MAX_OVERLAPPING: usize = 64;

/// Factors the prefixes that rule names hide in one choice. Returns whether the choice changed.
pub fn factor_hidden_prefixes(
    draft: &mut Draft,
    alphabet: &Alphabet,
    left_recursion: &Recursion,
    choice: NodeId,
) -> Result<bool, Refusal> {
    let (grammar, rule) = (draft.grammar, draft.grammar.rule_of(choice));
    let unchanged = Draft::new(grammar, draft.sets, draft.form);
    let mut search = Search { draft: &unchanged, alphabet, left_recursion, inlined: 0 };
    let before = Alternative::all_of(grammar, choice);
    let mut after: Vec<Vec<Alternative>> =
        before.iter().map(|alternative| vec![alternative.clone()]).collect();
    let mut inlined_origins = FxHashSet::default();
    for cluster in search.clusters(&before) {
        let overlapping: Vec<Alternative> = cluster.iter().map(|&at| before[at].clone()).collect();
        let origins: Vec<NodeId> = overlapping.iter().filter_map(|alternative| alternative.origin).collect();
        if origins.iter().any(|&origin| left_recursion.runs_through(origin)) {
            continue;
        }
        search.inlined = 0;
        let limit = size(&overlapping) + MAX_GROWTH;
        if let Some(inlined) = search.inline_leading(overlapping, limit).filter(|_| search.inlined > 0) {
            cluster.iter().for_each(|&at| after[at].clear());
            after[cluster[0]] = inlined;
            inlined_origins.extend(origins);
        }
    }
    if inlined_origins.is_empty() {
        return Ok(false);
    }
    let chosen =
        |alternative: &Alternative| alternative.origin.is_some_and(|at| inlined_origins.contains(&at));
    let factored = factor(draft, rule, after.concat(), &chosen)?;
    let body = replace(&draft.body(rule), before[0].origin, &factored);
    draft.set(rule, body).map(|()| true)
}

/// Copies `alternatives`, with `new` in place of the choice that starts with the alternative `first`.
fn replace(alternatives: &[Alternative], first: Option<NodeId>, new: &[Alternative]) -> Vec<Alternative> {
    if alternatives.first().is_some_and(|alternative| alternative.origin == first) {
        return new.to_vec();
    }
    let within = |item: &Item| around(item, replace(item.inner(), first, new));
    alternatives
        .iter()
        .map(|alternative| alternative.with(alternative.items.iter().flat_map(within).collect()))
        .collect()
}

struct Search<'a> {
    /// Unchanged, so that the grammar's sets hold for all of its rules.
    draft: &'a Draft<'a>,
    alphabet: &'a Alphabet,
    left_recursion: &'a Recursion,
    inlined: usize,
}

impl Search<'_> {
    /// Inlines leading items until plain left factoring would leave no overlap. Returns `None` if it gives up.
    fn inline_leading(
        &mut self,
        mut alternatives: Vec<Alternative>,
        limit: usize,
    ) -> Option<Vec<Alternative>> {
        while let Some(item) = self.next_to_inline(&alternatives)? {
            self.inlined += 1;
            let starts = self.open(&item)?;
            let inline = |alternative: &Alternative| {
                if alternative.items.first() == Some(&item) {
                    starts.iter().map(|start| alternative.with_first_replaced(&start.items)).collect()
                } else {
                    vec![alternative.clone()]
                }
            };
            alternatives = distinct(alternatives.iter().flat_map(inline).collect());
            if self.inlined > MAX_INLINED || size(&alternatives) > limit {
                return None;
            }
        }
        let mut inlined = Vec::new();
        for group in by_first_item(distinct(alternatives), &|_| true) {
            if group.len() == 1 {
                inlined.extend(group);
                continue;
            }
            let (prefix, rests) = split_prefix(&group);
            let rests = self.inline_leading(rests, limit)?;
            inlined.extend(rests.iter().map(|rest| rest.with([&prefix.items[..], &rest.items].concat())));
        }
        Some(inlined)
    }

    /// Picks the leading item to inline. Returns `Some(None)` if none is needed, and `None` if none would help.
    fn next_to_inline(&self, alternatives: &[Alternative]) -> Option<Option<Item>> {
        if alternatives.len() > MAX_OVERLAPPING {
            return None;
        }
        let firsts = Vec::from_iter(alternatives.iter().map(|alternative| self.first(&alternative.items)));
        let pairs = (0..alternatives.len()).flat_map(|b| (0..b).map(move |a| (a, b)));
        let overlapping = pairs.filter(|&(a, b)| firsts[a].intersects(&firsts[b]));
        let mut sides = overlapping.map(|(a, b)| (&alternatives[a].items, &alternatives[b].items));
        let Some((a, b)) = sides.find(|(a, b)| a[0] != b[0]) else { return Some(None) };
        // An item that the other side can start with stays closed, so the search stops at the highest one they share.
        let needed = match (self.leads_to(b, &a[0]), self.leads_to(a, &b[0])) {
            (true, false) => vec![&b[0]],
            (false, true) => vec![&a[0]],
            _ => vec![&a[0], &b[0]],
        };
        needed.into_iter().find(|item| self.open(item).is_some()).map(|item| Some(item.clone()))
    }

    fn open(&self, item: &Item) -> Option<Vec<Alternative>> {
        let starts = match &item.kind {
            ItemKind::Rule(rule) if self.may_inline(*rule) => self.draft.body(*rule).into_owned(),
            ItemKind::Group(inner) => inner.clone(),
            ItemKind::Repeat(inner, count) if count.allows(1) => {
                let rest = later_rounds(inner, *count);
                let rounds = inner.iter().map(|round| round.followed_by(&rest));
                rounds.chain((count.min == 0).then(Alternative::default)).collect()
            }
            _ => return None,
        };
        // Copying an overlap elsewhere would be no progress.
        starts.iter().flat_map(|start| &start.items).all(|item| self.has_no_overlap(item)).then_some(starts)
    }

    fn may_inline(&self, rule: RuleId) -> bool {
        let grammar = self.draft.grammar;
        let is_small = grammar.nodes_of(rule).nth(4 * MAX_GROWTH).is_none();
        is_small && !self.left_recursion.holds(rule) && !grammar.is_incomplete(rule)
    }

    /// Says whether no choice inside the item has an overlap.
    fn has_no_overlap(&self, item: &Item) -> bool {
        self.clusters(item.inner()).is_empty()
            && item.inner().iter().flat_map(|inner| &inner.items).all(|item| self.has_no_overlap(item))
    }

    fn leads_to(&self, from: &[Item], to: &Item) -> bool {
        let mut seen = FxHashSet::default();
        let mut pending = vec![from.to_vec()];
        let mut found = false;
        while let Some(items) = pending.pop().filter(|_| !found && seen.len() <= MAX_INLINED * MAX_INLINED) {
            self.draft.visit_leading(&items, &mut |item| {
                found |= item == to;
                if let Some(rule) = item.as_rule().filter(|&rule| self.may_inline(rule) && seen.insert(rule))
                {
                    pending.extend(self.draft.body(rule).iter().map(|alternative| alternative.items.clone()));
                }
            });
        }
        found
    }

    /// Groups the indices of the alternatives that overlap in FIRST, directly or through others.
    fn clusters(&self, alternatives: &[Alternative]) -> Vec<Vec<usize>> {
        let mut clusters: Vec<(AtomSet, Vec<usize>)> = Vec::new();
        let firsts = Vec::from_iter(alternatives.iter().map(|alternative| self.first(&alternative.items)));
        let twice = AtomSet::in_several(&firsts);
        for (at, first) in firsts.iter().enumerate().filter(|(_, first)| first.intersects(&twice)) {
            let mut joined = (first.intersection(&twice), vec![at]);
            for (atoms, members) in clusters.extract_if(.., |(atoms, _)| atoms.intersects(first)) {
                joined = (joined.0.union(&atoms), [members, joined.1].concat());
            }
            joined.1.sort_unstable();
            clusters.push(joined);
        }
        clusters.into_iter().map(|(_, members)| members).collect()
    }

    fn first(&self, items: &[Item]) -> AtomSet {
        let Draft { grammar, sets, .. } = self.draft;
        let mut first = Union::default();
        self.draft.visit_leading(items, &mut |item| match &item.kind {
            ItemKind::Terminal(terminal) => first.add(self.alphabet.atoms_of(*terminal)),
            ItemKind::Text(text) if !text.is_empty() => first.add(self.alphabet.atoms_of(text[0])),
            ItemKind::Rule(rule) => first.add(&self.alphabet.expand(sets.first(grammar.body(*rule)))),
            _ => {}
        });
        first.take()
    }
}
