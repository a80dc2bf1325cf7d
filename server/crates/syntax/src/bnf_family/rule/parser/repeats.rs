//! Parses what stands around a symbol or a group: counts, postfix marks, ranges and exceptions.

use bnf_ls_grammar::{CharSet, Count};

use super::{Parsed, Parser};
use crate::base::ast::{Expr, ExprKind};
use crate::bnf_family::rule::token::{Kind, Token};
use crate::bnf_family::rule::{ranges, symbols};
use crate::bnf_family::score::Sign;
use crate::text::Span;
use crate::text::characters::normalized_name;

impl Parser<'_> {
    /// Parses a symbol or group with its marks and exceptions. Returns `None` for a stray mark.
    pub(super) fn item(&mut self, first: Token) -> Parsed<Option<Expr<'static>>> {
        let Some(mut item) = self.repeated(first)? else { return Ok(None) };
        while let Some(minus) = self.eat(|token| token.is_any_of("-")) {
            let height = self.height;
            let Some(next) = self.peek().filter(|next| !self.ends_branch(next) && !next.is_any_of(","))
            else {
                // In ISO EBNF, `{ x }-` takes the empty sentence away.
                if let ExprKind::Repeat(_, count @ Count::ANY) = &mut item.kind {
                    (*count, item.span.end) = (Count::AT_LEAST_ONE, minus.span.end);
                    continue;
                }
                return Ok(Some(self.fail(
                    item.span.to(minus.span),
                    minus.span,
                    "expected what to leave out after `-`",
                )));
            };
            let Some(taken) = self.repeated(next)? else { continue };
            let span = item.span.to(taken.span);
            self.height = self.height.max(height);
            item = match ranges::between(&item, &taken).filter(|_| item.symbol().is_some()) {
                Some(range) => self.range(span, range),
                None => self.wrap(span, ExprKind::Except(Box::new(item), Box::new(taken)))?,
            };
        }
        Ok(Some(item))
    }

    /// Parses a symbol or group with a count before it and any marks after it.
    fn repeated(&mut self, first: Token) -> Parsed<Option<Expr<'static>>> {
        let (times, first) =
            self.prefix_count(first).map_or((None, first), |(times, next)| (Some((times, first.span)), next));
        let Some(mut item) = self.primary(first)? else { return Ok(None) };
        while let Some(mark) = self.peek() {
            let count = match mark.kind {
                Kind::Mark('*') => Count::ANY,
                Kind::Mark('+') => Count::AT_LEAST_ONE,
                Kind::Mark('?') => Count::OPTIONAL,
                Kind::Ellipsis => match self.range_to(&item) {
                    Some(range) => {
                        item = self.range(item.span.to(self.last_span()), range);
                        continue;
                    }
                    None => Count::AT_LEAST_ONE,
                },
                Kind::Mark('{') => match self.braced_count() {
                    Some(count) => count,
                    None => break,
                },
                _ => break,
            };
            self.next += 1;
            if mark.is_any_of("*+?") {
                self.context.note_once(Sign::RuleWithPostfix);
            }
            let span = item.span.to(self.last_span());
            item = if count.is_backwards() {
                self.fail(span, mark.span.to(span), "this count ends below its start")
            } else {
                self.wrap(span, ExprKind::Repeat(Box::new(item), count))?
            };
        }
        match times {
            Some((times, start)) => self
                .wrap(start.to(item.span), ExprKind::Repeat(Box::new(item), Count::exactly(times)))
                .map(Some),
            None => Ok(Some(item)),
        }
    }

    /// Parses the count of `3 * x`, and returns it with the token after the star.
    fn prefix_count(&mut self, first: Token) -> Option<(u32, Token)> {
        let times = self.context.is_ebnf().then(|| self.number(&first))??;
        let [star, next, ..] = self.body.tokens[self.next + 1..] else { return None };
        if !star.is_any_of("*") || self.ends_branch(&next) {
            return None;
        }
        self.next += 2;
        Some((times, next))
    }

    /// Parses `{2}`, `{2,}`, `{,5}` or `{2,5}`. Stops at the closing brace.
    fn braced_count(&mut self) -> Option<Count> {
        let rest = &self.body.tokens[self.next + 1..];
        let inside = &rest[..rest.iter().take(4).position(|token| token.is_any_of("}"))?];
        let count = match inside {
            [times] => Count::exactly(self.number(times)?),
            [min, comma] if comma.is_any_of(",") => Count { min: self.number(min)?, max: None },
            [comma, max] if comma.is_any_of(",") => Count { min: 0, max: Some(self.number(max)?) },
            [min, comma, max] if comma.is_any_of(",") => {
                Count { min: self.number(min)?, max: Some(self.number(max)?) }
            }
            _ => return None,
        };
        // Where terminals are bare, `{ 2 }` repeats the terminal `2`.
        if !self.context.quoting {
            return None;
        }
        self.next += inside.len() + 1;
        Some(count)
    }

    /// Parses the rest of `"a" … "z"`.
    fn range_to(&mut self, low: &Expr) -> Option<CharSet> {
        let token = self
            .body
            .tokens
            .get(self.next + 1)
            .filter(|token| matches!(token.kind, Kind::Word | Kind::String { .. } | Kind::CodePoint))?;
        let range =
            ranges::between(low, &Expr { span: token.span, kind: symbols::of(self.context, token).ok()? })?;
        self.next += 2;
        Some(range)
    }

    fn range(&self, span: Span, range: CharSet) -> Expr<'static> {
        Expr {
            span,
            kind: ExprKind::Chars(range, Some(normalized_name(self.text(span)).into_owned().into())),
        }
    }

    fn number(&self, token: &Token) -> Option<u32> {
        self.text(token.span).parse().ok()
    }
}
