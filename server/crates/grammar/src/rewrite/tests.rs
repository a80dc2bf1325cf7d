//! Factoring and dropping duplicates, on seeded random grammars.

use super::*;
use crate::ll::{Conflicts, Predictor};
use crate::testing::{RandomGrammar, RandomItem, Shape, letter_languages};
use crate::{Alphabet, Grammar, Sets, duplicates, left_recursion};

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

#[test]
fn the_other_ways_to_remove_left_recursion_keep_every_language() {
    let (mut ordered, mut direct) = (0, 0);
    for_each_draft(3000, |seed, unchanged| {
        let recursion = left_recursion::find(unchanged.grammar, unchanged.sets);
        let [component] = recursion.components() else { return };
        let recursion_after = |draft: &Draft| {
            assert_same_languages(seed, draft);
            let result = draft.to_grammar();
            left_recursion::find(&result, &Sets::new(&result)).components().concat()
        };
        if let Some(steps) = ordered_steps(&unchanged, component) {
            let mut draft = unchanged.clone();
            steps.iter().for_each(|step| step.apply(&mut draft).unwrap());
            assert_eq!(recursion_after(&draft), [], "seed {seed}");
            ordered += 1;
        }
        let mut draft = unchanged.clone();
        if make_recursion_direct(&mut draft, component) == Ok(true) {
            assert_eq!(recursion_after(&draft).len(), 1, "seed {seed}");
            direct += 1;
        }
    });
    assert!(ordered > 30 && direct > 30, "only {ordered} and {direct} grammars were rewritten");
}

#[test]
fn folding_undoes_inlining_and_keeps_every_language() {
    let mut folded = 0;
    for_each_draft(1500, |seed, mut inlined| {
        let grammar = inlined.grammar;
        let is_after_prefix = |node| grammar.parent(node).is_some_and(|row| grammar.children(row)[0] != node);
        let Some((node, used)) = grammar.references_in(grammar.start()).find(|it| is_after_prefix(it.0))
        else {
            return;
        };
        inlined.form = Form::PLAIN;
        inline_rule(&mut inlined, used, &[node]).unwrap();
        let grammar = inlined.to_grammar();
        let (sets, foldable) = (Sets::new(&grammar), Foldable::new(&grammar, |_| true));
        let mut draft = Draft::new(&grammar, &sets, Form::PLAIN);
        grammar.rules().for_each(|rule| foldable.fold(&mut draft, rule).unwrap());
        assert_same_languages(seed, &draft);
        folded += usize::from(!draft.is_unchanged());
    });
    assert!(folded > 100, "only {folded} grammars were folded");
}

#[test]
fn replacing_equal_rules_keeps_every_language() {
    let mut replaced = 0;
    for seed in 0..1000 {
        // Each rule gets a twin, and each use names either of the two.
        let (mut random, mut twins) =
            (fastrand::Rng::with_seed(seed), RandomGrammar::new(seed, Shape::PLAIN));
        let count = twins.rules.len();
        twins.rules.extend(twins.rules.clone());
        for item in twins.rules.iter_mut().flatten().flatten() {
            if let RandomItem::Rule(rule) = item {
                *rule += count * random.usize(..2);
            }
        }
        let grammar = twins.grammar();
        let sets = Sets::new(&grammar);
        let mut draft = Draft::new(&grammar, &sets, Form::PLAIN);
        let equals = redundant_helpers(&draft, &Vec::from_iter(grammar.rules().skip(count)), |_| true);
        replace_rules(&mut draft, &equals).unwrap();
        assert_same_languages(seed, &draft);
        replaced += usize::from(!draft.is_unchanged());
    }
    assert!(replaced > 100, "only {replaced} grammars had equal rules");
}
