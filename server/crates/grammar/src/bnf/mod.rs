//! The grammar as plain productions, for LR and Earley. Everything in it maps back to the nodes that the user wrote.
//!
//! Groups and options are multiplied out, since a nonterminal for each would make an LR parser decide too early.
//! Only loops, and groups with too many variants, get helper nonterminals; equal ones share a helper. What is
//! unproductive is left out, as Bison leaves it out.

mod expand;

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use crate::graph::Graph;
pub use crate::id::{Item, Nonterminal, ProductionId};
use crate::{
    Alphabet, Atom, AtomSet, Exhausted, Grammar, Id, IdVec, Level, NodeId, RuleId, TerminalId, Union,
};

/// The most symbols in all productions. Only a huge count comes near it.
pub const MAX_BNF_SIZE: usize = 4_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Symbol {
    /// It matches any of its atoms.
    Terminal(TerminalId),
    Nonterminal(Nonterminal),
}

/// What a nonterminal stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    Rule(RuleId),
    /// `S'`, with the one production `S' → S`.
    Start,
    /// A group, or a whole repetition.
    Part(NodeId),
    /// One or more iterations of this repetition, up to some number if it has a limit.
    Rounds(NodeId, Option<u32>),
}

/// Marks a helper whose phrases a parser must test against the `b` of this `a - b`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Guard {
    /// The helper is the whole of `a`.
    Whole(NodeId),
    /// The helper is a loop with which `a` begins. It is of no use once `b` matches whatever may follow.
    Prefix(NodeId),
}

#[derive(Clone, Debug)]
pub struct Production {
    pub head: Nonterminal,
    /// The alternative that it is a variant of, or the repetition that it spells out.
    pub node: NodeId,
    pub level: Option<Level>,
    /// Its items with the dot at the start, and at the end.
    pub first: Item,
    pub last: Item,
}

#[derive(Clone, Copy, Debug)]
struct Slot {
    production: ProductionId,
    next: Option<(Symbol, NodeId)>,
}

/// A grammar as plain productions. The rules are its first nonterminals, in their order.
#[derive(Debug)]
pub struct Bnf {
    pub origins: IdVec<Nonterminal, Origin>,
    /// The first is `S' → S`. Those of one nonterminal lie together, in the order of the text.
    pub productions: IdVec<ProductionId, Production>,
    pub alphabet: Arc<Alphabet>,
    /// It is empty unless the grammar was expanded by [`Bnf::with_guards`].
    guards: IdVec<Nonterminal, Option<Guard>>,
    ranges: IdVec<Nonterminal, Range<usize>>,
    slots: IdVec<Item, Slot>,
    nullable: IdVec<Nonterminal, bool>,
    first: IdVec<Nonterminal, AtomSet>,
    /// Whether all that is after the dot can be empty.
    rest_is_nullable: IdVec<Item, bool>,
    first_of_rest: OnceLock<IdVec<Item, AtomSet>>,
}

impl Origin {
    /// Returns a node of the grammar that has the same shortest sentence as the nonterminal.
    pub(crate) fn representative(self, grammar: &Grammar) -> NodeId {
        match self {
            Self::Rule(rule) => grammar.body(rule),
            Self::Start => grammar.body(grammar.start()),
            Self::Part(node) => node,
            Self::Rounds(node, _) => grammar.children(node)[0],
        }
    }
}

impl ProductionId {
    /// `S' → S`
    pub fn accept() -> Self {
        Self::new(0)
    }
}

impl Item {
    /// Moves the dot one symbol on. It must not be at the end.
    pub fn advanced(self) -> Self {
        Self::new(self.index() + 1)
    }

    /// Moves the dot one symbol back. It must not be at the start.
    pub(crate) fn retreated(self) -> Self {
        Self::new(self.index() - 1)
    }
}

impl Bnf {
    /// Expands the grammar. Fails if the productions would have more than [`MAX_BNF_SIZE`] symbols.
    pub fn new(grammar: &Grammar) -> Result<Self, Exhausted> {
        Self::with_alphabet(grammar, Arc::new(Alphabet::new(grammar)))
    }

    /// Does the same as [`Bnf::new`], for a caller that has the grammar's alphabet already.
    pub fn with_alphabet(grammar: &Grammar, alphabet: Arc<Alphabet>) -> Result<Self, Exhausted> {
        Self::build(grammar, alphabet, false)
    }

