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

use bnf_ls_analysis::{Analysis, Code, Severity};
use bnf_ls_grammar::NodeId;
use rustc_hash::FxHashSet;

use super::{Diagnostic, LazyDiagnostics, duplicate_rule};

pub(super) fn duplicate_alternative(analysis: &Analysis) -> LazyDiagnostics<'_> {
    let mut found = find(analysis);
    if analysis.reports(Code::DuplicateRule) && !found.is_empty() {
        let copied = in_copied_definitions(analysis);
        found.retain(|alternative| !copied.contains(alternative));
    }
    Box::new(found.into_iter().map(|alternative| to_diagnostic(analysis, alternative)))
}

/// Returns the duplicate alternatives, except those inside another duplicate, which are removed with it.
pub(crate) fn find(analysis: &Analysis) -> Vec<NodeId> {
    let duplicates = analysis.duplicates();
    let is_outermost =
        |node| !analysis.grammar().ancestors(node).skip(1).any(|around| duplicates.contains_key(&around));
    let mut found: Vec<NodeId> = duplicates
        .keys()
        .copied()
        .filter(|&node| {
            analysis.is_in_complete_rule(node) && is_outermost(node) && !analysis.reading.is_copy(node)
        })
        .collect();
    found.sort_unstable();
    found
}

fn in_copied_definitions(analysis: &Analysis) -> FxHashSet<NodeId> {
    let mut copied = FxHashSet::default();
    for (rule, text) in analysis.reading.rules.iter() {
        for definition in
            text.definitions[1..].iter().filter(|later| duplicate_rule::is_copy(analysis, rule, later))
        {
            copied.extend(&analysis.grammar().alternatives(rule)[definition.alternatives.clone()]);
        }
    }
    copied
}

fn to_diagnostic(analysis: &Analysis, alternative: NodeId) -> Diagnostic {
    let rule = analysis.grammar().rule_of(alternative);
    let owner = super::owner(analysis, alternative);
    let message = format!("{owner} already has the alternative {}", analysis.quote_node(alternative));
    let span = |node| analysis.reading.span(node);
    Diagnostic::new(Code::DuplicateAlternative, Severity::Warning, span(alternative), message)
        .in_rule(analysis, rule)
        .label("repeated here")
        .related([(span(analysis.duplicates()[&alternative]), "first written here".to_owned())])
        .help("correct it if something else was meant, or let `bnf-ls fix` remove it")
        .unnecessary()
}
