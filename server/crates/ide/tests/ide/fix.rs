//! All rewrites at once.

use insta::assert_snapshot;

use crate::harness::fixed;

#[test]
fn the_expression_grammar_comes_out_as_in_a_textbook() {
    let fixed = fixed(
        "exp → exp addop term | term\naddop → + | -\nterm → term * factor | factor\nfactor → (exp) | number\n",
    );
    assert_snapshot!(fixed.text, @"
    exp → term exp'
    exp' → addop term exp' | ε
    addop → + | -
    term → factor term'
    term' → * factor term' | ε
    factor → (exp) | number
    ");
    assert_eq!(fixed.applied, ["removed left recursion from `exp`", "removed left recursion from `term`"]);
    assert_eq!((fixed.remaining, fixed.refusals), (vec![], vec![]));
}

#[test]
fn one_rewrite_can_make_work_for_the_next() {
    let fixed = fixed("name → name . id | name . * | id\n");
    assert_snapshot!(fixed.text, @"
    name → id name'
    name' → . name'' | ε
    name'' → id name' | * name'
    ");
    assert_eq!(fixed.remaining, []);
}

#[test]
fn a_broken_rule_is_left_alone_and_the_others_are_fixed() {
    let fixed = fixed("<a> ::= <a> \"x\" | <b>\n<b> ::= <b> \"y\" | \"z\n");
    assert_snapshot!(fixed.text, @r#"
    <a> ::= <b> <a-tail>
    <a-tail> ::= "x" <a-tail> | ""
    <b> ::= <b> "y" | "z
    "#);
    assert_eq!(fixed.refusals, ["cannot remove left recursion from `<b>`: `<b>` has a syntax error"]);
}

#[test]
fn the_name_of_a_removed_rule_is_not_given_to_a_new_one() {
    let text = fixed("top → list' | end list\nlist' → top list\nlist → x a | x b\n").text;
    assert!(text.contains("list'' → a | b") && !text.contains("list' →"), "{text}");
}

#[test]
fn a_text_that_is_no_grammar_comes_back_as_it_is() {
    for text in ["", "just some words\n"] {
        assert_eq!(fixed(text).text, text);
    }
}
