//! Writes the states where they are used, as groups, options and loops, so that few of them need a name.

use super::patch::Patch;
use crate::RuleId;
use crate::rewrite::draft::empty_last;
use crate::rewrite::item::{size, uses_in, visit_items};
use crate::rewrite::{Alternative, Item, Role, tidy};

/// A rule costs a reader about as much as this many symbols.
pub(super) const RULE_COST: usize = 2;

pub(super) fn eliminate_states(patch: &mut Patch) {
    // A state with one alternative goes first, which can leave another state ending in itself: a loop.
    for state in patch.added_rules() {
        if patch.body(state).len() == 1 {
            inline(patch, state);
        }
    }
    for state in patch.added_rules() {
        let body = tidy::merge_suffixes(patch.form, empty_last(patch.body(state).to_vec()));
        patch.bodies.insert(state, as_loop(patch, state, &body).unwrap_or(body));
        inline(patch, state);
    }
    for state in patch.added_rules() {
        inline(patch, state);
    }
    for state in patch.added_rules() {
        absorb_predecessor(patch, state);
        let body = patch.body(state);
        if let Some(items) = tidy::inline(patch.form, body).filter(|_| body.iter().any(Alternative::is_empty))
        {
            patch.bodies.insert(state, vec![body[0].with(items)]);
        }
        merge_into_user(patch, state);
    }
    patch.change_alternatives(tidy::without_needless_brackets);
}

/// Solves `S → α S | β` as `{ α } β`.
fn as_loop(patch: &Patch, state: RuleId, body: &[Alternative]) -> Option<Vec<Alternative>> {
    let (mut rounds, ends): (Vec<_>, Vec<_>) =
        body.iter().cloned().partition(|it| it.items.last().and_then(Item::as_rule) == Some(state));
    rounds.iter_mut().for_each(|round| round.items.truncate(round.items.len() - 1));
    let form = patch.form;
    let can_loop = form.loops && (form.groups || rounds.len() == 1);
    if !can_loop || rounds.is_empty() || ends.is_empty() || uses_in(body, state) > rounds.len() {
        return None;
    }
    Some(vec![body[0].with([vec![tidy::repeated(form, rounds)], tidy::inline(form, &ends)?].concat())])
}

/// Writes a state in place of its uses, if it is not recursive, and the copies are no longer than a rule.
fn inline(patch: &mut Patch, state: RuleId) {
    let (body, uses, form) = (patch.body(state).to_vec(), patch.use_count(state), patch.form);
    if uses_in(&body, state) > 0 || size(&body) * uses > size(&body) + uses + RULE_COST {
        return;
    }
    let is_use = |item: &Item| item.as_rule() == Some(state);
    let items = tidy::inline(form, &body);
    patch.change_alternatives(|alternative| {
        let Some(place) = alternative.items.iter().position(is_use) else { return vec![alternative] };
        let rest = &alternative.items[1..];
        let is_cheap_to_copy = size(&[Alternative::new(rest.to_vec())]) * (body.len() - 1) <= RULE_COST;
        // An option reads better than an empty alternative, where the file has options.
        let needs_no_brackets = rest.is_empty() && !body.iter().any(Alternative::is_empty);
        match &items {
            Some(items) if place > 0 || !needs_no_brackets => {
                let filled = alternative
                    .items
                    .iter()
                    .flat_map(|it| if is_use(it) { &items[..] } else { std::slice::from_ref(it) });
                vec![alternative.with(tidy::join_repeats(form, filled.cloned().collect()))]
            }
            _ if place == 0 && (rest.is_empty() || uses == 1 && is_cheap_to_copy) => {
                let way = |(index, way): (usize, &Alternative)| Alternative {
                    origin: alternative.origin.filter(|_| index == 0).or(way.origin),
                    ..way.followed_by(rest)
                };
                body.iter().enumerate().map(way).collect()
            }
            _ => vec![alternative],
        }
    });
    patch.drop_unused();
}

/// Moves into a state the item that stands before each of its uses: `x S` with `S → [ , [ x S ] ]` becomes `S` with
/// `S → x [ , [ S ] ]`.
fn absorb_predecessor(patch: &mut Patch, state: RuleId) {
    loop {
        let mut predecessors = Vec::new();
        let mut note = |all: &[Alternative]| {
            let pairs = all.iter().flat_map(|alternative| alternative.items.windows(2));
            predecessors.extend(pairs.filter(|it| it[1].as_rule() == Some(state)).map(|it| it[0].clone()));
        };
        for body in patch.bodies.values() {
            note(body);
            visit_items(body, &mut |item| note(item.inner()));
        }
        let is_same =
            predecessors.len() == patch.use_count(state) && predecessors.windows(2).all(|it| it[0] == it[1]);
        let is_wanted = |item: &Item| is_same && uses_in(&[Alternative::new(vec![item.clone()])], state) == 0;
        let Some(predecessor) = predecessors.first().filter(|it| predecessors.len() > 1 && is_wanted(it))
        else {
            return;
        };
        if tidy::inline(patch.form, patch.body(state)).is_none() {
            return;
        }
        patch.change_alternatives(|alternative| {
            let items = &alternative.items;
            let stays = |&index: &usize| items.get(index + 1).and_then(Item::as_rule) != Some(state);
            vec![alternative.with((0..items.len()).filter(stays).map(|index| items[index].clone()).collect())]
        });
        let body = patch.body(state);
        let rest = tidy::inline(patch.form, body).unwrap_or_default();
        patch.bodies.insert(state, vec![body[0].with([vec![predecessor.clone()], rest].concat())]);
        patch.set_role(state, Role::Items);
    }
}

/// Gives a state's alternatives to the rule whose whole body it is.
fn merge_into_user(patch: &mut Patch, state: RuleId) {
    let name = [Alternative::new(vec![Item::rule(state)])];
    if let Some((&user, _)) = patch.bodies.iter().find(|&(&user, body)| *body == name && user != state) {
        let mut body = patch.body(state).to_vec();
        body[0].origin = patch.body(user)[0].origin.or(body[0].origin);
        patch.bodies.insert(user, body);
        patch.redirect(state, user);
    }
}
