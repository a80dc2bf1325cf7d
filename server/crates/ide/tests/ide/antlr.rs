//! What is reported and rewritten in an ANTLR grammar.

use bnf_ls_analysis::Config;
use bnf_ls_ide::{AssistKind, FileAnalysis, fix};
use bnf_ls_syntax::{Siblings, Source, Span};

use crate::harness::{GrammarQueries, analyse, analyse_with, applied, codes, config, is_rewrite};

const HEADER: &str = "grammar G;\n";
const IMPORTED: &str = "parser grammar I; item : list 'x' | 'y' ; loop : (loop)? gone ; unused : 'u' | 'u' ;";

fn found(rules: &str) -> Vec<String> {
    let analysis = analyse(&format!("{HEADER}{rules}"));
    analysis.diagnostics().iter().map(|it| format!("{} {}", it.severity.name(), it.code.name())).collect()
}

fn importing() -> Config {
    Config {
        siblings: Siblings::new(|name| (name == "I.g4").then(|| Source::new(IMPORTED))),
        ..Config::default()
    }
}

/// Returns the rules after `fix` for an LL(1) parser, or the reasons for which it leaves them.
fn fixed(rules: &str) -> String {
    let fixed = fix(&Source::new(&format!("{HEADER}{rules}")), &config("target=ll1"));
    if fixed.applied.is_empty() { fixed.refusals.join("\n") } else { fixed.text[HEADER.len()..].to_owned() }
}

#[test]
fn left_recursion_that_antlr_rewrites_is_no_problem() {
    for rules in [
        "e : e '*' e | e '!' | '-' e | 'n' ;",
        "e : <assoc=right> l=e '^' r=e # Power | 'n' # Number ;",
        "e : e {p}? 'x' | ;",
    ] {
        assert_eq!(found(rules), [""; 0], "{rules}");
    }
}

#[test]
fn left_recursion_that_antlr_refuses_says_why() {
    for (rules, reason) in [
        ("a : b 'x' | 'y' ; b : a 'z' ;", "through other rules"),
        ("a : 'x'? a 'y' | 'z' ;", "opens an alternative"),
        ("a : (a 'y') | 'z' ;", "opens an alternative"),
        ("a : {p}? a 'y' | 'z' ;", "opens an alternative"),
        ("a : a 'y'? | 'z' ;", "rest can be empty"),
        ("a : A ; A : A 'y' | 'z' ;", "in a lexer rule"),
    ] {
        let analysis = analyse(&format!("{HEADER}{rules}"));
        let recursion = analysis.diagnostics().iter().find(|it| it.code.name() == "left-recursion");
        assert!(
            recursion.and_then(|it| it.help.as_ref()).is_some_and(|help| help.contains(reason)),
            "{rules}"
        );
    }
    assert_eq!(found("a : a 'x' ;"), ["error unproductive-rule"]);
    assert_eq!(found("a : 'x' a ;"), ["warning unproductive-rule"]);
    assert_eq!(found("a : b* ; b : 'x'? ;"), ["warning nullable-repetition"]);
}

#[test]
fn other_entries_and_lexer_rules_are_quiet() {
    assert_eq!(
        found("a : 'a' ; b : c EOF ; c : 'c' ; d : e ; e : 'e' ; U : 'u' ;"),
        ["hint unreachable-rule"]
    );
    let lexer = analyse_with("target=ll1", "grammar G; a : A ; A : 'a' 'b' | 'a' 'c' | [a-z]* 'z' ;");
    assert_eq!(codes(&lexer), [""; 0]);
}

#[test]
fn a_token_without_a_rule_is_a_warning_and_a_rule_without_one_an_error() {
    assert_eq!(found("a : B F ; fragment F : 'f' ;"), ["warning undefined-rule"; 2]);
    assert_eq!(found("a : b A ; A : MISSING ;"), ["error undefined-rule"; 2]);
}

