//! Nullable, FIRST and FOLLOW of each rule, and FIRST+ of each alternative.

use bnf_ls_analysis::Analysis;
use bnf_ls_analysis::sets::{AlternativeSets, RuleSets, rule_sets, rules_within_limit};
use bnf_ls_analysis::text::{counted, shorten};
use bnf_ls_grammar::RuleId;
use maud::{Markup, html};

use super::frame::Section;
use super::page::{Page, listed_rules, to_rule};
use super::text::{left_out, max_per_list, more, tokens};

/// The limit on the members shown for FIRST and FOLLOW together, and again for FIRST+.
const MAX_SHOWN_MEMBERS: usize = 40_000;
const MAX_COMPUTED_MEMBERS: usize = 2_000_000;
const MAX_SHOWN_ALTERNATIVES: usize = 6000;
/// A browser lays out a table as a whole, so a long one is split into chunks that it can skip.
const RULES_PER_CHUNK: usize = 50;

type Row = (RuleId, RuleSets);

pub(super) fn section(page: &Page, analysis: &Analysis) -> Section {
    let listed = || listed_rules(analysis).filter(|&rule| !analysis.is_opaque(rule));
    let own = rules_within_limit(analysis, listed(), MAX_COMPUTED_MEMBERS).take_while(|_| !(page.stop)());
    let rows = Vec::from_iter(own.map(|rule| (rule, rule_sets(analysis, rule))));
    let body = html! {
        p.note.matches {}
        (page.kind.copy_table("sets", None))
        (of_rules(analysis, &rows))
        (of_alternatives(page, analysis, &rows))
        @if analysis.reading.own_rules().filter(|&rule| !analysis.is_opaque(rule)).count() > rows.len() {
            (left_out(&format!("These are the sets of the first {}.", counted(rows.len(), "rule")), "sets FILE"))
        }
    };
    Section::new("sets", "Sets", body)
}

fn of_rules(analysis: &Analysis, rows: &[Row]) -> Markup {
    let lengths = rows.iter().flat_map(|(_, sets)| [sets.first.len(), sets.follow.len()]);
    let max_members = max_per_list(lengths, MAX_SHOWN_MEMBERS);
    let table = chunked_table(rows, ["Rule", "FIRST", "FOLLOW"], |(rule, sets)| {
        html! {
            tr {
                th scope="row" { (to_rule(analysis, *rule)) }
                td { (tokens(&sets.first, max_members)) @if sets.nullable { " " samp.empty title="nullable" { "ε" } } }
                td { (tokens(&sets.follow, max_members)) @if sets.follow.is_empty() { span.more { "nothing" } } }
            }
        }
    });
    html! {
        details.fold #first-follow open[rows.len() <= RULES_PER_CHUNK] {
            summary { strong { "FIRST and FOLLOW" } " " span { "of each rule; ε marks a nullable one" } }
            @if max_members < usize::MAX { (left_out(&format!("A set shows up to {max_members} members."), "sets FILE")) }
            (table)
        }
    }
}

fn of_alternatives(page: &Page, analysis: &Analysis, rows: &[Row]) -> Markup {
    let max_alternatives =
        max_per_list(rows.iter().map(|row| row.1.alternatives.len()), MAX_SHOWN_ALTERNATIVES);
    let shown = rows.iter().flat_map(|row| row.1.alternatives.iter().take(max_alternatives));
    let max_members = max_per_list(shown.map(|alternative| alternative.first_plus.len()), MAX_SHOWN_MEMBERS);
    let table = chunked_table(rows, ["Rule", "Alternative", "FIRST+"], |(rule, sets)| {
        let alternatives = analysis.grammar().alternatives(*rule).iter().zip(&sets.alternatives);
        html! {
            @for (at, (&node, alternative)) in alternatives.take(max_alternatives).enumerate() {
                tr {
                    @if at == 0 { th scope="rowgroup" rowspan="0" { (to_rule(analysis, *rule)) } }
                    td.written { (page.to_source(analysis.reading.span(node), shorten(&alternative.written))) }
                    td { (first_plus(alternative, max_members)) }
                }
            }
            @if sets.alternatives.len() > max_alternatives {
                tr { td colspan="2" { (more(sets.alternatives.len(), max_alternatives)) } }
            }
        }
    });
    html! {
        details.fold #first-plus open[rows.len() <= RULES_PER_CHUNK] {
            summary { strong { "FIRST+" } " " span { "of each alternative" } }
            @if max_members.min(max_alternatives) < usize::MAX {
                (left_out("Long lists of alternatives and of members are cut short.", "sets FILE"))
            }
            (table)
        }
    }
}

/// Lists a FIRST+ set with the overlapping members first, so that truncation does not hide them.
fn first_plus(alternative: &AlternativeSets, max_members: usize) -> Markup {
    let overlapping = &alternative.overlapping;
    // Both lists are in the same order.
    let mut pending = overlapping.iter().peekable();
    let others = Vec::from_iter(alternative.first_plus.iter().filter(|it| pending.next_if_eq(it).is_none()));
    html! {
        @if !overlapping.is_empty() { span.clash { span.flag { "overlap" } " " (tokens(overlapping, max_members)) } " " }
        (tokens(&others, max_members.saturating_sub(overlapping.len())))
    }
}

fn chunked_table(rows: &[Row], titles: [&str; 3], row: impl Fn(&Row) -> Markup) -> Markup {
    html! {
        @for part in rows.chunks(RULES_PER_CHUNK) {
            div.part.long[rows.len() > RULES_PER_CHUNK] {
                table.sets {
                    thead { tr { @for title in titles { th scope="col" { (title) } } } }
                    @for own in part { tbody data-rule=(shorten(&own.1.name)) { (row(own)) } }
                }
            }
        }
    }
}
