//! Checks that a notation's own tools accept a new name, and that the file does not use it yet.
//!
//! Our readers are lenient, so reading a result back does not show all of this.

use crate::base::{Named, Occurrence, Reading, Role, TerminalKind};
use crate::bnf_family;
use crate::text::Span;
use crate::text::characters::{fold, normalized_name, quoted};

/// Says why a rename is refused.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum InvalidName {
    #[error("the new name is empty")]
    Empty,
    #[error("{} cannot be the name: {problem}", quoted(name))]
    Refused { name: String, problem: &'static str },
    #[error("{} is {meaning}, so it cannot be renamed", quoted(name))]
    Reserved { name: String, meaning: &'static str },
}

impl Reading {
    /// Returns the name that `typed` means, without angle brackets. Fails if `old` cannot be renamed to it.
    pub fn validate_name(&self, old: &str, typed: &str) -> Result<String, InvalidName> {
        let typed = normalized_name(typed.trim());
        let inside = typed.strip_prefix('<').and_then(|rest| rest.strip_suffix('>'));
        let name = inside.filter(|_| !self.notation.has_own_tool).unwrap_or(&typed).trim();
        let is_terminal = matches!(self.named(old), Some(Named::Terminal(_)));
        let problem = match (self.notation.name_problem)(old, name) {
            _ if name.is_empty() => return Err(InvalidName::Empty),
            Some(problem) => problem,
            _ if is_terminal && !self.notation.has_own_tool && bnf_family::is_epsilon(name) => {
                "it reads as the empty string"
            }
            _ if name.contains(|c: char| c.is_control() || "<>|\"".contains(fold(c))) => {
                "it holds a mark of the notation"
            }
            _ => return Ok(name.to_owned()),
        };
        Err(InvalidName::Refused { name: name.to_owned(), problem })
    }

    /// Fails if the notation gives the name a meaning of its own.
    pub fn check_renamable(&self, name: &str) -> Result<(), InvalidName> {
        let meaning = (self.notation.reserved_meaning)(self, name);
        meaning.map_or(Ok(()), |meaning| Err(InvalidName::Reserved { name: name.to_owned(), meaning }))
    }

    /// Finds the rule or the terminal that has this name.
    pub fn named(&self, name: &str) -> Option<Named> {
        let is_it =
            |own: &str| own == name || self.notation.names_ignore_case && own.eq_ignore_ascii_case(name);
        let all = self.rules.ids().map(Named::Rule).chain(self.terminals.ids().map(Named::Terminal));
        all.into_iter().find(|&named| self.name_of(named).is_some_and(is_it))
    }

    /// Describes what other than `except` already has the name, as in "a rule".
    pub fn describe_name_clash(&self, name: &str, except: Option<Named>) -> Option<&'static str> {
        let is_lost = self.errors.iter().any(|error| error.lost_rule.as_deref() == Some(name));
        let is_label = || super::host_code::labels(self, Span::new(0, self.text.len())).contains(name);
        match self.named(name).filter(|&named| Some(named) != except) {
            Some(Named::Rule(_)) => Some("a rule"),
            Some(Named::Terminal(id)) if self.terminals[id].kind == TerminalKind::Undefined => {
                Some("a symbol that has no rule yet")
            }
            Some(Named::Terminal(_)) => Some("a terminal"),
            None if is_lost => Some("a rule with a syntax error"),
            None if self.would_meet_labels(except) && is_label() => Some("a label"),
            None => None,
        }
    }

    /// Tells whether the new name must differ from all labels: the tool demands it, or an action uses the name.
    fn would_meet_labels(&self, named: Option<Named>) -> bool {
        let is_in_code = |it: &Occurrence| Some(it.named) == named && it.role == Role::InCode;
        self.notation.has_prefix_labels || self.occurrences().iter().any(is_in_code)
    }
}
