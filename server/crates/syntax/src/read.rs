//! From text to a [`Reading`].

use crate::characters::{is_space, line_end};
use crate::family::Family;
use crate::lower::lower;
use crate::{Options, Reading, Source, Span, abnf, antlr, directive, family, loose, yacc};

pub const LARGEST_FILE: usize = 16 << 20;
/// How deep groups and repetitions may nest. Walks over an expression recurse, and rely on this.
pub const DEEPEST_GROUP: usize = 256;

/// Why a text gives no grammar at all.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Unreadable {
    pub kind: UnreadableKind,
    pub span: Span,
    pub message: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnreadableKind {
    /// Nothing but space and comments.
    Empty,
    NoRules,
    UnsupportedNotation,
    TooLarge,
}

pub fn read(source: &Source, options: &Options) -> Result<Reading, Unreadable> {
    if source.rope().len_bytes() > LARGEST_FILE {
        let message = format!("the file is larger than the limit of {} MiB", LARGEST_FILE >> 20);
        return Err(Unreadable { kind: UnreadableKind::TooLarge, span: Span::default(), message });
    }
    let text = String::from(source.rope());
    let directives = directive::find(&text);
    let habits = options.forced.or(&directive::habits(&text, &directives)).or(&options.defaults);
    let extension = options.extension.as_deref();
    let written = match family::of(&text, habits.notation, extension)? {
        Family::Abnf => {
            abnf::read(&text, &source.tree(&tree_sitter_bnf::ABNF_LANGUAGE.into(), &text), &habits)?
        }
        Family::Antlr => antlr::read(source, &text, &options.siblings)?,
        Family::Yacc => yacc::read(source, &text)?,
        Family::Loose => {
            let input = loose::Input { text: &text, habits: &habits, directives: &directives, extension };
            loose::read(&input, &source.tree(&tree_sitter_bnf::LANGUAGE.into(), &text))?
        }
    };
    let stray = written.errors.iter().map(|error| error.span).chain(written.skipped.iter().copied()).min();
    let has_comments = !written.comments.is_empty();
    lower(&text, written, directives.clone(), options).ok_or_else(|| match stray {
        Some(span) => Unreadable::no_rules(span),
        None => Unreadable {
            kind: UnreadableKind::Empty,
            span: Span::default(),
            message: format!("the file {}", if has_comments { "holds only comments" } else { "is empty" }),
        },
    })
}

impl Unreadable {
    pub(crate) fn no_rules(span: Span) -> Self {
        let hint = "a rule looks like `S -> a S | b`, `<s> ::= \"a\"` or `s = \"a\" ;`";
        let message = format!("no grammar rules were found; {hint}");
        Self { kind: UnreadableKind::NoRules, span, message }
    }

    pub(crate) fn too_deep(span: Span) -> Self {
        let message = format!("groups are nested deeper than the limit of {DEEPEST_GROUP}");
        Self { kind: UnreadableKind::TooLarge, span, message }
    }

    /// Marks the line from `at` on, which shows the notation.
    pub(crate) fn unsupported(name: &str, text: &str, at: usize) -> Self {
        let span = Span::new(at, at + text[at..line_end(text, at)].trim_end_matches(is_space).len());
        let message = format!("this looks like {name}, a notation that bnf-ls does not read");
        Self { kind: UnreadableKind::UnsupportedNotation, span, message }
    }
}
