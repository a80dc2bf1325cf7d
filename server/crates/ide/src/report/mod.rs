//! The report: all that is known of a grammar as one HTML page, which needs no other file and no network.
//!
//! The grammar's text reaches the page only through maud, which escapes it. Each section bounds its own size, and says
//! what it leaves out.

mod export;
mod frame;
mod grid;
mod listing;
mod page;
mod pictures;
mod problems;
mod rules;
mod sets;
mod sparse;
mod tables;
mod text;
mod trial;
mod verdicts;

use bnf_ls_grammar::Stop;
use maud::html;

use self::frame::Section;
use self::page::Page;
use crate::Analysis;
use crate::facts::Facts;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ReportKind {
    /// For a browser. Its links lead to a listing of the source.
    Standalone,
    /// For an editor. Its links carry spans, and it has a box to try an input.
    Panel,
    /// The panel without what takes an automaton or a long search, to show until that is done.
    PanelSoFar,
}

impl Analysis {
    /// `name` is the page's title. `None` if it was stopped.
    pub fn report(&self, name: &str, kind: ReportKind, stop: Stop) -> Option<String> {
        let diagnostics = match kind {
            ReportKind::PanelSoFar => self.diagnostics_so_far(),
            _ => self.search(stop)?,
        };
        let page = Page::new(self, kind, diagnostics, stop);
        let mut sections = match self.facts() {
            Some(facts) => sections(&page, facts)?,
            None => vec![problems::section(&page)],
        };
        let introduction = html! { @if let Some(facts) = self.facts() { (verdicts::reading(&page, facts)) } };
        // Last, when all links are known.
        if kind == ReportKind::Standalone {
            sections.push(listing::section(&page));
        }
        (!stop()).then(|| frame::frame(name, kind, &introduction, &sections))
    }
}

fn sections(page: &Page, facts: &Facts) -> Option<Vec<Section>> {
    let all: [fn(&Page, &Facts) -> Option<Section>; 7] = [
        |page, facts| Some(verdicts::section(page, facts)),
        |page, _| Some(problems::section(page)),
        |page, facts| (page.kind != ReportKind::Standalone).then(|| trial::section(facts)),
        |page, facts| Some(rules::section(page, facts)),
        |page, facts| Some(sets::section(page, facts)),
        |page, facts| facts.has_parser_rules().then(|| tables::section(page, facts)),
        |page, facts| Some(rules::graph(page, facts)),
    ];
    let mut sections = Vec::new();
    for section in all {
        if (page.stop)() {
            return None;
        }
        sections.extend(section(page, facts));
    }
    Some(sections)
}
