//! ANTLR grammars on disk: a pair of our own, and a checkout of antlr/grammars-v4 that `BNF_LS_GRAMMARS_V4` names.

use std::env;
use std::path::Path;

use serde_json::Value;

use crate::harness::{Folder, Run, each, items};

#[test]
fn a_folder_is_searched_for_g4_files_and_a_parser_finds_its_lexer_beside_it() {
    let folder = Folder::new()
        .with("deep/L.g4", "lexer grammar L; PLUS : '+' ;")
        .with("deep/P.g4", "parser grammar P; options { tokenVocab = L; } s : '+' | PLUS | MINUS ;");
    let checked = folder.run("check --format json .").json();
    let codes: Vec<_> =
        items(&checked["files"]).iter().map(|file| each(&file["diagnostics"], "code")).collect();
    assert_eq!(codes, [vec![], vec!["duplicate-alternative", "undefined-rule"]]);
    assert_eq!(each(&folder.run("sets --format json deep/P.g4").json()["rules"], "name"), ["s"]);
}

/// The repository's own builds show which grammars ANTLR accepts. It keeps drafts in folders named `ignore`, and
/// inputs for its parsers in folders named `examples`.
#[test]
#[ignore = "needs BNF_LS_GRAMMARS_V4"]
fn grammars_v4_reads_with_no_error_and_no_left_recursion() {
    let checkout =
        env::var_os("BNF_LS_GRAMMARS_V4").expect("BNF_LS_GRAMMARS_V4 names a checkout of antlr/grammars-v4");
    let checked = Run::of(Folder::new().command("check --format json .").current_dir(checkout)).json();
    let files: Vec<&Value> =
        items(&checked["files"]).iter().filter(|file| path(file).ends_with(".g4")).collect();
    let is_read = |file: &&&Value| {
        file["notation"] == "antlr" && !each(&file["diagnostics"], "code").contains(&"syntax-error")
    };
    let read = files.iter().filter(is_read).count();
    eprintln!("{read} of {} files read with no syntax error", files.len());
    assert!(read > 0 && read * 100 >= files.len() * 98);
    let is_built =
        |file: &&Value| !Path::new(path(file)).iter().any(|part| part == "ignore" || part == "examples");
    let mut faults = Vec::new();
    for file in files.into_iter().filter(is_built) {
        let is_fault = |found: &&Value| found["severity"] == "error" || found["code"] == "left-recursion";
        let diagnostics = items(&file["diagnostics"]).iter().filter(is_fault);
        faults.extend(diagnostics.map(|found| format!("{}: {}", path(file), found["message"])));
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

fn path(file: &Value) -> &str {
    file["path"].as_str().expect("a path")
}
