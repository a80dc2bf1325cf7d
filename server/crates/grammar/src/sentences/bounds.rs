//! The grammar as unions and pairs, with the lengths that each part can have.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

use crate::bnf::{Bnf, Item, Symbol};
use crate::graph::Graph;
use crate::{Id, TerminalId};

/// The shortest length of what has no sentence, and the longest length of an infinite language.
pub(super) const INFINITE: usize = usize::MAX;
/// Lengths can double with each rule, so sums stop here.
const HUGE: usize = u32::MAX as usize / 2;

/// A node of the grammar in binary form. Parts are indexed: first the items, then the nonterminals, then terminals.
pub(super) enum Part {
    Empty,
    Terminal(TerminalId),
    /// A symbol and the rest of its production.
    Pair(usize, usize),
    Union(Vec<usize>),
}

pub(super) struct Bounds {
    pub parts: Vec<Part>,
    pub start: usize,
    pub shortest: Vec<usize>,
    /// The fewest tokens that stand around the part in a sentence.
    pub context: Vec<usize>,
}

impl Part {
    fn children(&self) -> impl Iterator<Item = usize> + '_ {
        let (pair, members) = match self {
            Self::Pair(first, rest) => (Some([*first, *rest]), &[][..]),
            Self::Union(members) => (None, &members[..]),
            _ => (None, &[][..]),
        };
        pair.into_iter().flatten().chain(members.iter().copied())
    }
}

fn sum(a: usize, b: usize) -> usize {
    if a.max(b) == INFINITE { INFINITE } else { (a + b).min(HUGE) }
}

impl Bounds {
    pub fn new(bnf: &Bnf) -> Self {
        let (items, nonterminals) = (bnf.item_count(), bnf.origins.len());
        let mut terminals = 0;
        let mut index = |symbol| match symbol {
            Symbol::Nonterminal(nonterminal) => items + nonterminal.index(),
            Symbol::Terminal(terminal) => {
                terminals = terminals.max(terminal.index() + 1);
                items + nonterminals + terminal.index()
            }
        };
        let mut parts: Vec<Part> = (0..items)
            .map(|at| bnf.next(Item::new(at)).map_or(Part::Empty, |next| Part::Pair(index(next), at + 1)))
            .collect();
        parts.extend(
            bnf.origins.ids().map(|head| Part::Union(bnf.initial_items(head).map(Id::index).collect())),
        );
        parts.extend((0..terminals).map(TerminalId::new).map(|terminal| match terminal {
            TerminalId::END => Part::Empty,
            _ if bnf.alphabet.atoms_of(terminal).is_empty() => Part::Union(Vec::new()),
            _ => Part::Terminal(terminal),
        }));
        let unknown = vec![INFINITE; parts.len()];
        // The first item is `S' → • S`.
        let mut bounds = Self { parts, start: 0, shortest: unknown.clone(), context: unknown };
        bounds.solve_shortest();
        bounds.solve_context();
        bounds
    }

    pub fn indices(&self) -> Range<usize> {
        0..self.parts.len()
    }

    /// Lists the productive children of a part, each with the fewest tokens that its sibling adds.
    pub fn below(&self, part: usize) -> impl Iterator<Item = (usize, usize)> + '_ {
        let own = &self.parts[part];
        let added = move |child| match *own {
            Part::Pair(first, rest) => self.shortest[if child == first { rest } else { first }],
            _ => 0,
        };
        own.children()
            .map(move |child| (child, added(child)))
            .filter(|&(child, added)| sum(self.shortest[child], added) != INFINITE)
    }

    /// Returns the length of the longest sentence. It is infinite if a cycle of parts adds a token.
    pub fn longest(&self) -> usize {
        let edges = self.indices().flat_map(|part| self.below(part).map(move |(child, _)| (part, child)));
        let mut longest: Vec<Option<usize>> = vec![None; self.parts.len()];
        // A component comes after all that it uses, so a child without a length lies in the same one.
        Graph::new(self.parts.len(), edges).for_each_component(|members| {
            let known = |part: usize| longest[part].unwrap_or(0);
            let own = |&part: &usize| match self.parts[part] {
                _ if self.shortest[part] == INFINITE => 0,
                Part::Terminal(_) => 1,
                Part::Pair(first, rest) => sum(known(first), known(rest)),
                _ => self.below(part).map(|(child, _)| known(child)).max().unwrap_or(0),
            };
            let once = members.iter().map(own).max().unwrap_or(0);
            let grows = |&part: &usize| match self.parts[part] {
                Part::Pair(first, rest) if self.shortest[part] != INFINITE => {
                    match (longest[first], longest[rest]) {
                        (None, None) => once > 0,
                        (None, Some(beside)) | (Some(beside), None) => beside > 0,
                        _ => false,
                    }
                }
                _ => false,
            };
            let length = if members.iter().any(grows) { INFINITE } else { once };
            members.iter().for_each(|&part| longest[part] = Some(length));
        });
        longest[self.start].unwrap_or(0)
    }

    fn solve_shortest(&mut self) {
        let edges =
            self.indices().flat_map(|part| self.parts[part].children().map(move |child| (child, part)));
        let users = Graph::new(self.parts.len(), edges);
        let at_once = |part| match self.parts[part] {
            Part::Empty => Some(Reverse((0, part))),
            Part::Terminal(_) => Some(Reverse((1, part))),
            _ => None,
        };
        let mut queue: BinaryHeap<_> = self.indices().filter_map(at_once).collect();
        while let Some(Reverse((length, part))) = queue.pop() {
            if length < self.shortest[part] {
                self.shortest[part] = length;
                queue.extend(users.successors(part).map(|user| match self.parts[user] {
                    Part::Pair(first, rest) => {
                        Reverse((sum(self.shortest[first], self.shortest[rest]), user))
                    }
                    _ => Reverse((length, user)),
                }));
            }
        }
    }

    fn solve_context(&mut self) {
        let mut queue = BinaryHeap::from([Reverse((0, self.start))]);
        while let Some(Reverse((context, part))) = queue.pop() {
            if context < self.context[part] {
                self.context[part] = context;
                queue.extend(self.below(part).map(|(child, added)| Reverse((sum(context, added), child))));
            }
        }
    }
}
