//! How a file was read, in a few words, and what the user can say instead.

use bnf_ls_grammar::{RuleId, RuleKind};

use crate::directives::edit::start_setting;
use crate::facts::Facts;
use crate::wording::{list, shorten};
use crate::{Assumption, Notation, Span, Target};

/// A menu of starts lists no more rules than this.
const MOST_STARTS: usize = 50;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Overview {
    /// The head of the first rule.
    pub span: Span,
    pub remarks: Vec<Remark>,
    /// Whether the last remark only says that the classes are not known yet.
    pub is_pending: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Remark {
    /// A few words, such as "start: sum".
    pub title: String,
    /// A whole sentence, to stand above the choices.
    pub detail: String,
    /// What each does, and its setting, for [`Analysis::set`](crate::Analysis::set).
    pub choices: Vec<(String, String)>,
}

pub(crate) fn overview(facts: &Facts) -> Overview {
    let doubt = |assumption: &Assumption| Remark {
        title: assumption.statement.clone(),
        detail: assumption.statement.clone(),
        choices: assumption.otherwise.clone(),
    };
    let mut remarks = vec![notation(facts), start(facts), target(facts)];
    remarks.extend(facts.reading.assumptions.iter().map(doubt));
    remarks.extend(skipped(facts).map(|it| Remark { detail: skipped_lines(facts), ..doubt(&it) }));
    Overview { span: facts.reading.head(first_rule(facts)), remarks, is_pending: false }
}

pub(crate) fn classes_pending() -> Remark {
    let detail = "The automata that decide the classes are being built".to_owned();
    Remark { title: "classes: …".to_owned(), detail, choices: Vec::new() }
}

pub(crate) fn classes(title: String) -> Remark {
    Remark {
        detail: format!("Classes: {title}. `bnf-ls classify` counts the states and conflicts of each"),
        title,
        choices: Vec::new(),
    }
}

/// Every choice that the text left in doubt.
pub(crate) fn assumptions(facts: &Facts) -> Vec<Assumption> {
    facts.reading.assumptions.iter().chain(&facts.start.assumption).cloned().chain(skipped(facts)).collect()
}

pub(crate) fn first_rule(facts: &Facts) -> RuleId {
    facts.grammar().rules().next().unwrap_or(facts.start.rule)
}

pub(crate) fn start_choice(facts: &Facts, rule: RuleId) -> (String, String) {
    (format!("Start at {}", facts.quote_rule(rule)), start_setting(&facts.reading, rule))
}

pub(crate) fn target_choice(target: Target) -> (String, String) {
    let name = target.name();
    (format!("Set the file's target to `{name}` ({})", target.purpose()), format!("target={name}"))
}

fn notation(facts: &Facts) -> Remark {
    let own = facts.reading.notation.name();
    let others = Notation::ALL.iter().map(|notation| notation.name()).filter(|&name| name != own);
    Remark {
        title: format!("notation: {own}"),
        detail: format!("The file is read as `{own}`"),
        choices: others.map(|name| (format!("Read it as `{name}`"), format!("notation={name}"))).collect(),
    }
}

fn start(facts: &Facts) -> Remark {
    let (grammar, own) = (facts.grammar(), facts.start.rule);
    let mut others: Vec<RuleId> =
        grammar.rules().filter(|&rule| rule != own && grammar.kind(rule) == RuleKind::Syntactic).collect();
    others.sort_by_key(|&rule| facts.usage.used[rule]);
    let (name, assumption) = (shorten(&facts.reading.rules[own].name), facts.start.assumption.as_ref());
    let plain = || format!("The start is {}", facts.quote_rule(own));
    Remark {
        title: format!("start: {name}{}", if assumption.is_some() { " (assumed)" } else { "" }),
        detail: assumption.map_or_else(plain, |assumption| assumption.statement.clone()),
        choices: others.into_iter().take(MOST_STARTS).map(|rule| start_choice(facts, rule)).collect(),
    }
}

fn target(facts: &Facts) -> Remark {
    let own = facts.target;
    Remark {
        title: format!("target: {}", own.name()),
        detail: format!(
            "The target is `{}` ({}), which decides what is a problem",
            own.name(),
            own.purpose()
        ),
        choices: Target::ALL.iter().copied().filter(|&target| target != own).map(target_choice).collect(),
    }
}

fn skipped(facts: &Facts) -> Option<Assumption> {
    let statement = match facts.reading.skipped.len() {
        1 => "1 line is not a rule".to_owned(),
        count => format!("{count} lines are not rules"),
    };
    Some(Assumption { statement, span: *facts.reading.skipped.first()?, otherwise: Vec::new() })
}

fn skipped_lines(facts: &Facts) -> String {
    let text = facts.reading.text();
    let lines = facts.reading.skipped.iter().map(|&line| crate::wording::quote(&text[line]));
    format!("Skipped as titles or notes: {}", list(lines))
}
