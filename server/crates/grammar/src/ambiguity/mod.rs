//! Looks for short sentences with two parse trees.
//!
//! Two leftmost derivations of one sentence agree up to a fork, where they expand one nonterminal differently. So each
//! nonterminal is searched by itself for two productions that can end up the same, and the result is put in its
//! shortest context. Nothing is reported that the general parser has not parsed in two ways.

mod parting;
mod search;
mod survey;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;
use std::ops::Range;

use crate::bnf::{Bnf, Nonterminal};
use crate::earley::{self, Parse, Tree};
use crate::{Atom, AtomSet, Budget, Exhausted, Grammar, Node, NodeId, Shortest};
pub use parting::Parting;
use search::{Candidate, Order};
use survey::Survey;

/// What every fork gets at first, and the most that one gets in each later search.
const FIRST_STEPS: usize = 500;
const MOST_STEPS: usize = 50_000;
/// The parser's steps are cheaper than the search's by about this much.
const PARSER_STEPS_PER_STEP: usize = 4;
const STEPS_PER_CHECK: usize = 100_000;

#[derive(Clone, Debug)]
pub struct Ambiguity {
    /// A whole sentence of the grammar.
    pub sentence: Vec<Atom>,
    /// The part of it that `trees` are of.
    pub phrase: Range<usize>,
    pub trees: [Tree; 2],
    pub parting: Parting,
}

/// One for each place where two trees part, shortest first. None at all does not make the grammar unambiguous.
///
/// The searches share `steps`, and the result depends on nothing else. It fails only if `budget` runs out before.
pub fn find(
    grammar: &Grammar,
    bnf: &Bnf,
    shortest: &Shortest,
    steps: usize,
    budget: &mut Budget,
) -> Result<Vec<Ambiguity>, Exhausted> {
    budget.spend(bnf.item_count())?;
    let survey = Survey::new(grammar, bnf, shortest);
    let mut finder = Finder { survey: &survey, left: steps, found: BTreeMap::new() };
    // Each fork with the length to beat, and the last order in which its search came to an end.
    let mut forks = Vec::from_iter(survey.forks().map(|fork| (fork, u32::MAX, None)));
    // Left recursion is a fork even where it is harmless, and its search never ends.
    let weight = |fork| {
        let mut corners = bnf.productions_of(fork).map(|it| bnf.next_nonterminal(bnf.productions[it].first));
        if corners.any(|corner| corner == Some(fork)) { 1 } else { 8 }
    };
    for (order, most) in
        [(Order::Simplest, FIRST_STEPS), (Order::Simplest, MOST_STEPS), (Order::Shortest, MOST_STEPS)]
    {
        let due = Vec::from_iter(forks.iter_mut().filter(|(.., ended)| *ended != Some(order)));
        let mut weights: usize = due.iter().map(|(fork, ..)| weight(*fork)).sum();
        let kept_for_later = if order == Order::Simplest { finder.left / 4 } else { 0 };
        for (fork, length, ended) in due {
            let share = (finder.left.saturating_sub(kept_for_later) * weight(*fork) / weights).min(most);
            weights -= weight(*fork);
            let search = |budget: &mut Budget| search::search(&survey, *fork, order, *length, budget);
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
    survey: &'a Survey<'a>,
    left: usize,
    found: BTreeMap<[NodeId; 2], Ambiguity>,
}

impl Finder<'_> {
    /// `None` if the share ran out.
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

    fn check(&mut self, candidate: Candidate, budget: &mut Budget) -> Result<(), Exhausted> {
        let Candidate { sentence, root, phrase } = candidate;
        let Survey { grammar, bnf, .. } = *self.survey;
        let Some(trees) = self.two_trees(root, &sentence[phrase.clone()], budget)? else { return Ok(()) };
        let Some(parting) = Parting::new(bnf, &trees) else { return Ok(()) };
        let mut place = parting.alternatives;
        place.sort_unstable();
        let is_better = self.found.get(&place).is_none_or(|known| sentence.len() < known.sentence.len());
        if is_better && self.two_trees(bnf.nonterminal_of(grammar.start()), &sentence, budget)?.is_some() {
            self.found.insert(place, Ambiguity { sentence, phrase, trees, parting });
        }
        Ok(())
    }

    fn two_trees(
        &mut self,
        root: Nonterminal,
        atoms: &[Atom],
        budget: &mut Budget,
    ) -> Result<Option<[Tree; 2]>, Exhausted> {
        let Survey { grammar, bnf, .. } = *self.survey;
        let input = Vec::from_iter(atoms.iter().map(|&atom| AtomSet::of(atom)));
        let parse = |budget: &mut Budget| earley::parse(bnf, root, &input, budget);
        let Some(Parse::Accepted { tree, other: Some(other) }) =
            self.run(STEPS_PER_CHECK, PARSER_STEPS_PER_STEP, budget, parse)?
        else {
            return Ok(None);
        };
        // `a - b` is analysed as `a`, so a tree through it may be none.
        let items = tree.derivation.iter().chain(&other.derivation).flat_map(|&step| bnf.items_of(step));
        let mut around =
            items.filter_map(|item| bnf.next_node(item)).flat_map(|node| grammar.ancestors(node));
        let is_in_doubt = around.any(|node| grammar.node(node) == Node::Except);
        drop(around);
        Ok((!is_in_doubt).then_some([tree, other]))
    }
}
