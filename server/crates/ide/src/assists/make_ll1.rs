//! Removes all left recursion and duplicate alternatives, and factors all prefixes, until nothing improves.
//!
//! It is what `bnf-ls fix` does. An editor has it as `source.fixAll`, and as a quick fix on a finding where several
//! rewrites are needed. Afterwards a message says what remains and why. A second run changes nothing.
//!
//! A rule is inlined only if that leaves fewer conflicts, or fewer alternatives in them. Editors may run `source.fixAll`
//! on saving, so it is offered only for a top-down target, and factors only for `ll1`.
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
use similar::{Algorithm, DiffTag, TextDiff};

use super::{Assist, AssistId, AssistKind};
use crate::facts::Facts;
use crate::fix::wants_factoring;
use crate::{Analysis, Code, Diagnostic, Span, TextEdit};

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

/// Editors run this on saving, so it is there only for what the target minds.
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

/// One edit for each run of changed lines, so that the cursor and the folds in the others stay.
pub(crate) fn resolve(analysis: &Analysis) -> Result<Vec<TextEdit>, String> {
    check_changes(analysis)?;
    let diff = TextDiff::configure()
        .algorithm(Algorithm::Patience)
        .diff_lines(analysis.text(), &analysis.fixed().text);
    let mut edits: Vec<TextEdit> = Vec::new();
    let mut start = 0;
    for (tag, old, new) in diff.ops().iter().map(|op| op.as_tag_tuple()) {
        let end = start + diff.old_slices()[old].iter().map(|line| line.len()).sum::<usize>();
        if tag != DiffTag::Equal {
            edits.push(TextEdit { span: Span::new(start, end), text: diff.new_slices()[new].concat() });
        }
        start = end;
    }
    Ok(edits)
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
