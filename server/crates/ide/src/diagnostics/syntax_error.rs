//! Text that cannot be read as a rule.
//!
//! The rest of the file is still analysed. The broken rule gets no other diagnostic, except for undefined names.
//!
//! Bad:
//! ```bnf
//! pair = "k", ( "=" | ":" ;
//! ```
//!
//! Good:
//! ```bnf
//! pair = "k", ( "=" | ":" ) ;
//! ```

use bnf_ls_analysis::{Analysis, Code, Severity};
use bnf_ls_syntax::Unreadable;

use super::{Diagnostic, LazyDiagnostics};

pub(super) fn syntax_error(analysis: &Analysis) -> LazyDiagnostics<'_> {
    let incomplete = analysis.reading.rules.iter().filter(|&(rule, _)| analysis.usage.incomplete[rule]);
    let definitions = incomplete
        .flat_map(|(rule, text)| text.definitions.iter().map(move |definition| (definition.span, rule)));
    let mut definitions: Vec<_> = definitions.collect();
    definitions.sort_unstable();
    Box::new(analysis.reading.errors.iter().map(move |error| {
        let diagnostic =
            Diagnostic::new(Code::SyntaxError, Severity::Error, error.span, error.message.clone());
        let before = &definitions[..definitions.partition_point(|(span, _)| span.start <= error.span.start)];
        match before.last().filter(|(span, _)| span.touches(error.span)) {
            Some(&(_, rule)) if error.lost_rule.is_none() => diagnostic.in_rule(analysis, rule),
            _ => Diagnostic { rule: error.lost_rule.clone(), ..diagnostic },
        }
    }))
}

pub(super) fn no_rules(unreadable: &Unreadable) -> Diagnostic {
    Diagnostic::new(Code::SyntaxError, Severity::Error, unreadable.span, unreadable.message.clone())
}
