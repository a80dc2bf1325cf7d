//! Finds the productive rules, which derive some sentence, and those that the start can reach.

use crate::graph::Graph;
use crate::{Grammar, Id, IdVec, Node, NodeId, RuleId, RuleKind};

/// Marks the nodes that derive some string made only of the leaves that `is_given` accepts.
///
/// With no leaves those are the nullable nodes, and with all terminals the productive ones.
pub(crate) fn derivable(grammar: &Grammar, is_given: impl Fn(NodeId) -> bool) -> IdVec<NodeId, bool> {
    let needs = |node| match grammar.node(node) {
        Node::Sequence | Node::Text => grammar.children(node).len() as u32,
        Node::Repeat(count) => u32::from(count.min > 0),
        Node::Choice | Node::Except => 1,
        Node::Terminal(_) | Node::Rule(_) | Node::Unknown => u32::from(!is_given(node)),
    };
    let mut missing: IdVec<NodeId, u32> = grammar.nodes().map(needs).collect();
    let uses = grammar.uses();
    let mut pending: Vec<NodeId> = grammar.nodes().filter(|&node| missing[node] == 0).collect();
    while let Some(node) = pending.pop() {
        let mut supply = |user: NodeId| {
            if missing[user] == 1 {
                pending.push(user);
            }
            missing[user] = missing[user].saturating_sub(1);
        };
        match grammar.parent(node) {
            Some(parent) => supply(parent),
            None => uses.successors(grammar.rule_of(node).index()).for_each(|user| supply(NodeId::new(user))),
        }
    }
    missing.values().map(|&missing| missing == 0).collect()
}

/// The nodes that derive some string of terminals.
pub fn productive(grammar: &Grammar) -> IdVec<NodeId, bool> {
    derivable(grammar, |node| grammar.referenced(node).is_none())
}

/// Finds the rules that would stay unproductive even if every rule outside their own recursion were productive.
pub fn without_base_case(grammar: &Grammar, productive: &IdVec<NodeId, bool>) -> Vec<RuleId> {
    let stuck = |rule| !productive[grammar.body(rule)];
    if !grammar.rules().any(stuck) {
        return Vec::new();
    }
    let edges = grammar.rules().filter(|&rule| stuck(rule)).flat_map(|rule| {
        grammar
            .references_in(rule)
            .filter(|&(_, to)| stuck(to))
            .map(move |(_, to)| (rule.index(), to.index()))
    });
    let component: IdVec<RuleId, _> = Graph::new(grammar.rules().len(), edges).component_numbers().into();
    let finishes = derivable(grammar, |node| {
        grammar
            .referenced(node)
            .is_none_or(|to| !stuck(to) || component[to] != component[grammar.rule_of(node)])
    });
    grammar.rules().filter(|&rule| !finishes[grammar.body(rule)]).collect()
}

/// Builds a graph with an edge from each rule to each rule that it names.
pub fn rule_graph(grammar: &Grammar) -> Graph {
    rule_graph_with(grammar, &[])
}

/// Builds the [`rule_graph`] with the extra edges in `more`.
pub fn rule_graph_with(grammar: &Grammar, more: &[(RuleId, RuleId)]) -> Graph {
    Graph::new(grammar.rules().len(), uses(grammar, more).map(|(from, to)| (from.index(), to.index())))
}

fn uses(grammar: &Grammar, more: &[(RuleId, RuleId)]) -> impl Iterator<Item = (RuleId, RuleId)> {
    let written = grammar.references().iter().map(|reference| (reference.from, reference.to));
    written.chain(more.iter().copied())
}

/// The rules reached from an entry, from the lexer, or from one of `more_roots`.
pub fn reachable(grammar: &Grammar, more_roots: impl IntoIterator<Item = RuleId>) -> IdVec<RuleId, bool> {
    let lexical = grammar.rules().filter(|&rule| grammar.kind(rule) == RuleKind::Lexical);
    let roots = lexical.chain(grammar.entries()).chain(more_roots);
    rule_graph(grammar).reachable_from(roots.map(Id::index)).into()
}

