//! Targets, severities, the start, and the cap on findings.

use bnf_ls_analysis::{Config, Settings, Severity};
use bnf_ls_ide::FileAnalysis;
use bnf_ls_syntax::Source;

use crate::harness::{GrammarQueries, analyse, analyse_with, codes};

const FAULTY: &str = "E → E + T | T\nT → id | id ( ) | U\nU → id !";

#[test]
fn the_target_decides_what_is_reported() {
    assert_eq!(codes(&analyse(FAULTY)), ["left-recursion", "common-prefix", "first-plus-overlap"]);
    assert_eq!(codes(&analyse_with("target=backtracking", FAULTY)), ["left-recursion"]);
    assert_eq!(codes(&analyse_with("target=any", FAULTY)), [""; 0]);
    assert_eq!(codes(&analyse_with("target=antlr", FAULTY)), [""; 0]);
    assert_eq!(codes(&analyse_with("target=antlr", "A → B b | c\nB → A a")), ["left-recursion"; 2]);
}

#[test]
fn a_code_can_be_made_graver_or_turned_off() {
    let analysis = analyse_with("severity.left-recursion=error severity.common-prefix=off", FAULTY);
    assert_eq!(codes(&analysis), ["left-recursion", "first-plus-overlap"]);
    assert_eq!(analysis.diagnostics()[0].severity, Severity::Error);
}

#[test]
fn a_wrong_setting_lists_the_right_ones() {
    for (key, value, valid) in [
        ("target", "ll9", "lalr1"),
        ("notation", "peg", "textbook"),
        ("colour", "red", "start"),
        ("severity.left", "off", "left-recursion"),
        ("severity.cycle", "loud", "off"),
    ] {
        let error = Settings::default().set(key, value).unwrap_err().to_string();
        assert!(error.contains(valid), "{error}");
    }
}

#[test]
fn the_start_is_the_named_rule_or_else_the_plain_top() {
    let text = "digit → 0 | 1\npair → digit digit\ntop → pair pair";
    let start =
        |settings| analyse_with(settings, text).sets().map(|sets| (sets.start, sets.assumptions.len()));
    assert_eq!(start(""), Some(("top".to_owned(), 1)));
    assert_eq!(start("start=pair"), Some(("pair".to_owned(), 0)));
    assert_eq!(codes(&analyse_with("start=pair", text)), ["unreachable-rule"]);
    assert_eq!(codes(&analyse_with("start=pairs", text)), ["undefined-rule"]);
}

#[test]
fn findings_past_the_cap_are_summed_up() {
    let text: String = (0..9).map(|n| format!("r{n} → r{n} x | r{}\n", n + 1)).collect();
    let analysis =
        FileAnalysis::new(&Source::new(&text), &Config { max_per_code: Some(3), ..Config::default() });
    assert_eq!(codes(&analysis), ["left-recursion"; 4]);
    assert_eq!(
        analysis.diagnostics()[3].message,
        "this and 5 more findings of `left-recursion` are not shown"
    );
}

#[test]
fn a_first_rule_named_as_starts_are_stays_the_start() {
    let rest = "A -> a\nB -> S C D E\nC -> c\nD -> d\nE -> f\n";
    let start = |first: &str| {
        crate::harness::analyse(&format!("{first} -> A\n{}", rest.replace('S', first)))
            .sets()
            .expect("a grammar")
            .start
    };
    assert_eq!([start("S"), start("T")], ["S", "B"]);
}

fn start_of(text: &str) -> String {
    let file = analyse_with("", text);
    let analysis = file.analysis().expect("a grammar");
    analysis.reading.rules[analysis.start.rule].name.clone()
}

#[test]
fn a_first_rule_of_terminals_only_gives_way_to_one_that_only_repeats_it() {
    assert_eq!(start_of("flag = \"-\" (\"p\" / \"q\")\nline = 1*flag"), "line");
    assert_eq!(start_of("S → a | b\nA → S S"), "S");
    assert_eq!(start_of("item = 1*DIGIT\nlist = 1#item"), "list");
    assert_eq!(start_of("stmt → print id\nloop → while id do stmt"), "stmt");
    assert_eq!(start_of("E → E + n | n\nX → E E"), "E");
    assert_eq!(start_of("A → a\nB → A A\nC → c"), "A");
}

#[test]
fn a_gold_file_starts_at_its_start_symbol() {
    assert_eq!(
        start_of("\"Start Symbol\" = <B>\nId = {Letter}+\n<A> ::= Id <B> | Id\n<B> ::= Id <A> | Id"),
        "B"
    );
}
