//! The panel's box to try an input, and what it answers: the trees or the rejection, the tokens, and a trace.

use bnf_ls_analysis::parsing::{ParseOptions, ParseTree, Parsed, Rejection, Trace, parse};
use bnf_ls_analysis::text::{counted, sanitize};
use bnf_ls_analysis::{Analysis, ParserClass, classes};
use bnf_ls_grammar::Stop;
use bnf_ls_ide::FileAnalysis;
use bnf_ls_syntax::Span;
use maud::{Markup, html};

use super::ReportKind;
use super::frame::Section;
use super::text::{left_out, marked_line, prose, tokens};
use super::token_list::token_list;
use crate::pictures;

const MAX_STEPS: usize = 500;
const MAX_EXPECTED: usize = 60;

pub(super) fn section(analysis: &Analysis) -> Section {
    let default_class = ParserClass::from_name(analysis.target.name()).unwrap_or(ParserClass::Ll1);
    let body = html! {
        textarea #input rows="2" placeholder="Type an input to parse" aria-label="Input to parse" spellcheck="false" {}
        div.choices {
            label { input #condensed type="checkbox"; " Condensed tree" }
            label {
                "Trace "
                select #parser {
                    @for &class in ParserClass::ALL {
                        option value=(class.name()) selected[class == default_class] { (class.title()) }
                    }
                    option value="" { "none" }
                }
            }
            button #parse type="button" { "Parse" }
        }
        div #outcome {}
    };
    Section::new("try", "Try", body)
}

/// Renders the result of parsing `input` for the panel, with the steps of the parser of `class`.
pub fn trial(
    file: &FileAnalysis,
    input: &str,
    condensed: bool,
    class: Option<ParserClass>,
    stop: Stop,
) -> String {
    let not_parsed = |reason: &str| html! { p.outcome.unknown role="status" { strong.answer { "Not parsed" } " " (prose(reason)) } };
    let Some(analysis) = file.analysis() else { return not_parsed("this is no grammar").0 };
    let markup = html! {
        @match parse(analysis, input, ParseOptions { condensed, derivation: None }, stop) {
            Ok(parsed) => {
                (outcome(input, &parsed))
                (token_list(analysis, input, stop))
                @if let Some(class) = class { (traced(analysis, input, class, stop)) }
            }
            Err(reason) => (not_parsed(&reason.to_string())),
        }
    };
    sanitize(&markup.0)
}

fn traced(analysis: &Analysis, input: &str, class: ParserClass, stop: Stop) -> Markup {
    // A trace cannot be stopped, so its table, which takes the longest, is built and cached first.
    classes::verdict(analysis, class, stop);
    html! {
        @if !stop() {
            @match analysis.trace(input, class) {
                Ok(own) => (trace(&own)),
                Err(reason) => p.note { "No trace: " (prose(&reason.to_string())) },
            }
        }
    }
}

fn outcome(input: &str, parsed: &Parsed) -> Markup {
    let is_ambiguous = parsed.trees.len() > 1;
    html! {
        @if let Some(own) = &parsed.rejection {
            (rejection(input, own))
        } @else if is_ambiguous {
            p.outcome.unknown role="status" { strong.answer { "Ambiguous" } " accepted, with more than one tree" }
        } @else {
            p.outcome.yes role="status" { strong.answer { "Accepted" } }
        }
        @for note in &parsed.notes { p.note { (prose(note)) } }
        div.trees {
            @for (number, own) in (1..).zip(&parsed.trees) {
                (tree(own, is_ambiguous.then(|| format!("Tree {number}")).as_deref()))
            }
        }
    }
}

fn tree(tree: &ParseTree, caption: Option<&str>) -> Markup {
    html! {
        @match pictures::tree(tree) {
            Some(picture) => (ReportKind::Panel.figure("tree", caption, picture)),
            None => {
                @let size = counted(tree.nodes().len(), "node");
                (left_out(&format!("With {size} the tree is too large to draw."), "parse FILE INPUT"))
            }
        }
    }
}

fn rejection(input: &str, Rejection { span, expected, message, .. }: &Rejection) -> Markup {
    let start = input[..span.start].rfind(['\r', '\n']).map_or(0, |at| at + 1);
    let end = input[span.start..].find(['\r', '\n']).map_or(input.len(), |at| span.start + at);
    html! {
        p.outcome.no role="status" { strong.answer { "Rejected" } " " (prose(message)) }
        p.excerpt { (marked_line(input, Span::new(start, end), *span)) }
        dl.notes {
            dt { "at" }
            dd {
                "line " (input[..start].matches('\n').count() + 1)
                ", column " (input[start..span.start].chars().count() + 1)
            }
            @if !expected.is_empty() { dt { "expected" } dd { (tokens(expected, MAX_EXPECTED)) } }
        }
    }
}

fn trace(trace: &Trace) -> Markup {
    let title = trace.class.title();
    html! {
        details.fold #trace open {
            summary { strong { (title) " trace" } " " span { (counted(trace.steps.len(), "step")) } }
            @if let Some(failure) = &trace.failure {
                p.caveat { "The " (title) " parser stops: " (prose(failure)) "; " (trace.against_grammar()) "." }
            }
            (ReportKind::Panel.copy_table("parse", Some(trace.class)))
            div.scroll tabindex="0" role="region" aria-label="Trace" {
                table.trace {
                    thead { tr { @for title in ["#", "Stack", "Input", "Action"] { th scope="col" { (title) } } } }
                    tbody {
                        @for (number, step) in (1..).zip(trace.steps.iter().take(MAX_STEPS)) {
                            tr {
                                th scope="row" { (number) }
                                td { (step.stack) }
                                td { (step.input) }
                                td.conflict[!step.passed_over.is_empty()] {
                                    (step.action)
                                    @for other in &step.passed_over { div { span.flag { "conflict" } " not " (other) } }
                                }
                            }
                        }
                    }
                }
            }
            @if trace.steps.len() > MAX_STEPS {
                @let arguments = format!("parse FILE INPUT --trace {}", trace.class.name());
                (left_out(&format!("These are the first {MAX_STEPS} steps."), &arguments))
            }
        }
    }
}
