//! Removes left recursion, duplicate alternatives, common prefixes and overlaps, until nothing improves.
//!
//! It is what [`bnf-ls fix`](fixing.md) does. An editor has it as a source action, and as a quick fix on a finding that it
//! removes, where several rewrites are needed. Afterwards a message says what remains and why. A second run changes nothing.
//!
//! It is offered only for a top-down target, and factors only for one with a fixed lookahead. It does not answer
//! `source.fixAll`, so saving a file never runs it.
//!
//! Before:
//! ```bnf
//! path → ‸path . call | call
//! call → id | id ( )
//! ```
//!
//! After:
//! ```bnf
//! path → call path'
//! path' → . call path' | ε
//! call → id call'
//! call' → ( ) | ε
//! ```

use bnf_ls_analysis::{Analysis, Code};
use bnf_ls_syntax::{Source, Span, TextEdit};
use rustc_hash::FxHashSet;
use similar::{Algorithm, DiffTag, TextDiff};

use super::{AssistError, AssistKind, AssistName, Assists, Context, Offer, Subject};
use crate::fix::{self, wants_factoring};
use crate::{Diagnostic, FileAnalysis, Fixed};

/// In a longer text the rewrites are not counted, and the action is offered wherever it may help.
const MAX_BYTES_COUNTED: usize = 16 << 10;

pub(super) fn make_ll1<'a>(assists: &mut Assists<'a>, context: &Context<'a>) {
    let (file, analysis) = (context.file, context.analysis);
    let is_one_of_several = fixable(file).nth(1).is_some() && context.kinds.contains(&AssistKind::QuickFix);
    let mut here =
        fixable(file).filter(|finding| is_one_of_several && finding.span.touches(context.selection));
    let here = here.find(|finding| assists.has_fix_for((finding.code, finding.span)));
    if here.is_none() && (fixable(file).next().is_none() || !context.kinds.contains(&AssistKind::FixAll)) {
        return;
    }
    let rewrites = if file.text().len() <= MAX_BYTES_COUNTED { fix::count_rewrites(analysis, 2) } else { 2 };
    let offer = Offer::new(AssistName::MakeLl1, Subject::Selection, title(analysis)).kind(AssistKind::FixAll);
    match here {
        // One rewrite has a quick fix of its own.
        Some(finding) if rewrites > 1 => {
            assists.add_edits(offer.for_finding((finding.code, finding.span)), || edits(file))
        }
        _ if rewrites > 0 => assists.add_edits(offer, || edits(file)),
        _ if context.kinds == [AssistKind::FixAll] => assists.add_disabled(offer, nothing_applies(file)),
        _ => {}
    }
}

/// Describes what "Make LL(1)" would do, for an editor that shows it first.
pub struct FixPreview {
    pub title: String,
    pub fixed: Fixed,
    pub edits: Vec<TextEdit>,
    /// Whether it only changes the rule at the cursor, and adds new ones.
    pub is_local: bool,
}

impl FileAnalysis {
    /// Previews "Make LL(1)". Where that action is not offered, the text stays as it is.
    pub fn preview_fix(&self, cursor: Option<usize>) -> FixPreview {
        let fixed = if fixable(self).next().is_some() {
            self.fixed().clone()
        } else {
            let (text, remaining) = (self.text().to_owned(), self.diagnostics().to_vec());
            Fixed { text, remaining, applied: Vec::new(), steps: Vec::new(), refusals: Vec::new() }
        };
        FixPreview {
            title: self.analysis().map_or_else(|| "Make LL(1)".to_owned(), title),
            edits: line_edits(self.text(), &fixed.text),
            is_local: cursor.and_then(|cursor| keeps_other_rules(self, &fixed.text, cursor)) == Some(true),
            fixed,
        }
    }
}

/// Returns whether each definition outside the rule at the cursor appears unchanged in the new text.
fn keeps_other_rules(file: &FileAnalysis, new_text: &str, cursor: usize) -> Option<bool> {
    let old = &file.analysis()?.reading;
    let new = bnf_ls_syntax::read(&Source::new(new_text), &file.config.reading_options()).ok()?;
    let kept = new.rules.values().flat_map(|rule| &rule.definitions);
    let kept = FxHashSet::from_iter(kept.map(|definition| &new.text()[definition.span]));
    Some(old.rules.values().all(|rule| {
        rule.definitions.iter().any(|definition| definition.span.touches(Span::empty(cursor)))
            || rule.definitions.iter().all(|definition| kept.contains(&old.text()[definition.span]))
    }))
}

fn edits(file: &FileAnalysis) -> Result<Vec<TextEdit>, AssistError> {
    if file.fixed().applied.is_empty() {
        return Err(AssistError::NotApplicable(nothing_applies(file)));
    }
    Ok(line_edits(file.text(), &file.fixed().text))
}

fn nothing_applies(file: &FileAnalysis) -> String {
    format!("No rewrite applies. {}", file.fixed().summary())
}

/// Returns one edit for each run of changed lines, so that the cursor and the folds in the other lines stay.
pub(super) fn line_edits(old: &str, new: &str) -> Vec<TextEdit> {
    let diff = TextDiff::configure().algorithm(Algorithm::Patience).diff_lines(old, new);
    let mut edits: Vec<TextEdit> = Vec::new();
    let mut start = 0;
    for (tag, old, new) in diff.ops().iter().map(|op| op.as_tag_tuple()) {
        let end = start + diff.old_slices()[old].iter().map(|line| line.len()).sum::<usize>();
        if tag != DiffTag::Equal {
            edits.push(TextEdit { span: Span::new(start, end), text: diff.new_slices()[new].concat() });
        }
        start = end;
    }
    edits
}

/// Returns the diagnostics that `fix` may remove. Only a top-down target has any.
fn fixable(file: &FileAnalysis) -> impl Iterator<Item = &Diagnostic> {
    use Code::{
        CommonPrefix, Cycle, DuplicateAlternative, FirstPlusOverlap, LeftRecursion, NullableRepetition,
    };
    let codes: &[Code] = if file.target().is_some_and(|target| target.is_top_down()) {
        &[LeftRecursion, Cycle, CommonPrefix, FirstPlusOverlap, NullableRepetition, DuplicateAlternative]
    } else {
        &[]
    };
    file.diagnostics_so_far().iter().filter(|finding| codes.contains(&finding.code))
}

fn title(analysis: &Analysis) -> String {
    let goal = if wants_factoring(analysis) {
        format!("Make LL({})", analysis.target.lookahead().unwrap_or(1))
    } else {
        "Remove all left recursion and duplicates".to_owned()
    };
    let leans = fix::changes_leaning(analysis);
    match (leans, analysis.reading.form().loops) {
        (false, _) => goal,
        (true, false) => format!("{goal} (trees will lean right)"),
        (true, true) => format!("{goal} (trees that lean left become flat lists, or lean right)"),
    }
}
