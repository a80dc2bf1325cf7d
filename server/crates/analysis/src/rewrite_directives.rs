//! Edits directives after a rewrite, so that each `allow` stays with its rule and the start stays the same.
//!
//! The printer moves a comment with its alternative, and leaves the comments of a removed rule behind. Either would
//! hand an `allow` to another rule.

use std::collections::{BTreeMap, BTreeSet};

use bnf_ls_grammar::RuleId;
use bnf_ls_syntax::{Reading, Rewritten, TextEdit};
use rustc_hash::FxHashMap;

use crate::directives::edit::{self, edit_between, removal};
use crate::directives::{Allowed, Directives};
use crate::{Code, start};

/// Moves each `allow` back to its rule. Returns `None` if one cannot be put back.
pub(crate) fn keep_allows(old: &Reading, allowed: &Allowed, new: Rewritten) -> Option<Rewritten> {
    if allowed.in_rules.is_empty() {
        return Some(new);
    }
    let ids: FxHashMap<&str, RuleId> = new.reading.rules.iter().map(|(id, it)| (&*it.name, id)).collect();
    let in_new_text = |&(code, rule): &(Code, RuleId)| Some((code, *ids.get(&*old.rules[rule].name)?));
    let wanted: BTreeSet<(Code, RuleId)> = allowed.in_rules.iter().filter_map(in_new_text).collect();
    let found = Directives::of(&new.reading).allowed;
    if found.in_rules == wanted {
        return Some(new);
    }
    let reading = new.reading.with_comments_edited(&repairs(&new.reading, &found, &wanted))?;
    if Directives::of(&reading).allowed.in_rules != wanted {
        return None;
    }
    Some(Rewritten { edits: vec![edit_between(old.text(), reading.text())], reading, ..new })
}

/// Pins the start with a directive, if removing rules has changed which one is inferred.
pub(crate) fn keep_start(old: &Reading, new: Rewritten) -> Rewritten {
    let name = &old.rules[old.grammar.start()].name;
    let inferred = start::rule_of(&new.reading, None);
    let pinned = new.reading.rule_named(name).filter(|&rule| rule != inferred).and_then(|rule| {
        new.reading.with_comments_edited(&[edit::set(&new.reading, &edit::start_setting(&new.reading, rule))])
    });
    match pinned {
        Some(reading) => Rewritten { edits: vec![edit_between(old.text(), reading.text())], reading, ..new },
        None => new,
    }
}

/// Returns the edits that remove the misplaced directives, and write what is then missing above its rule.
fn repairs(reading: &Reading, found: &Allowed, wanted: &BTreeSet<(Code, RuleId)>) -> Vec<TextEdit> {
    let (mut edits, mut missing) = (Vec::new(), wanted.clone());
    for allow in &found.allows {
        if allow.codes.iter().all(|&code| wanted.contains(&(code, allow.rule))) {
            for &code in &allow.codes {
                missing.remove(&(code, allow.rule));
            }
        } else {
            edits.push(removal(reading, allow.span));
        }
    }
    let mut by_rule: BTreeMap<RuleId, Vec<Code>> = BTreeMap::new();
    for (code, rule) in missing {
        by_rule.entry(rule).or_default().push(code);
    }
    edits.extend(by_rule.iter().map(|(&rule, codes)| edit::allow(reading, rule, codes)));
    edits.sort_by_key(|edit| edit.span);
    edits
}
