//! Counts the trees of a sentence on the expression trees themselves, by growing each count until nothing changes.

use crate::{Grammar, Id, IdVec, Node, NodeId, TerminalId};

/// A number of trees for each span of the sentence, indexed by its start and its end.
type Counts = Vec<Vec<u8>>;

/// Every sentence up to a length, shortest first, of the terminals of a [`super::RandomGrammar`].
pub fn all_inputs(terminals: usize, max_length: u32) -> impl Iterator<Item = Vec<TerminalId>> {
    (0..=max_length).flat_map(move |length| {
        let spell = move |code: usize| {
            (0..length).map(move |at| TerminalId::new(1 + code / terminals.pow(at) % terminals))
        };
        (0..terminals.pow(length)).map(move |code| spell(code).collect())
    })
}

/// How many trees the start gives the sentence, where 2 stands for more too.
pub fn count_trees(grammar: &Grammar, sentence: &[TerminalId]) -> u8 {
    let size = sentence.len() + 1;
    let table = |count: &dyn Fn(usize, usize) -> u8| -> Counts {
        (0..size).map(|from| (0..size).map(|to| count(from, to).min(2)).collect()).collect()
    };
    let plus = |one: Counts, other: &Counts| table(&|from, to| one[from][to] + other[from][to]);
    let times = |one: Counts, other: &Counts| {
        table(&|from, to| (from..=to).map(|cut| one[from][cut] * other[cut][to]).sum())
    };
    let (none, empty) = (table(&|_, _| 0), table(&|from, to| u8::from(from == to)));
    let mut known: IdVec<NodeId, Counts> = IdVec::filled(none.clone(), grammar.nodes().len());
    loop {
        let mut grew = false;
        for node in grammar.nodes() {
            let children = grammar.children(node).iter().map(|&child| &known[child]);
            let counts = match grammar.node(node) {
                Node::Terminal(it) => table(&|from, to| u8::from(to == from + 1 && sentence[from] == it)),
                Node::Unknown => none.clone(),
                Node::Rule(rule) => known[grammar.body(rule)].clone(),
                Node::Choice => children.fold(none.clone(), plus),
                Node::Sequence | Node::Text | Node::Except => children.fold(empty.clone(), times),
                Node::Repeat(count) => {
                    let round = &known[grammar.children(node)[0]];
                    let powers =
                        std::iter::successors(Some(empty.clone()), |it| Some(times(it.clone(), round)));
                    let max = count.max.unwrap_or(count.min + size as u32);
                    powers
                        .take(max as usize + 1)
                        .skip(count.min as usize)
                        .fold(none.clone(), |all, it| plus(all, &it))
                }
            };
            grew |= counts != known[node];
            known[node] = counts;
        }
        if !grew {
            return known[grammar.body(grammar.start())][0][size - 1];
        }
    }
}
