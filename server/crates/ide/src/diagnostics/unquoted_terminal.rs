//! Punctuation without quotes, in a file that quotes its terminals.
//!
//! It is read as a terminal. A mark that stands so only once is more likely a slip, or an operator of another notation, so
//! it is a warning. In EBNF, W3C and GBNF it is a `syntax-error` instead.
//!
//! Bad:
//! ```bnf
//! <sum> ::= <number> "+" <sum> | ""
//! <number> ::= "0" | "1" @
//! ```
//!
//! Good:
//! ```bnf
//! <sum> ::= <number> "+" <sum> | ""
//! <number> ::= "0" | "1" "@"
//! ```

use bnf_ls_analysis::{Analysis, Code, Severity};
use bnf_ls_grammar::Node;
use bnf_ls_syntax::Span;
use rustc_hash::FxHashMap;

use super::{Diagnostic, LazyDiagnostics};

/// Reports each mark once, where it first stands. A closing bracket goes with its opening one.
pub(super) fn unquoted_terminal(analysis: &Analysis) -> LazyDiagnostics<'_> {
    let reading = &analysis.reading;
    let mut places: FxHashMap<&str, Vec<Span>> = FxHashMap::default();
    for &span in &reading.unquoted {
        let mark = match &reading.text()[span] {
            ")" => "(",
            "]" => "[",
            "}" => "{",
            mark => mark,
        };
        places.entry(mark).or_default().push(span);
    }
    let mut found = Vec::from_iter(places.into_values());
    found.sort_unstable();
    let (grammar, mut rules) = (analysis.grammar(), FxHashMap::default());
    for node in grammar.nodes().filter(|_| !found.is_empty()) {
        if matches!(grammar.node(node), Node::Terminal(_)) {
            rules.insert(reading.span(node), grammar.rule_of(node));
        }
    }
    let found = found.into_iter().filter_map(|spans| Some((*rules.get(&spans[0])?, spans)));
    let found = Vec::from_iter(found.filter(|&(rule, _)| analysis.is_complete(rule)));
    Box::new(found.into_iter().map(|(rule, spans)| to_diagnostic(analysis, &spans).in_rule(analysis, rule)))
}

fn to_diagnostic(analysis: &Analysis, spans: &[Span]) -> Diagnostic {
    let mark = &analysis.reading.text()[spans[0]];
    let severity = if spans.len() == 1 { Severity::Warning } else { Severity::Information };
    let message = format!("`{mark}` has no quotes, unlike the other terminals, and is read as a terminal");
    Diagnostic::new(Code::UnquotedTerminal, severity, spans[0], message)
        .help("quote it if it is a terminal, and remove it if it is not")
        .reasons(spans[1..].iter().map(|&span| (span, "also without quotes".to_owned())))
}
