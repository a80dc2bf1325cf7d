//! Real grammars, read in place from the folder that `BNF_LS_CORPUS` names, or else `../shared/corpus`, and from the
//! folder `survey` beside it.

use std::fs;
use std::path::{Path, PathBuf};

use serde_json::{Value, json};

use crate::harness::{Folder, Run, each, items, sorted};

/// Returns each labelled file with its label.
fn labelled(status: &[&str]) -> Vec<(PathBuf, Value)> {
    let corpus = bnf_ls_testing::corpus();
    let mut files = Vec::new();
    for (folder, prefix) in [(corpus.with_file_name("survey"), "files/"), (corpus, "")] {
        let labels = fs::read_to_string(folder.join("expected.jsonl")).expect("the labels");
        for label in labels.lines().map(|line| serde_json::from_str::<Value>(line).expect("a label is JSON"))
        {
            let file = label["file"].as_str().expect("a label names its file");
            if file.starts_with(prefix) && status.iter().any(|status| label["status"] == *status) {
                files.push((folder.join(file), label));
            }
        }
    }
    assert!(!files.is_empty(), "the corpus has no file that is {status:?}");
    files
}

fn run(command: &str, file: &Path) -> Run {
    Run::of(Folder::new().command(command).arg(file))
}

#[test]
#[ignore = "needs ../shared"]
fn clean_files_give_the_expected_sets_and_no_syntax_error() {
    for (path, expected) in labelled(&["clean"]) {
        let file = path.display();
        // The labels take no rule as a token.
        let sets = run("sets --tokens none --format json", &path).json();
        let rules = items(&sets["rules"]);
        assert!(expected["rules"].is_null() || json!(rules.len()) == expected["rules"], "{file}");
        for property in
            ["nullable", "left_recursive"].into_iter().filter(|property| !expected[property].is_null())
        {
            let names = rules.iter().filter(|rule| rule[property] == true).map(|rule| rule["name"].clone());
            assert_eq!(sorted(&names.collect()), sorted(&expected[property]), "{property} in {file}");
        }
        for (name, first) in expected["first"].as_object().into_iter().flatten() {
            let rule = rules.iter().find(|rule| rule["name"] == *name).expect(name);
            let found = sorted(&rule["first"]).into_iter().map(unquoted).collect();
            assert_eq!(sorted(&found), sorted(first), "FIRST({name}) in {file}");
        }
        let checked = run("check --format json", &path).json();
        assert!(!each(&checked["files"][0]["diagnostics"], "code").contains(&"syntax-error"), "{file}");
    }
}

#[test]
#[ignore = "needs ../shared"]
fn other_files_are_analysed_or_refused_with_one_message() {
    for (path, expected) in labelled(&["slips", "exotic"]) {
        let run = run("sets --format json", &path);
        match run.status {
            0 => assert!(!items(&run.json()["rules"]).is_empty()),
            _ => assert!(
                expected["status"] == "exotic" && run.refusal().lines().count() == 1,
                "{}",
                path.display()
            ),
        }
    }
}

fn unquoted(terminal: &str) -> &str {
    let inside =
        |(open, close)| terminal.strip_prefix(open)?.strip_suffix(close).filter(|inner| !inner.is_empty());
    [('"', '"'), ('\'', '\''), ('`', '`'), ('<', '>')].into_iter().find_map(inside).unwrap_or(terminal)
}

