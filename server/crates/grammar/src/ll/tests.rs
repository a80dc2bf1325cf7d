//! The search for lookahead against the textbook's FIRST_k and FOLLOW_k.

use super::*;
use crate::testing::{NaiveLookahead, NaiveSets, RandomGrammar, Shape};
use crate::{
    Alphabet, Atom, AtomSet, Budget, GrammarBuilder, Id, Node, RuleKind, Sets, Terminal, TerminalId,
};

const BOUND: usize = 4;

#[test]
fn the_lookahead_needed_is_that_of_the_naive_sets() {
    let mut counts = [0; BOUND + 2];
    for seed in 0..900 {
        let random =
            RandomGrammar::new(seed, [Shape::PLAIN, Shape::POSTFIX, Shape::COUNTED][seed as usize % 3]);
        let grammar = &if seed % 4 == 0 { random.grammar_over_classes() } else { random.grammar() };
        let (sets, alphabet) = (&Sets::new(grammar), &Alphabet::new(grammar));
        let predictor = Predictor { grammar, sets, alphabet };
        let (lookahead, all) = (Lookahead::new(predictor), AtomSet::from_iter(alphabet.atoms()));
        let naive = Vec::from_iter((1..=BOUND).map(|k| NaiveLookahead::new(grammar, alphabet, k)));
        for decision in predictor.decisions() {
            let shared = |k: usize| naive[k - 1].shared(decision);
            let expected = (1..=BOUND).find(|&k| shared(k).is_empty());
            assert_eq!(expected == Some(1), predictor.overlap(decision).is_none(), "seed {seed}");
            let sides = Vec::from_iter(predictor.branches(decision).map(|branch| vec![branch]));
            match lookahead.needed(&sides, &all, BOUND, &mut Budget::new(1 << 24)).unwrap() {
                Need::Tokens(tokens) => assert_eq!(Some(tokens), expected, "seed {seed}, {decision:?}"),
                Need::More(mut word) => {
                    word.resize(BOUND, Atom::END);
                    assert!(shared(BOUND).contains(&word), "seed {seed}, {decision:?}");
                }
            }
            counts[expected.unwrap_or(BOUND + 1)] += 1;
        }
    }
    assert!(counts[1..].iter().all(|&count| count > 15), "{counts:?}");
}

/// Copies a grammar, with a new token after each of the places.
fn separated(grammar: &Grammar, places: &[NodeId]) -> (Grammar, Vec<NodeId>) {
    let mut builder = GrammarBuilder::default();
    let separator = grammar.terminals().ids().map(|_| builder.terminal(Terminal::Token)).last().unwrap();
    let (mut copies, mut outer) = (Vec::new(), Vec::<NodeId>::new());
    for node in grammar.nodes() {
        let children = Vec::from_iter(grammar.children(node).iter().map(|child| outer[child.index()]));
        let mut copy = match grammar.parent(node) {
            Some(_) => builder.node(grammar.node(node), &children),
            None => builder.rule(RuleKind::Syntactic, &children),
        };
        copies.push(copy);
        if places.contains(&node) {
            let token = builder.node(Node::Terminal(separator), &[]);
            copy = builder.node(Node::Sequence, &[copy, token]);
        }
        outer.push(copy);
    }
    (builder.finish().unwrap(), copies)
}

#[test]
fn a_token_after_each_place_keeps_the_lookaheads_from_following() {
    let mut traced = 0;
    for seed in 0..2000 {
        let grammar = &RandomGrammar::new(seed, [Shape::PLAIN, Shape::COUNTED][seed as usize % 2]).grammar();
        let (sets, alphabet) = (&Sets::new(grammar), &Alphabet::new(grammar));
        let predictor = Predictor { grammar, sets, alphabet };
        let overlaps =
            Vec::from_iter(predictor.decisions().filter_map(|decision| predictor.overlap(decision)));
        for (overlap, source) in overlaps.iter().zip(sources(predictor, &Vec::from_iter(&overlaps))) {
            let Some(Source::Places(places)) = source else { continue };
            let (separated, copies) = separated(grammar, &places);
            let follow = &NaiveSets::new(&separated).follow[copies[overlap.decision.index()]];
            let starts =
                overlap.branches.iter().map(|&it| predictor.first(it).intersection(&overlap.lookaheads));
            let follows = |atom: Atom| follow.contains(&TerminalId::new(atom.index()));
            assert!(starts.into_iter().all(|first| !first.iter().any(follows)), "seed {seed}");
            traced += 1;
        }
    }
    assert!(traced > 300, "only {traced} overlaps were traced");
}
