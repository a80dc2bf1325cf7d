//! Every refactoring, at every place, keeps the language and the comments, and does what it says.

use std::collections::{BTreeMap, BTreeSet};

use bnf_ls_analysis::Code;
use bnf_ls_grammar::testing::{Language, RandomGrammar, languages};
use bnf_ls_grammar::{Grammar, Id, Node, NodeId, RuleId, rewrite};
use bnf_ls_ide::AssistKind;
use bnf_ls_syntax::{Options, Reading, Source, Span, read};
use bnf_ls_testing::texts::Sample;
use bnf_ls_testing::writings::WRITINGS;
use fastrand::Rng;

use crate::harness::{GrammarQueries, analyse_with, applied, is_refactoring, name_of};

const MAX_SENTENCE_TOKENS: usize = 4;

fn reading(text: &str) -> Reading {
    let reading = read(&Source::new(text), &Options::default()).expect(text);
    assert_eq!(reading.errors, [], "{text}");
    reading
}

fn sentences(reading: &Reading) -> BTreeMap<String, Language> {
    let letters = |terminal| Vec::from_iter(reading.terminals[terminal].value.chars().take(1));
    let languages = languages(&reading.grammar, MAX_SENTENCE_TOKENS, letters);
    reading.rules.values().map(|rule| rule.name.clone()).zip(languages.values().cloned()).collect()
}

fn notes(reading: &Reading) -> Vec<&str> {
    let comments = reading.comments.iter().map(|&comment| &reading.text()[comment]);
    let mut notes = Vec::from_iter(comments.filter(|comment| comment.contains("note")));
    notes.sort_unstable();
    notes
}

/// Picks each head, and some cursors and selections.
fn places(reading: &Reading, random: &mut Rng) -> Vec<(RuleId, Span)> {
    let grammar = &reading.grammar;
    let mut places =
        Vec::from_iter(grammar.rules().map(|rule| (rule, Span::empty(reading.head(rule).start))));
    for _ in 0..4 {
        let node = NodeId::new(random.usize(..grammar.nodes().len()));
        places.push((grammar.rule_of(node), Span::empty(reading.span(node).start)));
        if let children @ [_, ..] = grammar.children(node) {
            let first = random.usize(..children.len());
            let last = children[random.usize(first..children.len())];
            places.push((grammar.rule_of(node), reading.span(children[first]).to(reading.span(last))));
        }
    }
    places
}

fn uses(grammar: &Grammar, rule: RuleId) -> usize {
    grammar.nodes().filter(|&node| grammar.referenced(node) == Some(rule)).count()
}

fn is_plain(grammar: &Grammar, rule: RuleId) -> bool {
    let mut inner = grammar.nodes_of(rule).filter(|&node| node != grammar.body(rule));
    !inner.any(|node| matches!(grammar.node(node), Node::Choice | Node::Repeat(_)))
}

fn check(text: &str, settings: &str, seed: u64, tried: &mut BTreeMap<String, usize>) {
    let (before, old) = (analyse_with(settings, text), reading(text));
    let (meant, old_start) = (sentences(&old), before.sets().expect(text).start);
    let mut seen = BTreeSet::new();
    for (rule, span) in places(&old, &mut Rng::with_seed(seed)) {
        for assist in before.assists(span, AssistKind::ALL).iter().filter(|assist| is_refactoring(assist)) {
            let name = &*name_of(assist);
            if let Some(reason) = &assist.disabled {
                let is_fair = ["uses itself", "never finishes", "change nothing"]
                    .iter()
                    .any(|fair| reason.contains(fair));
                assert!(is_fair, "{} at {span:?}: {reason}\n{text}", assist.title);
                continue;
            }
            let edited = applied(&before, assist);
            if !seen.insert((name.to_owned(), edited.clone())) {
                continue;
            }
            let after = analyse_with(settings, &edited);
            let both = format!("{} at {span:?}\n{text}\n{}", assist.title, after.text());
            let new = reading(after.text());
            let (found, start) = (sentences(&new), after.sets().expect(text).start);
            let start = new.rule_named(&start).expect(&both);
            let old_start = old.rule_named(&old_start).expect(&both);
            assert_eq!(found[&new.rules[start].name], meant[&old.rules[old_start].name], "{both}");
            assert!(meant.iter().all(|(name, it)| found.get(name).is_none_or(|found| found == it)), "{both}");
            assert_eq!(notes(&old), notes(&new), "{both}");
            let (grammar, same) = (&new.grammar, new.rule_named(&old.rules[rule].name));
            let added =
                BTreeSet::from_iter(grammar.rules().filter(|&it| !meant.contains_key(&new.rules[it].name)));
            let is_done = match name {
                "inline-rule" => {
                    let inlined = assist.title.split('`').nth(1).expect("a name");
                    new.rule_named(inlined).is_none_or(|rule| uses(grammar, rule) == 0)
                }
                "inline-rule-here" => added.is_empty() && after.text() != text,
                "extract-rule" => added.len() == 1 && added.iter().all(|&rule| uses(grammar, rule) == 1),
                "recursion-to-loop" => same.is_some_and(|rule| !rewrite::has_right_recursion(grammar, rule)),
                "to-plain-bnf" => after.text() != text,
                "to-plain-bnf-rule" => added.iter().chain(&same).all(|&rule| is_plain(grammar, rule)),
                "to-plain-bnf-file" => grammar.rules().all(|rule| is_plain(grammar, rule)),
                "merge-heads" => same.is_some_and(|rule| new.rules[rule].definitions.len() == 1),
                "remove-unreachable-rule" => same.is_none(),
                "remove-unreachable-rules" => {
                    after.diagnostics().iter().all(|it| it.code != Code::UnreachableRule)
                }
                "add-fresh-start" => uses(grammar, start) == 0 && grammar.nodes_of(start).count() == 3,
                _ => false,
            };
            assert!(is_done, "{both}");
            *tried.entry(name.to_owned()).or_default() += 1;
        }
    }
}

#[test]
fn refactorings_are_faithful_in_plain_notations() {
    let mut tried = BTreeMap::new();
    for seed in 0..100 {
        let sample = Sample::new(seed);
        let settings = if seed % 3 == 0 { sample.settings() } else { String::new() };
        check(&sample.text, &settings, seed, &mut tried);
    }
    assert!(tried.len() == 7 && tried.values().all(|&count| count >= 10), "too few were tried: {tried:?}");
}

#[test]
fn refactorings_are_faithful_in_extended_notations() {
    let mut writings: BTreeMap<String, usize> = BTreeMap::new();
    for (index, writing) in (0..).zip(WRITINGS) {
        let mut tried = BTreeMap::new();
        for seed in index * 10..index * 10 + 10 {
            let grammar = RandomGrammar::new(seed, writing.shape);
            let mut text = writing.text(&grammar, seed);
            if seed % 4 == 0 {
                // The first rule gets a second definition, far from the first.
                let more =
                    RandomGrammar { rules: grammar.rules[grammar.rules.len() - 1..].to_vec(), ..grammar };
                text.extend(writing.text(&more, seed).split_inclusive('\n').take(1));
            }
            check(&text, "", seed, &mut tried);
        }
        tried.into_keys().for_each(|name| *writings.entry(name).or_default() += 1);
    }
    assert!(
        writings.len() == 11 && writings.values().all(|&count| count >= 3),
        "too few were tried: {writings:?}"
    );
}
