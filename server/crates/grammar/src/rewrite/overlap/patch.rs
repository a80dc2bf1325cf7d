//! The rules that one attempt has changed or added, over the grammar that all attempts share.

use std::cell::OnceCell;
use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::lookahead::{self, Lookahead};
use crate::graph::Graph;
use crate::ll::Predictor;
use crate::rewrite::item::{renamed, uses_in, visit_items};
use crate::rewrite::{Alternative, Form, Item, ItemKind, Role};
use crate::{Count, Id, IdVec, RuleId};

/// Holds what all attempts on one grammar need.
pub(super) struct Base<'g> {
    pub predictor: Predictor<'g>,
    /// From each rule to the nodes that name it.
    pub uses: Graph,
    lookaheads: IdVec<RuleId, Lookahead>,
    bodies: IdVec<RuleId, OnceCell<Vec<Alternative>>>,
}

pub(super) struct Patch<'b> {
    pub base: &'b Base<'b>,
    pub form: Form,
    /// The new bodies. The ids of added rules continue after the grammar's.
    pub bodies: BTreeMap<RuleId, Vec<Alternative>>,
    /// For each added rule, the rule of the grammar that it serves, and how.
    pub added: Vec<(RuleId, Role)>,
    /// The rules of the grammar whose alternatives were written in place of a use, in that order.
    pub inlined: Vec<RuleId>,
    lookaheads: FxHashMap<RuleId, Lookahead>,
}

impl<'g> Base<'g> {
    pub fn new(predictor: Predictor<'g>) -> Self {
        let grammar = predictor.grammar;
        let bodies = grammar.rules().map(|_| OnceCell::new()).collect();
        Self { predictor, uses: grammar.uses(), lookaheads: lookahead::of_rules(predictor), bodies }
    }

    pub fn body(&self, rule: RuleId) -> &[Alternative] {
        let grammar = self.predictor.grammar;
        self.bodies[rule].get_or_init(|| Alternative::all_of(grammar, grammar.body(rule)))
    }
}

impl<'b> Patch<'b> {
    pub fn new(base: &'b Base<'b>, form: Form) -> Self {
        let (bodies, added, inlined, lookaheads) = Default::default();
        Self { base, form, bodies, added, inlined, lookaheads }
    }

    pub fn is_added(&self, rule: RuleId) -> bool {
        rule.index() >= self.base.bodies.len()
    }

    /// Lists the added rules that still have a body, the latest first.
    pub fn added_rules(&self) -> Vec<RuleId> {
        self.bodies.keys().rev().copied().take_while(|&rule| self.is_added(rule)).collect()
    }

    /// Returns the rule itself if the grammar has it, and otherwise the rule that it serves.
    pub fn home(&self, rule: RuleId) -> RuleId {
        rule.index().checked_sub(self.base.bodies.len()).map_or(rule, |index| self.added[index].0)
    }

    pub fn role(&self, added: RuleId) -> Role {
        self.added[added.index() - self.base.bodies.len()].1
    }

    pub fn set_role(&mut self, added: RuleId, role: Role) {
        self.added[added.index() - self.base.bodies.len()].1 = role;
    }

    /// Adds a rule with the language of `alternatives`. Its body is still to be set.
    pub fn declare(&mut self, home: RuleId, role: Role, alternatives: &[Alternative]) -> RuleId {
        let rule = RuleId::new(self.base.bodies.len() + self.added.len());
        self.added.push((home, role));
        self.lookaheads.insert(rule, self.of_choice(alternatives));
        rule
    }

    /// Returns the rule's alternatives. An added rule has none until they are set.
    pub fn body(&self, rule: RuleId) -> &[Alternative] {
        match self.bodies.get(&rule) {
            Some(body) => body,
            None if self.is_added(rule) => &[],
            None => self.base.body(rule),
        }
    }

    /// Sets a body, and brings the lookaheads of the added rules up to date, since they may end in each other.
    pub fn set(&mut self, rule: RuleId, body: Vec<Alternative>) {
        self.widen(rule, self.of_choice(&body));
        self.bodies.insert(rule, body);
        let added = self.added_rules();
        while added.iter().filter(|&&rule| self.widen(rule, self.of_choice(self.body(rule)))).count() > 0 {}
    }

