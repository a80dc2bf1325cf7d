//! Removes the direct left recursion of one rule: `A → A α | β` is `β`, followed by any number of `α`.

use super::expose::Exposer;
use crate::RuleId;
use crate::rewrite::item::size;
use crate::rewrite::{Alternative, Draft, Item, Refusal, Role, tidy};

/// The most symbols that are written again after each of several alternatives.
pub(super) const MAX_REPEATED_SIZE: usize = 6;
/// With more bases than this, they get a rule of their own.
const MAX_BASES: usize = 7;
/// So do more bases than this if most are one symbol, since the tail would then be half of the text.
const MAX_SHORT_BASES: usize = 4;
/// So do more than two bases with more symbols than this, if they would otherwise stand in brackets.
const MAX_GROUP_SIZE: usize = 20;
/// A list's element with more symbols than this gets a rule, rather than being written twice.
const MAX_ELEMENT_SIZE: usize = 2;

/// Returns the rule's new body, which ends in a loop or in a tail rule. `is_solved` tells whether a base is free of
/// left recursion, and so need not stay at the front of an alternative.
pub(super) fn with_tail(
    draft: &mut Draft,
    exposer: &mut Exposer,
    rule: RuleId,
    body: Vec<Alternative>,
    is_solved: impl Fn(&Alternative) -> bool,
) -> Result<Vec<Alternative>, Refusal> {
    let (recursive, mut bases): (Vec<_>, Vec<_>) =
        body.into_iter().partition(|alternative| alternative.first_rule() == Some(rule));
    if bases.is_empty() {
        return Err(Refusal::NoBaseCase(draft.home(rule)));
    }
    let rounds: Vec<_> = recursive.iter().map(|alternative| alternative.without_first(1)).collect();
    // An empty round adds nothing, and would make the tail left-recursive.
    let rounds = exposer.nonempty(draft, rule, &rounds)?;
    if rounds.is_empty() {
        return Ok(bases);
    }
    let (form, is_final) = (draft.form, bases.iter().all(is_solved));
    let short = bases.iter().filter(|base| base.items.len() == 1).count();
    let are_many = bases.len() > if short * 2 > bases.len() { MAX_SHORT_BASES } else { MAX_BASES };
    if is_final && (are_many || form.loops && bases.len() > 2 && size(&bases) > MAX_GROUP_SIZE) {
        let is_list = form.loops && rounds == bases;
        let name =
            Alternative::new(vec![draft.add(rule, if is_list { Role::Item } else { Role::Base }, bases)?]);
        if is_list {
            return as_loop(draft, rule, name.clone(), vec![name]);
        }
        bases = vec![name];
    }
    let loops = form.loops && (form.groups || rounds.len() == 1);
    if let Some(items) = tidy::inline(form, &bases).filter(|_| loops && is_final) {
        return as_loop(draft, rule, bases[0].with(items), rounds);
    }
    if is_final && !loops && bases.iter().all(Alternative::is_empty) {
        // The rule would only name its tail, so it can be its own.
        return Ok(rounds.iter().map(|round| round.followed_by(&[Item::rule(rule)])).chain(bases).collect());
    }
    let tail = if loops && (bases.len() == 1 || size(&rounds) <= MAX_REPEATED_SIZE) {
        tidy::repeated(form, rounds)
    } else {
        let tail = draft.declare(rule, Role::Tail, true);
        let again = rounds.iter().map(|round| round.followed_by(&[Item::rule(tail)]));
        draft.set(tail, again.chain([Alternative::default()]).collect())?;
        Item::rule(tail)
    };
    Ok(bases.iter().map(|base| base.followed_by(std::slice::from_ref(&tail))).collect())
}

/// Writes `base { rounds }`, with the base only once if it is also the long end of each round.
fn as_loop(
    draft: &mut Draft,
    rule: RuleId,
    mut base: Alternative,
    rounds: Vec<Alternative>,
) -> Result<Vec<Alternative>, Refusal> {
    let mut repeated = tidy::repeated(draft.form, rounds);
    let is_plus = draft.form.plus && tidy::first_round(&base.items, &repeated) == Some(base.items.len());
    let element = tidy::ungrouped(base.clone());
    let is_list =
        repeated.inner() == element || repeated.inner().iter().all(|it| it.items.ends_with(&base.items));
    if is_list && !is_plus && size(&element) > MAX_ELEMENT_SIZE {
        let is_whole_round = repeated.inner() == element;
        let name = draft.add(rule, Role::Item, element)?;
        let with_name = |round: &Alternative| {
            round.with(
                [&round.items[..round.items.len() - base.items.len()], std::slice::from_ref(&name)].concat(),
            )
        };
        let rounds = if is_whole_round {
            vec![Alternative::new(vec![name.clone()])]
        } else {
            repeated.inner().iter().map(with_name).collect()
        };
        (repeated, base) = (tidy::repeated(draft.form, rounds), Alternative::new(vec![name]));
    }
    Ok(vec![base.with(tidy::join_repeats(draft.form, [&base.items[..], &[repeated]].concat()))])
}
