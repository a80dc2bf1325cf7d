//! Rewrites alternatives so that a recursive use is their very first item.
//!
//! ```text
//! (A | b) c          becomes        A c | b c
//! N A c              becomes        N⁺ A c | A c          where N⁺ is N without its empty sentence
//! ```

use rustc_hash::{FxHashMap, FxHashSet};

use crate::RuleId;
use crate::rewrite::item::{distinct, later_rounds, size};
use crate::rewrite::{Alternative, Draft, Item, ItemKind, Refusal, Role};

/// A nullable rule with at most this many symbols is inlined, rather than given a non-empty version.
const MAX_INLINED_SIZE: usize = 6;

pub(super) type Members = FxHashSet<RuleId>;

#[derive(Default)]
pub(super) struct Exposer {
    /// From a nullable rule `N` to its non-empty version `N⁺`.
    nonempty_versions: FxHashMap<RuleId, RuleId>,
    /// The rules whose non-empty version has no body yet.
    unfinished: Vec<RuleId>,
}

impl Exposer {
    /// Where a member hides another by being empty, rewrites each nullable member as `A → A⁺ | ε`, which moves
    /// the recursion to rules that are never empty. Says whether it did.
    pub fn split_nullable_members(
        &mut self,
        draft: &mut Draft,
        component: &[RuleId],
    ) -> Result<bool, Refusal> {
        let members: Members = component.iter().copied().collect();
        let (nullable, nonempty): (Vec<_>, Vec<_>) =
            component.iter().partition(|&&rule| draft.rule_nullable(rule));
        if nullable.is_empty() || !self.has_hiding_member(draft, component, &members)? {
            return Ok(false);
        }
        for &rule in &nullable {
            if has_nonempty_sentence(draft, rule) {
                self.nonempty_version(draft, rule);
            }
        }
        self.finish_versions(draft)?;
        for &rule in &nullable {
            let nonempty_version = self
                .nonempty_versions
                .get(&rule)
                .map(|&nonempty_version| Alternative::new(vec![Item::rule(nonempty_version)]));
            draft.set(rule, nonempty_version.into_iter().chain([Alternative::default()]).collect())?;
        }
        let nullable: Members = nullable.into_iter().collect();
        for rule in nonempty {
            let body = self.expose_until(draft, rule, &nullable, |_| false)?;
            draft.set(rule, body)?;
        }
        Ok(true)
    }

    fn has_hiding_member(
        &self,
        draft: &mut Draft,
        component: &[RuleId],
        members: &Members,
    ) -> Result<bool, Refusal> {
        let before = draft.checkpoint();
        let mut trial = Self { nonempty_versions: self.nonempty_versions.clone(), unfinished: Vec::new() };
        let mut hides = false;
        for &rule in component {
            hides = trial.expose(draft, rule, members)?.iter().any(|alternative| {
                let first = alternative.first_rule().filter(|first| members.contains(first));
                first.is_some_and(|first| draft.rule_nullable(first))
                    && leads_to(draft, &alternative.items[1..], members)
            });
            if hides {
                break;
            }
        }
        draft.go_back(before);
        Ok(hides)
    }

    /// Rewrites the rule's alternatives so that each either has a member as its first item, or cannot start with one.
    pub fn expose(
        &mut self,
        draft: &mut Draft,
        rule: RuleId,
        members: &Members,
    ) -> Result<Vec<Alternative>, Refusal> {
        self.expose_until(draft, rule, members, |first| members.contains(&first))
    }

    fn expose_until(
        &mut self,
        draft: &mut Draft,
        rule: RuleId,
        members: &Members,
        may_lead: impl Fn(RuleId) -> bool,
    ) -> Result<Vec<Alternative>, Refusal> {
        let mut exposed = Vec::new();
        let mut pending: Vec<Alternative> = draft.body(rule).iter().rev().cloned().collect();
        while let Some(alternative) = pending.pop() {
            if alternative.first_rule().is_some_and(&may_lead)
                || !leads_to(draft, &alternative.items, members)
            {
                exposed.push(alternative);
                continue;
            }
            let starts = self.open(draft, rule, &alternative.items[0])?;
            draft.charge(starts.len() * size(std::slice::from_ref(&alternative)))?;
            pending.extend(starts.iter().rev().map(|start| alternative.with_first_replaced(&start.items)));
        }
        self.finish_versions(draft)?;
        Ok(distinct(exposed))
    }

    /// Unfolds an item by one step, into alternatives with the same language that are nearer to showing a first symbol.
    fn open(&mut self, draft: &mut Draft, rule: RuleId, item: &Item) -> Result<Vec<Alternative>, Refusal> {
        match &item.kind {
            ItemKind::Group(inner) => Ok(inner.clone()),
            _ if draft.nullable(item) => {
                let mut starts = self.nonempty_item(draft, rule, item)?;
                starts.push(Alternative::default());
                Ok(starts)
            }
            ItemKind::Repeat(inner, count) => {
                let rest = later_rounds(inner, *count);
                Ok(inner.iter().map(|round| round.followed_by(&rest)).collect())
            }
            _ => Err(Refusal::Exception(draft.home(rule))),
        }
    }

