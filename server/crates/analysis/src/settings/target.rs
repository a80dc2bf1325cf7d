//! The kind of parser that a grammar is meant for, which decides what counts as a problem.

use bnf_ls_grammar::lr::Class;
use bnf_ls_syntax::{LrType, Notation, Reading};

use crate::Code;

crate::named_enum! {
    Target {
        Ll1 = "ll1",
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
    pub fn default_for(reading: &Reading) -> Self {
        match reading.notation {
            Notation::Textbook | Notation::Bnf | Notation::Ebnf | Notation::W3c => Self::Ll1,
            Notation::Abnf => Self::Any,
            Notation::Gbnf => Self::Backtracking,
            Notation::Antlr => Self::Antlr,
            Notation::Yacc if reading.declarations.lr_type == LrType::Lalr => Self::Lalr1,
            Notation::Yacc => Self::Lr1,
        }
    }

    pub fn reports(self, code: Code) -> bool {
        match code {
            Code::LeftRecursion | Code::NullableRepetition => self.is_top_down(),
            Code::CommonPrefix | Code::FirstPlusOverlap => self == Self::Ll1,
            Code::ShiftReduce | Code::ReduceReduce => self.lr_class().is_some(),
            _ => true,
        }
    }

    /// What kind of parser it stands for.
    pub fn purpose(self) -> &'static str {
        match self {
            Self::Ll1 => "top-down, one token ahead",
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
        matches!(self, Self::Ll1 | Self::Antlr | Self::Backtracking)
    }
}
