//! Joins the overlaps that have just the same cause, so that each group gives one `first-plus-overlap`.

use bnf_ls_analysis::text::{counted, list};
use bnf_ls_analysis::{Analysis, Code};
use bnf_ls_grammar::ll::{Overlap, Source, sources};
use bnf_ls_grammar::{AtomSet, Node, NodeId};
use bnf_ls_syntax::Span;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{dangling_else, overlaps};

/// The overlaps that one diagnostic stands for.
pub(crate) struct Group<'f> {
    /// The diagnostic is at the first. There is always one.
    pub overlaps: Vec<&'f Overlap>,
    /// What they share, if there are several.
    source: Option<Source>,
}

/// Groups the overlaps that no directive allows. An `allow` thus covers only those of its own rule.
pub(crate) fn find(analysis: &Analysis) -> Vec<Group<'_>> {
    let is_reported = |overlap: &&Overlap| {
        !analysis.allows(Code::FirstPlusOverlap, analysis.grammar().rule_of(overlap.decision))
    };
    let overlaps = Vec::from_iter(overlaps::find(analysis).filter(is_reported));
    let (mut groups, mut indices) = (Vec::<Group>::new(), FxHashMap::default());
    for (&overlap, source) in overlaps.iter().zip(sources(analysis.predictor(), &overlaps)) {
        // The dangling else has a help and a fix of its own.
        let source = source.filter(|_| dangling_else::behind_overlap(analysis, overlap).is_none());
        let index =
            source.clone().map_or(groups.len(), |source| *indices.entry(source).or_insert(groups.len()));
        // A second way to be empty outlasts a separator, so the warning must stand there and say that too.
        let must_lead =
            |overlap| matches!(source, Some(Source::Places(_))) && is_empty_twice(analysis, overlap);
        match groups.get_mut(index).filter(|group| !(must_lead(overlap) && must_lead(group.overlaps[0]))) {
            Some(group) => {
                group.overlaps.insert(if must_lead(overlap) { 0 } else { group.overlaps.len() }, overlap);
                group.source = source;
            }
            None => groups.push(Group { overlaps: vec![overlap], source: None }),
        }
    }
    groups
}

/// Maps the `subject` of each `first-plus-overlap` diagnostic to the overlaps that it stands for.
pub(crate) fn by_subject(analysis: &Analysis) -> FxHashMap<NodeId, Group<'_>> {
    find(analysis).into_iter().map(|group| (group.first().decision, group)).collect()
}

fn is_empty_twice(analysis: &Analysis, overlap: &Overlap) -> bool {
    overlap.branches.iter().filter(|&&branch| analysis.predictor().can_be_empty(branch)).nth(1).is_some()
}

impl<'f> Group<'f> {
    pub fn first(&self) -> &'f Overlap {
        self.overlaps[0]
    }

    /// Returns the lookaheads of all the overlaps.
    pub(super) fn lookaheads(&self) -> AtomSet {
        self.overlaps.iter().fold(AtomSet::default(), |all, overlap| all.union(&overlap.lookaheads))
    }

    /// Lists the overlaps besides the first. The copies of a list's element are one text, and count once.
    fn others(&self, analysis: &Analysis) -> Vec<(Span, &'f Overlap)> {
        let mut seen = FxHashSet::default();
        let all = self.overlaps.iter().map(|&overlap| (overlaps::span(analysis, overlap), overlap));
        all.filter(|(span, overlap)| seen.insert((*span, &overlap.lookaheads))).skip(1).collect()
    }

    /// Says what else the diagnostic stands for, as the end of its message.
    pub(super) fn summary(&self, analysis: &Analysis) -> Option<String> {
        self.source.as_ref()?;
        let others = self.others(analysis);
        let tokens =
            others.iter().map(|(_, it)| it.lookaheads.clone()).reduce(|all, more| all.union(&more))?;
        let count = counted(others.len(), "more overlap");
        Some(format!("; the same cause gives {count}, on {}", analysis.quote_lookaheads(&tokens)))
    }

    /// Labels the places that cause the overlaps.
    pub(super) fn causes(&self, analysis: &Analysis) -> Vec<(Span, String)> {
        match &self.source {
            None => Vec::new(),
            Some(Source::EmptyRule(rule)) => {
                let label = format!("the cause: {} can be empty", analysis.quote_rule(*rule));
                vec![(analysis.reading.head(*rule), label)]
            }
            Some(Source::Places(places)) => {
                let label = |&place: &NodeId| {
                    let label = format!(
                        "the cause: nothing separates {} from what comes next",
                        name(analysis, place)
                    );
                    (analysis.reading.span(place), label)
                };
                places.iter().map(label).collect()
            }
        }
    }

    /// Labels the other overlaps.
    pub(super) fn effects(&self, analysis: &Analysis) -> impl Iterator<Item = (Span, String)> {
        let others = if self.source.is_some() { self.others(analysis) } else { Vec::new() };
        others.into_iter().map(|(span, overlap)| {
            (
                span,
                format!(
                    "for the same reason, this overlaps on {}",
                    analysis.quote_lookaheads(&overlap.lookaheads)
                ),
            )
        })
    }

    /// Says what change removes all of the overlaps, if there are several.
    pub(super) fn way_out(&self, analysis: &Analysis) -> Option<String> {
        let places = match self.source.as_ref()? {
            Source::EmptyRule(rule) => {
                return Some(format!("make {} read at least one token", analysis.quote_rule(*rule)));
            }
            Source::Places(places) => places,
        };
        let in_rule = |&place: &NodeId| {
            format!("{} in {}", name(analysis, place), analysis.quote_rule(analysis.grammar().rule_of(place)))
        };
        let mut seen = FxHashSet::default();
        let names = Vec::from_iter(places.iter().map(in_rule).filter(|name| seen.insert(name.clone())));
        let and_then =
            is_empty_twice(analysis, self.first()).then_some(", and keep only one way to match nothing here");
        Some(format!(
            "put a token of its own after {}{}",
            list(names.into_iter()),
            and_then.unwrap_or_default()
        ))
    }
}

/// Names a place. The body of `{ x }` has the text of the whole loop, so it is described.
fn name(analysis: &Analysis, place: NodeId) -> String {
    let grammar = analysis.grammar();
    match grammar.parent(place).map(|parent| (parent, grammar.node(parent))) {
        Some((parent, Node::Repeat(count))) if count.allows(2) => {
            format!("each round of {}", analysis.quote_node(parent))
        }
        _ => analysis.quote_node(place),
    }
}
