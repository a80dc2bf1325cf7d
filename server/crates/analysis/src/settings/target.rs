//! The kind of parser that a grammar is meant for, which decides what counts as a problem.

use bnf_ls_grammar::lr::Class;
use bnf_ls_syntax::Reading;

use crate::Code;

crate::named_enum! {
    Target {
        Ll1 = "ll1",
        Ll2 = "ll2",
        Ll3 = "ll3",
        Ll4 = "ll4",
        Lr0 = "lr0",
        Slr1 = "slr1",
        Lalr1 = "lalr1",
        Lr1 = "lr1",
        Antlr = "antlr",
        Backtracking = "backtracking",
        Any = "any",
    }
}

impl Target {
    pub(crate) fn default_for(reading: &Reading) -> Self {
        // A test checks that each notation names one.
        Self::from_name(reading.default_target()).unwrap_or(Self::Any)
    }

    /// Returns whether a finding with this code is a problem for the target.
    pub fn reports(self, code: Code) -> bool {
        match code {
            Code::LeftRecursion | Code::NullableRepetition => self.is_top_down(),
            Code::CommonPrefix | Code::FirstPlusOverlap => self.lookahead().is_some(),
            Code::ShiftReduce | Code::ReduceReduce => self.lr_class().is_some(),
            _ => true,
        }
    }

    /// Describes the kind of parser in a few words.
    pub fn purpose(self) -> &'static str {
        match self {
            Self::Ll1 => "top-down, one token ahead",
            Self::Ll2 => "top-down, two tokens ahead",
            Self::Ll3 => "top-down, three tokens ahead",
            Self::Ll4 => "top-down, four tokens ahead",
            Self::Lr0 => "bottom-up, no lookahead",
            Self::Slr1 => "bottom-up, by FOLLOW sets",
            Self::Lalr1 => "bottom-up, as Yacc",
            Self::Lr1 => "bottom-up, one token ahead",
            Self::Antlr => "ANTLR 4",
            Self::Backtracking => "top-down, any lookahead",
            Self::Any => "basic checks only",
        }
    }

    pub fn lr_class(self) -> Option<Class> {
        match self {
            Self::Lr0 => Some(Class::Lr0),
            Self::Slr1 => Some(Class::Slr1),
            Self::Lalr1 => Some(Class::Lalr1),
            Self::Lr1 => Some(Class::Lr1),
            _ => None,
        }
    }

    pub fn is_top_down(self) -> bool {
        self.lookahead().is_some() || matches!(self, Self::Antlr | Self::Backtracking)
    }

    /// Returns the k of an LL(k) target.
    pub fn lookahead(self) -> Option<usize> {
        match self {
            Self::Ll1 => Some(1),
            Self::Ll2 => Some(2),
            Self::Ll3 => Some(3),
            Self::Ll4 => Some(4),
            _ => None,
        }
    }

    /// Returns the LL(k) target with this many tokens, if there is one.
    pub fn with_lookahead(tokens: usize) -> Option<Self> {
        Self::ALL.iter().copied().find(|target| target.lookahead() == Some(tokens))
    }
}

#[cfg(test)]
mod tests {
    use bnf_ls_syntax::{Notation, Options, Source, read};

    use super::*;

    #[test]
    fn each_notation_names_a_target() {
        let texts = ["a ::= \"b\"\n", "a = \"b\"\r\n", "grammar G; a : 'b' ;", "%%\na : 'b' ;"];
        for &notation in Notation::ALL {
            let mut options = Options::default();
            options.forced.notation = Some(notation);
            let reading = texts.iter().find_map(|text| read(&Source::new(text), &options).ok()).unwrap();
            assert!(Target::from_name(reading.default_target()).is_some(), "{}", notation.name());
        }
    }
}
