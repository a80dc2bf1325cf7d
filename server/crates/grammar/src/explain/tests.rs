//! The explanations against a parser that simply tries every leftmost derivation.

use std::collections::{BTreeMap, BTreeSet};

use super::*;
use crate::ll::{Branch, Predictor};
use crate::testing::{RandomGrammar, Shape};
use crate::{
    Alphabet, Budget, Count, Grammar, Id, Node, NodeId, Sets, Shortest, TerminalId, TokenSet, usefulness,
};

const MAX_LENGTH: usize = 4;

/// What is still to be read, last first. A repetition carries what is left of its count.
type Stack = Vec<(NodeId, Option<Count>)>;

fn entry(grammar: &Grammar, node: NodeId) -> (NodeId, Option<Count>) {
    (node, if let Node::Repeat(count) = grammar.node(node) { Some(count) } else { None })
}

/// The stacks after one step from one whose top is no terminal, each with the branch that it takes.
fn expand(grammar: &Grammar, stack: &Stack) -> Vec<(Option<Branch>, Stack)> {
    let (&(node, count), rest) = stack.split_last().expect("it has a top");
    let with = |items: &[(NodeId, Option<Count>)]| [rest, items].concat();
    let children = grammar.children(node);
    match (grammar.node(node), count) {
        (Node::Rule(rule), _) => vec![(None, with(&[entry(grammar, grammar.body(rule))]))],
        (Node::Choice, _) => children
            .iter()
            .map(|&child| (Some(Branch::Enter(child)), with(&[entry(grammar, child)])))
            .collect(),
        (_, Some(count)) => {
            let again = with(&[(node, Some(count.less_one())), entry(grammar, children[0])]);
            let enter =
                count.allows(1).then_some(((count.min == 0).then_some(Branch::Enter(children[0])), again));
            enter
                .into_iter()
                .chain((count.min == 0).then(|| (count.allows(1).then_some(Branch::Leave(node)), with(&[]))))
                .collect()
        }
        _ => vec![(None, with(&Vec::from_iter(children.iter().rev().map(|&child| entry(grammar, child)))))],
    }
}

/// Calls `visit` with the input read and the stack, for all short ones that can finish.
fn explore(grammar: &Grammar, start: Stack, longest: usize, mut visit: impl FnMut(&[TerminalId], &Stack)) {
    let productive = usefulness::productive(grammar);
    let finishes = |&(node, count): &(NodeId, Option<Count>)| {
        productive[node] || count.is_some_and(|count| count.min == 0)
    };
    let (mut pending, mut seen) = (std::collections::VecDeque::from([(Vec::new(), start)]), BTreeSet::new());
    while let Some((read, stack)) = pending.pop_front().filter(|_| seen.len() < 3000) {
        let key = Vec::from_iter(
            stack.iter().map(|(node, count)| (*node, count.map(|count| (count.min, count.max)))),
        );
        if !stack.iter().all(finishes) || !seen.insert((read.clone(), key)) {
            continue;
        }
        visit(&read, &stack);
        match stack.last().map(|top| grammar.node(top.0)).filter(|_| read.len() < longest) {
            Some(Node::Terminal(terminal)) => {
                pending.push_back(([&read[..], &[terminal]].concat(), stack[..stack.len() - 1].to_vec()))
            }
            Some(_) => {
                pending.extend(expand(grammar, &stack).into_iter().map(|(_, stack)| (read.clone(), stack)))
            }
            None => {}
        }
    }
}

/// The inputs that come to each decision, with the stacks.
fn arrivals(grammar: &Grammar) -> BTreeMap<NodeId, Vec<(Vec<TerminalId>, Stack)>> {
    let mut found: BTreeMap<NodeId, Vec<_>> = BTreeMap::new();
    explore(grammar, vec![entry(grammar, grammar.body(grammar.start()))], MAX_LENGTH, |read, stack| {
        let list = stack.last().map(|top| found.entry(top.0).or_default());
        if let Some(list) = list.filter(|list| list.len() < 12) {
            list.push((read.to_vec(), stack.clone()));
        }
    });
    found
}

/// Whether the stack can read `token` next, by FIRST of what finishes.
fn starts_with(grammar: &Grammar, sets: &Sets, stack: &Stack, token: TerminalId) -> bool {
    for &(node, count) in stack.iter().rev() {
        let inner = count.map_or(node, |_| grammar.children(node)[0]);
        if count.is_none_or(|count| count.allows(1)) && sets.first(inner).contains(token) {
            return true;
        }
        if !sets.nullable(inner) && count.is_none_or(|count| count.min > 0) {
            return false;
        }
    }
    token == TerminalId::END
}

