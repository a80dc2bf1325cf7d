//! Every named rewrite, through the printer and back: the language and the comments stay, a normal form has its shape,
//! and a second run changes nothing.

use std::collections::BTreeMap;

use bnf_ls_grammar::testing::{Language, RandomGrammar, languages};
use bnf_ls_grammar::{Grammar, Node, RuleId, RuleKind, usefulness};
use bnf_ls_ide::{AssistKind, AssistName, FileAnalysis, NamedRewrite, RewriteRequest, Rewrites, rewrite};
use bnf_ls_syntax::Span;
use bnf_ls_testing::texts::Sample;
use bnf_ls_testing::writings::WRITINGS;

use crate::harness::{analyse_with, applied, config};

const MAX_SENTENCE_TOKENS: usize = 4;

/// Each rewrite, with the refactoring that does the same.
const REWRITES: [(NamedRewrite, Option<AssistName>); 9] = [
    (NamedRewrite::LeftRecursion, None),
    (NamedRewrite::LeftFactor, None),
    (NamedRewrite::Cascade, None),
    (NamedRewrite::ToBnf, None),
    (NamedRewrite::ToLoops, None),
    (NamedRewrite::RemoveEmpty, Some(AssistName::RemoveEmptyRules)),
    (NamedRewrite::RemoveUnit, Some(AssistName::RemoveUnitRules)),
    (NamedRewrite::RemoveUseless, Some(AssistName::RemoveUselessSymbols)),
    (NamedRewrite::Cnf, Some(AssistName::ToChomskyNormalForm)),
];

fn run(file: &FileAnalysis, settings: &str, name: NamedRewrite) -> Rewrites {
    let request = RewriteRequest { rewrite: name, rule: None, shows_stages: true };
    rewrite(file.grammar().expect("a grammar"), &config(settings), request).expect("a valid request")
}

fn sentences(file: &FileAnalysis) -> Language {
    let analysis = file.analysis().expect("a grammar");
    assert_eq!(analysis.reading.errors, [], "{}", file.text());
    let letters = |terminal| Vec::from_iter(analysis.reading.terminals[terminal].value.chars().take(1));
    languages(analysis.grammar(), MAX_SENTENCE_TOKENS, letters)[analysis.start.rule].clone()
}

fn notes(file: &FileAnalysis) -> Vec<&str> {
    let comments = file.analysis().expect("a grammar").reading.comments.iter().map(|&it| &file.text()[it]);
    let mut notes = Vec::from_iter(comments.filter(|comment| comment.contains("note")));
    notes.sort_unstable();
    notes
}

fn has_shape(grammar: &Grammar, name: NamedRewrite) -> bool {
    let rules = || grammar.rules().filter(|&rule| grammar.kind(rule) == RuleKind::Syntactic);
    let rows = || rules().flat_map(|rule| grammar.alternatives(rule)).map(|&row| grammar.children(row));
    let is_name = |node| grammar.referenced(node).is_some();
    let is_used = |rule: RuleId| grammar.nodes().any(|node| grammar.referenced(node) == Some(rule));
    match name {
        NamedRewrite::RemoveEmpty => {
            let short = languages(grammar, 1, |_| vec!['a']);
            rules().all(|rule| !short[rule].contains("") || grammar.is_entry(rule) && !is_used(rule))
        }
        NamedRewrite::RemoveUnit => rows().all(|row| !matches!(*row, [only] if is_name(only))),
        NamedRewrite::RemoveUseless => {
            let (productive, reached) = (usefulness::productive(grammar), usefulness::reachable(grammar, []));
            rules().all(|rule| productive[grammar.body(rule)] && reached[rule])
        }
        NamedRewrite::Cnf => {
            let fits = |row: &[_]| match *row {
                [] => true,
                [only] => matches!(grammar.node(only), Node::Terminal(_) | Node::Text),
                _ => row.len() == 2 && row.iter().all(|&node| is_name(node)),
            };
            rows().all(fits)
                && has_shape(grammar, NamedRewrite::RemoveEmpty)
                && has_shape(grammar, NamedRewrite::RemoveUseless)
        }
        _ => true,
    }
}

/// Returns what the refactoring gives, if some head offers it.
fn refactored(file: &FileAnalysis, name: AssistName) -> Option<String> {
    let reading = &file.analysis()?.reading;
    let menus =
        reading.own_rules().map(|rule| file.assists(Span::empty(reading.head(rule).start), AssistKind::ALL));
    menus.flatten().find(|assist| assist.id.name == name).map(|assist| applied(file, &assist))
}

fn check(text: &str, settings: &str, changed: &mut BTreeMap<String, usize>) {
    let before = analyse_with(settings, text);
    let meant = sentences(&before);
    for (name, assist) in REWRITES {
        let Rewrites { steps, refusals, .. } = run(&before, settings, name);
        let is_fair = |it: &String| it.contains("never finishes") || it.contains("no way to write one");
        assert!(assist.is_none() || refusals.iter().all(is_fair), "{refusals:?}\n{text}");
        let mut last = None;
        for step in &steps {
            let after = analyse_with(settings, &step.text);
            assert_eq!(sentences(&after), meant, "{:?}\n{text}\n{}", step.applied, step.text);
            assert_eq!(notes(&after), notes(&before), "{:?}\n{text}\n{}", step.applied, step.text);
            last = Some(after);
        }
        let after = last.as_ref().unwrap_or(&before);
        let both = format!("{name:?}\n{text}\n{}", after.text());
        assert!(!refusals.is_empty() || has_shape(after.analysis().expect(&both).grammar(), name), "{both}");
        if steps.is_empty() {
            continue;
        }
        assert_eq!(run(after, settings, name).steps, [], "{both}");
        if let Some(assist) = assist {
            let result = refactored(&before, assist);
            // A grammar that has only pairs and terminals is offered just the removal of its useless symbols.
            assert!(result.map_or(name == NamedRewrite::Cnf, |it| it == after.text()), "{both}");
            assert_eq!(refactored(after, assist), None, "{both}");
        }
        *changed.entry(format!("{name:?}")).or_default() += 1;
    }
}

#[test]
fn named_rewrites_are_faithful_in_plain_notations() {
    let mut changed = BTreeMap::new();
    for seed in 0..300 {
        let sample = Sample::new(seed);
        let settings = if seed % 3 == 0 { sample.settings() } else { String::new() };
        check(&sample.text, &settings, &mut changed);
    }
    assert!(changed.values().filter(|&&count| count >= 20).count() >= 6, "too few changed: {changed:?}");
}

#[test]
fn named_rewrites_are_faithful_in_extended_notations() {
    let mut changed = BTreeMap::new();
    for (index, writing) in (0..).zip(WRITINGS) {
        for seed in index * 20..index * 20 + 20 {
            check(&writing.text(&RandomGrammar::new(seed, writing.shape), seed), "", &mut changed);
        }
    }
    assert!(changed.values().filter(|&&count| count >= 10).count() >= 8, "too few changed: {changed:?}");
}
