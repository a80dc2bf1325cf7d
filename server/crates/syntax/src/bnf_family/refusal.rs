//! Refuses a file whose best reading is still poor, or whose rules mean something else in the notation that they resemble.

use super::heads::Operator;
use super::score::{File, Sign};
use super::search::Verdict;
use super::sections::Sections;
use crate::base::{Choice, Unreadable, UnreadableKind, Value};
use crate::text::Span;
use crate::text::characters::line_end;

/// Fewer faults than this are slips, however short the file is.
const MIN_FAULTS: u32 = 5;

pub(super) fn check(
    text: &str,
    sections: &mut Sections,
    file: &File,
    verdict: &Verdict,
) -> Result<(), Unreadable> {
    let (tally, operator) = (&verdict.tally, file.conventions.operator);
    let count = sections.len();
    let mut first_with = |signs: &[Sign]| {
        let mut has_sign = |index| {
            signs.iter().any(|&sign| sections.reading(index, &verdict.choices, false).signs.has(sign))
        };
        let index = (0..count).find(|&index| has_sign(index));
        index.map_or(0, |index| sections.start(index))
    };
    let rules = tally[Sign::Rule];
    if rules == 0 {
        return Ok(());
    }
    if let Some((name, sign)) = other_notation(file, verdict) {
        return Err(Unreadable::unsupported(name, text, first_with(&[sign])));
    }
    // Any text has lines like `Note: …`. In a grammar, rules name each other or offer alternatives.
    let stray = tally.sum(&[Sign::SkippedLine, Sign::StrayError]);
    if operator.is_weak() && stray > rules * 2 && tally[Sign::LinkedRule] * 4 <= rules {
        let start = first_with(&[Sign::SkippedLine, Sign::StrayError]);
        return Err(Unreadable::no_rules(first_line(text, start)));
    }
    let faults = tally[Sign::SyntaxError].max(tally[Sign::BracketError]) + tally[Sign::StrayError];
    let all = rules + tally[Sign::StrayError];
    // Errors that a setting may have caused are shown where they stand.
    let options = &file.conventions.options;
    let has_settings = options.brackets.is_some() || options.values.iter().any(Option::is_some);
    if faults >= MIN_FAULTS && faults * 2 > all && !has_settings {
        let span = first_line(text, first_with(&[Sign::SyntaxError, Sign::BracketError, Sign::StrayError]));
        let message = format!(
            "this is in no notation that bnf-ls reads: at best, {faults} of its {all} rules have errors"
        );
        return Err(Unreadable { kind: UnreadableKind::UnsupportedNotation, span, message });
    }
    Ok(())
}

/// Returns the first line that is not blank, from an offset on.
fn first_line(text: &str, from: usize) -> Span {
    let start = text.len() - text[from..].trim_start().len();
    Span::new(start, line_end(text, start))
}

/// Returns the name of the notation that the file resembles, and the sign that shows it.
fn other_notation(file: &File, Verdict { tally, choices, .. }: &Verdict) -> Option<(&'static str, Sign)> {
    const PEG: &str = "a parsing expression grammar (PEG)";
    let (operator, rules, with_bars) =
        (file.conventions.operator, tally[Sign::Rule], tally[Sign::RuleWithBar]);
    // ISO 14977 allows `/` for the bar, but has no postfix marks.
    let is_iso = choices.is_on(Choice::Commas) && choices[Choice::Terminator] != Value::Off
        || choices[Choice::Terminator] == Value::Semicolon
            && tally.sum(&[Sign::RuleWithPostfix, Sign::Class]) == 0;
    let lists = tally[Sign::ListOfLines];
    if operator == Operator::Backward && with_bars == 0 {
        Some((PEG, Sign::Rule))
    } else if choices.is_on(Choice::Quoting) && tally[Sign::RuleWithSlash] > with_bars * 2 + 1 && !is_iso {
        Some((PEG, Sign::RuleWithSlash))
    } else if operator.is_weak() && tally[Sign::Lookahead] > 2 && !(is_iso && choices.is_on(Choice::Slash)) {
        Some((PEG, Sign::Lookahead))
    } else if lists * 3 > rules
        && tally[Sign::RuleWithOuterBar] * 4 < lists
        && !choices.is_on(Choice::LineBreaks)
    {
        Some(("a K&R list, with one alternative on each line and no bars", Sign::ListOfLines))
    } else if tally[Sign::Probability] * 2 > rules {
        Some(("a probabilistic grammar", Sign::Probability))
    } else {
        None
    }
}
