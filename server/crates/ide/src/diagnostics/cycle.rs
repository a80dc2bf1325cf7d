//! A rule that can derive just itself.
//!
//! Each of its sentences then has endlessly many trees, so the grammar is ambiguous for every kind of parser.
//!
//! Bad:
//! ```bnf
//! value → atom | number
//! atom → value | name
//! ```
//!
//! Good:
//! ```bnf
//! value → atom | number
//! atom → ( value ) | name
//! ```

use bnf_ls_grammar::RuleId;

use super::path::{Path, Paths, stands_alone};
use super::{Diagnostic, Unworded};
use crate::facts::Facts;
use crate::{Code, Severity, Span};

pub(super) fn cycle(facts: &Facts) -> Unworded<'_> {
    let found: Vec<RuleId> = facts.grammar().rules().filter(|&rule| holds(facts, rule)).collect();
    let mut paths = Paths::new(facts, facts.cycles());
    Box::new(found.into_iter().map(move |rule| word(facts, rule, &paths.from(rule))))
}

pub(crate) fn holds(facts: &Facts, rule: RuleId) -> bool {
    facts.cycles().holds(rule) && facts.is_whole(rule) && facts.finishes(rule)
}

pub(crate) fn span(facts: &Facts, rule: RuleId) -> Span {
    Paths::new(facts, facts.cycles()).from(rule).span(facts)
}

fn word(facts: &Facts, rule: RuleId, path: &Path) -> Diagnostic {
    let is_bare = path.uses.iter().all(|&node| stands_alone(facts, node));
    let reason = if is_bare { "" } else { ", because all that stands beside it can be empty" };
    let message = format!("{} can derive just itself: {}{reason}", facts.quote_rule(rule), path.show(facts));
    Diagnostic::new(Code::Cycle, Severity::Warning, path.span(facts), message)
        .in_rule(facts, rule)
        .label("leads back without reading anything")
        .related(path.later_steps(facts, "can be just"))
        .help("this gives a sentence endlessly many trees; make a step read a token, or let `bnf-ls fix` remove the cycle")
}
