//! The graph of which rule uses which.

use std::collections::BTreeSet;

use bnf_ls_analysis::Analysis;
use bnf_ls_analysis::text::counted;
use bnf_ls_grammar::RuleId;
use layout::core::base::Orientation;
use maud::{Markup, html};

use super::graph::{Edge, Graph};
use super::shapes::{CHIP_HEIGHT, Chip};

const MAX_RULES: usize = 60;

/// Draws the rules of this file, each a link to `#rule-N`. The start has a heavier border.
pub(crate) fn rule_graph(analysis: &Analysis) -> Option<Markup> {
    let grammar = analysis.grammar();
    let rules: Vec<RuleId> = analysis.reading.own_rules().collect();
    if rules.len() > MAX_RULES {
        return None;
    }
    let number = |rule| rules.binary_search(&rule).ok();
    let references =
        rules.iter().flat_map(|&rule| grammar.references_in(rule).map(move |used| (rule, used.1)));
    let mentions = analysis.usage.mentions.iter().copied();
    let uses: BTreeSet<(usize, usize)> =
        references.chain(mentions).filter_map(|(from, to)| number(from).zip(number(to))).collect();

    let chip = |&rule| {
        let chip = Chip::rule(analysis, rule);
        if rule == grammar.start() { chip.marked("start") } else { chip }
    };
    let chips: Vec<Chip> = rules.iter().map(chip).collect();
    let graph = Graph {
        sizes: chips.iter().map(|chip| (chip.width(), CHIP_HEIGHT)).collect(),
        edges: edges_from_start(&uses, number(grammar.start())),
    };
    let placed = graph.place(Orientation::TopToBottom)?;
    let boxes = html! { @for (chip, area) in chips.iter().zip(&placed.boxes) { (chip.at(area.x, area.y)) } };
    let name = format!("Graph of {} and their uses", counted(rules.len(), "rule"));
    Some(placed.picture("rule-graph", &name, boxes))
}

/// Orders the edges breadth first from the start, so that it comes out on top wherever the file defines it.
fn edges_from_start(uses: &BTreeSet<(usize, usize)>, start: Option<usize>) -> Vec<Edge> {
    let mut order = Vec::from_iter(start);
    let mut next = 0;
    while let Some(&from) = order.get(next) {
        for &(_, to) in uses.range((from, 0)..(from + 1, 0)) {
            if !order.contains(&to) {
                order.push(to);
            }
        }
        next += 1;
    }
    let mut edges: Vec<Edge> =
        uses.iter().map(|&(from, to)| Edge { from, to, label: String::new() }).collect();
    edges.sort_by_key(|edge| order.iter().position(|&rule| rule == edge.from).unwrap_or(order.len()));
    edges
}
