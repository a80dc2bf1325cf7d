//! Each diagnostic with its line, its related places and its example.

use std::collections::BTreeMap;

use bnf_ls_analysis::{Code, Severity};
use bnf_ls_ide::{Diagnostic, TREE_NAMES};
use maud::{Markup, html};
use rustc_hash::FxHashMap;

use super::ReportKind;
use super::frame::Section;
use super::page::Page;
use super::text::{left_out, marked_line, max_per_list, prose, truncated};
use crate::pictures;

const MAX_PROBLEMS: usize = 500;
/// More problems than this are grouped by their code, and start folded.
const MAX_UNFOLDED: usize = 12;
/// How many problems get pictures of their trees. Later ones have them only in brackets.
const MAX_DRAWN: usize = 50;
const MAX_NOTE_CHARS: usize = 2000;

pub(super) fn section(page: &Page) -> Section {
    let all = page.diagnostics;
    let (groups, max_per_group) = groups(all);
    let is_searching = page.kind == ReportKind::PanelSoFar && !page.file.is_searched();
    let body = html! {
        @if is_searching { p.note { "Searching for conflicts and examples…" } }
        @if all.is_empty() {
            @match page.file.unreadable() {
                Some(unreadable) => p.note { "No report: " (prose(&unreadable.message)) },
                None => @if !is_searching { p.sound { "No problems for this target." } },
            }
        } @else if all.len() <= MAX_UNFOLDED {
            @for &number in groups.values().flatten() { (problem(page, number)) }
        } @else {
            @for ((severity, code), group) in &groups {
                details.fold id={ (severity.name()) "-" (code.name()) } {
                    summary {
                        span class={ "severity " (severity.name()) } { (severity.name()) } " "
                        strong { (code.name()) } " " span.count { (group.len()) }
                    }
                    @for &number in group.iter().take(max_per_group) { (problem(page, number)) }
                    @if group.len() > max_per_group {
                        (left_out(&format!("These are the first {max_per_group} of {}.", group.len()), "check FILE"))
                    }
                }
            }
        }
    };
    Section { is_pending: is_searching, ..Section::new("problems", "Problems", body).with_count(all.len()) }
}

/// Groups the indices of the diagnostics by kind, most severe first, and says how many of each kind are shown.
fn groups(all: &[Diagnostic]) -> (BTreeMap<(Severity, Code), Vec<usize>>, usize) {
    let mut groups: BTreeMap<_, Vec<usize>> = BTreeMap::new();
    for (at, diagnostic) in all.iter().enumerate() {
        groups.entry((diagnostic.severity, diagnostic.code)).or_default().push(at);
    }
    let max_per_group = max_per_list(groups.values().map(Vec::len), MAX_PROBLEMS);
    (groups, max_per_group)
}

/// Returns, for each rule with errors or warnings, their number and a link to the first that is shown.
pub(super) fn by_rule(all: &[Diagnostic]) -> FxHashMap<&str, (usize, Option<String>)> {
    let ((groups, max_per_group), mut rules) =
        (groups(all), FxHashMap::<_, (usize, Option<String>)>::default());
    let severe = groups.iter().filter(|group| group.0.0 <= Severity::Warning);
    for (rank, &number) in severe.flat_map(|group| group.1.iter().enumerate()) {
        if let Some(rule) = all[number].rule.as_deref() {
            let (count, address) = rules.entry(rule).or_default();
            *count += 1;
            *address =
                address.take().or_else(|| (rank < max_per_group).then(|| format!("#problem-{number}")));
        }
    }
    rules
}

fn problem(page: &Page, number: usize) -> Markup {
    let diagnostic = &page.diagnostics[number];
    let (severity, span) = (diagnostic.severity.name(), diagnostic.span);
    let line = page.line(page.line_of(span.start));
    let places = |are_reasons: bool| {
        html! {
            @for related in diagnostic.related.iter().filter(|related| related.is_reason == are_reasons) {
                dt { (page.to_line(related.span)) }
                dd { (prose(&related.message)) }
            }
        }
    };
    html! {
        article class={ "problem " (severity) } id={ "problem-" (number) } {
            p.kind {
                span class={ "severity " (severity) } { (severity) } " "
                span { (diagnostic.code.name()) } " "
                (page.to_line(span))
            }
            h3 { (prose(&diagnostic.message)) }
            p.excerpt { (page.to_source(span, marked_line(page.file.text(), line, span))) }
            dl.notes {
                @if let Some(label) = &diagnostic.label { dt { "here" } dd { (prose(label)) } }
                (places(false))
                @for (name, note) in diagnostic.notes() {
                    dt { (name) }
                    @if matches!(name, "help" | "ambiguous") { dd { (prose(&note)) } } @else { dd.example { (truncated(&note, MAX_NOTE_CHARS)) } }
                }
            }
            @if diagnostic.related.iter().any(|related| related.is_reason) {
                details.reasons id={ "reasons-" (number) } { summary { "Why" } dl.notes { (places(true)) } }
            }
            @if number < MAX_DRAWN { (trees(page, diagnostic)) }
        }
    }
}

/// Draws the two trees of one input side by side.
fn trees(page: &Page, diagnostic: &Diagnostic) -> Markup {
    let derived = diagnostic.derivations.iter().filter_map(|it| Some((it.name, it.drawing.as_ref()?)));
    let ambiguous = diagnostic.ambiguity.iter().flat_map(|it| TREE_NAMES.into_iter().zip(&it.drawings));
    let pictures = derived.chain(ambiguous).map(|(name, tree)| Some((name, pictures::tree(tree)?)));
    html! {
        div.trees {
            @for (name, picture) in pictures.collect::<Option<Vec<_>>>().unwrap_or_default() {
                (page.kind.figure(&name.replace(' ', "-"), Some(name), picture))
            }
        }
    }
}