#[test]
#[ignore = "needs ../shared"]
fn real_grammars_accept_real_text_and_place_the_damage() {
    let manifest = include_str!("../../../Cargo.toml");
    let object = "{\"name\": \"caf\\u00e9\", \"sizes\": [1, -2.5e3], \"more\": {\"ok\": true, \"no\": null}}";
    // The damage is put before the first `place` in the text.
    let cases = [
        ("toml-lang--toml.abnf", manifest, "\"3\"", "= "),
        ("aas-core-works--rfc3986.abnf", "https://user@example.com:8080/a/b%20c?q=1&r=2#top", "/b", " "),
        ("aas-core-works--rfc3986.abnf", "ldap://[2001:db8::7]/c=GB?one", "]", "z"),
        ("aas-core-works--rfc3986.abnf", "mailto:someone@example.com", "@", "<"),
        ("AutoCookies--json.gbnf", object, "-2.5", ","),
    ];
    let files = labelled(&["clean"]);
    for (name, text, place, damage) in cases.iter().filter(|_| !files.is_empty()) {
        let (file, _) = files.iter().find(|(file, _)| file.ends_with(name)).expect(name);
        let parse = |text: &str| {
            let folder = Folder::new().with("input", text);
            Run::of(folder.command("parse --format json --input-file input").arg(file)).json()
        };
        assert_eq!(parse(text)["error"], Value::Null, "{text}");
        let offset = text.find(place).expect("the place is in the text");
        let damaged = [&text[..offset], damage, &text[offset..]].concat();
        assert_eq!(parse(&damaged)["error"]["offset"], offset, "{damaged}");
    }
}

#[test]
#[ignore = "needs ../shared"]
fn formatting_a_clean_file_keeps_its_sets_and_comments_and_a_second_run_changes_nothing() {
    for (path, _) in labelled(&["clean"]) {
        let name = path.file_name().and_then(|name| name.to_str()).expect("a name");
        let before = fs::read(&path).expect("the file is read");
        let folder = Folder::new().with(name, &before);
        let run = |command: &str| Run::of(folder.command(command).arg(name));
        let sets = || without_blanks_in_symbols(run("sets --format json").json());
        let old_sets = sets();
        assert_eq!(run("fmt --format json").json()["files"][0]["refused"], json!([]), "{name}");
        assert!(sets() == old_sets, "{name}");
        assert_eq!(run("fmt --check").status, 0, "{name}");
        assert_eq!(comments(name, &before), comments(name, &folder.read(name)), "{name}");
    }
}

/// `symbols` quotes a group as the file spaces it.
fn without_blanks_in_symbols(mut json: Value) -> Value {
    match &mut json {
        Value::Array(items) => items.iter_mut().for_each(|it| *it = without_blanks_in_symbols(it.take())),
        Value::Object(fields) => fields.iter_mut().for_each(|(name, value)| match name.as_str() {
            "symbols" => *value = value.to_string().replace(' ', "").replace("\\t", "").into(),
            _ => *value = without_blanks_in_symbols(value.take()),
        }),
        _ => {}
    }
    json
}

fn comments(name: &str, content: &[u8]) -> Vec<String> {
    let text = std::str::from_utf8(content).map_or_else(|_| encoding_rs::GBK.decode(content).0, Into::into);
    let extension = name.rsplit('.').next().map(str::to_owned);
    let options = bnf_ls_syntax::Options { extension, ..Default::default() };
    let reading = bnf_ls_syntax::read(&bnf_ls_syntax::Source::new(&text), &options).expect(name);
    reading.comments.iter().chain(&reading.skipped).map(|&span| text[span].to_owned()).collect()
}

#[test]
#[ignore = "needs ../shared"]
fn sparql_is_ll1_over_its_tokens_and_has_two_entries() {
    let files = labelled(&["clean"]);
    let (file, _) = files.iter().find(|(file, _)| file.ends_with("dryruby--sparql.ebnf")).expect("SPARQL");
    assert_eq!(run("sets --format json", file).json()["entries"], json!(["UpdateUnit"]));
    let checked = run("check --format json", file).json();
    let found = items(&checked["files"][0]["diagnostics"]).iter().filter(|it| it["severity"] != "hint");
    // All three are slips of the file: it lacks one rule, and forgets to use two.
    let rules = Vec::from_iter(found.map(|it| &it["rule"]));
    assert_eq!(rules, ["ObjectListPath", "BlankNodePropertyListPath", "PLX"]);
}
