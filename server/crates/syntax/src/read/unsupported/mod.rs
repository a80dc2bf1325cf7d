//! Refuses the notations that would be misread as one of ours, by a file's extension or by signs in its text.

mod masking;
mod notations;

use std::cell::LazyCell;
use std::ops::Range;
use std::sync::{Arc, LazyLock, Mutex, PoisonError};

use memchr::{memchr2, memmem, memrchr2};
use regex_automata::Anchored;
use regex_automata::meta::Regex;
use regex_automata::util::syntax;
use regex_syntax::hir::{Class, Hir, HirKind, Look};
use rustc_hash::FxHashMap;

use crate::base::{Sign, Unreadable, Unsupported};
use crate::text::characters::{is_blank, line_start, truncated};
pub(super) use notations::NOTATIONS;

struct Pattern {
    regex: Regex,
    can_span_lines: bool,
    opens_line: bool,
}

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
    let starts_in = |part: Range<usize>| {
        // A pattern that opens its line fails at the first characters of most lines, if it is told not to search on.
        let anchored =
            if pattern.opens_line && !pattern.can_span_lines { Anchored::Yes } else { Anchored::No };
        pattern
            .regex
            .find_iter(regex_automata::Input::new(code).span(part).anchored(anchored))
            .map(|found| found.start())
    };
    // Every match holds the hint, and finding that is many times as fast as running the pattern.
    let mut lines = lines_with(sign.hint, code).peekable();
    lines.peek()?;
    // An exception usually shows within the first lines.
    let occurs = |pattern| compiled(pattern).regex.is_match(code);
    if sign.exception.is_some_and(occurs) {
        return None;
    }
    let starts = if pattern.can_span_lines {
        Vec::from_iter(starts_in(0..code.len()).take(sign.min_matches))
    } else {
        Vec::from_iter(lines.flat_map(starts_in).take(sign.min_matches))
    };
    let holds = starts.len() == sign.min_matches && sign.companion.is_none_or(occurs);
    starts.first().copied().filter(|_| holds)
}

/// Lists the lines that hold the hint, without their line breaks.
fn lines_with(hint: &str, code: &[u8]) -> impl Iterator<Item = Range<usize>> {
    let (finder, mut from) = (memmem::Finder::new(hint), 0);
    std::iter::from_fn(move || {
        let at = from + finder.find(code.get(from..)?)?;
        let start = memrchr2(b'\n', b'\r', &code[..at]).map_or(0, |before| before + 1);
        let end = memchr2(b'\n', b'\r', &code[at..]).map_or(code.len(), |length| at + length);
        from = end + 1;
        Some(start..end)
    })
}

/// Compiles a pattern when it is first needed, since a short run would spend most of its time compiling them all.
fn compiled(pattern: &'static str) -> Arc<Pattern> {
    static COMPILED: LazyLock<Mutex<FxHashMap<&str, Arc<Pattern>>>> = LazyLock::new(Mutex::default);
    let compile = || {
        let syntax = syntax::Config::new().unicode(false).utf8(false).multi_line(true).crlf(true);
        let parsed = syntax::parse_with(pattern, &syntax).expect("a test parses every pattern");
        let regex = Regex::builder().build_from_hir(&parsed).expect("a test compiles every pattern");
        let opens_line = parsed.properties().look_set_prefix().contains(Look::StartCRLF);
        Arc::new(Pattern { regex, can_span_lines: can_match_line_break(&parsed), opens_line })
    };
    COMPILED.lock().unwrap_or_else(PoisonError::into_inner).entry(pattern).or_insert_with(compile).clone()
}

fn can_match_line_break(pattern: &Hir) -> bool {
    let has_break = |low: u32, high: u32| ['\n', '\r'].iter().any(|&c| (low..=high).contains(&c.into()));
    match pattern.kind() {
        HirKind::Literal(literal) => memchr2(b'\n', b'\r', &literal.0).is_some(),
        HirKind::Class(Class::Bytes(class)) => {
            class.iter().any(|it| has_break(it.start().into(), it.end().into()))
        }
        HirKind::Class(Class::Unicode(class)) => {
            class.iter().any(|it| has_break(it.start().into(), it.end().into()))
        }
        other => other.subs().iter().any(can_match_line_break),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::Notation;

    #[test]
    fn a_sign_is_found_on_any_line_and_across_lines() {
        let code = b"x ::\ra :: b\r\n:: c\nd\n  ::";
        assert_eq!(find(&Sign::new("::", r"^\w :: \w$"), code), Some(5));
        assert_eq!(find(&Sign::new("::", r"^\w :: \w$").twice(), code), None);
        assert_eq!(find(&Sign::new("::", r"^ *::").twice(), code), Some(13));
        assert_eq!(find(&Sign::new("::", r"^d\s*::"), code), Some(18));
    }

    #[test]
    fn every_pattern_compiles_and_needs_some_text() {
        let notations = Notation::ALL.iter().flat_map(|notation| notation.lookalikes).chain(NOTATIONS);
        for sign in notations.flat_map(|notation| notation.signs) {
            for pattern in [Some(sign.pattern), sign.companion, sign.exception].into_iter().flatten() {
                assert!(!compiled(pattern).regex.is_match(""), "{pattern}");
            }
        }
    }
}
