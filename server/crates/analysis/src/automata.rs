//! The LR tables of one grammar. Each is built when it is first asked for, and kept.

use std::sync::{Arc, PoisonError};

use bnf_ls_grammar::bnf::Bnf;
use bnf_ls_grammar::counterexample::{self, Cause};
use bnf_ls_grammar::lr::{Automaton, Class, Table};
use bnf_ls_grammar::{Budget, Stop};

use crate::Analysis;

/// The limit on an automaton's items and edges, where a state counts as 32. It keeps a table within about 400 MB.
pub(crate) const MAX_AUTOMATON_SIZE: usize = 20_000_000;

/// Why there is no table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TableError {
    TooLarge,
    Stopped,
}

impl Analysis {
    /// Returns the grammar as plain productions. Fails if its counted repetitions are too large to write out.
    pub fn bnf(&self) -> Result<&Bnf, TableError> {
        let expand = || Bnf::with_alphabet(self.grammar(), Arc::clone(&self.alphabet)).ok();
        self.derived.lazy.bnf.get_or_init(expand).as_ref().ok_or(TableError::TooLarge)
    }

    /// Returns the productions by which an input is parsed. They differ from [`Self::bnf`] if the parser tests exceptions.
    pub(crate) fn parsing_bnf(&self) -> Result<&Bnf, TableError> {
        if !self.lexer().tables.tests_phrases {
            return self.bnf();
        }
        let expand = || Bnf::with_guards(self.grammar(), Arc::clone(&self.alphabet)).ok();
        self.derived.lazy.guarded_bnf.get_or_init(expand).as_ref().ok_or(TableError::TooLarge)
    }

    /// Returns the table of a class. If another thread is building it, this waits for that one, and takes over if it
    /// is stopped.
    pub fn table(&self, class: Class, stop: Stop) -> Result<&Table, TableError> {
        let known = &self.derived.lazy.tables[class as usize];
        if known.get().is_none() {
            let _building =
                self.derived.lazy.building[class as usize].lock().unwrap_or_else(PoisonError::into_inner);
            if self.build(class, &mut Budget::with_stop(MAX_AUTOMATON_SIZE, stop)).is_none() && stop() {
                return Err(TableError::Stopped);
            }
            known.get_or_init(|| None);
        }
        known.get().and_then(Option::as_ref).ok_or(TableError::TooLarge)
    }

    /// Returns the table if it is known or fits the budget, for a caller that would rather do without than wait.
    ///
    /// It does not wait for another thread either, whose table may be huge. A small one is then built twice, which
    /// keeps the answer from depending on timing.
    pub fn table_within(&self, class: Class, budget: &mut Budget) -> Option<&Table> {
        let _building = self.derived.lazy.building[class as usize].try_lock();
        self.build(class, budget)
    }

    /// Returns what causes the conflicts of one of this grammar's tables.
    pub fn causes(&self, table: &Table) -> &[Cause] {
        self.derived.lazy.causes[table.automaton.class as usize].get_or_init(|| {
            let find = |bnf| counterexample::causes(bnf, table, &mut Budget::new(usize::MAX)).ok();
            self.bnf().ok().and_then(find).unwrap_or_default()
        })
    }

    fn build(&self, class: Class, budget: &mut Budget) -> Option<&Table> {
        let known = &self.derived.lazy.tables[class as usize];
        if known.get().is_none() {
            budget.spend(self.grammar().nodes().len()).ok()?;
            let bnf = self.bnf().ok()?;
            let table = Table::new(self.grammar(), bnf, Automaton::new(bnf, class, budget).ok()?);
            known.get_or_init(|| Some(table));
        }
        known.get()?.as_ref()
    }
}
