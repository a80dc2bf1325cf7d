//! Replaces groups, options and repetitions with rules: the one at the cursor, or from a head, all in the rule or the file.
//!
//! A loop becomes a right-recursive rule, and a count is written out. The file keeps its notation. Classes and
//! exceptions stay, and for the whole file so do lexer rules.
//!
//! Before:
//! ```bnf
//! args = "x", ‸{ ",", "x" } ;
//! ```
//!
//! After:
//! ```bnf
//! args = "x", args_list ;
//! args_list = ",", "x", args_list | ;
//! ```

use bnf_ls_grammar::{Count, Node, NodeId, RuleId, RuleKind, rewrite};

use super::refactoring::{Cursor, Refactoring};
use crate::facts::Facts;

pub(super) fn to_plain_bnf(facts: &Facts, cursor: Cursor) -> Vec<Refactoring<'_>> {
    let grammar = facts.grammar();
    if !cursor.is_on_head(facts) {
        return Vec::from_iter(cursor.node(facts, |node| is_extended(facts, node)).map(|node| {
            let title = format!("Write {} in plain BNF{}", facts.quote_node(node), leaning(facts, [node]));
            Refactoring::rewrite(facts, "to-plain-bnf", title, |draft| {
                facts.check_reachable_by_rewrites(node)?;
                rewrite::node_to_plain(draft, node)
            })
        }));
    }
    let is_open =
        |&node: &NodeId| is_extended(facts, node) && facts.check_reachable_by_rewrites(node).is_ok();
    let extended = |rule| grammar.nodes_of(rule).filter(is_open);
    if extended(cursor.rule).next().is_none() {
        return Vec::new();
    }
    let offer = |name, what: &str, rules: &[RuleId]| {
        let nodes = rules.iter().flat_map(|&rule| extended(rule));
        Refactoring::rewrite(
            facts,
            name,
            format!("Write {what} in plain BNF{}", leaning(facts, nodes)),
            |draft| rules.iter().try_for_each(|&rule| rewrite::rule_to_plain(draft, rule)),
        )
    };
    let all = Vec::from_iter(grammar.rules().filter(|&rule| {
        facts.reading.is_own(rule)
            && grammar.kind(rule) == RuleKind::Syntactic
            && extended(rule).next().is_some()
    }));
    let mut offers = vec![offer("to-plain-bnf-rule", &facts.quote_rule(cursor.rule), &[cursor.rule])];
    if all.len() > 1 && all.contains(&cursor.rule) {
        offers.push(offer("to-plain-bnf-file", "the file", &all));
    }
    offers
}

/// The brackets of a repetition are part of it.
fn is_extended(facts: &Facts, node: NodeId) -> bool {
    let grammar = facts.grammar();
    match grammar.node(node) {
        Node::Repeat(_) => true,
        Node::Choice => {
            grammar.parent(node).is_some_and(|parent| !matches!(grammar.node(parent), Node::Repeat(_)))
        }
        _ => false,
    }
}

fn leaning(facts: &Facts, nodes: impl IntoIterator<Item = NodeId>) -> &'static str {
    let is_list = |count: Count| count.varies() && count.allows(2);
    let has_list = nodes
        .into_iter()
        .any(|node| matches!(facts.grammar().node(node), Node::Repeat(count) if is_list(count)));
    if has_list { " (lists will lean right)" } else { "" }
}
