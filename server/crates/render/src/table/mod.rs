//! A parse table in each format. Each writes the grammar's text so that it stays text.

pub mod csv;
pub mod dot;
pub mod latex;
pub mod markdown;
pub mod text;

use bnf_ls_analysis::ParserClass;
use bnf_ls_analysis::parsing::{Trace, TraceStep};
use bnf_ls_analysis::sets::GrammarSets;
use bnf_ls_analysis::tables::{ItemText, ParseTable};

/// A table of plain cells, such as the sets or a trace.
pub(crate) struct Grid {
    pub titles: Vec<&'static str>,
    pub rows: Vec<Vec<String>>,
}

impl Grid {
    /// Returns two grids: FIRST and FOLLOW of each rule, and FIRST+ of each alternative.
    pub fn of_sets(sets: &GrammarSets) -> [Self; 2] {
        let set = |members: &[String], has_empty: bool| {
            let members = members.iter().map(String::as_str).chain(has_empty.then_some("ε"));
            Vec::from_iter(["{"].into_iter().chain(members).chain(["}"])).join(" ")
        };
        let of_rules = sets.rules.iter().map(|rule| {
            vec![rule.spelling.clone(), set(&rule.first, rule.nullable), set(&rule.follow, false)]
        });
        let of_alternatives = sets.rules.iter().flat_map(|rule| {
            let alternatives = rule.alternatives.iter();
            alternatives.map(|it| vec![rule.spelling.clone(), it.written.clone(), set(&it.first_plus, false)])
        });
        [
            Self { titles: vec!["rule", "FIRST", "FOLLOW"], rows: of_rules.collect() },
            Self { titles: vec!["rule", "alternative", "FIRST+"], rows: of_alternatives.collect() },
        ]
    }

    pub fn of_trace(trace: &Trace) -> Self {
        let row = |(number, step): (usize, &TraceStep)| {
            let conflicts = step.passed_over.iter().map(|other| format!(" (conflict: not {other})"));
            let action = step.action.clone() + &String::from_iter(conflicts);
            vec![number.to_string(), step.stack.clone(), step.input.clone(), action]
        };
        Self {
            titles: vec!["step", "stack", "input", "action"],
            rows: (1..).zip(&trace.steps).map(row).collect(),
        }
    }
}

fn header(table: &ParseTable) -> impl Iterator<Item = &str> {
    let corner = if table.class == ParserClass::Ll1 { "rule" } else { "state" };
    [corner].into_iter().chain(table.columns.iter().map(String::as_str))
}

/// Sanitizes text, and shows a tab as `␉`, since it would be typeset as a blank.
fn visible(text: &str) -> String {
    bnf_ls_analysis::text::sanitize(text).replace('\t', "␉")
}

/// Writes an item with its lookaheads after a comma, as textbooks do.
fn item_line(item: &ItemText) -> String {
    if item.lookaheads.is_empty() {
        return item.item.clone();
    }
    format!("{} ,  {}", item.item, item.lookaheads.join(" "))
}
