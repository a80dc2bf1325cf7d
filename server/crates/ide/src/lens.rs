//! Builds the code lens on the first rule: how the file was read, and the settings that would read it otherwise.

use bnf_ls_analysis::directives::edit::{self, start_setting};
use bnf_ls_analysis::text::{list, quote, shorten};
use bnf_ls_analysis::{Analysis, Target, classes};
use bnf_ls_grammar::{RuleId, RuleKind, Stop};
use bnf_ls_syntax::{Assumption, Notation, Span, TextEdit};

use crate::FileAnalysis;

/// A menu of starts lists no more rules than this.
const MAX_STARTS: usize = 50;

/// The row of clickable items above the first rule.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lens {
    /// The head of the first rule.
    pub span: Span,
    pub items: Vec<LensItem>,
    /// Whether the last item only says that the classes are not known yet.
    pub is_pending: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LensItem {
    /// The text in the lens, such as "start: sum".
    pub title: String,
    /// A whole sentence, to stand above the choices.
    pub detail: String,
    /// The menu that a click opens. Each entry is a title, and a setting for [`FileAnalysis::set`].
    pub choices: Vec<(String, String)>,
}

impl FileAnalysis {
    /// Returns the lens without waiting. Until the classes of a large grammar are known, its last item says so.
    pub fn lens_so_far(&self) -> Option<Lens> {
        let analysis = self.analysis()?;
        Some(lens(analysis, classes::summary_at_once(analysis)))
    }

    /// Returns the lens with the grammar's classes, which can take long.
    pub fn lens(&self, stop: Stop) -> Option<Lens> {
        let analysis = self.analysis()?;
        Some(lens(analysis, Some(classes::summary(analysis, stop))))
    }

    /// Returns the edit that makes the file say `setting`, which is a `key=value`.
    pub fn set(&self, setting: &str) -> Option<TextEdit> {
        Some(edit::set(&self.analysis()?.reading, setting))
    }
}

fn lens(analysis: &Analysis, summary: Option<String>) -> Lens {
    let of_assumption = |assumption: &Assumption| LensItem {
        title: assumption.statement.clone(),
        detail: assumption.statement.clone(),
        choices: assumption.otherwise.clone(),
    };
    let mut items = vec![notation(analysis), start(analysis), target(analysis)];
    items.extend(analysis.reading.assumptions.iter().map(of_assumption));
    items.extend(analysis.inferred_roles().map(|it| of_assumption(&it)));
    items.extend(
        analysis.skipped_lines().map(|it| LensItem { detail: skipped_lines(analysis), ..of_assumption(&it) }),
    );
    let is_pending = summary.is_none();
    items.push(summary.map_or_else(classes_pending, classes));
    Lens { span: analysis.reading.head(first_rule(analysis)), items, is_pending }
}

fn classes_pending() -> LensItem {
    let detail = "The automata that decide the classes are being built".to_owned();
    LensItem { title: "classes: …".to_owned(), detail, choices: Vec::new() }
}

fn classes(title: String) -> LensItem {
    LensItem {
        detail: format!("Classes: {title}. `bnf-ls classify` counts the states and conflicts of each"),
        title,
        choices: Vec::new(),
    }
}

pub(crate) fn first_rule(analysis: &Analysis) -> RuleId {
    analysis.grammar().rules().next().unwrap_or(analysis.start.rule)
}

pub(crate) fn start_choice(analysis: &Analysis, rule: RuleId) -> (String, String) {
    (format!("Start at {}", analysis.quote_rule(rule)), start_setting(&analysis.reading, rule))
}

pub(crate) fn target_choice(target: Target) -> (String, String) {
    let name = target.name();
    (format!("Set the file's target to `{name}` ({})", target.purpose()), format!("target={name}"))
}

fn notation(analysis: &Analysis) -> LensItem {
    let own = analysis.reading.notation.name();
    let others = Notation::ALL.iter().map(|notation| notation.name()).filter(|&name| name != own);
    LensItem {
        title: format!("notation: {own}"),
        detail: format!("The file is read as `{own}`"),
        choices: others.map(|name| (format!("Read it as `{name}`"), format!("notation={name}"))).collect(),
    }
}

fn start(analysis: &Analysis) -> LensItem {
    let (grammar, own) = (analysis.grammar(), analysis.start.rule);
    let mut others: Vec<RuleId> =
        grammar.rules().filter(|&rule| rule != own && grammar.kind(rule) == RuleKind::Syntactic).collect();
    others.sort_by_key(|&rule| analysis.usage.used[rule]);
    let (name, assumption) = (shorten(&analysis.reading.rules[own].name), analysis.start.assumption.as_ref());
    let plain = || format!("The start is {}", analysis.quote_rule(own));
    LensItem {
        title: format!("start: {name}{}", if assumption.is_some() { " (assumed)" } else { "" }),
        detail: assumption.map_or_else(plain, |assumption| assumption.statement.clone()),
        choices: others.into_iter().take(MAX_STARTS).map(|rule| start_choice(analysis, rule)).collect(),
    }
}

fn target(analysis: &Analysis) -> LensItem {
    let own = analysis.target;
    LensItem {
        title: format!("target: {}", own.name()),
        detail: format!(
            "The target is `{}` ({}), which decides what is a problem",
            own.name(),
            own.purpose()
        ),
        choices: Target::ALL.iter().copied().filter(|&target| target != own).map(target_choice).collect(),
    }
}

fn skipped_lines(analysis: &Analysis) -> String {
    let text = analysis.reading.text();
    let lines = Vec::from_iter(analysis.reading.notes()).into_iter().map(|line| quote(&text[line]));
    format!("Skipped as titles or notes: {}", list(lines))
}
