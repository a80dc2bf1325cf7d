//! Finds a sentence whose two leftmost derivations agree up to an overlap's decision, and take different branches there.
//!
//! A general parser could confirm that the sentence is ambiguous, but might show two trees that differ elsewhere. So both
//! derivations are written out from the moves of the search, and must give the same tokens.

use super::PairedSearch;
use super::replay::{Step, replay};
use super::search::{Goal, Move, Search};
use super::stacks::Item;
use crate::ambiguity::{Ambiguity, Divergence};
use crate::earley::Label;
use crate::ll::{Branch, Overlap};
use crate::{Budget, Exhausted, NodeId, RuleId};

/// Writing a proof out has steps of its own, so that one found with the last few steps is not lost.
const MAX_REPLAY_STEPS: usize = 20_000;

/// Two derivations of one sentence.
struct Scripts {
    entry: RuleId,
    steps: [Vec<Step>; 2],
    /// The index of the first step in which they differ, and the branches that they take there.
    fork: (usize, [Branch; 2]),
}

impl PairedSearch<'_> {
    /// Finds a sentence with two trees that diverge at the overlap. Finding none proves nothing. If no entry
    /// leads to the overlap, it is a sentence of an unused rule.
    pub fn two_trees(&self, overlap: &Overlap, budget: &mut Budget) -> Result<Option<Ambiguity>, Exhausted> {
        let mut search = Search::new(self, overlap, Goal::TwoTrees, budget)?;
        while let Some(at) = search.next(budget)? {
            let pair = search.pairs[at];
            if pair.is_aimed() || search.stacks.distance(pair.sides) > 0 {
                continue;
            }
            let replay_budget = &mut Budget::new(MAX_REPLAY_STEPS);
            let scripts = self.scripts(&search, at, overlap.decision, replay_budget);
            let found = scripts.and_then(|scripts| self.check(scripts, replay_budget));
            budget.spend(MAX_REPLAY_STEPS - replay_budget.left()).ok();
            if found.is_some() {
                return Ok(found);
            }
        }
        Ok(None)
    }

    /// Whether no sentence of an entry passes the decision.
    pub fn is_unused(&self, decision: NodeId) -> bool {
        self.contexts.length(decision).is_none()
    }

    fn scripts(
        &self,
        search: &Search,
        last: usize,
        decision: NodeId,
        budget: &mut Budget,
    ) -> Option<Scripts> {
        let (grammar, alphabet) = (self.predictor.grammar, self.predictor.alphabet);
        let enter = |child, earlier| Step::Enter { child, earlier, keeps_rest: true };
        // `outer` leads from the entry down to the decision. It is gathered from the inside out.
        let (mut outer, mut inner, mut branches) = (Vec::new(), [Vec::new(), Vec::new()], None);
        for pair in Vec::from_iter(search.path(last)).into_iter().rev() {
            if let Move::Climb { child, earlier, dropped } = pair.last {
                outer.push(Step::Enter { child, earlier, keeps_rest: dropped.is_some() });
            }
            for (side, steps) in inner.iter_mut().enumerate() {
                match pair.last {
                    Move::Start(both) => {
                        branches = Some(both);
                        steps.push(match both[side] {
                            Branch::Enter(child) => enter(child, self.required_rounds(decision)),
                            Branch::Leave(_) => Step::Shortest,
                        });
                    }
                    Move::Aim(dropped) | Move::Climb { dropped: Some(dropped), .. } => {
                        steps.extend((0..dropped[side]).map(|_| Step::Shortest))
                    }
                    Move::Descend { side: moved, child } if moved == side => steps.push(enter(child, 0)),
                    Move::Match([one @ Item::Terminal(_), other]) => steps
                        .push(Step::Read(alphabet.pick(&self.first(one).intersection(self.first(other)))?)),
                    Move::Match(_) => steps.push(Step::Shortest),
                    Move::Descend { .. } | Move::Climb { .. } => {}
                }
            }
        }
        let mut node = search.pairs[last].root;
        while let Some(above) = grammar.parent(node).or_else(|| self.contexts.use_of(grammar.rule_of(node))) {
            budget.spend(1).ok()?;
            outer.extend(grammar.parent(node).map(|_| Step::Enter {
                child: node,
                earlier: 0,
                keeps_rest: false,
            }));
            node = above;
        }
        outer.reverse();
        let steps = inner.map(|inner| [&outer[..], &inner].concat());
        Some(Scripts { entry: grammar.rule_of(node), steps, fork: (outer.len(), branches?) })
    }

    fn check(&self, Scripts { entry, steps, fork }: Scripts, budget: &mut Budget) -> Option<Ambiguity> {
        // The later branch comes first, so that an `else` first binds to the outer `if`, as in the general search.
        let one = replay(self, entry, &steps[1], fork.0, budget).ok()??;
        let other = replay(self, entry, &steps[0], fork.0, budget).ok()??;
        let trees = [one.tree, other.tree];
        let covers_same_tokens = |&&node: &&usize| trees[0].nodes[node].tokens == trees[1].nodes[node].tokens;
        let node = *one.around_fork.iter().rfind(covers_same_tokens)?;
        let [Label::Rule { alternative: first, .. }, Label::Rule { alternative: second, .. }] =
            trees.each_ref().map(|tree| tree.nodes[node].label)
        else {
            return None;
        };
        let (alternatives, fork) = ([first, second], [fork.1[1].node(), fork.1[0].node()]);
        let divergence = Divergence { node, alternatives, fork, reductions: Vec::new() };
        let (phrase, sentence) = (0..one.sentence.len(), one.sentence);
        debug_assert_eq!(sentence, other.sentence);
        (sentence == other.sentence).then_some(Ambiguity { sentence, top: entry, phrase, trees, divergence })
    }
}
