//! Counts the parse trees of every short sentence, by growing each node's counts until nothing changes.

use std::collections::BTreeMap;

use bnf_ls_grammar::{IdVec, Node, NodeId};
use bnf_ls_syntax::Reading;
use bnf_ls_testing::writings::initial;

/// Each sentence, with one `char` for each terminal, and its trees up to two.
type Counts = BTreeMap<String, u8>;

/// Finds a sentence of `rule` with more than one tree.
pub fn ambiguous_sentence(reading: &Reading, rule: &str, max_length: usize) -> Option<String> {
    let grammar = &reading.grammar;
    let mut known: IdVec<NodeId, Counts> = IdVec::filled(Counts::new(), grammar.nodes().len());
    let empty = || Counts::from([(String::new(), 1)]);
    let mut grew = true;
    while std::mem::take(&mut grew) {
        for node in grammar.nodes() {
            let children = grammar.children(node).iter().map(|&child| &known[child]);
            let counts = match grammar.node(node) {
                Node::Terminal(it) => Counts::from([(String::from_iter(initial(reading, it)), 1)]),
                Node::Rule(rule) => known[grammar.body(rule)].clone(),
                Node::Choice => sum(children.flat_map(Counts::clone)),
                Node::Repeat(count) => {
                    let round = &known[grammar.children(node)[0]];
                    let powers =
                        std::iter::successors(Some(empty()), |it| Some(product(it, round, max_length)));
                    let max_rounds = count.max.map_or(max_length, |max| max as usize);
                    sum(powers.take(max_rounds + 1).skip(count.min as usize).flatten())
                }
                _ => children.fold(empty(), |so_far, next| product(&so_far, next, max_length)),
            };
            grew |= counts != known[node];
            known[node] = counts;
        }
    }
    let counts = &known[grammar.body(reading.rule_named(rule).expect("the rule"))];
    counts.iter().find(|&(_, &trees)| trees > 1).map(|(sentence, _)| sentence.clone())
}

fn sum(all: impl Iterator<Item = (String, u8)>) -> Counts {
    let mut counts = Counts::new();
    for (sentence, trees) in all {
        let count = counts.entry(sentence).or_default();
        *count = (*count + trees).min(2);
    }
    counts
}

fn product(left: &Counts, right: &Counts, max_length: usize) -> Counts {
    let mut right = Vec::from_iter(right.iter().map(|(end, trees)| (end.chars().count(), end, trees)));
    right.sort_unstable();
    sum(left.iter().flat_map(|(start, trees)| {
        let room = max_length - start.chars().count();
        let fitting = right.iter().take_while(move |&&(length, ..)| length <= room);
        fitting.map(move |&(_, end, more)| (format!("{start}{end}"), trees * more))
    }))
}
