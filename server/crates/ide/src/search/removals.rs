//! Finds out which overlaps a rewrite removes, so that their help can say so.

use std::cell::OnceCell;

use bnf_ls_analysis::{Allows, Analysis};
use bnf_ls_grammar::Budget;
use bnf_ls_grammar::ll::Overlap;
use bnf_ls_grammar::rewrite::{Obstacle, OverlapRemover};

/// The step budget that the searches of one grammar share. Past it, a help only says what to change by hand.
const MAX_STEPS: usize = 600_000;

pub(super) struct RemovalSearch<'a> {
    analysis: &'a Analysis,
    remover: OnceCell<OverlapRemover<'a>>,
    steps_left: usize,
}

impl<'a> RemovalSearch<'a> {
    pub fn new(analysis: &'a Analysis) -> Self {
        Self { analysis, remover: OnceCell::new(), steps_left: MAX_STEPS }
    }

    /// Says which action removes the overlaps of one diagnostic, or has to come first.
    pub fn way_out(&mut self, overlaps: &[&Overlap], budget: &mut Budget) -> Option<String> {
        let (analysis, before) = (self.analysis, budget.left());
        let found = budget.share(self.steps_left, |budget| {
            budget.spend(1)?;
            let remover = self.remover.get_or_init(|| analysis.overlap_remover(Allows::Heeded));
            analysis.remove_overlaps(remover, overlaps, budget)
        });
        self.steps_left = self.steps_left.saturating_sub(before - budget.left());
        match found {
            Ok(removal) => {
                let mut draft = analysis.draft();
                removal.apply(&mut draft).ok()?;
                analysis.check(draft).ok()?;
                Some("rewrite it with the quick fix \"Remove the overlap\" or `bnf-ls fix`".to_owned())
            }
            Err(Obstacle::LeftRecursion(rule)) => {
                Some(format!("remove the left recursion from {} first", analysis.quote_rule(rule)))
            }
            Err(_) => None,
        }
    }
}
