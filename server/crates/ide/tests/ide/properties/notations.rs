//! One grammar means the same in every notation, before and after `fix`.

use bnf_ls_grammar::testing::{RandomGrammar, Shape};
use bnf_ls_ide::{Code, Source, fix};

use super::writings::{WRITINGS, meant, said};
use crate::harness::{analyse_with, config};

const SETTINGS: &str = "start=root target=ll1";

#[test]
fn every_notation_gives_the_same_sets() {
    for seed in 0..150 {
        let grammar = RandomGrammar::new(seed, Shape::EBNF);
        let sets_in = |writing: &super::writings::Writing| {
            let text = writing.text(&grammar, seed);
            let sets = analyse_with(SETTINGS, &text).sets().expect("a grammar");
            assert_eq!(sets.notation, writing.notation, "{text}");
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
            let found = said(&fixed.text, 4);
            for (name, language) in meant(&grammar, 4) {
                assert!(
                    found.get(&name).map_or(name != "root", |found| *found == language),
                    "{name}\n{both}"
                );
            }
            assert_eq!(fixed.text.matches("note").count(), text.matches("note").count(), "{both}");
            assert!(fixed.refusals.iter().all(|refusal| refusal.contains("never finishes")), "{both}");
            let is_left = fixed.remaining.iter().any(|finding| finding.code == Code::LeftRecursion);
            assert!(!is_left || !fixed.refusals.is_empty(), "{both}");
        }
    }
}
