//! The sets of a text are the naive fixed point of the grammar that it was written from.

use std::collections::BTreeSet;

use bnf_ls_grammar::testing::NaiveSets;
use bnf_ls_grammar::{Id, TerminalId};
use bnf_ls_testing::texts::Sample;

use crate::harness::{GrammarQueries, analyse_with};

fn set(tokens: &[String]) -> BTreeSet<&str> {
    tokens.iter().map(String::as_str).collect()
}

#[test]
fn sets_equal_the_naive_fixed_point() {
    for sample in (0..1500).map(Sample::new) {
        let (text, grammar) = (&sample.text, sample.grammar.grammar());
        let (naive, analysis) = (NaiveSets::new(&grammar), analyse_with(&sample.settings(), text));
        let spell = |terminal: &TerminalId| {
            terminal.index().checked_sub(1).map_or("$", |at| sample.spelling.terminals[at])
        };
        let spelled = |tokens: &BTreeSet<TerminalId>| BTreeSet::from_iter(tokens.iter().map(spell));
        let rules = analysis.sets().expect(text).rules;
        assert_eq!(rules.len(), grammar.rules().len(), "{text}");
        let mut is_ll1 = true;
        for (rule, found) in grammar.rules().zip(&rules) {
            let body = grammar.body(rule);
            assert_eq!(
                (found.nullable, found.left_recursive),
                (naive.nullable[body], naive.is_left_recursive(body)),
                "{text}"
            );
            assert_eq!(
                [set(&found.first), set(&found.follow)],
                [&naive.first[body], &naive.follow[body]].map(spelled),
                "{text}"
            );
            let first_plus = |&alternative| {
                if naive.nullable[alternative] {
                    spelled(&(&naive.first[alternative] | &naive.follow[body]))
                } else {
                    spelled(&naive.first[alternative])
                }
            };
            let expected: Vec<_> = grammar.alternatives(rule).iter().map(first_plus).collect();
            assert_eq!(
                Vec::from_iter(found.alternatives.iter().map(|it| set(&it.first_plus))),
                expected,
                "{text}"
            );
            for (alternative, tokens) in found.alternatives.iter().zip(&expected) {
                let is_shared =
                    |token: &&str| expected.iter().filter(|other| other.contains(token)).count() > 1;
                assert_eq!(
                    set(&alternative.overlapping),
                    tokens.iter().copied().filter(is_shared).collect(),
                    "{text}"
                );
                is_ll1 &= alternative.overlapping.is_empty() && !found.left_recursive;
            }
        }
        assert!(is_ll1 || !analysis.diagnostics().is_empty(), "nothing is reported in\n{text}");
    }
}
