//! Nullable, FIRST, FOLLOW and FIRST+, for every node of a grammar.
//!
//! Each set is the union of some others, so each kind is one pass over the components of a graph. Most nodes need no
//! set of their own. In `s → a t | u`:
//!
//! | Set | Is | Needs a variable |
//! |---|---|---|
//! | FIRST of `a t` | FIRST of `a` | no |
//! | FIRST of `s` | the union of FIRST of `a t` and FIRST of `u` | yes |
//! | FOLLOW of this use of `t` | FOLLOW of `s` | no |
//! | FOLLOW of this use of `a` | FIRST of `t`, and FOLLOW of `s` too if `t` is nullable | only then |
//!
//! So each node only names a *variable*, and the graph has a vertex for each variable.

use crate::graph::Graph;
use crate::usefulness::derivable;
use crate::{Grammar, Id, IdSet, IdVec, Node, NodeId, RuleId, TerminalId};

/// A set of terminals as the grammar writes them. It never holds ε: see [`Sets::nullable`].
pub type TokenSet = IdSet<TerminalId>;

#[derive(Clone, Debug)]
pub struct Sets {
    nullable: IdVec<NodeId, bool>,
    first: IdVec<NodeId, Variable>,
    follow: IdVec<NodeId, Variable>,
    values: Vec<TokenSet>,
}

/// The index of a set that any number of nodes share.
#[derive(Clone, Copy, Debug)]
struct Variable(u32);

/// Holds the variables, and which of them include which.
struct Equations {
    values: Vec<TokenSet>,
    inclusions: Vec<(Variable, Variable)>,
}

impl Sets {
    pub fn new(grammar: &Grammar) -> Self {
        Self::solve(grammar, usize::MAX).0
    }

    /// Computes the sets, unless FIRST or FOLLOW takes more than `max_bytes`. They can grow with rules times
    /// terminals.
    pub fn within(grammar: &Grammar, max_bytes: usize) -> Option<Self> {
        let (sets, is_whole) = Self::solve(grammar, max_bytes);
        is_whole.then_some(sets)
    }

    fn solve(grammar: &Grammar, max_bytes: usize) -> (Self, bool) {
        let nullable = derivable(grammar, |_| false);
        let mut sets =
            Self { nullable, first: IdVec::default(), follow: IdVec::default(), values: Vec::new() };
        let mut equations = Equations::new(grammar);
        sets.first = sets.first_equations(grammar, &mut equations, |_| true);
        let is_whole = equations.solve(max_bytes);
        sets.follow = sets.follow_equations(grammar, &mut equations);
        let is_whole = is_whole && equations.solve(max_bytes);
        (Self { values: equations.values, ..sets }, is_whole)
    }

    pub fn nullable(&self, node: NodeId) -> bool {
        self.nullable[node]
    }

    pub fn first(&self, node: NodeId) -> &TokenSet {
        &self.values[self.first[node].index()]
    }

    /// Returns what can come after this one node. For a rule's body, that is FOLLOW of the rule.
    pub fn follow(&self, node: NodeId) -> &TokenSet {
        &self.values[self.follow[node].index()]
    }

    pub fn first_plus(&self, node: NodeId) -> TokenSet {
        if self.nullable(node) { self.first(node).union(self.follow(node)) } else { self.first(node).clone() }
    }

