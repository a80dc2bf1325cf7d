//! Large real grammars, read in place from the folder that `BNF_LS_CORPUS` names, or else `../shared/corpus`.

use std::fs;

use bnf_ls_analysis::Code;
use bnf_ls_grammar::{Node, Sets, left_recursion};
use bnf_ls_ide::{Folder, OverlapCause};
use bnf_ls_syntax::{Options, Source, read};
use bnf_ls_testing::corpus;

use crate::harness::{analyse, fixed};

/// Counts the symbols in the rules, and the sets of rules that are left-recursive.
fn measure(text: &str) -> (usize, usize) {
    let grammar = read(&Source::new(text), &Options::default()).expect("a grammar").grammar;
    let is_in_text = |node| grammar.parent(node).is_some_and(|parent| grammar.node(parent) == Node::Text);
    let symbols = grammar.nodes().filter(|&node| {
        matches!(grammar.node(node), Node::Rule(_) | Node::Terminal(_) | Node::Text) && !is_in_text(node)
    });
    (symbols.count(), left_recursion::find(&grammar, &Sets::new(&grammar)).components().len())
}

#[test]
#[ignore = "needs ../shared"]
fn sql_loses_all_left_recursion_and_stays_small() {
    let corpus = corpus();
    for name in ["bnf/ronsavage--sql-92.bnf", "bnf/ronsavage--sql-2003-2.bnf"] {
        let old = fs::read_to_string(corpus.join(name)).expect(name);
        let new = fixed(&old).text;
        let ((before, recursions), (after, recursions_left)) = (measure(&old), measure(&new));
        println!("{name}: {before} symbols before, {after} after");
        assert!(recursions > 0 && recursions_left == 0, "{name} has {recursions_left} left of {recursions}");
        assert!(after <= 3 * before, "{name} grew from {before} to {after} symbols");
        assert!(fixed(&new).text == new, "a second run changes {name}");
    }
}

/// Lists the files that have one fair reading and are UTF-8, each with its text.
fn clean_files() -> Vec<(String, String)> {
    let corpus = corpus();
    let labels = fs::read_to_string(corpus.join("expected.jsonl")).expect("the labels");
    let labels = labels.lines().map(|line| serde_json::from_str::<serde_json::Value>(line).expect(line));
    let names =
        labels.filter(|it| it["status"] == "clean").filter_map(|it| it["file"].as_str().map(str::to_owned));
    names.filter_map(|name| fs::read_to_string(corpus.join(&name)).ok().map(|text| (name, text))).collect()
}

#[test]
#[ignore = "needs ../shared"]
fn fix_settles_keeps_the_width_and_names_the_cause_of_what_it_leaves() {
    let is_wanted = |name: &str| {
        ["textbook/", "bnf/", "ebnf/", "w3c/"].iter().any(|it| name.starts_with(it)) && !name.contains("sql")
    };
    let widest = |text: &str| text.lines().map(|line| line.chars().count()).max().unwrap_or(0);
    let mut overlaps = 0;
    for (name, old) in clean_files().into_iter().filter(|(name, _)| is_wanted(name)) {
        let new = fixed(&old);
        assert!(fixed(&new.text).text == new.text, "a second run changes {name}");
        assert!(widest(&new.text) <= widest(&old).max(100), "{name} has grown wider");
        for overlap in new.remaining.iter().filter(|it| it.code == Code::FirstPlusOverlap) {
            assert!(
                overlap.cause.is_some_and(|it| it != OverlapCause::Unknown),
                "{name}: {}",
                overlap.message
            );
            overlaps += 1;
        }
    }
    assert!(overlaps > 0, "no file of the corpus was read");
}

#[test]
#[ignore = "needs ../shared"]
fn the_rules_of_clean_files_can_be_renamed() {
    let (mut refusals, mut renamed) = (Vec::new(), 0);
    for (name, text) in clean_files() {
        let analysis = analyse(&text);
        let symbols = analysis.symbols();
        for symbol in symbols.iter().step_by(symbols.len().div_ceil(4)).filter(|it| it.name != "root") {
            let new = if symbol.name.starts_with(char::is_uppercase) { "Renamed" } else { "renamed" };
            let outcome = Folder(vec![("", &analysis)]).rename(symbol.name_span.start, new);
            renamed += 1;
            refusals.extend(outcome.err().map(|why| format!("{name}: {}: {why}", symbol.name)));
        }
    }
    assert_eq!(refusals, [""; 0]);
    assert!(renamed > 0, "no file of the corpus was read");
}