    /// Returns alternatives with the same language, less the empty sentence.
    pub fn nonempty(
        &mut self,
        draft: &mut Draft,
        rule: RuleId,
        alternatives: &[Alternative],
    ) -> Result<Vec<Alternative>, Refusal> {
        let nonempty = self.nonempty_alternatives(draft, rule, alternatives)?;
        self.finish_versions(draft)?;
        Ok(nonempty)
    }

    fn nonempty_alternatives(
        &mut self,
        draft: &mut Draft,
        rule: RuleId,
        alternatives: &[Alternative],
    ) -> Result<Vec<Alternative>, Refusal> {
        let mut nonempty = Vec::new();
        for alternative in alternatives {
            if !draft.all_nullable(&alternative.items) {
                nonempty.push(alternative.clone());
                continue;
            }
            for (at, item) in alternative.items.iter().enumerate() {
                let starts = self.nonempty_item(draft, rule, item)?;
                draft.charge(starts.len() * (alternative.items.len() - at))?;
                let rest = &alternative.items[at + 1..];
                nonempty.extend(starts.iter().map(|start| alternative.with([&start.items, rest].concat())));
            }
        }
        Ok(distinct(nonempty))
    }

    fn nonempty_item(
        &mut self,
        draft: &mut Draft,
        rule: RuleId,
        item: &Item,
    ) -> Result<Vec<Alternative>, Refusal> {
        match &item.kind {
            ItemKind::Terminal(_) | ItemKind::Text(_) => Ok(Vec::new()),
            ItemKind::Opaque(_) => Err(Refusal::Exception(draft.home(rule))),
            ItemKind::Group(inner) => self.nonempty_alternatives(draft, rule, inner),
            ItemKind::Repeat(_, count) if !count.allows(1) => Ok(Vec::new()),
            ItemKind::Repeat(inner, count) => {
                let rest = later_rounds(inner, *count);
                let rounds = self.nonempty_alternatives(draft, rule, inner)?;
                Ok(rounds.iter().map(|round| round.followed_by(&rest)).collect())
            }
            ItemKind::Rule(used) => self.nonempty_rule(draft, *used),
        }
    }

    fn nonempty_rule(&mut self, draft: &mut Draft, rule: RuleId) -> Result<Vec<Alternative>, Refusal> {
        if draft.grammar.is_incomplete(draft.home(rule)) {
            return Err(Refusal::Incomplete(draft.home(rule)));
        }
        if !has_nonempty_sentence(draft, rule) {
            return Ok(Vec::new());
        }
        let nonempty: Vec<_> =
            draft.body(rule).iter().filter(|alternative| !alternative.is_empty()).cloned().collect();
        // A group could hide this very rule, and spelling it out would never end.
        let is_nonempty_symbol = |item: &Item| item.inner().is_empty() && !draft.nullable(item);
        let starts_nonempty = nonempty.iter().all(|alternative| is_nonempty_symbol(&alternative.items[0]));
        if starts_nonempty
            && size(&nonempty) <= MAX_INLINED_SIZE
            && !self.nonempty_versions.contains_key(&rule)
        {
            return Ok(nonempty);
        }
        Ok(vec![Alternative::new(vec![Item::rule(self.nonempty_version(draft, rule))])])
    }

    fn nonempty_version(&mut self, draft: &mut Draft, rule: RuleId) -> RuleId {
        *self.nonempty_versions.entry(rule).or_insert_with(|| {
            self.unfinished.push(rule);
            draft.declare(rule, Role::NonEmpty, false)
        })
    }

    fn finish_versions(&mut self, draft: &mut Draft) -> Result<(), Refusal> {
        while let Some(rule) = self.unfinished.pop() {
            let body = draft.body(rule).into_owned();
            let nonempty = self.nonempty_alternatives(draft, rule, &body)?;
            draft.set(self.nonempty_versions[&rule], nonempty)?;
        }
        Ok(())
    }
}

/// Whether the rule has any sentence besides the empty one.
fn has_nonempty_sentence(draft: &Draft, rule: RuleId) -> bool {
    let (mut pending, mut seen) = (vec![rule], Members::from_iter([rule]));
    let mut is_nonempty = false;
    while let Some(rule) = pending.pop().filter(|_| !is_nonempty) {
        if draft.new_rule(rule).is_none() {
            is_nonempty =
                !draft.rule_nullable(rule) || !draft.sets.first(draft.grammar.body(rule)).is_empty();
            continue;
        }
        // An added rule has no sets, and may hold nothing but empty things.
        is_nonempty = !draft.rule_nullable(rule);
        for alternative in draft.body(rule).iter() {
            draft.visit_leading(&alternative.items, &mut |item| {
                is_nonempty |= !draft.nullable(item);
                pending.extend(item.as_rule().filter(|&used| seen.insert(used)));
            });
        }
    }
    is_nonempty
}

fn leads_to(draft: &Draft, items: &[Item], members: &Members) -> bool {
    let mut leads = false;
    draft.visit_leading(items, &mut |item| {
        leads |= item.as_rule().is_some_and(|rule| members.contains(&rule))
    });
    leads
}
