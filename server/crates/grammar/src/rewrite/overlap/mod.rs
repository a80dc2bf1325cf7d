//! Removes an overlap of FIRST+ sets by putting the decision off until one token can make it.
//!
//! ```text
//! a prefix behind names         stmt → set | call   set → id = e   call → id ( )      stmt → id ( = e | ( ) )
//! an optional prefix            [ id := ] id                                          id [ := id ]
//! a loop and what follows it    { x , } x                                             x { , x }
//! two ways to be empty          [ { x } ]                                             { x }
//! ```
//!
//! All of these are one search. [`trail`] and [`places`] find the few items that cause the overlap, and [`search`] makes
//! just those deterministic. [`refold`] and [`eliminate`] turn its states back into what a person would write, and
//! [`cost`] decides whether the result is worth having.

mod cost;
mod eliminate;
mod lookahead;
mod patch;
mod places;
mod refold;
mod removal;
mod search;
#[cfg(test)]
mod tests;
mod trail;
mod unfold;

use self::patch::{Base, Patch};
pub use self::removal::{Conflict, Removal, conflicts};
use self::search::Search;
use super::Form;
use crate::left_recursion::Recursion;
use crate::ll::{Overlap, Predictor};
use crate::{Budget, Exhausted, RuleId};

/// How far a rewrite may go for the sake of one overlap.
#[derive(Clone, Copy)]
pub struct Limits {
    /// The most items that the search unfolds.
    pub unfoldings: usize,
    /// The most symbols by which the grammar may grow.
    pub growth: isize,
    /// The most symbols that may be written twice.
    pub copied: usize,
    /// The most rules whose text may move into another.
    pub inlined_rules: usize,
    /// The most rules that may be added.
    pub added_rules: usize,
    /// How much deeper brackets may nest.
    pub added_depth: usize,
}

impl Limits {
    /// For an exercise, whose point is to reach LL(1).
    pub const EXERCISE: Self =
        Self { unfoldings: 64, growth: 20, copied: 20, inlined_rules: 8, added_rules: 8, added_depth: 3 };
    /// For a grammar that people go on reading, where an overlap is better than a rule that nobody recognises.
    pub const READABLE: Self =
        Self { unfoldings: 40, growth: 16, copied: 4, inlined_rules: 3, added_rules: 1, added_depth: 2 };
}

/// Says what a rewrite may do to a grammar.
pub struct Policy<'p> {
    pub limits: Limits,
    pub left_recursion: &'p Recursion,
    /// Tells whether a rule can be changed, and written out in another.
    pub is_open: Box<dyn Fn(RuleId) -> bool + 'p>,
    /// Tells whether a rule stays even if it loses its last use.
    pub must_stay: Box<dyn Fn(RuleId) -> bool + 'p>,
    /// Tells whether an earlier rewrite made the rule, so that nobody would miss its name.
    pub is_helper: Box<dyn Fn(RuleId) -> bool + 'p>,
}

/// Why an overlap was not removed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Obstacle {
    /// The search would have to unfold or change this left-recursive rule.
    LeftRecursion(RuleId),
    /// The search came to items that differ and cannot be unfolded, such as two character classes.
    Stuck,
    /// The search did not close within its limits.
    Budget,
    /// There is a rewrite, but it would be harder to read than the overlap.
    Unreadable,
}

/// Searches for rewrites that remove the overlaps of one grammar.
pub struct OverlapRemover<'g> {
    base: Base<'g>,
    policy: Policy<'g>,
}

impl<'g> OverlapRemover<'g> {
    pub fn new(predictor: Predictor<'g>, policy: Policy<'g>) -> Self {
        Self { base: Base::new(predictor), policy }
    }

    /// Lists the rewrites that resolve each cause of the overlaps, the smallest first.
    ///
    /// They may copy another overlap, so only [`conflicts`] can tell whether one helps.
    pub fn removals(
        &self,
        overlaps: &[&Overlap],
        form: Form,
        budget: &mut Budget,
    ) -> Result<Vec<Removal>, Obstacle> {
        let first = self.attempt(overlaps, form, true, budget);
        if matches!(first, Err(Obstacle::LeftRecursion(_) | Obstacle::Budget)) {
            return first.map(|it| vec![it]);
        }
        let mut found = Vec::from_iter(
            [first.clone(), self.attempt(overlaps, form, false, budget)].into_iter().flatten(),
        );
        found.sort_by_key(|removal| removal.growth);
        if found.is_empty() { first.map(|it| vec![it]) } else { Ok(found) }
    }

    fn attempt(
        &self,
        overlaps: &[&Overlap],
        form: Form,
        keeps_suffixes_out: bool,
        budget: &mut Budget,
    ) -> Result<Removal, Obstacle> {
        let Self { base, policy } = self;
        let mut search = Search::new(Patch::new(base, form), policy, keeps_suffixes_out, budget);
        overlaps.iter().try_for_each(|overlap| places::resolve(&mut search, policy, overlap))?;
        let Search { mut patch, ends_ambiguity, .. } = search;
        if patch.bodies.is_empty() {
            return Err(Obstacle::Stuck);
        }
        patch.drop_unused();
        refold::restore_names(&mut patch);
        refold::merge_equal_states(&mut patch);
        patch.drop_unused();
        let dissolved = cost::dissolved(&patch, policy);
        refold::share_copies(&mut patch, |rule| !dissolved.contains(&rule));
        eliminate::eliminate_states(&mut patch);

        let dissolved = cost::dissolved(&patch, policy);
        let (cost, limits) = (cost::measure(&patch, &dissolved), policy.limits);
        let inlined = Vec::from_iter(cost.inlined.iter().copied().filter(|&rule| !(policy.is_helper)(rule)));
        let is_readable = cost.growth <= limits.growth
            && cost.copied <= limits.copied
            && cost.added_rules <= limits.added_rules
            && cost.inlined.len() <= limits.inlined_rules
            && cost.added_depth <= limits.added_depth;
        // Choosing among the trees of a phrase is the author's business, unless it is plain: `{ letter }` for `{ word }`
        // is not.
        let is_plain_choice = cost.inlined.is_empty() && cost.copied <= 1;
        if !is_readable || ends_ambiguity && !is_plain_choice {
            return Err(Obstacle::Unreadable);
        }
        refold::name_remainders(&mut patch, &dissolved);
        let mut removal = Removal::new(patch, &dissolved, overlaps);
        (removal.inlined, removal.growth, removal.ends_ambiguity) = (inlined, cost.growth, ends_ambiguity);
        Ok(removal)
    }
}

impl Policy<'_> {
    /// Fails if the rule can neither be changed nor inlined.
    fn check(&self, rule: RuleId) -> Result<(), Obstacle> {
        if self.left_recursion.holds(rule) {
            Err(Obstacle::LeftRecursion(rule))
        } else if (self.is_open)(rule) {
            Ok(())
        } else {
            Err(Obstacle::Stuck)
        }
    }
}

impl From<Exhausted> for Obstacle {
    fn from(_: Exhausted) -> Self {
        Self::Budget
    }
}
