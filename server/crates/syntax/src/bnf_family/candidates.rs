//! Takes the possible heads from the tree.

use tree_sitter::Tree;

use super::heads::{Head, Operator, angled_name};
use crate::text::Span;
use crate::text::characters::{fold, is_blank, is_line_break, normalized_name};

pub(super) fn find<'t>(text: &'t str, tree: &Tree) -> Vec<Head<'t>> {
    let id = |kind: &str| tree.language().id_for_node_kind(kind, true);
    let (rule_id, head_id, operator_id) = (id("rule"), id("head"), id("operator"));
    let mut heads = Vec::new();
    let mut cursor = tree.walk();
    let mut more = cursor.goto_first_child();
    while more {
        let start = cursor.node().start_byte();
        if cursor.node().kind_id() == rule_id && cursor.goto_first_child() {
            let mut name = None;
            loop {
                let node = cursor.node();
                let span = Span::new(node.start_byte(), node.end_byte());
                if node.kind_id() == head_id {
                    name = Some(span);
                } else if node.kind_id() == operator_id {
                    heads.push(head(text, start, name.unwrap_or(Span::empty(span.start)), span));
                    break;
                }
                if !cursor.goto_next_sibling() {
                    break;
                }
            }
            cursor.goto_parent();
        }
        more = cursor.goto_next_sibling();
    }
    // In GBNF some names start with a hyphen. Where all do, it is a bullet.
    if heads.iter().all(|head| head.name.starts_with('-') && text[head.span].starts_with('-')) {
        for found in &mut heads {
            *found = head(text, found.start, Span::new(found.span.start + 1, found.span.end), found.operator);
        }
    }
    // Notes are listed with bullets too, so a bullet opens a rule only where most rules have one.
    let has_bullet = |head: &Head| {
        head.start < head.span.start && text[head.start..].starts_with(|c| matches!(fold(c), '-' | '*'))
    };
    let are_listed =
        heads.iter().filter(|head| has_bullet(head) && !head.kind.is_weak()).count() * 2 > heads.len();
    heads.retain(|head| are_listed || !has_bullet(head));
    heads
}

fn head(text: &str, start: usize, span: Span, operator: Span) -> Head<'_> {
    let is_angled = text[span].starts_with(|c| fold(c) == '<');
    let before = text[..start].trim_end_matches(is_blank).chars().next_back();
    Head {
        start,
        span,
        operator,
        kind: Operator::of(&text[operator]),
        name: if is_angled { angled_name(&text[span]) } else { normalized_name(&text[span]) },
        is_angled,
        is_inline: before.is_some_and(|c| !is_line_break(c) && matches!(fold(c), ';' | '.' | ',')),
    }
}
