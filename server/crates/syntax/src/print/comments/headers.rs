//! Tells the comments that describe the rule below them from the headings of sections.

use super::{is_directive, right_above};
use crate::base::Reading;
use crate::print::block::Block;
use crate::text::Span;
use crate::text::characters::{is_space, is_word, line_breaks};

/// A comment of more words is a sentence, and no title.
const MAX_TITLE_WORDS: usize = 3;

/// Returns the comments right above the block that describe it alone. Headings and directives are not among them.
pub(in crate::print) fn of_block<'r>(reading: &'r Reading, block: &Block, name: &str) -> &'r [Span] {
    let text = reading.text();
    let above = right_above(reading, block.first.span.start);
    let stays = |&comment: &Span| is_directive(reading, comment) || is_ruled(&text[comment]);
    let own = &above[above.iter().rposition(stays).map_or(0, |last| last + 1)..];
    let (Some(&first), Some(&last)) = (own.first(), own.last()) else { return own };
    let words = &text[first.to(last)];
    let end = block.end(reading);
    let rest = text[end..].trim_start_matches(is_space);
    let next = text.len() - rest.len();
    let next_has_none = !rest.is_empty()
        && reading.comments_in(Span::new(next, text.len())).first().is_none_or(|it| it.start > next);
    let before = text[..first.start].trim_end_matches(is_space);
    let opens_paragraph = before.is_empty() || line_breaks(&text[before.len()..first.start]) > 1;
    // Where the rule before has its own comment too, comments describe single rules.
    let is_one_of_a_row = previous_has_comment(reading, before.len());
    let is_title = !is_one_of_a_row
        && words.split(|c| !is_word(c)).filter(|word| !word.is_empty()).count() <= MAX_TITLE_WORDS;
    let is_heading = before.is_empty()
        || opens_paragraph && next_has_none && (is_title || line_breaks(&text[end..next]) <= 1);
    if is_heading && !names(words, name) { &[] } else { own }
}

/// Tells whether the definition that ends at `end` has a comment right above it, which does not open the file.
fn previous_has_comment(reading: &Reading, end: usize) -> bool {
    let mut definitions = reading.rules.values().flat_map(|rule| &rule.definitions);
    definitions.find(|it| it.span.end == end).is_some_and(|previous| {
        let above = right_above(reading, previous.span.start);
        above.first().is_some_and(|comment| !reading.text()[..comment.start].trim().is_empty())
    })
}

/// Tells whether the comment has a line drawn in it, such as `-----`.
fn is_ruled(comment: &str) -> bool {
    let inside = comment.trim_start_matches(['/', '(']);
    ["---", "===", "***", "###", "___", "~~~", "───"].iter().any(|line| inside.contains(line))
        || comment.starts_with("////")
}

/// Tells whether the name is a word of the comment.
fn names(comment: &str, name: &str) -> bool {
    comment
        .match_indices(name)
        .any(|(at, _)| !comment[..at].ends_with(is_word) && !comment[at + name.len()..].starts_with(is_word))
}
