//! Parses one rule's tokens into alternatives. It reports the first error, and reads on as best it can.

use bnf_ls_grammar::{CharSet, Count};

use super::Names;
use super::lists::{self, Lists};
use super::tokens::{Kind, Token};
use crate::base::ast::{Branch, Expr, ExprKind, Symbol};
use crate::base::{MAX_GROUP_DEPTH, SyntaxError, TerminalKind, Unreadable};
use crate::text::Span;
use crate::text::characters::{fold, folded, normalized_name, quoted};
use crate::text::escapes::BackwardsRange;

struct Parser<'a, 't> {
    names: &'a Names<'t>,
    lists: &'a mut Lists,
    rest: &'a [Token],
    /// The token that was taken last.
    last: Span,
    /// The closing brackets that are awaited.
    open: Vec<char>,
    /// How many lists lie around the next token.
    list_depth: usize,
    error: Option<SyntaxError>,
}

pub(super) fn parse<'t>(
    names: &Names<'t>,
    lists: &mut Lists,
    operator: Span,
    body: &[Token],
) -> Result<(Vec<Branch<'t>>, Option<SyntaxError>), Unreadable> {
    let mut parser =
        Parser { names, lists, rest: body, last: operator, open: Vec::new(), list_depth: 0, error: None };
    Ok((parser.branches()?, parser.error))
}

impl<'t> Parser<'_, 't> {
    fn branches(&mut self) -> Result<Vec<Branch<'t>>, Unreadable> {
        let mut branches = Vec::new();
        loop {
            let (before, mut items) = (self.last, Vec::new());
            while let Some(token) = self.next_in_branch() {
                let item = self.item(token, items.last())?;
                items.push(item);
            }
            if items.is_empty() {
                let closes = self.open.is_empty() || !self.rest.is_empty();
                let message = format!(
                    "expected an element after {}; write `\"\"` for nothing",
                    quoted(self.text(before))
                );
                items.push(Expr {
                    span: Span::empty(before.end),
                    kind: if closes { self.fail(before, message) } else { ExprKind::Unknown },
                });
            }
            let span = items[0].span.to(items[items.len() - 1].span);
            items.retain(|item| !matches!(&item.kind, ExprKind::CaseInsensitive(codes) | ExprKind::Text(codes) if codes.is_empty()));
            branches.push(Branch { span, items });
            if self.take(|token| token.kind == Kind::Bar).is_none() {
                return Ok(branches);
            }
        }
    }

    fn next_in_branch(&mut self) -> Option<Token> {
        let ends = self
            .rest
            .first()
            .is_some_and(|token| matches!(token.kind, Kind::Mark(mark) if self.open.contains(&mark)));
        self.take(|token| token.kind != Kind::Bar && !ends)
    }

    fn item(&mut self, token: Token, previous: Option<&Expr>) -> Result<Expr<'t>, Unreadable> {
        if !matches!(token.kind, Kind::Count | Kind::ListCount) {
            return self.element(token);
        }
        // In `a* b` the star is meant for `a`, though ABNF would give it to `b`.
        let is_postfix = self.text(token.span) == "*"
            && previous.is_some_and(|previous| previous.span.end == token.span.start)
            && self.rest.first().is_some_and(|next| next.span.start > token.span.end);
        let Some(next) = (!is_postfix).then(|| self.next_in_branch()).flatten() else {
            let message = format!(
                "expected what to repeat after {}; in ABNF the count comes first",
                quoted(self.text(token.span))
            );
            return Ok(Expr { span: token.span, kind: self.fail(token.span, message) });
        };
        let is_list = token.kind == Kind::ListCount;
        self.list_depth += usize::from(is_list);
        if self.list_depth > lists::MAX_DEPTH {
            return Err(Unreadable::nested_too_deep("`#` lists", lists::MAX_DEPTH, token.span));
        }
        let inner = self.element(next)?;
        self.list_depth -= usize::from(is_list);
        let span = token.span.to(inner.span);
        let kind = match count(&folded(self.text(token.span))) {
            Some(count) if count.is_backwards() => self.fail(token.span, "this count ends below its start"),
            Some(count) if is_list => self.lists.expand(inner, count, span)?,
            Some(count) => ExprKind::Repeat(Box::new(inner), count),
            None => self.fail(token.span, "this count is too large"),
        };
        Ok(Expr { span, kind })
    }

    fn element(&mut self, token: Token) -> Result<Expr<'t>, Unreadable> {
        let (span, text) = (token.span, self.text(token.span));
        let kind = match token.kind {
            Kind::Mark(opener @ ('(' | '[')) => self.group(span, opener)?,
            Kind::Name => self.name(text, span),
            Kind::Prose => ExprKind::Terminal(Symbol::verbatim(normalized_name(text), TerminalKind::Prose)),
            Kind::String => string(text),
            Kind::Value => value(text).unwrap_or_else(|error| self.fail(span, error.to_string())),
            Kind::Mark(')' | ']') => self.fail(span, format!("this {} closes nothing", quoted(text))),
            Kind::Mark(opener @ ('"' | '<')) => {
                while self.take(|next| next.indent.is_none()).is_some() {}
                let message = if opener == '"' {
                    "this string has no closing `\"`"
                } else {
                    "this description has no closing `>`"
                };
                self.fail(span.to(self.last), message)
            }
            Kind::Mark('%') => self.fail(span, "expected a value such as `%x41`, `%d48-57` or `%s\"text\"`"),
            Kind::Mark('\'') => self.single_quoted(span),
            Kind::Mark('=') => {
                self.fail(span, "found `=` inside a rule; start each rule on a line of its own")
            }
            Kind::Mark('#') => {
                self.fail(span, "expected a list's element right after `#`; a comment starts with `;`")
            }
            Kind::Count | Kind::ListCount => self.fail(span, "expected one count, but found a second"),
            _ => self
                .fail(span, format!("{} means nothing in ABNF; quote it if it is a terminal", quoted(text))),
        };
        Ok(Expr { span: span.to(self.last), kind })
    }

    /// Reports `'text'`, and reads it as the string that was meant, so that its words are not taken for undefined rules.
    fn single_quoted(&mut self, opener: Span) -> ExprKind<'t> {
        let unknown = self.fail(opener, "ABNF writes strings between double quotes");
        let mut on_this_line = self.rest.iter().take_while(|token| token.indent.is_none());
        let Some(closer) = on_this_line.position(|token| token.kind == Kind::Mark('\'')) else {
            return unknown;
        };
        (self.last, self.rest) = (self.rest[closer].span, &self.rest[closer + 1..]);
        let inside = self.text(Span::new(opener.end, self.last.start));
        ExprKind::CaseInsensitive(inside.chars().map(u32::from).collect())
    }

    fn name(&self, name: &'t str, span: Span) -> ExprKind<'t> {
        let named = |value: &'t str| {
            ExprKind::Name(Symbol {
                value: value.into(),
                spelling: name.into(),
                kind: TerminalKind::Undefined,
            })
        };
        self.names
            .rule(name)
            .map(named)
            .or_else(|| self.names.extended.expand(name, span))
            .unwrap_or_else(|| named(name))
    }

    fn group(&mut self, start: Span, opener: char) -> Result<ExprKind<'t>, Unreadable> {
        if self.open.len() == MAX_GROUP_DEPTH {
            return Err(Unreadable::too_deep(start));
        }
        let closer = if opener == '(' { ')' } else { ']' };
        self.open.push(closer);
        let mut branches = self.branches()?;
        self.open.pop();
        if self.take(|token| token.kind == Kind::Mark(closer)).is_none() {
            let kind = self.fail(start, format!("this `{opener}` is never closed; expected `{closer}`"));
            let last = branches.len() - 1;
            branches[last].items.push(Expr { span: Span::empty(self.last.end), kind });
        }
        let kind = ExprKind::Choice(branches);
        Ok(if opener == '(' {
            kind
        } else {
            ExprKind::Repeat(Box::new(Expr { span: start.to(self.last), kind }), Count::OPTIONAL)
        })
    }

    fn fail(&mut self, span: Span, message: impl Into<String>) -> ExprKind<'t> {
        self.error.get_or_insert_with(|| SyntaxError::new(span, message));
        ExprKind::Unknown
    }

    fn take(&mut self, is_wanted: impl FnOnce(&Token) -> bool) -> Option<Token> {
        let (&token, rest) = self.rest.split_first().filter(|(token, _)| is_wanted(token))?;
        (self.rest, self.last) = (rest, token.span);
        Some(token)
    }

    fn text(&self, span: Span) -> &'t str {
        &self.names.text[span]
    }
}

