//! How much a message says, and where the rest is.

use insta::assert_snapshot;

use crate::harness::{Folder, each, run};

const DANGLING: &str = "stmt = \"if\" stmt [ \"else\" stmt ] | \"go\" ;\n";

#[test]
fn a_message_has_the_two_sides_the_example_the_trees_and_the_help() {
    assert_snapshot!(run("check -", DANGLING).stdout, @r#"
    warning[first-plus-overlap]: on `"else"`, `stmt` could either enter `[ "else" stmt ]` (FIRST) or go past it (FOLLOW)
     --> <stdin>:1:18
      |
    1 | stmt = "if" stmt [ "else" stmt ] | "go" ;
      |                  ^^^^^^^^^^^^^^^
      |                  |
      |                  can start with `"else"`
      |                  can be left out, and `"else"` can follow it
      = example: "if" "if" "go" • "else"
      = ambiguous: `"if" "if" "go" "else" "go"` has two trees
      = tree 1: [stmt: "if" [stmt: "if" "go"] "else" "go"]
      = tree 2: [stmt: "if" [stmt: "if" "go" "else" "go"]]
      = help: this is the dangling else; split `stmt` into matched and unmatched forms, or allow it to bind to the nearest `"if"`

    Checked 1 file: 1 warning
    "#);
}

#[test]
fn the_chain_of_reasons_is_in_verbose_text_and_in_json() {
    let reason = "`[ \"else\" stmt ]` can come after `stmt`";
    assert!(!run("check -", DANGLING).stdout.contains(reason));
    assert!(run("check - --verbose", DANGLING).stdout.contains(reason));
    let json = run("check - --format json", DANGLING).json();
    let finding = &json["files"][0]["diagnostics"][0];
    assert!(each(&finding["related"], "message").contains(&reason));
    assert_eq!(finding["ambiguity"]["trees"].as_array().map(Vec::len), Some(2));
}

#[test]
fn left_recursion_shows_the_productions_on_the_way() {
    let text = "path → step . name | name\nstep → ( path ) | path [ index ]\n";
    assert_snapshot!(run("check -", text).stdout.lines().next().unwrap(), @"warning[left-recursion]: `path` is left-recursive: `path → step . name`, `step → path [ index ]`");
}

#[test]
fn a_hint_takes_two_lines() {
    assert_snapshot!(run("check -", "top → a\nlost → more\nmore → b\n").stdout, @"
    warning[unreachable-rule]: `lost` cannot be reached from the start, `top`
     --> <stdin>:2:1
      |
    2 | lost → more
      | ^^^^ never reached
      = help: use `lost` in another rule, remove it, or make it the start or an entry with a quick fix

    hint[unreachable-rule]: `more` is used only by unreachable rules, from `lost` down
    --> <stdin>:3:1

    Checked 1 file: 1 warning, 1 hint
    ");
}

#[test]
fn explain_prints_the_page_of_each_code() {
    let listed = run("explain", "").stdout;
    assert_eq!(listed.lines().count(), bnf_ls_analysis::Code::ALL.len());
    for code in listed.lines().filter_map(|line| line.split(' ').next()) {
        let page = run(&format!("explain {code}"), "").stdout;
        assert!(page.starts_with(&format!("# {code}\n\n")) && page.contains("\nGood"), "{page}");
    }
    assert_eq!(run("explain left-recursive", "").status, 2);
}

#[test]
fn detect_names_the_notation_of_a_grammar_only() {
    let (grammar, note) = (run("detect -", "E -> E + T | T\n"), run("detect -", "To do: E -> T\n"));
    assert_eq!((grammar.status, &*grammar.stdout, note.status, &*note.stdout), (0, "textbook\n", 1, ""));
}

#[test]
fn a_lexer_grammar_gets_no_verdicts() {
    let folder = Folder::new().with("L.g4", "lexer grammar L;\nA: 'a';\n");
    assert!(folder.run("classify L.g4").stdout.starts_with("No verdicts: "));
    assert!(folder.run("classify L.g4 --format json").json()["lalr1"]["member"].is_null());
    let page = folder.run("report L.g4").stdout;
    assert!(page.contains("only lexer rules") && !page.contains("LALR(1)"));
}

#[test]
fn the_report_says_that_precedence_settles_an_ambiguity_and_draws_the_trees_of_one_that_stays() {
    let settled = run("report -", "%left '+'\n%%\nsum : sum '+' sum | 'n' ;\n").stdout;
    assert!(settled.contains(">settled by precedence<") && settled.contains(">yes, with precedence<"));
    for target in ["ll1", "lalr1", "any"] {
        let page = run(&format!("report - --target {target}"), "sum → sum + sum | n\n").stdout;
        assert_eq!(page.matches("class=\"picture parse-tree\"").count(), 2, "{target}");
        assert!(!page.contains("by precedence"));
    }
}

#[cfg(unix)]
#[test]
fn a_report_can_go_to_a_stream() {
    let folder = Folder::new().with("g.bnf", DANGLING);
    let page = folder.run("report g.bnf").stdout;
    assert_eq!(folder.run("report g.bnf -o /dev/stdout").stdout, page);
    assert_eq!(folder.run("report g.bnf -o /dev/null").status, 0);
    let redirected = folder.run_limited("exec >log; echo before", "report g.bnf -o /dev/stdout");
    assert_eq!((redirected.status, folder.read("log")), (0, format!("before\n{page}").into_bytes()));
}
