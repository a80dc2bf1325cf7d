//! Makes a name from a stem and a role, in the style of the file's own names.

use bnf_ls_grammar::rewrite::Role;

use crate::base::helper_names::{MARKS, role_word};
use crate::base::{Reading, WordJoiner};

/// More primes than this cannot be told apart at a glance.
const MAX_PRIMES: usize = 3;
/// The capitals that a rule gets if its initial is taken. `I` and `O` look like digits, and `E` and `S` have meanings.
const SPARE_LETTERS: &str = "BCDGHJKLMNPQRUVWXYZ";

pub(super) struct NameStyle {
    has_primes: bool,
    /// How most names join their words, if any has several.
    joiner: Option<WordJoiner>,
    default_joiner: WordJoiner,
    /// Whether most names start with a capital and go on in lower case.
    is_title_case: bool,
    /// Whether a word after a mark starts with a capital, as in `Arg_List`.
    capitalises_after_mark: bool,
}

impl NameStyle {
    pub fn of(reading: &Reading) -> Self {
        let named_alike = || reading.rules.iter().filter(|&(id, _)| reading.lexicon.rule(id).is_none());
        let count = |test: &dyn Fn(&str) -> bool| named_alike().filter(|(_, rule)| test(&rule.name)).count();
        let marks = MARKS.map(|mark| (count(&|name| name.contains(mark)), WordJoiner::Mark(mark)));
        let usual = marks.into_iter().chain([(count(&has_humps), WordJoiner::Capital)]).max_by_key(|it| it.0);
        let goes_on_with = |is_wanted: fn(char) -> bool| {
            count(&|name| {
                !is_upper(name) && name.split(MARKS).skip(1).any(|word| word.starts_with(is_wanted))
            })
        };
        let own = reading.notation.word_joiner;
        Self {
            has_primes: own == WordJoiner::Prime || count(&|name| name.ends_with('\'')) > 0,
            joiner: usual.filter(|it| it.0 > 0).map(|it| it.1),
            default_joiner: if own == WordJoiner::Prime { WordJoiner::Mark('_') } else { own },
            is_title_case: count(&|name| name.starts_with(char::is_uppercase) && !is_upper(name)) * 2
                > count(&|_| true),
            capitalises_after_mark: goes_on_with(char::is_uppercase) > goes_on_with(char::is_lowercase),
        }
    }

    /// Returns the name to try in the given turn, counted from one.
    pub fn candidate(&self, stem: &str, role: Role, number: usize) -> String {
        let word = role_word(role);
        let counter = if number > 1 { number.to_string() } else { String::new() };
        let is_letter = self.has_primes && is_upper(stem) && stem.chars().count() == 1;
        match role {
            _ if is_letter && (has_own_word(role) || role == Role::Base || role == Role::Item) => {
                letter(word, number)
            }
            Role::Level(_) if number == 1 => in_case_of(stem, word),
            // `term` is taken, perhaps by another cascade, so the name says which expression it belongs to.
            Role::Level(_) if number == 2 => self.joined(stem, stem, word),
            Role::Level(_) => format!("{}{}", self.joined(stem, stem, word), number - 1),
            Role::Item if without_list(stem).is_some() => match number {
                1 => without_list(stem).unwrap_or(stem).to_owned(),
                2 => self.joined(stem, stem, word),
                _ => format!("{}{}", self.joined(stem, stem, word), number - 1),
            },
            Role::Items if !self.has_primes => {
                self.joined(stem, without_list(stem).unwrap_or(stem), word) + &counter
            }
            Role::Matched | Role::Unmatched if self.has_primes && self.joiner.is_none() => {
                in_case_of(stem, &format!("{word}{stem}{counter}"))
            }
            Role::Matched | Role::Unmatched => in_case_of(stem, &self.joined(stem, word, stem)) + &counter,
            _ if !self.has_primes || matches!(role, Role::Base | Role::Item) => {
                self.joined(stem, stem, word) + &counter
            }
            _ if number <= MAX_PRIMES => format!("{stem}{}", "'".repeat(number)),
            _ => format!("{stem}{number}'"),
        }
    }

    /// Joins two words as `stem` does, or else as the file does.
    fn joined(&self, stem: &str, first: &str, second: &str) -> String {
        let own =
            MARKS.into_iter().find(|&mark| stem.trim_matches(mark).contains(mark)).map(WordJoiner::Mark);
        let usual =
            self.joiner.unwrap_or(if self.is_title_case { WordJoiner::Capital } else { self.default_joiner });
        let is_shouted = is_upper(stem) && stem.len() > 1;
        match own.or(has_humps(stem).then_some(WordJoiner::Capital)).unwrap_or(usual) {
            WordJoiner::Mark(mark) if is_shouted => format!("{first}{mark}{second}").to_uppercase(),
            _ if is_shouted => format!("{first}_{second}").to_uppercase(),
            WordJoiner::Mark(mark) if self.capitalises_after_mark && stem.starts_with(char::is_uppercase) => {
                format!("{first}{mark}{}", capitalised(second))
            }
            WordJoiner::Mark(mark) => format!("{first}{mark}{second}"),
            WordJoiner::Capital | WordJoiner::Prime => format!("{first}{}", capitalised(second)),
        }
    }
}

/// Tells whether a rule of this role has a name of its own, as `term` under `exp`, and is no mere helper.
pub(super) fn has_own_word(role: Role) -> bool {
    matches!(role, Role::Level(_) | Role::Matched | Role::Unmatched)
}

/// Returns the `field` of `field_list` or `FieldList`.
fn without_list(name: &str) -> Option<&str> {
    let marked = MARKS.into_iter().find_map(|mark| name.strip_suffix("list")?.strip_suffix(mark));
    marked.or(name.strip_suffix("List")).map(|it| it.trim_end_matches(MARKS)).filter(|it| !it.is_empty())
}

/// Returns the word's initial, then the spare capitals, and then the initial with a number.
fn letter(word: &str, number: usize) -> String {
    let initial = capitalised(word).chars().take(1).collect();
    match number.checked_sub(2).map(|index| SPARE_LETTERS.get(index..=index)) {
        None => initial,
        Some(Some(spare)) => spare.to_owned(),
        Some(None) => format!("{initial}{}", number - SPARE_LETTERS.len()),
    }
}

fn in_case_of(model: &str, name: &str) -> String {
    match model.chars().next() {
        Some(first) if first.is_uppercase() && is_upper(model) && model.len() > 1 => name.to_uppercase(),
        Some(first) if first.is_uppercase() => capitalised(name),
        _ => name.to_owned(),
    }
}

fn is_upper(name: &str) -> bool {
    name.contains(char::is_uppercase) && !name.contains(char::is_lowercase)
}

fn has_humps(name: &str) -> bool {
    name.chars().zip(name.chars().skip(1)).any(|(one, next)| one.is_lowercase() && next.is_uppercase())
}

fn capitalised(name: &str) -> String {
    name.chars().take(1).flat_map(char::to_uppercase).chain(name.chars().skip(1)).collect()
}
