//! The panel's buttons that save a picture or copy a table. `panel.js` passes their clicks to the editor.

use bnf_ls_analysis::ParserClass;
use maud::{Markup, html};

use super::ReportKind;

impl ReportKind {
    pub(super) fn save_report(self) -> Markup {
        self.if_panel(html! { button.export type="button" data-export="report" { "Save report" } })
    }

    /// Returns a button that saves the picture in the nearest `figure` or `article`, under the file name `name`.
    pub(super) fn save_picture(self, name: &str) -> Markup {
        self.if_panel(html! { button.export type="button" data-export="svg" data-name=(name) { "Save SVG" } })
    }

    /// Puts a picture in a frame, with its caption and its button.
    pub(super) fn figure(self, name: &str, caption: Option<&str>, picture: Markup) -> Markup {
        html! {
            figure {
                figcaption { span { (caption.unwrap_or_default()) } (self.save_picture(name)) }
                div.canvas.framed tabindex="0" { (picture) }
            }
        }
    }

    /// Returns the buttons that copy a table. `view` and `class` are as in the request `bnf-ls/view`.
    pub(super) fn copy_table(self, view: &str, class: Option<ParserClass>) -> Markup {
        self.if_panel(html! {
            p.exports {
                @for (format, title) in [("markdown", "Markdown"), ("latex", "LaTeX")] {
                    button.export type="button" data-export=(format) data-view=(view)
                        data-class=[class.map(ParserClass::name)] { "Copy as " (title) }
                }
            }
        })
    }

    /// Keeps the markup only in a panel, since a stand-alone page has no editor to pass a click to.
    fn if_panel(self, markup: Markup) -> Markup {
        html! { @if self != Self::Standalone { (markup) } }
    }
}
