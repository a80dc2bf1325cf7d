//! A repetition of something that can be empty.
//!
//! It can go round any number of times without reading anything, so a parser may loop forever.
//!
//! Bad:
//! ```bnf
//! root ::= digits* "."
//! digits ::= [0-9]*
//! ```
//!
//! Good:
//! ```bnf
//! root ::= digits* "."
//! digits ::= [0-9]+
//! ```

use std::collections::VecDeque;

use bnf_ls_analysis::{Analysis, Code, Severity};
use bnf_ls_grammar::ll::nullable_repetitions;
use bnf_ls_grammar::{Node, NodeId, RuleId};
use rustc_hash::FxHashSet;

use super::{Diagnostic, LazyDiagnostics};

/// The search for one reason looks at no more nodes than this.
const MAX_NODES_VISITED: usize = 1_000;

/// Explains why something can be empty.
struct Reason {
    /// The rules on the way, outermost first.
    through: Vec<RuleId>,
    /// The empty alternative, option or the like at the end of the way.
    source: NodeId,
}

pub(super) fn nullable_repetition(analysis: &Analysis) -> LazyDiagnostics<'_> {
    let found: Vec<NodeId> = nullable_repetitions(analysis.grammar(), &analysis.sets)
        .filter(|&node| {
            analysis.is_in_complete_rule(node) && !analysis.is_opaque(analysis.grammar().rule_of(node))
        })
        .collect();
    Box::new(found.into_iter().map(|repetition| to_diagnostic(analysis, repetition)))
}

fn to_diagnostic(analysis: &Analysis, repetition: NodeId) -> Diagnostic {
    let reason = reason(analysis, analysis.grammar().children(repetition)[0]);
    let because = match reason.as_ref().map(|reason| &reason.through[..]) {
        None | Some([]) => "what it repeats can be empty".to_owned(),
        Some([rule]) => format!("{} can be empty", analysis.quote_rule(*rule)),
        Some([rule, .., last]) => {
            format!("{} can be empty through {}", analysis.quote_rule(*rule), analysis.quote_rule(*last))
        }
    };
    let message =
        format!("{} can repeat without reading anything, because {because}", analysis.quote_node(repetition));
    Diagnostic::new(Code::NullableRepetition, Severity::Warning, analysis.reading.span(repetition), message)
        .in_rule(analysis, analysis.grammar().rule_of(repetition))
        .label("repeats something that can be empty")
        .related(reason.map(|reason| (analysis.reading.span(reason.source), "this can be empty".to_owned())))
        .help("make what is repeated read at least one token")
}

/// Finds the nearest reason why `body` can be empty, by a breadth-first search.
fn reason(analysis: &Analysis, body: NodeId) -> Option<Reason> {
    let grammar = analysis.grammar();
    let mut pending = VecDeque::from([Reason { through: Vec::new(), source: body }]);
    let mut seen = FxHashSet::default();
    let mut steps = 0;
    while let Some(Reason { mut through, source }) = pending.pop_front() {
        let inner = match grammar.node(source) {
            Node::Rule(rule) if !seen.insert(rule) => continue,
            Node::Rule(rule) => {
                through.push(rule);
                grammar.alternatives(rule)
            }
            Node::Repeat(count) if count.min == 0 => &[],
            _ => grammar.children(source),
        };
        if inner.is_empty() {
            return Some(Reason { through, source });
        }
        steps += inner.len();
        if steps > MAX_NODES_VISITED {
            break;
        }
        let empty = inner.iter().filter(|&&node| analysis.sets.nullable(node));
        pending.extend(empty.map(|&source| Reason { through: through.clone(), source }));
    }
    None
}
