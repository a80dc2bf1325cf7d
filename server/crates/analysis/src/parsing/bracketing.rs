//! Writes two trees of one phrase on a line each, as in `[sum: [sum: n + n] + n]`, with only the brackets that differ.

use bnf_ls_grammar::ambiguity::Ambiguity;
use bnf_ls_grammar::earley::{Label, Tree, TreeNode};
use rustc_hash::FxHashSet;

use crate::Analysis;
use crate::text::on_one_line;

/// Writes both trees. The lines are equal if the trees differ only inside the groups or loops of an alternative.
pub fn bracketings(analysis: &Analysis, ambiguity: &Ambiguity) -> [String; 2] {
    let (top, trees) = (ambiguity.divergence.node, &ambiguity.trees);
    let words = &analysis.sentence_of(ambiguity)[ambiguity.phrase.clone()];
    let key = |node: &TreeNode| (node.label, node.tokens.clone());
    let keys = trees.each_ref().map(|tree| FxHashSet::from_iter(tree.nodes.iter().map(key)));
    let both = |with_chains: bool| {
        [0, 1].map(|side| {
            let differs = |at: usize| {
                let nodes = &trees[side].nodes;
                // Of a chain of rules over the same tokens, the first is enough.
                let is_chained = at > top + 1 && nodes[at - 1].tokens == nodes[at].tokens;
                !keys[1 - side].contains(&key(&nodes[at])) && (with_chains || !is_chained)
            };
            write(analysis, &trees[side], top, words, |at| at == top || differs(at))
        })
    };
    Some(both(false)).filter(|[one, other]| one != other).unwrap_or_else(|| both(true))
}

fn write(
    analysis: &Analysis,
    tree: &Tree,
    top: usize,
    words: &[String],
    has_brackets: impl Fn(usize) -> bool,
) -> String {
    let (mut text, mut open) = (String::new(), Vec::new());
    for at in top..tree.nodes[top].end {
        let node = &tree.nodes[at];
        let piece = match node.label {
            Label::Token(_) => Some(words[node.tokens.start].clone()),
            Label::Rule { rule, .. } => has_brackets(at).then(|| {
                open.push(node.end);
                format!("[{}:", analysis.reading.rules[rule].spelling)
            }),
        };
        if let Some(piece) = piece {
            text += if text.is_empty() { "" } else { " " };
            text += &piece;
        }
        while open.pop_if(|end| *end == at + 1).is_some() {
            text.push(']');
        }
    }
    on_one_line(&text)
}
