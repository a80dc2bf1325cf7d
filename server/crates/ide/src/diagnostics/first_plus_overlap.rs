//! A token on which a parser could go more than one way.
//!
//! FIRST+ of an alternative is the tokens that it can start with (FIRST), and those that can come after it (FOLLOW) if it
//! can be empty. LL(1) needs these sets apart at each choice, and at each option or repetition against what follows it.
//! An overlap that left recursion, a common prefix or a duplicate explains is reported as that instead. The targets `ll2`
//! to `ll4` report only the tokens on which that much lookahead does not decide.
//!
//! Overlaps that have just the same cause, such as one missing separator, give one warning, which marks that cause and
//! lists the others. An `allow` covers only the overlaps of its own rule, so the warning then moves to the next.
//!
//! The help names the cause, which a bounded search proves: the dangling else, a sentence with two trees that diverge
//! here, a number of tokens that would decide it, or a prefix of any length that both ways share. Otherwise it says that
//! no cause was found. `bnf-ls check --verbose` shows how the token gets into each set.
//!
//! Bad:
//! ```bnf
//! stmt → if cond stmt elsepart | other
//! elsepart → else stmt | ε
//! ```
//!
//! Good:
//! ```bnf
//! stmt → if cond stmt elsepart end | other
//! elsepart → else stmt | ε
//! ```

use bnf_ls_analysis::text::list;
use bnf_ls_analysis::{Analysis, Code, Severity};
use bnf_ls_grammar::ll::{Branch, Overlap};
use bnf_ls_grammar::{AtomSet, Count, Node, NodeId};

use super::overlap_groups::{self, Group};
use super::overlaps::marked;
pub(crate) use super::overlaps::{find, is_at_choice, span};
use super::{Diagnostic, LazyDiagnostics};

/// Holds the overlapping lookaheads of one branch, split by whether they come from FIRST or from FOLLOW.
struct Side {
    branch: Branch,
    first: AtomSet,
    follow: AtomSet,
}

pub(super) fn first_plus_overlap(analysis: &Analysis) -> LazyDiagnostics<'_> {
    Box::new(overlap_groups::find(analysis).into_iter().map(|group| to_diagnostic(analysis, &group)))
}

fn to_diagnostic(analysis: &Analysis, group: &Group) -> Diagnostic {
    let overlap = group.first();
    let rule = analysis.grammar().rule_of(overlap.decision);
    let sides = sides(analysis, overlap);
    let marked = marked(analysis, overlap);
    let marked = sides.iter().find(|side| side.branch == marked).unwrap_or(&sides[0]);
    let others = sides.iter().filter(|side| side.branch != marked.branch);
    let message = format!(
        "on {}, {}{}{}",
        analysis.quote_lookaheads(&overlap.lookaheads),
        dilemma(analysis, overlap, &sides),
        super::despite_lookahead(analysis, overlap.decision),
        group.summary(analysis).unwrap_or_default()
    );
    let help = super::dangling_else::help_for_overlap(analysis, overlap).or_else(|| group.way_out(analysis));
    Diagnostic::new(Code::FirstPlusOverlap, Severity::Warning, span(analysis, overlap), message)
        .in_rule(analysis, rule)
        .about(overlap.decision)
        .label(marked.explain(analysis, overlap))
        .related(group.causes(analysis))
        .related(
            others
                .map(|other| (analysis.reading.span(other.branch.node()), other.explain(analysis, overlap))),
        )
        .related(group.effects(analysis))
        .tokens(analysis.show_lookaheads(&group.lookaheads()))
        .help(help.unwrap_or_else(|| advice(&sides)))
}

/// Says how to change the grammar, whatever the cause.
pub(super) fn way_out(analysis: &Analysis, group: &Group) -> String {
    group.way_out(analysis).unwrap_or_else(|| advice(&sides(analysis, group.first())))
}

fn sides(analysis: &Analysis, overlap: &Overlap) -> Vec<Side> {
    overlap.branches.iter().map(|&branch| Side::new(analysis, overlap, branch)).collect()
}

fn advice(sides: &[Side]) -> String {
    let advice = match sides.iter().filter(|side| !side.follow.is_empty()).count() {
        0 => "make the alternatives start differently",
        1 => "change what can come next, or end this part with a token of its own",
        _ => "there is more than one way to match nothing here; keep only one of them",
    };
    advice.to_owned()
}

fn dilemma(analysis: &Analysis, overlap: &Overlap, sides: &[Side]) -> String {
    let first = &sides[0];
    if !is_at_choice(analysis, overlap) {
        let name = analysis.quote_rule(analysis.grammar().rule_of(overlap.decision));
        let part = repeated_part(analysis, overlap.decision);
        return format!("{name} could either enter {part} ({}) or go past it (FOLLOW)", first.origin());
    }
    let owner = super::owner(analysis, first.branch.node());
    let named = |side: &Side| format!("{} ({})", analysis.quote_node(side.branch.node()), side.origin());
    match sides {
        [one, other] => format!("{owner} could take either {} or {}", named(one), named(other)),
        many => format!("{owner} could take more than one of {}", list(many.iter().map(named))),
    }
}

/// Quotes a repetition. The ones that a `#` list implies have no text, so they are described.
fn repeated_part(analysis: &Analysis, repetition: NodeId) -> String {
    let (reading, grammar, quoted) = (&analysis.reading, analysis.grammar(), analysis.quote_node(repetition));
    if !reading.is_implied(repetition) || !reading.is_list(reading.written_node(repetition)) {
        quoted
    } else if grammar.node(grammar.children(repetition)[0]) == Node::Choice {
        format!("a further element of {quoted}")
    } else {
        format!("the blanks at a comma of {quoted}")
    }
}

impl Side {
    fn new(analysis: &Analysis, overlap: &Overlap, branch: Branch) -> Self {
        let predictor = analysis.predictor();
        let first = predictor.first(branch).intersection(&overlap.lookaheads);
        let follow = match branch {
            Branch::Enter(node) if !analysis.sets.nullable(node) => AtomSet::default(),
            _ => predictor.first_plus(branch).intersection(&overlap.lookaheads).difference(&first),
        };
        Self { branch, first, follow }
    }

    fn origin(&self) -> &'static str {
        match (self.first.is_empty(), self.follow.is_empty()) {
            (false, true) => "FIRST",
            (false, false) => "FIRST and FOLLOW",
            (true, _) => "FOLLOW",
        }
    }

    fn explain(&self, analysis: &Analysis, overlap: &Overlap) -> String {
        let grammar = analysis.grammar();
        let whole = || match grammar.parent(overlap.decision) {
            None => analysis.quote_rule(grammar.rule_of(overlap.decision)),
            Some(_) if is_at_choice(analysis, overlap) => "the group".to_owned(),
            Some(_) => "it".to_owned(),
        };
        let emptiness = match self.branch {
            Branch::Leave(node) if grammar.node(node) == Node::Repeat(Count::OPTIONAL) => "can be left out",
            Branch::Leave(_) => "can end here",
            Branch::Enter(node) if grammar.children(node).is_empty() && is_at_choice(analysis, overlap) => {
                "empty here"
            }
            Branch::Enter(_) => "can be empty",
        };
        let first = (!self.first.is_empty())
            .then(|| format!("can start with {}", analysis.quote_lookaheads(&self.first)));
        let follow = (!self.follow.is_empty()).then(|| {
            format!("{emptiness}, and {} can follow {}", analysis.quote_lookaheads(&self.follow), whole())
        });
        first
            .into_iter()
            .chain(follow)
            .reduce(|first, follow| format!("{first}; {follow}"))
            .unwrap_or_default()
    }
}
