//! Looks for rewrites that remove overlaps, within what the file allows, and checks that they help.

use bnf_ls_grammar::ll::Overlap;
use bnf_ls_grammar::rewrite::{self, Conflict, Draft, Limits, Obstacle, OverlapRemover, Policy, Removal};
use bnf_ls_grammar::{Budget, RuleId};

use bnf_ls_syntax::Rewritten;

use crate::{Analysis, Code};

/// The step budget of the search for one overlap.
pub const STEPS_PER_OVERLAP: usize = 40_000;

/// A textbook grammar with more rules than this is a project, whose rules people know by name.
const MAX_EXERCISE_RULES: usize = 12;

/// Whether a rule that allows its conflicts is to stay as it is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Allows {
    Heeded,
    Ignored,
}

impl Analysis {
    /// Prepares the search, which takes a pass over the grammar.
    pub fn overlap_remover(&self, allows: Allows) -> OverlapRemover<'_> {
        let own_rules = self.grammar().rules().filter(|&rule| !self.is_helper(rule));
        let is_exercise = self.reading.notation.is_for_exercises && own_rules.count() <= MAX_EXERCISE_RULES;
        let is_open = move |rule: RuleId| {
            self.is_complete(rule)
                && !self.is_opaque(rule)
                && (allows == Allows::Ignored
                    || !self.allows(Code::FirstPlusOverlap, rule) && !self.allows(Code::CommonPrefix, rule))
        };
        let policy = Policy {
            limits: if is_exercise { Limits::EXERCISE } else { Limits::READABLE },
            left_recursion: self.left_recursion(),
            is_open: Box::new(is_open),
            must_stay: Box::new(|rule| self.must_stay(rule)),
            is_helper: Box::new(|rule| self.is_helper(rule)),
        };
        OverlapRemover::new(self.predictor(), policy)
    }

    /// Finds the smallest rewrite that removes the overlaps, and leaves fewer conflicts in the whole grammar.
    pub fn remove_overlaps(
        &self,
        remover: &OverlapRemover,
        overlaps: &[&Overlap],
        budget: &mut Budget,
    ) -> Result<Removal, Obstacle> {
        let form = self.reading.form();
        let removals = budget.share(STEPS_PER_OVERLAP, |budget| remover.removals(overlaps, form, budget))?;
        for removal in removals {
            budget.spend(self.grammar().nodes().len())?;
            let mut draft = self.draft();
            if removal.apply(&mut draft).is_ok() && !self.makes_a_token(&removal) {
                let left = self.conflicts_after(draft);
                if left.len() < self.conflict_count() && removal.pays(&left) {
                    return Ok(removal);
                }
            }
        }
        Err(Obstacle::Stuck)
    }

    /// Returns whether a removal that ends an ambiguity would need a directive. Such a rule spells a token, as in
    /// `digits = digit { digits }`, and would then be taken for one.
    pub fn makes_a_token(&self, removal: &Removal) -> bool {
        let mut draft = self.draft();
        let is_pinned = |new: Rewritten| new.reading.directives.len() > self.reading.directives.len();
        removal.ends_ambiguity
            && removal.apply(&mut draft).is_ok()
            && self.write(draft, None).is_ok_and(is_pinned)
    }

    /// Names the other rules that a removal touches, as the end of a sentence.
    pub fn describe_removal(&self, overlap: &Overlap, removal: &Removal) -> String {
        let own = self.grammar().rule_of(overlap.decision);
        let mut parts = Vec::new();
        if removal.changed != [own] {
            parts.push(format!("rewriting {}", self.quote_rules(&removal.changed)));
        }
        if !removal.inlined.is_empty() {
            parts.push(format!("inlining {}", self.quote_rules(&removal.inlined)));
        }
        let by = if parts.is_empty() { String::new() } else { format!(" by {}", parts.join(" and ")) };
        by + if removal.ends_ambiguity { " (it was ambiguous, and one tree stays)" } else { "" }
    }

    /// Lists the reasons why the grammar would not be LL(1) once the draft is written.
    pub fn conflicts_after(&self, mut draft: Draft) -> Vec<Conflict> {
        draft.prune(|rule| self.must_stay(rule));
        rewrite::conflicts(&draft)
    }

    /// Counts the reasons why the grammar is not LL(1), as [`Self::conflicts_after`] does.
    pub fn conflict_count(&self) -> usize {
        *self.derived.lazy.conflict_count.get_or_init(|| rewrite::conflicts(&self.draft()).len())
    }
}