/// Marks each rule that another rule names. `mentions` are uses that the model leaves out, as (user, used).
pub fn used_by_others(grammar: &Grammar, mentions: &[(RuleId, RuleId)]) -> IdVec<RuleId, bool> {
    let mut used = IdVec::filled(false, grammar.rules().len());
    uses(grammar, mentions).filter(|(from, to)| from != to).for_each(|(_, to)| used[to] = true);
    used
}

/// Lists the rules that no rule outside their own recursion uses, in ascending order. Of rules that lead to each other,
/// only the one with the most uses is listed, and of those the first.
pub fn tops(grammar: &Grammar, mentions: &[(RuleId, RuleId)]) -> Vec<RuleId> {
    let component: IdVec<RuleId, usize> = rule_graph_with(grammar, mentions).component_numbers().into();
    let (mut is_used, mut counts) = (vec![false; component.len()], IdVec::filled(0, component.len()));
    for (from, to) in uses(grammar, mentions).filter(|(from, to)| from != to) {
        is_used[component[to]] |= component[from] != component[to];
        counts[to] += 1;
    }
    let mut tops = Vec::from_iter(grammar.rules().filter(|&rule| !is_used[component[rule]]));
    tops.sort_by_key(|&rule| (component[rule], std::cmp::Reverse(counts[rule])));
    tops.dedup_by_key(|rule| component[*rule]);
    tops.sort_unstable();
    tops
}

/// Picks a start rule among `candidates`, which are [`tops`], if the rule `first` is clearly not the top of the grammar.
///
/// That is so when a candidate reaches over twice as many rules, or reaches `first` and much more.
pub fn better_start(
    grammar: &Grammar,
    mentions: &[(RuleId, RuleId)],
    first: RuleId,
    candidates: impl Iterator<Item = RuleId>,
) -> Option<RuleId> {
    // Each candidate costs a search of the whole grammar.
    const MAX_CANDIDATES: usize = 200;
    let mut unused = candidates.filter(|&rule| rule != first).peekable();
    unused.peek()?;
    let graph = rule_graph_with(grammar, mentions);
    let count = |reached: &[bool]| reached.iter().filter(|&&reached| reached).count();
    let from_first = graph.reachable_from([first.index()]);
    let own = count(&from_first);
    let uses_a_rule = unused.filter(|&rule| graph.successors(rule.index()).next().is_some());
    let mut best = None;
    for rule in uses_a_rule.take(MAX_CANDIDATES) {
        let reached = graph.reachable_from([rule.index()]);
        let size = count(&reached);
        // A stray rule that merely mentions the first one must not take its place.
        let is_plain =
            if reached[first.index()] { size > own + 2 || own == 1 && size > 2 } else { size > 2 * own + 2 };
        if is_plain && best.is_none_or(|(max, _)| size > max) {
            best = Some((size, rule));
        }
    }
    best.map(|(_, rule)| rule)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{RandomGrammar, Shape, languages};

    #[test]
    fn a_rule_is_productive_when_it_has_a_sentence_and_else_needs_a_rule_without_a_base_case() {
        let mut stuck = 0;
        for seed in 0..1000 {
            let grammar = &RandomGrammar::new(seed, Shape::COUNTED).grammar();
            // With one letter, sentences are few enough to list up to a length that no shortest one passes.
            let (sentences, productive) = (languages(grammar, 24, |_| vec!['a']), productive(grammar));
            let causes = without_base_case(grammar, &productive);
            for rule in grammar.rules() {
                assert_eq!(productive[grammar.body(rule)], !sentences[rule].is_empty(), "seed {seed}");
                if sentences[rule].is_empty() {
                    let reached = rule_graph(grammar).reachable_from([rule.index()]);
                    assert!(causes.iter().any(|cause| reached[cause.index()]), "seed {seed}");
                    stuck += 1;
                }
            }
            assert!(causes.iter().all(|&cause| sentences[cause].is_empty()), "seed {seed}");
        }
        assert!(stuck > 100, "only {stuck} rules were unproductive");
    }
}
