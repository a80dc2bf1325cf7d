//! Each normal form on seeded random grammars: the languages stay, the shape is reached, and a second run rests.

use super::*;
use crate::rewrite::item::size;
use crate::rewrite::{Alternative, Form};
use crate::testing::{RandomGrammar, RandomItem, Shape, languages, letter_languages};
use crate::{Grammar, Id, Node, Sets, usefulness};

const MAX_SENTENCE_TOKENS: usize = 4;

/// A random grammar after a normal form, with the rules that are left.
struct Outcome {
    seed: u64,
    scope: Scope,
    grammar: Grammar,
    rules: Vec<RuleId>,
}

impl Outcome {
    fn in_scope(&self) -> impl Iterator<Item = RuleId> {
        self.rules.iter().copied().filter(|&rule| self.scope.only.is_none_or(|only| only == rule))
    }

    fn assert_only_unused_entries_are_nullable(&self) {
        let sentences = letter_languages(&self.grammar, 1);
        for rule in self.in_scope().filter(|&rule| sentences[rule].contains("")) {
            let is_used = self.grammar.nodes().any(|node| self.grammar.referenced(node) == Some(rule));
            assert!(self.grammar.is_entry(rule) && !is_used, "seed {}", self.seed);
        }
    }

    fn assert_all_are_useful(&self) {
        let grammar = &self.grammar;
        let (productive, reached) = (usefulness::productive(grammar), usefulness::reachable(grammar, []));
        assert!(self.in_scope().all(|rule| productive[grammar.body(rule)]), "seed {}", self.seed);
        assert!(self.in_scope().all(|rule| reached[rule]), "seed {}", self.seed);
    }

    /// The nodes of each alternative of the rules in scope.
    fn rows(&self) -> impl Iterator<Item = Vec<Node>> {
        let grammar = &self.grammar;
        let alternatives = self.in_scope().flat_map(|rule| grammar.alternatives(rule));
        alternatives.map(|&row| grammar.children(row).iter().map(|&node| grammar.node(node)).collect())
    }
}

/// Checks what all forms promise, and hands each result to `check_shape`.
fn check(form: NormalForm, check_shape: impl Fn(&Outcome)) {
    let mut changed = 0;
    for seed in 0..2400 {
        let shape = if seed % 3 == 0 { Shape::COUNTED } else { Shape::PLAIN };
        let mut old = RandomGrammar::new(seed, shape).grammar();
        let last = RuleId::new(old.rules().len() - 1);
        if seed % 5 == 0 && last != old.start() {
            old.set_entries(vec![last]);
        }
        let only = (seed % 7 == 0 && form != NormalForm::Chomsky).then_some(last);
        let scope = Scope { only, start_keeps_name: seed % 2 == 0, ..Scope::default() };
        let sets = Sets::new(&old);
        let mut draft = Draft::new(&old, &sets, Form::EBNF);
        if let Err(refusal) = form.apply(&mut draft, &scope) {
            let Refusal::NoBaseCase(rule) = refusal else { panic!("seed {seed}: {refusal}") };
            assert!(old.is_entry(rule) && languages(&old, 24, |_| vec!['a'])[rule].is_empty(), "seed {seed}");
            continue;
        }
        changed += usize::from(!draft.is_unchanged());
        let outcome = Outcome { seed, scope, grammar: draft.to_grammar(), rules: draft.rules().collect() };
        assert_faithful(form, &old, &outcome);
        check_shape(&outcome);
        assert_at_rest(form, &outcome);
    }
    assert!(changed > 500, "only {changed} grammars changed");
}

fn assert_faithful(form: NormalForm, old: &Grammar, Outcome { seed, scope, grammar, rules }: &Outcome) {
    let (before, after) =
        (letter_languages(old, MAX_SENTENCE_TOKENS), letter_languages(grammar, MAX_SENTENCE_TOKENS));
    for (was, is) in old.entries().zip(grammar.entries()) {
        assert_eq!(before[was], after[is], "seed {seed}");
    }
    assert!(!scope.start_keeps_name || old.start() == grammar.start(), "seed {seed}");
    let may_lose_empty = matches!(form, NormalForm::NoEmptyRules | NormalForm::Chomsky);
    for &rule in rules {
        assert!(!grammar.alternatives(rule).is_empty(), "seed {seed}");
        assert!(grammar.references_in(rule).all(|(_, used)| rules.contains(&used)), "seed {seed}");
        if rule.index() < old.rules().len() {
            let mut different = before[rule].symmetric_difference(&after[rule]);
            assert!(different.all(|it| may_lose_empty && it.is_empty()), "seed {seed}");
        }
    }
}

