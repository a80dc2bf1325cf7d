//! Searches for ambiguous sentences on first use, and caches them.

use bnf_ls_grammar::ambiguity::{self, Ambiguity};
use bnf_ls_grammar::lr::Class;
use bnf_ls_grammar::{Budget, Exhausted};

use crate::Analysis;

/// The step budget that all the ambiguity searches of one grammar share.
const MAX_SEARCH_STEPS: usize = 400_000;
/// The step budget for an LALR(1) table, which saves the search if it has no conflict.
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

    /// Returns whether a small LALR(1) table proves the grammar unambiguous. An LL(1) grammar needs no such shortcut,
    /// since it has no conflict for the search to start from.
    fn is_proved_unambiguous(&self, budget: &mut Budget) -> bool {
        let table = budget.share(MAX_PROOF_STEPS, |budget| self.table_within(Class::Lalr1, budget));
        table.is_some_and(|table| table.conflicts.is_empty() && !table.uses_precedence)
    }
}
