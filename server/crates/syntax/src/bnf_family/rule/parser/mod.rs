//! Parses one rule's tokens into alternatives. It reports the first error, and reads on as best it can.

mod primary;
mod repeats;

use super::content::Remarks;
use super::context::Context;
use super::lines::Body;
use super::token::{Kind, Token};
use crate::base::ast::{Branch, Expr, ExprKind};
use crate::base::{Attachment, AttachmentKind, Choice, MAX_GROUP_DEPTH, SyntaxError, Unreadable};
use crate::bnf_family::score::Sign;
use crate::text::Span;
use crate::text::characters::quoted;

struct Parser<'a> {
    context: &'a Context<'a>,
    body: &'a Body,
    remarks: &'a mut Remarks,
    next: usize,
    /// The closing brackets that are awaited.
    open: Vec<char>,
    /// The depth of the expression that was parsed last.
    height: usize,
}

type Parsed<T> = Result<T, Unreadable>;

pub(super) fn parse(context: &Context, body: &Body, remarks: &mut Remarks) -> Parsed<Vec<Branch<'static>>> {
    Parser { context, body, remarks, next: 0, open: Vec::new(), height: 0 }.branches()
}

impl<'a> Parser<'a> {
    fn branches(&mut self) -> Parsed<Vec<Branch<'static>>> {
        let (mut branches, mut height) = (Vec::new(), 0);
        loop {
            let (mut items, mut span) = (Vec::new(), None::<Span>);
            let empty = Span::empty(self.last_span().end);
            while let Some(token) = self.peek().filter(|token| !self.ends_branch(token)) {
                let taken = match token.kind {
                    Kind::Mark(',') if self.is_separator(token) => {
                        self.comma(token, items.is_empty());
                        continue;
                    }
                    Kind::Label => self.label(token),
                    _ => {
                        let Some(item) = self.item(token)? else { continue };
                        height = height.max(self.height);
                        items.push(item);
                        items[items.len() - 1].span
                    }
                };
                span = Some(span.unwrap_or(taken).to(taken));
            }
            // The cache keeps many of these, so none has spare room.
            items.shrink_to_fit();
            branches.push(Branch { span: span.unwrap_or(empty), items });
            if self.eat(|token| token.kind == Kind::Bar).is_none() {
                self.height = height;
                branches.shrink_to_fit();
                return Ok(branches);
            }
        }
    }

    fn ends_branch(&self, token: &Token) -> bool {
        token.kind == Kind::Bar || matches!(token.kind, Kind::Mark(mark) if self.open.contains(&mark))
    }

    fn is_separator(&self, comma: Token) -> bool {
        self.context.note(Sign::Comma);
        self.context.is_ebnf() || self.context.is_on(Choice::Commas, comma.span)
    }

    /// Passes over a comma. One before a closing bracket belongs to the symbol after the group, as in `["a",] b`.
    fn comma(&mut self, comma: Token, opens: bool) {
        self.next += 1;
        if opens || self.peek().is_none_or(|next| next.kind == Kind::Bar || next.is_any_of(",")) {
            self.report(comma.span, "this `,` does not stand between two symbols");
        }
    }

    fn label(&mut self, token: Token) -> Span {
        let kind = if self.text(token.span).starts_with(['#', '{']) {
            AttachmentKind::Action
        } else {
            AttachmentKind::Label
        };
        self.remarks.attachments.push(Attachment { span: token.span, kind });
        self.next += 1;
        token.span
    }

    fn wrap(&mut self, span: Span, kind: ExprKind<'static>) -> Parsed<Expr<'static>> {
        // A group and the mark that repeats it are one level.
        self.height += 1;
        if self.height > 2 * MAX_GROUP_DEPTH + 1 {
            Err(Unreadable::too_deep(span))
        } else {
            Ok(Expr { span, kind })
        }
    }

    /// Reports an error at `at`, and returns an unknown expression for `span`.
    fn fail(&mut self, span: Span, at: Span, message: impl Into<String>) -> Expr<'static> {
        self.report(at, message);
        Expr { span, kind: ExprKind::Unknown }
    }

    fn report(&mut self, span: Span, message: impl Into<String>) {
        // A bracket is weighed apart, so that another error in its rule cannot make it look cheap.
        if matches!(self.text(span), "(" | ")" | "[" | "]" | "{" | "}") {
            self.context.note_once(Sign::BracketError);
        } else {
            self.context.note_fault(Sign::SyntaxError, Sign::FurtherError);
        }
        if self.remarks.errors.is_empty() {
            self.remarks.errors.push(SyntaxError::new(span, message));
        }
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

    fn text(&self, span: Span) -> &'a str {
        &self.context.text[span]
    }

    fn quote(&self, span: Span) -> String {
        quoted(self.text(span))
    }
}
