//! How the file was read, and the classes that the grammar is in.

use bnf_ls_analysis::classes::LookaheadVerdict;
use bnf_ls_analysis::text::counted;
use bnf_ls_analysis::{Analysis, ParserClass, Verdict, classes};
use maud::{Markup, html};

use super::ReportKind;
use super::frame::Section;
use super::page::{Page, to_rule};
use super::text::{prose, truncated};

/// What a card says, and the CSS class that gives it a colour and a sign.
struct Answer {
    class: &'static str,
    words: &'static str,
}

impl Answer {
    const WITH_PRECEDENCE: Self = Self { class: "yes", words: "yes, with precedence" };
    const BY_PRECEDENCE: Self = Self { class: "settled", words: "settled by precedence" };
}

impl From<Option<bool>> for Answer {
    fn from(answer: Option<bool>) -> Self {
        let words = answer.map_or("unknown", |is| if is { "yes" } else { "no" });
        Self { class: words, words }
    }
}

pub(super) fn reading(page: &Page, analysis: &Analysis) -> Markup {
    html! {
        dl.reading {
            div { dt { "Notation" } dd { (analysis.reading.notation.name()) } }
            div { dt { "Start" } dd { (to_rule(analysis, analysis.start.rule)) } }
            div { dt { "Target" } dd { (analysis.target.name()) " (" (analysis.target.purpose()) ")" } }
        }
        @for assumption in analysis.assumptions() {
            p.assumed { "Assumed: " (prose(&assumption.statement)) " (" (page.to_line(assumption.span)) ")" }
        }
        @let misreadings = page.file.reading_diagnostics();
        @if let Some(first) = misreadings.first() {
            p.caveat {
                (counted(misreadings.len(), "problem")) " in reading the file, from " (page.to_line(first.span))
                ". Until that is mended, this report may not be of the grammar you mean."
            }
        }
    }
}

pub(super) fn section(page: &Page, analysis: &Analysis) -> Section {
    if !analysis.has_parser_rules() {
        return Section::new("verdicts", "Verdicts", html! { p.note { "None: " (classes::LEXER_ONLY) "." } });
    }
    if page.kind == ReportKind::PanelSoFar {
        return Section::pending("verdicts", "Verdicts");
    }
    let verdicts = Vec::from_iter(
        ParserClass::ALL.iter().map(|&class| classes::verdict_without_large_lr1(analysis, class, page.stop)),
    );
    let lookahead = classes::lookahead_verdict(analysis, page.stop);
    let is_proved = classes::proof_of_unambiguity(&verdicts, lookahead.k).is_some();
    let sentence = (!is_proved).then(|| classes::ambiguous_sentence(analysis, page.stop)).flatten();
    let (is_ambiguous, reason) = classes::ambiguity(sentence.as_deref(), &verdicts, lookahead.k);
    let settled = classes::settled_by_precedence(&verdicts).filter(|_| !is_proved);
    let reason = html! {
        @match sentence.filter(|sentence| !sentence.is_empty()) {
            Some(sentence) => {
                "two trees for " code { (truncated(&sentence.join(" "), 200)) }
                @if let Some(settled) = &settled { "; " (settled) }
            }
            None => (reason.trim_start_matches("unambiguous, ")),
        }
    };
    let unambiguous =
        if settled.is_some() { Answer::BY_PRECEDENCE } else { is_ambiguous.map(|is| !is).into() };
    let body = html! {
        ul.verdicts {
            @for verdict in &verdicts {
                (of_class(analysis, verdict))
                @if verdict.class == ParserClass::Ll1 { (of_lookahead(analysis, &lookahead)) }
            }
            (card(html! { "Unambiguous" }, unambiguous, reason))
        }
    };
    Section::new("verdicts", "Verdicts", body)
}

fn of_class(analysis: &Analysis, verdict: &Verdict) -> Markup {
    let Verdict { class, member, reason, .. } = verdict;
    let title = html! {
        a href={ "#table-" (class.name()) } { (class.title()) }
        @if analysis.target.name() == class.name() { " " span.badge { "target" } }
    };
    card(
        title,
        if verdict.holds_by_precedence() { Answer::WITH_PRECEDENCE } else { (*member).into() },
        html! { @if reason.is_empty() { "one token decides every choice" } @else { (reason) } },
    )
}

fn of_lookahead(analysis: &Analysis, verdict: &LookaheadVerdict) -> Markup {
    // The badge must not make a grammar that needs three tokens look fit for `ll2`.
    let target = analysis.target.lookahead().filter(|&tokens| tokens > 1);
    let member = verdict.member.map(|is| is && target.is_none_or(|tokens| verdict.k <= Some(tokens)));
    let title = html! {
        @match target {
            Some(tokens) => { "LL(" (tokens) ") " span.badge { "target" } }
            None => "LL(k)",
        }
    };
    card(title, member.into(), prose(&verdict.reason))
}

fn card(title: Markup, answer: Answer, reason: Markup) -> Markup {
    html! { li class=(answer.class) { h3 { (title) } strong.answer { (answer.words) } p { (reason) } } }
}
