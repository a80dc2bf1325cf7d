//! `parse --trace`.

use crate::harness::{Folder, RECURSIVE, Run, each, items};

const PARENTHESES: &str = "S → ( S ) S | ε\n";
const CLASSES: [&str; 5] = ["ll1", "lr0", "slr1", "lalr1", "lr1"];

fn trace(grammar: &str, flags: &str, input: &str) -> Run {
    Folder::new()
        .with("g", grammar)
        .with("in", input)
        .run(&format!("parse g --input-file in --trace {flags}"))
}

#[test]
fn the_ll1_trace_is_the_textbook_one() {
    let expected = "   stack      input  action
1  $ S        ( ) $  S → ( S ) S
2  $ S ) S (  ( ) $  match (
3  $ S ) S      ) $  S → ε
4  $ S )        ) $  match )
5  $ S            $  S → ε
6  $              $  accept
";
    assert_eq!(trace(PARENTHESES, "ll1", "()").stdout, expected);
}

#[test]
fn the_lr0_trace_is_the_textbook_one() {
    let json = trace("A → ( A ) | a\n", "lr0 --format json", "((a))").json();
    let kinds = each(&json["steps"], "kind").join(" ");
    assert_eq!(kinds, "shift shift shift reduce shift reduce shift reduce accept");
    assert_eq!(json["steps"][3]["action"], "reduce A → a");
}

#[test]
fn a_conflict_takes_the_usual_choice_and_is_marked() {
    let grammar = "S → if S E | other\nE → ε | else S\n";
    for (class, choice) in [("ll1", "E → else S"), ("lalr1", "shift")] {
        let json = trace(grammar, &format!("{class} --format json"), "if if other else other").json();
        let marked = Vec::from_iter(items(&json["steps"]).iter().filter(|step| step["conflict"] == true));
        assert!(json["accepted"] == true && marked.len() == 1, "{json}");
        assert!(marked[0]["action"].as_str().unwrap().starts_with(choice), "{json}");
    }
}

#[test]
fn a_parser_that_would_loop_stops_and_says_that_the_grammar_accepts() {
    let looping = trace(RECURSIVE, "ll1", "1 + 2");
    assert!(looping.stdout.contains("`sum` is left-recursive"), "{looping:?}");
    assert!(looping.status == 1 && looping.stdout.contains("the grammar accepts this input"));
    let cycle = trace("S → A x\nA → A | a\n", "lr0", "a a");
    assert!(
        cycle.stdout.contains("reduce to `A` for ever") && cycle.stdout.contains("rejects this input too")
    );
}

#[test]
fn every_parser_takes_loops_and_the_end_of_the_input() {
    let grammar = "grammar G;\ns : ('a' | 'b')+ 'c'? EOF ;\n";
    for class in CLASSES {
        assert_eq!(
            (trace(grammar, class, "abc").status, trace(grammar, class, "acb").status),
            (0, 1),
            "{class}"
        );
    }
}

#[test]
fn text_that_is_no_token_is_named_as_such() {
    assert!(trace(PARENTHESES, "slr1", "( $").stdout.contains("`$` is no token of this grammar"));
}

#[test]
fn a_long_input_keeps_its_lines_short() {
    for class in ["ll1", "lr1"] {
        let run = trace(PARENTHESES, class, &("(".repeat(500) + &")".repeat(500)));
        assert!(run.status == 0 && run.stdout.lines().all(|line| line.len() < 200), "{class}");
    }
}
