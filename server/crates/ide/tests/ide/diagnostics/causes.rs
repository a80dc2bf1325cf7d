//! One cause gives one diagnostic, and hides no other cause.

use crate::harness::{analyse, codes};

#[track_caller]
fn assert_codes(text: &str, expected: &[&str]) {
    assert_eq!(codes(&analyse(text)), expected, "{text}");
}

#[test]
fn left_recursion_explains_its_prefixes_and_overlaps() {
    assert_codes("E → E + T | E - T | T\nT → n", &["left-recursion"]);
    assert_codes("list → list item | ε", &["left-recursion"]);
    assert_codes("a → lead a x | y\nlead → z | ε", &["left-recursion"]);
}

#[test]
fn a_prefix_or_a_duplicate_explains_its_overlap() {
    assert_codes("S → a b | a c | a", &["common-prefix"]);
    assert_codes("S → a b | c | a b", &["duplicate-alternative"]);
    assert_codes("S → a | ε | ε", &["duplicate-alternative"]);
}

#[test]
fn a_cycle_or_a_missing_base_case_explains_its_left_recursion() {
    assert_codes("S → S | a", &["cycle"]);
    assert_codes("S → S a", &["unproductive-rule"]);
    assert_codes("S → S", &["unproductive-rule"]);
}

#[test]
fn a_typo_or_a_syntax_error_explains_an_unused_rule() {
    assert_codes("stmt → print exprssion\nexpression → id", &["undefined-rule"]);
    assert_codes("<top> ::= \"x <used>\n<used> ::= \"y\"", &["syntax-error"]);
}

#[test]
fn a_pasted_rule_is_not_also_its_alternatives() {
    assert_codes("<a> ::= <b> | \"x\"\n<b> ::= \"y\" | \"z\"\n<a> ::= <b> | \"x\"", &["duplicate-rule"]);
}

#[test]
fn separate_causes_in_one_rule_are_each_reported() {
    assert_codes("E → E + n | id | id ( )", &["left-recursion", "common-prefix"]);
    assert_codes("S → a b | a c | x y | x z", &["common-prefix", "common-prefix"]);
    assert_codes("S → a b | a c | T\nT → a", &["common-prefix", "first-plus-overlap"]);
}