    /// Expands the grammar with a helper for each `a - b`, so that a parser sees where its phrases end.
    pub fn with_guards(grammar: &Grammar, alphabet: Arc<Alphabet>) -> Result<Self, Exhausted> {
        Self::build(grammar, alphabet, true)
    }

    fn build(grammar: &Grammar, alphabet: Arc<Alphabet>, has_guards: bool) -> Result<Self, Exhausted> {
        let mut bnf = expand::expand(grammar, alphabet, has_guards)?;
        bnf.solve_nullable();
        bnf.solve_first();
        Ok(bnf)
    }

    /// Returns the guard of the item's production.
    #[inline]
    pub(crate) fn guard(&self, item: Item) -> Option<Guard> {
        if self.guards.is_empty() { None } else { self.guards[self.head(item)] }
    }

    pub fn nonterminal_of(&self, rule: RuleId) -> Nonterminal {
        Nonterminal::new(rule.index())
    }

    pub fn productions_of(
        &self,
        head: Nonterminal,
    ) -> impl DoubleEndedIterator<Item = ProductionId> + ExactSizeIterator + use<> {
        self.ranges[head].clone().map(ProductionId::new)
    }

    /// Lists the item `A → • α` of each production of the nonterminal.
    pub(crate) fn initial_items(&self, head: Nonterminal) -> impl Iterator<Item = Item> {
        self.productions_of(head).map(|production| self.productions[production].first)
    }

    /// Lists the symbols before the dot.
    pub(crate) fn before_dot(&self, item: Item) -> impl Iterator<Item = Symbol> {
        self.body(self.production(item)).take(self.dot(item))
    }

    /// Lists the symbols after the dot.
    pub(crate) fn rest(&self, item: Item) -> impl Iterator<Item = Symbol> + Clone {
        (item.index()..).map_while(|index| self.next(Item::new(index)))
    }

