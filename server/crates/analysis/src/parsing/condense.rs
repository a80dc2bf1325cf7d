//! Leaves chains of rules, punctuation and empty rules out of a tree.

use bnf_ls_grammar::BlockVec;

use super::tree::{ParseTree, StoredNode, SymbolKind};

/// Drops punctuation and empty rules, and replaces each rule that has one child left by that child.
pub(super) fn condense(tree: &mut ParseTree) {
    let count = tree.nodes.len();
    let (mut children, mut is_kept) = (vec![0_u8; count], vec![false; count]);
    for at in (0..count).rev() {
        let node = tree.nodes[at];
        is_kept[at] = match tree.symbols[node.symbol as usize].kind {
            SymbolKind::Rule { .. } => children[at] > 1,
            // What a class matches, such as a comma in a string, is no punctuation.
            SymbolKind::Terminal { is_class: true } | SymbolKind::Sample => true,
            SymbolKind::Terminal { .. } => {
                !is_punctuation(&tree.input[node.start as usize..node.end as usize])
            }
        };
        if let Some(parent) = tree.parent(at).filter(|_| is_kept[at] || children[at] > 0) {
            children[parent] = children[parent].saturating_add(1);
        }
    }
    // For each node, the new place of itself or else of its nearest ancestor that is kept.
    let (mut places, mut kept) = (BlockVec::default(), 0);
    for (at, is_kept) in is_kept.into_iter().enumerate() {
        let parent = tree.parent(at).map_or(0, |parent| places[parent]);
        places.push(if is_kept { kept as u32 } else { parent });
        if is_kept {
            tree.nodes[kept] = StoredNode { parent, ..tree.nodes[at] };
            kept += 1;
        }
    }
    // If nothing is kept, the root stays.
    tree.nodes.truncate(kept.max(1));
}

fn is_punctuation(text: &str) -> bool {
    matches!(text.trim(), "" | "(" | ")" | "[" | "]" | "{" | "}" | "," | ";")
}
