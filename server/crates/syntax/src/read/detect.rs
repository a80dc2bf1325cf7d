//! Detects the notation of a text, and refuses the notations that would be misread as one of ours.

use std::collections::BTreeSet;

use memchr::memmem;

use crate::base::{Input, Notation, Unreadable, Unsupported};
use crate::text::characters::{is_space, is_word, line_end, line_start};

/// Returns the notation that the user names or a descriptor claims. `None` leaves the choice to the BNF family.
pub(super) fn notation(
    &Input { text, options, extension, .. }: &Input,
) -> Result<Option<Notation>, Unreadable> {
    if options.notation.is_some() {
        return Ok(options.notation);
    }
    let all = || Notation::ALL.iter().copied();
    if let Some(notation) = all().find(|it| (it.has_signature)(text, extension)) {
        // Host code may hold any line, so no other unsupported notation is looked for.
        return refuse_unsupported(text, notation.lookalikes).map(|()| Some(notation));
    }
    all().try_for_each(|notation| refuse_unsupported(text, notation.lookalikes))?;
    refuse_unsupported(text, &UNSUPPORTED)?;
    let by_extension = all().find(|it| it.extension_decides && it.has_extension(extension));
    Ok(by_extension.or_else(|| all().find(|it| (it.resembles)(text, extension))))
}

const UNSUPPORTED: [Unsupported; 6] = [
    Unsupported {
        name: "a REx grammar",
        min_lines: 1,
        hints: &["<?"],
        matches_line: |line| line == "<?TOKENS?>",
    },
    Unsupported {
        name: "a TatSu grammar",
        min_lines: 1,
        hints: &["@@"],
        matches_line: |line| line.starts_with("@@grammar"),
    },
    Unsupported { name: "a Lemon grammar", min_lines: 1, hints: &["%", "("], matches_line: is_lemon },
    Unsupported { name: "a Lark grammar", min_lines: 1, hints: &["%", "?"], matches_line: is_lark },
    Unsupported {
        name: "a Grammar-Kit grammar",
        min_lines: 1,
        hints: &["parserClass", "psiPackage", "private ", "external "],
        matches_line: is_grammar_kit,
    },
    Unsupported { name: "a BNFC grammar", min_lines: 2, hints: &[". ", ".\t"], matches_line: is_bnfc },
];

/// Fails if the text is in one of these notations, and names the one that is found first.
fn refuse_unsupported(text: &str, candidates: &[Unsupported]) -> Result<(), Unreadable> {
    let found = candidates.iter().filter_map(|candidate| Some((candidate.find(text)?, candidate.name)));
    found.min_by_key(|&(at, _)| at).map_or(Ok(()), |(at, name)| Err(Unreadable::unsupported(name, text, at)))
}

impl Unsupported {
    /// Returns the start of the line that brings the matches up to `min_lines`.
    fn find(&self, text: &str) -> Option<usize> {
        let lines = self.hints.iter().flat_map(|hint| lines_with(text, hint));
        let found = lines.filter(|line| (self.matches_line)(line));
        let starts = BTreeSet::from_iter(found.map(|line| line.as_ptr().addr() - text.as_ptr().addr()));
        starts.into_iter().nth(self.min_lines - 1)
    }
}

/// Returns the trimmed lines that contain `hint`.
fn lines_with<'t>(text: &'t str, hint: &'t str) -> impl Iterator<Item = &'t str> {
    let (finder, mut from) = (memmem::Finder::new(hint), 0);
    std::iter::from_fn(move || {
        let at = from + finder.find(&text.as_bytes()[from..])?;
        from = line_end(text, at);
        Some(text[line_start(text, at)..from].trim_matches(is_space))
    })
}

fn starts_with_any(line: &str, starts: &[&str]) -> bool {
    starts.iter().any(|start| line.starts_with(start))
}

/// Returns what follows the word that the text starts with.
fn after_word(text: &str) -> Option<&str> {
    let rest = text.trim_start_matches(is_word);
    (rest.len() < text.len()).then_some(rest)
}

/// Matches Lemon's directives, or a head with a label: `expr(A) ::=`.
fn is_lemon(line: &str) -> bool {
    let labelled = || after_word(after_word(line)?.strip_prefix('(')?)?.strip_prefix(')');
    starts_with_any(
        line,
        &["%token_type", "%token_prefix", "%syntax_error", "%extra_argument", "%start_symbol"],
    ) || labelled().is_some_and(|rest| rest.trim_start().starts_with("::="))
}

/// Matches Lark's directives, or an inlined rule: `?atom:`.
fn is_lark(line: &str) -> bool {
    starts_with_any(line, &["%import ", "%ignore "])
        || line.strip_prefix('?').and_then(after_word).is_some_and(|rest| rest.trim_start().starts_with(':'))
}

/// Matches Grammar-Kit's attributes, or a modifier before a head.
fn is_grammar_kit(line: &str) -> bool {
    let assigns = |key: &str| {
        line.strip_prefix(key)
            .is_some_and(|rest| rest.trim_start().starts_with("=\"") || rest.starts_with(" = \""))
    };
    let modified = |modifier: &str| {
        line.strip_prefix(modifier)
            .and_then(after_word)
            .is_some_and(|rest| rest.trim_start().starts_with("::="))
    };
    assigns("parserClass") || assigns("psiPackage") || modified("private ") || modified("external ")
}

/// Matches a label and a dot before a head: `EAdd. Exp ::=`. Digits there are a rule's number.
fn is_bnfc(line: &str) -> bool {
    let head = || {
        after_word(after_word(line)?.trim_start().strip_prefix('.')?.strip_prefix([' ', '\t'])?.trim_start())
    };
    line.starts_with(|c: char| c.is_ascii_uppercase() || c == '_')
        && head().is_some_and(|rest| rest.trim_start().starts_with("::="))
}
