//! Infers how a file spaces and breaks its rules, each convention by a vote.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use bnf_ls_grammar::{Node, NodeId};
use rustc_hash::FxHashMap;

use super::tree::Flow;
use crate::base::{Definition, Reading, Repetition};
use crate::text::Span;
use crate::text::characters::{fold, is_blank, is_line_break, is_space, is_word, starts_line};
use crate::text::columns::{column_of, indent_of, line_before, width};

pub(in crate::print) struct Conventions {
    /// The flow of each choice that takes several lines.
    flows: FxHashMap<NodeId, Flow>,
    /// The bar with the blanks around it, on one line.
    pub bar: String,
    /// What stands between two symbols.
    pub symbol_gap: String,
    /// Whether `<a><b>` touch.
    pub has_touching_angles: bool,
    /// Whether `( )`, `[ ]` and `{ }` hold a blank on each side.
    padded: [bool; 3],
    /// Whether a bar ends a line rather than starts the next.
    pub has_trailing_bars: bool,
    /// Whether most rules with a choice have one alternative a line.
    pub is_mostly_stacked: bool,
    /// The indent of a later alternative's line, in rules that start beside their head and in those that start below it.
    indents: [Option<Indent>; 2],
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Indent {
    /// This many columns right of the rule's operator.
    FromOperator(usize),
    Fixed(String),
}

impl Conventions {
    pub fn of(reading: &Reading) -> Self {
        let (text, grammar) = (reading.text(), &reading.grammar);
        let of_kind = |kind: Node| {
            let written = move |&node: &NodeId| !reading.span(node).is_empty() && !reading.is_implied(node);
            grammar.nodes().filter(move |&node| grammar.node(node) == kind).filter(written)
        };
        let flows: FxHashMap<NodeId, Flow> = of_kind(Node::Choice)
            .map(|choice| (choice, flow_of(reading, grammar.children(choice))))
            .filter(|&(_, flow)| flow != Flow::Inline)
            .collect();
        let gaps_in = |kind| of_kind(kind).flat_map(|node| gaps(reading, grammar.children(node)));
        let is_plain = |gap: &&str| gap.len() < 8 && !gap.contains(|c| is_line_break(c) || is_word(c));
        let bars = gaps_in(Node::Choice).map(|gap| &text[gap]).filter(is_plain);
        let bar = winner(bars.filter(|gap| gap.trim_matches(is_blank).chars().count() == 1).map(tidied));
        let symbol_gaps = gaps_in(Node::Sequence).map(|gap| &text[gap]).filter(is_plain);
        let commas = winner(symbol_gaps.filter(|gap| gap.trim_matches(is_blank) == ",").map(tidied));
        let between_angles = gaps_in(Node::Sequence).filter(|gap| {
            text[..gap.start].ends_with(|c| fold(c) == '>') && text[gap.end..].starts_with(|c| fold(c) == '<')
        });
        let broken = gaps_in(Node::Choice).filter(|&gap| text[gap].contains(is_line_break));
        let bars_at_ends = broken.filter(|&gap| reading.on_one_line(gap).chars().count() == 1);
        let definitions = || {
            let rules = reading.own_rules();
            rules.flat_map(|rule| {
                let all = grammar.alternatives(rule);
                reading.rules[rule].definitions.iter().map(move |it| (it, &all[it.alternatives.clone()]))
            })
        };
        let choices = definitions().filter(|(_, alternatives)| alternatives.len() > 1);
        Self {
            flows,
            bar: bar.unwrap_or_else(|| format!(" {} ", reading.notation.bar)),
            symbol_gap: if reading.dialect.commas { commas.unwrap_or(", ".into()) } else { " ".into() },
            has_touching_angles: winner(between_angles.map(|gap| gap.is_empty())).unwrap_or(false),
            padded: padding(reading, of_kind(Node::Choice)),
            has_trailing_bars: winner(bars_at_ends.map(|gap| starts_line(text, gap.end)))
                .unwrap_or(!reading.notation.continues_lines),
            is_mostly_stacked: winner(choices.map(|(_, it)| flow_of(reading, it) == Flow::Stacked))
                .unwrap_or(false),
            indents: [false, true].map(|is_below| {
                let alike =
                    definitions().filter(|(it, all)| starts_below_head(reading, it, all[0]) == is_below);
                winner(alike.flat_map(|(definition, all)| indents(reading, definition, all, is_below)))
            }),
        }
    }

