//! A parser for any context-free grammar, after Earley (1970), with Leo's optimisation for right recursion (1991).
//!
//! The chart has one set of entries (Earley items) for each position of the input. Each entry keeps backpointers for
//! the first two ways in which it was derived. The first backpointers alone give a tree, and taking a second one once
//! gives another. `chart.rs` fills the chart and explains Leo items, and `derive.rs` reads the trees off it.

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
    /// The input is a sentence. There is a second tree exactly if it is ambiguous.
    Accepted { tree: Tree, other: Option<Tree> },
    /// No sentence goes on as the input does at `position`, which is its length if it ends too early. The end of the
    /// input is among the expected atoms if what came before is a sentence.
    Rejected { position: usize, expected: AtomSet },
}

/// Parses an input in which each position holds all the atoms that it could be. A step is about one chart entry.
pub fn parse(
    bnf: &Bnf,
    start: Nonterminal,
    input: &[AtomSet],
    budget: &mut Budget,
) -> Result<Parse, Exhausted> {
    parse_lattice(bnf, start, input, &|position, _| position + 1, budget)
}

/// Gives the position at which the input continues, after a terminal that is read at some position.
pub type After<'a> = &'a dyn Fn(usize, TerminalId) -> usize;

/// Parses an input whose tokens may overlap. The `tokens` of a tree's nodes then count leaves, not positions.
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