#[test]
fn alternatives_that_differ_in_their_code_are_no_duplicates() {
    assert_eq!(found("a : {p}? 'x' | {q}? 'x' ;"), [""; 0]);
    assert_eq!(found("a : '+' | PLUS ; PLUS : '+' ;"), ["warning duplicate-alternative"]);
    assert_eq!(fixed("a : 'x' {f();} | 'x' {f();} | 'y' ;"), "a : 'x' {f();} | 'y' ;");
}

#[test]
fn rewrites_are_written_as_antlr() {
    assert_eq!(fixed("e : e '+' N | N ;\nN : [0-9] ;"), "e : N ('+' N)* ;\nN : [0-9] ;");
    assert_eq!(
        fixed("a\n    : 'x' ~'y'\n    | 'x'\n    | v='z' {f();}\n    ;"),
        "a\n    : 'x' ~'y'?\n    | v='z' {f();}\n    ;"
    );
    let with_tail = |rules: &str, at: &str| {
        let analysis = analyse(&format!("{HEADER}{rules}"));
        let assists = analysis.assists(Span::empty(analysis.text().rfind(at).unwrap()), AssistKind::ALL);
        let tail = assists.iter().filter(|it| is_rewrite(it)).find(|it| it.title.contains("tail")).unwrap();
        applied(&analysis, tail)[HEADER.len()..].to_owned()
    };
    assert_eq!(
        with_tail("e @init {} : e '+' | 'n' ; finally {}\n", "e '+'"),
        "e @init {} : 'n' eTail ; finally {}\neTail : '+' eTail | ;\n"
    );
    assert_eq!(
        with_tail("fragment NUM : NUM '0' | '1' ;\n", "NUM"),
        "fragment NUM : '1' NUM_TAIL ;\nfragment NUM_TAIL : '0' NUM_TAIL | ;\n"
    );
}

#[test]
fn a_rewrite_that_would_disturb_an_attachment_is_refused() {
    for (rules, attachment) in [
        ("e : e '+' {f();} | 'n' ;", "action `{f();}` in `e`"),
        ("e : e '+' # Plus | 'n' # N ;", "label `# Plus` in `e`"),
        ("e : 'x' 'a'*? | 'x' 'b' ;", "non-greedy mark `*?` in `e`"),
        ("e : 'x' ({p}? 'a') | 'x' 'b' ;", "predicate `{p}?` in `e`"),
        ("e : b | 'x' 'z' ; b @init {} : 'x' 'y' ;", "action `@init {}` in `b`"),
        ("e : b e 'x' | 'y' ; b : {f();} ;", "action `{f();}` in `b`"),
        ("e : A ; A : A 'a' | 'b' -> skip ;", "command `-> skip` in `A`"),
    ] {
        let outcome = fixed(rules);
        assert!(
            outcome.contains(&format!("would lose, move or copy the {attachment}")),
            "{rules}\n{outcome}"
        );
    }
}

#[test]
fn imported_rules_are_analysed_but_not_listed_diagnosed_or_edited() {
    let source = Source::new("grammar G;\nimport I;\nlist : item ',' | 'z' ;\n");
    let analysis = FileAnalysis::new(&source, &importing());
    assert_eq!(codes(&analysis), ["left-recursion"]);
    let rules = analysis.sets().unwrap().rules;
    assert_eq!(
        rules.iter().map(|rule| (&*rule.name, rule.first.join(" "))).collect::<Vec<_>>(),
        [("list", "'z' 'y'".to_owned())]
    );
    assert!(analysis.hover(analysis.text().find("item").unwrap()).unwrap().notes.contains(&"imported"));
    let fixed = fix(&source, &importing());
    assert_eq!((fixed.text.as_str(), fixed.refusals.len()), (analysis.text(), 1));
    assert!(fixed.refusals[0].ends_with("`item`, which is in `I.g4`"), "{:?}", fixed.refusals);
}
