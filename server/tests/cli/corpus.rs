//! Real grammars, read in place from the folder that `BNF_LS_CORPUS` names, or else `../shared/corpus`.

use std::path::{Path, PathBuf};
use std::{env, fs};

use serde_json::{Value, json};

use crate::harness::{Folder, Run, items, sorted};

const FILES: &[&str] = &[
    "textbook/Accept-automaton--compilation_principle.txt",
    "textbook/Ajal88--compiler.txt",
    "bnf/antlr--wiki-bnf.bnf",
];

#[test]
#[ignore = "needs the corpus"]
fn real_grammars_give_the_expected_sets() {
    let beside_checkout = || Path::new(env!("CARGO_MANIFEST_DIR")).join("../../shared/corpus");
    let corpus = env::var_os("BNF_LS_CORPUS").map_or_else(beside_checkout, PathBuf::from);
    if !corpus.exists() {
        return eprintln!("skipped: there is no corpus at {}", corpus.display());
    }
    let labels = fs::read_to_string(corpus.join("expected.jsonl")).unwrap();
    let labels: Vec<Value> = labels.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    for file in FILES {
        let expected = labels.iter().find(|label| label["file"] == *file).expect(file);
        let sets = Run::of(Folder::new().command("sets --format json").arg(corpus.join(file))).json();
        let rules = items(&sets["rules"]);
        assert_eq!(json!(rules.len()), expected["rules"], "{file}");
        for property in ["nullable", "left_recursive"] {
            let names = rules.iter().filter(|rule| rule[property] == true).map(|rule| rule["name"].clone());
            assert_eq!(sorted(&names.collect()), sorted(&expected[property]), "{property} in {file}");
        }
        for (name, first) in expected["first"].as_object().unwrap() {
            let rule = rules.iter().find(|rule| rule["name"] == *name).expect(name);
            let found = sorted(&rule["first"]).into_iter().map(unquoted).collect();
            assert_eq!(sorted(&found), sorted(first), "FIRST({name}) in {file}");
        }
    }
}

fn unquoted(terminal: &str) -> &str {
    let inside =
        |(open, close)| terminal.strip_prefix(open)?.strip_suffix(close).filter(|inner| !inner.is_empty());
    [('"', '"'), ('\'', '\''), ('<', '>')].into_iter().find_map(inside).unwrap_or(terminal)
}
