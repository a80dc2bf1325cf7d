//! `bnf-ls sets`.

use insta::assert_snapshot;
use serde_json::json;

use crate::harness::{each, run};

#[test]
fn the_text_form_has_a_head_and_marks_overlaps() {
    assert_snapshot!(run("sets -", "sum → sum + term | term\nterm → sign number\nsign → - | ε\n").stdout, @"
    notation  textbook
    start     sum
    target    ll1

    sum  (left-recursive)
      FIRST              { number - }
      FOLLOW             { + $ }
      FIRST+ sum + term  { number - }  overlap { number - }
      FIRST+ term        { number - }  overlap { number - }

    term
      FIRST               { number - }
      FOLLOW              { + $ }
      FIRST+ sign number  { number - }

    sign  (nullable)
      FIRST     { - ε }
      FOLLOW    { number }
      FIRST+ -  { - }
      FIRST+ ε  { number }
    ");
}

#[test]
fn the_head_says_what_was_assumed() {
    let stdout = run("sets -", "digit → 0 | 1\npair → digit digit\ntop → pair pair\n").stdout;
    assert_snapshot!(stdout.split("\n\n").next().unwrap(), @"
    notation  textbook
    start     top
    target    ll1
    assumed   `top` is taken as the start: no rule uses it, and it reaches more rules than `digit` (line 3; if not, say `bnf-ls: start=digit`)
    ");
}

#[test]
fn long_sets_wrap_and_lose_nothing() {
    let words: Vec<String> = (0..60).map(|number| format!("word{number}")).collect();
    let stdout = run("sets -", &format!("top → {} | {}\n", words.join(" | "), words.join(" "))).stdout;
    let first = stdout.split(['{', '}']).nth(1).unwrap();
    assert_eq!(first.split_whitespace().collect::<Vec<_>>(), words);
    assert!(stdout.lines().all(|line| line.len() <= 100 || line.contains("word0 word1 word2")), "{stdout}");
    assert!(first.lines().all(|line| line.len() <= 100), "{stdout}");
}

#[test]
fn json_has_bare_names_and_terminals_as_spelled() {
    let sets =
        run("sets - --format json --start tail", "<list> ::= \"x\" <tail>\n<tail> ::= ',' <list> | \"\"\n")
            .json();
    assert_eq!(json!([sets["notation"], sets["start"]]), json!(["bnf", "tail"]));
    assert_eq!(each(&sets["rules"], "name"), ["list", "tail"]);
    let alternatives = json!([
        {"symbols": ["','", "list"], "first_plus": ["','"], "overlap": []},
        {"symbols": [], "first_plus": ["$"], "overlap": []},
    ]);
    assert_eq!(sets["rules"][1]["alternatives"], alternatives);
}

#[test]
fn sets_of_a_faulty_text_come_with_a_warning() {
    let run = run("sets - --format json", "<a> ::= <b> <missing>\n<b> ::= \"x\"\n");
    assert_eq!((run.status, &run.json()["rules"][0]["first"]), (0, &json!(["\"x\""])));
    assert!(
        run.stderr.contains("error[undefined-rule]") && run.stderr.contains("the sets may not"),
        "{run:?}"
    );
}

#[test]
fn steps_show_each_round_of_the_iteration() {
    let grammar = "S → A b\nA → a A | ε\n";
    let text = run("sets - --steps", grammar).stdout;
    let tables = "FIRST   round 1     round 2     round 3 (no change)\nS       { }         { b a } ←   { b a }\nA       { a ε } ←   { a ε }     { a ε }\n\nFOLLOW   round 1   round 2 (no change)\nS        { $ }     { $ }\nA        { b } ←   { b }\n";
    assert!(text.ends_with(tables), "{text}");
    let json = run("sets - --steps --format json", grammar).json();
    assert_eq!(
        json["steps"]["first"][0][1],
        serde_json::json!({"name": "A", "set": ["a"], "nullable": true, "changed": true})
    );
}

#[test]
fn why_gives_the_chain_or_names_what_is_unknown() {
    let grammar = "sum → term - sum | term\nterm → n\n";
    let text = run("sets - --why term -", grammar).stdout;
    assert!(text.ends_with("- is not in FIRST(term)\n- is in FOLLOW(term)\n   1 | sum → term - sum   `-` can come after `term`\n"), "{text}");
    assert_eq!(
        run("sets - --why sum n --format json", grammar).json()["why"]["first"]["chain"][1]["production"],
        "term → n"
    );
    assert!(
        run("sets - --why tern n", grammar)
            .refusal()
            .contains("no rule is named `tern`; did you mean `term`?")
    );
}
