//! Adds to a hover what a token matches.

use bnf_ls_analysis::Analysis;
use bnf_ls_analysis::sentences::shortest_of_rule;
use bnf_ls_analysis::text::on_one_line;
use bnf_ls_grammar::{AtomSet, RuleId};
use bnf_ls_syntax::{RuleRole, Span};

use super::{Hover, MAX_SET_MEMBERS, TruncatedSet, comment_of, truncated};

const MAX_PARTS: usize = 6;
const MAX_BODY_CHARS: usize = 160;

/// Describes a token or a fragment. Its letters' FIRST and FOLLOW would only be in the way.
pub(super) fn of_rule(analysis: &Analysis, rule: RuleId, span: Span) -> Hover {
    let reading = &analysis.reading;
    let note = match reading.lexicon.rule(rule) {
        Some(lexical) if lexical.is_hidden() => "skipped between tokens",
        _ => reading.role(rule).name(),
    };
    let mut hover = Hover::new(span, &reading.rules[rule].spelling, vec![note]);
    hover.comment = comment_of(analysis, rule);
    add_matches(analysis, rule, &mut hover);
    let follow = analysis.follow_of(rule);
    if reading.role(rule) == RuleRole::Token && !follow.is_empty() {
        hover.sets.push(("FOLLOW", truncated(analysis, follow, &AtomSet::default(), MAX_SET_MEMBERS)));
    }
    hover
}

/// Adds a rule's body, the bodies of the rules that it is made of, and its shortest text.
pub(super) fn add_matches(analysis: &Analysis, rule: RuleId, hover: &mut Hover) {
    let (grammar, reading) = (analysis.grammar(), &analysis.reading);
    let body = |rule| {
        let written = reading.show(grammar.body(rule));
        let cut = written.char_indices().nth(MAX_BODY_CHARS);
        cut.map_or_else(|| on_one_line(&written), |(end, _)| on_one_line(&written[..end]) + "…")
    };
    hover.sets.push(("Matches", TruncatedSet { members: vec![body(rule)], more: 0 }));
    let mut parts =
        Vec::from_iter(grammar.references_in(rule).map(|(_, used)| used).filter(|&used| used != rule));
    parts.sort_unstable();
    parts.dedup();
    let define = |&part: &RuleId| format!("{} = {}", on_one_line(&reading.rules[part].spelling), body(part));
    // Each gets a line, since a body has spaces of its own.
    let lines = parts
        .iter()
        .take(MAX_PARTS)
        .map(|part| ("Where", TruncatedSet { members: vec![define(part)], more: 0 }));
    hover.sets.extend(lines);
    let shortest = shortest_of_rule(analysis, rule).filter(|_| !analysis.usage.incomplete[rule]);
    hover.sets.extend(shortest.map(|text| ("Shortest", TruncatedSet { members: vec![text], more: 0 })));
}
