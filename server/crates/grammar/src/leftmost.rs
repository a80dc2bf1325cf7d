//! A parse tree in its smallest form: the productions of its leftmost derivation.

use crate::bnf::{Bnf, Item, Origin, ProductionId, Symbol};
use crate::{BlockVec, IdVec, NodeId, RuleId, TerminalId};

/// The limit on the productions of one derivation, which holds it within 84 MB.
pub(crate) const MAX_PRODUCTIONS: usize = 21_000_000;

/// The productions of a tree, helpers included, in the order in which a top-down parser expands them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Leftmost(pub(crate) BlockVec<ProductionId>);

/// One step of a walk through a tree in the user's own rules.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    Enter { rule: RuleId, alternative: NodeId },
    Token(TerminalId),
    Leave,
}

impl Leftmost {
    /// Reorders the reductions of a bottom-up parser, in place.
    ///
    /// Read backwards they are a rightmost derivation, which visits each node's children from right to left. The nodes
    /// are finished in the reverse of preorder, and no earlier than they are read.
    pub(crate) fn from_reductions(bnf: &Bnf, mut productions: BlockVec<ProductionId>) -> Self {
        // The productions under way, each with its dot before what has been visited.
        let mut open: BlockVec<Item> = BlockVec::default();
        let mut free = productions.len();
        for at in (0..productions.len()).rev() {
            let mut current = Some(bnf.productions[productions[at]].last);
            while let Some(item) = current {
                if bnf.dot(item) == 0 {
                    free -= 1;
                    productions[free] = bnf.production(item);
                    current = open.pop();
                } else if bnf.next_nonterminal(item.retreated()).is_some() {
                    open.push(item.retreated());
                    break;
                } else {
                    current = Some(item.retreated());
                }
            }
        }
        Self(productions)
    }

    pub fn productions(&self) -> impl Iterator<Item = ProductionId> {
        self.0.iter().copied()
    }

    /// Counts the nodes of the tree: its rules and its tokens.
    pub fn node_count(&self, bnf: &Bnf) -> usize {
        let own = |production: ProductionId| {
            let tokens = bnf.body(production).filter(|symbol| matches!(symbol, Symbol::Terminal(_))).count();
            tokens + usize::from(rule_of(bnf, production).is_some())
        };
        let counts = IdVec::from_iter(bnf.productions.ids().map(own));
        self.productions().map(|production| counts[production]).sum()
    }

    /// Walks the tree in preorder. `visit` also gets the number of productions that were expanded before the event.
    pub fn walk(&self, bnf: &Bnf, mut visit: impl FnMut(Event, usize)) {
        let mut open: BlockVec<Item> = BlockVec::default();
        for (step, production) in self.productions().enumerate() {
            if let Some(rule) = rule_of(bnf, production) {
                visit(Event::Enter { rule, alternative: bnf.productions[production].node }, step);
            }
            let mut current = Some(bnf.productions[production].first);
            while let Some(item) = current {
                current = match bnf.next(item) {
                    Some(Symbol::Nonterminal(_)) => {
                        open.push(item.advanced());
                        break;
                    }
                    Some(Symbol::Terminal(terminal)) => {
                        visit(Event::Token(terminal), step + 1);
                        Some(item.advanced())
                    }
                    None => {
                        if rule_of(bnf, bnf.production(item)).is_some() {
                            visit(Event::Leave, step + 1);
                        }
                        open.pop()
                    }
                };
            }
        }
    }

    /// Lists the alternatives of the tree's rules in preorder.
    pub fn alternatives(&self, bnf: &Bnf) -> impl Iterator<Item = (RuleId, NodeId)> {
        self.productions().filter_map(|it| Some((rule_of(bnf, it)?, bnf.productions[it].node)))
    }
}

/// Returns the production's rule, or `None` if it is a helper's.
#[inline]
fn rule_of(bnf: &Bnf, production: ProductionId) -> Option<RuleId> {
    match bnf.origins[bnf.productions[production].head] {
        Origin::Rule(rule) => Some(rule),
        _ => None,
    }
}
