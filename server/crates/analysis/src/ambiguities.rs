//! Searches for ambiguous sentences on first use, and caches them.

use bnf_ls_grammar::ambiguity::{self, Ambiguity};
use bnf_ls_grammar::lr::Class;
use bnf_ls_grammar::{Budget, Exhausted};

use crate::Analysis;
use crate::lookahead::Depth;

/// The step budget that all the ambiguity searches of one grammar share.
const MAX_SEARCH_STEPS: usize = 400_000;
/// The step budget for each proof that would save the search.
const MAX_PROOF_STEPS: usize = 100_000;

impl Analysis {
    /// Returns the tokens of an ambiguous sentence, as the file spells them.
    pub fn sentence_of(&self, ambiguity: &Ambiguity) -> Vec<String> {
        ambiguity.sentence.iter().map(|&atom| self.sample_of_atom(atom)).collect()
    }

    /// Returns the ambiguities, shortest first. The budget limits the wait, and never changes what is found.
    pub fn ambiguities(&self, budget: &mut Budget) -> Result<&[Ambiguity], Exhausted> {
        if let Some(known) = self.derived.lazy.ambiguities.get() {
            return Ok(known);
        }
        budget.spend(self.grammar().nodes().len())?;
        let found = match self.bnf() {
            Ok(bnf) if !self.is_proved_unambiguous(budget) => {
                ambiguity::find(self.grammar(), bnf, self.shortest(), MAX_SEARCH_STEPS, budget)?
            }
            _ => Vec::new(),
        };
        Ok(self.derived.lazy.ambiguities.get_or_init(|| found))
    }

    /// Returns whether a few tokens of lookahead, or a small LALR(1) table, prove the grammar unambiguous.
    fn is_proved_unambiguous(&self, budget: &mut Budget) -> bool {
        if let Ok(Depth::Tokens(_)) = budget.share(MAX_PROOF_STEPS, |budget| self.lookahead_depth(budget)) {
            return true;
        }
        let table = budget.share(MAX_PROOF_STEPS, |budget| self.table_within(Class::Lalr1, budget));
        table.is_some_and(|table| table.conflicts.is_empty() && !table.uses_precedence)
    }
}
