//! Removing overlaps, on seeded random grammars.

use std::collections::BTreeSet;

use super::*;
use crate::ll::Conflicts;
use crate::rewrite::Draft;
use crate::testing::{NaiveSets, RandomGrammar, Shape, languages, letter, letter_languages};
use crate::{Alphabet, Count, Node, Sets, duplicates, left_recursion, usefulness};

const SHAPES: [(Shape, Form); 4] = [
    (Shape { terminals: 4, ..Shape::PLAIN }, Form::PLAIN),
    (Shape { terminals: 5, ..Shape::COUNTED }, Form::EBNF),
    (Shape { terminals: 5, ..Shape::EBNF }, Form { plus: false, ..Form::EBNF }),
    (Shape { terminals: 4, ..Shape::PLAIN }, Form { options: true, ..Form::PLAIN }),
];

#[test]
fn a_removal_keeps_every_language_and_adds_no_left_recursion() {
    let (mut found, mut helped) = (0, 0);
    for seed in 0..6000 {
        let (shape, form) = SHAPES[seed as usize % SHAPES.len()];
        let grammar = &RandomGrammar::new(seed, shape).grammar();
        let (sets, alphabet) = (&Sets::new(grammar), &Alphabet::new(grammar));
        let (predictor, recursion) =
            (Predictor { grammar, sets, alphabet }, left_recursion::find(grammar, sets));
        let policy = Policy {
            limits: Limits::EXERCISE,
            left_recursion: &recursion,
            is_open: Box::new(|_| true),
            must_stay: Box::new(|_| false),
            is_helper: Box::new(|_| false),
        };
        let remover = OverlapRemover::new(predictor, policy);
        for overlap in Conflicts::new(predictor, &recursion, &duplicates::find(grammar)).overlaps {
            for removal in remover.removals(&[&overlap], form, &mut Budget::new(10_000)).into_iter().flatten()
            {
                let mut draft = Draft::new(grammar, sets, form);
                let before = conflicts(&draft).len();
                removal.apply(&mut draft).unwrap();
                let result = draft.to_grammar();
                let (old, new) = (letter_languages(grammar, 4), letter_languages(&result, 4));
                assert!(grammar.rules().all(|rule| old[rule] == new[rule]), "seed {seed}");
                let still = left_recursion::find(&result, &Sets::new(&result));
                assert_eq!(still.components().len(), recursion.components().len(), "seed {seed}");
                draft.prune(|_| false);
                found += 1;
                helped += usize::from(conflicts(&draft).len() < before);
            }
        }
    }
    assert!(found > 500 && helped * 10 > found * 8, "{helped} of {found} removals helped");
}

#[test]
fn follow_last_is_what_the_sentences_of_an_ll1_rule_show() {
    let mut nonempty = 0;
    for seed in 0..3000 {
        let grammar = &RandomGrammar::new(seed, SHAPES[seed as usize % 2].0).grammar();
        let (sets, alphabet) = (&Sets::new(grammar), &Alphabet::new(grammar));
        let (predictor, naive) = (Predictor { grammar, sets, alphabet }, NaiveSets::new(grammar));
        let is_ll1 = predictor.decisions().all(|decision| predictor.overlap(decision).is_none());
        if !is_ll1 || usefulness::productive(grammar).values().any(|is_productive| !is_productive) {
            continue;
        }
        let lengths = languages(grammar, 40, |_| vec!['a']);
        let has_void_part = grammar.nodes().any(|node| grammar.node(node) == Node::Repeat(Count::exactly(0)));
        let (languages, lookaheads) = (letter_languages(grammar, 6), lookahead::of_rules(predictor));
        for rule in grammar.rules().filter(|&rule| !naive.follow[grammar.body(rule)].is_empty()) {
            let sentences = &languages[rule];
            let goes_on = |long: &'_ String| {
                Vec::from_iter(
                    long.char_indices().filter(|&(at, _)| sentences.contains(&long[..at])).map(|it| it.1),
                )
            };
            let shown = BTreeSet::from_iter(sentences.iter().flat_map(goes_on));
            let computed = BTreeSet::from_iter(lookaheads[rule].follow_last.iter().map(letter));
            // Short sentences show all of it only if there are no longer ones.
            let is_short = lengths[rule].iter().all(|sentence| sentence.len() <= 6);
            assert!(
                shown.is_subset(&computed) && (!is_short || has_void_part || shown == computed),
                "seed {seed}"
            );
            nonempty += usize::from(!shown.is_empty());
        }
    }
    assert!(nonempty > 50, "only {nonempty} rules could go on");
}
