//! Names the rules that a rewrite adds, in the style of the file's own.

use bnf_ls_grammar::RuleId;
use bnf_ls_grammar::rewrite::{Draft, Role};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::base::{Reading, WordJoiner};
use crate::text::characters::angle_brackets;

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
        let joiner = joiner(reading);
        let mut tries = FxHashMap::default();
        let mut added = Vec::new();
        for (rule, new) in draft.rules().filter_map(|rule| Some((rule, draft.new_rule(rule)?))) {
            let parent = &reading.rules[new.parent];
            let is_word = matches!(new.role, Role::Level(_) | Role::Matched | Role::Unmatched);
            let role = if joiner == WordJoiner::Prime && !is_word { None } else { Some(role_word(new.role)) };
            let number = tries.entry((new.parent, role)).or_insert(0);
            let name = loop {
                *number += 1;
                let name = if is_word {
                    textbook_name(&parent.name, joiner, new.role, *number)
                } else {
                    candidate(&parent.name, joiner, role_word(new.role), *number)
                };
                if taken.insert(name.to_lowercase()) {
                    break name;
                }
            };
            let head = &reading.text()[reading.head(new.parent)];
            let spelling =
                angle_brackets(head).map_or(name.clone(), |(open, close)| format!("{open}{name}{close}"));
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

fn joiner(reading: &Reading) -> WordJoiner {
    let named_alike = || reading.rules.iter().filter(|&(id, _)| reading.lexicon.rule(id).is_none());
    let count = |test: &dyn Fn(&str) -> bool| named_alike().filter(|(_, rule)| test(&rule.name)).count();
    if reading.notation.word_joiner == WordJoiner::Prime || count(&|name| name.ends_with('\'')) > 0 {
        return WordJoiner::Prime;
    }
    let has_humps = |name: &str| {
        name.chars().zip(name.chars().skip(1)).any(|(one, next)| one.is_lowercase() && next.is_uppercase())
    };
    let is_title = |name: &str| name.starts_with(char::is_uppercase) && name.contains(char::is_lowercase);
    let marks = [' ', '_', '-'].map(|mark| (count(&|name| name.contains(mark)), WordJoiner::Mark(mark)));
    let usual =
        marks.into_iter().chain([(count(&has_humps), WordJoiner::Capital)]).max_by_key(|joiner| joiner.0);
    match usual {
        Some((1.., joiner)) => joiner,
        _ if count(&is_title) * 2 > reading.rules.len() => WordJoiner::Capital,
        _ => reading.notation.word_joiner,
    }
}

fn role_word(role: Role) -> &'static str {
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

fn candidate(parent: &str, joiner: WordJoiner, word: &str, number: usize) -> String {
    let stem = parent.trim_end_matches('\'');
    let is_upper = stem.len() > 1 && stem.contains(char::is_uppercase) && !stem.contains(char::is_lowercase);
    let counter = if number > 1 { number.to_string() } else { String::new() };
    match joiner {
        // More primes than three cannot be told apart at a glance.
        WordJoiner::Prime if parent.len() - stem.len() + number <= 3 => {
            format!("{parent}{}", "'".repeat(number))
        }
        WordJoiner::Prime => format!("{stem}{number}'"),
        WordJoiner::Mark(mark) if is_upper => format!("{stem}{mark}{}{counter}", word.to_uppercase()),
        WordJoiner::Capital if is_upper => format!("{stem}_{}{counter}", word.to_uppercase()),
        WordJoiner::Mark(mark) => format!("{stem}{mark}{word}{counter}"),
        WordJoiner::Capital => format!("{stem}{}{}{counter}", word[..1].to_uppercase(), &word[1..]),
    }
}

/// Makes a name as textbooks do: `term` under `exp`, `matchedstmt` under `stmt`, and `T` under `E`.
fn textbook_name(parent: &str, joiner: WordJoiner, role: Role, number: usize) -> String {
    let (stem, word) = (parent.trim_end_matches('\''), role_word(role));
    let is_upper = stem.contains(char::is_uppercase) && !stem.contains(char::is_lowercase);
    if is_upper && stem.len() == 1 && joiner == WordJoiner::Prime {
        let initial = word[..1].to_uppercase();
        return if number == 1 { initial } else { candidate(&initial, joiner, word, number - 1) };
    }
    let name = match (role, joiner) {
        (Role::Level(_), _) => word.to_owned(),
        (_, WordJoiner::Mark(mark)) => format!("{word}{mark}{stem}"),
        (_, WordJoiner::Capital) if is_upper => format!("{word}_{stem}"),
        (_, WordJoiner::Capital) => format!("{word}{}", capitalised(stem)),
        (_, WordJoiner::Prime) => format!("{word}{stem}"),
    };
    let name = if number > 1 { format!("{name}{number}") } else { name };
    if !stem.starts_with(char::is_uppercase) {
        return name;
    }
    if is_upper && stem.len() > 1 { name.to_uppercase() } else { capitalised(&name) }
}

fn capitalised(name: &str) -> String {
    name.chars().take(1).flat_map(char::to_uppercase).chain(name.chars().skip(1)).collect()
}
