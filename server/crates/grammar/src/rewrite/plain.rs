//! Replaces groups, options and repetitions with rules.

use rustc_hash::FxHashMap;

use super::choices::change_choices;
use super::item::size;
use super::{Alternative, Draft, Item, ItemKind, Refusal, Role};
use crate::{Count, NodeId, RuleId};

/// Replaces every group, option and repetition in the rule, except those inside an `a - b`.
pub fn rule_to_plain(draft: &mut Draft, rule: RuleId) -> Result<(), Refusal> {
    replace(draft, rule, |item| !item.inner().is_empty())
}

/// Replaces one group or repetition, and leaves those inside it. `nodes` are its one or more places in a rule.
pub fn node_to_plain(draft: &mut Draft, nodes: &[NodeId]) -> Result<(), Refusal> {
    replace(draft, draft.grammar.rule_of(nodes[0]), |item| item.origin.is_some_and(|it| nodes.contains(&it)))
}

fn replace(draft: &mut Draft, rule: RuleId, is_asked: impl Fn(&Item) -> bool) -> Result<(), Refusal> {
    let old = draft.body(rule).into_owned();
    let mut helpers = Helpers { draft, rule, known: FxHashMap::default() };
    let new = change_choices(&old, &mut |choice| {
        let mut plain = Vec::new();
        for alternative in &choice {
            let ways = match &alternative.items[..] {
                [only] if is_asked(only) => ways_of(only),
                _ => None,
            };
            if let Some(ways) = ways {
                plain.extend(ways.into_iter().map(|way| alternative.with(way.items)));
                continue;
            }
            let mut items = Vec::new();
            for item in &alternative.items {
                match item.kind {
                    _ if !is_asked(item) => items.push(item.clone()),
                    ItemKind::Repeat(_, count) => items.extend(helpers.repeated(item.inner(), count)?),
                    _ => items.extend(helpers.once(item.inner())?),
                }
            }
            plain.push(alternative.with(items));
        }
        Ok(plain)
    })?;
    draft.set(rule, new)
}

/// Returns the alternatives of a group or an option. Where it is a whole alternative, they replace it with no rule.
fn ways_of(item: &Item) -> Option<Vec<Alternative>> {
    match &item.kind {
        ItemKind::Group(inner) => Some(inner.clone()),
        ItemKind::Repeat(inner, Count::OPTIONAL) => Some(or_empty(inner.clone())),
        _ => None,
    }
}

fn or_empty(mut alternatives: Vec<Alternative>) -> Vec<Alternative> {
    if !alternatives.iter().any(Alternative::is_empty) {
        alternatives.push(Alternative::default());
    }
    alternatives
}

struct Helpers<'d, 'g> {
    draft: &'d mut Draft<'g>,
    rule: RuleId,
    /// The helpers so far, so that an expression that the rule has twice gets only one.
    known: FxHashMap<(Vec<Alternative>, Count), Item>,
}

impl Helpers<'_, '_> {
    fn once(&mut self, inner: &[Alternative]) -> Result<Vec<Item>, Refusal> {
        match inner {
            [only] => Ok(only.items.clone()),
            _ => Ok(vec![self.helper(inner, Count::exactly(1))?]),
        }
    }

    fn repeated(&mut self, inner: &[Alternative], count: Count) -> Result<Vec<Item>, Refusal> {
        if count.max == Some(0) {
            return Ok(Vec::new());
        }
        if count == Count::OPTIONAL || count == Count::ANY {
            return Ok(vec![self.helper(inner, count)?]);
        }
        let round = [Alternative::new(self.once(inner)?)];
        self.draft.charge(size(&round).saturating_mul(count.max.unwrap_or(count.min) as usize))?;
        let mut rest = Vec::new();
        match count.max {
            None => rest.push(self.helper(&round, Count::ANY)?),
            // Nested options, since options in a row would be ambiguous.
            Some(max) => {
                for _ in count.min..max {
                    rest = vec![self.helper(&[round[0].followed_by(&rest)], Count::OPTIONAL)?];
                }
            }
        }
        Ok((0..count.min).flat_map(|_| round[0].items.iter().cloned()).chain(rest).collect())
    }

    /// Returns the name of a rule that derives `inner`. `count` is once, an option or a loop.
    fn helper(&mut self, inner: &[Alternative], count: Count) -> Result<Item, Refusal> {
        let key = (inner.to_vec(), count);
        if let Some(name) = self.known.get(&key) {
            return Ok(name.clone());
        }
        let name = match count {
            Count::ANY => {
                let list = self.draft.declare(self.rule, Role::List, true);
                let rounds = inner.iter().filter(|round| !round.is_empty());
                let body = rounds.map(|round| round.followed_by(&[Item::rule(list)])).collect();
                self.draft.set(list, or_empty(body))?;
                Item::rule(list)
            }
            Count::OPTIONAL => self.draft.add(self.rule, Role::Option, or_empty(inner.to_vec()))?,
            _ => self.draft.add(self.rule, Role::Group, inner.to_vec())?,
        };
        self.known.insert(key, name.clone());
        Ok(name)
    }
}
