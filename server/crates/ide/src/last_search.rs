//! Keeps the findings of the last search visible until there is a newer result, so that they do not flicker.

use std::borrow::Cow;
use std::ops::Range;

use bnf_ls_analysis::Code;
use bnf_ls_syntax::Span;
use rustc_hash::FxHashSet;
use similar::{Algorithm, DiffTag, capture_diff_slices};

use crate::{Diagnostic, FileAnalysis};

/// More changed lines than this, from the first change to the last, count as one change.
const MAX_LINES_COMPARED: usize = 4000;

/// Holds the diagnostics that only a search gives, with the text that their spans refer to.
#[derive(Clone, Debug, Default)]
pub struct LastSearch {
    text: String,
    diagnostics: Vec<Diagnostic>,
}

/// A range of the old text, and the range of the new text that took its place.
type Change = (Range<usize>, Range<usize>);

impl LastSearch {
    /// Returns the diagnostics to show for a later version of the text, and the state for the version after that.
    pub fn merge_into<'f>(&self, file: &'f FileAnalysis) -> (Cow<'f, [Diagnostic]>, Self) {
        // This call may finish a short search. Another thread may finish one too, so the list is read after the flag.
        file.diagnostics_so_far();
        let is_searched = file.is_searched();
        let mut shown = Cow::from(file.diagnostics_so_far());
        if let Some(analysis) = file.analysis()
            && (!is_searched || !analysis.reading.errors.is_empty())
            && !self.diagnostics.is_empty()
        {
            let (shown, changes) = (shown.to_mut(), changes(&self.text, file.text()));
            let fresh = FxHashSet::from_iter(shown.iter().map(|it| (it.code, it.span)));
            let kept = self.diagnostics.iter().filter(|it| analysis.reports(it.code));
            let kept = kept.filter_map(|diagnostic| moved_diagnostic(diagnostic, &changes));
            shown.extend(kept.filter(|it| !fresh.contains(&(it.code, it.span))));
            shown.sort_by_key(|diagnostic| (diagnostic.span.start, diagnostic.code));
        }
        let takes_search = |it: &&Diagnostic| {
            matches!(it.code, Code::ShiftReduce | Code::ReduceReduce | Code::Ambiguous | Code::ShadowedToken)
        };
        let diagnostics = Vec::from_iter(shown.iter().filter(takes_search).cloned());
        let text = if diagnostics.is_empty() { String::new() } else { file.text().to_owned() };
        (shown, Self { text, diagnostics })
    }
}

fn moved_diagnostic(diagnostic: &Diagnostic, changes: &[Change]) -> Option<Diagnostic> {
    let mut diagnostic =
        Diagnostic { span: moved(diagnostic.span, changes)?, subject: None, ..diagnostic.clone() };
    diagnostic
        .related
        .retain_mut(|related| moved(related.span, changes).map(|span| related.span = span).is_some());
    Some(diagnostic)
}

/// Maps a span to the new text, or returns `None` if all of it was deleted. What is typed at either end stays outside.
fn moved(span: Span, changes: &[Change]) -> Option<Span> {
    let shifted = |offset: usize, passed: usize| {
        changes[..passed].last().map_or(offset, |(old, new)| new.end + offset.saturating_sub(old.end))
    };
    let before_start = changes.partition_point(|(old, _)| old.start < span.start || old.end <= span.start);
    let start = shifted(span.start, before_start);
    let end = shifted(span.end, changes.partition_point(|(old, _)| old.start < span.end));
    (start < end || span.is_empty()).then(|| Span::new(start, end.max(start)))
}

/// Returns the changes in order. Comparing the texts also serves an editor that sends all of the text each time.
fn changes(old: &str, new: &str) -> Vec<Change> {
    let whole = narrowed(old, new, (0..old.len(), 0..new.len()));
    let lines =
        [&old[whole.0.clone()], &new[whole.1.clone()]].map(|it| Vec::from_iter(it.split_inclusive('\n')));
    if lines.iter().any(|lines| lines.len() > MAX_LINES_COMPARED) {
        return vec![whole];
    }
    let (mut changes, mut at) = (Vec::new(), (whole.0.start, whole.1.start));
    for (tag, gone, come) in
        capture_diff_slices(Algorithm::Myers, &lines[0], &lines[1]).iter().map(|it| it.as_tag_tuple())
    {
        // Where the number of lines is the same, compare them one by one.
        let (gone, come) = (&lines[0][gone], &lines[1][come]);
        let pairs = if gone.len() == come.len() {
            Vec::from_iter(gone.chunks(1).zip(come.chunks(1)))
        } else {
            vec![(gone, come)]
        };
        let length = |lines: &[&str]| lines.iter().map(|line| line.len()).sum::<usize>();
        for (gone, come) in pairs {
            let end = (at.0 + length(gone), at.1 + length(come));
            changes.extend((tag != DiffTag::Equal).then(|| narrowed(old, new, (at.0..end.0, at.1..end.1))));
            at = end;
        }
    }
    changes
}

/// Shrinks a change by the characters that its old and new text both start or end with.
fn narrowed(old: &str, new: &str, (gone, come): Change) -> Change {
    fn shared(pairs: impl Iterator<Item = (char, char)>) -> usize {
        pairs.take_while(|(one, other)| one == other).map(|(one, _)| one.len_utf8()).sum()
    }
    let (one, other) = (&old[gone.clone()], &new[come.clone()]);
    let start = shared(one.chars().zip(other.chars()));
    let end = shared(one[start..].chars().rev().zip(other[start..].chars().rev()));
    (gone.start + start..gone.end - end, come.start + start..come.end - end)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_span_follows_its_text() {
        let old = "a → b\nc → d é f\ng → h\n";
        let span = Span::new(old.find('d').unwrap(), old.find("\ng").unwrap());
        for (new, expected) in [
            ("x\na → b\nc → d é f\ng → h i\n", Some("d é f")),
            ("a → b\nc → x d é f\ng → h\n", Some("d é f")),
            ("a → b\nc → d é f x\ng → h\n", Some("d é f")),
            ("a → bb\nc → d è è f\ng → h\n", Some("d è è f")),
            ("a → b\nc → é f\ng → h\n", Some("é f")),
            ("a → b\ng → h\n", None),
            ("", None),
        ] {
            assert_eq!(moved(span, &changes(old, new)).map(|span| &new[span]), expected, "{new}");
        }
    }
}
