//! Each diagnostic with its line, its related places and its example.

use std::collections::BTreeMap;

use maud::{Markup, html};

use super::ReportKind;
use super::frame::Section;
use super::page::Page;
use super::text::{cut, left_out, marked_line, prose};
use crate::Diagnostic;

const MOST_PROBLEMS: usize = 200;
/// More are grouped by their code, and start folded.
const MOST_UNFOLDED: usize = 12;
const LONGEST_NOTE: usize = 2000;

pub(super) fn section(page: &Page) -> Section {
    let all = page.diagnostics;
    let mut groups: BTreeMap<_, Vec<&Diagnostic>> = BTreeMap::new();
    all.iter().for_each(|it| groups.entry((it.severity, it.code)).or_default().push(it));
    let most = super::text::fair_share(groups.values().map(Vec::len), MOST_PROBLEMS);
    let is_searching = page.kind == ReportKind::PanelSoFar && !page.analysis.is_searched();
    let body = html! {
        @if is_searching { p.note { "Searching for conflicts and examples…" } }
        @if all.is_empty() {
            @match page.analysis.unreadable() {
                Some(unreadable) => p.note { "No report: " (prose(&unreadable.message)) },
                None => @if !is_searching { p.sound { "No problems for this target." } },
            }
        } @else if all.len() <= MOST_UNFOLDED {
            @for diagnostic in groups.values().flatten() { (problem(page, diagnostic)) }
        } @else {
            @for ((severity, code), group) in &groups {
                details.fold id={ (severity.name()) "-" (code.name()) } {
                    summary {
                        span class={ "severity " (severity.name()) } { (severity.name()) } " "
                        strong { (code.name()) } " " span.count { (group.len()) }
                    }
                    @for diagnostic in group.iter().take(most) { (problem(page, diagnostic)) }
                    @if group.len() > most {
                        (left_out(&format!("These are the first {most} of {}.", group.len()), "check FILE"))
                    }
                }
            }
        }
    };
    Section { is_pending: is_searching, ..Section::new("problems", "Problems", body).counting(all.len()) }
}

fn problem(page: &Page, diagnostic: &Diagnostic) -> Markup {
    let (severity, span) = (diagnostic.severity.name(), diagnostic.span);
    let line = page.line(page.line_of(span.start));
    html! {
        article class={ "problem " (severity) } {
            p.kind {
                span class={ "severity " (severity) } { (severity) } " "
                span { (diagnostic.code.name()) } " "
                (page.to_line(span))
            }
            h3 { (prose(&diagnostic.message)) }
            p.excerpt { (page.to_source(span, marked_line(page.analysis.text(), line, span))) }
            dl.notes {
                @if let Some(label) = &diagnostic.label { dt { "here" } dd { (prose(label)) } }
                @for related in &diagnostic.related {
                    dt { (page.to_line(related.span)) }
                    dd { (prose(&related.message)) }
                }
                @for (name, note) in diagnostic.notes() {
                    dt { (name) }
                    @if name == "help" { dd { (prose(&note)) } } @else { dd.example { (cut(&note, LONGEST_NOTE)) } }
                }
            }
        }
    }
}
