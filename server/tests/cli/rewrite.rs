//! `bnf-ls rewrite`, and the steps that it shares with `fix`.

use insta::assert_snapshot;
use serde_json::json;

use crate::harness::{Folder, RECURSIVE, RECURSIVE_FIXED, SOUND, each, run};

/// Takes one step to remove its left recursion, and another to factor.
const TWO_STEPS: &str = "S → S a | T\nT → b c | b d\n";

#[track_caller]
fn rewritten(arguments: &str, grammar: &str) -> String {
    let run = run(&format!("rewrite - {arguments}"), grammar);
    assert!(run.status == 0 && run.stderr.starts_with("done: "), "{run:?}");
    run.stdout
}

#[track_caller]
fn refusal(arguments: &str, grammar: &str) -> String {
    let run = run(&format!("rewrite - {arguments}"), grammar);
    assert_eq!((run.status, &*run.stdout), (1, grammar), "{run:?}");
    run.stderr.lines().next().expect("a reason").to_owned()
}

#[test]
fn each_rewrite_does_only_its_own_work_whatever_the_target() {
    assert_eq!(
        rewritten("left-recursion --target lalr1", TWO_STEPS),
        "S → T S'\nS' → a S' | ε\nT → b c | b d\n"
    );
    assert_eq!(rewritten("left-factor --target any", TWO_STEPS), "S → S a | T\nT → b T'\nT' → c | d\n");
    assert_eq!(
        rewritten("to-loops", "a = \"x\", a | [ \"y\" ], \"z\" ;\n"),
        "a = { \"x\" }, [ \"y\" ], \"z\" ;\n"
    );
    assert_eq!(
        rewritten("to-bnf", "a = \"x\", { \"y\" } ;\n"),
        "a = \"x\", a_list ;\na_list = \"y\", a_list | ;\n"
    );
}

#[test]
fn a_cascade_says_which_precedence_it_chose() {
    let run = run("rewrite - cascade", "E → E + E | E * E | id\n");
    assert!(run.stdout.starts_with("E → E + T | T\nT → T * "), "{run:?}");
    assert_eq!(
        run.stderr,
        "done: turned `E` into a precedence cascade (usual precedence and associativity)\n"
    );
}

#[test]
fn one_rule_can_be_chosen() {
    let recursive = "A → A a | B\nB → B b | c\n";
    assert_eq!(rewritten("left-recursion --rule B", recursive), "A → A a | B\nB → c B'\nB' → b B' | ε\n");
    assert_eq!(rewritten("remove-unit --rule A", "S → A\nA → B\nB → b\n"), "S → A\nA → b\nB → b\n");
    assert_eq!(
        rewritten("remove-empty --rule B", "S → a A\nA → B | c\nB → b | ε\n"),
        "S → a A\nA → B | c | ε\nB → b\n"
    );
    assert_eq!(rewritten("remove-useless --rule B", "S → a\nA → b\nB → c\n"), "S → a\nA → b\n");
}

#[test]
fn a_request_that_makes_no_sense_is_bad_usage() {
    assert_eq!(
        run("rewrite - left-recursion --rule summ", RECURSIVE).refusal(),
        "error: <stdin>: no rule is named `summ`; did you mean `sum`?"
    );
    assert!(run("rewrite - cnf --rule sum", RECURSIVE).refusal().contains("the whole grammar"));
    assert!(run("rewrite - cnf --write", RECURSIVE).refusal().contains("standard input cannot be replaced"));
    assert_eq!(run("rewrite - greibach", RECURSIVE).status, 2);
}

#[test]
fn with_nothing_to_do_the_text_comes_back() {
    let run = run("rewrite - left-recursion", SOUND);
    assert_eq!((run.status, &*run.stdout), (0, SOUND));
    assert_eq!(run.stderr, "note: <stdin>: nothing to do: the grammar has no left recursion\n");
}

#[test]
fn a_refusal_gives_its_reason() {
    assert!(refusal("to-loops", SOUND).ends_with("this file is plain BNF, and has no way to write one"));
    assert!(refusal("remove-useless", "S → a S\n").contains("`S` never finishes"));
    assert!(refusal("cnf", "%%\ns : | s 'a' { count(); } ;\n").contains("the action `{ count(); }` in `s`"));
    assert!(
        refusal("cnf --tokens none", "a ::= b - 'x'\nb ::= 'x' | 'y'+\n").contains("an exception in `a`")
    );
}

#[test]
fn a_nullable_start_keeps_its_language() {
    assert_eq!(rewritten("remove-empty", "S → a S b | ε\n"), "S' → S | ε\nS → a S b | a b\n");
    assert_eq!(rewritten("remove-empty --start S", "S → a S | ε\n"), "S → S' | ε\nS' → a S' | a\n");
    assert_eq!(rewritten("remove-empty", "S → a E | E\nE → ε\n"), "S → a | ε\n");
}