    /// Returns the children in which the node's first token can lie.
    pub fn leading_children<'g>(&self, grammar: &'g Grammar, node: NodeId) -> &'g [NodeId] {
        let children = grammar.children(node);
        match grammar.node(node) {
            Node::Sequence | Node::Text => {
                let non_nullable = children.iter().position(|&child| !self.nullable(child));
                non_nullable.map_or(children, |non_nullable| &children[..=non_nullable])
            }
            Node::Repeat(count) if !count.allows(1) => &[],
            _ => children,
        }
    }

    /// Computes FIRST of every node, as if the grammar had only the nodes that `counts` accepts.
    pub(crate) fn first_within(
        &self,
        grammar: &Grammar,
        counts: impl Fn(NodeId) -> bool,
    ) -> IdVec<NodeId, TokenSet> {
        let mut equations = Equations::new(grammar);
        let first = self.first_equations(grammar, &mut equations, counts);
        equations.solve(usize::MAX);
        first.values().map(|variable| equations.values[variable.index()].clone()).collect()
    }

    /// Adds the equations of FIRST, from the leaves up, and returns each node's variable.
    fn first_equations(
        &self,
        grammar: &Grammar,
        equations: &mut Equations,
        counts: impl Fn(NodeId) -> bool,
    ) -> IdVec<NodeId, Variable> {
        let of_rules = equations.variable_for_each_rule(grammar);
        let mut first = IdVec::filled(Variable::EMPTY, grammar.nodes().len());
        for node in grammar.nodes().filter(|&node| counts(node)) {
            first[node] = match grammar.node(node) {
                Node::Terminal(terminal) => Variable::of_terminal(terminal),
                Node::Rule(rule) => of_rules[rule],
                _ => {
                    let parts = self.leading_children(grammar, node).iter().map(|&child| first[child]);
                    match grammar.parent(node) {
                        Some(_) => equations.union(parts),
                        None => {
                            let of_rule = of_rules[grammar.rule_of(node)];
                            parts.for_each(|part| equations.include(of_rule, part));
                            of_rule
                        }
                    }
                }
            };
        }
        first
    }

    /// Adds the equations of FOLLOW, from the bodies down, and returns each node's variable.
    fn follow_equations(&self, grammar: &Grammar, equations: &mut Equations) -> IdVec<NodeId, Variable> {
        let of_rules = equations.variable_for_each_rule(grammar);
        for entry in grammar.entries() {
            equations.include(of_rules[entry], Variable::of_terminal(TerminalId::END));
        }
        let mut follow = IdVec::filled(Variable::EMPTY, grammar.nodes().len());
        grammar.rules().for_each(|rule| follow[grammar.body(rule)] = of_rules[rule]);
        for node in grammar.nodes().rev() {
            let (children, after) = (grammar.children(node), follow[node]);
            match grammar.node(node) {
                Node::Sequence | Node::Text => {
                    if let Some(&last) = children.last() {
                        follow[last] = after;
                    }
                    for pair in children.windows(2).rev() {
                        let (item, next) = (pair[0], pair[1]);
                        follow[item] = if self.nullable(next) {
                            equations.union([self.first[next], follow[next]].into_iter())
                        } else {
                            self.first[next]
                        };
                    }
                }
                Node::Repeat(count) if count.allows(2) => {
                    follow[children[0]] = equations.union([self.first[children[0]], after].into_iter());
                }
                Node::Repeat(count) if !count.allows(1) => {}
                _ => children.iter().for_each(|&child| follow[child] = after),
            }
        }
        // Where a token borrows a syntactic rule, what comes next is a character and no lookahead.
        for reference in grammar.references().iter().filter(|it| grammar.kind(it.from) == grammar.kind(it.to))
        {
            equations.include(of_rules[reference.to], follow[reference.node]);
        }
        follow
    }
}

impl Variable {
    const EMPTY: Self = Self(0);

    /// Returns the variable that holds just this terminal. These come right after the empty one.
    fn of_terminal(terminal: TerminalId) -> Self {
        Self(terminal.index() as u32 + 1)
    }

    fn index(self) -> usize {
        self.0 as usize
    }
}

impl Equations {
    fn new(grammar: &Grammar) -> Self {
        let singletons = grammar.terminals().ids().map(TokenSet::of);
        Self { values: [TokenSet::default()].into_iter().chain(singletons).collect(), inclusions: Vec::new() }
    }

    fn variable(&mut self) -> Variable {
        self.values.push(TokenSet::default());
        Variable(self.values.len() as u32 - 1)
    }

    fn variable_for_each_rule(&mut self, grammar: &Grammar) -> IdVec<RuleId, Variable> {
        grammar.rules().map(|_| self.variable()).collect()
    }

    fn include(&mut self, whole: Variable, part: Variable) {
        self.inclusions.push((whole, part));
    }

    /// Returns a variable for the union. It is a new one only if there are several parts.
    fn union(&mut self, mut parts: impl ExactSizeIterator<Item = Variable>) -> Variable {
        if parts.len() < 2 {
            return parts.next().unwrap_or(Variable::EMPTY);
        }
        let whole = self.variable();
        parts.for_each(|part| self.include(whole, part));
        whole
    }

    /// Solves the inclusions that were added since the last call. Returns false if that takes more than `max_bytes`.
    fn solve(&mut self, max_bytes: usize) -> bool {
        let edges = self.inclusions.drain(..).map(|(whole, part)| (whole.index(), part.index()));
        Graph::new(self.values.len(), edges).close_within(&mut self.values, max_bytes)
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::testing::{NaiveSets, RandomGrammar, Shape};

    #[test]
    fn sets_equal_the_naive_fixed_point_of_the_expansion_to_bnf() {
        for seed in 0..1500 {
            let shape = if seed % 2 == 0 { Shape::PLAIN } else { Shape::COUNTED };
            let grammar = RandomGrammar::new(seed, shape).grammar();
            let (sets, naive) = (Sets::new(&grammar), NaiveSets::new(&grammar));
            let members = |set: &TokenSet| set.iter().collect::<BTreeSet<_>>();
            for node in grammar.nodes() {
                assert_eq!(sets.nullable(node), naive.nullable[node], "seed {seed}, {node:?}");
                assert_eq!(members(sets.first(node)), naive.first[node], "seed {seed}, {node:?}");
                assert_eq!(members(sets.follow(node)), naive.follow[node], "seed {seed}, {node:?}");
            }
        }
    }
}
