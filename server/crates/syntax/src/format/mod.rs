//! Lays rules out by changing the blanks inside their lines, and nothing else.
//!
//! The result is read again and compared, so a bug here can leave a rule as it was but never change a grammar. It is
//! also laid out again until it is stable, so a second run changes nothing.

mod columns;
mod conventions;
mod guard;
mod indent;
mod pieces;
mod sheet;
mod spacing;

use bnf_ls_grammar::{RuleId, Stop};

use crate::base::Reading;
use crate::text::characters::is_blank;
use crate::text::{Span, TextEdit};
use columns::Column;
use conventions::Conventions;
use sheet::Sheet;

/// One round is usually enough. More are needed where rules share a line, or only some of them may change.
const MAX_ROUNDS: usize = 6;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Formatted {
    /// The edits are sorted and do not overlap. Each replaces one run of blanks.
    pub edits: Vec<TextEdit>,
    /// The spellings of the rules that are left alone for a syntax error.
    pub broken: Vec<String>,
    /// The spellings of the rules that keep their layout, because the new one would be read differently.
    pub refused: Vec<String>,
}

/// Holds the edits to one definition.
struct Change {
    rule: RuleId,
    edits: Vec<TextEdit>,
}

impl Reading {
    /// Formats the definitions that reach into `range`, or all. After a `stop` there are no edits.
    pub fn format(&self, range: Option<Span>, stop: Stop) -> Formatted {
        let sheet = Sheet::of(self);
        let chosen: Vec<bool> =
            sheet.blocks.iter().map(|block| range.is_none_or(|range| block.reaches_into(range))).collect();
        let broken = self.spellings(sheet.broken.clone());
        let mut changes = changes(sheet, &chosen);
        let proposed = changes.iter().map(|change| change.rule).collect();
        let mut latest = None;
        for _ in 0..MAX_ROUNDS {
            let current = latest.as_ref().unwrap_or(self);
            let Some(next) = guard::apply_safe_changes(current, &changes, stop) else {
                let Some(edits) = edits_between(&self.text, &current.text).filter(|_| !stop()) else { break };
                let refused = self.spellings(changes.iter().map(|change| change.rule).collect());
                return Formatted { edits, broken, refused };
            };
            changes = self::changes(Sheet::of(&next), &chosen);
            latest = Some(next);
        }
        Formatted { edits: Vec::new(), broken, refused: self.spellings(proposed) }
    }

    fn spellings(&self, mut rules: Vec<RuleId>) -> Vec<String> {
        rules.sort_unstable();
        rules.dedup();
        rules.into_iter().map(|rule| self.rules[rule].spelling.clone()).collect()
    }
}

/// Runs the layout passes. Their order matters, since each needs the widths that the earlier ones leave.
fn changes(mut sheet: Sheet, chosen: &[bool]) -> Vec<Change> {
    let conventions = Conventions::of(&sheet);
    for block in &mut sheet.blocks {
        spacing::space(block, &conventions, sheet.reading);
    }
    columns::align(&mut sheet, Column::Operator);
    columns::align(&mut sheet, Column::Body);
    indent::indent(&mut sheet, &conventions);
    columns::align(&mut sheet, Column::Code);
    columns::align(&mut sheet, Column::Comment);
    let blocks = sheet.blocks.iter().zip(chosen).filter(|(_, is_chosen)| **is_chosen);
    let changes = blocks.map(|(block, _)| Change { rule: block.rule, edits: block.edits() });
    changes.filter(|change| !change.edits.is_empty()).collect()
}

/// Returns the edits that turn `old` into `new`, or `None` if they differ in more than blanks.
fn edits_between(old: &str, new: &str) -> Option<Vec<TextEdit>> {
    fn split(text: &str) -> (&str, &str, &str) {
        let (blanks, rest) = text.split_at(text.find(|c| !is_blank(c)).unwrap_or(text.len()));
        let (ink, rest) = rest.split_at(rest.chars().next().map_or(0, char::len_utf8));
        (blanks, ink, rest)
    }
    let (mut edits, mut rests) = (Vec::new(), (old, new));
    while rests != ("", "") {
        let ((was, old_ink, old_rest), (is, new_ink, new_rest)) = (split(rests.0), split(rests.1));
        if old_ink != new_ink {
            return None;
        }
        if was != is {
            // A byte-order mark counts as a blank, and is in no edit.
            let kept = was.strip_prefix('\u{feff}').map_or(0, |rest| was.len() - rest.len());
            let start = old.len() - rests.0.len();
            let text = is.strip_prefix(&was[..kept])?.to_owned();
            edits.push(TextEdit { span: Span::new(start + kept, start + was.len()), text });
        }
        rests = (old_rest, new_rest);
    }
    Some(edits)
}
