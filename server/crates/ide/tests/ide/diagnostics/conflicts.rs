//! What keeps a grammar from being LL(1).

use insta::assert_snapshot;

use crate::harness::diagnostics;

#[test]
fn direct_left_recursion_is_one_warning_for_all_its_alternatives() {
    assert_snapshot!(diagnostics("sum → sum + n | sum - n | n"), @r#"
    warning[left-recursion]: `sum` is left-recursive: `sum → sum + n`
      sum → sum + n | sum - n | n
            ^^^ `sum` can start with this
                      --- this leads back to `sum` too
      help: a top-down parser would never return from it; the quick fix "Remove left recursion" or `bnf-ls fix` rewrites it
    "#);
}

#[test]
fn indirect_left_recursion_marks_each_rule() {
    assert_snapshot!(diagnostics("A → Bb | c\nB → Aa | d"), @r#"
    warning[left-recursion]: `A` is left-recursive: `A → Bb`, `B → Aa`
      A → Bb | c
          ^ `A` can start with this
      B → Aa | d
          - `B` can start with `A`
      help: a top-down parser would never return from it; the quick fix "Remove left recursion" or `bnf-ls fix` rewrites it
    warning[left-recursion]: `B` is left-recursive: `B → Aa`, `A → Bb`
      A → Bb | c
          - `A` can start with `B`
      B → Aa | d
          ^ `B` can start with this
      help: a top-down parser would never return from it; the quick fix "Remove left recursion" or `bnf-ls fix` rewrites it
    "#);
}

#[test]
fn left_recursion_takes_the_shortest_path() {
    assert_snapshot!(diagnostics("a → b x | c y | end\nb → c z\nc → a w"), @r#"
    warning[left-recursion]: `a` is left-recursive: `a → c y`, `c → a w`
      a → b x | c y | end
          - this leads back to `a` too
                ^ `a` can start with this
      c → a w
          - `c` can start with `a`
      help: a top-down parser would never return from it; the quick fix "Remove left recursion" or `bnf-ls fix` rewrites it
    warning[left-recursion]: `b` is left-recursive: `b → c z`, `c → a w`, `a → b x`
      a → b x | c y | end
          - `a` can start with `b`
      b → c z
          ^ `b` can start with this
      c → a w
          - `c` can start with `a`
      help: a top-down parser would never return from it; the quick fix "Remove left recursion" or `bnf-ls fix` rewrites it
    warning[left-recursion]: `c` is left-recursive: `c → a w`, `a → c y`
      a → b x | c y | end
                - `a` can start with `c`
      c → a w
          ^ `c` can start with this
      help: a top-down parser would never return from it; the quick fix "Remove left recursion" or `bnf-ls fix` rewrites it
    "#);
}

#[test]
fn a_common_prefix_is_the_longest_one() {
    assert_snapshot!(diagnostics("stmt → if c then stmt | if c then stmt else stmt | other"), @"
    warning[common-prefix]: 2 alternatives of `stmt` start with `if c then stmt`
      stmt → if c then stmt | if c then stmt else stmt | other
             ^^^^^^^^^^^^^^ shared prefix
             -------------- ambiguous: `if c then if c then other else other` has two trees; tree 1 takes this alternative
                              -------------- this alternative starts with `if c then stmt` too
                              ------------------------ tree 2 takes this alternative
      tree: [stmt: if c then [stmt: if c then other else other]]
      tree: [stmt: if c then [stmt: if c then other] else other]
      help: this is the dangling else; split `stmt` into matched and unmatched forms, or allow it to bind to the nearest `if`
    ");
    assert_snapshot!(diagnostics("call → id | id ( ) | id ( args )"), @r#"
    warning[common-prefix]: 3 alternatives of `call` start with `id`, and 2 of them with `id (`
      call → id | id ( ) | id ( args )
             -- this alternative starts with `id` too
                  ^^^^ shared prefix
                           ---- this alternative starts with `id (` too
      help: write the prefix once and choose after it, as the quick fix "Left-factor" and `bnf-ls fix` do
    "#);
}

#[test]
fn a_common_prefix_is_found_across_repeated_heads() {
    assert_snapshot!(diagnostics("S → a b\nS → a c\nS → d"), @r#"
    warning[common-prefix]: 2 alternatives of `S` start with `a`
      S → a b
          ^ shared prefix
      S → a c
          - this alternative starts with `a` too
      help: write the prefix once and choose after it, as the quick fix "Left-factor" and `bnf-ls fix` do
    "#);
}

#[test]
fn an_overlap_of_first_sets() {
    assert_snapshot!(diagnostics("stmt → assign | call | other\nassign → id := n\ncall → id ( )"), @r#"
    warning[first-plus-overlap]: on `id`, `stmt` could take either `assign` (FIRST) or `call` (FIRST); 2 tokens of lookahead would decide it
      stmt → assign | call | other
             ^^^^^^ can start with `id`
                      ---- can start with `id`
      assign → id := n
               -- `assign` can start with `id`
      call → id ( )
             -- `call` can start with `id`
      help: needs 2 tokens; rewrite it with the quick fix "Remove the overlap" or `bnf-ls fix`, or set the target `ll2`
    "#);
}

#[test]
fn an_overlap_of_first_and_follow() {
    assert_snapshot!(diagnostics("stmt → if c stmt elsepart | other\nelsepart → else stmt | ε"), @"
    warning[first-plus-overlap]: on `else`, `elsepart` could take either `else stmt` (FIRST) or `ε` (FOLLOW)
      stmt → if c stmt elsepart | other
             ------------------ ambiguous: `if c if c other else other` has two trees; tree 1 takes this alternative
             ------------------ tree 2 takes this alternative
                       -------- `elsepart` can end `stmt`, so what follows `stmt` follows it
                       -------- `elsepart` can come after `stmt`
      elsepart → else stmt | ε
                 ^^^^^^^^^ can start with `else`
                             - empty here, and `else` can follow `elsepart`
      tree: [stmt: if c [stmt: if c other [elsepart:]] else other]
      tree: [stmt: if c [stmt: if c other else other] [elsepart:]]
      help: this is the dangling else; split `stmt` into matched and unmatched forms, or allow it to bind to the nearest `if`
    ");
}

#[test]
fn an_overlap_of_two_empty_alternatives() {
    assert_snapshot!(diagnostics("top → left | right\nleft → l | ε\nright → r | ε"), @r#"
    warning[first-plus-overlap]: on `$`, `top` could take either `left` (FOLLOW) or `right` (FOLLOW)
      top → left | right
      --- `top` is the start, so `$` follows it
            ^^^^ can be empty, and `$` can follow `top`
            ---- ambiguous: the empty input has two trees; tree 1 takes this alternative
                   ----- can be empty, and `$` can follow `top`
                   ----- tree 2 takes this alternative
      tree: [top: [left:]]
      tree: [top: [right:]]
      help: ambiguous: the empty input has two trees, so no lookahead decides it; rewrite it with the quick fix "Remove the overlap" or `bnf-ls fix`
    "#);
}

#[test]
fn one_decision_gets_one_overlap() {
    assert_snapshot!(diagnostics("top → one | two | x z\none → x | y\ntwo → y y"), @r#"
    warning[first-plus-overlap]: on `x` and `y`, `top` could take more than one of `one` (FIRST), `two` (FIRST) and `x z` (FIRST); 2 tokens of lookahead would decide it
      top → one | two | x z
            ^^^ can start with `x` and `y`
                  --- can start with `y`
                        --- can start with `x`
      one → x | y
            - `one` can start with `x`
      help: needs 2 tokens; rewrite it with the quick fix "Remove the overlap" or `bnf-ls fix`, or set the target `ll2`
    "#);
}