fn count(text: &str) -> Option<Count> {
    let Some((min, max)) = text.split_once(['*', '#']) else { return text.parse().ok().map(Count::exactly) };
    let bound = |digits: &str| if digits.is_empty() { Some(None) } else { digits.parse().ok().map(Some) };
    Some(Count { min: bound(min)?.unwrap_or(0), max: bound(max)? })
}

fn string(text: &str) -> ExprKind<'static> {
    let mut codes: Vec<u32> = text.chars().skip_while(|&c| fold(c) != '"').skip(1).map(u32::from).collect();
    codes.pop();
    if text.starts_with("%s") || text.starts_with("%S") {
        ExprKind::Text(codes)
    } else {
        ExprKind::CaseInsensitive(codes)
    }
}

#[derive(Debug, thiserror::Error)]
enum InvalidValue<'t> {
    #[error("{} is not the {base} code of a character", quoted(digits))]
    Code { digits: &'t str, base: &'static str },
    #[error("{0}")]
    Range(BackwardsRange<'t>),
}

/// Parses `%x41`, `%x41-5A` or `%d13.10`.
fn value<'t>(text: &'t str) -> Result<ExprKind<'t>, InvalidValue<'t>> {
    let (radix, base) = match text.as_bytes()[1].to_ascii_lowercase() {
        b'x' => (16, "hexadecimal"),
        b'd' => (10, "decimal"),
        _ => (2, "binary"),
    };
    let code = |digits: &'t str| {
        let code = u32::from_str_radix(digits, radix).ok().filter(|&code| code <= CharSet::LAST);
        code.ok_or(InvalidValue::Code { digits, base })
    };
    match text[2..].split_once('-') {
        Some((low, high)) if code(low)? > code(high)? => Err(InvalidValue::Range(BackwardsRange(text))),
        Some((low, high)) => {
            Ok(ExprKind::Chars(CharSet::from_ranges([(code(low)?, code(high)?)]), Some(text.into())))
        }
        None if text.contains('.') => {
            text[2..].split('.').map(code).collect::<Result<_, _>>().map(ExprKind::Text)
        }
        None => Ok(ExprKind::Chars(CharSet::of(code(&text[2..])?), Some(text.into()))),
    }
}
