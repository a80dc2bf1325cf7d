//! Splits a statement into matched and unmatched forms, so that each `else` belongs to the nearest `if`.
//!
//! A statement is unmatched if it ends in an `if` without an `else`. Only a matched one may stand before an `else`. No
//! sentence is lost: where an unmatched one stood there, the `else` can go to its last `if` instead, and the outer `if`
//! takes the short form. So only a long form whose short form exists too is restricted.

use rustc_hash::FxHashSet;

use super::exposure::{Exposure, cases};
use super::item::distinct;
use super::{Alternative, Draft, Item, Refusal, Role};
use crate::RuleId;
use crate::dangling_else::DanglingElse;
use crate::edge::Edge;

/// Past this many rules and groups, the end of a statement is taken to be recursive.
const MAX_END_DEPTH: usize = 32;

pub fn split_matched(draft: &mut Draft, dangling: &DanglingElse) -> Result<(), Refusal> {
    let (grammar, statement) = (draft.grammar, dangling.statement);
    let keywords = Vec::from_iter(dangling.keywords.iter().map(|&node| Item::of(grammar, node)));
    let ends = Ends { statement, exposure: Exposure::new(draft, Edge::End, statement), keywords };
    let mut inlined = Vec::new();
    let body = draft.body(statement).into_owned();
    let forms = ends.forms(draft, &body, &mut inlined)?;
    let heads = ends.paired_heads(&forms);
    if heads.is_empty() {
        return Err(Refusal::StaysAmbiguous(statement));
    }
    let matched = draft.declare(statement, Role::Matched, draft.rule_nullable(statement));
    let unmatched = draft.declare(statement, Role::Unmatched, false);
    let (mut open, others): (Vec<_>, Vec<_>) =
        forms.iter().cloned().partition(|form| heads.contains(&form.items[..]));
    let mut closed = Vec::new();
    for form in &others {
        if ends.is_last_in(&form.items) {
            let form = ends.restricted(form, &heads, matched);
            closed.push(with_last(&form, matched));
            open.push(with_last(&form, unmatched));
        } else {
            closed.push(form.clone());
        }
    }
    if forms.iter().all(|form| ends.is_last_in(&form.items)) {
        return Err(Refusal::NoBaseCase(statement));
    }
    draft.set(statement, [matched, unmatched].map(|rule| Alternative::new(vec![Item::rule(rule)])).into())?;
    draft.set(matched, closed)?;
    draft.set(unmatched, open)?;
    // A rule such as `ifstmt` stays if something else uses it, and must not keep the ambiguity.
    inlined.sort_unstable();
    inlined.dedup();
    inlined.into_iter().try_for_each(|rule| ends.restrict_rule(draft, rule, &heads, matched))
}

/// The short forms, `α s`, that have a long form too.
type Heads<'f> = FxHashSet<&'f [Item]>;

struct Ends {
    statement: RuleId,
    exposure: Exposure,
    keywords: Vec<Item>,
}

impl Ends {
    /// Expands the ends of the alternatives until each either has the statement last, or cannot end in it.
    fn forms(
        &self,
        draft: &mut Draft,
        alternatives: &[Alternative],
        inlined: &mut Vec<RuleId>,
    ) -> Result<Vec<Alternative>, Refusal> {
        let mut forms = Vec::new();
        let mut pending = Vec::from_iter(alternatives.iter().rev().map(|form| (form.clone(), 0)));
        while let Some((form, depth)) = pending.pop() {
            let hides_it = !self.is_last_in(&form.items) && self.exposure.is_in(draft, &form.items);
            let Some((last, before)) = form.items.split_last().filter(|_| hides_it) else {
                forms.push(form);
                continue;
            };
            inlined.extend(last.as_rule());
            let endings = match last.as_rule() {
                Some(rule) if draft.grammar.is_incomplete(rule) => return Err(Refusal::Incomplete(rule)),
                Some(rule) => Some(Alternative::all_of(draft.grammar, draft.grammar.body(rule))),
                None => cases(last),
            };
            let endings =
                endings.filter(|_| depth < MAX_END_DEPTH).ok_or(Refusal::StaysAmbiguous(self.statement))?;
            for ending in endings.iter().rev() {
                draft.charge(before.len() + ending.items.len() + 1)?;
                pending.push((form.with([before, &ending.items].concat()), depth + 1));
            }
        }
        Ok(distinct(forms))
    }

    fn is_last_in(&self, items: &[Item]) -> bool {
        items.last().and_then(Item::as_rule) == Some(self.statement)
    }

    /// Returns the `α s` of a long form `α s β s`.
    fn head<'f>(&self, form: &'f Alternative) -> Option<&'f [Item]> {
        let before = form.items.strip_suffix(&[Item::rule(self.statement)])?;
        before.strip_suffix(&self.keywords[..]).filter(|head| head.len() > 1 && self.is_last_in(head))
    }

    fn paired_heads<'f>(&self, forms: &'f [Alternative]) -> Heads<'f> {
        let all: Heads = forms.iter().map(|form| &form.items[..]).collect();
        forms.iter().filter_map(|form| self.head(form)).filter(|head| all.contains(head)).collect()
    }

    /// Puts the matched statement before the `else` of a long form. Any other form stays as it is.
    fn restricted(&self, form: &Alternative, heads: &Heads, matched: RuleId) -> Alternative {
        let mut restricted = form.clone();
        if let Some(head) = self.head(form).filter(|head| heads.contains(head)) {
            restricted.items[head.len() - 1] = Item::rule(matched);
        }
        restricted
    }

    fn restrict_rule(
        &self,
        draft: &mut Draft,
        rule: RuleId,
        heads: &Heads,
        matched: RuleId,
    ) -> Result<(), Refusal> {
        let body = draft.body(rule).into_owned();
        let forms = self.forms(draft, &body, &mut Vec::new())?;
        let mut own = self.paired_heads(&forms);
        own.retain(|head| heads.contains(head));
        let mut new_body = Vec::new();
        for alternative in body {
            let forms = self.forms(draft, std::slice::from_ref(&alternative), &mut Vec::new())?;
            let restricted = Vec::from_iter(forms.iter().map(|form| self.restricted(form, &own, matched)));
            let is_left_to_its_rule = alternative.items.len() == 1
                && alternative.first_rule().is_some()
                && !self.paired_heads(&forms).is_empty();
            new_body.extend(if is_left_to_its_rule || restricted == forms {
                vec![alternative]
            } else {
                restricted
            });
        }
        draft.set(rule, new_body)
    }
}

fn with_last(form: &Alternative, rule: RuleId) -> Alternative {
    form.with([&form.items[..form.items.len() - 1], &[Item::rule(rule)]].concat())
}
