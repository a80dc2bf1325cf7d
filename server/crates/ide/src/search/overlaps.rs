//! Gives each overlap its example, the chains that put its token in the sets, and its cause.

use bnf_ls_analysis::sets::{Reason, matching, reason};
use bnf_ls_analysis::{Analysis, Code};
use bnf_ls_grammar::explain::{Chains, Example, Examples, Link};
use bnf_ls_grammar::ll::{Branch, Overlap};
use bnf_ls_grammar::{AtomSet, Budget, Exhausted, NodeId};

use super::overlap_causes::CauseSearch;
use super::removals::RemovalSearch;
use crate::diagnostics::ambiguous;
use crate::diagnostics::overlap_cause::{self, Evidence};
use crate::diagnostics::overlap_groups::{self, Group};
use crate::{Diagnostic, Related};

const STEPS_PER_EXAMPLE: usize = 200_000;
/// A longer chain shows its two ends. `sets --why` gives all of it.
const MAX_CHAIN_LINKS: usize = 8;

/// Explains the `first-plus-overlap` diagnostics, until the budget is spent. The cause of those that are left is unknown.
pub(crate) fn explain_overlaps(
    analysis: &Analysis,
    diagnostics: &mut [Diagnostic],
    budget: &mut Budget,
) -> Result<(), Exhausted> {
    if !diagnostics.iter().any(needs_explaining) {
        return Ok(());
    }
    let grammar = analysis.grammar();
    budget.spend(steps_to_prepare(analysis, diagnostics))?;
    let groups = overlap_groups::by_subject(analysis);
    let uses = grammar.uses();
    let examples = Examples::new(analysis.predictor(), analysis.shortest(), &uses);
    let chains = Chains { grammar, sets: &analysis.sets, uses: &uses };
    let causes = CauseSearch::new(analysis, &uses, groups.len());
    let mut removals = RemovalSearch::new(analysis);
    for diagnostic in diagnostics.iter_mut().filter(|it| needs_explaining(it)) {
        let Some(group) = diagnostic.subject.and_then(|decision| groups.get(&decision)) else {
            continue;
        };
        let overlap = group.first();
        if budget.is_exhausted() {
            name_cause(analysis, group, &Evidence::None, None, diagnostic);
            continue;
        }
        let example = budget.share(STEPS_PER_EXAMPLE, |budget| examples.of(overlap, budget)).ok().flatten();
        if let Some(Example { prefix, lookahead, .. }) = &example {
            diagnostic.example = prefix
                .iter()
                .map(|&terminal| analysis.sample_of(terminal))
                .chain([analysis.sample_of_atom(*lookahead)])
                .collect();
            diagnostic.example_dot = Some(prefix.len());
        }
        diagnostic.related.extend(chain(analysis, chains, overlap, example.as_ref()));
        let evidence = causes.evidence(&group.overlaps, budget);
        name_cause(analysis, group, &evidence, removals.way_out(&group.overlaps, budget), diagnostic);
        budget.spend(grammar.nodes().len() / 16).ok();
    }
    budget.spend(1)
}

fn name_cause(
    analysis: &Analysis,
    group: &Group,
    evidence: &Evidence,
    rewrite: Option<String>,
    diagnostic: &mut Diagnostic,
) {
    diagnostic.cause = Some(evidence.cause());
    diagnostic.help = Some(overlap_cause::help(analysis, group, evidence, rewrite));
    if let Evidence::NeedsTokens(tokens) = evidence {
        diagnostic.message += &format!("; {tokens} tokens of lookahead would decide it");
    }
    if let Some(ambiguity) = evidence.ambiguity() {
        ambiguous::join_if_wanted(analysis, ambiguity, diagnostic);
    }
}

/// Returns the steps that [`explain_overlaps`] spends before it gets to the first overlap.
pub(super) fn steps_to_prepare(analysis: &Analysis, diagnostics: &[Diagnostic]) -> usize {
    if diagnostics.iter().any(needs_explaining) { analysis.grammar().nodes().len() * 12 } else { 0 }
}

fn needs_explaining(diagnostic: &Diagnostic) -> bool {
    diagnostic.code == Code::FirstPlusOverlap && !diagnostic.tokens.is_empty()
}

/// Returns the chain of reasons that puts one overlapping token in the FIRST+ of two branches.
fn chain(analysis: &Analysis, chains: Chains, overlap: &Overlap, example: Option<&Example>) -> Vec<Related> {
    let Some(atom) = example.map(|example| example.lookahead).or(overlap.lookaheads.first()) else {
        return Vec::new();
    };
    let (grammar, predictor, atom) = (analysis.grammar(), analysis.predictor(), AtomSet::of(atom));
    let taking = overlap.branches.iter().filter(|&&branch| predictor.first_plus(branch).intersects(&atom));
    let mut links: Vec<Link> = Vec::new();
    let branches = example.map_or_else(|| taking.take(2).copied().collect(), |it| it.branches.to_vec());
    for branch in branches {
        let mut own = match branch {
            Branch::Enter(node) if predictor.first(branch).intersects(&atom) => {
                chains.first(node, &matching(analysis, analysis.sets.first(node), &atom))
            }
            _ => chains
                .follow(overlap.decision, &matching(analysis, analysis.sets.follow(overlap.decision), &atom)),
        };
        // That a branch starts with its first symbol goes without saying.
        let opens_branch = |symbol: NodeId| {
            let is_first = |branch: &Branch| {
                branch.node() == symbol || grammar.children(branch.node()).first() == Some(&symbol)
            };
            overlap.branches.iter().take(MAX_CHAIN_LINKS).any(is_first)
        };
        own.retain(|link| !matches!(*link, Link::StartsWith { symbol, .. } if opens_branch(symbol)));
        if own.len() > MAX_CHAIN_LINKS {
            own.drain(MAX_CHAIN_LINKS / 2..own.len() - MAX_CHAIN_LINKS / 2);
        }
        own.retain(|link| !links.contains(link));
        links.extend(own);
    }
    let reasons = links.into_iter().map(|link| reason(analysis, link));
    let reasons = reasons.map(|Reason { span, message }| Related::reason(span, message));
    reasons.filter(|reason| reason.span.end <= analysis.reading.text().len()).collect()
}
