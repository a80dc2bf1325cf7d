//! A parser for any context-free grammar, after Earley (1970), with Leo's optimisation for right recursion (1991).
//!
//! The chart has one set of entries (Earley items) for each position of the input. Each entry keeps backpointers for
//! the first two ways in which it was derived. The first backpointers alone give a tree, and taking a second one once
//! gives another. `chart.rs` fills the chart and explains Leo items, `store.rs` holds it and drops its dead ends, and
//! `derive.rs` reads the trees off it.

mod chart;
mod derive;
mod lookahead;
mod store;
#[cfg(test)]
mod tests;
mod tree;

use std::ops::Range;

use crate::bnf::{Bnf, Guard, Nonterminal};
use crate::leftmost::Leftmost;
use crate::{AtomSet, Budget, Exhausted, Input, TerminalId};
use chart::Chart;
pub use tree::{Label, Tree, TreeNode};

/// The entries between two garbage collections. So few are still in the processor's cache when they are collected.
const COLLECT_AFTER: usize = 1 << 14;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Parse {
    /// The input is a sentence. There is a second tree exactly if it is ambiguous.
    Accepted { tree: Leftmost, other: Option<Leftmost> },
    /// No sentence goes on as the input does at `position`, which is its length if it ends too early. The end of the
    /// input is among the expected atoms if what came before is a sentence.
    Rejected { position: usize, expected: AtomSet },
}

/// Parses an input. A step is about one chart entry. It also fails, with steps left, if the chart or a tree is too large.
pub fn parse(bnf: &Bnf, start: Nonterminal, input: &Input, budget: &mut Budget) -> Result<Parse, Exhausted> {
    parse_lattice(bnf, start, input, &|position, _| position + 1, &mut |_, _, _| Ok(true), budget)
}

/// Gives the position at which the input continues, after a terminal that is read at some position.
pub type After<'a> = &'a dyn Fn(usize, TerminalId) -> usize;

/// Says whether the phrase of a guarded helper, at some positions of the input, may be used.
pub type Filter<'a> = &'a mut dyn FnMut(Guard, Range<usize>, &mut Budget) -> Result<bool, Exhausted>;

/// Parses an input whose tokens may overlap, and whose phrases may be excluded.
pub fn parse_lattice(
    bnf: &Bnf,
    start: Nonterminal,
    input: &Input,
    after: After,
    filter: Filter,
    budget: &mut Budget,
) -> Result<Parse, Exhausted> {
    parse_collecting(bnf, start, input, after, filter, COLLECT_AFTER, budget)
}

fn parse_collecting(
    bnf: &Bnf,
    start: Nonterminal,
    input: &Input,
    after: After,
    filter: Filter,
    collect_after: usize,
    budget: &mut Budget,
) -> Result<Parse, Exhausted> {
    let mut chart = Chart::new(bnf, start, input);
    let position = chart.fill(after, filter, collect_after, budget)?;
    let Some(root) = chart.root().filter(|_| position == input.len()) else {
        return Ok(Parse::Rejected { position, expected: chart.expected() });
    };
    let (tree, is_ambiguous) = derive::leftmost(&chart, root, false, budget)?;
    let other = is_ambiguous.then(|| derive::leftmost(&chart, root, true, budget)).transpose()?;
    Ok(Parse::Accepted { tree, other: other.map(|(second, _)| second) })
}
