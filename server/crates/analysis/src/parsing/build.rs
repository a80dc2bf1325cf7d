//! Builds the tree for display from a leftmost derivation and the tokens.

use std::sync::Arc;

use bnf_ls_grammar::bnf::Bnf;
use bnf_ls_grammar::leftmost::{Event, Leftmost};
use bnf_ls_grammar::{BlockVec, Id, TerminalId};
use bnf_ls_syntax::{Reading, Span, TerminalKind};

use super::tree::{ParseTree, StoredNode, Symbol, SymbolKind};

/// Builds a tree. `next_leaf` gives the span of each token in turn.
pub(super) fn build(
    reading: &Reading,
    bnf: &Bnf,
    derivation: &Leftmost,
    input: Arc<str>,
    mut next_leaf: impl FnMut(TerminalId) -> Span,
) -> ParseTree {
    let mut nodes = BlockVec::default();
    // The innermost open rule, the number of nodes up to the last token, and the end of that token.
    let (mut open, mut started, mut end) = (0, 0, 0);
    derivation.walk(bnf, |event, _| match event {
        Event::Enter { rule, .. } => {
            nodes.push(StoredNode { symbol: rule.index() as u32, parent: open as u32, start: end, end });
            open = nodes.len() - 1;
        }
        Event::Token(terminal) => {
            let (span, symbol) = (next_leaf(terminal), (reading.rules.len() + terminal.index()) as u32);
            let start = span.start as u32;
            end = span.end as u32;
            // The rules that were opened since the last token start with this one.
            let mut outer = Some(open);
            while let Some(at) = outer.filter(|&at| at >= started) {
                nodes[at].start = start;
                outer = (at > 0).then(|| nodes[at].parent as usize);
            }
            nodes.push(StoredNode { symbol, parent: open as u32, start, end });
            started = nodes.len();
        }
        Event::Leave => {
            nodes[open].end = end;
            open = nodes[open].parent as usize;
        }
    });
    ParseTree { nodes, symbols: symbols(reading), input, derivation: Vec::new() }
}

/// Lists the rules, and then the terminals.
fn symbols(reading: &Reading) -> Vec<Symbol> {
    let rules = reading.rules.values().map(|rule| Symbol {
        spelling: rule.spelling.clone(),
        kind: SymbolKind::Rule { name: rule.name.clone() },
    });
    let terminals = reading.terminals.values().map(|terminal| Symbol {
        spelling: terminal.spelling.clone(),
        kind: SymbolKind::Terminal { is_class: terminal.kind == TerminalKind::Class },
    });
    rules.chain(terminals).collect()
}
