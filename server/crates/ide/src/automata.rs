//! The LR tables of one analysis. Each is built when it is first asked for, and kept.

use std::sync::OnceLock;

use bnf_ls_grammar::bnf::Bnf;
use bnf_ls_grammar::lr::{Automaton, Class, Table};
use bnf_ls_grammar::{Budget, Stop};

use crate::facts::Facts;

/// The most items and edges of an automaton, where a state counts as 32. It keeps a table within about 400 MB.
pub const LARGEST_AUTOMATON: usize = 20_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Unbuilt {
    TooLarge,
    Stopped,
}

/// `None` is too large.
#[derive(Default)]
pub(crate) struct Automata {
    bnf: OnceLock<Option<Bnf>>,
    tables: [OnceLock<Option<Table>>; Class::ALL.len()],
}

impl Facts {
    pub fn bnf(&self) -> Result<&Bnf, Unbuilt> {
        self.automata.bnf.get_or_init(|| Bnf::new(self.grammar()).ok()).as_ref().ok_or(Unbuilt::TooLarge)
    }

    /// It holds no lock while it builds, so a stopped caller never makes another wait.
    pub fn table(&self, class: Class, stop: Stop) -> Result<&Table, Unbuilt> {
        let known = &self.automata.tables[class as usize];
        if known.get().is_none() {
            let built = self.table_within(class, &mut Budget::with_stop(LARGEST_AUTOMATON, stop));
            if built.is_none() && stop() {
                return Err(Unbuilt::Stopped);
            }
        }
        known.get_or_init(|| None).as_ref().ok_or(Unbuilt::TooLarge)
    }

    /// For a caller that would rather do without than wait. A table that fits the budget is kept.
    pub fn table_within(&self, class: Class, budget: &mut Budget) -> Option<&Table> {
        let known = &self.automata.tables[class as usize];
        if known.get().is_none() {
            budget.spend(self.grammar().nodes().len()).ok()?;
            let bnf = self.bnf().ok()?;
            let table = Table::new(self.grammar(), bnf, Automaton::new(bnf, class, budget).ok()?);
            known.get_or_init(|| Some(table));
        }
        known.get()?.as_ref()
    }
}
