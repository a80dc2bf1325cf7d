//! An alternative that its rule or group already has.
//!
//! It adds no sentence, gives each of its sentences two trees, and often stands where something else was meant.
//!
//! Bad:
//! ```bnf
//! op → + | - | +
//! ```
//!
//! Good:
//! ```bnf
//! op → + | -
//! ```

use bnf_ls_grammar::NodeId;
use rustc_hash::FxHashSet;

use super::{Diagnostic, Unworded, duplicate_rule};
use crate::facts::Facts;
use crate::{Code, Severity};

pub(super) fn duplicate_alternative(facts: &Facts) -> Unworded<'_> {
    let mut found = find(facts);
    if facts.reports(Code::DuplicateRule) && !found.is_empty() {
        let copied = in_copied_definitions(facts);
        found.retain(|alternative| !copied.contains(alternative));
    }
    Box::new(found.into_iter().map(|alternative| word(facts, alternative)))
}

/// Without those inside another duplicate, which go when it goes.
pub(crate) fn find(facts: &Facts) -> Vec<NodeId> {
    let duplicates = facts.duplicates();
    let is_outermost =
        |node| !facts.grammar().ancestors(node).skip(1).any(|around| duplicates.contains_key(&around));
    let mut found: Vec<NodeId> = duplicates
        .keys()
        .copied()
        .filter(|&node| facts.is_in_whole_rule(node) && is_outermost(node))
        .collect();
    found.sort_unstable();
    found
}

fn in_copied_definitions(facts: &Facts) -> FxHashSet<NodeId> {
    let mut copied = FxHashSet::default();
    for (rule, text) in facts.reading.rules.iter() {
        for definition in
            text.definitions[1..].iter().filter(|later| duplicate_rule::is_copy(facts, rule, later))
        {
            copied.extend(&facts.grammar().alternatives(rule)[definition.alternatives.clone()]);
        }
    }
    copied
}

fn word(facts: &Facts, alternative: NodeId) -> Diagnostic {
    let rule = facts.grammar().rule_of(alternative);
    let owner = super::owner(facts, alternative);
    let message = format!("{owner} already has the alternative {}", facts.quote_node(alternative));
    Diagnostic::new(Code::DuplicateAlternative, Severity::Warning, facts.reading.span(alternative), message)
        .in_rule(facts, rule)
        .label("repeated here")
        .related([(facts.reading.span(facts.duplicates()[&alternative]), "first written here".to_owned())])
        .help("correct it if something else was meant, or let `bnf-ls fix` remove it")
        .unnecessary()
}
