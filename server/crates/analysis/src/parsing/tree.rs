//! A parse tree with names and text, for display. It is a flat list, so that no depth can overflow the stack.

use bnf_ls_grammar::TerminalId;
use bnf_ls_grammar::earley::{Label, Tree};
use bnf_ls_syntax::{Span, TerminalKind};

use crate::Analysis;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseTree {
    /// The nodes in preorder.
    pub nodes: Vec<ParseNode>,
    /// The steps of the derivation, if one was asked for.
    pub derivation: Vec<DerivationStep>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseNode {
    /// The rule or terminal, as the grammar spells it.
    pub symbol: String,
    pub kind: ParseNodeKind,
    pub parent: Option<usize>,
    /// The part of the input that the node covers.
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ParseNodeKind {
    /// A rule, with its name without angle brackets, and the span of the chosen alternative in the grammar.
    Rule { name: String, alternative: Span },
    /// A token. It is verbatim if its symbol already shows its text.
    Token { text: String, is_verbatim: bool },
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
    pub(super) fn looks_like(&self, other: &Self) -> bool {
        let look = |node| -> (&str, Option<usize>, Span) {
            let ParseNode { symbol, parent, span, .. }: &ParseNode = node;
            (symbol, *parent, *span)
        };
        self.nodes.iter().map(look).eq(other.nodes.iter().map(look))
    }
}

/// Converts each node of an Earley tree. `leaves` has the span of each token.
pub(super) fn nodes(analysis: &Analysis, tree: &Tree, leaves: &[Span], input: &str) -> Vec<ParseNode> {
    let reading = &analysis.reading;
    let mut open: Vec<usize> = Vec::new();
    let nodes = tree.nodes.iter().enumerate().map(|(at, node)| {
        while open.pop_if(|outer| tree.nodes[*outer].end <= at).is_some() {}
        let parent = open.last().copied();
        open.push(at);
        let span = match &leaves[node.tokens.clone()] {
            [] => Span::empty(leaves[..node.tokens.start].last().map_or(0, |before| before.end)),
            own => own[0].to(own[own.len() - 1]),
        };
        let (symbol, kind) = match node.label {
            Label::Rule { rule, alternative } => {
                let (rule, alternative) = (&reading.rules[rule], reading.span(alternative));
                (rule.spelling.clone(), ParseNodeKind::Rule { name: rule.name.clone(), alternative })
            }
            Label::Token(terminal) => {
                let (written, text) = (&reading.terminals[terminal], &input[span]);
                let unquoted = written.spelling.trim_matches(['\'', '"']);
                let is_verbatim = text.is_empty() || text == unquoted || text == written.spelling;
                (written.spelling.clone(), ParseNodeKind::Token { text: text.to_owned(), is_verbatim })
            }
        };
        ParseNode { symbol, kind, parent, span }
    });
    nodes.collect()
}

/// Drops punctuation and empty rules, and replaces each rule that has one child left by that child.
pub(super) fn condensed(analysis: &Analysis, tree: &Tree, mut nodes: Vec<ParseNode>) -> Vec<ParseNode> {
    let mut children = vec![0_usize; nodes.len()];
    let mut is_kept = vec![false; nodes.len()];
    for (at, node) in nodes.iter().enumerate().rev() {
        is_kept[at] = match tree.nodes[at].label {
            Label::Token(terminal) => !is_punctuation(analysis, terminal, node),
            Label::Rule { .. } => children[at] > 1,
        };
        if let Some(parent) = node.parent.filter(|_| is_kept[at] || children[at] > 0) {
            children[parent] += 1;
        }
    }
    if !is_kept.contains(&true) {
        nodes.truncate(1);
        return nodes;
    }
    // For each node, the new place of itself or else of its nearest ancestor that is kept.
    let (mut places, mut kept) = (Vec::new(), Vec::new());
    for (node, is_kept) in nodes.into_iter().zip(is_kept) {
        let parent = node.parent.and_then(|parent| places[parent]);
        places.push(if is_kept { Some(kept.len()) } else { parent });
        kept.extend(is_kept.then_some(ParseNode { parent, ..node }));
    }
    kept
}

/// Returns whether a token is a bracket or a separator. What a class matches, such as a comma in a string, is not.
fn is_punctuation(analysis: &Analysis, terminal: TerminalId, node: &ParseNode) -> bool {
    let ParseNodeKind::Token { text, .. } = &node.kind else { return false };
    analysis.reading.terminals[terminal].kind != TerminalKind::Class
        && matches!(text.trim(), "" | "(" | ")" | "[" | "]" | "{" | "}" | "," | ";")
}
