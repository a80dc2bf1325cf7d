//! Turns text into a [`Reading`].

mod comment_marks;
mod detect;
mod options;
mod size;
mod unsupported;

use crate::base::ast::Ast;
use crate::base::{Directive, Input, Options, Reading, Unreadable, directive};
use crate::bnf_family;
use crate::lower::lower;
use crate::text::{Source, TextEdit, apply_edits};
use crate::tokens::{self, Level};
pub use options::InvalidOption;

/// Detects the notation, parses the text and lowers it to the model. Fails only if no rule can be read at all.
pub fn read(source: &Source, options: &Options) -> Result<Reading, Unreadable> {
    size::check_bytes(source.rope().len_bytes())?;
    let text = String::from(source.rope());
    size::check_text(&text)?;
    let directives = directive::find(&text);
    let dialect_options = options.resolve(&text, &directives);
    let input = Input {
        source,
        text: &text,
        options: &dialect_options,
        extension: options.extension.as_deref(),
        siblings: &options.siblings,
    };
    let reader = detect::notation(&input)?.and_then(|notation| notation.reader);
    let reader = reader.unwrap_or(bnf_family::read);
    let setting = dialect_options.tokens.as_ref();
    let mut reading = read_with(reader(&input)?, &text, &directives, options, false)?;
    if tokens::separate(&mut reading, setting) == Level::Characters {
        // Only the model shows that a grammar is over characters. The reader's cache makes its second run cheap.
        reading = read_with(reader(&input)?, &text, &directives, options, true)?;
        tokens::separate(&mut reading, setting);
    }
    Ok(reading)
}

fn read_with(
    ast: Ast,
    text: &str,
    directives: &[Directive],
    options: &Options,
    splits_strings: bool,
) -> Result<Reading, Unreadable> {
    size::check_rules(&ast.rules)?;
    let stray = ast.errors.iter().map(|error| error.span).chain(ast.skipped.iter().copied()).min();
    let has_comments = !ast.comments.is_empty();
    lower(text, ast, directives.to_vec(), options, splits_strings).ok_or_else(|| match stray {
        Some(span) => Unreadable::no_rules(span),
        None if has_comments => Unreadable::empty("the file holds only comments"),
        None => Unreadable::empty("the file is empty"),
    })
}

impl Reading {
    /// Applies the edits and reads the result with the same options.
    pub fn reread(&self, edits: &[TextEdit]) -> Option<Self> {
        let edited = read(&Source::new(&apply_edits(&self.text, edits)), &self.options).ok()?;
        Some(Self { line_limit: self.line_limit.clone(), ..edited })
    }
}
