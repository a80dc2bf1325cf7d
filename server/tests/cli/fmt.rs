//! `bnf-ls fmt` on files, folders and standard input.

use insta::assert_snapshot;
use serde_json::json;

use crate::harness::{Folder, Run, run};

const LOOSE: &str = "S->a S\n|b\n";
const TIDY: &str = "S -> a S\n   | b\n";

#[test]
fn standard_input_goes_to_standard_output() {
    assert_eq!(run("fmt -", LOOSE), Run { status: 0, stdout: TIDY.into(), stderr: String::new() });
    assert_eq!(run("fmt -", "\u{feff}S->a\r\n").stdout, "\u{feff}S -> a\r\n");
    assert_eq!(
        run("fmt - --format json", LOOSE).json()["files"],
        json!([{ "path": "<stdin>", "changed": true, "text": TIDY, "broken": [], "refused": [] }])
    );
}

#[test]
fn a_folder_is_formatted_in_place_even_if_one_file_fails() {
    let folder = Folder::new().with("a.bnf", LOOSE).with("b.bnf", "no rules").with("c.txt", LOOSE);
    let folder = folder.with("sub/d.bnf", TIDY);
    let run = folder.run("fmt .");
    assert_eq!((run.status, &*run.stdout), (2, ""));
    assert!(run.stderr.contains("b.bnf:1:1: no grammar") && run.stderr.ends_with("Changed 1 of 2 files\n"));
    let contents = ["a.bnf", "b.bnf", "c.txt"].map(|name| folder.read(name));
    assert_eq!(contents, [TIDY, "no rules", LOOSE].map(str::as_bytes));
}

#[test]
fn check_shows_the_change_and_makes_none() {
    let text = format!("S->T\n{}T -> a\n|b", "# a remark\n".repeat(8));
    let folder = Folder::new().with("a.bnf", &text).with("b.bnf", TIDY);
    let run = folder.run("fmt --check a.bnf b.bnf");
    assert_eq!(
        (run.status, &*run.stderr, folder.read("a.bnf")),
        (1, "Would change 1 of 2 files\n", text.into())
    );
    assert_snapshot!(run.stdout, @r"
    --- a.bnf
    +++ a.bnf
    @@ -1,4 +1,4 @@
    -S->T
    +S -> T
     # a remark
     # a remark
     # a remark
    @@ -8,4 +8,4 @@
     # a remark
     # a remark
     T -> a
    -|b
    \ No newline at end of file
    +   | b
    \ No newline at end of file
    ");
    assert_eq!(folder.run("fmt --check b.bnf").status, 0);
}

#[test]
fn the_encoding_and_its_mark_are_kept() {
    let utf16 = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>();
    let folder = Folder::new().with("a.bnf", utf16("\u{feff}S→a|ε\r\n")).with("b.bnf", b"S->caf\xe9|b\r");
    assert_eq!(folder.run("fmt .").status, 0);
    assert_eq!(folder.read("a.bnf"), utf16("\u{feff}S → a | ε\r\n"));
    assert_eq!(folder.read("b.bnf"), b"S -> caf\xe9 | b\r");
}

#[test]
fn a_rule_with_a_syntax_error_is_named() {
    let run = run("fmt -", "a=b;\nb=('y';\n");
    assert_eq!((run.status, &*run.stdout), (0, "a = b;\nb=('y';\n"));
    assert_eq!(run.stderr, "note: <stdin>: left alone for a syntax error: `b`\n");
}

#[test]
fn a_start_that_is_not_the_first_rule_is_no_hindrance() {
    assert_eq!(run("fmt - --start T", "S->a\nT->S\n").stdout, "S -> a\nT -> S\n");
}
