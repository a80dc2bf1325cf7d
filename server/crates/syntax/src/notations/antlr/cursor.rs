//! Walks the leaves of the tree, one rule at a time.

use std::borrow::Cow;

use tree_sitter::{Node, Tree};

use crate::base::SyntaxError;
use crate::text::Span;
use crate::text::characters::{fold, folded, quoted};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Modifier,
    Head,
    Keyword,
    Name,
    String,
    Class,
    Action,
    Predicate,
    Argument,
    Mark,
    Comment,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token {
    pub kind: Kind,
    pub span: Span,
}

/// Returns the tokens before the first rule, and then those of each rule.
pub(super) fn split_into_rules(tree: &Tree) -> Vec<Vec<Token>> {
    let mut groups = vec![Vec::new()];
    let (mut outer, mut inner) = (tree.walk(), tree.walk());
    for node in tree.root_node().children(&mut outer) {
        match node.kind() {
            "rule" => groups.push(node.children(&mut inner).map(token).collect()),
            _ => groups[0].push(token(node)),
        }
    }
    groups
}

fn token(node: Node) -> Token {
    let kind = match node.kind() {
        "modifier" => Kind::Modifier,
        "head" => Kind::Head,
        "keyword" => Kind::Keyword,
        "name" => Kind::Name,
        "string" => Kind::String,
        "class" => Kind::Class,
        "action" => Kind::Action,
        "predicate" => Kind::Predicate,
        "argument" => Kind::Argument,
        "comment" => Kind::Comment,
        _ => Kind::Mark,
    };
    Token { kind, span: Span::new(node.start_byte(), node.end_byte()) }
}

/// Walks the tokens of one rule or of the header, without the comments.
pub(super) struct Cursor<'t> {
    pub text: &'t str,
    rest: &'t [Token],
    /// The token that was taken last.
    pub last: Span,
}

impl<'t> Cursor<'t> {
    pub fn new(text: &'t str, tokens: &'t [Token]) -> Self {
        Self { text, rest: tokens, last: Span::default() }
    }

    pub fn peek(&self) -> Option<Token> {
        self.rest.first().copied()
    }

    pub fn take(&mut self) -> Option<Token> {
        let token = *self.rest.split_off_first()?;
        self.last = token.span;
        Some(token)
    }

    pub fn spelling(&self, span: Span) -> Cow<'t, str> {
        folded(&self.text[span])
    }

    /// Tells whether the token so many ahead is one of these marks or keywords.
    pub fn sees(&self, ahead: usize, spellings: &[&str]) -> bool {
        self.rest.get(ahead).is_some_and(|token| {
            matches!(token.kind, Kind::Mark | Kind::Keyword)
                && spellings.contains(&&*self.spelling(token.span))
        })
    }

    pub fn eat(&mut self, spelling: &str) -> bool {
        self.sees(0, &[spelling]) && self.take().is_some()
    }

    pub fn eat_kind(&mut self, kinds: &[Kind]) -> Option<Span> {
        self.peek().filter(|token| kinds.contains(&token.kind))?;
        Some(self.take()?.span)
    }

    pub fn expect(&mut self, spelling: &str) -> Result<Span, SyntaxError> {
        if self.eat(spelling) { Ok(self.last) } else { Err(self.missing(&format!("`{spelling}`"))) }
    }

    pub fn expect_kind(&mut self, kinds: &[Kind], what: &str) -> Result<Span, SyntaxError> {
        self.eat_kind(kinds).ok_or_else(|| self.missing(what))
    }

    pub fn name(&mut self) -> Result<String, SyntaxError> {
        let span = self.expect_kind(&[Kind::Name, Kind::Keyword], "a name")?;
        Ok(self.spelling(span).into_owned())
    }

    pub fn code(&mut self) -> Result<Span, SyntaxError> {
        self.expect_kind(&[Kind::Action], "a block in braces")
    }

    /// Expects a list in square brackets. After a comment, the tree takes it for a class.
    pub fn argument(&mut self) -> Result<Span, SyntaxError> {
        self.expect_kind(&[Kind::Argument, Kind::Class], "a list in square brackets")
    }

    pub fn missing(&self, what: &str) -> SyntaxError {
        self.unclosed().unwrap_or_else(|| {
            SyntaxError::new(self.last, format!("{what} is missing after {}", quoted(&self.text[self.last])))
        })
    }

    /// Returns the error for the next token, which has no meaning `there`.
    pub fn unexpected(&self, there: &str) -> SyntaxError {
        let span = self.peek().map_or(self.last, |token| token.span);
        let hint = match &*self.spelling(span) {
            quote if quote.starts_with('"') => "; ANTLR writes literals between single quotes",
            "^" | "!" | "->" => {
                "; ANTLR 4 has no tree operators, and commands only end a lexer rule's alternatives"
            }
            _ => "",
        };
        self.unclosed().unwrap_or_else(|| {
            SyntaxError::new(span, format!("{} has no meaning {there}{hint}", quoted(&self.text[span])))
        })
    }

    fn unclosed(&self) -> Option<SyntaxError> {
        let Span { start, .. } = self.peek().filter(|token| token.kind == Kind::Mark)?.span;
        let opener = self.text[start..].chars().next().filter(|&c| matches!(fold(c), '\'' | '[' | '{'))?;
        Some(never_closed(self.text, Span::new(start, start + opener.len_utf8())))
    }

    /// Goes past the next `;`, or up to a `mode` that starts a statement.
    pub fn recover(&mut self) {
        while !self.sees_mode() && !self.eat(";") && self.take().is_some() {}
    }

    pub fn sees_mode(&self) -> bool {
        self.sees(0, &["mode"]) && self.sees(2, &[";"])
    }
}

pub(super) fn never_closed(text: &str, opener: Span) -> SyntaxError {
    SyntaxError::new(opener, format!("this {} is never closed", quoted(&text[opener])))
}
