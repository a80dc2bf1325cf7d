//! `bnf-ls check`.

use insta::assert_snapshot;
use serde_json::json;

use crate::harness::{Folder, RECURSIVE, SOUND, each, run};

#[test]
fn a_sound_grammar_gets_one_line() {
    let run = run("check -", SOUND);
    assert_eq!((run.status, &*run.stdout, &*run.stderr), (0, "Checked 1 file: no problems\n", ""));
}

#[test]
fn a_finding_is_shown_under_its_source() {
    let run = run("check -", "stmt → if cond stmt elsepart | other\nelsepart → else stmt | ε\n");
    assert_eq!(run.status, 1);
    assert_snapshot!(run.stdout, @"
    warning[first-plus-overlap]: on `else`, `elsepart` could take either `else stmt` (FIRST) or `ε` (FOLLOW)
     --> <stdin>:2:12
      |
    2 | elsepart → else stmt | ε
      |            ^^^^^^^^^   - empty here, and `else` can follow `elsepart`
      |            |
      |            can start with `else`
      = example: if cond if cond other • else
      = ambiguous: `if cond if cond other else other` has two trees
      = tree 1: [stmt: if cond [stmt: if cond other [elsepart:]] else other]
      = tree 2: [stmt: if cond [stmt: if cond other else other] [elsepart:]]
      = help: this is the dangling else; split `stmt` into matched and unmatched forms, or allow it to bind to the nearest `if`

    Checked 1 file: 1 warning
    ");
}

#[test]
fn json_gives_lines_and_columns_in_characters_from_1() {
    let report = run("check - --format json", "<😀> ::= <é>\r\n<é> ::= \"😀\" | <é> \"x\"\r\n").json();
    let file = &report["files"][0];
    assert_eq!(json!([file["path"], file["notation"], file["target"]]), json!(["<stdin>", "bnf", "ll1"]));
    assert_snapshot!(format!("{:#}", file["diagnostics"]), @r#"
    [
      {
        "code": "left-recursion",
        "severity": "warning",
        "message": "`<é>` is left-recursive: `<é> ::= <é> \"x\"`",
        "line": 2,
        "column": 15,
        "end_line": 2,
        "end_column": 18,
        "rule": "é",
        "tokens": [],
        "example": [],
        "example_dot": null,
        "help": "a top-down parser would never return from it; the quick fix \"Remove left recursion\" or `bnf-ls fix` rewrites it",
        "related": []
      }
    ]
    "#);
}

#[test]
fn the_target_decides_what_is_a_problem() {
    assert_eq!(run("check -", RECURSIVE).status, 1);
    let run = run("check - --target ANY --format json", RECURSIVE);
    assert_eq!((run.status, &run.json()["files"][0]["target"]), (0, &json!("any")));
}

#[test]
fn a_folder_is_searched_in_order_without_ignored_files() {
    let mut folder =
        Folder::new().with(".gitignore", "built/\n").with("built/x.bnf", RECURSIVE).with("notes.txt", SOUND);
    let names: Vec<String> = (10..40).map(|number| format!("g{number}.bnf")).collect();
    for (index, name) in names.iter().enumerate().rev() {
        // The earlier files take longer.
        folder = folder.with(name, format!("{SOUND}{}", "# filler\n".repeat((30 - index) * 50)));
    }
    let run = folder.run("check notes.txt . g20.bnf --format json");
    assert_eq!(run.status, 0);
    assert_eq!(each(&run.json()["files"], "path"), [&["notes.txt".to_owned()], &names[..]].concat());
}

#[test]
fn an_unusable_file_does_not_stop_the_others() {
    let folder = Folder::new().with("a.bnf", b"\0\x01\x02").with("b.bnf", RECURSIVE).with("c.bnf", SOUND);
    let text = folder.run("check .");
    assert_eq!((text.status, &*text.stderr), (2, "error: a.bnf: this is a binary file, not a grammar\n"));
    assert!(text.stdout.ends_with("Checked 2 files: 1 warning; 1 path could not be checked\n"), "{text:?}");
    let files = &folder.run("check . --format json").json()["files"];
    assert_eq!(files[0]["error"], "this is a binary file, not a grammar");
    assert_eq!(each(&files[1]["diagnostics"], "code"), ["left-recursion"]);
}
