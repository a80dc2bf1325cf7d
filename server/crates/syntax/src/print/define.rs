//! Writes a rule for a name that has none.

use bnf_ls_grammar::rewrite::Draft;
use bnf_ls_grammar::{RuleId, Sets, TerminalId};

use super::expression::Printer;
use super::layout::conventions::Conventions;
use super::names::Names;
use super::{edits, verify};
use crate::base::{Reading, Unwritable};
use crate::text::TextEdit;

impl Reading {
    /// Adds a stub rule for `name` under `user`. Fails if anything but that name is then read differently.
    pub fn define(&self, name: TerminalId, user: RuleId) -> Result<Vec<TextEdit>, Unwritable> {
        let placeholder = if self.dialect.quoting { self.notation.placeholder } else { "todo" };
        let sets = Sets::new(&self.grammar);
        let names = Names::new(self, &Draft::new(&self.grammar, &sets, self.form()));
        let text = &self.terminals[name];
        let edits = edits::stub(
            &Printer::new(self, &Conventions::of(self), &names),
            user,
            &text.spelling,
            placeholder,
        );
        let is_sound = self.reread(&edits).is_some_and(|new| verify::only_defines(self, &text.value, &new));
        if is_sound { Ok(edits) } else { Err(Unwritable::NameChangesReading) }
    }
}
