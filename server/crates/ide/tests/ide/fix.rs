//! All rewrites at once.

use insta::assert_snapshot;

use crate::harness::{GrammarQueries, after_assist, analyse, fixed};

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
    assert!(text.contains("'' → a | b") && !text.contains("\nlist' →"), "{text}");
}

#[test]
fn a_text_that_is_no_grammar_comes_back_as_it_is() {
    for text in ["", "just some words\n"] {
        assert_eq!(fixed(text).text, text);
    }
}

#[test]
fn the_textbook_cases_come_out_as_printed() {
    for (before, after) in [
        (
            "stmtseq → stmt; stmtseq | stmt\nstmt → s\n",
            "stmtseq → stmt stmtseq'\nstmtseq' → ; stmtseq | ε\nstmt → s\n",
        ),
        (
            "stmt → assignstmt | callstmt | other\nassignstmt → identifier := exp\ncallstmt → identifier(explist)\n",
            "stmt → identifier stmt' | other\nstmt' → := exp | (explist)\n",
        ),
        ("A → Bb | c\nB → Aa | d\n", "A → cA' | dbA'\nA' → abA' | ε\n"),
    ] {
        let fixed = fixed(before);
        assert_eq!((fixed.text.as_str(), fixed.remaining), (after, vec![]));
    }
}

#[test]
fn a_name_that_both_alternatives_start_with_is_not_opened() {
    let text = fixed(
        "field = names \":\" | embedded .\nnames = name { \",\" name } .\nembedded = [ \"*\" ] name .\n\
         name = letter { letter } .\nletter = \"a\" | \"b\" .\n",
    );
    assert_snapshot!(text.text, @r#"
    field = name [ { "," name } ":" ] | "*" name .
    name = letter { letter } .
    letter = "a" | "b" .
    "#);
}

#[test]
fn inlining_that_only_moves_a_conflict_is_not_kept() {
    let text = "stmt → short | long | other\nshort → if c stmt\nlong → if c stmt else stmt\n";
    assert_eq!(fixed(text).text, text);
}

#[test]
fn each_overlap_of_a_rule_gets_its_turn() {
    let text = "top = ( x | xy ) \"y\" ( x | xz ) { \"!\" } .\nx = \"x\" .\nxy = \"x\" \"y\" .\nxz = \"x\" \"z\" .\n";
    assert_eq!(
        fixed(text).text.lines().next(),
        Some("top = \"x\" \"y\" [ \"y\" ] \"x\" [ \"z\" ] { \"!\" } .")
    );
}

#[test]
fn prefixes_with_the_same_rests_share_a_rule() {
    assert_eq!(fixed("S → a x | a y | b x | b y\n").text, "S → a S' | b S'\nS' → x | y\n");
}

#[test]
fn brackets_that_frame_every_rule_frame_the_new_ones_too() {
    assert_snapshot!(fixed("E -> [ E + T | T ]\nT -> [ id L | id ]\nL -> [ ( E ) | ε ]\n").text, @"
    E -> [ T E' ]
    E' -> [ + T E' | ε ]
    T -> [ id T' ]
    T' -> [ L ]
    L -> [ ( E ) | ε ]
    ");
}

#[test]
fn an_inferred_start_stays_the_start() {
    let before = "E -> a | c\nP -> Q a | c\nQ -> P P | c\n";
    let after = fixed(before);
    assert_eq!(analyse(&after.text).sets().unwrap().start, analyse(before).sets().unwrap().start);
    assert!(after.text.starts_with("# bnf-ls: start=E\n"), "{}", after.text);
    let after_one = after_assist(&before.replace("Q a", "‸Q a"));
    assert_eq!(analyse(&after_one).sets().unwrap().start, analyse(before).sets().unwrap().start);
}
