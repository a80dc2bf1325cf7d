//! One grammar means the same in every notation, before and after `fix`.

use std::collections::BTreeMap;

use bnf_ls_analysis::Code;
use bnf_ls_grammar::testing::{RandomGrammar, Shape};
use bnf_ls_grammar::{Sets, left_recursion};
use bnf_ls_ide::{AssistKind, fix};
use bnf_ls_syntax::{Source, Span};
use bnf_ls_testing::writings::{WRITINGS, meant, said};

use super::fixes::assert_removed;
use crate::harness::{GrammarQueries, analyse_with, applied, config, name_of};

const SETTINGS: &str = "start=root target=ll1";
const REWRITES: [&str; 4] =
    ["remove-left-recursion", "remove-left-recursion-with-loop", "left-factor", "remove-overlap"];

#[test]
fn every_notation_gives_the_same_sets() {
    for seed in 0..150 {
        let grammar = RandomGrammar::new(seed, Shape::EBNF);
        let sets_in = |writing: &bnf_ls_testing::writings::Writing| {
            let text = writing.text(&grammar, seed);
            let sets = analyse_with(SETTINGS, &text).sets().expect("a grammar");
            assert_eq!(sets.notation.name(), writing.notation, "{text}");
            let plain = |set: &[String]| {
                let mut set = Vec::from_iter(set.iter().map(|terminal| {
                    terminal.replace(['"', '\''], "").replace("#x21", "!").replace("%x21", "!")
                }));
                set.sort();
                set
            };
            let rules = sets.rules.iter().filter(|rule| rule.name != "spare");
            Vec::from_iter(rules.map(|rule| {
                (
                    rule.name.clone(),
                    rule.nullable,
                    rule.left_recursive,
                    plain(&rule.first),
                    plain(&rule.follow),
                )
            }))
        };
        for writing in &WRITINGS[1..] {
            assert_eq!(sets_in(writing), sets_in(&WRITINGS[0]), "{}", writing.text(&grammar, seed));
        }
    }
}

#[test]
fn fix_prints_every_notation_so_that_it_means_the_same() {
    for writing in WRITINGS {
        for seed in 0..100 {
            let grammar = RandomGrammar::new(seed, writing.shape);
            let text = writing.text(&grammar, seed);
            let fixed = fix(&Source::new(&text), &config(SETTINGS));
            let both = format!("{text}\n{}\n{:?}", fixed.text, fixed.refusals);
            assert_faithful(&grammar, &text, &fixed.text);
            assert!(fixed.refusals.iter().all(|refusal| refusal.contains("never finishes")), "{both}");
            let is_left = fixed.remaining.iter().any(|finding| finding.code == Code::LeftRecursion);
            assert!(!is_left || !fixed.refusals.is_empty(), "{both}");
            let is_unfactored = fixed.remaining.iter().any(|finding| finding.code == Code::CommonPrefix);
            assert!(!is_unfactored || !fixed.refusals.is_empty(), "{both}");
            assert_eq!(fix(&Source::new(&fixed.text), &config(SETTINGS)).text, fixed.text, "{both}");
        }
    }
}

#[test]
fn each_quick_fix_is_faithful_and_removes_its_finding_in_every_notation() {
    for writing in WRITINGS {
        let mut made: BTreeMap<&str, usize> = BTreeMap::new();
        // Left recursion is common and hides the overlaps, so most of the grammars are chosen to lack it.
        for seed in (0..600).filter(|&seed| seed < 25 || !is_left_recursive(seed, writing.shape)) {
            let grammar = RandomGrammar::new(seed, writing.shape);
            let text = writing.text(&grammar, seed);
            let before = analyse_with(SETTINGS, &text);
            // An option that is a whole alternative has the span of its choice's finding, but no fix.
            let findings = || before.diagnostics().iter().filter(|it| !it.message.contains("either enter"));
            for assist in before.assists(Span::new(0, text.len()), AssistKind::ALL) {
                let name = REWRITES.into_iter().find(|&name| name == name_of(&assist));
                let finding = findings().find(|it| assist.fixes == Some((it.code, it.span)));
                let Some((name, finding)) = name.zip(finding) else { continue };
                if let Some(reason) = &assist.disabled {
                    let names_a_cause = name == "remove-overlap";
                    assert!(
                        names_a_cause || reason.contains("never finishes"),
                        "{}: {reason}\n{text}",
                        assist.title
                    );
                    continue;
                }
                let after = analyse_with(SETTINGS, &applied(&before, &assist));
                assert_faithful(&grammar, &text, after.text());
                assert_removed(finding, &before, &after);
                *made.entry(name).or_default() += 1;
            }
        }
        assert_eq!(made.len(), REWRITES.len(), "{:?} tried only {made:?}", writing.notation);
    }
}

fn is_left_recursive(seed: u64, shape: Shape) -> bool {
    let grammar = RandomGrammar::new(seed, shape).grammar();
    !left_recursion::find(&grammar, &Sets::new(&grammar)).components().is_empty()
}

fn assert_faithful(grammar: &RandomGrammar, old: &str, new: &str) {
    let found = said(new, 4);
    for (name, language) in meant(grammar, 4) {
        let is_kept = found.get(&name).map_or(name != "root", |found| *found == language);
        assert!(is_kept, "{name}\n{old}\n{new}");
    }
    assert_eq!(notes(old), notes(new), "{old}\n{new}");
}

/// Returns the comments sorted, since a comment moves with its alternative.
fn notes(text: &str) -> Vec<&str> {
    let mut notes = Vec::from_iter(text.split("note ").skip(1).filter_map(|rest| rest.split('.').next()));
    notes.sort_unstable();
    notes
}