    pub fn body(&self, production: ProductionId) -> impl DoubleEndedIterator<Item = Symbol> + '_ {
        self.items_of(production).filter_map(|item| self.next(item))
    }

    /// Lists the production's items, from the dot at the start to the dot at the end.
    pub fn items_of(&self, production: ProductionId) -> impl DoubleEndedIterator<Item = Item> + use<> {
        let Production { first, last, .. } = self.productions[production];
        (first.index()..=last.index()).map(Item::new)
    }

    pub fn length(&self, production: ProductionId) -> usize {
        self.dot(self.productions[production].last)
    }

    pub fn item_count(&self) -> usize {
        self.slots.len()
    }

    #[inline]
    pub fn production(&self, item: Item) -> ProductionId {
        self.slots[item].production
    }

    pub fn head(&self, item: Item) -> Nonterminal {
        self.productions[self.production(item)].head
    }

    /// How many symbols stand before the dot.
    pub fn dot(&self, item: Item) -> usize {
        item.index() - self.productions[self.production(item)].first.index()
    }

    /// The symbol after the dot.
    #[inline]
    pub fn next(&self, item: Item) -> Option<Symbol> {
        self.slots[item].next.map(|(symbol, _)| symbol)
    }

    /// The node that the symbol after the dot was written as.
    pub fn next_node(&self, item: Item) -> Option<NodeId> {
        self.slots[item].next.map(|(_, node)| node)
    }

    pub fn next_nonterminal(&self, item: Item) -> Option<Nonterminal> {
        match self.next(item)? {
            Symbol::Nonterminal(next) => Some(next),
            Symbol::Terminal(_) => None,
        }
    }

    pub fn nullable(&self, nonterminal: Nonterminal) -> bool {
        self.nullable[nonterminal]
    }

    pub fn rest_is_nullable(&self, item: Item) -> bool {
        self.rest_is_nullable[item]
    }

    pub fn first(&self, symbol: Symbol) -> &AtomSet {
        match symbol {
            Symbol::Terminal(terminal) => self.alphabet.atoms_of(terminal),
            Symbol::Nonterminal(nonterminal) => &self.first[nonterminal],
        }
    }

    /// Lists the symbols after the dot, up to and including the first that is not nullable.
    pub fn leading(&self, item: Item) -> impl Iterator<Item = Symbol> + '_ {
        let is_empty = |item: &Item| self.next_nonterminal(*item).is_some_and(|next| self.nullable[next]);
        std::iter::successors(Some(item), move |item| is_empty(item).then(|| item.advanced()))
            .filter_map(|item| self.next(item))
    }

    /// FIRST of all that is after the dot.
    pub fn first_of_rest(&self, item: Item) -> &AtomSet {
        let all = self.first_of_rest.get_or_init(|| {
            let mut all = IdVec::filled(AtomSet::default(), self.slots.len());
            for (item, next) in self.slots.ids().rev().filter_map(|item| Some((item, self.next(item)?))) {
                all[item] = match next {
                    Symbol::Nonterminal(it) if self.nullable[it] => {
                        self.first[it].union(&all[item.advanced()])
                    }
                    _ => self.first(next).clone(),
                };
            }
            all
        });
        &all[item]
    }

    /// Computes FOLLOW of every nonterminal, as if the grammar had only these productions and `S' → S`.
    pub(crate) fn follow_sets(
        &self,
        productions: impl Iterator<Item = ProductionId>,
    ) -> IdVec<Nonterminal, AtomSet> {
        let items = productions.chain([ProductionId::accept()]).flat_map(|it| self.items_of(it));
        let uses = items.filter_map(|item| Some((self.next_nonterminal(item)?.index(), item.index())));
        let uses = Graph::new(self.origins.len(), uses);
        let (mut follow, mut edges, mut union) = (Vec::new(), Vec::new(), Union::default());
        for (used, &origin) in self.origins.values().enumerate() {
            for rest in uses.successors(used).map(|item| Item::new(item).advanced()) {
                union.add(self.first_of_rest(rest));
                edges.extend(self.rest_is_nullable(rest).then(|| (used, self.head(rest).index())));
            }
            follow.push(if origin == Origin::Start { AtomSet::of(Atom::END) } else { union.take() });
        }
        Graph::new(follow.len(), edges).close(&mut follow);
        follow.into()
    }

    fn solve_nullable(&mut self) {
        let mut missing: IdVec<ProductionId, usize> =
            self.productions.ids().map(|production| self.length(production)).collect();
        let uses = self
            .slots
            .ids()
            .filter_map(|item| Some((self.next_nonterminal(item)?.index(), self.production(item).index())));
        let uses = Graph::new(self.origins.len(), uses);
        self.nullable = IdVec::filled(false, self.origins.len());
        let mut pending: Vec<ProductionId> =
            missing.ids().filter(|&production| missing[production] == 0).collect();
        while let Some(head) = pending.pop().map(|production| self.productions[production].head) {
            if !std::mem::replace(&mut self.nullable[head], true) {
                for user in uses.successors(head.index()).map(ProductionId::new) {
                    missing[user] -= 1;
                    pending.extend((missing[user] == 0).then_some(user));
                }
            }
        }
        self.rest_is_nullable = IdVec::filled(true, self.slots.len());
        for item in self.slots.ids().rev() {
            if self.next(item).is_some() {
                let is_empty = self.next_nonterminal(item).is_some_and(|next| self.nullable[next]);
                self.rest_is_nullable[item] = is_empty && self.rest_is_nullable[item.advanced()];
            }
        }
    }

    fn solve_first(&mut self) {
        let (mut first, mut edges, mut union) = (Vec::new(), Vec::new(), Union::default());
        for head in self.origins.ids() {
            for symbol in self.initial_items(head).flat_map(|item| self.leading(item)) {
                match symbol {
                    Symbol::Terminal(terminal) => union.add(self.alphabet.atoms_of(terminal)),
                    Symbol::Nonterminal(next) => edges.push((head.index(), next.index())),
                }
            }
            first.push(union.take());
        }
        Graph::new(first.len(), edges).close(&mut first);
        self.first = first.into();
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{RandomGrammar, RandomItem, Shape, letter_languages};

    #[test]
    fn every_rule_keeps_its_language() {
        for seed in 0..300 {
            let grammar = RandomGrammar::new(seed, Shape::COUNTED).grammar();
            let bnf = Bnf::new(&grammar).unwrap();
            let item = |symbol| match symbol {
                Symbol::Terminal(terminal) => RandomItem::Terminal(terminal.index() - 1),
                Symbol::Nonterminal(nonterminal) => RandomItem::Rule(nonterminal.index()),
            };
            let rule = |head| {
                bnf.productions_of(head).map(|production| bnf.body(production).map(item).collect()).collect()
            };
            let plain =
                RandomGrammar { rules: bnf.origins.ids().map(rule).collect(), terminals: 3 }.grammar();
            let (before, after) = (letter_languages(&grammar, 3), letter_languages(&plain, 3));
            for rule in grammar.rules() {
                assert_eq!(before[rule], after[rule], "seed {seed}");
                assert_eq!(bnf.nullable(bnf.nonterminal_of(rule)), before[rule].contains(""), "seed {seed}");
            }
        }
    }
}
