//! The search for lookahead against the textbook's FIRST_k and FOLLOW_k.

use super::*;
use crate::testing::{NaiveLookahead, RandomGrammar, Shape};
use crate::{Alphabet, Atom, AtomSet, Budget, Sets};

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
