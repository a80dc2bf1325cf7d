//! The quick fixes: where they are offered, and what they write.

use bnf_ls_ide::AssistKind;
use bnf_ls_syntax::Span;
use insta::assert_snapshot;

use crate::harness::{after_assist, analyse, analyse_with, assists, at_cursor};

#[test]
fn direct_left_recursion_gets_a_tail_rule_under_its_parent() {
    assert_snapshot!(assists("sum → ‸sum + term | sum - term | term\nterm → n"), @"
    Remove left recursion from `sum` with a tail rule (trees will lean right)
      sum → term sum'
      sum' → + term sum' | - term sum' | ε
      term → n
    ");
}

#[test]
fn indirect_left_recursion_is_removed_from_all_its_rules() {
    assert_snapshot!(assists("A → ‸Bb | c\nB → Aa | d"), @"
    Remove left recursion from `A` and `B` with a tail rule (trees will lean right)
      A → Bb | c
      B → caB' | dB'
      B' → baB' | ε
    ");
}

#[test]
fn the_new_rule_is_written_as_the_file_writes_rules() {
    assert_snapshot!(assists("<list> ::= ‸<list> \",\" <item>\n         | <item>\n\n<item> ::= \"x\" | \"\""), @r#"
    Remove left recursion from `<list>` with a tail rule (trees will lean right)
      <list> ::= <item> <list-tail>
      
      <list-tail> ::= "," <item> <list-tail>
                    | ""
      
      <item> ::= "x" | ""
    "#);
    assert_snapshot!(assists("E -> ‸E+T | T\nT -> n | epsilon"), @"
    Remove left recursion from `E` with a tail rule (trees will lean right)
      E -> TE'
      E' -> +TE' | epsilon
      T -> n | epsilon
    ");
    assert_snapshot!(assists("S → ‸S a\nS → b"), @"
    Remove left recursion from `S` with a tail rule (trees will lean right)
      S → b S'
      S' → a S'
      S' → ε
    ");
}

#[test]
fn the_new_name_is_fresh() {
    assert_snapshot!(assists("E → ‸E + E' | E'\nE' → n E''"), @"
    Remove left recursion from `E` with a tail rule (trees will lean right)
      E → E' E'''
      E' → n E''
      E''' → + E' E''' | ε
    ");
}

#[test]
fn a_prefix_is_factored_with_the_longer_ones_inside_it() {
    assert_snapshot!(assists("call → ‸id | id ( ) | id ( args ) | other"), @"
    Left-factor `id` in `call`
      call → id call' | other
      call' → ( call'' | ε
      call'' → ) | args )
    ");
}

#[test]
fn each_prefix_has_its_own_fix_and_the_one_at_the_cursor_comes_first() {
    assert_snapshot!(assists("S → a b | a c | ‸x y | x z"), @"
    Left-factor `x` in `S`
      S → a b | a c | x S'
      S' → y | z
    Left-factor `a` in `S`
      S → a S' | x y | x z
      S' → b | c
    ");
}

#[test]
fn a_typo_is_corrected_everywhere() {
    assert_snapshot!(assists("sum → ‸trem + sum | ε\nterm → - trem | number"), @"
    Change `trem` to `term` in both places
      sum → term + sum | ε
      term → - term | number
    ");
}

#[test]
fn a_duplicate_is_removed() {
    assert_snapshot!(assists("op → + | - | ‸+"), @"
    Remove the duplicate `+`
      op → + | -
    ");
}

#[test]
fn comments_stay_in_order() {
    assert_snapshot!(assists("# sums\n<sum> ::= ‸<sum> \"+\" <n> # add\n  # between\n  | <n> # plain\n# numbers\n<n> ::= \"1\""), @r#"
    Remove left recursion from `<sum>` with a tail rule (trees will lean right)
      # sums
      # between
      <sum> ::= <n> <sum-tail> # plain
      <sum-tail> ::= "+" <n> <sum-tail> # add
        | ""
      # numbers
      <n> ::= "1"
    "#);
}

#[test]
fn a_rewrite_through_a_broken_rule_is_disabled() {
    assert_snapshot!(assists("<a> ::= ‸<b> \"x\" | \"y\"\n<b> ::= <a> \"z\" | \"w"), @"Remove left recursion from `<a>` and `<b>` with a tail rule (trees will lean right) (disabled: `<b>` has a syntax error)");
}

#[test]
fn not_offered_here() {
    for marked in [
        "sum → sum + term | term\nterm → ‸n",
        "# ‸sums\nsum → sum + n | n",
        "list → ‸item list | ε",
        "trail → ‸trail dot | trail bang",
        "<top> ::= ‸<nothing-alike> \"x\"",
        "<a> ::= ‸<a> \"x\" | \"y",
    ] {
        assert_eq!(assists(marked), "", "{marked}");
    }
}

#[test]
fn line_ends_and_every_other_byte_stay() {
    let (before, after) = ("top   →  sum  end \n\n", "\n\n\tterm →   n\t| ( sum )");
    for end in ["\n", "\r\n", "\r"] {
        let around = |rule: &str| format!("{before}{rule}{after}").replace('\n', end);
        let fixed = after_assist(&around("sum → ‸sum + term | term"));
        assert_eq!(
            fixed.replace(&format!("{end}{end}sum'"), &format!("{end}sum'")),
            around("sum → term sum'\nsum' → + term sum' | ε")
        );
    }
}

#[test]
fn a_fix_for_what_the_target_accepts_is_only_a_refactoring() {
    let offered = |settings| {
        let analysis = analyse_with(settings, "sum → sum + n | n");
        let assist = analysis.assists(Span::empty(0), AssistKind::ALL).remove(0);
        (assist.kind, assist.preferred, assist.fixes.is_some())
    };
    assert_eq!(offered(""), (AssistKind::QuickFix, true, true));
    assert_eq!(offered("target=lalr1"), (AssistKind::Refactor, false, false));
}

#[test]
fn an_assist_that_no_longer_applies_is_refused() {
    let (analysis, cursor) = at_cursor("sum → ‸sum + n | n");
    let id = &analysis.assists(Span::empty(cursor), AssistKind::ALL)[0].id;
    for text in ["sum → n + sum | ε", ""] {
        assert_eq!(
            analyse(text).resolve(id).unwrap_err().to_string(),
            "the text has changed, and this action no longer applies"
        );
    }
}
