//! FIRST and FOLLOW as atoms, for searches that ask for the same few sets many times.

use std::cell::OnceCell;

use super::Predictor;
use crate::{AtomSet, IdVec, NodeId};

/// Expands each node's sets on first use, which takes an allocation in a grammar with character classes.
pub(crate) struct AtomSets<'a> {
    predictor: Predictor<'a>,
    known: IdVec<NodeId, [OnceCell<AtomSet>; 2]>,
}

impl<'a> AtomSets<'a> {
    pub fn new(predictor: Predictor<'a>) -> Self {
        Self { predictor, known: IdVec::filled(Default::default(), predictor.grammar.nodes().len()) }
    }

    pub fn first(&self, node: NodeId) -> &AtomSet {
        self.known[node][0].get_or_init(|| self.predictor.alphabet.expand(self.predictor.sets.first(node)))
    }

    pub fn follow(&self, node: NodeId) -> &AtomSet {
        self.known[node][1].get_or_init(|| self.predictor.alphabet.expand(self.predictor.sets.follow(node)))
    }
}
