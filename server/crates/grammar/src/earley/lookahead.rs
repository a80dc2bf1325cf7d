//! What the next token allows: the items that can go on, and the productions that are worth predicting.

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::bnf::{Bnf, Item, Nonterminal, Symbol};
use crate::id::TokenKind;
use crate::{AtomSet, Input};

/// The cache of predictions starts again at this size, since a grammar may have many rules and many kinds of token.
const MAX_CACHED: usize = 1 << 18;

pub(super) struct Lookahead<'a> {
    bnf: &'a Bnf,
    input: &'a Input,
    /// Both are `None` at the end of the input.
    kind: Option<TokenKind>,
    atoms: Option<&'a AtomSet>,
    /// The predictions so far, as parts of `predicted`.
    predictions: FxHashMap<(Nonterminal, Option<TokenKind>), Range<usize>>,
    predicted: Vec<Item>,
}

impl<'a> Lookahead<'a> {
    pub fn new(bnf: &'a Bnf, input: &'a Input) -> Self {
        let (predictions, predicted) = Default::default();
        Self { bnf, input, kind: input.kind(0), atoms: input.get(0), predictions, predicted }
    }

    pub fn move_to(&mut self, position: usize) {
        (self.kind, self.atoms) = (self.input.kind(position), self.input.get(position));
    }

    /// Returns whether the symbol can be empty or start with the token.
    #[inline]
    pub fn allows(&self, symbol: Symbol) -> bool {
        matches!(symbol, Symbol::Nonterminal(it) if self.bnf.nullable(it)) || self.can_start(symbol)
    }

    /// Lists the initial items of those productions that can be empty or start with the token.
    #[inline]
    pub fn predictions(&mut self, head: Nonterminal) -> &[Item] {
        let known = self.predictions.get(&(head, self.kind)).cloned();
        let range = known.unwrap_or_else(|| self.predict(head));
        &self.predicted[range]
    }

    fn predict(&mut self, head: Nonterminal) -> Range<usize> {
        if self.predictions.len() + self.predicted.len() > MAX_CACHED {
            self.predictions.clear();
            self.predicted.clear();
        }
        let (bnf, start) = (self.bnf, self.predicted.len());
        for item in bnf.initial_items(head) {
            if bnf.rest_is_nullable(item) || bnf.leading(item).any(|symbol| self.can_start(symbol)) {
                self.predicted.push(item);
            }
        }
        self.predictions.insert((head, self.kind), start..self.predicted.len());
        start..self.predicted.len()
    }

    #[inline]
    fn can_start(&self, symbol: Symbol) -> bool {
        self.atoms.is_some_and(|atoms| self.bnf.first(symbol).intersects(atoms))
    }
}
