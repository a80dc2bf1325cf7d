//! The report: all that is known of a grammar as one HTML page, which needs no other file and no network.
//!
//! The grammar's text reaches the page only through maud, which escapes it. Each section bounds its own size, and says
//! what it leaves out.

mod export;
mod frame;
mod grid;
mod listing;
mod page;
mod problems;
mod rules;
mod sets;
mod sparse;
mod table_parts;
mod tables;
mod text;
mod token_list;
mod trial;
mod verdicts;

use bnf_ls_analysis::Analysis;
use bnf_ls_grammar::Stop;
use bnf_ls_ide::FileAnalysis;
use maud::html;

use self::frame::Section;
use self::page::Page;
pub use self::trial::trial;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ReportKind {
    /// A page for a browser. Its links lead to a listing of the source.
    Standalone,
    /// A page for an editor. Its links carry spans, and it has a box to try an input.
    Panel,
    /// The panel without what takes an automaton or a long search, to show until that is done.
    PanelSoFar,
}

/// Writes the page, with `name` as its title. Returns `None` if it was stopped.
pub fn report(file: &FileAnalysis, name: &str, kind: ReportKind, stop: Stop) -> Option<String> {
    let diagnostics = match kind {
        ReportKind::PanelSoFar => file.diagnostics_so_far(),
        _ => file.search(stop)?,
    };
    let page = Page::new(file, kind, diagnostics, stop);
    let mut sections = match file.analysis() {
        Some(analysis) => sections(&page, analysis)?,
        None => vec![problems::section(&page)],
    };
    let introduction =
        html! { @if let Some(analysis) = file.analysis() { (verdicts::reading(&page, analysis)) } };
    // The listing comes last, when all links to it are known.
    if kind == ReportKind::Standalone {
        sections.push(listing::section(&page));
    }
    (!stop()).then(|| frame::frame(name, kind, &introduction, &sections))
}

fn sections(page: &Page, analysis: &Analysis) -> Option<Vec<Section>> {
    let all: [fn(&Page, &Analysis) -> Option<Section>; 7] = [
        |page, analysis| Some(verdicts::section(page, analysis)),
        |page, _| Some(problems::section(page)),
        |page, analysis| (page.kind != ReportKind::Standalone).then(|| trial::section(analysis)),
        |page, analysis| Some(rules::section(page, analysis)),
        |page, analysis| Some(sets::section(page, analysis)),
        |page, analysis| analysis.has_parser_rules().then(|| tables::section(page, analysis)),
        |page, analysis| Some(rules::graph(page, analysis)),
    ];
    let mut sections = Vec::new();
    for section in all {
        if (page.stop)() {
            return None;
        }
        sections.extend(section(page, analysis));
    }
    Some(sections)
}
