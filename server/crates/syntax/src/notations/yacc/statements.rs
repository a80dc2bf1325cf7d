//! Groups the leaves of the tree into declarations and rules.

use std::borrow::Cow;

use tree_sitter::Tree;

use super::declaration::is_declaration;
use crate::base::SyntaxError;
use crate::text::Span;
use crate::text::characters::quoted;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Head,
    Operator,
    Keyword,
    Name,
    String,
    Number,
    Tag,
    Label,
    Action,
    Predicate,
    Prologue,
    /// A string, comment or block of code that runs to the end of its line or of the file.
    Unclosed,
    Bar,
    /// `;`
    Separator,
    /// `%%`
    Section,
    Mark,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token {
    pub kind: Kind,
    pub span: Span,
}

#[derive(Default)]
pub(super) struct Statements<'k> {
    /// Each starts with its keyword.
    pub declarations: Vec<&'k [Token]>,
    /// Each starts with its head.
    pub rules: Vec<&'k [Token]>,
    /// The first `%%`.
    pub section: Option<Span>,
    /// Whether the host language is Go, so that the file is for goyacc.
    pub is_go: bool,
}

/// Returns the blocks of host code, and the epilogue.
pub(super) fn code(text: &str, tokens: &[Token]) -> Vec<Span> {
    let blocks =
        tokens.iter().filter(|it| matches!(it.kind, Kind::Action | Kind::Predicate | Kind::Prologue));
    let last_section = tokens.iter().filter(|token| token.kind == Kind::Section).nth(1);
    let epilogue = last_section.map(|section| Span::new(section.span.end, text.len()));
    blocks.map(|token| token.span).chain(epilogue).collect()
}

/// Returns the tree's leaves without the epilogue, and moves the comments to `comments`.
pub(super) fn tokens(tree: &Tree, comments: &mut Vec<Span>) -> Vec<Token> {
    let mut tokens = Vec::new();
    let mut take = |node: tree_sitter::Node| {
        let span = Span::new(node.start_byte(), node.end_byte());
        let kind = match node.kind() {
            "comment" => return comments.push(span),
            "epilogue" => return,
            "head" => Kind::Head,
            "operator" => Kind::Operator,
            "keyword" => Kind::Keyword,
            "name" => Kind::Name,
            "string" => Kind::String,
            "number" => Kind::Number,
            "tag" => Kind::Tag,
            "label" => Kind::Label,
            "action" => Kind::Action,
            "predicate" => Kind::Predicate,
            "prologue" => Kind::Prologue,
            "unclosed" => Kind::Unclosed,
            "bar" => Kind::Bar,
            "separator" => Kind::Separator,
            "section" => Kind::Section,
            _ => Kind::Mark,
        };
        tokens.push(Token { kind, span });
    };
    let (mut outer, mut inner) = (tree.walk(), tree.walk());
    for node in tree.root_node().children(&mut outer) {
        match node.child_count() {
            0 => take(node),
            _ => node.children(&mut inner).for_each(&mut take),
        }
    }
    tokens
}

impl<'k> Statements<'k> {
    pub fn of(text: &str, mut rest: &'k [Token], errors: &mut Vec<SyntaxError>) -> Self {
        let mut statements = Self::default();
        while let Some(&first) = rest.first() {
            let (statement, after) = rest.split_at(length(text, rest));
            rest = after;
            match first.kind {
                Kind::Head => {
                    if statements.section.is_none() && statements.rules.is_empty() {
                        errors.push(SyntaxError::new(first.span, "`%%` is missing before the first rule"));
                    }
                    statements.rules.push(statement);
                }
                Kind::Keyword => statements.declarations.push(statement),
                Kind::Section => statements.section = statements.section.or(Some(first.span)),
                Kind::Prologue => statements.is_go |= text[first.span].lines().any(is_go_package),
                Kind::Separator => {}
                _ => errors.push(first.unexpected(text, "outside a rule or a declaration")),
            }
        }
        statements
    }
}

/// Tells whether the line is Go's `package` clause. Java's ends with `;`.
fn is_go_package(line: &str) -> bool {
    line.trim_start_matches(['%', '{', ' ', '\t']).starts_with("package ") && !line.contains(';')
}

/// Counts the tokens of the first statement.
fn length(text: &str, tokens: &[Token]) -> usize {
    let first = tokens[0].kind;
    if matches!(first, Kind::Section | Kind::Prologue | Kind::Separator) {
        return 1;
    }
    let ends_between = |pair: &[Token]| match pair[1].kind {
        Kind::Head | Kind::Section | Kind::Prologue => true,
        // A bar takes a rule up again after its `;`.
        Kind::Bar | Kind::Separator if first == Kind::Head => false,
        _ if pair[0].kind == Kind::Separator => true,
        Kind::Keyword if first == Kind::Head => {
            let keyword = pair[1].keyword(text);
            is_declaration(&keyword) && !keyword.starts_with("%expect")
        }
        kind => kind == Kind::Keyword,
    };
    tokens.windows(2).position(ends_between).map_or(tokens.len(), |last| last + 1)
}

impl Token {
    /// Returns the keyword with `-` for each `_`, since Bison accepts both.
    pub fn keyword(self, text: &str) -> Cow<'_, str> {
        let written = &text[self.span];
        if written.contains('_') { written.replace('_', "-").into() } else { written.into() }
    }

    pub fn number(self, text: &str) -> Option<usize> {
        let written = &text[self.span];
        match written.strip_prefix("0x").or(written.strip_prefix("0X")) {
            Some(digits) => usize::from_str_radix(digits, 16).ok(),
            None => written.parse().ok(),
        }
    }

    pub fn lacks(self, text: &str, what: &str) -> SyntaxError {
        SyntaxError::new(self.span, format!("{what} is missing after {}", quoted(&text[self.span])))
    }

    /// Returns the error for a token that has no meaning `there`.
    pub fn unexpected(self, text: &str, there: &str) -> SyntaxError {
        let written = &text[self.span];
        if self.kind == Kind::Unclosed {
            let length = if written.starts_with(['%', '/', '_']) { 2 } else { 1 };
            let opener = Span::new(self.span.start, self.span.start + length);
            return SyntaxError::new(opener, format!("this {} is never closed", quoted(&text[opener])));
        }
        let hint = match written {
            "(" | ")" | "*" | "+" | "?" => {
                "; Yacc has no groups or repetitions, and a character stands in quotes"
            }
            _ => "",
        };
        SyntaxError::new(self.span, format!("{} has no meaning {there}{hint}", quoted(written)))
    }
}
