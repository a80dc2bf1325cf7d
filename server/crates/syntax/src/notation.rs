//! The notations that can be read.

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Notation {
    Textbook,
    Bnf,
    Ebnf,
    W3c,
    Abnf,
    Gbnf,
    Antlr,
    Yacc,
}

impl Notation {
    pub const ALL: &[Self] =
        &[Self::Textbook, Self::Bnf, Self::Ebnf, Self::W3c, Self::Abnf, Self::Gbnf, Self::Antlr, Self::Yacc];

    pub fn name(self) -> &'static str {
        match self {
            Self::Textbook => "textbook",
            Self::Bnf => "bnf",
            Self::Ebnf => "ebnf",
            Self::W3c => "w3c",
            Self::Abnf => "abnf",
            Self::Gbnf => "gbnf",
            Self::Antlr => "antlr",
            Self::Yacc => "yacc",
        }
    }

    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|notation| notation.name().eq_ignore_ascii_case(name))
    }
}
