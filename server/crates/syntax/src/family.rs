//! Chooses the reader for a text, and recognises the notations that would be misread as one of ours.

use std::collections::BTreeSet;

use memchr::memmem;

use crate::characters::{is_space, is_word, line_end, line_start};
use crate::{Notation, Unreadable, abnf, antlr, yacc};

/// The notations that one tree-sitter grammar and one reader serve.
pub(crate) enum Family {
    Loose,
    Abnf,
    Antlr,
    Yacc,
}

pub(crate) fn of(text: &str, said: Option<Notation>, extension: Option<&str>) -> Result<Family, Unreadable> {
    match said {
        Some(Notation::Abnf) => Ok(Family::Abnf),
        Some(Notation::Antlr) => Ok(Family::Antlr),
        Some(Notation::Yacc) => Ok(Family::Yacc),
        Some(_) => Ok(Family::Loose),
        None if antlr::is_shown(text, extension) => Ok(Family::Antlr),
        // Host code may hold any line, so only the notations that also have `%%` are looked for.
        None if yacc::is_shown(text) => refuse_unsupported(text, &LIKE_YACC).map(|()| Family::Yacc),
        None => {
            refuse_unsupported(text, &LIKE_YACC)?;
            refuse_unsupported(text, &SIGNATURES)?;
            Ok(if yacc::has_extension(extension) {
                Family::Yacc
            } else if abnf::is_shown(lines(text), extension) {
                Family::Abnf
            } else {
                Family::Loose
            })
        }
    }
}

struct Signature {
    name: &'static str,
    /// How many lines must show it.
    lines: usize,
    /// Each of those holds one of these. Searching a file for them is much quicker than looking at its lines.
    hints: &'static [&'static str],
    shows: fn(&str) -> bool,
}

const LIKE_YACC: [Signature; 2] = [
    Signature {
        name: "a Happy grammar",
        lines: 1,
        hints: &["%tokentype", "%monad"],
        shows: |line| starts_with_any(line, &["%tokentype", "%monad"]),
    },
    Signature { name: "a Jison grammar", lines: 1, hints: &["%lex"], shows: |line| line == "%lex" },
];

const SIGNATURES: [Signature; 6] = [
    Signature { name: "a REx grammar", lines: 1, hints: &["<?"], shows: |line| line == "<?TOKENS?>" },
    Signature {
        name: "a TatSu grammar",
        lines: 1,
        hints: &["@@"],
        shows: |line| line.starts_with("@@grammar"),
    },
    Signature { name: "a Lemon grammar", lines: 1, hints: &["%", "("], shows: is_lemon },
    Signature { name: "a Lark grammar", lines: 1, hints: &["%", "?"], shows: is_lark },
    Signature {
        name: "a Grammar-Kit grammar",
        lines: 1,
        hints: &["parserClass", "psiPackage", "private ", "external "],
        shows: is_grammar_kit,
    },
    Signature { name: "a BNFC grammar", lines: 2, hints: &[". ", ".\t"], shows: is_bnfc },
];

/// Names the notation that shows first.
fn refuse_unsupported(text: &str, signatures: &[Signature]) -> Result<(), Unreadable> {
    let shown = signatures.iter().filter_map(|signature| Some((signature.shown_at(text)?, signature.name)));
    shown.min_by_key(|&(at, _)| at).map_or(Ok(()), |(at, name)| Err(Unreadable::unsupported(name, text, at)))
}

impl Signature {
    /// Where the line starts that makes it sure.
    fn shown_at(&self, text: &str) -> Option<usize> {
        let lines = self.hints.iter().flat_map(|hint| lines_with(text, hint));
        let shown = lines.filter(|line| (self.shows)(line));
        let starts = BTreeSet::from_iter(shown.map(|line| line.as_ptr().addr() - text.as_ptr().addr()));
        starts.into_iter().nth(self.lines - 1)
    }
}

/// Trimmed.
fn lines_with<'t>(text: &'t str, hint: &'t str) -> impl Iterator<Item = &'t str> {
    let (finder, mut from) = (memmem::Finder::new(hint), 0);
    std::iter::from_fn(move || {
        let at = from + finder.find(&text.as_bytes()[from..])?;
        from = line_end(text, at);
        Some(text[line_start(text, at)..from].trim_matches(is_space))
    })
}

/// The lines that are not blank, trimmed.
fn lines(text: &str) -> impl Iterator<Item = &str> {
    let mut from = 0;
    let lines = std::iter::from_fn(move || {
        let line = text.get(from..).map(|rest| &rest[..line_end(rest, 0)])?;
        from += line.len() + 1;
        Some(line.trim_matches(is_space))
    });
    lines.filter(|line| !line.is_empty())
}

fn starts_with_any(line: &str, starts: &[&str]) -> bool {
    starts.iter().any(|start| line.starts_with(start))
}

/// What follows the word that the text starts with.
fn after_word(text: &str) -> Option<&str> {
    let rest = text.trim_start_matches(is_word);
    (rest.len() < text.len()).then_some(rest)
}

/// Its directives, or a head with a label: `expr(A) ::=`.
fn is_lemon(line: &str) -> bool {
    let labelled = || after_word(after_word(line)?.strip_prefix('(')?)?.strip_prefix(')');
    starts_with_any(
        line,
        &["%token_type", "%token_prefix", "%syntax_error", "%extra_argument", "%start_symbol"],
    ) || labelled().is_some_and(|rest| rest.trim_start().starts_with("::="))
}

/// Its directives, or an inlined rule: `?atom:`.
fn is_lark(line: &str) -> bool {
    starts_with_any(line, &["%import ", "%ignore "])
        || line.strip_prefix('?').and_then(after_word).is_some_and(|rest| rest.trim_start().starts_with(':'))
}

/// Its attributes, or a modifier before a head.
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

/// A label and a dot before a head: `EAdd. Exp ::=`. Digits there are a rule's number.
fn is_bnfc(line: &str) -> bool {
    let head = || {
        after_word(after_word(line)?.trim_start().strip_prefix('.')?.strip_prefix([' ', '\t'])?.trim_start())
    };
    line.starts_with(|c: char| c.is_ascii_uppercase() || c == '_')
        && head().is_some_and(|rest| rest.trim_start().starts_with("::="))
}