fn assert_at_rest(form: NormalForm, Outcome { seed, scope, grammar, rules }: &Outcome) {
    let sets = Sets::new(grammar);
    let mut again = Draft::new(grammar, &sets, Form::EBNF);
    // A removed rule keeps its id in the model, with no alternatives.
    grammar.rules().filter(|rule| !rules.contains(rule)).for_each(|rule| again.remove(rule));
    for stage in form.stages() {
        assert_eq!(stage.apply(&mut again, scope), Ok(false), "seed {seed}: {stage:?}");
    }
}

#[test]
fn without_empty_rules_only_an_unused_entry_is_nullable() {
    check(NormalForm::NoEmptyRules, Outcome::assert_only_unused_entries_are_nullable);
}

#[test]
fn without_unit_rules_no_alternative_is_just_a_name() {
    check(NormalForm::NoUnitRules, |outcome| {
        assert!(outcome.rows().all(|row| !matches!(row[..], [Node::Rule(_)])), "seed {}", outcome.seed);
        assert!(outcome.in_scope().all(|rule| !has_unit_alternative(&outcome.grammar, rule)));
    });
}

#[test]
fn without_useless_symbols_each_rule_is_productive_and_reached() {
    check(NormalForm::NoUselessSymbols, Outcome::assert_all_are_useful);
}

#[test]
fn chomsky_normal_form_has_only_pairs_and_terminals() {
    check(NormalForm::Chomsky, |outcome| {
        let fits =
            |row: Vec<Node>| matches!(row[..], [] | [Node::Terminal(_)] | [Node::Rule(_), Node::Rule(_)]);
        assert!(outcome.rows().all(fits) && has_chomsky_shape(&outcome.grammar), "seed {}", outcome.seed);
        outcome.assert_only_unused_entries_are_nullable();
        outcome.assert_all_are_useful();
    });
}

/// Makes `S → A1 … An`, with a terminal after each `gap` of them, where each `Ai → t | ε`.
fn nullable_row(length: usize, gap: usize) -> Grammar {
    let with_terminal = |at: usize| {
        [RandomItem::Rule(at)].into_iter().chain(at.is_multiple_of(gap).then_some(RandomItem::Terminal(0)))
    };
    let optional = (1..=length).map(|at| vec![vec![RandomItem::Terminal(at % 3)], Vec::new()]);
    let rules = [vec![(1..=length).flat_map(with_terminal).collect()]].into_iter().chain(optional).collect();
    RandomGrammar { rules, terminals: 3 }.grammar()
}

#[test]
fn a_long_row_of_nullable_rules_grows_only_linearly() {
    for (length, gap) in [(7, 100), (9, 4), (12, 12), (60, 100)] {
        let old = nullable_row(length, gap);
        let sets = Sets::new(&old);
        let mut draft = Draft::new(&old, &sets, Form::PLAIN);
        NormalForm::NoEmptyRules.apply(&mut draft, &Scope::default()).unwrap();
        let written: Vec<Alternative> = draft.changed().flat_map(|(_, body)| body.to_vec()).collect();
        assert!(size(&written) < 8 * length, "{} symbols for {length}", size(&written));
        let outcome = Outcome {
            seed: length as u64,
            scope: Scope::default(),
            grammar: draft.to_grammar(),
            rules: draft.rules().collect(),
        };
        assert_faithful(NormalForm::NoEmptyRules, &old, &outcome);
        outcome.assert_only_unused_entries_are_nullable();
    }
}

#[test]
fn a_result_past_the_size_limit_is_refused() {
    let old = nullable_row(2000, usize::MAX);
    let sets = Sets::new(&old);
    let refusal = NormalForm::Chomsky.apply(&mut Draft::new(&old, &sets, Form::PLAIN), &Scope::default());
    assert_eq!(refusal, Err(Refusal::TooLarge));
}
