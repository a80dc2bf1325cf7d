//! Finds the rules that can start with themselves.
//!
//! A use of a rule is a *left corner* when nothing but empty input can come before it. A rule is left-recursive
//! when left corners lead from it back to it.

use crate::graph::Graph;
use crate::{Grammar, Id, IdVec, Node, NodeId, RuleId, Sets};

/// The cycles among the uses of rules. Left recursion and `A ⇒+ A` differ only in which uses count.
pub struct Recursion {
    components: Vec<Vec<RuleId>>,
    component_of: IdVec<RuleId, Option<usize>>,
    /// The uses that stay in their component, and every node around them.
    recursive: IdVec<NodeId, bool>,
    graph: Graph,
}

pub fn find(grammar: &Grammar, sets: &Sets) -> Recursion {
    Recursion::new(grammar, |node| sets.leading_children(grammar, node))
}

impl Recursion {
    /// Finds the cycles. `counted` gives the children of a node in which uses count.
    pub(crate) fn new<'g>(grammar: &'g Grammar, counted: impl Fn(NodeId) -> &'g [NodeId]) -> Self {
        let mut entered = IdVec::filled(false, grammar.nodes().len());
        let mut uses = Vec::new();
        for node in grammar.nodes().rev() {
            if entered[node] || grammar.parent(node).is_none() {
                counted(node).iter().for_each(|&child| entered[child] = true);
                uses.extend(grammar.referenced(node).map(|to| (node, to)));
            }
        }
        uses.reverse();
        let graph_of = |uses: &[(NodeId, RuleId)]| {
            let edges = uses.iter().map(|&(node, to)| (grammar.rule_of(node).index(), to.index()));
            Graph::new(grammar.rules().len(), edges)
        };
        let as_rules = |members: Vec<usize>| members.into_iter().map(RuleId::new).collect();
        let components: Vec<Vec<RuleId>> =
            graph_of(&uses).cyclic_components().into_iter().map(as_rules).collect();
        let mut component_of = IdVec::filled(None, grammar.rules().len());
        for (index, members) in components.iter().enumerate() {
            members.iter().for_each(|&member| component_of[member] = Some(index));
        }
        uses.retain(|&(node, to)| {
            component_of[to].is_some() && component_of[to] == component_of[grammar.rule_of(node)]
        });
        let mut recursive = IdVec::filled(false, grammar.nodes().len());
        for &(node, _) in &uses {
            grammar.ancestors(node).for_each(|around| recursive[around] = true);
        }
        Self { components, component_of, recursive, graph: graph_of(&uses) }
    }

    /// The groups of rules that lead to each other, in the order of the grammar.
    pub fn components(&self) -> &[Vec<RuleId>] {
        &self.components
    }

    pub fn component(&self, rule: RuleId) -> Option<&[RuleId]> {
        Some(&self.components[self.component_of[rule]?])
    }

    /// Says whether the rule lies on a cycle.
    pub fn holds(&self, rule: RuleId) -> bool {
        self.component_of[rule].is_some()
    }

    /// Whether the recursion runs through this node.
    pub fn runs_through(&self, node: NodeId) -> bool {
        self.recursive[node]
    }

    /// The uses in `rule` that lead back to it.
    pub fn uses_in(&self, grammar: &Grammar, rule: RuleId) -> impl Iterator<Item = (NodeId, RuleId)> {
        grammar.references_in(rule).filter(|&(node, _)| self.runs_through(node))
    }

    /// Lists the uses along a shortest cycle through `rule`. Between two rules it takes a use that `prefer` accepts, if
    /// there is one.
    pub fn shortest_path(
        &self,
        grammar: &Grammar,
        rule: RuleId,
        prefer: impl Fn(NodeId) -> bool,
    ) -> Vec<NodeId> {
        let cycle = self.graph.shortest_cycle(rule.index()).unwrap_or_default();
        let steps = cycle.iter().zip(cycle.iter().cycle().skip(1));
        steps
            .filter_map(|(&from, &to)| {
                let uses =
                    self.uses_in(grammar, RuleId::new(from)).filter(|(_, target)| target.index() == to);
                uses.map(|(node, _)| node).min_by_key(|&node| !prefer(node))
            })
            .collect()
    }
}

/// Lists the items that stand before a left corner, in reading order. All of them are nullable.
pub fn nullable_prefix(grammar: &Grammar, corner: NodeId) -> Vec<NodeId> {
    let mut nullable_prefix = Vec::new();
    for node in grammar.ancestors(corner) {
        if let Some(sequence) = grammar.parent(node).filter(|&parent| grammar.node(parent) == Node::Sequence)
        {
            nullable_prefix.extend(grammar.children(sequence).iter().take_while(|&&sibling| sibling != node));
        }
    }
    nullable_prefix.sort_unstable();
    nullable_prefix
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{NaiveSets, RandomGrammar, Shape};

    #[test]
    fn agrees_with_the_transitive_closure_of_left_corners() {
        for seed in 0..1000 {
            let grammar = RandomGrammar::new(seed, Shape::COUNTED).grammar();
            let found = find(&grammar, &Sets::new(&grammar));
            let naive = NaiveSets::new(&grammar);
            for rule in grammar.rules() {
                assert_eq!(found.holds(rule), naive.is_left_recursive(grammar.body(rule)), "seed {seed}");
                let path = found.shortest_path(&grammar, rule, |_| true);
                assert_eq!(
                    path.last().and_then(|&node| grammar.referenced(node)),
                    found.holds(rule).then_some(rule)
                );
                assert!(
                    path.windows(2).all(|step| grammar.referenced(step[0]) == Some(grammar.rule_of(step[1])))
                );
                assert!(
                    path.iter()
                        .flat_map(|&node| nullable_prefix(&grammar, node))
                        .all(|nullable_item| naive.nullable[nullable_item])
                );
            }
        }
    }
}
