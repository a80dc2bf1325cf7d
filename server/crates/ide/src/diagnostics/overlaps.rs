//! Lists the overlaps that the target minds, and finds their places in the text.

use bnf_ls_analysis::Analysis;
use bnf_ls_grammar::Node;
use bnf_ls_grammar::ll::{Branch, Overlap};
use bnf_ls_syntax::Span;

/// Lists all overlaps that the target minds. [`super::overlap_groups`] tells which of them one diagnostic stands for.
pub(crate) fn find(analysis: &Analysis) -> impl Iterator<Item = &Overlap> {
    analysis
        .target_conflicts()
        .overlaps
        .iter()
        .filter(|overlap| analysis.is_in_complete_parser_rule(overlap.decision))
}

pub(crate) fn is_at_choice(analysis: &Analysis, overlap: &Overlap) -> bool {
    analysis.grammar().node(overlap.decision) == Node::Choice
}

pub(crate) fn span(analysis: &Analysis, overlap: &Overlap) -> Span {
    analysis.reading.span(if is_at_choice(analysis, overlap) {
        marked(analysis, overlap).node()
    } else {
        overlap.decision
    })
}

/// Returns the first branch that has text to underline.
pub(super) fn marked(analysis: &Analysis, overlap: &Overlap) -> Branch {
    let visible = overlap.branches.iter().find(|branch| !analysis.reading.span(branch.node()).is_empty());
    *visible.unwrap_or(&overlap.branches[0])
}
