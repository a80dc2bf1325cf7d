//! Factoring and dropping duplicates, on seeded random grammars.

use super::*;
use crate::ll::{Branch, Conflicts, Predictor};
use crate::testing::{RandomGrammar, RandomItem, Shape, letter_languages};
use crate::{Alphabet, Grammar, Node, Sets, duplicates, left_recursion};

fn for_each_draft(seeds: u64, mut check: impl FnMut(u64, Draft)) {
    let only_options = Form { options: true, ..Form::PLAIN };
    let kinds = [(Shape::PLAIN, Form::PLAIN), (Shape::COUNTED, Form::EBNF), (Shape::PLAIN, only_options)];
    for seed in 0..seeds {
        let (shape, form) = kinds[seed as usize % kinds.len()];
        let grammar = RandomGrammar::new(seed, shape).grammar();
        check(seed, Draft::new(&grammar, &Sets::new(&grammar), form));
    }
}

fn conflicts(grammar: &Grammar) -> Conflicts {
    let (sets, alphabet) = (&Sets::new(grammar), &Alphabet::new(grammar));
    let recursion = left_recursion::find(grammar, sets);
    Conflicts::new(Predictor { grammar, sets, alphabet }, &recursion, &duplicates::find(grammar))
}

fn assert_same_languages(seed: u64, draft: &Draft) {
    let (before, after) = (letter_languages(draft.grammar, 4), letter_languages(&draft.to_grammar(), 4));
    assert!(draft.grammar.rules().all(|rule| before[rule] == after[rule]), "seed {seed}");
}

#[test]
fn left_factoring_keeps_every_language_and_leaves_no_prefix() {
    let mut factored = 0;
    for_each_draft(1200, |seed, mut draft| {
        let recursion = left_recursion::find(draft.grammar, draft.sets);
        for rule in draft.grammar.rules() {
            left_factor_rule(&mut draft, rule, &recursion).unwrap();
        }
        if !draft.is_unchanged() {
            assert_same_languages(seed, &draft);
            let is_recursive = !recursion.components().is_empty();
            assert!(is_recursive || conflicts(&draft.to_grammar()).prefixes.is_empty(), "seed {seed}");
            factored += 1;
        }
    });
    assert!(factored > 200, "only {factored} grammars had a prefix");
}

#[test]
fn factoring_a_hidden_prefix_keeps_every_language_and_separates_the_alternatives() {
    let mut factored = 0;
    for_each_draft(4000, |seed, unchanged| {
        let (grammar, sets) = (unchanged.grammar, unchanged.sets);
        let (alphabet, recursion) = (Alphabet::new(grammar), left_recursion::find(grammar, sets));
        for choice in conflicts(grammar).overlaps.iter().map(|overlap| overlap.decision) {
            let mut draft = unchanged.clone();
            if grammar.node(choice) == Node::Choice
                && factor_hidden_prefixes(&mut draft, &alphabet, &recursion, choice).unwrap()
            {
                assert_same_languages(seed, &draft);
                // Inlining may copy a group, and with it an overlap that is the group's own.
                assert!(
                    has_groups(grammar)
                        || overlapping_pairs(&draft.to_grammar()) < overlapping_pairs(grammar),
                    "seed {seed}"
                );
                factored += 1;
            }
        }
    });
    assert!(factored > 100, "only {factored} prefixes were hidden");
}

fn has_groups(grammar: &Grammar) -> bool {
    grammar.nodes().any(|node| grammar.node(node) == Node::Choice && grammar.parent(node).is_some())
}

/// How many pairs of alternatives can start with the same token.
fn overlapping_pairs(grammar: &Grammar) -> usize {
    let predictor = Predictor { grammar, sets: &Sets::new(grammar), alphabet: &Alphabet::new(grammar) };
    let in_choice = |choice| {
        let firsts: Vec<_> =
            grammar.children(choice).iter().map(|&node| predictor.first(Branch::Enter(node))).collect();
        (0..firsts.len())
            .map(|at| firsts[..at].iter().filter(|other| other.intersects(&firsts[at])).count())
            .sum::<usize>()
    };
    grammar.nodes().filter(|&node| grammar.node(node) == Node::Choice).map(in_choice).sum()
}

#[test]
fn dropping_duplicates_keeps_every_language() {
    let mut dropped = 0;
    for_each_draft(600, |seed, mut draft| {
        let found = duplicates::find(draft.grammar);
        for rule in draft.grammar.rules() {
            remove_alternatives(&mut draft, rule, |alternative| found.contains_key(&alternative)).unwrap();
        }
        assert_eq!(draft.is_unchanged(), found.is_empty(), "seed {seed}");
        if !found.is_empty() {
            assert_same_languages(seed, &draft);
            dropped += 1;
        }
    });
    assert!(dropped > 50, "only {dropped} grammars had a duplicate");
}

#[test]
fn a_refused_attempt_leaves_no_trace() {
    let (own, token) = (RandomItem::Rule(0), RandomItem::Terminal(0));
    let grammar =
        RandomGrammar { rules: vec![vec![vec![own, token.clone()], vec![token]]], terminals: 1 }.grammar();
    let sets = Sets::new(&grammar);
    let mut draft = Draft::new(&grammar, &sets, Form::PLAIN);
    let remove = |draft: &mut Draft| remove_left_recursion(draft, &[grammar.start()]);
    assert_eq!(draft.attempt(|draft| remove(draft).and(Err(Refusal::TooLarge))), Err(Refusal::TooLarge));
    assert!(draft.is_unchanged() && draft.rule_count() == 1);
    assert_eq!((draft.attempt(remove), draft.attempt(remove)), (Ok(true), Ok(false)));
}
