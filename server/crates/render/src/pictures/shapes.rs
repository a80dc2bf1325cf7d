//! What all pictures are made of: the canvas, and text in boxes.

use bnf_ls_analysis::Analysis;
use bnf_ls_analysis::text::{on_one_line, shorten};
use bnf_ls_grammar::RuleId;
use maud::{Markup, html};
use unicode_width::UnicodeWidthStr;

use crate::anchors::rule_href;

/// The width in pixels of one column of the monospace font in `pictures.css`.
pub(super) const COLUMN_WIDTH: i64 = 8;
pub(super) const LINE_HEIGHT: i64 = 17;
pub(super) const CHIP_HEIGHT: i64 = 24;
/// The distance from the middle of a line of text to its baseline.
pub(super) const BASELINE: i64 = 4;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Area {
    pub x: i64,
    pub y: i64,
    pub width: i64,
    pub height: i64,
}

impl Area {
    pub fn right(self) -> i64 {
        self.x + self.width
    }

    pub fn bottom(self) -> i64 {
        self.y + self.height
    }

    pub fn union(self, other: Self) -> Self {
        let (x, y) = (self.x.min(other.x), self.y.min(other.y));
        Self {
            x,
            y,
            width: self.right().max(other.right()) - x,
            height: self.bottom().max(other.bottom()) - y,
        }
    }
}

/// Wraps content in an `svg`. Its role is a group, since a screen reader skips the links in an image.
pub(super) fn canvas(kind: &str, name: &str, area: Area, content: Markup) -> Markup {
    const MARGIN: i64 = 6;
    let (width, height) = (area.width + 2 * MARGIN, area.height + 2 * MARGIN);
    html! {
        div.fit {
            svg class={ "picture " (kind) } role="group" aria-label=(on_one_line(name)) width=(width) height=(height)
                viewBox={ (area.x - MARGIN) " " (area.y - MARGIN) " " (width) " " (height) } { (content) }
            // A picture shrinks to fit its place, but only down to the width of this strut.
            svg.strut width=(width * 7 / 10) height="0" aria-hidden="true" {}
        }
    }
}

pub(super) fn text_width(text: &str) -> i64 {
    text.width() as i64 * COLUMN_WIDTH
}

/// One symbol in a box: round for a terminal, square for a rule.
pub(super) struct Chip {
    class: String,
    label: String,
    /// The whole text as a tooltip, if the label is shortened.
    title: Option<String>,
    link: Option<String>,
    radius: i64,
}

impl Chip {
    pub fn terminal(text: &str) -> Self {
        Self::new("terminal", text, CHIP_HEIGHT / 2)
    }

    pub fn nonterminal(text: &str) -> Self {
        Self::new("nonterminal", text, 3)
    }

    pub fn rule(analysis: &Analysis, rule: RuleId) -> Self {
        Self { link: rule_href(analysis, rule), ..Self::nonterminal(&analysis.reading.rules[rule].name) }
    }

    fn new(class: &str, text: &str, radius: i64) -> Self {
        let (label, whole) = (shorten(text), on_one_line(text));
        Self { class: class.to_owned(), title: (label != whole).then_some(whole), label, link: None, radius }
    }

    pub fn marked(self, class: &str) -> Self {
        Self { class: format!("{} {class}", self.class), ..self }
    }

    pub fn width(&self) -> i64 {
        text_width(&self.label) + 20
    }

    pub fn at(&self, x: i64, y: i64) -> Markup {
        let content = html! {
            @if let Some(title) = &self.title { title { (title) } }
            rect x=(x) y=(y) width=(self.width()) height=(CHIP_HEIGHT) rx=(self.radius) {}
            text x=(x + self.width() / 2) y=(y + CHIP_HEIGHT / 2 + BASELINE) { (self.label) }
        };
        html! {
            @match &self.link {
                Some(link) => a class=(self.class) href=(link) { (content) },
                None => g class=(self.class) { (content) },
            }
        }
    }
}