    /// Adds to what is known of a rule's lookahead. Says whether any of it is new.
    pub fn widen(&mut self, rule: RuleId, more: Lookahead) -> bool {
        let widened = self.of_rule(rule).clone().or(more);
        let is_new = widened != *self.of_rule(rule);
        self.lookaheads.insert(rule, widened);
        is_new
    }

    pub fn of_rule(&self, rule: RuleId) -> &Lookahead {
        self.lookaheads.get(&rule).unwrap_or_else(|| &self.base.lookaheads[rule])
    }

    pub fn of_choice(&self, alternatives: &[Alternative]) -> Lookahead {
        alternatives.iter().map(|it| self.of_sequence(&it.items)).fold(Lookahead::default(), Lookahead::or)
    }

    pub fn of_sequence(&self, items: &[Item]) -> Lookahead {
        items.iter().map(|item| self.of_item(item)).fold(Lookahead::empty(), Lookahead::then)
    }

    pub fn of_item(&self, item: &Item) -> Lookahead {
        let Predictor { grammar, alphabet, .. } = self.base.predictor;
        match &item.kind {
            ItemKind::Terminal(terminal) => Lookahead::token(alphabet.atoms_of(*terminal).clone()),
            ItemKind::Text(text) => match text.first() {
                Some(&first) => Lookahead::token(alphabet.atoms_of(first).clone()),
                None => Lookahead::empty(),
            },
            ItemKind::Rule(rule) => self.of_rule(*rule).clone(),
            ItemKind::Group(inner) => self.of_choice(inner),
            ItemKind::Repeat(_, count) if !count.allows(1) => Lookahead::empty(),
            ItemKind::Repeat(inner, count) if count.varies() => {
                let round = self.of_choice(inner);
                let nullable = round.nullable || count.min == 0;
                Lookahead { nullable, ..round.or(Lookahead::empty()) }
            }
            ItemKind::Repeat(inner, _) => self.of_choice(inner),
            ItemKind::Opaque(node) => match grammar.children(*node).first() {
                Some(&inside) => self.of_item(&Item::of(grammar, inside)),
                None => Lookahead::default(),
            },
        }
    }

    /// Says whether the item is any number of something, as `x*` is, or `A` in `A → x A | ε`.
    pub fn is_loop(&self, item: &Item) -> bool {
        let is_star = |item: &Item| matches!(item.kind, ItemKind::Repeat(_, Count::ANY));
        match item.as_rule().map(|rule| self.body(rule)) {
            None => is_star(item),
            Some([only]) => matches!(&only.items[..], [only] if is_star(only)),
            Some(body) => {
                body.iter().any(Alternative::is_empty)
                    && body.iter().all(|it| it.items.last().is_none_or(|last| last == item))
            }
        }
    }

    /// Counts the uses of a rule in the new bodies.
    pub fn use_count(&self, rule: RuleId) -> usize {
        self.bodies.values().map(|body| uses_in(body, rule)).sum()
    }

    /// Applies `change` to each alternative of the new bodies, at any depth, inner ones first.
    pub fn change_alternatives(&mut self, change: impl Fn(Alternative) -> Vec<Alternative>) {
        self.bodies.values_mut().for_each(|body| *body = changed(body, &change));
    }

    /// Makes each use of `old` name `new` instead, and drops the body of `old`.
    pub fn redirect(&mut self, old: RuleId, new: RuleId) {
        self.bodies.remove(&old);
        self.bodies
            .values_mut()
            .for_each(|body| *body = renamed(body, &|it| if it == old { new } else { it }));
    }

    /// Drops the added rules that no rule of the grammar leads to.
    pub fn drop_unused(&mut self) {
        let mut used = Vec::from_iter(self.bodies.keys().copied().filter(|&rule| !self.is_added(rule)));
        let mut next = 0;
        while let Some(&rule) = used.get(next) {
            visit_items(&self.bodies[&rule], &mut |item| {
                used.extend(item.as_rule().filter(|it| self.bodies.contains_key(it) && !used.contains(it)));
            });
            next += 1;
        }
        self.bodies.retain(|rule, _| used.contains(rule));
    }
}

fn changed(
    alternatives: &[Alternative],
    change: &impl Fn(Alternative) -> Vec<Alternative>,
) -> Vec<Alternative> {
    let item = |item: &Item| item.with_inner(changed(item.inner(), change));
    alternatives.iter().flat_map(|it| change(it.with(it.items.iter().map(item).collect()))).collect()
}
