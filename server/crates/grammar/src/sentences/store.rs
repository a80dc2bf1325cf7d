//! Stores sets of words of one length as nodes of a minimal acyclic automaton.
//!
//! A node is a list of edges, each from a first letter to the set of what can follow it. Nodes are interned, so equal
//! sets are the same node. The four sentences of `S → a X | b X` with `X → c | d` are:
//!
//! ```text
//! x = { c → EMPTY, d → EMPTY }        the words c and d
//! s = { a → x, b → x }                the words ac, ad, bc and bd
//! ```
//!
//! Here `s` is the union of the products `{a} x` and `{b} x`. A union merges two lists of edges, and a product puts its
//! second operand in place of `EMPTY`. Both are memoised, as in a binary decision diagram, so their cost follows the
//! number of nodes and not of words.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::{Budget, Exhausted};

/// A set of words that all have the same length, as the index of its node.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Words(u32);

impl Words {
    pub const NONE: Self = Self(0);
    /// Only the empty word.
    pub const EMPTY: Self = Self(1);
}

/// Each first letter, in order, with what can follow it.
type Edges = Rc<[(u32, Words)]>;

/// What a new node and its entries in the tables cost, beside its edges.
const STEPS_FOR_NODE: usize = 8;

pub(super) struct Store {
    edges: Vec<Edges>,
    known: FxHashMap<Edges, Words>,
    unions: FxHashMap<(Words, Words), Words>,
    products: FxHashMap<(Words, Words), Words>,
}

impl Default for Store {
    fn default() -> Self {
        let (known, unions, products) = Default::default();
        Self { edges: vec![Edges::default(); 2], known, unions, products }
    }
}

impl Store {
    pub fn letters(&mut self, mut letters: Vec<u32>) -> Words {
        letters.sort_unstable();
        self.node(letters.into_iter().map(|letter| (letter, Words::EMPTY)).collect())
    }

    /// Unites two sets whose words have the same length.
    pub fn union(&mut self, a: Words, b: Words, budget: &mut Budget) -> Result<Words, Exhausted> {
        let (a, b) = (a.min(b), a.max(b));
        if a == Words::NONE || a == b {
            return Ok(b);
        }
        if let Some(&known) = self.unions.get(&(a, b)) {
            return Ok(known);
        }
        let mut edges = [&self.edges(a)[..], &self.edges(b)[..]].concat();
        budget.spend(STEPS_FOR_NODE + edges.len())?;
        edges.sort_by_key(|edge| edge.0);
        let mut merged = Vec::with_capacity(edges.len());
        for same in edges.chunk_by(|a, b| a.0 == b.0) {
            merged.push((same[0].0, self.union(same[0].1, same[same.len() - 1].1, budget)?));
        }
        let union = self.node(merged);
        self.unions.insert((a, b), union);
        Ok(union)
    }

    /// Returns each word of `a` followed by each word of `b`.
    pub fn product(&mut self, a: Words, b: Words, budget: &mut Budget) -> Result<Words, Exhausted> {
        match (a, b) {
            (Words::NONE, _) | (_, Words::NONE) => return Ok(Words::NONE),
            (Words::EMPTY, other) | (other, Words::EMPTY) => return Ok(other),
            _ => {}
        }
        if let Some(&known) = self.products.get(&(a, b)) {
            return Ok(known);
        }
        let mut edges = self.edges(a).to_vec();
        budget.spend(STEPS_FOR_NODE + edges.len())?;
        for edge in &mut edges {
            edge.1 = self.product(edge.1, b, budget)?;
        }
        let product = self.node(edges);
        self.products.insert((a, b), product);
        Ok(product)
    }

    /// Lists the words in lexicographic order.
    pub fn list(&self, words: Words) -> impl Iterator<Item = Vec<u32>> + '_ {
        let mut word = Vec::new();
        let mut pending = vec![(0, None, words)];
        std::iter::from_fn(move || {
            loop {
                let (depth, letter, rest) = pending.pop()?;
                word.truncate(depth);
                word.extend(letter);
                if rest == Words::EMPTY {
                    return Some(word.clone());
                }
                pending.extend(self.edges(rest).iter().rev().map(|edge| (word.len(), Some(edge.0), edge.1)));
            }
        })
    }

    /// Finds the first word that only one of the two sets holds, and which one that is.
    pub fn difference(&self, mut pair: [Words; 2]) -> Option<(Vec<u32>, usize)> {
        let mut word = Vec::new();
        loop {
            if let Some(holder) = pair.iter().position(|&words| words == Words::EMPTY) {
                return (pair[0] != pair[1]).then_some((word, holder));
            }
            let after = |letter| pair.map(|words| self.after(words, letter));
            let letters = pair.iter().flat_map(|&words| self.edges(words).iter().map(|edge| edge.0));
            let letter = letters.filter(|&letter| after(letter)[0] != after(letter)[1]).min()?;
            word.push(letter);
            pair = after(letter);
        }
    }

    fn after(&self, words: Words, letter: u32) -> Words {
        let edges = self.edges(words);
        edges.binary_search_by_key(&letter, |edge| edge.0).map_or(Words::NONE, |at| edges[at].1)
    }

    fn edges(&self, words: Words) -> &Edges {
        &self.edges[words.0 as usize]
    }

    fn node(&mut self, edges: Vec<(u32, Words)>) -> Words {
        if edges.is_empty() {
            return Words::NONE;
        }
        *self.known.entry(edges.into()).or_insert_with_key(|edges| {
            self.edges.push(edges.clone());
            Words(self.edges.len() as u32 - 1)
        })
    }
}
