//! Parses one rule's tokens into alternatives. It reports the first error, and reads on as best it can.

mod primary;
mod repeats;

use super::lines::Body;
use super::symbols::Symbols;
use super::token::{Kind, Token};
use crate::base::ast::{Branch, Expr, ExprKind};
use crate::base::{MAX_GROUP_DEPTH, SyntaxError, Unreadable};
use crate::text::Span;
use crate::text::characters::quoted;

pub(super) struct Parser<'a, 't> {
    symbols: &'a Symbols<'a, 't>,
    body: &'a Body<'t>,
    next: usize,
    /// The closing brackets that are awaited.
    open: Vec<char>,
    /// The depth of the expression that was parsed last.
    height: usize,
    error: Option<SyntaxError>,
}

type Parsed<T> = Result<T, Unreadable>;

impl<'a, 't> Parser<'a, 't> {
    pub fn new(symbols: &'a Symbols<'a, 't>, body: &'a Body<'t>) -> Self {
        Self { symbols, body, next: 0, open: Vec::new(), height: 0, error: None }
    }

    /// Parses the whole body, which must end with `terminator` if there is one.
    pub fn rule(mut self, terminator: Option<char>) -> Parsed<(Vec<Branch<'t>>, Option<SyntaxError>)> {
        let (dialect, body) = (self.symbols.dialect, self.body);
        if !dialect.leading_bar_is_empty && body.opens_with_lone_bar(self.symbols.context.text) {
            self.next += 1;
        }
        let branches = self.branches()?;
        if let (Some(terminator), None) = (terminator, body.terminator) {
            let last = body.tokens.last().map_or(body.head.operator, |last| last.span);
            let name =
                if body.head.span.is_empty() { "this rule".to_owned() } else { self.quote(body.head.span) };
            self.report(last, format!("expected `{terminator}` at the end of {name}"));
        }
        Ok((branches, self.error))
    }

    fn branches(&mut self) -> Parsed<Vec<Branch<'t>>> {
        let (mut branches, mut height) = (Vec::new(), 0);
        loop {
            let start = self.last_span().end;
            let mut items = Vec::new();
            while let Some(token) = self.peek().filter(|token| !self.ends_branch(token)) {
                if token.is_any_of(",") && self.is_separator() {
                    self.comma(token, items.is_empty());
                } else {
                    items.extend(self.item(token)?);
                    height = height.max(self.height);
                }
            }
            let span = items
                .first()
                .zip(items.last())
                .map_or(Span::empty(start), |(first, last): (&Expr, &Expr)| first.span.to(last.span));
            branches.push(Branch { span, items });
            if self.eat(|token| token.kind == Kind::Bar).is_none() {
                self.height = height;
                return Ok(branches);
            }
        }
    }

    fn ends_branch(&self, token: &Token) -> bool {
        token.kind == Kind::Bar || matches!(token.kind, Kind::Mark(mark) if self.open.contains(&mark))
    }

    fn is_separator(&self) -> bool {
        self.symbols.dialect.commas || self.symbols.dialect.notation.has_iso_operators
    }

    fn comma(&mut self, comma: Token, opens: bool) {
        self.next += 1;
        if opens || self.peek().is_none_or(|next| self.ends_branch(&next) || next.is_any_of(",")) {
            self.report(comma.span, "this `,` does not stand between two symbols");
        }
    }

    fn wrap(&mut self, span: Span, kind: ExprKind<'t>) -> Parsed<Expr<'t>> {
        // A group and the mark that repeats it are one level.
        self.height += 1;
        if self.height > 2 * MAX_GROUP_DEPTH + 1 {
            Err(Unreadable::too_deep(span))
        } else {
            Ok(Expr { span, kind })
        }
    }

    /// Reports an error at `at`, and returns an unknown expression for `span`.
    fn fail(&mut self, span: Span, at: Span, message: impl Into<String>) -> Expr<'t> {
        self.report(at, message);
        Expr { span, kind: ExprKind::Unknown }
    }

    fn report(&mut self, span: Span, message: impl Into<String>) {
        self.error.get_or_insert_with(|| SyntaxError::new(span, message));
    }

    fn peek(&self) -> Option<Token> {
        self.body.tokens.get(self.next).copied()
    }

    fn eat(&mut self, is_wanted: impl FnOnce(&Token) -> bool) -> Option<Token> {
        self.peek().filter(is_wanted).inspect(|_| self.next += 1)
    }

    fn last_span(&self) -> Span {
        self.next.checked_sub(1).map_or(self.body.head.operator, |last| self.body.tokens[last].span)
    }

    fn text(&self, span: Span) -> &'t str {
        &self.symbols.context.text[span]
    }

    fn quote(&self, span: Span) -> String {
        quoted(self.text(span))
    }
}
