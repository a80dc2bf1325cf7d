//! Undoes inlining: where a rule's alternatives are all written out after one prefix, its name takes their place.
//!
//! ```text
//! A → x B y | x c d y | z        C → B | c d        becomes        A → x C y | z
//! ```
//!
//! That factors the prefix without a new rule.

use rustc_hash::{FxHashMap, FxHashSet};

use super::choices::change_choices;
use super::item::{distinct, size};
use super::{Alternative, Draft, Item, Refusal};
use crate::{Grammar, RuleId, RuleKind};

/// The alternatives of a rule with fewer symbols than this also come up by chance.
const MIN_SIZE: usize = 3;
/// Of the rules that start alike, only this many are tried.
const MAX_ALIKE: usize = 8;

/// Holds the rules that may be folded, by the item that their first alternative starts with.
pub struct Foldable(FxHashMap<Item, Vec<(RuleId, Vec<Alternative>)>>);

impl Foldable {
    pub fn new(grammar: &Grammar, is_reusable: impl Fn(RuleId) -> bool) -> Self {
        let mut by_start: FxHashMap<Item, Vec<_>> = FxHashMap::default();
        let is_choice = |&rule: &RuleId| {
            grammar.kind(rule) == RuleKind::Syntactic && grammar.alternatives(rule).len() > 1
        };
        for rule in grammar.rules().filter(is_choice).filter(|&rule| is_reusable(rule)) {
            let mut body = distinct(Alternative::all_of(grammar, grammar.body(rule)));
            body.sort_by_key(Alternative::is_empty);
            if let Some(start) = body[0].items.first().filter(|_| body.len() > 1 && size(&body) >= MIN_SIZE) {
                let alike = by_start.entry(start.clone()).or_default();
                alike.extend((alike.len() < MAX_ALIKE).then_some((rule, body)));
            }
        }
        Self(by_start)
    }

    /// Folds all that can be folded in one rule.
    pub fn fold(&self, draft: &mut Draft, rule: RuleId) -> Result<(), Refusal> {
        let old = draft.body(rule).into_owned();
        let new = change_choices(&old, &mut |mut choice| {
            while let Some(folded) = self.fold_one(&choice) {
                draft.charge(size(&choice))?;
                choice = folded;
            }
            Ok(choice)
        })?;
        draft.set(rule, new)
    }

    fn fold_one(&self, choice: &[Alternative]) -> Option<Vec<Alternative>> {
        let all = FxHashSet::from_iter(choice.iter().map(|alternative| &alternative.items[..]));
        let mut places =
            choice.iter().flat_map(|it| (1..it.items.len()).map(move |at| it.items.split_at(at)));
        places.find_map(|(prefix, rest)| {
            self.0.get(&rest[0])?.iter().find_map(|(rule, body)| {
                let suffix = rest.strip_prefix(&body[0].items[..])?;
                let copy = |way: &Alternative| all.get(&[prefix, &way.items, suffix].concat()[..]).copied();
                let copies = body.iter().map(copy).collect::<Option<FxHashSet<_>>>()?;
                let mut folded = Some([prefix, &[Item::rule(*rule)], suffix].concat());
                let replace = |it: &Alternative| match copies.contains(&it.items[..]).then(|| folded.take()) {
                    Some(items) => items.map(|items| it.with(items)),
                    None => Some(it.clone()),
                };
                Some(choice.iter().filter_map(replace).collect())
            })
        })
    }
}
