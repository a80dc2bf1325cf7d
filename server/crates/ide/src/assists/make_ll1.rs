//! Removes all left recursion and duplicate alternatives, and factors all prefixes, until nothing improves.
//!
//! It is what `bnf-ls fix` does. An editor has it as a source action, and as a quick fix on a finding where several
//! rewrites are needed. Afterwards a message says what remains and why. A second run changes nothing.
//!
//! A rule is inlined only if that leaves fewer conflicts, or fewer alternatives in them. It is offered only for a
//! top-down target, and factors only for `ll1`. It does not answer `source.fixAll`, so saving a file never runs it.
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

use bnf_ls_grammar::{Id, RuleId};
use rustc_hash::FxHashSet;
use similar::{Algorithm, DiffTag, TextDiff};

use super::{Assist, AssistId, AssistKind};
use crate::facts::Facts;
use crate::fix::wants_factoring;
use crate::{Analysis, Code, Diagnostic, Fixed, Source, Span, TextEdit};

const NAME: &str = "make-ll1";
/// A longer text is fixed only once the action is chosen, since an editor asks at every move of the cursor.
const MOST_BYTES_TRIED: usize = 16 << 10;

/// The quick fix, if `span` meets one of several findings that one rewrite does not settle.
pub(crate) fn make_ll1(analysis: &Analysis, span: Span) -> Option<Assist> {
    let here = mendable(analysis).find(|finding| finding.span.touches(span))?;
    mendable(analysis).nth(1)?;
    if is_tried(analysis) && analysis.fixed().applied.len() < 2 {
        return None;
    }
    Some(Assist { kind: AssistKind::QuickFix, fixes: Some((here.code, here.span)), ..fix_all(analysis)? })
}

/// The source action. It is there only for what the target minds.
pub(crate) fn fix_all(analysis: &Analysis) -> Option<Assist> {
    mendable(analysis).next()?;
    Some(Assist {
        id: AssistId::new(NAME, RuleId::new(0), RuleId::new(0)),
        title: title(analysis.facts()?),
        kind: AssistKind::FixAll,
        preferred: false,
        disabled: is_tried(analysis).then(|| check_changes(analysis).err()).flatten(),
        fixes: None,
    })
}

/// What the action would do.
pub struct FixPreview {
    pub title: String,
    pub fixed: Fixed,
    pub edits: Vec<TextEdit>,
    /// Whether it only changes the rule at the cursor, and adds new ones.
    pub is_local: bool,
}

impl Analysis {
    /// Where the action is not offered, the text stays as it is.
    pub fn preview_fix(&self, cursor: Option<usize>) -> FixPreview {
        let fixed = if mendable(self).next().is_some() {
            self.fixed().clone()
        } else {
            let (text, remaining) = (self.text().to_owned(), self.diagnostics().to_vec());
            Fixed { text, remaining, applied: Vec::new(), refusals: Vec::new() }
        };
        FixPreview {
            title: self.facts().map_or_else(|| "Make LL(1)".to_owned(), title),
            edits: line_edits(self.text(), &fixed.text),
            is_local: cursor.and_then(|cursor| keeps_other_rules(self, &fixed.text, cursor)) == Some(true),
            fixed,
        }
    }
}

/// Whether each definition outside the rule at the cursor stands in the new text as it was.
fn keeps_other_rules(analysis: &Analysis, new_text: &str, cursor: usize) -> Option<bool> {
    let old = &analysis.facts()?.reading;
    let new = bnf_ls_syntax::read(&Source::new(new_text), &analysis.config.reading_options()).ok()?;
    let kept = new.rules.values().flat_map(|rule| &rule.definitions);
    let kept = FxHashSet::from_iter(kept.map(|definition| &new.text()[definition.span]));
    Some(old.rules.values().all(|rule| {
        rule.definitions.iter().any(|definition| definition.span.touches(Span::empty(cursor)))
            || rule.definitions.iter().all(|definition| kept.contains(&old.text()[definition.span]))
    }))
}

pub(crate) fn resolve(analysis: &Analysis) -> Result<Vec<TextEdit>, String> {
    check_changes(analysis)?;
    Ok(line_edits(analysis.text(), &analysis.fixed().text))
}

/// One edit for each run of changed lines, so that the cursor and the folds in the others stay.
fn line_edits(old: &str, new: &str) -> Vec<TextEdit> {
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

impl AssistId {
    /// Whether the user should get [`crate::Fixed::account`] after the edit.
    pub fn fixes_all(&self) -> bool {
        self.name == NAME
    }
}

fn mendable(analysis: &Analysis) -> impl Iterator<Item = &Diagnostic> {
    use Code::{CommonPrefix, Cycle, DuplicateAlternative, FirstPlusOverlap, LeftRecursion};
    let codes: &[Code] = match analysis.target().is_some_and(|target| target.is_top_down()) {
        true => &[LeftRecursion, Cycle, CommonPrefix, FirstPlusOverlap, DuplicateAlternative],
        false => &[],
    };
    analysis.diagnostics_so_far().iter().filter(|finding| codes.contains(&finding.code))
}

fn is_tried(analysis: &Analysis) -> bool {
    analysis.text().len() <= MOST_BYTES_TRIED
}

fn check_changes(analysis: &Analysis) -> Result<(), String> {
    let fixed = analysis.fixed();
    if fixed.applied.is_empty() { Err(format!("No rewrite applies. {}", fixed.account())) } else { Ok(()) }
}

fn title(facts: &Facts) -> String {
    let goal = if wants_factoring(facts) { "Make LL(1)" } else { "Remove all left recursion and duplicates" };
    let leans = crate::fix::changes_leaning(facts);
    match (leans, facts.reading.form().loops) {
        (false, _) => goal.to_owned(),
        (true, false) => format!("{goal} (trees will lean right)"),
        (true, true) => format!("{goal} (trees that lean left become flat lists, or lean right)"),
    }
}
