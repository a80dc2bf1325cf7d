//! Takes the possible heads from the tree, and parses again only the blocks of lines that an edit has changed.
//!
//! One tree for the whole file would not do: tree-sitter reuses no part of a long list, so its incremental parse and its
//! changed ranges both take time in proportion to the file. A block starts where no token can reach in from above, and
//! where depends only on the text nearby. So an edit changes one block, or two.

use std::hash::BuildHasher;

use memchr::memchr2_iter;
use rustc_hash::{FxBuildHasher, FxHashMap};
use tree_sitter::{Parser, Tree, TreeCursor};

use super::Head;
use crate::text::Span;
use crate::text::characters::{is_blank, is_word};

/// About one in this many lines starts a block.
const LINES_PER_BLOCK: u64 = 4;

/// Maps the text of each block in the last version to its heads, whose spans count from its start.
#[derive(Default)]
pub(in crate::bnf_family) struct TreeHeads {
    blocks: FxHashMap<Box<str>, Vec<Head>>,
    parser: Option<Parser>,
}

impl TreeHeads {
    /// `comments` are the block comments that may span lines.
    pub fn update(&mut self, text: &str, comments: &[Span]) -> Vec<Head> {
        let mut old = std::mem::take(&mut self.blocks);
        self.blocks.reserve(old.len());
        let mut heads = Vec::new();
        for block in blocks(text, comments) {
            let lines = &text[block];
            if !self.blocks.contains_key(lines) {
                let (key, found) =
                    old.remove_entry(lines).unwrap_or_else(|| (lines.into(), self.parse(lines)));
                self.blocks.insert(key, found);
            }
            heads.extend(self.blocks[lines].iter().map(|head| head.moved_to(block.start + head.start)));
        }
        heads
    }

    fn parse(&mut self, text: &str) -> Vec<Head> {
        let parser = self.parser.get_or_insert_with(|| {
            let mut parser = Parser::new();
            let language = tree_sitter_bnf::LANGUAGE.into();
            parser.set_language(&language).expect("the grammars are generated for this tree-sitter");
            parser
        });
        heads_in(text, &parser.parse(text, None).expect("nothing cancels the parse"))
    }
}

fn blocks(text: &str, comments: &[Span]) -> Vec<Span> {
    let (mut blocks, mut block_start, mut line_start) = (Vec::new(), 0, 0);
    for line_end in memchr2_iter(b'\n', b'\r', text.as_bytes()) {
        let line = &text[line_start..line_end];
        let is_picked = (FxBuildHasher.hash_one(line) >> 20).is_multiple_of(LINES_PER_BLOCK);
        let is_in_comment = || {
            let next = comments.get(comments.partition_point(|comment| comment.end <= line_start));
            next.is_some_and(|comment| comment.start < line_start)
        };
        // Any other line could hold the operator of a head above it.
        let opens_with_name = || {
            let code = line.trim_start_matches(is_blank);
            code.strip_prefix(['<', '[']).unwrap_or(code).starts_with(is_word)
        };
        if is_picked && line_start > 0 && opens_with_name() && !is_in_comment() {
            blocks.push(Span::new(std::mem::replace(&mut block_start, line_start), line_start));
        }
        line_start = line_end + 1;
    }
    blocks.push(Span::new(block_start, text.len()));
    blocks
}

fn heads_in(text: &str, tree: &Tree) -> Vec<Head> {
    let id = |kind: &str| tree.language().id_for_node_kind(kind, true);
    let (rule_id, head_id, operator_id) = (id("rule"), id("head"), id("operator"));
    let head_of_rule = |cursor: &mut TreeCursor, start: usize| {
        let mut name = None;
        loop {
            let node = cursor.node();
            let span = Span::new(node.start_byte(), node.end_byte());
            if node.kind_id() == operator_id {
                return Some(Head::new(text, start, name.unwrap_or(Span::empty(span.start)), span));
            }
            name = if node.kind_id() == head_id { Some(span) } else { name };
            cursor.goto_next_sibling().then_some(())?;
        }
    };
    let mut heads = Vec::new();
    let mut cursor = tree.walk();
    let mut more = cursor.goto_first_child();
    while more {
        let start = cursor.node().start_byte();
        if cursor.node().kind_id() == rule_id && cursor.goto_first_child() {
            heads.extend(head_of_rule(&mut cursor, start));
            cursor.goto_parent();
        }
        more = cursor.goto_next_sibling();
    }
    heads
}

#[cfg(test)]
mod tests {
    use super::super::block_comments;
    use super::*;

    #[test]
    fn blocks_have_the_heads_of_one_tree_for_the_whole_text() {
        const LINES: [&str; 12] = [
            "a# -> b | c",
            "  <r#>",
            "  ::= x",
            "[#] n ::= 'y'",
            "r# = s ; t = u ;",
            "(* x# = y",
            "z# = w *)",
            "",
            "  | more#",
            "# n# -> m",
            "word#",
            "<- v",
        ];
        let mut random = fastrand::Rng::with_seed(3);
        for _ in 0..200 {
            let line = |n: usize| {
                let line = LINES[random.usize(..LINES.len())];
                format!(
                    "{}{}\n",
                    &line[..line.len().min(1)],
                    line.get(1..).unwrap_or("").replace('#', &n.to_string())
                )
            };
            let text = String::from_iter((0..100).map(line));
            let (comments, mut heads) = (block_comments(&text), TreeHeads::default());
            let visible = |mut heads: Vec<Head>| {
                super::super::drop_hidden(&text, &comments, &mut heads);
                heads
            };
            assert_eq!(visible(heads.update(&text, &comments)), visible(heads.parse(&text)), "{text}");
        }
    }
}
