//! What is wrong for any kind of parser.

use insta::assert_snapshot;

use crate::harness::{analyse, codes, diagnostics};

#[test]
fn an_undefined_name_is_an_error_where_rules_are_marked() {
    assert_snapshot!(diagnostics("<sum> ::= <term> \"+\" <trem> <trem> <other>\n<term> ::= \"n\""), @r#"
    error[undefined-rule]: `<trem>` has no rule; did you mean `<term>`?
      <sum> ::= <term> "+" <trem> <trem> <other>
                           ^^^^^^ no rule has this name
                                  ------ also used here
      <term> ::= "n"
      ------ `<term>` is defined here
      help: define it, write it as this file writes its terminals, or declare it with `bnf-ls: token NAME`
    error[undefined-rule]: `<other>` has no rule
      <sum> ::= <term> "+" <trem> <trem> <other>
                                         ^^^^^^^ no rule has this name
      help: define it, write it as this file writes its terminals, or declare it with `bnf-ls: token NAME`
    "#);
}

#[test]
fn a_bare_word_is_undefined_only_as_a_near_miss() {
    assert_snapshot!(diagnostics("sum → term + sum | ε\nterm → ( sum ) | - trem | number"), @"
    warning[undefined-rule]: `trem` has no rule, so it is read as a terminal; did you mean `term`?
      term → ( sum ) | - trem | number
      ---- `term` is defined here
                         ^^^^ no rule has this name
      help: correct the name; if it is a terminal, put it in quotes
    ");
}

#[test]
fn only_the_top_of_an_unreachable_part_is_a_warning() {
    assert_snapshot!(diagnostics("stmt → print expr\nexpr → id | num\nloop → while body\nbody → do done"), @"
    warning[unreachable-rule]: `loop` cannot be reached from the start, `stmt`
      loop → while body
      ^^^^ never reached
      help: use `loop` in another rule, remove it, or make it the start or an entry with a quick fix
    hint[unreachable-rule]: `body` is used only by unreachable rules, from `loop` down
      loop → while body
      ---- nothing leads to this rule
      body → do done
      ^^^^
    ");
}

#[test]
fn only_the_rule_without_a_base_case_is_unproductive() {
    assert_snapshot!(diagnostics("top → list | end\nlist → item , list"), @"
    error[unproductive-rule]: `list` never finishes: every alternative needs `list` again
      list → item , list
      ^^^^ no base case
                    ---- needs `list`
      help: add an alternative that ends the recursion
    ");
    assert_snapshot!(diagnostics("top → go ping\nping → i pong\npong → o ping"), @"
    error[unproductive-rule]: `ping` never finishes: every alternative needs `pong`, which never finishes either
      ping → i pong
      ^^^^ no base case
               ---- needs `pong`
      help: add an alternative that ends the recursion
    error[unproductive-rule]: `pong` never finishes: every alternative needs `ping`, which never finishes either
      pong → o ping
      ^^^^ no base case
               ---- needs `ping`
      help: add an alternative that ends the recursion
    ");
}

#[test]
fn a_duplicate_alternative_points_at_the_first() {
    assert_snapshot!(diagnostics("op → + | - | +"), @"
    warning[duplicate-alternative]: `op` already has the alternative `+`
      op → + | - | +
           - first written here
           - ambiguous: `+` has two trees; tree 1 takes this alternative
                   ^ repeated here
                   - tree 2 takes this alternative
      tree: [op: +]
      tree: the same, by another alternative
      help: correct it if something else was meant, or let `bnf-ls fix` remove it
    ");
}

#[test]
fn a_rule_defined_again_far_away() {
    assert_snapshot!(diagnostics("<value> ::= <name> | <number>\n<name> ::= \"a\" | \"b\"\n<number> ::= \"1\" | \"2\"\n<value> ::= \"nil\" | \"true\""), @r#"
    warning[duplicate-rule]: `<value>` is defined again; the alternatives of its definitions are taken together
      <value> ::= <name> | <number>
      ------- first defined here
      <value> ::= "nil" | "true"
      ^^^^^^^ defined again
      help: rename one if it is another rule, or use the quick fix that merges the definitions
    "#);
}

#[test]
fn a_cycle_through_two_rules() {
    assert_snapshot!(diagnostics("value → atom | number\natom → value | name"), @"
    warning[cycle]: `value` can derive just itself: `value → atom`, `atom → value`
      value → atom | number
              ^^^^ leads back without reading anything
              ---- ambiguous: `number` has two trees; tree 1 takes this alternative
                     ------ tree 2 takes this alternative
      atom → value | name
             ----- `atom` can be just `value`
      tree: [value: [atom: number]]
      tree: [value: number]
      help: this gives a sentence endlessly many trees; make a step read a token, or let `bnf-ls fix` remove the cycle
    warning[cycle]: `atom` can derive just itself: `atom → value`, `value → atom`
      value → atom | number
              ---- `value` can be just `atom`
      atom → value | name
             ^^^^^ leads back without reading anything
             ----- ambiguous: `name` has two trees; tree 1 takes this alternative
                     ---- tree 2 takes this alternative
      tree: [atom: [value: name]]
      tree: [atom: name]
      help: this gives a sentence endlessly many trees; make a step read a token, or let `bnf-ls fix` remove the cycle
    ");
}

#[test]
fn a_half_typed_rule_is_one_error() {
    assert_snapshot!(diagnostics("<pair> ::= <key> \"equals\n<key> ::= \"k\" <val>\n<val> ::= \"v\" <vall>"), @r#"
    error[syntax-error]: this string has no closing `"`
      <pair> ::= <key> "equals
                       ^^^^^^^
    error[undefined-rule]: `<vall>` has no rule; did you mean `<val>`?
      <val> ::= "v" <vall>
      ----- `<val>` is defined here
                    ^^^^^^ no rule has this name
      help: define it, write it as this file writes its terminals, or declare it with `bnf-ls: token NAME`
    "#);
}

#[test]
fn tokens_named_like_rules_are_not_typos() {
    for text in [
        "top → number args\nnumber → NUMBER\nargs → arg args | ε",
        "Program → program id Block\nBlock → begin end",
        "S → a A\nA → b B\nB → c",
        "exp → term exp'\nexp' → + term exp' | ε\nterm → id",
    ] {
        assert_eq!(codes(&analyse(text)), [""; 0], "{text}");
    }
}

#[test]
fn an_empty_text_has_no_diagnostic_and_prose_has_one() {
    assert_eq!(codes(&analyse(" \n# later\n")), [""; 0]);
    assert_eq!(codes(&analyse("Dear reader,\nthere is no grammar here.\n")), ["syntax-error"]);
}

#[test]
fn a_word_in_the_case_of_the_terminals_is_no_slip_for_a_rule_in_another() {
    let is_slip = |text| codes(&analyse(text)).contains(&"undefined-rule");
    assert!(!is_slip("top -> Go Stop | Wait"));
    assert!(!is_slip("Stop -> go top | wait"));
    assert!(!is_slip("Expr -> Term plus Expr | Term\nTerm -> team | id"));
    assert!(is_slip("top -> Go stop | Wait"));
    assert!(is_slip("Block -> Statement tatement\nStatement -> go | wait"));
    assert!(is_slip("sum -> Trem + sum | n\nterm -> ( n )"));
}
