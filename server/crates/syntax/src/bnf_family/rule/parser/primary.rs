//! Parses one symbol or one group, and reports the marks that can be neither.

use bnf_ls_grammar::{CharSet, Count};

use super::{Parsed, Parser};
use crate::base::ast::{Expr, ExprKind};
use crate::base::{Choice, MAX_GROUP_DEPTH, Unreadable, Value};
use crate::bnf_family::rule::symbols;
use crate::bnf_family::rule::token::{Gap, Kind, Token, closer_of};
use crate::bnf_family::score::Sign;
use crate::text::Span;
use crate::text::characters::{folded, quoted};

impl Parser<'_> {
    /// Parses a symbol or a group. Returns `None` for a stray mark that can be skipped.
    pub(super) fn primary(&mut self, token: Token) -> Parsed<Option<Expr<'static>>> {
        let (context, span) = (self.context, token.span);
        (self.next, self.height) = (self.next + 1, 0);
        let kind = match token.kind {
            Kind::Mark(opener @ ('(' | '[' | '{')) if opener != '{' || !context.is_gbnf => {
                return self.group(token, opener).map(Some);
            }
            Kind::Unclosed => return Ok(Some(self.unclosed(token))),
            Kind::Mark('.') if context.is_gbnf => Ok(ExprKind::Chars(CharSet::all(), Some(".".into()))),
            Kind::Mark(';' | '.') if self.has_terminator(span) || context.is_on(Choice::Strict, span) => {
                return Ok(self.early_terminator(token));
            }
            Kind::Mark('$') if !context.is_gbnf && self.peek().is_none_or(|next| self.ends_branch(&next)) => {
                // Outside a group it may also mean ε, which the whole file decides.
                let is_empty = context.file.options.epsilon.as_deref() == Some("$");
                if self.open.is_empty() || is_empty {
                    symbols::of(context, &token)
                } else {
                    Ok(ExprKind::End)
                }
            }
            Kind::Word
                if self.peek().is_some_and(|next| next.kind == Kind::Word) && self.has_commas(span) =>
            {
                return Ok(Some(self.spaced_name(token)));
            }
            _ => match self.misplaced(token) {
                Some(message) => return Ok(Some(self.fail(span, span, message))),
                None => {
                    self.note_bare_mark(token);
                    symbols::of(context, &token)
                }
            },
        };
        Ok(Some(
            kind.map_or_else(|error| self.fail(span, span, error.to_string()), |kind| Expr { span, kind }),
        ))
    }

    fn has_terminator(&self, place: Span) -> bool {
        self.context.value(Choice::Terminator, place).required_terminator().is_some()
    }

    fn has_commas(&self, place: Span) -> bool {
        self.context.quoting && self.context.is_on(Choice::Commas, place)
    }

    /// Returns the error message for a mark that stands where a symbol should.
    fn misplaced(&self, token: Token) -> Option<String> {
        let mark = || self.quote(token.span);
        Some(match token.kind {
            Kind::Mark(')' | ']' | '}') => format!("this {} closes nothing", mark()),
            Kind::Mark('{') => "expected a count such as `{2,5}` after a symbol".to_owned(),
            Kind::Operator => format!("found {} inside a rule; start each rule on a line of its own", mark()),
            Kind::Mark(_) if self.peek().is_some_and(|next| token.negates(&next)) => {
                format!("{} does not negate here; write a class such as `[^a]`", mark())
            }
            Kind::Mark(_) if self.context.is_on(Choice::Strict, token.span) => {
                format!("{} is no operator here; quote it if it is a terminal", mark())
            }
            _ => return None,
        })
    }

    /// Records punctuation that is a terminal without quotes.
    fn note_bare_mark(&mut self, token: Token) {
        let (text, options) = (self.text(token.span), &self.context.file.options);
        let is_meant = match text {
            "*" | "+" | "?" => options.value(Choice::Postfix) == Some(Value::Off),
            "(" | ")" | "[" | "]" | "{" | "}" => options.brackets.is_some(),
            _ => text.len() > 1 && text.starts_with('\\'),
        };
        if is_meant || !matches!(token.kind, Kind::Mark(_) | Kind::Literal) {
            return;
        }
        self.remarks.bare_marks.push(token.span);
        // Bare parentheses have a sign of their own.
        if self.context.quoting && !matches!(text, "(" | ")") {
            self.context.note_fault(Sign::BareMark, Sign::FurtherError);
        }
    }

    fn early_terminator(&mut self, token: Token) -> Option<Expr<'static>> {
        let span = token.span;
        self.report(span, format!("this {} is not quoted, and does not end the rule", self.quote(span)));
        let is_last = self.body.tokens[self.next..].iter().take(8).all(|token| token.is_any_of(";."));
        (!is_last).then_some(Expr { span, kind: ExprKind::Unknown })
    }

    fn group(&mut self, token: Token, opener: char) -> Parsed<Expr<'static>> {
        if self.open.len() == MAX_GROUP_DEPTH {
            return Err(Unreadable::too_deep(token.span));
        }
        let closer = closer_of(opener);
        self.open.push(closer);
        let mut branches = self.branches()?;
        self.open.pop();
        if self.eat(|token| token.kind == Kind::Mark(closer)).is_none() {
            let span = Span::empty(self.last_span().end);
            let unknown =
                self.fail(span, token.span, format!("this `{opener}` is never closed; expected `{closer}`"));
            if let Some(last) = branches.last_mut() {
                last.items.push(unknown);
            }
        }
        let span = token.span.to(self.last_span());
        let choice = self.wrap(span, ExprKind::Choice(branches))?;
        match self.context.bracket(opener, token.span) {
            Value::Option | Value::Class => {
                self.wrap(span, ExprKind::Repeat(Box::new(choice), Count::OPTIONAL))
            }
            // In `{ x }+` the mark gives the count.
            Value::Loop if self.peek().is_some_and(|next| next.is_any_of("*+?")) => Ok(choice),
            Value::Loop => self.wrap(span, ExprKind::Repeat(Box::new(choice), Count::ANY)),
            _ => Ok(choice),
        }
    }

    /// Parses adjacent words as one name, in a file with commas. Rule names that lack a comma stay apart.
    fn spaced_name(&mut self, first: Token) -> Expr<'static> {
        let context = self.context;
        let rest = &self.body.tokens[self.next..];
        let more = &rest[..rest.iter().take(32).take_while(|token| token.kind == Kind::Word).count()];
        let whole = Token { span: first.span.to(more.last().unwrap_or(&first).span), ..first };
        let rules = std::iter::once(&first).chain(more).filter(|word| context.is_defined(word)).count();
        let lacks_comma = if context.file.has_spaced_names { rules > more.len() } else { rules > 0 };
        let is_one = context.is_defined(&whole) || !lacks_comma;
        self.next += if is_one { more.len() } else { 0 };
        let span = if is_one { whole.span } else { first.span };
        Expr { span, kind: symbols::word(context, span) }
    }

    /// Reports an unclosed string, name or comment, and skips the rest of the line.
    fn unclosed(&mut self, token: Token) -> Expr<'static> {
        while self.eat(|next| next.gap < Gap::Line).is_some() {}
        let message = match &*folded(self.text(token.span)) {
            "<" => "this name has no closing `>`".to_owned(),
            "(*" | "/*" => "this comment is never closed".to_owned(),
            quote => format!(
                "this string has no closing {}",
                if quote == "`" { "back-quote".to_owned() } else { quoted(quote) }
            ),
        };
        let span = token.span.to(self.last_span());
        // It may have swallowed the bracket that closes its group.
        self.fail(span, span, message)
    }
}
