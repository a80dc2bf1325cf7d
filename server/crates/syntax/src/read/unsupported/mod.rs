//! Refuses the notations that would be misread as one of ours, by a file's extension or by signs in its text.

mod masking;
mod notations;

use std::cell::LazyCell;
use std::sync::{Arc, LazyLock, Mutex, PoisonError};

use memchr::memmem;
use regex_automata::meta::Regex;
use regex_automata::util::syntax;
use rustc_hash::FxHashMap;

use crate::base::{Sign, Unreadable, Unsupported};
use crate::text::characters::{is_blank, line_start, truncated};
pub(super) use notations::NOTATIONS;

/// Fails if one of the notations owns the extension.
pub(super) fn refuse_by_extension<'a>(
    text: &str,
    extension: Option<&str>,
    mut notations: impl Iterator<Item = &'a Unsupported>,
) -> Result<(), Unreadable> {
    let Some(extension) = extension else { return Ok(()) };
    match notations.find(|it| it.extensions.iter().any(|own| own.eq_ignore_ascii_case(extension))) {
        Some(notation) => Err(Unreadable::unsupported(notation.name, text, 0)),
        None => Ok(()),
    }
}

/// Fails if the text has a sign of one of the notations. The first notation wins, so put the more specific ones first.
pub(super) fn refuse_by_content<'a>(
    text: &str,
    notations: impl Iterator<Item = &'a Unsupported>,
) -> Result<(), Unreadable> {
    let code = LazyCell::new(|| masking::without_comments_and_strings(text));
    for notation in notations {
        let hinted = |sign: &&Sign| memmem::find(text.as_bytes(), sign.hint.as_bytes()).is_some();
        if let Some(at) = notation.signs.iter().filter(hinted).filter_map(|sign| find(sign, &code)).min() {
            let line = &text[line_start(text, truncated(text, at).len())..];
            let start = text.len() - line.trim_start_matches(is_blank).len();
            return Err(Unreadable::unsupported(notation.name, text, start));
        }
    }
    Ok(())
}

/// Returns where the sign first shows, if all its conditions hold.
fn find(sign: &Sign, code: &[u8]) -> Option<usize> {
    let pattern = compiled(sign.pattern);
    let starts = Vec::from_iter(pattern.find_iter(code).take(sign.min_matches).map(|found| found.start()));
    let occurs = |pattern| compiled(pattern).is_match(code);
    let holds = starts.len() == sign.min_matches
        && sign.companion.is_none_or(occurs)
        && !sign.exception.is_some_and(occurs);
    starts.first().copied().filter(|_| holds)
}

/// Compiles a pattern when it is first needed, since a short run would spend most of its time compiling them all.
fn compiled(pattern: &'static str) -> Arc<Regex> {
    static COMPILED: LazyLock<Mutex<FxHashMap<&str, Arc<Regex>>>> = LazyLock::new(Mutex::default);
    let compile = || {
        let syntax = syntax::Config::new().unicode(false).utf8(false).multi_line(true).crlf(true);
        Arc::new(Regex::builder().syntax(syntax).build(pattern).expect("a test compiles every pattern"))
    };
    COMPILED.lock().unwrap_or_else(PoisonError::into_inner).entry(pattern).or_insert_with(compile).clone()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::Notation;

    #[test]
    fn every_pattern_compiles_and_needs_some_text() {
        let notations = Notation::ALL.iter().flat_map(|notation| notation.lookalikes).chain(NOTATIONS);
        for sign in notations.flat_map(|notation| notation.signs) {
            for pattern in [Some(sign.pattern), sign.companion, sign.exception].into_iter().flatten() {
                assert!(!compiled(pattern).is_match(""), "{pattern}");
            }
        }
    }
}
