//! FIRST_k and FOLLOW_k as sets of words, by the textbook iteration.

use std::collections::BTreeSet;

use crate::{Alphabet, Atom, Count, Grammar, IdVec, Node, NodeId};

type Words = BTreeSet<Vec<Atom>>;

/// As with FIRST, a word of `k` tokens counts even if what comes after it is unproductive.
pub struct NaiveLookahead<'g> {
    grammar: &'g Grammar,
    k: usize,
    first: IdVec<NodeId, Starts>,
    follow: IdVec<NodeId, Starts>,
}

/// The whole phrases of fewer than `k` tokens, and all prefixes of up to `k` tokens.
#[derive(Clone, PartialEq)]
struct Starts {
    whole: Words,
    prefixes: Words,
}

impl Starts {
    fn none() -> Self {
        Self { whole: Words::new(), prefixes: Words::from([Vec::new()]) }
    }

    fn empty() -> Self {
        Self { whole: Words::from([Vec::new()]), ..Self::none() }
    }

    fn or(mut self, other: &Self) -> Self {
        self.whole.extend(other.whole.iter().cloned());
        self.prefixes.extend(other.prefixes.iter().cloned());
        self
    }

    fn then(&self, next: &Self, k: usize) -> Self {
        let joined = |ends: &Words, max: usize| {
            let pairs = self.whole.iter().flat_map(|start| ends.iter().map(move |end| (start, end)));
            let fitting = pairs.filter(|(start, end)| start.len() + end.len() <= max);
            Words::from_iter(fitting.map(|(start, end)| [&start[..], end].concat()))
        };
        Self { whole: joined(&next.whole, k - 1), prefixes: &self.prefixes | &joined(&next.prefixes, k) }
    }

    fn repeated(&self, Count { min, max }: Count, k: usize) -> Self {
        let powers = std::iter::successors(Some(Self::empty()), |power| Some(power.then(self, k)));
        let most = max.unwrap_or(min + k as u32) as usize;
        powers.take(most + 1).skip(min as usize).fold(Self::none(), |all, power| all.or(&power))
    }
}

impl<'g> NaiveLookahead<'g> {
    pub fn new(grammar: &'g Grammar, alphabet: &Alphabet, k: usize) -> Self {
        let nothing = IdVec::filled(Starts::none(), grammar.nodes().len());
        let mut sets = Self { grammar, k, first: nothing.clone(), follow: nothing };
        for entry in grammar.entries() {
            sets.follow[grammar.body(entry)].prefixes.extend((1..=k).map(|length| vec![Atom::END; length]));
        }
        while sets.grow_first(alphabet) {}
        while sets.grow_follow() {}
        sets
    }

    /// Returns the words of `k` tokens on which the decision has more than one branch to take.
    pub fn shared(&self, decision: NodeId) -> Words {
        let (grammar, k) = (self.grammar, self.k);
        let mut branches =
            Vec::from_iter(grammar.children(decision).iter().map(|&it| self.first[it].clone()));
        if let Node::Repeat(Count { min, max }) = grammar.node(decision) {
            branches = vec![
                branches[0].repeated(Count { min: 1, max: max.map(|max| max - min) }, k),
                Starts::empty(),
            ];
        }
        let words = branches.iter().flat_map(|branch| branch.then(&self.follow[decision], k).prefixes);
        let mut seen = Words::new();
        words.filter(|word| word.len() == k && !seen.insert(word.clone())).collect()
    }

    fn row(&self, items: &[NodeId]) -> Starts {
        items.iter().fold(Starts::empty(), |row, &item| row.then(&self.first[item], self.k))
    }

    fn grow_first(&mut self, alphabet: &Alphabet) -> bool {
        let (grammar, before) = (self.grammar, self.first.clone());
        for node in grammar.nodes() {
            let children = grammar.children(node);
            self.first[node] = match grammar.node(node) {
                Node::Terminal(terminal) => {
                    let words = Words::from_iter(alphabet.atoms_of(terminal).iter().map(|atom| vec![atom]));
                    let whole = if self.k > 1 { words.clone() } else { Words::new() };
                    Starts::none().or(&Starts { whole, prefixes: words })
                }
                Node::Unknown => Starts::none(),
                Node::Rule(rule) => self.first[grammar.body(rule)].clone(),
                Node::Choice => {
                    children.iter().fold(Starts::none(), |all, &child| all.or(&self.first[child]))
                }
                Node::Repeat(count) => self.first[children[0]].repeated(count, self.k),
                Node::Sequence | Node::Text | Node::Except => self.row(children),
            };
        }
        self.first != before
    }

    fn grow_follow(&mut self) -> bool {
        let (grammar, before) = (self.grammar, self.follow.clone());
        for node in grammar.nodes().rev() {
            let children = grammar.children(node);
            if let Some(body) = grammar.referenced(node).map(|rule| grammar.body(rule)) {
                self.follow[body] = self.follow[body].clone().or(&self.follow[node]);
            }
            for (at, &child) in children.iter().enumerate() {
                let rest = match grammar.node(node) {
                    Node::Choice => Starts::empty(),
                    Node::Repeat(count) if !count.allows(1) => Starts::none(),
                    Node::Repeat(count) => {
                        self.first[child].repeated(Count { min: 0, ..count.less_one() }, self.k)
                    }
                    _ => self.row(&children[at + 1..]),
                };
                self.follow[child] = rest.then(&self.follow[node], self.k);
            }
        }
        self.follow != before
    }
}
