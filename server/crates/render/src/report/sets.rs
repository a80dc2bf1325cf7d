//! Nullable, FIRST and FOLLOW of each rule, and FIRST+ of each alternative.

use bnf_ls_analysis::Analysis;
use bnf_ls_analysis::sets::{AlternativeSets, RuleSets, rule_sets, rules_within_limit};
use bnf_ls_analysis::text::{counted, shorten};
use bnf_ls_grammar::RuleId;
use maud::{Markup, html};

use super::frame::Section;
use super::page::{Page, listed_rules, own_rules, to_rule};
use super::text::{fair_share, left_out, more, tokens};

/// For the members of FIRST and FOLLOW, and again for those of FIRST+.
const ROOM_FOR_MEMBERS: usize = 40_000;
const MAX_MEMBERS_SPELLED: usize = 2_000_000;
const ROOM_FOR_ALTERNATIVES: usize = 6000;
/// A browser lays out a table as a whole, so a long one is cut into parts that it can skip.
const RULES_PER_PART: usize = 50;

type Row = (RuleId, RuleSets);

pub(super) fn section(page: &Page, analysis: &Analysis) -> Section {
    let own = rules_within_limit(analysis, listed_rules(analysis), MAX_MEMBERS_SPELLED)
        .take_while(|_| !(page.stop)());
    let rows = Vec::from_iter(own.map(|rule| (rule, rule_sets(analysis, rule))));
    let body = html! {
        p.note.matches {}
        (page.kind.copy_table("sets", None))
        (of_rules(analysis, &rows))
        (of_alternatives(page, analysis, &rows))
        @if own_rules(analysis).count() > rows.len() {
            (left_out(&format!("These are the sets of the first {}.", counted(rows.len(), "rule")), "sets FILE"))
        }
    };
    Section::new("sets", "Sets", body)
}

fn of_rules(analysis: &Analysis, rows: &[Row]) -> Markup {
    let lengths = rows.iter().flat_map(|(_, sets)| [sets.first.len(), sets.follow.len()]);
    let most = fair_share(lengths, ROOM_FOR_MEMBERS);
    let table = parts(rows, ["Rule", "FIRST", "FOLLOW"], |(rule, sets)| {
        html! {
            tr {
                th scope="row" { (to_rule(analysis, *rule)) }
                td { (tokens(&sets.first, most)) @if sets.nullable { " " samp.empty title="nullable" { "ε" } } }
                td { (tokens(&sets.follow, most)) @if sets.follow.is_empty() { span.more { "nothing" } } }
            }
        }
    });
    html! {
        details.fold #first-follow open[rows.len() <= RULES_PER_PART] {
            summary { strong { "FIRST and FOLLOW" } " " span { "of each rule; ε marks a nullable one" } }
            @if most < usize::MAX { (left_out(&format!("A set shows up to {most} members."), "sets FILE")) }
            (table)
        }
    }
}

fn of_alternatives(page: &Page, analysis: &Analysis, rows: &[Row]) -> Markup {
    let most_alternatives =
        fair_share(rows.iter().map(|row| row.1.alternatives.len()), ROOM_FOR_ALTERNATIVES);
    let shown = rows.iter().flat_map(|row| row.1.alternatives.iter().take(most_alternatives));
    let most = fair_share(shown.map(|alternative| alternative.first_plus.len()), ROOM_FOR_MEMBERS);
    let table = parts(rows, ["Rule", "Alternative", "FIRST+"], |(rule, sets)| {
        let alternatives = analysis.grammar().alternatives(*rule).iter().zip(&sets.alternatives);
        html! {
            @for (at, (&node, alternative)) in alternatives.take(most_alternatives).enumerate() {
                tr {
                    @if at == 0 { th scope="rowgroup" rowspan="0" { (to_rule(analysis, *rule)) } }
                    td.written { (page.to_source(analysis.reading.span(node), shorten(&alternative.written))) }
                    td { (first_plus(alternative, most)) }
                }
            }
            @if sets.alternatives.len() > most_alternatives {
                tr { td colspan="2" { (more(sets.alternatives.len(), most_alternatives)) } }
            }
        }
    });
    html! {
        details.fold #first-plus open[rows.len() <= RULES_PER_PART] {
            summary { strong { "FIRST+" } " " span { "of each alternative" } }
            @if most.min(most_alternatives) < usize::MAX {
                (left_out("Long lists of alternatives and of members are cut short.", "sets FILE"))
            }
            (table)
        }
    }
}

/// What overlaps comes first, so that a cut does not hide it.
fn first_plus(alternative: &AlternativeSets, most: usize) -> Markup {
    let torn = &alternative.overlapping;
    // Both lists are in the same order.
    let mut pending = torn.iter().peekable();
    let others = Vec::from_iter(alternative.first_plus.iter().filter(|it| pending.next_if_eq(it).is_none()));
    html! {
        @if !torn.is_empty() { span.clash { span.flag { "overlap" } " " (tokens(torn, most)) } " " }
        (tokens(&others, most.saturating_sub(torn.len())))
    }
}

fn parts(rows: &[Row], titles: [&str; 3], row: impl Fn(&Row) -> Markup) -> Markup {
    html! {
        @for part in rows.chunks(RULES_PER_PART) {
            div.part.long[rows.len() > RULES_PER_PART] {
                table.sets {
                    thead { tr { @for title in titles { th scope="col" { (title) } } } }
                    @for own in part { tbody data-rule=(shorten(&own.1.name)) { (row(own)) } }
                }
            }
        }
    }
}
