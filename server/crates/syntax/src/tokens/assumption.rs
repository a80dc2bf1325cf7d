//! Says what was inferred about tokens, and which setting reads the file otherwise.

use bnf_ls_grammar::RuleId;

use super::inferred::Reason;
use super::roles::{Role, Roles};
use super::{Evidence, Seeds};
use crate::base::{Assumption, Reading};
use crate::text::characters::quoted;

/// A statement names no more rules than this.
const MAX_NAMES: usize = 6;

pub(super) fn of_characters(reading: &Reading, reason: Reason) -> Assumption {
    let (because, span) = match reason {
        Reason::ReadsBlanks(node) => ("its rules read their own blanks", reading.span(node)),
        Reason::SpellsWords => ("each sentence is one word", reading.head(reading.grammar.start())),
    };
    let statement = format!("the grammar is read over characters, since {because}");
    Assumption::new(statement, span, "Read each string as one terminal".to_owned(), "tokens=none")
}

/// Returns the assumption that names the tokens and the skipped rules, if there are any.
pub(super) fn of_tokens(reading: &Reading, roles: &Roles, seeds: &Seeds) -> Option<Assumption> {
    let tokens = Vec::from_iter(roles.with(Role::Token));
    let skipped = Vec::from_iter(roles.with(Role::Skipped));
    let span = reading.head(*tokens.iter().chain(&skipped).min()?);
    let evidence = tokens.iter().filter_map(|&rule| seeds[rule]).max();
    let why = match evidence {
        Some(Evidence::Mark) => ", by the file's mark",
        Some(Evidence::Heading) => ", by their heading",
        _ => "",
    };
    let as_tokens = match tokens.len() {
        0 => None,
        1 => Some(format!("{} is read as a token", names(reading, &tokens))),
        _ => Some(format!("{} are read as tokens{why}", names(reading, &tokens))),
    };
    let verb = if skipped.len() == 1 { "is" } else { "are" };
    let as_skipped = (!skipped.is_empty()).then(|| format!("{} {verb} skipped", names(reading, &skipped)));
    let statement = Vec::from_iter(as_tokens.into_iter().chain(as_skipped)).join("; ");
    Some(Assumption::new(statement, span, "Read every rule as syntax".to_owned(), "tokens=none"))
}

fn names(reading: &Reading, rules: &[RuleId]) -> String {
    let mut names =
        Vec::from_iter(rules.iter().take(MAX_NAMES).map(|&it| quoted(&reading.rules[it].spelling)));
    names.extend((rules.len() > MAX_NAMES).then(|| format!("{} more", rules.len() - MAX_NAMES)));
    let last = names.pop().unwrap_or_default();
    if names.is_empty() { last } else { format!("{} and {last}", names.join(", ")) }
}
