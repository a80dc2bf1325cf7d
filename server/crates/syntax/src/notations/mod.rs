//! The registry of notations. Each has a folder that defines its [`Descriptor`](crate::Descriptor).

mod abnf;
mod antlr;
pub(crate) mod bnf;
pub(crate) mod ebnf;
pub(crate) mod gbnf;
pub(crate) mod textbook;
pub(crate) mod w3c;
mod yacc;

use crate::base::Notation;

impl Notation {
    /// Lists every notation, in the order in which users see them and detection tries them.
    pub const ALL: &[Self] = &[
        textbook::TEXTBOOK,
        bnf::BNF,
        ebnf::EBNF,
        w3c::W3C,
        abnf::ABNF,
        gbnf::GBNF,
        antlr::ANTLR,
        yacc::YACC,
    ];

    /// Finds a notation by its name, in any case.
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|notation| notation.name.eq_ignore_ascii_case(name))
    }

    /// Finds the notation that an editor's language id stands for.
    pub fn from_language_id(id: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|notation| notation.language_ids.contains(&id))
    }

    /// Returns the file extensions of all notations, sorted.
    pub fn all_extensions() -> Vec<&'static str> {
        let mut all = Vec::from_iter(Self::ALL.iter().flat_map(|notation| notation.extensions).copied());
        all.sort_unstable();
        all
    }
}
