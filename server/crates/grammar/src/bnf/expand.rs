//! Expands the expression trees into plain productions.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{Bnf, Guard, Item, MAX_BNF_SIZE, Nonterminal, Origin, Production, Slot, Symbol};
use crate::shape::Shape;
use crate::{Alphabet, Count, Exhausted, Grammar, Id, IdVec, Node, NodeId, usefulness};

/// An alternative is multiplied out to at most this many productions. Its later groups get helpers.
const MAX_VARIANTS: usize = 64;

/// One sequence of symbols that an expression expands to, each with the node that it was written as.
type Variant = Vec<(Symbol, NodeId)>;

/// A helper's expression and its limit of iterations, where the outer `None` is not a repetition. With guards, its node
/// counts too: equal expressions may exclude different things, or lie in different exceptions.
type HelperKey<'g> = (Shape<'g>, Option<Option<u32>>, Option<NodeId>);

struct Expander<'g> {
    grammar: &'g Grammar,
    productive: IdVec<NodeId, bool>,
    origins: IdVec<Nonterminal, Origin>,
    helpers: FxHashMap<HelperKey<'g>, Nonterminal>,
    has_guards: bool,
    size: usize,
}

pub(super) fn expand(grammar: &Grammar, alphabet: Arc<Alphabet>, has_guards: bool) -> Result<Bnf, Exhausted> {
    let productive = usefulness::derivable(grammar, |node| matches!(grammar.node(node), Node::Terminal(_)));
    let origins = grammar.rules().map(Origin::Rule).chain([Origin::Start]).collect();
    let mut expander =
        Expander { grammar, productive, origins, helpers: FxHashMap::default(), has_guards, size: 0 };
    let (origins, productions, ranges, slots, nullable, first, rest_is_nullable, first_of_rest) =
        Default::default();
    let mut bnf = Bnf {
        origins,
        productions,
        alphabet,
        guards: IdVec::default(),
        ranges,
        slots,
        nullable,
        first,
        rest_is_nullable,
        first_of_rest,
    };
    let (start, top) = (Nonterminal::new(grammar.rules().len()), grammar.body(grammar.start()));
    let start_rule = Symbol::Nonterminal(bnf.nonterminal_of(grammar.start()));
    add(&mut bnf, grammar, start, top, vec![(start_rule, top)]);
    // Spelling one nonterminal out can add more.
    while let Some(&origin) = expander.origins.get(Nonterminal::new(bnf.ranges.len())) {
        let (head, first) = (Nonterminal::new(bnf.ranges.len()), bnf.productions.len());
        for (node, variant) in expander.productions(head, origin)? {
            add(&mut bnf, grammar, head, node, variant);
        }
        bnf.ranges.push(if head == start { 0..1 } else { first..bnf.productions.len() });
    }
    if has_guards {
        bnf.guards = expander.origins.values().map(|&origin| guard(grammar, origin)).collect();
    }
    Ok(Bnf { origins: expander.origins, ..bnf })
}

fn guard(grammar: &Grammar, origin: Origin) -> Option<Guard> {
    match origin {
        Origin::Part(node) if grammar.node(node) == Node::Except => Some(Guard::Whole(node)),
        Origin::Rounds(node, None) if matches!(grammar.node(node), Node::Repeat(count) if count.min <= 1) => {
            let begins_with = |outer: NodeId, inner: NodeId| match grammar.node(outer) {
                Node::Sequence => grammar.children(outer)[0] == inner,
                other => other == Node::Choice,
            };
            let mut pairs = grammar.ancestors(node).skip(1).zip(grammar.ancestors(node));
            let (outer, _) = pairs.find(|&(outer, inner)| !begins_with(outer, inner))?;
            (grammar.node(outer) == Node::Except).then_some(Guard::Prefix(outer))
        }
        _ => None,
    }
}

fn add(bnf: &mut Bnf, grammar: &Grammar, head: Nonterminal, node: NodeId, body: Variant) {
    let last_terminal = || {
        body.iter().rev().find_map(|(symbol, _)| match *symbol {
            Symbol::Terminal(terminal) => Some(terminal),
            Symbol::Nonterminal(_) => None,
        })
    };
    let precedence = grammar.precedence();
    let terminal = precedence.of_alternatives.get(&node).copied().unwrap_or_else(last_terminal);
    let level = terminal.and_then(|terminal| precedence.of_terminals.get(&terminal).copied());
    let (first, last) = (Item::new(bnf.slots.len()), Item::new(bnf.slots.len() + body.len()));
    let production = bnf.productions.push(Production { head, node, level, first, last });
    for next in body.into_iter().map(Some).chain([None]) {
        bnf.slots.push(Slot { production, next });
    }
}

impl<'g> Expander<'g> {
    fn productions(
        &mut self,
        head: Nonterminal,
        origin: Origin,
    ) -> Result<Vec<(NodeId, Variant)>, Exhausted> {
        let grammar = self.grammar;
        let (node, variants) = match origin {
            Origin::Start => return Ok(Vec::new()),
            Origin::Rule(rule) => return self.alternatives(grammar.body(rule)),
            Origin::Part(node) if grammar.node(node) == Node::Choice => return self.alternatives(node),
            Origin::Part(node) if self.has_guards && grammar.node(node) == Node::Except => {
                (node, self.variants(grammar.children(node)[0])?)
            }
            Origin::Part(node) => (node, self.variants(node)?),
            Origin::Rounds(node, max) => {
                let rounds = self.operand(grammar.children(node)[0], MAX_VARIANTS)?;
                // A loop is left-recursive, which keeps an LR stack flat. A bounded one nests to the right, so that
                // the parser need not know early how many iterations come.
                let longer = match max {
                    None => product(&[vec![(Symbol::Nonterminal(head), node)]], &rounds),
                    Some(max) => product(&rounds, &self.rounds(node, Some(max - 1))?),
                };
                (node, [rounds, longer].concat())
            }
        };
        self.charge(&variants)?;
        Ok(variants.into_iter().map(|variant| (node, variant)).collect())
    }