#[test]
fn entries_and_tokens_are_not_useless() {
    let kept = "# bnf-ls: entry B\nS → a\nB → b\n";
    assert_eq!(rewritten("remove-useless", &format!("{kept}C → c\n")), kept);
    let kept = "grammar G;\ns : A ;\nA : 'a' ;\nB : 'b' ;\n";
    assert_eq!(rewritten("remove-useless", &format!("{kept}t : A A ;\n")), kept);
}

#[test]
fn a_name_without_a_rule_is_kept_with_a_note() {
    let run = run("rewrite - remove-useless", "S → A B | a\nA → b\n");
    assert!(run.stderr.contains("`B` has no rule, so it is kept as a terminal"), "{run:?}");
}

#[test]
fn chomsky_normal_form_shows_its_stages() {
    assert_snapshot!(rewritten("cnf --steps", "S → a S b | ε\n"), @"
    Step 1: removed ε-rules; nullable: `S`
    S' → S | ε
    S → a S b | a b

    Step 2: removed unit rules
    S' → a S b | a b | ε
    S → a S b | a b

    Step 3: gave a rule to each terminal that does not stand alone
    S' → T_a S T_b | T_a T_b | ε
    S → T_a S T_b | T_a T_b
    T_a → a
    T_b → b

    Step 4: split long alternatives into pairs
    S' → T_a X1 | T_a T_b | ε
    S → T_a X1 | T_a T_b
    T_a → a
    T_b → b
    X1 → S T_b
    ");
}

#[test]
fn the_rule_of_a_terminal_is_named_after_it_as_the_notation_allows() {
    assert_eq!(
        rewritten("cnf", "<s> ::= \"if\" \":=\"\n"),
        "<s> ::= <t-if> <t-colon-eq>\n<t-if> ::= \"if\"\n<t-colon-eq> ::= \":=\"\n"
    );
    assert_eq!(
        rewritten("cnf", "grammar G;\ns : '(' EOF ;\n"),
        "grammar G;\ns : t_lparen t_end ;\nt_lparen : '(' ;\nt_end : EOF ;\n"
    );
    assert_eq!(
        rewritten("cnf --notation gbnf", "root ::= \"no\"\n"),
        "root ::= t-n t-o\nt-n ::= \"n\"\nt-o ::= \"o\"\n"
    );
}

#[test]
fn the_mark_for_the_end_of_input_stays_in_place() {
    assert_eq!(rewritten("cnf", "S → A A $\nA → a\n"), "S → A X1\nX1 → A $\nA → a\n");
    assert_eq!(rewritten("remove-empty", "S → A $\nA → a\nA → ε\n"), "S → A $ | $\nA → a\n");
}

#[test]
fn a_rule_can_go_while_its_helpers_stay() {
    let result = rewritten("cnf --notation abnf", "a = b c\nb = d\n\nd = 1*\"y\"\nc = \"z\"\n");
    assert!(result.contains("d-list = t-y d-list / \"y\"\n") && !result.contains("\nd ="), "{result}");
    assert!(rewritten("cnf", "# note\nS → ε | b\nT → S T\n").ends_with(" → b | ε\n"));
}

#[test]
fn the_flags_and_the_json_are_those_of_fix() {
    let folder = Folder::new().with("g.bnf", RECURSIVE);
    for flags in ["--diff", "--format json", "--steps --diff --format json"] {
        let fixed = folder.run(&format!("fix g.bnf {flags}"));
        assert_eq!(folder.run(&format!("rewrite g.bnf left-recursion {flags}")).stdout, fixed.stdout);
    }
    assert_eq!(folder.run("rewrite g.bnf left-recursion --write").stdout, "");
    assert_eq!(folder.read("g.bnf"), RECURSIVE_FIXED.as_bytes());
}

#[test]
fn fix_prints_the_grammar_after_each_step() {
    assert_snapshot!(run("fix - --steps", TWO_STEPS).stdout, @"
    Step 1: removed left recursion from `S`
    S → T S'
    S' → a S' | ε
    T → b c | b d

    Step 2: left-factored `T`
    S → T S'
    S' → a S' | ε
    T → b T'
    T' → c | d
    ");
    assert_eq!(run("fix - --steps", SOUND).stdout, SOUND);
}

#[test]
fn each_step_has_a_diff_from_the_one_before() {
    let json = run("fix - --steps --diff --format json", TWO_STEPS).json();
    assert_eq!(json["steps"][0]["applied"], json!(["removed left recursion from `S`"]));
    assert_eq!(json["steps"][1]["text"], json["text"]);
    let diffs = each(&json["steps"], "diff");
    assert!(diffs[1].contains("\n S' → a S' | ε\n-T → b c | b d\n"), "{}", diffs[1]);
    assert_eq!(
        run("fix - --steps --diff", TWO_STEPS).stdout,
        format!(
            "Step 1: removed left recursion from `S`\n{}\nStep 2: left-factored `T`\n{}",
            diffs[0], diffs[1]
        )
    );
    assert_eq!(run("fix - --format json", TWO_STEPS).json().get("steps"), None);
}
