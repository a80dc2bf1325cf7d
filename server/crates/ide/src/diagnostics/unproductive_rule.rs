//! A rule that can never finish.
//!
//! Every alternative needs the rule again, so it matches no input, and neither does anything that needs it. Only the
//! rules that lack a base case are marked, not those that merely use them.
//!
//! Bad:
//! ```bnf
//! list → item , list
//! ```
//!
//! Good:
//! ```bnf
//! list → item , list | end
//! ```

use bnf_ls_analysis::{Analysis, Code, Severity, Target};
use bnf_ls_grammar::{IdVec, NodeId, RuleId, usefulness};

use super::{Diagnostic, LazyDiagnostics};

pub(super) fn unproductive_rule(analysis: &Analysis) -> LazyDiagnostics<'_> {
    let mut rules = usefulness::without_base_case(analysis.grammar(), analysis.productive());
    let mut is_cause = IdVec::filled(false, analysis.grammar().rules().len());
    rules.iter().for_each(|&rule| is_cause[rule] = true);
    // The text that could not be read may hold the base case.
    rules.retain(|&rule| analysis.is_complete(rule));
    Box::new(rules.into_iter().map(move |rule| to_diagnostic(analysis, rule, &is_cause)))
}

fn to_diagnostic(analysis: &Analysis, rule: RuleId, is_cause: &IdVec<RuleId, bool>) -> Diagnostic {
    let grammar = analysis.grammar();
    let is_needed = |node| grammar.ancestors(node).all(|around| !analysis.productive()[around]);
    let needs: Vec<(NodeId, RuleId)> =
        grammar.references_in(rule).filter(|&(node, used)| is_cause[used] && is_needed(node)).collect();
    let mut needed: Vec<RuleId> = needs.iter().map(|&(_, used)| used).collect();
    needed.sort_unstable();
    needed.dedup();
    let name = analysis.quote_rule(rule);
    let reason = match needed[..] {
        [only] if only == rule => format!("{name} again"),
        [only] => format!("{}, which never finishes either", analysis.quote_rule(only)),
        _ => format!("one of {}", analysis.quote_rules(&needed)),
    };
    let message = format!("{name} never finishes: every alternative needs {reason}");
    // ANTLR makes a parser all the same, unless the rule is also left-recursive.
    let is_accepted = analysis.target == Target::Antlr && !analysis.left_recursion().holds(rule);
    let severity = if is_accepted { Severity::Warning } else { Severity::Error };
    Diagnostic::new(Code::UnproductiveRule, severity, analysis.reading.head(rule), message)
        .in_rule(analysis, rule)
        .label("no base case")
        .related(needs.iter().map(|&(node, used)| {
            (analysis.reading.span(node), format!("needs {}", analysis.quote_rule(used)))
        }))
        .help("add an alternative that ends the recursion")
}
