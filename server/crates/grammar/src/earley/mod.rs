//! A parser for any context-free grammar, after Earley (1970), with Leo's shortcut for right recursion (1991).
//!
//! The chart says which productions are under way at each place in the input. Each entry keeps the first two ways in
//! which it came about. The first ways alone give a tree, and one second way gives another.

mod chart;
mod derive;
#[cfg(test)]
mod tests;
mod tree;

use crate::bnf::{Bnf, Nonterminal};
use crate::{AtomSet, Budget, Exhausted, TerminalId};
use chart::Chart;
pub use tree::{Label, Tree, TreeNode};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Parse {
    /// With a second tree exactly if the input is ambiguous.
    Accepted { tree: Tree, other: Option<Tree> },
    /// No sentence goes on as the input does at `position`, which is its length if it ends too early. The end of the
    /// input is among the expected atoms if what came before is a sentence.
    Rejected { position: usize, expected: AtomSet },
}

/// Each position of the input holds all the atoms that it could be. A step is about one entry of the chart.
pub fn parse(
    bnf: &Bnf,
    start: Nonterminal,
    input: &[AtomSet],
    budget: &mut Budget,
) -> Result<Parse, Exhausted> {
    parse_lattice(bnf, start, input, &|position, _| position + 1, budget)
}

/// The later position at which the input goes on, after a terminal that is read at some position.
pub type After<'a> = &'a dyn Fn(usize, TerminalId) -> usize;

/// For an input whose tokens may overlap. The `tokens` of a tree's nodes then count leaves, not positions.
pub fn parse_lattice(
    bnf: &Bnf,
    start: Nonterminal,
    input: &[AtomSet],
    after: After,
    budget: &mut Budget,
) -> Result<Parse, Exhausted> {
    let mut chart = Chart::new(bnf, start, input);
    let position = chart.fill(after, budget)?;
    let Some(root) = chart.root().filter(|_| position == input.len()) else {
        return Ok(Parse::Rejected { position, expected: chart.expected() });
    };
    let (first, is_ambiguous) = derive::leftmost(&chart, root, false, budget)?;
    let other = is_ambiguous.then(|| derive::leftmost(&chart, root, true, budget)).transpose()?;
    Ok(Parse::Accepted {
        tree: Tree::from_leftmost(bnf, first),
        other: other.map(|(second, _)| Tree::from_leftmost(bnf, second)),
    })
}
