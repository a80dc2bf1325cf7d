//! Each rule as a railroad diagram, with the rules that use it, and the graph of all uses.

use bnf_ls_analysis::Analysis;
use bnf_ls_analysis::text::{counted, shorten};
use bnf_ls_grammar::{Id, IdVec, RuleId, RuleKind};
use maud::{Markup, html};

use super::frame::Section;
use super::page::{Page, listed_rules, to_rule};
use super::problems;
use super::text::more;
use crate::anchors::MAX_RULES;
use crate::pictures;

/// Once the diagrams have taken this many bytes, the other rules go without.
const MAX_DIAGRAM_BYTES: usize = 6 << 20;
const MAX_USERS: usize = 30;

pub(super) fn section(page: &Page, analysis: &Analysis) -> Section {
    let (users, count) = (users(analysis), analysis.reading.own_rules().count());
    let problems = problems::by_rule(page.diagnostics);
    let mut taken = 0;
    let mut diagram = |rule| {
        if taken > MAX_DIAGRAM_BYTES || (page.stop)() {
            return Err("The page has no room for more diagrams.");
        }
        let picture = pictures::railroad(analysis, rule).ok_or("This rule is too large to draw.")?;
        taken += picture.0.len();
        Ok(picture)
    };
    let body = html! {
        p.note.matches role="status" {}
        div.rules.long[count > 40] {
            @for rule in listed_rules(analysis) {
                @let name = analysis.reading.rules[rule].name.as_str();
                article.rule id={ "rule-" (rule.index()) } data-rule=(shorten(name)) {
                    @let diagram = diagram(rule);
                    div.heading {
                        (heading(page, analysis, rule, problems.get(name)))
                        @if diagram.is_ok() { (page.kind.save_picture(&shorten(name))) }
                    }
                    @match diagram {
                        Ok(picture) => div.canvas { (picture) },
                        Err(reason) => p.note { (reason) },
                    }
                    (used_by(analysis, &users[rule]))
                }
            }
        }
        @if count > MAX_RULES { p.note { "These are the first " (MAX_RULES) " of " (count) " rules." } }
    };
    Section::new("rules", "Rules", body).with_count(count)
}

pub(super) fn graph(page: &Page, analysis: &Analysis) -> Section {
    let body = html! {
        @match pictures::rule_graph(analysis) {
            Some(picture) => {
                p.note { "An arrow leads from a rule to each rule that it uses." }
                (page.kind.figure("graph", None, picture))
            }
            None => p.note {
                "A picture of " (counted(analysis.reading.own_rules().count(), "rule")) " and their uses would be too large \
                to read. Follow the links in the " a href="#rules" { "diagrams" } " and under “Used by” instead."
            },
        }
    };
    Section::new("graph", "Graph", body)
}

fn heading(
    page: &Page,
    analysis: &Analysis,
    rule: RuleId,
    problems: Option<&(usize, Option<String>)>,
) -> Markup {
    let (grammar, text, head) =
        (analysis.grammar(), &analysis.reading.rules[rule], analysis.reading.head(rule));
    let badges = [
        (grammar.is_entry(rule), if rule == analysis.start.rule { "start" } else { "entry" }),
        (grammar.kind(rule) == RuleKind::Lexical, analysis.reading.role(rule).name()),
        (analysis.sets.nullable(grammar.body(rule)), "nullable"),
        (analysis.left_recursion().holds(rule) && !analysis.is_opaque(rule), "left-recursive"),
    ];
    html! {
        h3 { (page.to_source(head, shorten(&text.spelling))) }
        @for (_, badge) in badges.iter().filter(|badge| badge.0) { span.badge { (badge) } }
        @if let Some((count, address)) = problems { a.badge.faulty href=[address] { (counted(*count, "problem")) } }
        span.place { "line " (page.line_of(head.start) + 1) }
    }
}

fn used_by(analysis: &Analysis, users: &[RuleId]) -> Markup {
    html! {
        @if !users.is_empty() {
            p.users {
                "Used by "
                @for &user in users.iter().take(MAX_USERS) { (to_rule(analysis, user)) " " }
                (more(users.len(), MAX_USERS))
            }
        }
    }
}

/// Returns the rules that use each rule, in order and each once.
fn users(analysis: &Analysis) -> IdVec<RuleId, Vec<RuleId>> {
    let grammar = analysis.grammar();
    let mut users = IdVec::filled(Vec::new(), grammar.rules().len());
    let uses =
        grammar.rules().flat_map(|user| grammar.references_in(user).map(move |(_, used)| (user, used)));
    let mut uses = Vec::from_iter(uses.chain(analysis.usage.mentions.iter().copied()));
    uses.sort_unstable();
    uses.dedup();
    for (user, used) in uses {
        users[used].push(user);
    }
    users
}
