//! Refuses a text whose analysis would take more than about 1 GiB.
//!
//! Bytes say little: a symbol costs some 400 bytes, and an alternative with a finding nearly 3,000. Each check is cheap,
//! and bounds the memory of the step after it.

use crate::base::ast::{AstRule, Size};
use crate::base::{MAX_FILE_BYTES, MAX_SYMBOLS, Unreadable, UnreadableKind};
use crate::text::Span;

/// The alternatives of groups count too.
const MAX_ALTERNATIVES: usize = 200_000;

pub(super) fn check_bytes(length: usize) -> Result<(), Unreadable> {
    if length > MAX_FILE_BYTES {
        let message = format!("the file is larger than the limit of {} MiB", MAX_FILE_BYTES >> 20);
        return Err(Unreadable { kind: UnreadableKind::TooLarge, span: Span::default(), message });
    }
    Ok(())
}

/// Counts words and marks before parsing. Those in comments count too, since only parsing tells what is a comment.
pub(super) fn check_text(text: &str) -> Result<(), Unreadable> {
    // Each takes at least a byte, so nearly every file is spared the count.
    if text.len() > MAX_SYMBOLS && words_and_marks(text) > MAX_SYMBOLS {
        return Err(Unreadable::too_many("words and marks", MAX_SYMBOLS));
    }
    Ok(())
}

fn words_and_marks(text: &str) -> usize {
    let (mut count, mut is_in_word) = (0, false);
    for c in text.chars() {
        let is_letter = c.is_alphanumeric() || c == '_';
        count += usize::from(if is_letter { !is_in_word } else { !c.is_whitespace() });
        is_in_word = is_letter;
    }
    count
}

/// Counts what the model would hold, before it is built.
pub(super) fn check_rules(rules: &[AstRule]) -> Result<(), Unreadable> {
    let Size { alternatives, symbols, .. } = Size::of_rules(rules);
    if alternatives > MAX_ALTERNATIVES {
        return Err(Unreadable::too_many("alternatives", MAX_ALTERNATIVES));
    }
    if symbols > MAX_SYMBOLS {
        return Err(Unreadable::too_many("symbols", MAX_SYMBOLS));
    }
    Ok(())
}
