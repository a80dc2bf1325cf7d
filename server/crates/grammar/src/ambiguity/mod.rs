//! Looks for short sentences with two parse trees.
//!
//! Two leftmost derivations of one sentence agree up to a *fork*, where they expand one nonterminal differently. So
//! `search.rs` tries each nonterminal by itself, for two productions that can derive the same tokens, and puts the
//! result in its shortest context. Nothing is reported that the Earley parser has not parsed in two ways.
//!
//! A search need not end, so the forks share the steps in three passes: a quick one that catches the easy cases, a
//! longer one in the same order, and one by length that looks for a shorter sentence than those found.

mod divergence;
mod search;
mod symbol_info;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;
use std::ops::Range;

use crate::bnf::{Bnf, Nonterminal};
use crate::earley::{self, Parse, Tree};
use crate::{Atom, AtomSet, Budget, Exhausted, Grammar, Input, Node, NodeId, RuleId, Shortest};
pub use divergence::Divergence;
use search::{Candidate, Order};
use symbol_info::SymbolInfo;

/// The most steps that one fork gets in the first pass, and in each later pass.
const FIRST_STEPS: usize = 500;
const MAX_STEPS: usize = 50_000;
/// The parser's steps are cheaper than the search's by about this much.
const PARSER_STEPS_PER_STEP: usize = 4;
const STEPS_PER_CHECK: usize = 100_000;

#[derive(Clone, Debug)]
pub struct Ambiguity {
    /// A whole sentence of `top`.
    pub sentence: Vec<Atom>,
    /// An entry, unless the ambiguity is that of an overlap in an unused rule.
    pub top: RuleId,
    /// The part of the sentence that `trees` derive.
    pub phrase: Range<usize>,
    pub trees: [Tree; 2],
    pub divergence: Divergence,
}

/// Finds ambiguities, one for each pair of alternatives at which two trees diverge, shortest first. Finding none does
/// not make the grammar unambiguous. The searches share `steps`, and the result depends on nothing else. Fails only if
/// `budget` runs out first.
pub fn find(
    grammar: &Grammar,
    bnf: &Bnf,
    shortest: &Shortest,
    steps: usize,
    budget: &mut Budget,
) -> Result<Vec<Ambiguity>, Exhausted> {
    budget.spend(bnf.item_count())?;
    let info = SymbolInfo::new(grammar, bnf, shortest);
    let mut finder = Finder { info: &info, left: steps, found: BTreeMap::new() };
    // Each fork with the length to beat, and the last order in which its search came to an end.
    let mut forks = Vec::from_iter(info.forks().map(|fork| (fork, u32::MAX, None)));
    // Left recursion is a fork even where it is harmless, and its search never ends.
    let weight = |fork| {
        let mut corners = bnf.initial_items(fork).map(|item| bnf.next_nonterminal(item));
        if corners.any(|corner| corner == Some(fork)) { 1 } else { 8 }
    };
    for (order, max) in
        [(Order::Simplest, FIRST_STEPS), (Order::Simplest, MAX_STEPS), (Order::Shortest, MAX_STEPS)]
    {
        let due = Vec::from_iter(forks.iter_mut().filter(|(.., ended)| *ended != Some(order)));
        let mut weights: usize = due.iter().map(|(fork, ..)| weight(*fork)).sum();
        let kept_for_later = if order == Order::Simplest { finder.left / 4 } else { 0 };
        for (fork, length, ended) in due {
            let share = (finder.left.saturating_sub(kept_for_later) * weight(*fork) / weights).min(max);
            weights -= weight(*fork);
            let search = |budget: &mut Budget| search::search(&info, *fork, order, *length, budget);
            let Some(result) = finder.run(share, 1, budget, search)? else { continue };
            *ended = Some(order);
            if let Some(candidate) = result {
                *length = candidate.sentence.len() as u32;
                finder.check(candidate, budget)?;
            }
        }
    }
    let mut found = Vec::from_iter(finder.found.into_values());
    found.sort_by_key(|ambiguity| ambiguity.sentence.len());
    Ok(found)
}

struct Finder<'a> {
    info: &'a SymbolInfo<'a>,
    left: usize,
    found: BTreeMap<[NodeId; 2], Ambiguity>,
}

impl Finder<'_> {
    /// Runs `work` on a share of the budget, and counts `per_step` of its steps as one. Gives `None` if the share ran
    /// out.
    fn run<T>(
        &mut self,
        share: usize,
        per_step: usize,
        budget: &mut Budget,
        work: impl FnOnce(&mut Budget) -> Result<T, Exhausted>,
    ) -> Result<Option<T>, Exhausted> {
        let before = budget.left();
        let result = budget.share(share, work);
        self.left = self.left.saturating_sub((before - budget.left()) / per_step);
        budget.spend(1).map(|()| result.ok())
    }

    /// Keeps a candidate if the parser confirms it, and it is the shortest so far for its two alternatives.
    fn check(&mut self, candidate: Candidate, budget: &mut Budget) -> Result<(), Exhausted> {
        let Candidate { sentence, root, phrase } = candidate;
        let SymbolInfo { grammar, bnf, .. } = *self.info;
        let Some(trees) = self.two_trees(root, &sentence[phrase.clone()], budget)? else { return Ok(()) };
        let Some(divergence) = Divergence::new(bnf, &trees) else { return Ok(()) };
        let mut place = divergence.alternatives;
        place.sort_unstable();
        let is_better = self.found.get(&place).is_none_or(|known| sentence.len() < known.sentence.len());
        if is_better && self.two_trees(bnf.nonterminal_of(grammar.start()), &sentence, budget)?.is_some() {
            self.found.insert(place, Ambiguity { sentence, top: grammar.start(), phrase, trees, divergence });
        }
        Ok(())
    }

    fn two_trees(
        &mut self,
        root: Nonterminal,
        atoms: &[Atom],
        budget: &mut Budget,
    ) -> Result<Option<[Tree; 2]>, Exhausted> {
        let SymbolInfo { grammar, bnf, .. } = *self.info;
        let input = Input::from_iter(atoms.iter().map(|&atom| AtomSet::of(atom)));
        let parse = |budget: &mut Budget| earley::parse(bnf, root, &input, budget);
        let Some(Parse::Accepted { tree, other: Some(other) }) =
            self.run(STEPS_PER_CHECK, PARSER_STEPS_PER_STEP, budget, parse)?
        else {
            return Ok(None);
        };
        // `a - b` is analysed as `a`, so a tree through it may be none.
        let items = tree.productions().chain(other.productions()).flat_map(|step| bnf.items_of(step));
        let mut around =
            items.filter_map(|item| bnf.next_node(item)).flat_map(|node| grammar.ancestors(node));
        let is_in_doubt = around.any(|node| grammar.node(node) == Node::Except);
        Ok((!is_in_doubt).then(|| [&tree, &other].map(|it| Tree::new(bnf, it))))
    }
}
