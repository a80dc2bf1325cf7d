//! Recognises the dangling else by its shape, whatever its keywords are.
//!
//! A statement `s` has the forms `α s` and `α s β s`. Then the `β` in `α α s β s` can belong to either `α`. The two forms
//! may be alternatives, each perhaps behind a rule's name, or be factored into `α s` and something optional.

use std::cell::LazyCell;

use rustc_hash::FxHashMap;

use crate::edge::{self, Edge};
use crate::shape::Shape;
use crate::{Count, Grammar, Id, Node, NodeId, RuleId, Sets};

/// How many alternatives of an else part are tried. A real one has few, and a rule is searched at each of its uses.
const MAX_ARMS: usize = 16;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DanglingElse {
    /// The choice or option at which a top-down parser picks one of the forms.
    pub decision: NodeId,
    /// The rule that both branches are.
    pub statement: RuleId,
    /// The first item of `α`, such as `if`.
    pub opener: NodeId,
    /// The items of `β`, such as `else`. Never empty.
    pub keywords: Vec<NodeId>,
}

/// Finds the dangling elses, in the order of their decisions and at most one for each.
pub fn find(grammar: &Grammar, sets: &Sets) -> Vec<DanglingElse> {
    let is_at_end = Edge::End.nodes(grammar, sets);
    let component = edge::users(grammar, &is_at_end).component_numbers();
    let shapes = Shapes { grammar, sets };
    let mut found = Vec::new();
    for node in grammar.nodes().filter(|&node| is_at_end[node]) {
        // Only a statement that can end in the short form leaves an `else` two places to go.
        let nests =
            |it: &DanglingElse| component[it.statement.index()] == component[grammar.rule_of(node).index()];
        match grammar.node(node) {
            Node::Choice => found.extend(shapes.among_alternatives(node).into_iter().filter(nests)),
            Node::Sequence => found.extend(shapes.factored(node).filter(nests)),
            _ => {}
        }
    }
    found.sort_by_key(|it| it.decision);
    found.dedup_by_key(|it| it.decision);
    found
}

struct Shapes<'g> {
    grammar: &'g Grammar,
    sets: &'g Sets,
}

impl<'g> Shapes<'g> {
    fn among_alternatives(&self, choice: NodeId) -> Vec<DanglingElse> {
        let grammar = self.grammar;
        let shape = |items: &[NodeId]| Vec::from_iter(items.iter().map(|&item| Shape(grammar, item)));
        let forms = grammar.children(choice).iter().map(|&alternative| self.items(alternative));
        let forms = forms.filter_map(|items| Some((items, grammar.referenced(*items.last()?)?)));
        // Few choices have anything like a long form, so most never need this.
        let short =
            LazyCell::new(|| FxHashMap::from_iter(forms.clone().map(|(items, _)| (shape(items), items))));
        let as_long = |(items, statement): (&[NodeId], RuleId)| {
            let items = &items[..items.len() - 1];
            let branch = items.iter().rposition(|&item| grammar.referenced(item) == Some(statement))?;
            let short = short.get(&shape(&items[..=branch]))?;
            self.with_keywords(choice, statement, &short[..branch], &items[branch + 1..])
        };
        forms.clone().filter_map(as_long).collect()
    }

    fn factored(&self, sequence: NodeId) -> Option<DanglingElse> {
        let grammar = self.grammar;
        let (&tail, items) = grammar.children(sequence).split_last()?;
        let (decision, arms) = self.optional(tail)?;
        arms.iter().take(MAX_ARMS).find_map(|&arm| {
            let (&last, keywords) = self.items(arm).split_last()?;
            let statement = grammar.referenced(last).filter(|&it| grammar.referenced(tail) != Some(it))?;
            // Optional `elif` parts may stand between.
            let is_branch = |item| grammar.referenced(item) == Some(statement);
            let branch = items.iter().rposition(|&item| is_branch(item) || !self.sets.nullable(item))?;
            self.with_keywords(decision, statement, &items[..branch], keywords)
                .filter(|_| is_branch(items[branch]))
        })
    }

    fn with_keywords(
        &self,
        decision: NodeId,
        statement: RuleId,
        head: &[NodeId],
        keywords: &[NodeId],
    ) -> Option<DanglingElse> {
        let is_non_nullable = |items: &[NodeId]| items.iter().any(|&item| !self.sets.nullable(item));
        let is_statement = |&item: &NodeId| self.grammar.referenced(item) == Some(statement);
        (is_non_nullable(head) && is_non_nullable(keywords) && !keywords.iter().any(is_statement))
            .then(|| DanglingElse { decision, statement, opener: head[0], keywords: keywords.to_vec() })
    }

    /// Returns the decision of an optional item, and the alternatives that the item has when it is present.
    fn optional(&self, item: NodeId) -> Option<(NodeId, &'g [NodeId])> {
        let grammar = self.grammar;
        let mut node = grammar.referenced(item).map_or(item, |rule| grammar.body(rule));
        while let (Node::Choice | Node::Sequence, &[only]) = (grammar.node(node), grammar.children(node)) {
            node = only;
        }
        match (grammar.node(node), grammar.children(node)) {
            (Node::Choice, arms) if self.sets.nullable(node) => Some((node, arms)),
            (Node::Repeat(Count::OPTIONAL), &[inner]) if grammar.node(inner) == Node::Choice => {
                Some((node, grammar.children(inner)))
            }
            (Node::Repeat(Count::OPTIONAL), inner) => Some((node, inner)),
            _ => None,
        }
    }

    /// Returns the items of an alternative, or those of the one-alternative rule that it only names.
    fn items(&self, alternative: NodeId) -> &'g [NodeId] {
        let grammar = self.grammar;
        let items = grammar.children(alternative);
        let named = if let &[only] = items { only } else { alternative };
        match grammar.referenced(named).map(|rule| grammar.alternatives(rule)) {
            Some(&[only]) => grammar.children(only),
            _ if grammar.node(alternative) == Node::Sequence => items,
            _ => &[],
        }
    }
}