    fn alternatives(&mut self, choice: NodeId) -> Result<Vec<(NodeId, Variant)>, Exhausted> {
        let mut productions = Vec::new();
        for &alternative in self.grammar.children(choice) {
            let variants = self.variants(alternative)?;
            self.charge(&variants)?;
            productions.extend(variants.into_iter().map(|variant| (alternative, variant)));
        }
        Ok(productions)
    }

    /// Lists the sequences of symbols that the node expands to. An unproductive node has none.
    fn variants(&mut self, node: NodeId) -> Result<Vec<Variant>, Exhausted> {
        let children = self.grammar.children(node);
        Ok(match self.grammar.node(node) {
            _ if !self.productive[node] => Vec::new(),
            Node::Terminal(terminal) => vec![vec![(Symbol::Terminal(terminal), node)]],
            Node::Rule(rule) => vec![vec![(Symbol::Nonterminal(Nonterminal::new(rule.index())), node)]],
            // An empty group marks a point at which the parser must reduce, so each gets a helper of its own.
            Node::Choice if matches!(children, [only] if self.grammar.children(*only).is_empty()) => {
                vec![vec![(Symbol::Nonterminal(self.origins.push(Origin::Part(node))), node)]]
            }
            Node::Choice => {
                children.iter().map(|&child| self.variants(child)).collect::<Result<Vec<_>, _>>()?.concat()
            }
            Node::Except if self.has_guards => vec![self.helper(node, None, Origin::Part(node))],
            Node::Repeat(count) => self.repetition(node, count)?,
            _ => {
                let mut rows = vec![Vec::new()];
                for &child in children {
                    match &self.operand(child, MAX_VARIANTS / rows.len())?[..] {
                        [only] => rows.iter_mut().for_each(|row: &mut Variant| row.extend(only)),
                        several => rows = product(&rows, several),
                    }
                    if rows[0].len() > MAX_BNF_SIZE / rows.len() {
                        return Err(Exhausted);
                    }
                }
                rows
            }
        })
    }

    /// Returns the node's variants, or a helper for the node if it has more than `max`.
    fn operand(&mut self, node: NodeId, max: usize) -> Result<Vec<Variant>, Exhausted> {
        let variants = self.variants(node)?;
        Ok(if variants.len() <= max.max(1) {
            variants
        } else {
            vec![self.helper(node, None, Origin::Part(node))]
        })
    }

    fn repetition(&mut self, node: NodeId, count: Count) -> Result<Vec<Variant>, Exhausted> {
        let child = self.grammar.children(node)[0];
        let (required, more) = match count.max {
            _ if !self.productive[child] => (0, Vec::new()),
            None => (count.min.saturating_sub(1), self.rounds(node, None)?),
            Some(max) => (count.min, self.rounds(node, Some(max.saturating_sub(count.min)))?),
        };
        let may_stop = count.min == 0 || count.max.is_some();
        let endings = [more, Vec::from_iter(may_stop.then(Vec::new))].concat();
        if required == 0 {
            return Ok(endings);
        }
        let round = self.operand(child, 1)?.concat();
        if round.len().saturating_mul(required as usize) > MAX_BNF_SIZE {
            return Err(Exhausted);
        }
        Ok(product(&[round.repeat(required as usize)], &endings))
    }

    /// Returns variants for one or more iterations of a repetition, up to `max`.
    fn rounds(&mut self, node: NodeId, max: Option<u32>) -> Result<Vec<Variant>, Exhausted> {
        let child = self.grammar.children(node)[0];
        match max {
            Some(0) => Ok(Vec::new()),
            Some(1) => self.variants(child),
            Some(max) if max as usize > MAX_BNF_SIZE / 4 => Err(Exhausted),
            _ => Ok(vec![self.helper(child, Some(max), Origin::Rounds(node, max))]),
        }
    }

    fn helper(&mut self, shape: NodeId, rounds: Option<Option<u32>>, origin: Origin) -> Variant {
        let helper = *self
            .helpers
            .entry((Shape(self.grammar, shape), rounds, self.has_guards.then_some(shape)))
            .or_insert_with(|| self.origins.push(origin));
        let node = if rounds.is_some() { self.grammar.parent(shape).unwrap_or(shape) } else { shape };
        vec![(Symbol::Nonterminal(helper), node)]
    }

    fn charge(&mut self, variants: &[Variant]) -> Result<(), Exhausted> {
        self.size += variants.iter().map(|variant| variant.len() + 1).sum::<usize>();
        if self.size > MAX_BNF_SIZE { Err(Exhausted) } else { Ok(()) }
    }
}

fn product(starts: &[Variant], ends: &[Variant]) -> Vec<Variant> {
    starts.iter().flat_map(|start| ends.iter().map(move |end| [&start[..], end].concat())).collect()
}
