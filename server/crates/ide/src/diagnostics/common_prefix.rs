//! Alternatives that start with the same symbols.
//!
//! One token of lookahead cannot tell them apart. With the prefix written once, the parser chooses after it. The targets
//! `ll2` to `ll4` report only the alternatives that so many tokens do not tell apart.
//!
//! Bad:
//! ```bnf
//! call → id ( ) | id ( args )
//! ```
//!
//! Good:
//! ```bnf
//! call → id ( call'
//! call' → ) | args )
//! ```

use bnf_ls_analysis::{Analysis, Code, Severity};
use bnf_ls_grammar::NodeId;
use bnf_ls_grammar::ll::CommonPrefix;
use bnf_ls_syntax::Span;

use super::{Diagnostic, LazyDiagnostics};

const FACTOR: &str =
    "write the prefix once and choose after it, as the quick fix \"Left-factor\" and `bnf-ls fix` do";

pub(super) fn common_prefix(analysis: &Analysis) -> LazyDiagnostics<'_> {
    let found: Vec<_> = find(analysis).collect();
    Box::new(found.into_iter().map(|prefix| to_diagnostic(analysis, prefix)))
}

pub(crate) fn find(analysis: &Analysis) -> impl Iterator<Item = &CommonPrefix> {
    analysis
        .target_conflicts()
        .prefixes
        .iter()
        .filter(|prefix| analysis.is_in_complete_parser_rule(prefix.alternatives[0]))
}

/// Returns the span of the longest shared prefix, in the first alternative that has it.
pub(crate) fn span(analysis: &Analysis, prefix: &CommonPrefix) -> Span {
    let (length, sharers) = prefix.longest(analysis.grammar());
    analysis.span_of_items(first_items(analysis, sharers[0], length))
}

/// Quotes the prefix that all of the alternatives share.
pub(crate) fn quote_shared(analysis: &Analysis, prefix: &CommonPrefix) -> String {
    analysis.quote_items(first_items(analysis, prefix.alternatives[0], prefix.length(analysis.grammar())))
}

fn first_items(analysis: &Analysis, alternative: NodeId, count: usize) -> &[NodeId] {
    &analysis.grammar().children(alternative)[..count]
}

fn to_diagnostic(analysis: &Analysis, prefix: &CommonPrefix) -> Diagnostic {
    let grammar = analysis.grammar();
    let (shared, (longest, sharers)) = (prefix.length(grammar), prefix.longest(grammar));
    let marked = first_items(analysis, sharers[0], longest);
    let (count, owner) = (prefix.alternatives.len(), super::owner(analysis, sharers[0]));
    let mut message =
        format!("{count} alternatives of {owner} start with {}", quote_shared(analysis, prefix));
    if longest > shared {
        message += &format!(", and {} of them with {}", sharers.len(), analysis.quote_items(marked));
    }
    message += &super::despite_lookahead(analysis, prefix.alternatives[0]);
    let others = prefix.alternatives.iter().filter(|&&other| other != sharers[0]).map(|&other| {
        let items = first_items(
            analysis,
            other,
            if sharers.binary_search(&other).is_ok() { longest } else { shared },
        );
        (
            analysis.span_of_items(items),
            format!("this alternative starts with {} too", analysis.quote_items(items)),
        )
    });
    let dangling = super::dangling_else::help_for_prefix(analysis, prefix);
    let lookaheads = analysis.alphabet.expand(analysis.sets.first(marked[0]));
    Diagnostic::new(Code::CommonPrefix, Severity::Warning, analysis.span_of_items(marked), message)
        .in_rule(analysis, grammar.rule_of(sharers[0]))
        .about(prefix.alternatives[0])
        .label("shared prefix")
        .related(others)
        .tokens(analysis.show_lookaheads(&lookaheads))
        .help(dangling.as_deref().unwrap_or(FACTOR))
}
