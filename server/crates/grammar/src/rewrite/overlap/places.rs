//! Starts the search at each place that causes one decision's overlap, and at each that a change makes a cause.

use super::search::Search;
use super::{Obstacle, Policy};
use crate::ll::{Branch, Overlap};
use crate::rewrite::choices::change_choices;
use crate::rewrite::item::size;
use crate::rewrite::{Alternative, ItemKind};
use crate::{Atom, AtomSet, Node, NodeId, RuleId};

/// Rewrites the rules of the search's patch until the overlap has no cause left.
pub(super) fn resolve(search: &mut Search, policy: &Policy, overlap: &Overlap) -> Result<(), Obstacle> {
    let (predictor, decision) = (search.patch.base.predictor, overlap.decision);
    let (grammar, sets) = (predictor.grammar, predictor.sets);
    let can_stop = predictor.branches(decision).any(|branch| match branch {
        Branch::Enter(node) => sets.nullable(node),
        Branch::Leave(_) => true,
    });
    if can_stop {
        let tokens = predictor.alphabet.expand(sets.first(decision)).intersection(&overlap.lookaheads);
        search.trail.extend(&mut search.patch, decision, tokens, search.budget)?;
    }
    rewrite_rule(search, policy, grammar.rule_of(decision), |search, choice| match grammar.node(decision) {
        Node::Choice => within_choice(search, choice, overlap),
        _ if sets.nullable(grammar.children(decision)[0]) => unfold_repetition(search, choice, decision),
        _ => Ok(choice),
    })?;
    while let Some(rule) = search.trail.pending.pop_first() {
        rewrite_rule(search, policy, rule, |_, choice| Ok(choice))?;
    }
    Ok(())
}

/// Applies `change` to each choice of the rule, and resolves its seams and loops that lie on the trail.
fn rewrite_rule(
    search: &mut Search,
    policy: &Policy,
    rule: RuleId,
    change: impl Fn(&mut Search, Vec<Alternative>) -> Result<Vec<Alternative>, Obstacle>,
) -> Result<(), Obstacle> {
    search.host = rule;
    search.budget.spend(size(search.patch.body(rule)))?;
    let (old, before) = (search.patch.body(rule).to_vec(), search.patch.of_rule(rule).follow_last.clone());
    let changed = change_choices(&old, &mut |choice| change(search, choice))?;
    let mut on_trail =
        |it: &Alternative| search.sequence(it.items.clone(), 0, true).map(|items| it.with(items));
    let new = change_choices(&changed, &mut |choice| choice.iter().map(&mut on_trail).collect())?;
    if new == old {
        return Ok(());
    }
    policy.check(rule)?;
    search.patch.set(rule, new);
    // What was decided inside the rule may now be decided at its end, where other rules have to allow for it.
    let grown = search.patch.of_rule(rule).follow_last.difference(&before);
    let body = search.patch.base.predictor.grammar.body(rule);
    Ok(search.trail.extend(&mut search.patch, body, grown, search.budget)?)
}

/// Unfolds a repetition whose rounds can be empty, if it stands in this choice.
fn unfold_repetition(
    search: &mut Search,
    mut choice: Vec<Alternative>,
    repetition: NodeId,
) -> Result<Vec<Alternative>, Obstacle> {
    let mut items = choice.iter_mut().flat_map(|alternative| &mut alternative.items);
    if let Some(item) = items.find(|item| item.origin == Some(repetition)) {
        search.ends_ambiguity |= matches!(item.kind, ItemKind::Repeat(_, count) if count.allows(2));
        search.trail.add_tokens(&search.patch.of_item(item).first);
        *item = search.state(vec![Alternative::new(vec![item.clone()])], 0)?;
    }
    Ok(choice)
}

/// If this is the overlap's choice, replaces each set of alternatives that compete with each other by one.
fn within_choice(
    search: &mut Search,
    choice: Vec<Alternative>,
    overlap: &Overlap,
) -> Result<Vec<Alternative>, Obstacle> {
    let is_involved =
        |it: &Alternative| overlap.branches.iter().any(|branch| it.origin == Some(branch.node()));
    let grammar = search.patch.base.predictor.grammar;
    if choice.first().and_then(|it| grammar.parent(it.origin?)) != Some(overlap.decision) {
        return Ok(choice);
    }
    search.budget.spend(choice.len())?;
    let mut replaced = Vec::from_iter(choice.iter().cloned().map(Some));
    for cluster in clusters(search, &choice) {
        let competing = Vec::from_iter(cluster.iter().map(|&index| choice[index].clone()));
        if competing.iter().any(is_involved) {
            cluster.iter().for_each(|&index| replaced[index] = None);
            replaced[cluster[0]] = Some(choice[cluster[0]].with(search.choice(competing, 0)?));
        }
    }
    Ok(replaced.into_iter().flatten().collect())
}

/// Groups the indices of the alternatives that share a first token or can both be empty, directly or through others.
fn clusters(search: &Search, choice: &[Alternative]) -> Vec<Vec<usize>> {
    // The end of the input stands for the empty sentence.
    let starts = |alternative: &Alternative| {
        let lookahead = search.patch.of_sequence(&alternative.items);
        if lookahead.nullable { lookahead.first.union(&AtomSet::of(Atom::END)) } else { lookahead.first }
    };
    let starts = Vec::from_iter(choice.iter().map(starts));
    let shared = AtomSet::in_several(&starts);
    let mut clusters: Vec<(AtomSet, Vec<usize>)> = Vec::new();
    for (index, own) in starts.iter().enumerate().filter(|(_, own)| own.intersects(&shared)) {
        let mut joined = (own.intersection(&shared), vec![index]);
        for (atoms, members) in clusters.extract_if(.., |(atoms, _)| atoms.intersects(own)) {
            joined = (joined.0.union(&atoms), [members, joined.1].concat());
        }
        joined.1.sort_unstable();
        clusters.push(joined);
    }
    clusters.into_iter().map(|(_, members)| members).collect()
}
