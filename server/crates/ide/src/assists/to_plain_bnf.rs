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

use bnf_ls_analysis::Analysis;
use bnf_ls_grammar::{Count, Node, NodeId, RuleId, RuleKind, rewrite};

use super::{AssistName, Assists, Context, Offer};

pub(super) fn to_plain_bnf<'a>(assists: &mut Assists<'a>, context: &Context<'a>) {
    let analysis = context.analysis;
    // A `#` list is several repetitions in one, so it is written out only with its whole rule.
    let is_single = |node| is_extended(analysis, node) && !analysis.reading.is_list(node);
    if let Some(rule) = context.head() {
        add_for_rules(assists, analysis, rule);
    } else if let Some(node) = context.node(is_single) {
        let title = format!("Write {} in plain BNF{}", analysis.quote_node(node), leaning(analysis, [node]));
        assists.add_rewrite(Offer::new(AssistName::ToPlainBnf, node, title), move |draft| {
            analysis.check_reachable_by_rewrites(node)?;
            rewrite::node_to_plain(draft, &analysis.reading.with_copies(node))
        });
    }
}

fn add_for_rules<'a>(assists: &mut Assists<'a>, analysis: &'a Analysis, rule: RuleId) {
    let grammar = analysis.grammar();
    let is_open =
        |&node: &NodeId| is_extended(analysis, node) && analysis.check_reachable_by_rewrites(node).is_ok();
    let extended = |rule| grammar.nodes_of(rule).filter(is_open);
    if extended(rule).next().is_none() {
        return;
    }
    let mut add = |name, what: &str, rules: Vec<RuleId>| {
        let nodes = rules.iter().flat_map(|&rule| extended(rule));
        let title = format!("Write {what} in plain BNF{}", leaning(analysis, nodes));
        assists.add_rewrite(Offer::new(name, rule, title), move |draft| {
            rules.iter().try_for_each(|&rule| rewrite::rule_to_plain(draft, rule))
        });
    };
    add(AssistName::ToPlainBnfRule, &analysis.quote_rule(rule), vec![rule]);
    let all = Vec::from_iter(grammar.rules().filter(|&rule| {
        analysis.reading.is_own(rule)
            && grammar.kind(rule) == RuleKind::Syntactic
            && extended(rule).next().is_some()
    }));
    if all.len() > 1 && all.contains(&rule) {
        add(AssistName::ToPlainBnfFile, "the file", all);
    }
}

/// Returns whether the node is a repetition or a group. The brackets of a repetition are no group of their own.
fn is_extended(analysis: &Analysis, node: NodeId) -> bool {
    let grammar = analysis.grammar();
    match grammar.node(node) {
        Node::Repeat(_) => true,
        Node::Choice => {
            grammar.parent(node).is_some_and(|parent| !matches!(grammar.node(parent), Node::Repeat(_)))
        }
        _ => false,
    }
}

fn leaning(analysis: &Analysis, nodes: impl IntoIterator<Item = NodeId>) -> &'static str {
    let is_list = |count: Count| count.varies() && count.allows(2);
    let has_list = nodes
        .into_iter()
        .any(|node| matches!(analysis.grammar().node(node), Node::Repeat(count) if is_list(count)));
    if has_list { " (lists will lean right)" } else { "" }
}
