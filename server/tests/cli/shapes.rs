//! Grammars that are made to be hard. Under a cap of 1 GiB each gets its answer, or is refused as too large.

#![cfg(target_os = "linux")]

use crate::harness::Folder;

const REFUSED: i32 = 2;

fn numbered(count: usize, joint: &str, part: impl Fn(usize) -> String) -> String {
    Vec::from_iter((0..count).map(part)).join(joint)
}

/// Each command comes with its exit status and a part of what it prints.
#[track_caller]
fn assert_outcomes(grammar: &str, outcomes: &[(&str, i32, &str)]) {
    let folder = Folder::new().with("g", grammar);
    for &(command, status, part) in outcomes {
        let run = folder.run_limited("ulimit -v 1048576", &command.replace("FILE", "g"));
        let printed = run.stderr + &run.stdout;
        let start = String::from_iter(printed.chars().take(600));
        assert!(run.status == status && printed.contains(part), "{command} gives {}: {start}", run.status);
        assert!(status != REFUSED || printed.starts_with("error[too-large]"), "{command}: {start}");
    }
}

#[test]
#[ignore = "slow in a debug build"]
fn a_chain_of_100_000_rules() {
    let chain =
        |rules, body: fn(usize) -> String| numbered(rules, "\n", body) + &format!("\nr{rules} -> end\n");
    assert_outcomes(
        &chain(100_000, |at| format!("r{at} -> r{}", at + 1)),
        &[
            ("sets FILE", 0, "r0\n  FIRST      { end }"),
            ("classify FILE", 0, "100003 states"),
            ("parse FILE end --condensed", 0, "end"),
        ],
    );
    // Each FIRST set has one member more than the next.
    let growing = |rules| chain(rules, |at| format!("r{at} -> t{at} | r{}", at + 1));
    assert_outcomes(&growing(99_999), &[("check FILE", REFUSED, "64 MiB")]);
    assert_outcomes(&growing(100_000), &[("check FILE", REFUSED, "more alternatives")]);
}

#[test]
#[ignore = "slow in a debug build"]
fn a_rule_with_50_000_alternatives() {
    let grammar = format!("s -> {}", numbered(50_000, " | ", |at| format!("t{} t{}", at % 250, at / 250)));
    assert_outcomes(&grammar, &[("check FILE", 1, "200 alternatives"), ("classify FILE", 0, "50252 states")]);
}

#[test]
#[ignore = "slow in a debug build"]
fn a_grammar_with_50_000_terminals() {
    let grammar = format!("s -> t s | end\nt -> {}", numbered(50_000, " | ", |at| format!("t{at}")));
    assert_outcomes(&grammar, &[("sets FILE", 0, "t49999"), ("table FILE --kind lalr1", REFUSED, "LALR(1)")]);
}

#[test]
#[ignore = "slow in a debug build"]
fn a_sequence_of_20_000_nullable_symbols() {
    let rules = numbered(20_000, "\n", |at| format!("n{at} -> t{at} | ε"));
    assert_outcomes(
        &format!("s -> {}\n{rules}", numbered(20_000, " ", |at| format!("n{at}"))),
        &[
            ("classify FILE", 0, "since it is LL(1)"),
            ("sets FILE", REFUSED, "members"),
            ("report FILE", 0, "sets of the first"),
        ],
    );
    assert_outcomes(
        &format!("s -> {}\nn -> a | ε", "n ".repeat(20_000)),
        &[("check FILE", 1, "first-plus-overlap"), ("table FILE --kind lalr1", 0, "s → … n n")],
    );
}

#[test]
fn open_brackets_by_the_100_000() {
    for (start, bracket) in [("s = \"a\", ", "("), ("s = %x41 ", "["), ("grammar G; s : ", "(")] {
        assert_outcomes(&(start.to_owned() + &bracket.repeat(100_000)), &[("check FILE", REFUSED, "256")]);
    }
    assert_outcomes(
        &format!("%token A\n%%\ns : {}", "{".repeat(100_000)),
        &[("check FILE", 1, "syntax-error")],
    );
}

#[test]
fn groups_that_nest_as_deep_as_they_may() {
    let grammar = format!("s = {} \"b\" {} | s, \"c\" ;", "( \"a\", ".repeat(256), ")*".repeat(256));
    let commands =
        ["sets FILE", "fix FILE", "fmt FILE", "report FILE", "classify FILE", "table FILE --kind ll1"];
    assert_outcomes(&grammar, &commands.map(|command| (command, 0, "")));
    // Several files are checked on the threads of a pool, which have smaller stacks.
    let run = Folder::new().with("a.ebnf", &grammar).with("b.ebnf", &grammar).run("check .");
    assert!(run.status == 1 && run.stdout.contains("left-recursion"), "{}", run.stderr);
}

#[test]
fn a_file_of_20_mib() {
    assert_outcomes(&"s -> a s | b c de\n".repeat((20 << 20) / 18), &[("check FILE", REFUSED, "16 MiB")]);
}

/// Ukkonen's grammar: a state must remember which of the letters it has read.
#[test]
#[ignore = "slow in a debug build"]
fn an_exponential_automaton() {
    let rules = numbered(30, "\n", |own| {
        let others = (0..30).filter(|&other| other != own).map(|other| format!("a{other} x{own} | "));
        format!("x{own} -> {}b{own}", String::from_iter(others))
    });
    assert_outcomes(
        &format!("s -> {}\n{rules}", numbered(30, " | ", |own| format!("x{own}"))),
        &[("check FILE --target lalr1", 1, "too-large"), ("table FILE --kind lr0", REFUSED, "LR(0)")],
    );
}

#[test]
fn an_exponentially_long_shortest_sentence() {
    let grammar =
        numbered(200, "\n", |at| format!("r{at} -> r{0} r{0}", at + 1)) + "\nr200 -> a | x\nx -> a\n";
    assert_outcomes(
        &grammar,
        &[("check FILE", 1, "first-plus-overlap"), ("sentences FILE", REFUSED, "shortest")],
    );
}
