//! Edits directives after a rewrite, so that each `allow` stays with its rule and the start stays the same.
//!
//! The printer moves a comment with its alternative, and leaves the comments of a removed rule behind. Either would
//! hand an `allow` to another rule.

use std::collections::{BTreeMap, BTreeSet};

use bnf_ls_grammar::RuleId;
use bnf_ls_syntax::{Reading, Rewritten, Span, TextEdit};
use rustc_hash::FxHashMap;

use crate::directives::{Allowed, Directives, edit};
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

/// Deletes a directive with its comment's closing mark, and with its line if it has one to itself.
fn removal(reading: &Reading, directive: Span) -> TextEdit {
    let (text, comments) = (reading.text(), &reading.comments);
    let comment = comments.binary_search_by_key(&directive.start, |comment| comment.start);
    let end = comment.map_or(directive.end, |index| comments[index].end);
    let before = text[..directive.start].trim_end_matches([' ', '\t']);
    let starts_line = before.is_empty() || before.ends_with(['\n', '\r']);
    let newline = ["\r\n", "\n", "\r"].into_iter().find(|it| starts_line && text[end..].starts_with(it));
    TextEdit { span: Span::new(before.len(), end + newline.map_or(0, str::len)), text: String::new() }
}

/// Returns one edit that turns `old` into `new`, from the first line that differs to the last.
pub(crate) fn edit_between(old: &str, new: &str) -> TextEdit {
    fn lines(text: &str) -> impl DoubleEndedIterator<Item = &str> {
        text.split_inclusive('\n')
    }
    let length_if_same = |(old, new): (&str, &str)| (old == new).then_some(old.len());
    let start: usize = lines(old).zip(lines(new)).map_while(length_if_same).sum();
    let tail: usize =
        lines(&old[start..]).rev().zip(lines(&new[start..]).rev()).map_while(length_if_same).sum();
    TextEdit { span: Span::new(start, old.len() - tail), text: new[start..new.len() - tail].to_owned() }
}
