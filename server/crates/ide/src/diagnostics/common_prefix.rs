//! Alternatives that start with the same symbols.
//!
//! One token of lookahead cannot tell them apart. With the prefix written once, the parser chooses after it.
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

use bnf_ls_grammar::NodeId;
use bnf_ls_grammar::ll::CommonPrefix;

use super::{Diagnostic, Unworded};
use crate::facts::Facts;
use crate::{Code, Severity, Span};

const FACTOR: &str =
    "write the prefix once and choose after it, as the quick fix \"Left-factor\" and `bnf-ls fix` do";

pub(super) fn common_prefix(facts: &Facts) -> Unworded<'_> {
    let found: Vec<_> = find(facts).collect();
    Box::new(found.into_iter().map(|prefix| word(facts, prefix)))
}

pub(crate) fn find(facts: &Facts) -> impl Iterator<Item = &CommonPrefix> {
    facts.conflicts().prefixes.iter().filter(|prefix| facts.is_in_whole_parser_rule(prefix.alternatives[0]))
}

/// The longest prefix, where it first stands.
pub(crate) fn span(facts: &Facts, prefix: &CommonPrefix) -> Span {
    let (length, sharers) = prefix.longest(facts.grammar());
    facts.span_of_items(first_items(facts, sharers[0], length))
}

/// What all of the alternatives share.
pub(crate) fn quote_shared(facts: &Facts, prefix: &CommonPrefix) -> String {
    facts.quote_items(first_items(facts, prefix.alternatives[0], prefix.length(facts.grammar())))
}

fn first_items(facts: &Facts, alternative: NodeId, count: usize) -> &[NodeId] {
    &facts.grammar().children(alternative)[..count]
}

fn word(facts: &Facts, prefix: &CommonPrefix) -> Diagnostic {
    let grammar = facts.grammar();
    let (shared, (longest, sharers)) = (prefix.length(grammar), prefix.longest(grammar));
    let marked = first_items(facts, sharers[0], longest);
    let (count, owner) = (prefix.alternatives.len(), super::owner(facts, sharers[0]));
    let mut message = format!("{count} alternatives of {owner} start with {}", quote_shared(facts, prefix));
    if longest > shared {
        message += &format!(", and {} of them with {}", sharers.len(), facts.quote_items(marked));
    }
    let others = prefix.alternatives.iter().filter(|&&other| other != sharers[0]).map(|&other| {
        let items =
            first_items(facts, other, if sharers.binary_search(&other).is_ok() { longest } else { shared });
        (facts.span_of_items(items), format!("this alternative starts with {} too", facts.quote_items(items)))
    });
    let dangling = super::dangling_else::help_for_prefix(facts, prefix);
    let lookaheads = facts.alphabet.expand(facts.sets.first(marked[0]));
    Diagnostic::new(Code::CommonPrefix, Severity::Warning, facts.span_of_items(marked), message)
        .in_rule(facts, grammar.rule_of(sharers[0]))
        .label("shared prefix")
        .related(others)
        .tokens(facts.show_lookaheads(&lookaheads))
        .help(dangling.as_deref().unwrap_or(FACTOR))
}
