//! The page around the sections: the content security policy, the styles, the scripts and the navigation.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use bnf_ls_analysis::text::sanitize;
use maud::{DOCTYPE, Markup, PreEscaped, html};
use sha2::{Digest, Sha256};

use super::ReportKind;
use crate::pictures;

const STYLES: &[&str] = &[include_str!("assets/page.css"), pictures::STYLE];
const SCRIPTS: &[&str] = &[include_str!("assets/page.js")];
const PANEL_STYLES: &[&str] = &[include_str!("assets/panel.css")];
const PANEL_SCRIPTS: &[&str] = &[include_str!("assets/panel.js"), include_str!("assets/export.js")];

pub(super) struct Section {
    pub id: &'static str,
    pub title: &'static str,
    pub count: Option<usize>,
    /// Whether a later page will say more. Until then the panel keeps what it has.
    pub is_pending: bool,
    pub body: Markup,
}

impl Section {
    pub fn new(id: &'static str, title: &'static str, body: Markup) -> Self {
        Self { id, title, count: None, is_pending: false, body }
    }

    pub fn pending(id: &'static str, title: &'static str) -> Self {
        Self { is_pending: true, ..Self::new(id, title, html! { p.note { "Building the automata…" } }) }
    }

    pub fn with_count(self, count: usize) -> Self {
        Self { count: Some(count), ..self }
    }
}

pub(super) fn frame(name: &str, kind: ReportKind, introduction: &Markup, sections: &[Section]) -> String {
    let is_panel = kind != ReportKind::Standalone;
    // A browser hashes them after it has made every line end a LF.
    let assets = |common: &[&str], of_panel: &[&str]| -> Vec<String> {
        let used = common.iter().chain(of_panel.iter().filter(|_| is_panel));
        used.map(|text| text.replace("\r\n", "\n")).collect()
    };
    let (styles, scripts) = (assets(STYLES, PANEL_STYLES), assets(SCRIPTS, PANEL_SCRIPTS));
    let policy = format!(
        "default-src 'none'; base-uri 'none'; form-action 'none'; style-src {}; script-src {}",
        hashes(&styles),
        hashes(&scripts)
    );
    let page = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta http-equiv="Content-Security-Policy" content=(policy);
                meta name="viewport" content="width=device-width, initial-scale=1";
                title { (sanitize(name)) " – bnf-ls" }
                @for style in &styles { style { (PreEscaped(style)) } }
                @for script in &scripts { script type="module" { (PreEscaped(script)) } }
            }
            body.panel[is_panel] { (PreEscaped(sanitize(&body(name, kind, introduction, sections).0))) }
        }
    };
    page.0 + "\n"
}

fn body(name: &str, kind: ReportKind, introduction: &Markup, sections: &[Section]) -> Markup {
    let count =
        |section: &Section| html! { @if let Some(count) = section.count { " " span.count { (count) } } };
    html! {
        div #page {
            header { (kind.save_report()) h1 { (name) } (introduction) }
            nav #bar aria-label="Sections" {
                ul { @for section in sections { li { a href={ "#" (section.id) } { (section.title) } } } }
                @if sections.iter().any(|section| section.id == "rules") {
                    input #filter type="search" placeholder="Filter rules  /" aria-label="Filter rules by name"
                        autocomplete="off" spellcheck="false";
                }
            }
            main {
                @for section in sections {
                    section id=(section.id) aria-busy=[section.is_pending.then_some("true")] {
                        h2 { (section.title) (count(section)) }
                        (section.body)
                    }
                }
            }
        }
    }
}

fn hashes(texts: &[String]) -> String {
    Vec::from_iter(texts.iter().map(|text| format!("'sha256-{}'", STANDARD.encode(Sha256::digest(text)))))
        .join(" ")
}
