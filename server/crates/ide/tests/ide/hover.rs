//! What the cursor is on.

use insta::assert_snapshot;

use crate::harness::{analyse, at_cursor, hover};

#[test]
fn a_rule_shows_its_sets_and_marks_overlaps() {
    assert_snapshot!(hover("sum → sum + te‸rm | term\nterm → term * n | ( sum ) | n"), @"
      sum → sum + term | term
                  ^^^^
    term: rule, not nullable, left-recursive
    FIRST: n (
    FOLLOW: + * ) $
    Shortest: n

    Alternative   FIRST+   Overlap
    term * n      n (      n (
    ( sum )       (        (
    n             n        n
    ");
}

#[test]
fn a_nullable_rule_takes_its_follow_into_first_plus() {
    assert_snapshot!(hover("list → item tail\nta‸il → , list | ε"), @"
      tail → , list | ε
      ^^^^
    tail: rule, nullable
    FIRST: , ε
    FOLLOW: $
    Shortest: ε

    Alternative   FIRST+
    , list        ,
    ε             $
    ");
}

#[test]
fn a_glued_symbol_and_a_primed_name_are_found() {
    assert_snapshot!(hover("S → a‸Sb | c"), @"
      S → aSb | c
           ^
    S: start rule, not nullable
    FIRST: a c
    FOLLOW: b $
    Shortest: c

    Alternative   FIRST+
    aSb           a
    c             c
    ");
    assert_snapshot!(hover("E → n E'‸\nE' → + n E' | ε"), @"
      E → n E'
            ^^
    E': rule, nullable
    FIRST: + ε
    FOLLOW: $
    Shortest: ε

    Alternative   FIRST+
    + n E'        +
    ε             $
    ");
}

#[test]
fn a_terminal_says_why_it_is_one() {
    assert_snapshot!(hover("top → wo‸rd"), @"
      top → word
            ^^^^
    word: terminal, since no rule has this name
    ");
    assert_snapshot!(hover("<top> ::= <wo‸rd> \"x\""), @r#"
      <top> ::= <word> "x"
                ^^^^^^
    <word>: has no rule, so it is analysed as a terminal
    "#);
}

#[test]
fn a_bar_stands_for_the_alternative_after_it() {
    assert_snapshot!(hover("top → a ‸| b c"), @"
      top → a | b c
              ^^^^^
    b c: alternative, not nullable
    FIRST: b
    FOLLOW: $
    FIRST+: b
    ");
}

#[test]
fn comments_and_blank_lines_have_none() {
    for marked in ["# to‸p\ntop → a", "top → a\n\n‸\nnext → top", "top → a\n  # to‸p\n  | b"] {
        assert_eq!(hover(marked), "no hover", "{marked}");
    }
    assert_eq!([4, 5, 99].map(|offset| analyse("top → a").hover(offset).is_some()), [true, false, false]);
}

#[test]
fn grammar_text_never_becomes_markdown() {
    let (analysis, cursor) = at_cursor("<‸a> ::= \"|\" | \"`\" <b> | \"`\" | \"**\"\n<b> ::= \"b\"");
    assert_snapshot!(analysis.hover(cursor).unwrap().markdown(), @r#"
    **`<a>`**: start rule, not nullable

    FIRST: `` "`" `` `"|"` `"**"`

    FOLLOW: `$`

    Shortest: `|`

    | Alternative&emsp; | FIRST+  &emsp; | Overlap |
    | :----------- | :-------- | :------ |
    | `"\|"`        &emsp; | { `"\|"` } &emsp; |         |
    | `` "`" <b> ``    &emsp; | { `` "`" `` } &emsp; | { **`` "`" ``** } |
    | `` "`" ``        &emsp; | { `` "`" `` } &emsp; | { **`` "`" ``** } |
    | `"**"`       &emsp; | { `"**"` }&emsp; |         |
    "#);
}

#[test]
fn a_long_table_is_cut_but_keeps_what_overlaps() {
    let words: Vec<String> = (0..100).map(|number| format!("w{number}")).collect();
    let hover = analyse(&format!("top → {} | w99 x", words.join(" | "))).hover(0).unwrap();
    let first = &hover.sets[0].1;
    assert_eq!((first.members[0].as_str(), first.members.len() + first.more), ("w99", 100));
    let overlapping = hover.rows.iter().filter(|row| row.overlap.members == ["w99"]);
    assert_eq!(Vec::from_iter(overlapping.map(|row| &row.alternative)), ["w99", "w99 x"]);
    assert!(hover.plain().lines().count() < 30 && hover.plain().ends_with("and 81 more alternatives"));
}

#[test]
fn rules_beside_a_half_typed_one_keep_their_hover() {
    let with = |middle: &str| hover(&format!("<top> ::= <k‸ey> \"!\"\n{middle}\n<key> ::= \"k\" | \"\"\n"));
    for middle in ["<half> ::= \"x", "<half> ::= <ke", "<half", "<half> ::"] {
        assert_eq!(with(middle), with(""), "{middle}");
    }
}