/// Random grammars in which every part finishes, so that plain FIRST is the truth.
fn sound_grammars(count: u64) -> impl Iterator<Item = (u64, Grammar)> {
    let grammars = (0..count).map(|seed| {
        (seed, RandomGrammar::new(seed, [Shape::PLAIN, Shape::POSTFIX][seed as usize % 2]).grammar())
    });
    grammars.filter(|(_, grammar)| usefulness::productive(grammar).values().all(|&finishes| finishes))
}

#[test]
fn an_example_fits_both_branches_and_none_is_shorter() {
    let mut confirmed = 0;
    for (seed, grammar) in sound_grammars(300) {
        let (sets, alphabet, shortest) =
            (Sets::new(&grammar), Alphabet::new(&grammar), Shortest::new(&grammar));
        let predictor = Predictor { grammar: &grammar, sets: &sets, alphabet: &alphabet };
        let uses = grammar.uses();
        let (examples, arrivals) = (Examples::new(predictor, &shortest, &uses), arrivals(&grammar));
        for overlap in predictor.decisions().filter_map(|decision| predictor.overlap(decision)) {
            // An empty round is `nullable-repetition`, which has no example.
            if matches!(overlap.branches[..], [Branch::Enter(body), Branch::Leave(_)] if sets.nullable(body))
            {
                continue;
            }
            let example = examples.of(&overlap, &mut Budget::new(1 << 20)).unwrap();
            let takers = |stack: &Stack, token| {
                let steps = expand(&grammar, stack)
                    .into_iter()
                    .filter(|(_, stack)| starts_with(&grammar, &sets, stack, token));
                Vec::from_iter(steps.filter_map(|(branch, _)| branch))
            };
            let arrivals = arrivals.get(&overlap.decision).map_or(&[][..], Vec::as_slice);
            for (read, stack) in arrivals {
                let is_conflict = grammar.terminals().ids().any(|token| takers(stack, token).len() > 1);
                assert!(
                    !is_conflict
                        || example.as_ref().is_some_and(|example| example.prefix.len() <= read.len()),
                    "seed {seed}"
                );
            }
            let Some(example) = example.filter(|example| example.prefix.len() < MAX_LENGTH) else { continue };
            let fits = |(read, stack): &(Vec<TerminalId>, Stack)| {
                *read == example.prefix
                    && example.branches.iter().all(|branch| {
                        takers(stack, TerminalId::new(example.lookahead.index())).contains(branch)
                    })
            };
            // The naive parser keeps only so many arrivals.
            let is_complete =
                arrivals.len() < 12 && crate::left_recursion::find(&grammar, &sets).components().is_empty();
            assert!(arrivals.iter().any(fits) || !is_complete, "seed {seed}: {example:?}");
            confirmed += usize::from(arrivals.iter().any(fits));
        }
    }
    assert!(confirmed > 200, "only {confirmed} examples were confirmed");
}

#[test]
fn chains_explain_exactly_the_members_and_rounds_end_at_the_sets() {
    for seed in 0..400 {
        let grammar = RandomGrammar::new(seed, Shape::COUNTED).grammar();
        let (sets, uses) = (Sets::new(&grammar), grammar.uses());
        let chains = Chains { grammar: &grammar, sets: &sets, uses: &uses };
        let rounds = Rounds::new(&grammar, &sets, &mut Budget::new(1 << 20)).unwrap();
        for (rule, body) in grammar.rules().map(|rule| (rule, grammar.body(rule))) {
            assert_eq!(
                rounds.first.last().unwrap()[rule],
                (sets.first(body).clone(), sets.nullable(body)),
                "seed {seed}"
            );
            assert_eq!(rounds.follow.last().unwrap()[rule].0, *sets.follow(body), "seed {seed}");
            for token in grammar.terminals().ids() {
                let ends_at_token = |links: Vec<Link>| match links.last() {
                    Some(Link::StartsWith { symbol: last, .. } | Link::Precedes { next: last, .. }) => {
                        grammar.node(*last) == Node::Terminal(token)
                    }
                    last => last == Some(&Link::IsEntry(grammar.start())) && token == TerminalId::END,
                };
                assert_eq!(
                    ends_at_token(chains.first(body, &TokenSet::of(token))),
                    sets.first(body).contains(token),
                    "seed {seed}"
                );
                assert_eq!(
                    ends_at_token(chains.follow(body, &TokenSet::of(token))),
                    sets.follow(body).contains(token),
                    "seed {seed}"
                );
            }
        }
    }
}
