//! A parse tree with names and text, for display. It is a flat list, so that no depth can overflow the stack, and a
//! node takes 16 bytes.

use std::sync::Arc;

use bnf_ls_grammar::BlockVec;
use bnf_ls_syntax::Span;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseTree {
    /// The nodes in preorder.
    pub(super) nodes: BlockVec<StoredNode>,
    pub(super) symbols: Vec<Symbol>,
    pub(super) input: Arc<str>,
    /// The steps of the derivation, if one was asked for.
    pub derivation: Vec<DerivationStep>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct StoredNode {
    /// An index into the tree's symbols.
    pub symbol: u32,
    /// The root has 0.
    pub parent: u32,
    pub start: u32,
    pub end: u32,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Symbol {
    pub spelling: String,
    pub kind: SymbolKind,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum SymbolKind {
    Rule {
        name: String,
    },
    Terminal {
        is_class: bool,
    },
    /// A token of a tree that has no input. Its spelling is its text.
    Sample,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ParseNode<'t> {
    /// The rule or terminal, as the grammar spells it.
    pub symbol: &'t str,
    pub kind: ParseNodeKind<'t>,
    pub parent: Option<usize>,
    /// The part of the input that the node covers.
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ParseNodeKind<'t> {
    /// A rule, with its name without angle brackets.
    Rule { name: &'t str },
    /// A token. It is verbatim if its symbol already shows its text.
    Token { text: &'t str, is_verbatim: bool },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DerivationStep {
    /// The rule that is replaced, as the grammar spells it.
    pub rule: String,
    /// What replaces it, with its groups and loops written out.
    pub symbols: Vec<String>,
    /// The sentential form after the step, with `…` for the far parts of a long one.
    pub form: String,
}

impl ParseTree {
    /// Lists the nodes in preorder.
    pub fn nodes(&self) -> impl ExactSizeIterator<Item = ParseNode<'_>> {
        (0..self.nodes.len()).map(|at| self.node(at))
    }

    #[inline]
    pub fn node(&self, at: usize) -> ParseNode<'_> {
        let node = self.nodes[at];
        let Symbol { spelling, kind } = &self.symbols[node.symbol as usize];
        let span = Span::new(node.start as usize, node.end as usize);
        let kind = match kind {
            SymbolKind::Rule { name } => ParseNodeKind::Rule { name },
            SymbolKind::Sample => ParseNodeKind::Token { text: spelling, is_verbatim: true },
            SymbolKind::Terminal { .. } => {
                let text = &self.input[span.start..span.end];
                let is_verbatim =
                    text.is_empty() || text == spelling.trim_matches(['\'', '"']) || text == spelling;
                ParseNodeKind::Token { text, is_verbatim }
            }
        };
        ParseNode { symbol: spelling, kind, parent: self.parent(at), span }
    }

    #[inline]
    pub fn parent(&self, at: usize) -> Option<usize> {
        (at > 0).then(|| self.nodes[at].parent as usize)
    }

    pub(super) fn looks_like(&self, other: &Self) -> bool {
        let look = |node| {
            let ParseNode { symbol, parent, span, .. } = node;
            (symbol, parent, span)
        };
        self.nodes().len() == other.nodes().len() && self.nodes().map(look).eq(other.nodes().map(look))
    }
}
