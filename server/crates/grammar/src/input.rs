//! The input of a parser, in four bytes for each token.

use rustc_hash::FxHashMap;

use crate::id::TokenKind;
use crate::{AtomSet, IdVec};

/// For each position, the atoms that the token there could be. Each distinct set is stored once, as a *kind*.
#[derive(Clone, Debug, Default)]
pub struct Input {
    kinds: Vec<TokenKind>,
    atoms: IdVec<TokenKind, AtomSet>,
    known: FxHashMap<AtomSet, TokenKind>,
}

impl Input {
    pub fn with_capacity(tokens: usize) -> Self {
        Self { kinds: Vec::with_capacity(tokens), ..Self::default() }
    }

    pub fn push(&mut self, atoms: &AtomSet) {
        let kind = self.known.get(atoms).copied().unwrap_or_else(|| {
            let kind = self.atoms.push(atoms.clone());
            self.known.insert(atoms.clone(), kind);
            kind
        });
        self.kinds.push(kind);
    }

    pub fn len(&self) -> usize {
        self.kinds.len()
    }

    pub fn is_empty(&self) -> bool {
        self.kinds.is_empty()
    }

    /// Returns the atoms at a position, or `None` past the end.
    #[inline]
    pub fn get(&self, position: usize) -> Option<&AtomSet> {
        self.kind(position).map(|kind| &self.atoms[kind])
    }

    #[inline]
    pub fn kind(&self, position: usize) -> Option<TokenKind> {
        self.kinds.get(position).copied()
    }
}

impl FromIterator<AtomSet> for Input {
    fn from_iter<T: IntoIterator<Item = AtomSet>>(tokens: T) -> Self {
        let mut input = Self::default();
        tokens.into_iter().for_each(|atoms| input.push(&atoms));
        input
    }
}
