//! No tree has an error node, and after any edit the reused tree is the one that a fresh parse gives.

use tree_sitter::{InputEdit, Parser, Point, Tree};
use tree_sitter_bnf::{ABNF_LANGUAGE, ANTLR_LANGUAGE, LANGUAGE, YACC_LANGUAGE};

use crate::{choices, some_span};

pub fn scanners(input: &[u8]) {
    let mut random = choices(input);
    let languages =
        [("bnf", LANGUAGE), ("abnf", ABNF_LANGUAGE), ("antlr", ANTLR_LANGUAGE), ("yacc", YACC_LANGUAGE)];
    for (name, language) in languages {
        let mut parser = Parser::new();
        parser.set_language(&language.into()).expect("the language loads");
        // An editor's own tree-sitter may hand over bytes that are not UTF-8.
        let mut tree = parser.parse(input, None).expect("a tree");
        let Ok(mut text) = String::from_utf8(input.to_vec()) else { continue };
        for _ in 0..2 {
            let (old, gone) = (text.clone(), some_span(&text, &mut random));
            let come = &old.as_str()[some_span(&old, &mut random)];
            text.replace_range(gone.start..gone.end, come);
            tree.edit(&InputEdit {
                start_byte: gone.start,
                old_end_byte: gone.end,
                new_end_byte: gone.start + come.len(),
                start_position: point(&old, gone.start),
                old_end_position: point(&old, gone.end),
                new_end_position: point(&text, gone.start + come.len()),
            });
            tree = parser.parse(&text, Some(&tree)).expect("a tree");
            let fresh = parser.parse(&text, None).expect("a tree");
            assert!(!fresh.root_node().has_error(), "{name}: an error node in {text:?}");
            assert_eq!(nodes(&tree), nodes(&fresh), "{name}: from {old:?} to {text:?}");
        }
    }
}

fn point(text: &str, at: usize) -> Point {
    let mut lines = text[..at].split('\n');
    Point { row: lines.clone().count() - 1, column: lines.next_back().map_or(0, str::len) }
}

/// Lists the nodes in the order of the text, parents first.
fn nodes(tree: &Tree) -> Vec<(String, std::ops::Range<usize>)> {
    let (mut nodes, mut cursor) = (Vec::new(), tree.walk());
    loop {
        nodes.push((cursor.node().kind().to_owned(), cursor.node().byte_range()));
        if !cursor.goto_first_child() {
            while !cursor.goto_next_sibling() {
                if !cursor.goto_parent() {
                    return nodes;
                }
            }
        }
    }
}
