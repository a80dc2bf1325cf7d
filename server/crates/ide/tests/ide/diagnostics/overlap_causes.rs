//! Each overlap names why one token does not decide it.

use bnf_ls_ide::OverlapCause::{self, Ambiguous, DanglingElse, NeedsTokens, PrefixOfAnyLength, Unknown};

use crate::harness::analyse;

#[track_caller]
fn assert_cause(text: &str, cause: OverlapCause, help: &str) {
    let file = analyse(text);
    let found = Vec::from_iter(file.diagnostics().iter().filter(|it| it.cause.is_some()));
    let [overlap] = found[..] else { panic!("{text}: {found:#?}") };
    assert_eq!(overlap.cause, Some(cause), "{text}");
    assert!(overlap.help.as_ref().is_some_and(|own| own.starts_with(help)), "{text}: {:?}", overlap.help);
}

#[test]
fn each_cause_is_named_with_its_proof() {
    assert_cause("s → if c s e | go\ne → else s | ε", DanglingElse, "this is the dangling else");
    assert_cause("S → A | B\nA → a b\nB → a c", NeedsTokens(2), "needs 2 tokens; ");
    assert_cause("S → A | B\nA → a b\nB → a b", Ambiguous, "ambiguous: `a b` has two trees, so no lookahead");
    assert_cause(
        "S → A | B\nA → list x\nB → list y\nlist → n list | end",
        PrefixOfAnyLength,
        "both can start with `list`, which has any length",
    );
    assert_cause(
        "s = set | call ;\nset = name , { '.' , name } , '=' ;\ncall = name , { '.' , name } , '(' ;",
        PrefixOfAnyLength,
        "both can start with `name { '.' name }`, which has any length",
    );
}

#[test]
fn brackets_that_nest_are_a_prefix_of_any_length() {
    assert_cause(
        "S → A | B\nA → ( A ) | a\nB → ( B ) | b",
        PrefixOfAnyLength,
        "both can start with `( { ( }`",
    );
}

#[test]
fn a_long_but_bounded_prefix_is_not_said_to_have_any_length() {
    let start = "a ".repeat(12);
    assert_cause(&format!("S → A | B\nA → {start}b\nB → {start}c"), Unknown, "rewrite it with the quick fix");
}

#[test]
fn an_ambiguity_elsewhere_is_not_the_cause() {
    let file = analyse("S → A | B\nA → a b C\nB → a c\nC → D | E\nD → d\nE → d");
    let causes = Vec::from_iter(file.diagnostics().iter().map(|it| (it.cause, it.ambiguity.is_some())));
    assert_eq!(causes, [(Some(NeedsTokens(2)), false), (Some(Ambiguous), true)]);
}

#[test]
fn an_unused_rule_is_ambiguous_in_its_own_sentences() {
    assert_cause(
        "S → s\nT → A | B\nA → a\nB → a b | a c\nA → a b",
        Ambiguous,
        "ambiguous: `a b` has two trees as `T`",
    );
}

#[test]
fn the_middle_of_a_palindrome_is_behind_a_prefix_of_any_length() {
    assert_cause("S → a S a | ε", PrefixOfAnyLength, "both can start with `a { a }`");
    assert_cause("S → a S a | b S b | ε", PrefixOfAnyLength, "both can start with ");
    assert_cause("pal = \"a\" [ pal ] \"a\" .", PrefixOfAnyLength, "both can start with ");
}
