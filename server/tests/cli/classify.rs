//! `bnf-ls classify`: what it says, and what it leaves unknown.

use insta::assert_snapshot;
use serde_json::json;

use crate::harness::run;

#[test]
fn each_class_gets_a_line_and_only_a_class_proves_a_grammar_unambiguous() {
    let merged = "S → a A c | b B c | a B d | b A d\nA → x\nB → x\n";
    let palindromes = "S → a S a | b S b | ε\n";
    assert_snapshot!([merged, palindromes, "S → S S | a\n"].map(|text| run("classify -", text).stdout).join("\n"), @"
    LL(1)      no       1 decision with overlapping FIRST+ sets
    LL(k)      yes      the smallest k is 3
    LR(0)      no       13 states, 6 reduce/reduce conflicts
    SLR(1)     no       13 states, 2 reduce/reduce conflicts
    LALR(1)    no       13 states, 2 reduce/reduce conflicts
    LR(1)      yes      14 states
    ambiguous  no       unambiguous, since it is LR(1)

    LL(1)      no       1 decision with overlapping FIRST+ sets
    LL(k)      no       no k up to 4 is enough for `S`
    LR(0)      no       8 states, 6 shift/reduce conflicts
    SLR(1)     no       8 states, 6 shift/reduce conflicts
    LALR(1)    no       8 states, 2 shift/reduce conflicts
    LR(1)      no       20 states, 6 shift/reduce conflicts
    ambiguous  unknown  no class proves it either way, and the search found no sentence with two trees

    LL(1)      no       1 left-recursive rule, 1 decision with overlapping FIRST+ sets
    LL(k)      no       no k is enough for left recursion
    LR(0)      no       4 states, 2 shift/reduce conflicts
    SLR(1)     no       4 states, 1 shift/reduce conflict
    LALR(1)    no       4 states, 1 shift/reduce conflict
    LR(1)      no       4 states, 1 shift/reduce conflict
    ambiguous  yes      two trees for: a a a
    ");
}

#[test]
fn only_gives_just_the_classes_that_are_asked_for() {
    let found = run("classify - --only lalr1 --format json", "E → E + E | n").json();
    let lalr = json!({"member": false, "states": 5, "shift_reduce": 1, "reduce_reduce": 0, "productions": 2, "uses_precedence": false});
    assert_eq!(found, json!({"lalr1": lalr}));
}

#[test]
fn precedence_makes_a_member_but_proves_nothing() {
    let found = run("classify - --format json", "%token N\n%left '+'\n%%\ne : e '+' e | N ;\n").json();
    assert_eq!((&found["lalr1"]["member"], &found["lalr1"]["uses_precedence"]), (&json!(true), &json!(true)));
    assert_ne!(found["unambiguous"], true);
}

#[test]
fn a_syntax_error_leaves_every_class_unknown() {
    let run = run("classify - --format json", "a = \"+\", ( b ;\nb = \"-\" ;");
    assert!(["ll1", "lr0", "lr1"].iter().all(|class| run.json()[class]["member"].is_null()));
    assert!(run.stderr.contains("never closed"));
}

#[test]
fn gives_the_smallest_k_which_proves_a_grammar_unambiguous() {
    let llk = |text: &str| run("classify - --format json", text).json()["llk"].to_string();
    assert_eq!(llk("S → a | b"), r#"{"k":1,"member":true,"bound":4}"#);
    assert_eq!(llk("S → a a a b | a a a c"), r#"{"k":4,"member":true,"bound":4}"#);
    assert_eq!(llk("S → a a a a b | a a a a c"), r#"{"k":null,"member":false,"bound":4}"#);
    assert_eq!(llk("S → S a | b"), r#"{"k":null,"member":false,"bound":4}"#);
    // This one is LL(2) only for a parser that knows where `A` was called.
    assert_eq!(llk("S → a A a | b A b a\nA → b | ε"), r#"{"k":null,"member":false,"bound":4}"#);
    let not_lr1 = "S → A x y | B x z\nA → a\nB → a";
    assert_eq!(run("classify - --format json", not_lr1).json()["unambiguous"], true);
    assert!(run("classify -", not_lr1).stdout.contains("unambiguous, since it is LL(3)"));
}
