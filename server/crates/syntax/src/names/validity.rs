//! Which new names a notation's own tools take, and which a file has taken already.
//!
//! Our readers are lenient, so reading a result back does not show all of this.

use super::Named;
use crate::characters::{fold, is_word, plain_name, quoted};
use crate::{Notation, Reading, TerminalKind, abnf, loose};

const ANTLR_WORDS: &str = "EOF catch channels finally fragment grammar import lexer locals mode options parser private protected \
     public returns throws tokens";
const YACC_WORDS: &str = "error YYerror YYEOF YYUNDEF";

impl Reading {
    /// The name that the user means by `typed`, which may have the file's angle brackets. The error says why it is none.
    pub fn valid_name(&self, old: &str, typed: &str) -> Result<String, String> {
        let typed = plain_name(typed.trim());
        let inside = typed.strip_prefix('<').and_then(|rest| rest.strip_suffix('>'));
        let name = inside.filter(|_| !self.has_own_tool()).unwrap_or(&typed).trim();
        let is_one_of = |words: &str| words.split_whitespace().any(|word| word == name);
        let consists = |first: fn(char) -> bool, rest: fn(char) -> bool| {
            name.starts_with(first) && name.chars().all(rest)
        };
        let is_upper = |name: &str| name.starts_with(char::is_uppercase);
        let is_terminal = matches!(self.named(old), Some(Named::Terminal(_)));
        let fault = match self.notation {
            _ if name.is_empty() => return Err("the new name is empty".to_owned()),
            Notation::Antlr if is_one_of(ANTLR_WORDS) => "it is a word of ANTLR itself",
            Notation::Antlr if !consists(char::is_alphabetic, is_word) => {
                "ANTLR takes a letter, then letters, digits and `_`"
            }
            Notation::Antlr if is_upper(old) && !is_upper(name) => "a token's name starts with a capital",
            Notation::Antlr if is_upper(name) && !is_upper(old) => {
                "only a token's name starts with a capital"
            }
            Notation::Yacc if is_one_of(YACC_WORDS) => "it is a token of Yacc itself",
            Notation::Yacc
                if !consists(
                    |c| c.is_ascii_alphabetic() || "_.".contains(c),
                    |c| c.is_ascii_alphanumeric() || "_.-".contains(c),
                ) =>
            {
                "Yacc takes a letter, then letters, digits, `_`, `.` and `-`"
            }
            Notation::Abnf if abnf::is_core_rule(name) => "it is a core rule of ABNF",
            Notation::Abnf if !consists(|c| c.is_ascii_alphabetic(), is_hyphenated) => {
                "ABNF takes a letter, then letters, digits and `-`"
            }
            Notation::Gbnf if !consists(is_hyphenated, is_hyphenated) => "GBNF takes letters, digits and `-`",
            _ if is_terminal && !self.has_own_tool() && loose::says_nothing(name) => {
                "it reads as the empty string"
            }
            _ if name.contains(|c: char| c.is_control() || "<>|\"".contains(fold(c))) => {
                "it holds a mark of the notation"
            }
            _ => return Ok(name.to_owned()),
        };
        Err(format!("{} cannot be the name: {fault}", quoted(name)))
    }

    /// Why the name must stay, where the notation gives it a meaning.
    pub fn fixed_meaning(&self, name: &str) -> Option<String> {
        let meaning = match self.notation {
            Notation::Gbnf if name == "root" => "the start of every GBNF grammar",
            Notation::Yacc if YACC_WORDS.split(' ').any(|word| word == name) => "a token of Yacc itself",
            _ => return None,
        };
        Some(format!("{} is {meaning}, so it cannot be renamed", quoted(name)))
    }

    /// The rule or the named terminal.
    pub fn named(&self, name: &str) -> Option<Named> {
        let is_case_blind = self.notation == Notation::Abnf;
        let is_it = |own: &str| own == name || is_case_blind && own.eq_ignore_ascii_case(name);
        let all = self.rules.ids().map(Named::Rule).chain(self.terminals.ids().map(Named::Terminal));
        all.into_iter().find(|&named| self.name_of(named).is_some_and(is_it))
    }

    /// What else has the name, as in "a rule".
    pub fn holder_of(&self, name: &str, except: Option<Named>) -> Option<&'static str> {
        let is_lost = self.errors.iter().any(|error| error.lost_rule.as_deref() == Some(name));
        let is_label = || super::host_code::labels(self, crate::Span::new(0, self.text.len())).contains(name);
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

    /// ANTLR refuses a label with the name of a rule. In Bison, one would capture what an action says.
    fn would_meet_labels(&self, named: Option<Named>) -> bool {
        let is_in_code = |it: &super::Occurrence| Some(it.named) == named && it.role == super::Role::InCode;
        self.notation == Notation::Antlr || self.occurrences().iter().any(is_in_code)
    }

    fn has_own_tool(&self) -> bool {
        matches!(self.notation, Notation::Antlr | Notation::Yacc | Notation::Gbnf)
    }
}

fn is_hyphenated(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '-'
}
