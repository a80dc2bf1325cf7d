//! A second definition of a rule, in a file that does not usually repeat its heads.
//!
//! The alternatives of both are taken together. Far from the first definition, it is more likely another rule that got
//! the same name, so it is a warning there.
//!
//! Bad:
//! ```bnf
//! value = name | number ;
//! name = "a" ;
//! number = "1" ;
//! value = "nil" ;
//! ```
//!
//! Good:
//! ```bnf
//! value = name | number | "nil" ;
//! name = "a" ;
//! number = "1" ;
//! ```

use bnf_ls_analysis::{Analysis, Code, Severity};
use bnf_ls_grammar::RuleId;
use bnf_ls_syntax::Definition;

use super::{Diagnostic, LazyDiagnostics};

pub(super) fn duplicate_rule(analysis: &Analysis) -> LazyDiagnostics<'_> {
    let rules = &analysis.reading.rules;
    let later =
        rules.iter().flat_map(|(rule, text)| (1..text.definitions.len()).map(move |index| (rule, index)));
    let found: Vec<_> = later
        .filter(|&(rule, index)| analysis.is_complete(rule) && !rules[rule].definitions[index].is_incremental)
        .collect();
    let mut starts: Vec<usize> =
        rules.values().flat_map(|text| &text.definitions).map(|definition| definition.span.start).collect();
    starts.sort_unstable();
    Box::new(found.into_iter().map(move |(rule, index)| to_diagnostic(analysis, rule, index, &starts)))
}

/// Returns whether a definition is a pasted copy. Then its alternatives are not each reported as duplicates too.
pub(super) fn is_copy(analysis: &Analysis, rule: RuleId, definition: &Definition) -> bool {
    let alternatives = &analysis.grammar().alternatives(rule)[definition.alternatives.clone()];
    !definition.is_incremental
        && alternatives.iter().all(|alternative| analysis.duplicates().contains_key(alternative))
}

/// Reports the rule's definition at `index`. `starts` holds the sorted offsets of all definitions in the file.
fn to_diagnostic(analysis: &Analysis, rule: RuleId, index: usize, starts: &[usize]) -> Diagnostic {
    let definitions = &analysis.reading.rules[rule].definitions;
    let (previous, definition) = (&definitions[index - 1], &definitions[index]);
    let after_previous = starts.partition_point(|&start| start <= previous.span.start);
    let is_adjacent = starts.get(after_previous) == Some(&definition.span.start);
    let name = analysis.quote_rule(rule);
    let new = |severity, message| Diagnostic::new(Code::DuplicateRule, severity, definition.head, message);
    let diagnostic = if is_copy(analysis, rule, definition) {
        new(Severity::Warning, format!("{name} is defined again, with nothing new"))
            .help("remove this definition")
    } else {
        let severity = if is_adjacent { Severity::Information } else { Severity::Warning };
        new(
            severity,
            format!("{name} is defined again; the alternatives of its definitions are taken together"),
        )
        .help("rename one if it is another rule, or use the quick fix that merges the definitions")
    };
    diagnostic
        .in_rule(analysis, rule)
        .label("defined again")
        .related([(analysis.reading.head(rule), "first defined here".to_owned())])
}
