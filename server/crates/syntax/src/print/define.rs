//! Writes a rule for a name that has none.

use bnf_ls_grammar::rewrite::Draft;
use bnf_ls_grammar::{RuleId, Sets, TerminalId};

use super::expression::Printer;
use super::names::Names;
use super::{Unwritable, edits, verify};
use crate::{Notation, Reading, Source, TextEdit, apply_edits, read};

impl Reading {
    /// The rule goes under `user`, with a placeholder for its body. The name must be all that is then read differently.
    pub fn define(&self, name: TerminalId, user: RuleId) -> Result<Vec<TextEdit>, Unwritable> {
        let placeholder = match self.notation {
            Notation::Antlr => "'TODO'",
            _ if self.dialect.quoting => "\"TODO\"",
            _ => "todo",
        };
        let sets = Sets::new(&self.grammar);
        let names = Names::new(self, &Draft::new(&self.grammar, &sets, self.form()));
        let text = &self.terminals[name];
        let edits = edits::stub(&Printer::spaced(self, &names), user, &text.spelling, placeholder);
        match read(&Source::new(&apply_edits(&self.text, &edits)), &self.options) {
            Ok(new) if verify::only_defines(self, &text.value, &new) => Ok(edits),
            _ => Err(Unwritable("a rule of this name would change how the file is read".to_owned())),
        }
    }
}
