//! Parses one file: its header, its declarations and its rules.

use super::cursor::{self, Cursor, Kind, Token, never_closed};
use super::next_word;
use super::rule::{self, Rule};
use crate::base::{Assumption, Attachment, Role, SyntaxError, Unreadable};
use crate::text::characters::{after_trivia, folded, quoted};
use crate::text::{Source, Span};

#[derive(Default)]
pub(super) struct File {
    pub name: Option<String>,
    /// The word `grammar` in the header.
    pub header: Span,
    pub kind: FileKind,
    pub imports: Vec<Link>,
    /// The `tokenVocab` option.
    pub vocabulary: Option<Link>,
    pub ignores_case: bool,
    /// The names in `tokens { … }`.
    pub tokens: Vec<String>,
    pub token_mentions: Vec<(Span, String, Role)>,
    /// The mode that the next rule is in.
    pub mode: Option<String>,
    pub rules: Vec<Rule>,
    pub errors: Vec<SyntaxError>,
    pub comments: Vec<Span>,
    pub attachments: Vec<Attachment>,
    pub code: Vec<Span>,
    pub assumptions: Vec<Assumption>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum FileKind {
    #[default]
    Combined,
    Lexer,
    Parser,
}

/// Names another grammar.
#[derive(Clone)]
pub(super) struct Link {
    pub name: String,
    pub span: Span,
}

impl File {
    /// Parses a file. `ignores_case` is the importer's option, which overrides an imported file's own.
    pub fn read(source: &Source, text: &str, ignores_case: Option<bool>) -> Result<Self, Unreadable> {
        let tree = source.tree(&tree_sitter_bnf::ANTLR_LANGUAGE.into(), text);
        let mut file = Self::default();
        for (index, mut tokens) in cursor::split_into_rules(&tree).into_iter().enumerate() {
            let comments = tokens.extract_if(.., |token| token.kind == Kind::Comment);
            file.comments.extend(comments.map(|comment| comment.span));
            let code = tokens.iter().filter(|token| matches!(token.kind, Kind::Action | Kind::Predicate));
            file.code.extend(code.map(|token| token.span));
            let (mut cursor, errors) = (Cursor::new(text, &tokens), file.errors.len());
            if index > 0 {
                file.ignores_case = ignores_case.unwrap_or(file.ignores_case);
                rule::read(&mut cursor, &mut file)?;
            }
            while let Some(first) = cursor.peek() {
                if let Err(error) = file.statement(&mut cursor, first) {
                    file.errors.push(error);
                    cursor.recover();
                }
            }
            // Later errors in the same rule most likely have the same cause.
            file.errors.truncate(errors + 1);
        }
        let last = file.comments.last().filter(|&&last| after_trivia(&folded(&text[last])).is_none());
        if let Some(&Span { start, .. }) = last {
            file.errors
                .pop_if(|error| text.get(error.span.end..start).is_some_and(|gap| gap.trim().is_empty()));
            file.errors.push(never_closed(
                text,
                Span::new(start, start + text[start..].chars().take(2).map(char::len_utf8).sum::<usize>()),
            ));
        }
        Ok(file)
    }

    fn statement(&mut self, cursor: &mut Cursor, first: Token) -> Result<(), SyntaxError> {
        if cursor.sees(0, &["grammar", "lexer", "parser"]) {
            return self.header(cursor);
        } else if cursor.eat("import") {
            return self.imports(cursor);
        } else if cursor.eat("mode") {
            self.mode = Some(cursor.name()?).filter(|name| name != "DEFAULT_MODE");
            cursor.expect(";")?;
        } else if cursor.eat("options") {
            for (key, value) in options(cursor)? {
                match key {
                    "tokenVocab" => self.vocabulary = Some(value),
                    "caseInsensitive" => self.ignores_case = value.name == "true",
                    _ => {}
                }
            }
        } else if cursor.eat("tokens") {
            for name in words(&cursor.text[cursor.code()?]) {
                self.tokens.push(name.to_owned());
                self.token_mentions.push((span_in(cursor.text, name), name.to_owned(), Role::Definition));
            }
        } else if cursor.eat("channels") {
            cursor.code()?;
        } else if cursor.eat("@") {
            named_action(cursor)?;
        } else if first.kind == Kind::Name || cursor.eat("fragment") {
            let name = cursor.name()?;
            let message = format!("{} starts no rule; a `:` is missing after it", quoted(&name));
            return Err(SyntaxError { lost_rule: Some(name), ..SyntaxError::new(cursor.last, message) });
        } else {
            return Err(cursor.unexpected("between rules"));
        }
        Ok(())
    }

    fn header(&mut self, cursor: &mut Cursor) -> Result<(), SyntaxError> {
        if cursor.eat("lexer") {
            self.kind = FileKind::Lexer;
        } else if cursor.eat("parser") {
            self.kind = FileKind::Parser;
        }
        self.header = cursor.expect("grammar")?;
        self.name = Some(cursor.name()?);
        cursor.expect(";").map(drop)
    }

    /// Parses the rest of `import A, Alias = B;`.
    fn imports(&mut self, cursor: &mut Cursor) -> Result<(), SyntaxError> {
        loop {
            let name = cursor.name()?;
            let name = if cursor.eat("=") { cursor.name()? } else { name };
            self.imports.push(Link { name, span: cursor.last });
            if !cursor.eat(",") {
                return cursor.expect(";").map(drop);
            }
        }
    }
}

/// Parses what follows the `@` of `@members { … }` or `@parser::header { … }`.
pub(super) fn named_action(cursor: &mut Cursor) -> Result<Span, SyntaxError> {
    cursor.name()?;
    if cursor.eat("::") {
        cursor.name()?;
    }
    cursor.code()
}

/// Reads the block after `options`. Of a value it keeps the last word, which is the file's name if it is a path.
pub(super) fn options<'t>(cursor: &mut Cursor<'t>) -> Result<Vec<(&'t str, Link)>, SyntaxError> {
    let (text, block) = (cursor.text, cursor.code()?);
    let mut options = Vec::new();
    let (mut key, mut value) = (None, None);
    for piece in pieces(&text[block]) {
        match (piece, key) {
            (";" | "}", _) => options.extend(key.take().zip(value.take())),
            _ if next_word(piece).is_none() => {}
            (_, None) => key = Some(piece),
            (_, Some(_)) => value = Some(Link { name: piece.to_owned(), span: span_in(text, piece) }),
        }
    }
    Ok(options)
}

fn span_in(text: &str, piece: &str) -> Span {
    let start = piece.as_ptr().addr() - text.as_ptr().addr();
    Span::new(start, start + piece.len())
}

fn words(block: &str) -> impl Iterator<Item = &str> {
    pieces(block).filter(|piece| next_word(piece).is_some())
}

/// Returns the words and the single marks of a block, without its comments.
fn pieces(mut rest: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let text = after_trivia(rest)?;
        let (piece, after) =
            next_word(text).or_else(|| Some(text.split_at(text.chars().next()?.len_utf8())))?;
        rest = after;
        Some(piece)
    })
}
