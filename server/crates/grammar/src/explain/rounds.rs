//! FIRST and FOLLOW as a course works them out: go through the rules in order, again and again, until nothing changes.

use crate::{Budget, Exhausted, Grammar, IdVec, Node, NodeId, RuleId, Sets, TerminalId, TokenSet};

/// Each rule's set after one round, and whether it holds ε.
pub type Round = IdVec<RuleId, (TokenSet, bool)>;

/// The rounds of the FIRST and FOLLOW iterations. The last round of each is the one that changes nothing.
pub struct Rounds {
    pub first: Vec<Round>,
    /// Before the first round, FOLLOW of the start holds `$`.
    pub follow: Vec<Round>,
}

impl Rounds {
    pub fn new(grammar: &Grammar, sets: &Sets, budget: &mut Budget) -> Result<Self, Exhausted> {
        let mut known = Round::filled(Default::default(), grammar.rules().len());
        let first = until_settled(grammar, known.clone(), budget, |alternative, known| {
            let (tokens, is_empty) = first(grammar, alternative, known);
            let (own, has_epsilon) = &mut known[grammar.rule_of(alternative)];
            (*own, *has_epsilon) = (own.union(&tokens), *has_epsilon || is_empty);
        })?;
        grammar.entries().for_each(|entry| known[entry].0 = TokenSet::of(TerminalId::END));
        let follow = until_settled(grammar, known, budget, |alternative, known| {
            let after = known[grammar.rule_of(alternative)].0.clone();
            follow(grammar, sets, alternative, after, known);
        })?;
        Ok(Self { first, follow })
    }
}

fn until_settled(
    grammar: &Grammar,
    mut known: Round,
    budget: &mut Budget,
    visit: impl Fn(NodeId, &mut Round),
) -> Result<Vec<Round>, Exhausted> {
    let mut rounds = Vec::new();
    loop {
        budget.spend(grammar.nodes().len())?;
        let before = known.clone();
        grammar
            .rules()
            .flat_map(|rule| grammar.alternatives(rule))
            .for_each(|&alternative| visit(alternative, &mut known));
        budget.spend(known.values().map(|(tokens, _)| tokens.len()).sum())?;
        rounds.push(known.clone());
        if known == before {
            return Ok(rounds);
        }
    }
}

/// FIRST of the node, by what is known of the rules so far.
fn first(grammar: &Grammar, node: NodeId, known: &Round) -> (TokenSet, bool) {
    let mut inner = grammar.children(node).iter().map(|&child| first(grammar, child, known));
    let nothing = |is_empty| (TokenSet::default(), is_empty);
    match grammar.node(node) {
        Node::Terminal(terminal) => (TokenSet::of(terminal), false),
        Node::Rule(rule) => known[rule].clone(),
        Node::Unknown => nothing(false),
        Node::Repeat(count) if !count.allows(1) => nothing(true),
        Node::Repeat(count) => inner.fold(nothing(count.min == 0), |all, one| (one.0, all.1 || one.1)),
        Node::Choice | Node::Except => {
            inner.fold(nothing(false), |all, one| (all.0.union(&one.0), all.1 || one.1))
        }
        Node::Sequence | Node::Text => {
            let mut all = nothing(true);
            while let Some(one) = all.1.then(|| inner.next()).flatten() {
                all = (all.0.union(&one.0), one.1);
            }
            all
        }
    }
}

/// Hands `after`, which can follow the node, down to the rules in it.
fn follow(grammar: &Grammar, sets: &Sets, node: NodeId, mut after: TokenSet, known: &mut Round) {
    match grammar.node(node) {
        Node::Rule(rule) if grammar.kind(rule) == grammar.kind(grammar.rule_of(node)) => {
            known[rule].0 = known[rule].0.union(&after);
        }
        Node::Repeat(count) if !count.allows(1) => after = TokenSet::default(),
        Node::Repeat(count) if count.allows(2) => after = after.union(sets.first(node)),
        _ => {}
    }
    for &child in grammar.children(node).iter().rev() {
        follow(grammar, sets, child, after.clone(), known);
        if matches!(grammar.node(node), Node::Sequence | Node::Text) {
            after =
                if sets.nullable(child) { after.union(sets.first(child)) } else { sets.first(child).clone() };
        }
    }
}
