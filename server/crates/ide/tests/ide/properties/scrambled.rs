//! `fix` brings a scrambled LL(1) grammar back to LL(1), at no more than twice its size.

use bnf_ls_analysis::Analysis;
use bnf_ls_grammar::testing::{Language, languages};
use bnf_ls_grammar::{Id, Node, RuleId};
use bnf_ls_ide::fix;
use bnf_ls_syntax::Source;
use bnf_ls_testing::scrambled::{FIRST_TERMINAL, PlainGrammar};
use bnf_ls_testing::writings::initial;
use fastrand::Rng;

use crate::harness::{analyse_with, config};

const GRAMMARS: usize = 200;
const MAX_SENTENCE_TOKENS: usize = 5;

/// Counts the symbols as [`PlainGrammar::size`] does.
fn size(analysis: &Analysis) -> usize {
    let grammar = analysis.grammar();
    let is_leaf = |&node: &_| grammar.children(node).is_empty() && grammar.node(node) != Node::Choice;
    grammar.nodes().filter(is_leaf).count()
}

fn sentences(analysis: &Analysis) -> Language {
    let letters = |terminal| initial(&analysis.reading, terminal).into_iter().collect();
    languages(analysis.grammar(), MAX_SENTENCE_TOKENS, letters)[analysis.grammar().start()].clone()
}

fn assert_most_come_back(settings: &str, templates: [&str; 5]) {
    let mut random = Rng::with_seed(16);
    let pairs = std::iter::repeat_with(|| {
        let (original, steps) = (PlainGrammar::ll1(&mut random), random.usize(1..=4));
        Some((original.scrambled(&mut random, steps)?, original))
    });
    let (mut misses, mut doubled) = (Vec::new(), 0);
    for (scrambled, original) in pairs.flatten().take(GRAMMARS) {
        let run = |text: &str| fix(&Source::new(text), &config(settings)).text;
        let (before, after) = (scrambled.text(templates), run(&scrambled.text(templates)));
        let shown = format!("{}--\n{before}--\n{after}", original.text(templates));
        let file = analyse_with(settings, &after);
        let analysis = file.analysis().expect("a grammar");

        let letters = |terminal: bnf_ls_grammar::TerminalId| {
            vec![char::from(FIRST_TERMINAL + terminal.index() as u8 - 1)]
        };
        let meant = &languages(&original.as_random().grammar(), MAX_SENTENCE_TOKENS, letters)[RuleId::new(0)];
        assert_eq!(sentences(analysis), *meant, "{shown}");
        assert_eq!(run(&after), after, "{shown}");

        let predictor = analysis.predictor();
        let is_ll1 = predictor.decisions().all(|decision| predictor.overlap(decision).is_none());
        doubled += usize::from(size(analysis) > 2 * original.size());
        // Inlining that causes no conflict stays, so an input that has more than doubled is its own measure.
        let measure = if scrambled.size() > 2 * original.size() { scrambled.size() } else { original.size() };
        if !is_ll1 || size(analysis) > 2 * measure {
            misses.push(format!(
                "LL(1): {is_ll1}, {} symbols for {}\n{shown}",
                size(analysis),
                original.size()
            ));
        }
    }
    println!("{doubled} are over twice the original, and {} missed:\n{}", misses.len(), misses.join("\n"));
    assert!(misses.len() * 20 <= GRAMMARS, "{} of {GRAMMARS} did not come back", misses.len());
}

#[test]
fn scrambled_textbook_grammars_come_back() {
    assert_most_come_back("start=A", ["@", "→", "@", "ε", ""]);
}

#[test]
fn scrambled_bnf_grammars_come_back() {
    assert_most_come_back("start=<A> tokens=none", ["<@>", "::=", "\"@\"", "\"\"", ""]);
}

#[test]
fn scrambled_ebnf_grammars_come_back() {
    assert_most_come_back(
        "notation=w3c target=ll1 start=ruleA tokens=none",
        ["rule@", "::=", "'@'", "()", ""],
    );
}
