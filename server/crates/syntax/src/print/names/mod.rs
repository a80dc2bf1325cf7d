//! Names the rules that a rewrite adds after the rules that they came from, and puts them in order.

mod spelling;

use std::collections::BTreeMap;

use bnf_ls_grammar::RuleId;
use bnf_ls_grammar::rewrite::{Draft, NewRule};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::base::helper_names::{role_word, stems};
use crate::base::{Reading, Value};
use crate::text::characters::angle_brackets;
use spelling::NameStyle;

pub(super) struct Names<'r> {
    reading: &'r Reading,
    /// The name and the spelling of each added rule.
    added: BTreeMap<RuleId, (String, String)>,
    /// The rules that are added for each old one, in the order in which they are written.
    order: BTreeMap<RuleId, Vec<RuleId>>,
    /// The names that rules have, or had before an earlier step.
    known: FxHashSet<String>,
}

impl<'r> Names<'r> {
    pub fn new(reading: &'r Reading, draft: &Draft) -> Self {
        // A helper that an earlier step added, and that now goes, leaves its name to the next.
        let stays =
            |&(rule, _): &(RuleId, _)| reading.retired_names.is_empty() || !draft.removed().contains(&rule);
        let known =
            reading.rules.iter().filter(stays).map(|(_, rule)| &rule.name).chain(&reading.retired_names);
        let known = known.cloned().collect();
        let mut names = Self { reading, added: BTreeMap::new(), order: order(draft), known };
        let terminals = reading.terminals.values().map(|terminal| &terminal.value);
        let lost = reading.errors.iter().filter_map(|error| error.lost_rule.as_ref());
        let mut taken: FxHashSet<String> =
            names.known.iter().chain(terminals).chain(lost).map(|name| clash_key(reading, name)).collect();
        let style = NameStyle::of(reading);
        let mut tries: FxHashMap<(String, &str), usize> = FxHashMap::default();
        let rules = Vec::from_iter(names.order.values().flatten().copied());
        for (rule, new) in rules.into_iter().filter_map(|rule| Some((rule, draft.new_rule(rule)?))) {
            let source = if spelling::has_own_word(new.role) { new.parent } else { named_source(draft, new) };
            let source = if draft.new_rule(source).is_some() && !names.added.contains_key(&source) {
                new.parent
            } else {
                source
            };
            let stem = names.stem(names.name(source)).to_owned();
            let number = tries.entry((stem.clone(), role_word(new.role))).or_insert(0);
            let name = loop {
                *number += 1;
                let name = style.candidate(&stem, new.role, *number);
                if taken.insert(clash_key(reading, &name)) {
                    break name;
                }
            };
            let head = &reading.text()[reading.head(new.parent)];
            let spelling =
                angle_brackets(head).map_or(name.clone(), |(open, close)| format!("{open}{name}{close}"));
            names.known.insert(name.clone());
            names.added.insert(rule, (name, spelling));
        }
        names
    }

    pub fn name(&self, rule: RuleId) -> &str {
        self.added.get(&rule).map_or_else(|| &self.reading.rules[rule].name, |added| &added.0)
    }

    /// Returns the text with which a body refers to the rule.
    pub fn reference(&self, rule: RuleId) -> String {
        let head = self.head(rule);
        let needs_brackets = self.reading.dialect.marks.square == Value::Name && !head.starts_with('[');
        if needs_brackets { format!("[{head}]") } else { head.to_owned() }
    }

    pub fn head(&self, rule: RuleId) -> &str {
        self.added.get(&rule).map_or_else(|| &self.reading.rules[rule].spelling, |added| &added.1)
    }

    pub fn added(&self) -> Vec<String> {
        self.added.values().map(|added| added.1.clone()).collect()
    }

    /// Lists the rules that are added for an old one, in the order in which they are written.
    pub fn added_for(&self, parent: RuleId) -> impl Iterator<Item = RuleId> {
        self.order.get(&parent).into_iter().flatten().copied()
    }

    /// Tells whether `rule` has the kind of name that a rule added for `parent` gets, such as `V'` or `v_tail`.
    pub fn is_helper_of(&self, rule: RuleId, parent: RuleId) -> bool {
        let stem = self.stem(self.name(rule));
        stem != self.name(rule) && stem == self.stem(self.name(parent))
    }

    /// Returns the name without the primes or the word that made it from another rule's.
    fn stem<'n>(&self, name: &'n str) -> &'n str {
        let is_known = |stem: &&str| self.known.contains(*stem);
        stems(name).find(is_known).unwrap_or(name.trim_end_matches('\''))
    }
}

/// Returns what two names share if they would be mistaken for each other. Textbooks tell `B` from `b`.
fn clash_key(reading: &Reading, name: &str) -> String {
    let is_letter = name.chars().count() == 1 && !reading.notation.names_ignore_case;
    if is_letter { name.to_owned() } else { name.to_lowercase() }
}

/// Returns the nearest rule that it came from and that has a name. An added rule that was dropped again has none.
fn named_source(draft: &Draft, new: &NewRule) -> RuleId {
    let mut source = new.source;
    while let Some(dropped) = draft.new_rule(source).filter(|_| draft.removed().contains(&source)) {
        source = dropped.source;
    }
    source
}

/// Orders the added rules: each is followed by its own helpers, and levels of precedence come after helpers.
fn order(draft: &Draft) -> BTreeMap<RuleId, Vec<RuleId>> {
    let mut order: BTreeMap<RuleId, Vec<(Option<RuleId>, RuleId)>> = BTreeMap::new();
    let mut levels: FxHashMap<RuleId, RuleId> = FxHashMap::default();
    for (rule, new) in draft.rules().filter_map(|rule| Some((rule, draft.new_rule(rule)?))) {
        let level = if spelling::has_own_word(new.role) {
            Some(rule)
        } else {
            levels.get(&named_source(draft, new)).copied()
        };
        levels.extend(level.map(|level| (rule, level)));
        order.entry(new.parent).or_default().push((level, rule));
    }
    let sorted = |(parent, mut rules): (RuleId, Vec<_>)| {
        rules.sort_unstable();
        (parent, rules.into_iter().map(|(_, rule)| rule).collect())
    };
    order.into_iter().map(sorted).collect()
}