    pub fn flow(&self, choice: NodeId) -> Flow {
        self.flows.get(&choice).copied().unwrap_or(Flow::Inline)
    }

    pub fn is_padded(&self, opener: char) -> bool {
        self.padded["([{".find(opener).unwrap_or(0)]
    }

    pub(super) fn indent(&self, starts_below_head: bool) -> Option<&Indent> {
        self.indents[usize::from(starts_below_head)].as_ref()
    }
}

/// Returns how these neighbouring alternatives share lines. A few that share one leave them stacked.
pub(in crate::print) fn flow_of(reading: &Reading, alternatives: &[NodeId]) -> Flow {
    let is_broken = |pair: &[NodeId]| is_on_a_later_line(reading, pair[0], pair[1]);
    match alternatives.windows(2).filter(|pair| is_broken(pair)).count() {
        0 => Flow::Inline,
        breaks if breaks * 3 >= (alternatives.len() - 1) * 2 => Flow::Stacked,
        _ => Flow::Filled,
    }
}

/// Tells whether a line break stands between two neighbouring alternatives.
pub(in crate::print) fn is_on_a_later_line(reading: &Reading, before: NodeId, after: NodeId) -> bool {
    let gap = reading.text().get(reading.span(before).end..reading.span(after).start);
    gap.is_some_and(|gap| gap.contains(is_line_break))
}

pub(super) fn starts_below_head(reading: &Reading, definition: &Definition, first: NodeId) -> bool {
    let lead = reading.text().get(definition.head.end..reading.span(first).start);
    lead.is_some_and(|lead| lead.contains(is_line_break))
}

/// Lists the text between neighbours that both have some.
fn gaps(reading: &Reading, nodes: &[NodeId]) -> impl Iterator<Item = Span> {
    let pairs = nodes.windows(2).map(|pair| (reading.span(pair[0]), reading.span(pair[1])));
    let written = pairs.filter(|(one, next)| !one.is_empty() && !next.is_empty() && one.end <= next.start);
    written.map(|(one, next)| Span::new(one.end, next.start))
}

/// Returns a mark with at most one blank on each side.
fn tidied(gap: &str) -> String {
    let blank = |has_one: bool| if has_one { " " } else { "" };
    [blank(gap.starts_with(is_blank)), gap.trim_matches(is_blank), blank(gap.ends_with(is_blank))].concat()
}

/// Votes on each kind of bracket. A kind that the file lacks follows the others.
fn padding(reading: &Reading, choices: impl Iterator<Item = NodeId>) -> [bool; 3] {
    let grammar = &reading.grammar;
    let groups = choices
        .filter(|&node| grammar.parent(node).is_some() && !reading.is_implied(grammar.children(node)[0]))
        .map(|node| &reading.text()[reading.span(node)]);
    // A bracket over several lines may be padded only to align them.
    let votes: Vec<(Option<char>, bool)> = groups
        .filter(|group| !group.contains(is_line_break))
        .map(|group| (group.chars().next().map(fold), group.chars().nth(1).is_some_and(is_space)))
        .collect();
    let usual = winner(votes.iter().map(|vote| vote.1))
        .unwrap_or(!matches!(reading.style().repetition, Repetition::Postfix | Repetition::Prefix));
    ['(', '[', '{'].map(|opener| {
        winner(votes.iter().filter(|vote| vote.0 == Some(opener)).map(|vote| vote.1)).unwrap_or(usual)
    })
}

/// Lists the ways to explain the indent of a definition's second line of alternatives.
fn indents(
    reading: &Reading,
    definition: &Definition,
    alternatives: &[NodeId],
    is_below: bool,
) -> Vec<Indent> {
    let text = reading.text();
    let broken = gaps(reading, alternatives).find(|&gap| text[gap].contains(is_line_break));
    let Some(indent) = broken.and_then(|gap| line_before(text, gap.end)).map(indent_of) else {
        return Vec::new();
    };
    let offset = width(indent).checked_sub(column_of(text, definition.operator.start)).filter(|_| !is_below);
    offset.map(Indent::FromOperator).into_iter().chain([Indent::Fixed(indent.to_owned())]).collect()
}

/// Returns the most frequent vote. The least one wins a tie.
fn winner<T: Ord>(votes: impl Iterator<Item = T>) -> Option<T> {
    let mut counts = BTreeMap::new();
    votes.for_each(|vote| *counts.entry(vote).or_insert(0_usize) += 1);
    counts.into_iter().min_by_key(|&(_, count)| Reverse(count)).map(|(vote, _)| vote)
}
