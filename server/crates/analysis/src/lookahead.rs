//! Strong LL(k): the smallest k that a grammar needs, and the conflicts that a target with k tokens still has.

use std::cell::LazyCell;

use bnf_ls_grammar::ll::{Branch, Conflicts, Lookahead, Need, Overlap};
use bnf_ls_grammar::{Atom, AtomSet, Budget, Exhausted, NodeId, RuleKind};
use rustc_hash::FxHashSet;

use crate::Analysis;

/// The largest k that is tried, and that has a target.
pub const MAX_LOOKAHEAD: usize = 4;
/// The step budget for finding the smallest k, and the part of it that one decision gets.
const STEPS_FOR_GRAMMAR: usize = 20_000_000;
const STEPS_PER_DECISION: usize = 2_000_000;
/// The conflicts of a target are sifted on each edit. They have equal shares of these steps, but no less than the next.
const STEPS_FOR_CONFLICTS: usize = 2_000_000;
const MIN_STEPS_PER_CONFLICT: usize = 1_000;
/// The step budget of [`Analysis::tokens_needed`], which is asked while code actions are listed.
const STEPS_FOR_ONE_QUESTION: usize = 20_000;

/// How many tokens of lookahead a top-down parser needs for the whole grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Depth {
    Tokens(usize),
    /// [`MAX_LOOKAHEAD`] tokens are too few for this decision.
    TooDeep(NodeId),
    LeftRecursive,
    Unknown,
}

/// The conflicts that are left for a target with more than one token of lookahead.
#[derive(Default)]
pub(crate) struct Sifted {
    conflicts: Conflicts,
    /// The decisions of overlaps, and the first alternatives of prefixes, whose search ran out of steps.
    unproved: FxHashSet<NodeId>,
}

impl Analysis {
    /// Finds the smallest k for which the parser rules are LL(k). The budget limits the wait, and never the answer.
    pub(crate) fn lookahead_depth(&self, budget: &mut Budget) -> Result<Depth, Exhausted> {
        if let Some(&known) = self.derived.lazy.lookahead_depth.get() {
            return Ok(known);
        }
        let depth = budget.share(STEPS_FOR_GRAMMAR, |budget| self.search_depth(budget));
        budget.spend(1)?;
        Ok(*self.derived.lazy.lookahead_depth.get_or_init(|| depth))
    }

    fn search_depth(&self, budget: &mut Budget) -> Depth {
        let (grammar, predictor) = (self.grammar(), self.predictor());
        let is_parser_rule = |rule| grammar.kind(rule) == RuleKind::Syntactic;
        if self.left_recursion().components().iter().flatten().any(|&rule| is_parser_rule(rule)) {
            return Depth::LeftRecursive;
        }
        let (lookahead, mut most) = (LazyCell::new(|| Lookahead::new(predictor)), Some(1));
        let decisions = predictor.decisions().filter(|&node| is_parser_rule(grammar.rule_of(node)));
        for overlap in decisions.filter_map(|decision| predictor.overlap(decision)) {
            let sides = Vec::from_iter(overlap.branches.iter().map(|&branch| vec![branch]));
            let search =
                |budget: &mut Budget| lookahead.needed(&sides, &overlap.lookaheads, MAX_LOOKAHEAD, budget);
            match budget.share(STEPS_PER_DECISION, search) {
                Ok(Need::Tokens(tokens)) => most = most.map(|most: usize| most.max(tokens)),
                Ok(Need::More(_)) => return Depth::TooDeep(overlap.decision),
                // A later decision may still show that no k is enough.
                Err(Exhausted) => most = None,
            }
        }
        most.map_or(Depth::Unknown, Depth::Tokens)
    }

    /// Returns the LL(1) conflicts, without those that the target's lookahead is shown to decide.
    pub fn target_conflicts(&self) -> &Conflicts {
        self.sifted().map_or_else(|| self.conflicts(), |sifted| &sifted.conflicts)
    }

    /// Returns whether the conflict at this decision, or at this first alternative of a prefix, is only among
    /// [`Self::target_conflicts`] because its search ran out of steps.
    pub fn is_unproved_conflict(&self, node: NodeId) -> bool {
        self.sifted().is_some_and(|sifted| sifted.unproved.contains(&node))
    }

    fn sifted(&self) -> Option<&Sifted> {
        let tokens = self.target.lookahead().filter(|&tokens| tokens > 1)?;
        Some(self.sifted.get_or_init(|| self.sift(tokens)))
    }

    /// Returns how many tokens, up to [`MAX_LOOKAHEAD`], are shown to tell some branches apart.
    pub fn tokens_needed(&self, sides: &[Vec<Branch>]) -> Option<usize> {
        let (all, mut budget) =
            (AtomSet::from_iter(self.alphabet.atoms()), Budget::new(STEPS_FOR_ONE_QUESTION));
        match Lookahead::new(self.predictor()).needed(sides, &all, MAX_LOOKAHEAD, &mut budget) {
            Ok(Need::Tokens(tokens)) => Some(tokens),
            _ => None,
        }
    }

    fn sift(&self, tokens: usize) -> Sifted {
        let (predictor, Conflicts { prefixes, overlaps }) = (self.predictor(), self.conflicts());
        let lookahead = LazyCell::new(|| Lookahead::new(predictor));
        let share =
            (STEPS_FOR_CONFLICTS / (prefixes.len() + overlaps.len()).max(1)).max(MIN_STEPS_PER_CONFLICT);
        let is_decided = |sides: &[Vec<Branch>], first: &AtomSet, budget: &mut Budget| {
            budget.spend(sides.len())?;
            lookahead.needed(sides, first, tokens, budget).map(|need| matches!(need, Need::Tokens(_)))
        };
        let (all, mut sifted) = (AtomSet::from_iter(self.alphabet.atoms()), Sifted::default());
        for prefix in prefixes {
            let verdict = is_decided(&prefix.sides(), &all, &mut Budget::new(share));
            sifted.unproved.extend(verdict.is_err().then_some(prefix.alternatives[0]));
            sifted.conflicts.prefixes.extend((verdict != Ok(true)).then(|| prefix.clone()));
        }
        for overlap in overlaps {
            let (sides, budget) = (overlap.sides(self.grammar()), &mut Budget::new(share));
            let verdict = is_decided(&sides, &overlap.lookaheads, budget);
            if verdict == Ok(true) {
                continue;
            }
            sifted.unproved.extend(verdict.is_err().then_some(overlap.decision));
            // Some of the lookaheads may be decided, and the message should name only the others.
            let is_open = |&atom: &Atom| is_decided(&sides, &AtomSet::of(atom), budget) != Ok(true);
            let lookaheads = AtomSet::from_iter(overlap.lookaheads.iter().filter(is_open));
            let takes_one = |&branch: &Branch| predictor.first_plus(branch).intersects(&lookaheads);
            let branches = Vec::from_iter(overlap.branches.iter().copied().filter(takes_one));
            sifted.conflicts.overlaps.push(Overlap { decision: overlap.decision, lookaheads, branches });
        }
        sifted.conflicts.overlaps.retain(|overlap| !overlap.lookaheads.is_empty());
        sifted
    }
}
