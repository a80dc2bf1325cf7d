//! Names the rules that a rewrite adds, in the style of the file's own.

use bnf_ls_grammar::RuleId;
use bnf_ls_grammar::rewrite::{Draft, Role};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::characters::fold;
use crate::{Notation, Reading};

pub(super) struct Names<'r> {
    reading: &'r Reading,
    /// The name and the spelling of each added rule, in order.
    added: Vec<(RuleId, String, String)>,
}

impl<'r> Names<'r> {
    pub fn new(reading: &'r Reading, draft: &Draft) -> Self {
        let names = reading
            .rules
            .values()
            .map(|rule| &rule.name)
            .chain(reading.terminals.values().map(|terminal| &terminal.value));
        let lost = reading.errors.iter().filter_map(|error| error.lost_rule.as_ref());
        let mut taken: FxHashSet<String> =
            names.chain(lost).chain(&reading.retired_names).map(|name| name.to_lowercase()).collect();
        let joint = joint(reading);
        let mut tries = FxHashMap::default();
        let mut added = Vec::new();
        for (rule, new) in draft.rules().filter_map(|rule| Some((rule, draft.new_rule(rule)?))) {
            let parent = &reading.rules[new.parent];
            let is_word = matches!(new.role, Role::Level(_) | Role::Matched | Role::Unmatched);
            let role = if joint == Joint::Prime && !is_word { None } else { Some(word(new.role)) };
            let number = tries.entry((new.parent, role)).or_insert(0);
            let name = loop {
                *number += 1;
                let name = match is_word {
                    true => worded(&parent.name, joint, new.role, *number),
                    false => candidate(&parent.name, joint, word(new.role), *number),
                };
                if taken.insert(name.to_lowercase()) {
                    break name;
                }
            };
            let head = &reading.text()[reading.head(new.parent)];
            let spelling = match (
                head.chars().next().filter(|&open| fold(open) == '<'),
                head.chars().rfind(|&c| fold(c) == '>'),
            ) {
                (Some(open), Some(close)) => format!("{open}{name}{close}"),
                _ => name.clone(),
            };
            added.push((rule, name, spelling));
        }
        Self { reading, added }
    }

    pub fn name(&self, rule: RuleId) -> &str {
        self.find(rule).map_or_else(|| &self.reading.rules[rule].name, |added| &added.1)
    }

    pub fn spelling(&self, rule: RuleId) -> &str {
        self.find(rule).map_or_else(|| &self.reading.rules[rule].spelling, |added| &added.2)
    }

    pub fn added(&self) -> Vec<String> {
        self.added.iter().map(|added| added.2.clone()).collect()
    }

    fn find(&self, rule: RuleId) -> Option<&(RuleId, String, String)> {
        self.added.binary_search_by_key(&rule, |added| added.0).ok().map(|index| &self.added[index])
    }
}

/// How the file makes a name of two words.
#[derive(Clone, Copy, PartialEq)]
enum Joint {
    Prime,
    Mark(char),
    Capital,
}

fn joint(reading: &Reading) -> Joint {
    let named_alike = || reading.rules.iter().filter(|&(id, _)| reading.lexicon.rule(id).is_none());
    let count = |test: &dyn Fn(&str) -> bool| named_alike().filter(|(_, rule)| test(&rule.name)).count();
    if reading.notation == Notation::Textbook || count(&|name| name.ends_with('\'')) > 0 {
        return Joint::Prime;
    }
    let has_humps = |name: &str| {
        name.chars().zip(name.chars().skip(1)).any(|(one, next)| one.is_lowercase() && next.is_uppercase())
    };
    let is_title = |name: &str| name.starts_with(char::is_uppercase) && name.contains(char::is_lowercase);
    let marks = [' ', '_', '-'].map(|mark| (count(&|name| name.contains(mark)), Joint::Mark(mark)));
    let usual = marks.into_iter().chain([(count(&has_humps), Joint::Capital)]).max_by_key(|joint| joint.0);
    match usual {
        Some((1.., joint)) => joint,
        _ if reading.notation == Notation::Antlr => Joint::Capital,
        _ if count(&is_title) * 2 > reading.rules.len() => Joint::Capital,
        _ if matches!(reading.notation, Notation::Ebnf | Notation::W3c | Notation::Yacc) => Joint::Mark('_'),
        _ => Joint::Mark('-'),
    }
}

fn word(role: Role) -> &'static str {
    match role {
        Role::Part => "part",
        Role::Group => "group",
        Role::Option => "opt",
        Role::List => "list",
        Role::Start => "start",
        Role::Body => "body",
        Role::Tail => "tail",
        Role::Rest => "rest",
        Role::Base => "base",
        Role::NonEmpty => "nonempty",
        Role::Level(word) => word,
        Role::Matched => "matched",
        Role::Unmatched => "unmatched",
    }
}

fn candidate(parent: &str, joint: Joint, word: &str, number: usize) -> String {
    let stem = parent.trim_end_matches('\'');
    let is_upper = stem.len() > 1 && stem.contains(char::is_uppercase) && !stem.contains(char::is_lowercase);
    let counter = if number > 1 { number.to_string() } else { String::new() };
    match joint {
        // More primes than three cannot be told apart at a glance.
        Joint::Prime if parent.len() - stem.len() + number <= 3 => format!("{parent}{}", "'".repeat(number)),
        Joint::Prime => format!("{stem}{number}'"),
        Joint::Mark(mark) if is_upper => format!("{stem}{mark}{}{counter}", word.to_uppercase()),
        Joint::Capital if is_upper => format!("{stem}_{}{counter}", word.to_uppercase()),
        Joint::Mark(mark) => format!("{stem}{mark}{word}{counter}"),
        Joint::Capital => format!("{stem}{}{}{counter}", word[..1].to_uppercase(), &word[1..]),
    }
}

/// The names that textbooks use: `term` under `exp`, `matchedstmt` under `stmt`, and `T` under `E`.
fn worded(parent: &str, joint: Joint, role: Role, number: usize) -> String {
    let (stem, word) = (parent.trim_end_matches('\''), word(role));
    let is_upper = stem.contains(char::is_uppercase) && !stem.contains(char::is_lowercase);
    if is_upper && stem.len() == 1 && joint == Joint::Prime {
        let initial = word[..1].to_uppercase();
        return if number == 1 { initial } else { candidate(&initial, joint, word, number - 1) };
    }
    let name = match (role, joint) {
        (Role::Level(_), _) => word.to_owned(),
        (_, Joint::Mark(mark)) => format!("{word}{mark}{stem}"),
        (_, Joint::Capital) if is_upper => format!("{word}_{stem}"),
        (_, Joint::Capital) => format!("{word}{}", capitalised(stem)),
        (_, Joint::Prime) => format!("{word}{stem}"),
    };
    let name = if number > 1 { format!("{name}{number}") } else { name };
    match stem.starts_with(char::is_uppercase) {
        true if is_upper && stem.len() > 1 => name.to_uppercase(),
        true => capitalised(&name),
        false => name,
    }
}

fn capitalised(name: &str) -> String {
    name.chars().take(1).flat_map(char::to_uppercase).chain(name.chars().skip(1)).collect()
}
