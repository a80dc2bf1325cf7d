//! The two trees of an ambiguity or of a counterexample, as the parse trees that the report draws.

use bnf_ls_grammar::RuleId;
use bnf_ls_grammar::ambiguity::Ambiguity;
use bnf_ls_grammar::bnf::{Bnf, Origin, Symbol};
use bnf_ls_grammar::counterexample::{Derivation, Piece};
use bnf_ls_grammar::earley::Label;

use super::tree::{self, ParseTree, StoredNode, SymbolKind};
use crate::Analysis;

/// Returns the two trees of an ambiguity, each from the node where they diverge.
pub fn drawings(analysis: &Analysis, ambiguity: &Ambiguity) -> [ParseTree; 2] {
    let (top, words) =
        (ambiguity.divergence.node, &analysis.sentence_of(ambiguity)[ambiguity.phrase.clone()]);
    ambiguity.trees.each_ref().map(|tree| {
        let (mut builder, mut ends) = (Builder::new(analysis), Vec::new());
        for at in top..tree.nodes[top].end {
            let node = &tree.nodes[at];
            match node.label {
                Label::Token(_) => builder.token(words[node.tokens.start].clone()),
                Label::Rule { rule, .. } => {
                    builder.open(rule);
                    ends.push(node.end);
                }
            }
            while ends.pop_if(|end| *end == at + 1).is_some() {
                builder.close();
            }
        }
        builder.finish()
    })
}

/// Returns the part of a derivation that shows the conflict. A rule whose own tree does not matter is a leaf.
pub fn of_derivation(analysis: &Analysis, bnf: &Bnf, derivation: &Derivation) -> ParseTree {
    let rule_of = |nonterminal| match bnf.origins[nonterminal] {
        Origin::Rule(rule) => Some(rule),
        _ => None,
    };
    let (mut builder, mut are_rules) = (Builder::new(analysis), Vec::new());
    let pieces = &derivation.pieces[derivation.focus.clone()];
    // What a group or a loop matches hangs under its rule, so a focus on one needs that rule as its root.
    if let [Piece::Open(first), ..] = pieces
        && derivation.focus.start > 0
        && rule_of(bnf.productions[*first].head).is_none()
    {
        builder.open(analysis.grammar().rule_of(bnf.productions[*first].node));
    }
    for piece in pieces {
        let leaf = match *piece {
            Piece::Empty(nonterminal) => rule_of(nonterminal).map(|rule| (rule, 0)),
            Piece::Leaf(Symbol::Nonterminal(nonterminal), _) => rule_of(nonterminal).map(|rule| (rule, 1)),
            _ => None,
        };
        if let Some((rule, width)) = leaf {
            builder.leaf(rule, width);
            continue;
        }
        match *piece {
            Piece::Open(production) => {
                let rule = rule_of(bnf.productions[production].head);
                if let Some(rule) = rule {
                    builder.open(rule);
                }
                are_rules.push(rule.is_some());
            }
            Piece::Close if are_rules.pop() == Some(true) => builder.close(),
            Piece::Leaf(_, ref atoms) => {
                for &atom in atoms {
                    builder.token(analysis.sample_of_atom(atom));
                }
            }
            Piece::Close | Piece::Empty(_) | Piece::Dot => {}
        }
    }
    builder.finish()
}

/// Builds a tree in preorder. With no input text, spans count leaves, so a rule that derives ε has an empty span.
struct Builder<'f> {
    analysis: &'f Analysis,
    tree: ParseTree,
    open: Vec<usize>,
    leaves: u32,
}

impl<'f> Builder<'f> {
    fn new(analysis: &'f Analysis) -> Self {
        let (nodes, symbols, input, derivation) = Default::default();
        Self { analysis, tree: ParseTree { nodes, symbols, input, derivation }, open: Vec::new(), leaves: 0 }
    }

    fn open(&mut self, rule: RuleId) {
        let text = &self.analysis.reading.rules[rule];
        self.push(text.spelling.clone(), SymbolKind::Rule { name: text.name.clone() }, 0);
        self.open.push(self.tree.nodes.len() - 1);
    }

    fn close(&mut self) {
        if let Some(node) = self.open.pop() {
            self.tree.nodes[node].end = self.leaves;
        }
    }

    fn leaf(&mut self, rule: RuleId, width: u32) {
        self.open(rule);
        self.leaves += width;
        self.close();
    }

    fn token(&mut self, text: String) {
        self.push(text, SymbolKind::Sample, 1);
    }

    fn push(&mut self, spelling: String, kind: SymbolKind, width: u32) {
        let (symbol, parent) =
            (self.tree.symbols.len() as u32, self.open.last().map_or(0, |&open| open as u32));
        self.tree.symbols.push(tree::Symbol { spelling, kind });
        self.tree.nodes.push(StoredNode { symbol, parent, start: self.leaves, end: self.leaves + width });
        self.leaves += width;
    }

    fn finish(self) -> ParseTree {
        self.tree
    }
}
