//! Large real grammars, read in place from the folder that `BNF_LS_CORPUS` names, or else `../shared/corpus`.

use std::fs;

use bnf_ls_grammar::{Node, Sets, left_recursion};
use bnf_ls_ide::Folder;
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

#[test]
#[ignore = "needs ../shared"]
fn the_rules_of_clean_files_can_be_renamed() {
    let corpus = corpus();
    let labels = fs::read_to_string(corpus.join("expected.jsonl")).expect("the labels");
    let labels = labels.lines().map(|line| serde_json::from_str::<serde_json::Value>(line).expect(line));
    let (mut refusals, mut renamed) = (Vec::new(), 0);
    for name in
        labels.filter(|it| it["status"] == "clean").filter_map(|it| it["file"].as_str().map(str::to_owned))
    {
        let Ok(text) = fs::read_to_string(corpus.join(&name)) else { continue };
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
