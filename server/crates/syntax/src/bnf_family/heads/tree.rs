//! Takes the possible heads from the tree. After an edit, it visits only the rules in the changed ranges.

use tree_sitter::{Tree, TreeCursor};

use super::Head;
use crate::text::{Parsed, Span};

/// Holds the heads of one version of the tree.
#[derive(Default)]
pub(in crate::bnf_family) struct TreeHeads {
    list: Vec<Head>,
    version: Option<u64>,
    text_length: usize,
}

impl TreeHeads {
    pub fn update(&mut self, text: &str, parsed: &Parsed) -> &[Head] {
        match parsed.unchanged.filter(|unchanged| Some(unchanged.since_version) == self.version) {
            _ if self.version == Some(parsed.version) => {}
            Some(unchanged) => self.replace_middle(text, &parsed.tree, unchanged.prefix, unchanged.suffix),
            None => self.list = heads_in(text, &parsed.tree, Span::new(0, text.len())),
        }
        (self.version, self.text_length) = (Some(parsed.version), text.len());
        &self.list
    }

    /// Keeps the heads in the unchanged ends, but for the nearest in each: a head also depends on what stands beside it.
    fn replace_middle(&mut self, text: &str, tree: &Tree, prefix: usize, suffix: usize) {
        let old_length = self.text_length;
        let first = self.list.partition_point(|head| head.operator.end < prefix).saturating_sub(1);
        let from = if first == 0 { 0 } else { self.list[first].start };
        let after = self.list.partition_point(|head| head.start + suffix <= old_length) + 1;
        let after = after.clamp(first, self.list.len());
        for head in &mut self.list[after..] {
            *head = head.moved_to(head.start + text.len() - old_length);
        }
        let to = self.list.get(after).map_or(text.len(), |head| head.start);
        self.list.splice(first..after, heads_in(text, tree, Span::new(from, to)));
    }
}

/// Returns the heads of the rules that start in the span.
fn heads_in(text: &str, tree: &Tree, span: Span) -> Vec<Head> {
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
    let mut more = cursor.goto_first_child_for_byte(span.start).is_some();
    while more && cursor.node().start_byte() < span.end {
        let start = cursor.node().start_byte();
        if start >= span.start && cursor.node().kind_id() == rule_id && cursor.goto_first_child() {
            heads.extend(head_of_rule(&mut cursor, start));
            cursor.goto_parent();
        }
        more = cursor.goto_next_sibling();
    }
    heads
}
