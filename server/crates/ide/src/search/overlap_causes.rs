//! Searches for the cause of one overlap: a few more tokens, an ambiguity, or a prefix of any length.

use bnf_ls_analysis::Analysis;
use bnf_ls_grammar::Budget;
use bnf_ls_grammar::ambiguity::Ambiguity;
use bnf_ls_grammar::explain::PairedSearch;
use bnf_ls_grammar::graph::Graph;
use bnf_ls_grammar::ll::{Lookahead, Need, Overlap};

use crate::diagnostics::overlap_cause::{Evidence, OverlapCause};
use crate::diagnostics::{dangling_else, overlap_groups};

/// The most tokens that an overlap is said to need. Keywords that are spelled in characters share this many.
const MAX_TOKENS: usize = 8;
/// The overlaps of a grammar have equal shares of these steps for each search, within the bounds below.
const STEPS_FOR_ALL: usize = 6_000_000;
const MIN_SHARE: usize = 5_000;
const MAX_SHARE: usize = 300_000;
/// Of the overlaps that one diagnostic stands for, at most this many are searched in vain.
const MAX_UNDECIDED: usize = 3;

/// Finds the cause of one diagnostic's overlaps, for a caller that cannot wait for the searches of the whole grammar.
pub(crate) fn cause_of(analysis: &Analysis, overlaps: &[&Overlap]) -> OverlapCause {
    let uses = analysis.grammar().uses();
    let search = CauseSearch::new(analysis, &uses, overlap_groups::find(analysis).len());
    search.evidence(overlaps, &mut Budget::new(usize::MAX)).cause()
}

pub(super) struct CauseSearch<'a> {
    analysis: &'a Analysis,
    lookahead: Lookahead<'a>,
    paired: PairedSearch<'a>,
    share: usize,
}

impl<'a> CauseSearch<'a> {
    /// Prepares the searches for a grammar that has this many overlaps.
    pub fn new(analysis: &'a Analysis, uses: &'a Graph, overlaps: usize) -> Self {
        let predictor = analysis.predictor();
        let (lookahead, paired) =
            (Lookahead::new(predictor), PairedSearch::new(predictor, analysis.shortest(), uses));
        let share = (STEPS_FOR_ALL / overlaps.max(1)).clamp(MIN_SHARE, MAX_SHARE);
        Self { analysis, lookahead, paired, share }
    }

    /// Finds the cause of the overlaps that one diagnostic stands for. More tokens must decide all of them, while any
    /// other cause need only hold for one.
    pub fn evidence(&self, overlaps: &[&Overlap], budget: &mut Budget) -> Evidence {
        let (mut most, mut undecided) = (0, 0);
        for overlap in overlaps {
            if let Some(tokens) = self.tokens_needed(overlap, budget) {
                most = most.max(tokens);
                continue;
            }
            undecided += 1;
            match self.why_undecided(overlap, budget) {
                Evidence::None if undecided < MAX_UNDECIDED => {}
                evidence => return evidence,
            }
        }
        if undecided == 0 { Evidence::NeedsTokens(most) } else { Evidence::None }
    }

    fn why_undecided(&self, overlap: &Overlap, budget: &mut Budget) -> Evidence {
        if dangling_else::behind_overlap(self.analysis, overlap).is_some() {
            return Evidence::DanglingElse(self.two_trees(overlap, budget));
        }
        // An ambiguity often has an endless prefix too, but says more: no other kind of parser would help.
        if let Some(ambiguity) = self.two_trees(overlap, budget) {
            return Evidence::Ambiguous(ambiguity);
        }
        let prefix = budget.share(self.share, |budget| self.paired.endless_prefix(overlap, budget));
        prefix.ok().flatten().map_or(Evidence::None, Evidence::PrefixOfAnyLength)
    }

    fn tokens_needed(&self, overlap: &Overlap, budget: &mut Budget) -> Option<usize> {
        let sides = overlap.sides(self.analysis.grammar());
        let search =
            |budget: &mut Budget| self.lookahead.needed(&sides, &overlap.lookaheads, MAX_TOKENS, budget);
        match budget.share(self.share, search) {
            Ok(Need::Tokens(tokens)) if !self.is_ambiguous_and_unused(overlap, budget) => Some(tokens),
            _ => None,
        }
    }

    /// Nothing follows an unused rule, so enough tokens would seem to decide even between two equal phrases.
    fn is_ambiguous_and_unused(&self, overlap: &Overlap, budget: &mut Budget) -> bool {
        self.paired.is_unused(overlap.decision) && self.two_trees(overlap, budget).is_some()
    }

    fn two_trees(&self, overlap: &Overlap, budget: &mut Budget) -> Option<Ambiguity> {
        budget.share(self.share, |budget| self.paired.two_trees(overlap, budget)).ok().flatten()
    }
}
