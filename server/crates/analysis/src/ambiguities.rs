//! The ambiguous sentences of one analysis. They are searched for when first asked for, and kept.

use bnf_ls_grammar::ambiguity::{self, Ambiguity};
use bnf_ls_grammar::lr::Class;
use bnf_ls_grammar::{Budget, Exhausted, Stop};

use crate::Analysis;

/// What the searches of one grammar share.
const STEPS: usize = 400_000;
/// A table that takes more would cost more than the search that it might save.
const STEPS_FOR_PROOF: usize = 100_000;

impl Analysis {
    /// The shortest sentence with two trees that the search finds, in the file's spelling.
    pub fn ambiguity(&self, stop: Stop) -> Result<Option<Vec<String>>, Exhausted> {
        let found = self.ambiguities(&mut Budget::with_stop(usize::MAX, stop))?;
        Ok(found.first().map(|shortest| self.sentence_of(shortest)))
    }

    pub fn sentence_of(&self, ambiguity: &Ambiguity) -> Vec<String> {
        ambiguity.sentence.iter().map(|&atom| self.sample_of_atom(atom)).collect()
    }

    /// Shortest first. The budget only says how long the caller waits: it does not change what is found.
    pub fn ambiguities(&self, budget: &mut Budget) -> Result<&[Ambiguity], Exhausted> {
        if let Some(known) = self.ambiguities.get() {
            return Ok(known);
        }
        budget.spend(self.grammar().nodes().len())?;
        let found = match self.bnf() {
            Ok(bnf) if !self.is_proved_unambiguous(budget) => {
                ambiguity::find(self.grammar(), bnf, self.shortest(), STEPS, budget)?
            }
            _ => Vec::new(),
        };
        Ok(self.ambiguities.get_or_init(|| found))
    }

    /// An LL(1) grammar needs no table: it has no fork to search from.
    fn is_proved_unambiguous(&self, budget: &mut Budget) -> bool {
        let table = budget.share(STEPS_FOR_PROOF, |budget| self.table_within(Class::Lalr1, budget));
        table.is_some_and(|table| table.conflicts.is_empty() && !table.uses_precedence)
    }
}
