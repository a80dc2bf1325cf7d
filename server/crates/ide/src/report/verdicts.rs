//! How the file was read, and the classes that the grammar is in.

use maud::{Markup, html};

use super::ReportKind;
use super::frame::Section;
use super::page::{Page, to_rule};
use super::text::prose;
use crate::facts::Facts;
use crate::{ParserClass, Verdict, classes, counted, overview};

pub(super) fn reading(page: &Page, facts: &Facts) -> Markup {
    html! {
        dl.reading {
            div { dt { "Notation" } dd { (facts.reading.notation.name()) } }
            div { dt { "Start" } dd { (to_rule(facts, facts.start.rule)) } }
            div { dt { "Target" } dd { (facts.target.name()) " (" (facts.target.purpose()) ")" } }
        }
        @for assumption in overview::assumptions(facts) {
            p.assumed { "Assumed: " (prose(&assumption.statement)) " (" (page.to_line(assumption.span)) ")" }
        }
        @let misreadings = page.analysis.reading_diagnostics();
        @if let Some(first) = misreadings.first() {
            p.caveat {
                (counted(misreadings.len(), "problem")) " in reading the file, from " (page.to_line(first.span))
                ". Until that is mended, this report may not be of the grammar you mean."
            }
        }
    }
}

pub(super) fn section(page: &Page, facts: &Facts) -> Section {
    if page.kind == ReportKind::PanelSoFar {
        return Section::pending("verdicts", "Verdicts");
    }
    let verdicts = Vec::from_iter(
        ParserClass::ALL.iter().map(|&class| classes::frugal_verdict(facts, class, page.stop)),
    );
    let proof = verdicts.iter().find(|verdict| verdict.proves_unambiguous());
    let sentence = proof.is_none().then(|| page.analysis.ambiguous_sentence(page.stop)).flatten();
    let (is_ambiguous, reason) = classes::ambiguity(sentence.as_deref(), proof);
    let reason = html! {
        @match sentence.filter(|sentence| !sentence.is_empty()) {
            Some(sentence) => { "two trees for " code { (super::text::cut(&sentence.join(" "), 200)) } }
            None => (reason.trim_start_matches("unambiguous, ")),
        }
    };
    let body = html! {
        ul.verdicts {
            @for verdict in &verdicts { (of_class(facts, verdict)) }
            (card(html! { "Unambiguous" }, is_ambiguous.map(|is| !is), reason))
        }
    };
    Section::new("verdicts", "Verdicts", body)
}

fn of_class(facts: &Facts, Verdict { class, member, reason, .. }: &Verdict) -> Markup {
    let title = html! {
        a href={ "#table-" (class.name()) } { (class.title()) }
        @if facts.target.name() == class.name() { " " span.badge { "target" } }
    };
    card(
        title,
        *member,
        html! { @if reason.is_empty() { "one token decides every choice" } @else { (reason) } },
    )
}

fn card(title: Markup, answer: Option<bool>, reason: Markup) -> Markup {
    let answer = answer.map_or("unknown", |is| if is { "yes" } else { "no" });
    html! { li class=(answer) { h3 { (title) } strong.answer { (answer) } p { (reason) } } }
}
