//! Large real grammars, read in place from the folder that `BNF_LS_CORPUS` names, or else `../shared/corpus`.

use std::path::{Path, PathBuf};
use std::{env, fs};

use bnf_ls_grammar::{Node, Sets, left_recursion};
use bnf_ls_ide::Source;
use bnf_ls_syntax::{Options, read};

use crate::harness::fixed;

/// How many symbols the rules write, and how many sets of rules are left-recursive.
fn measure(text: &str) -> (usize, usize) {
    let grammar = read(&Source::new(text), &Options::default()).expect("a grammar").grammar;
    let is_in_text = |node| grammar.parent(node).is_some_and(|parent| grammar.node(parent) == Node::Text);
    let symbols = grammar.nodes().filter(|&node| {
        matches!(grammar.node(node), Node::Rule(_) | Node::Terminal(_) | Node::Text) && !is_in_text(node)
    });
    (symbols.count(), left_recursion::find(&grammar, &Sets::new(&grammar)).components().len())
}

#[test]
#[ignore = "needs the corpus"]
fn sql_loses_all_left_recursion_and_stays_small() {
    let beside_checkout = || Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../../shared/corpus");
    let corpus = env::var_os("BNF_LS_CORPUS").map_or_else(beside_checkout, PathBuf::from);
    if !corpus.exists() {
        return eprintln!("skipped: there is no corpus at {}", corpus.display());
    }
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
