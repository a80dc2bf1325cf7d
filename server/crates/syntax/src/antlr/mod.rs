//! ANTLR 4: combined, lexer and parser grammars, with the files that they import.
//!
//! Lexer rules are over characters. In parser rules a token is a terminal, whether its name or its literal stands there.

mod atom;
mod body;
mod characters;
mod cursor;
mod file;
mod link;
mod rule;
mod vocabulary;

use crate::characters::{is_space, is_word, line_end};
use crate::dialect::Dialect;
use crate::written::Written;
use crate::{Notation, Siblings, Source, Span, Unreadable, UnreadableKind};
pub(crate) use characters::cases;
use file::File;

pub(crate) fn read(source: &Source, text: &str, siblings: &Siblings) -> Result<Written<'static>, Unreadable> {
    let mut own = File::read(source, text, None)?;
    let mut written = Written::new(Dialect::of(Notation::Antlr), std::mem::take(&mut own.comments));
    written.errors = std::mem::take(&mut own.errors);
    written.assumptions = std::mem::take(&mut own.assumptions);
    written.extras.attachments = std::mem::take(&mut own.attachments);
    written.extras.attachments.sort_by_key(|attachment| attachment.span);
    written.extras.token_mentions = std::mem::take(&mut own.token_mentions);
    written.extras.code = std::mem::take(&mut own.code);
    let has_header = own.name.is_some();
    let mut linked = link::link(own, siblings);
    written.assumptions.append(&mut linked.assumptions);
    written.extras.linked = std::mem::take(&mut linked.files);
    if linked.rules.is_empty() && has_header {
        let no_rules = Unreadable {
            kind: UnreadableKind::Empty,
            span: Span::default(),
            message: "the grammar has no rules".to_owned(),
        };
        return Err(match written.errors.first() {
            Some(error) => {
                Unreadable { kind: UnreadableKind::NoRules, span: error.span, message: error.message.clone() }
            }
            None => no_rules,
        });
    }
    vocabulary::resolve(linked, &mut written);
    Ok(written)
}

/// Whether the file is named as ANTLR's are, or opens with `grammar X;`.
pub(crate) fn is_shown(text: &str, extension: Option<&str>) -> bool {
    let header = || {
        let (first, rest) = word(text)?;
        let (keyword, rest) = if matches!(first, "lexer" | "parser") { word(rest)? } else { (first, rest) };
        Some(keyword == "grammar" && after_trivia(word(rest)?.1)?.starts_with(';'))
    };
    extension.is_some_and(|extension| extension.eq_ignore_ascii_case("g4")) || header() == Some(true)
}

/// The next word, and what follows it.
fn word(text: &str) -> Option<(&str, &str)> {
    let text = after_trivia(text)?;
    Some(text.split_at(text.len() - text.trim_start_matches(is_word).len()))
        .filter(|(word, _)| !word.is_empty())
}

pub(crate) fn after_trivia(mut text: &str) -> Option<&str> {
    loop {
        text = text.trim_start_matches(is_space);
        text = match text.strip_prefix("/*") {
            Some(comment) => comment.split_once("*/")?.1,
            None if text.starts_with("//") => &text[line_end(text, 0)..],
            None => return Some(text),
        };
    }
}
