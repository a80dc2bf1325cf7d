//! `bnf-ls.toml`.

use insta::assert_snapshot;

use crate::harness::{Folder, RECURSIVE, each};

/// Every later release must read this just as this one does.
const VERSION_1: &str = r#"
version = 1
target = "lr0"
severity.cycle = "off"

[[override]]
files = ["*.ebnf", "vendor/", "!vendor/own.bnf"]
target = "lr1"

[[override]]
files = ["./top.ebnf", "deep/**/x.bnf"]
target = "ll1"
start = "sum"
symbols = "spaced"

[override.severity]
left-recursion = "error"
"#;

#[test]
fn the_nearest_file_holds_and_its_later_overrides_win() {
    let expected = [
        ("a.bnf", "lr0"),
        ("sub/top.ebnf", "lr1"),
        ("top.ebnf", "ll1"),
        ("vendor/v/a.bnf", "lr1"),
        ("vendor/own.bnf", "lr0"),
        ("deep/1/2/x.bnf", "ll1"),
        ("nested/a.ebnf", "any"),
        ("nested/../b.bnf", "lr0"),
    ];
    let folder =
        Folder::new().with("bnf-ls.toml", VERSION_1).with("nested/bnf-ls.toml", "\u{feff}target = 'any'\r\n");
    let folder = expected.iter().fold(folder, |folder, (name, _)| folder.with(name, RECURSIVE));
    let report = folder.run(&format!("check --format json {}", expected.map(|it| it.0).join(" "))).json();
    assert_eq!(each(&report["files"], "target"), expected.map(|it| it.1));
    assert_eq!(each(&report["files"][2]["diagnostics"], "severity"), ["error"]);
}

#[test]
fn a_flag_wins_over_a_directive_and_that_over_the_file() {
    let folder = Folder::new()
        .with("bnf-ls.toml", VERSION_1)
        .with("g.bnf", format!("# bnf-ls: target=any\n{RECURSIVE}"));
    let target = |flag| folder.run(&format!("sets g.bnf --format json {flag}")).json()["target"].clone();
    assert_eq!([target(""), target("--target slr1")], ["any", "slr1"]);
}

#[test]
fn a_faulty_file_gets_one_line_with_its_place() {
    let refusal = |toml: &str| {
        let folder =
            Folder::new().with("bnf-ls.toml", toml).with("a.bnf", RECURSIVE).with("b.bnf", RECURSIVE);
        let run = folder.run("check .");
        assert_eq!(run, folder.run("fix a.bnf"));
        run.refusal().split("; use one of").next().unwrap_or_default().to_owned()
    };
    let faulty = [
        "target = ",
        "\ntarget = 'll9'",
        "tagret = 'll1'",
        "start = 1",
        "colour = 1\nversion = 2",
        "[severity]\nloops = 'off'",
        "[override]\nfiles = ['a']",
        "[[override]]\ntarget = 'any'",
        "[[override]]\nfiles = 'a'",
        "[[override]]\nfiles = ['[z-a]']",
    ];
    assert_snapshot!(faulty.map(refusal).join("\n"), @r#"
    error: bnf-ls.toml:1:10: this is not TOML: string values must be quoted, expected literal string
    error: bnf-ls.toml:2:10: `ll9` is not a target
    error: bnf-ls.toml:1:1: `tagret` is not a setting
    error: bnf-ls.toml:1:9: `start` takes a string, in quotes
    error: bnf-ls.toml:2:11: this release of bnf-ls reads only `version = 1`; a greater one needs a newer release
    error: bnf-ls.toml:2:1: `loops` is not a diagnostic code
    error: bnf-ls.toml:1:1: start each override with `[[override]]`
    error: bnf-ls.toml:1:1: an override needs a list of patterns, as in `files = ["*.ebnf"]`
    error: bnf-ls.toml:2:9: an override needs a list of patterns, as in `files = ["*.ebnf"]`
    error: bnf-ls.toml:2:10: error parsing glob '[z-a]': invalid range; 'z' > 'a'
    "#);
}
