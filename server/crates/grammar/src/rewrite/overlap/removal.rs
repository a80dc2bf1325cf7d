//! A rewrite that removes one overlap, ready to be put in a draft.

use std::collections::{BTreeMap, BTreeSet};

use super::eliminate::RULE_COST;
use super::patch::Patch;
use crate::ll::{Conflicts, Overlap, Predictor, nullable_repetitions};
use crate::rewrite::item::{renamed, uses_in, visit_items};
use crate::rewrite::{Alternative, Draft, Refusal, Role};
use crate::{Alphabet, AtomSet, RuleId, Sets, duplicates, left_recursion};

#[derive(Clone)]
pub struct Removal {
    /// The rules that get a new body.
    pub changed: Vec<RuleId>,
    /// The rules whose text now stands in another rule.
    pub inlined: Vec<RuleId>,
    /// By how many symbols the grammar grows.
    pub growth: isize,
    /// Whether a phrase that had two trees now has one.
    pub ends_ambiguity: bool,
    lookaheads: AtomSet,
    /// All rules whose bodies it depends on.
    involved: BTreeSet<RuleId>,
    bodies: BTreeMap<RuleId, Vec<Alternative>>,
    added: Vec<Added>,
}

/// One reason why a grammar is not LL(1).
pub struct Conflict {
    rule: RuleId,
    lookaheads: AtomSet,
}

#[derive(Clone)]
struct Added {
    /// Its id in `bodies`.
    id: RuleId,
    home: RuleId,
    source: RuleId,
    role: Role,
    nullable: bool,
}

impl Removal {
    pub(super) fn new(patch: Patch, dissolved: &BTreeSet<RuleId>, overlaps: &[&Overlap]) -> Self {
        let grammar = patch.base.predictor.grammar;
        let added = |id: RuleId| {
            let mut sources = BTreeSet::new();
            visit_items(patch.body(id), &mut |item| {
                sources.extend(item.origin.map(|node| grammar.rule_of(node)))
            });
            let source = sources
                .first()
                .copied()
                .filter(|it| sources.len() == 1 && (dissolved.contains(it) || patch.role(id) == Role::Items));
            let is_tail = patch.role(id) == Role::Rest && uses_in(patch.body(id), id) > 0;
            let (home, role) = (patch.home(id), if is_tail { Role::Tail } else { patch.role(id) });
            Added { id, home, source: source.unwrap_or(home), role, nullable: patch.of_rule(id).nullable }
        };
        let added = Vec::from_iter(patch.added_rules().into_iter().rev().map(added));
        let own = || patch.bodies.keys().copied().filter(|&rule| !patch.is_added(rule));
        Self {
            changed: own().filter(|rule| !dissolved.contains(rule)).collect(),
            involved: own().chain(patch.inlined.iter().copied()).collect(),
            inlined: Vec::new(),
            lookaheads: overlaps.iter().fold(AtomSet::default(), |all, it| all.union(&it.lookaheads)),
            growth: 0,
            ends_ambiguity: false,
            bodies: patch.bodies,
            added,
        }
    }

    pub fn apply(&self, draft: &mut Draft) -> Result<(), Refusal> {
        let declare = |it: &Added| (it.id, draft.declare_from(it.home, it.source, it.role, it.nullable));
        let ids = BTreeMap::from_iter(self.added.iter().map(declare));
        let id_of = |rule| ids.get(&rule).copied().unwrap_or(rule);
        self.bodies.iter().try_for_each(|(&rule, body)| draft.set(id_of(rule), renamed(body, &id_of)))
    }

    /// Says whether it is worth having, given the conflicts that would be left. A rule that still cannot decide on the
    /// same tokens has gained nothing for growing.
    pub fn pays(&self, left: &[Conflict]) -> bool {
        let is_alike =
            |it: &Conflict| self.changed.contains(&it.rule) && it.lookaheads.intersects(&self.lookaheads);
        self.growth <= RULE_COST as isize && self.added.is_empty() || !left.iter().any(is_alike)
    }

    /// Lists the rules that another removal in the same draft must neither change nor inline.
    pub fn involved(&self) -> impl Iterator<Item = RuleId> {
        self.involved.iter().copied()
    }
}

/// Lists the reasons why a draft is not LL(1). This analyses the whole grammar.
pub fn conflicts(draft: &Draft) -> Vec<Conflict> {
    let grammar = &draft.to_grammar();
    let (sets, alphabet) = (&Sets::new(grammar), &Alphabet::new(grammar));
    let (recursion, copies) = (left_recursion::find(grammar, sets), duplicates::find(grammar));
    let found = Conflicts::new(Predictor { grammar, sets, alphabet }, &recursion, &copies);
    let at = |node, lookaheads| Conflict { rule: draft.home(grammar.rule_of(node)), lookaheads };
    let prefixes = found.prefixes.iter().map(|prefix| prefix.alternatives[0]);
    let recursive = recursion.components().iter().flatten().map(|&rule| grammar.body(rule));
    let others = prefixes.chain(nullable_repetitions(grammar, sets)).chain(recursive);
    let overlaps = found.overlaps.iter().map(|overlap| at(overlap.decision, overlap.lookaheads.clone()));
    overlaps.chain(others.map(|node| at(node, alphabet.expand(sets.first(node))))).collect()
}
