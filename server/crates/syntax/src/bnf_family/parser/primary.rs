//! Parses one symbol or one group, and reports the marks that can be neither.

use bnf_ls_grammar::{CharSet, Count};

use super::{Parsed, Parser};
use crate::base::ast::{Expr, ExprKind, Symbol};
use crate::base::{Bracket, MAX_GROUP_DEPTH, TerminalKind, Unreadable};
use crate::bnf_family::token::{Gap, Kind, Token, closer_of};
use crate::notations::gbnf::GBNF;
use crate::text::Span;
use crate::text::characters::{folded, quoted};

impl<'t> Parser<'_, 't> {
    /// Parses a symbol or a group. Returns `None` for a stray mark that can be skipped.
    pub(super) fn primary(&mut self, token: Token) -> Parsed<Option<Expr<'t>>> {
        let (dialect, span) = (self.symbols.dialect, token.span);
        let is_gbnf = dialect.notation == GBNF;
        (self.next, self.height) = (self.next + 1, 0);
        let kind = match token.kind {
            Kind::Mark(opener @ ('(' | '[' | '{')) if opener != '{' || !is_gbnf => {
                return self.group(token, opener).map(Some);
            }
            Kind::Unclosed => return Ok(Some(self.unclosed(token))),
            Kind::Mark('.') if is_gbnf => Ok(ExprKind::Chars(CharSet::all(), Some(".".into()))),
            Kind::Mark(';' | '.') if self.is_strict() || dialect.terminator.is_some() => {
                return Ok(self.early_terminator(token));
            }
            Kind::Word if dialect.commas => return Ok(Some(self.spaced_name(token))),
            Kind::Ellipsis => Ok(ExprKind::Terminal(Symbol {
                value: "...".into(),
                spelling: self.text(span).into(),
                kind: TerminalKind::Prose,
            })),
            _ => match self.misplaced(token) {
                Some(message) => return Ok(Some(self.fail(span, span, message))),
                None => self.symbols.of(&token),
            },
        };
        Ok(Some(
            kind.map_or_else(|error| self.fail(span, span, error.to_string()), |kind| Expr { span, kind }),
        ))
    }

    /// Tells whether all punctuation that is a terminal has to be quoted.
    fn is_strict(&self) -> bool {
        !self.symbols.dialect.notation.allows_bare_punctuation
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
            Kind::Mark(_) if self.is_strict() => {
                format!("{} is no operator here; quote it if it is a terminal", mark())
            }
            _ => return None,
        })
    }

    fn early_terminator(&mut self, token: Token) -> Option<Expr<'t>> {
        let span = token.span;
        self.report(span, format!("this {} is not quoted, and does not end the rule", self.quote(span)));
        let is_last = self.body.tokens[self.next..].iter().take(8).all(|token| token.is_any_of(";."));
        (!is_last).then_some(Expr { span, kind: ExprKind::Unknown })
    }

    fn group(&mut self, token: Token, opener: char) -> Parsed<Expr<'t>> {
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
        match self.symbols.dialect.marks.bracket(opener) {
            Bracket::Option | Bracket::Class => {
                self.wrap(span, ExprKind::Repeat(Box::new(choice), Count::OPTIONAL))
            }
            // In `{ x }+` the mark gives the count.
            Bracket::Loop if self.peek().is_some_and(|next| next.is_any_of("*+?")) => Ok(choice),
            Bracket::Loop => self.wrap(span, ExprKind::Repeat(Box::new(choice), Count::ANY)),
            _ => Ok(choice),
        }
    }

    /// Parses adjacent words as one name, in a file with commas. Rule names that lack a comma stay apart.
    fn spaced_name(&mut self, first: Token) -> Expr<'t> {
        let context = self.symbols.context;
        let rest = &self.body.tokens[self.next..];
        let more = &rest[..rest.iter().take(32).take_while(|token| token.kind == Kind::Word).count()];
        let whole = Token { span: first.span.to(more.last().unwrap_or(&first).span), ..first };
        let rules = std::iter::once(&first).chain(more).filter(|word| context.is_defined(word)).count();
        let lacks_comma = if context.heads.has_spaced_names { rules > more.len() } else { rules > 0 };
        let is_one = context.is_defined(&whole) || !lacks_comma;
        self.next += if is_one { more.len() } else { 0 };
        let span = if is_one { whole.span } else { first.span };
        Expr { span, kind: self.symbols.word(span) }
    }

    /// Reports an unclosed string, name or comment, and skips the rest of the line.
    fn unclosed(&mut self, token: Token) -> Expr<'t> {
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
