//! Parses one rule's tokens into alternatives. It reports the first error, and reads on as best it can.

use bnf_ls_grammar::{CharSet, Count};

use super::lines::Body;
use super::ranges;
use super::symbols::Symbols;
use super::token::{Gap, Kind, Token, closer_of};
use crate::characters::{folded, quoted};
use crate::dialect::Bracket;
use crate::written::{Branch, Expr, ExprKind, Symbol};
use crate::{DEEPEST_GROUP, Notation, Span, SyntaxError, TerminalKind, Unreadable};

pub(super) struct Parser<'a, 't> {
    symbols: &'a Symbols<'a, 't>,
    body: &'a Body<'t>,
    next: usize,
    /// The closing brackets that are awaited.
    open: Vec<char>,
    /// How deep the expression that was parsed last is.
    height: usize,
    error: Option<SyntaxError>,
}

type Parsed<T> = Result<T, Unreadable>;

impl<'a, 't> Parser<'a, 't> {
    pub fn new(symbols: &'a Symbols<'a, 't>, body: &'a Body<'t>) -> Self {
        Self { symbols, body, next: 0, open: Vec::new(), height: 0, error: None }
    }

    /// `terminator` is the mark that has to end it.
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
            self.complain(last, format!("expected `{terminator}` at the end of {name}"));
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
        self.symbols.dialect.commas || self.symbols.dialect.notation == Notation::Ebnf
    }

    fn comma(&mut self, comma: Token, opens: bool) {
        self.next += 1;
        if opens || self.peek().is_none_or(|next| self.ends_branch(&next) || next.is_any_of(",")) {
            self.complain(comma.span, "this `,` does not stand between two symbols");
        }
    }

    /// A symbol or a group with its marks, and any exception. `None` for a slip that can be passed over.
    fn item(&mut self, first: Token) -> Parsed<Option<Expr<'t>>> {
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

    fn repeated(&mut self, first: Token) -> Parsed<Option<Expr<'t>>> {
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
            let span = item.span.to(self.last_span());
            item = match count.allows(count.min) {
                true => self.wrap(span, ExprKind::Repeat(Box::new(item), count))?,
                false => self.fail(span, mark.span.to(span), "this count ends below its start"),
            };
        }
        match times {
            Some((times, start)) => self
                .wrap(start.to(item.span), ExprKind::Repeat(Box::new(item), Count::exactly(times)))
                .map(Some),
            None => Ok(Some(item)),
        }
    }

    /// `3 * x`, and the token after the star.
    fn prefix_count(&mut self, first: Token) -> Option<(u32, Token)> {
        let times = self.number(&first).filter(|_| self.symbols.dialect.notation == Notation::Ebnf)?;
        let [star, next, ..] = self.body.tokens[self.next + 1..] else { return None };
        let is_count = star.is_any_of("*") && !self.ends_branch(&next);
        self.next += if is_count { 2 } else { 0 };
        is_count.then_some((times, next))
    }

    /// `{2}`, `{2,}`, `{,5}` or `{2,5}`. Stops at the closing brace.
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
        self.symbols.dialect.quoting.then(|| self.next += inside.len() + 1)?;
        Some(count)
    }

    /// The rest of `"a" … "z"`.
    fn range_to(&mut self, low: &Expr) -> Option<CharSet> {
        let token = self
            .body
            .tokens
            .get(self.next + 1)
            .filter(|token| matches!(token.kind, Kind::Word | Kind::String { .. } | Kind::CodePoint))?;
        let range = ranges::between(low, &Expr { span: token.span, kind: self.symbols.of(token).ok()? })?;
        self.next += 2;
        Some(range)
    }

    fn range(&self, span: Span, range: CharSet) -> Expr<'t> {
        Expr { span, kind: ExprKind::Chars(range, Some(crate::characters::plain_name(self.text(span)))) }
    }

    fn primary(&mut self, token: Token) -> Parsed<Option<Expr<'t>>> {
        let (dialect, span) = (self.symbols.dialect, token.span);
        let is_strict = !matches!(dialect.notation, Notation::Textbook | Notation::Bnf);
        (self.next, self.height) = (self.next + 1, 0);
        let kind = match token.kind {
            Kind::Mark(opener @ ('(' | '[' | '{')) if opener != '{' || dialect.notation != Notation::Gbnf => {
                return self.group(token, opener).map(Some);
            }
            Kind::Mark(')' | ']' | '}') => {
                return Ok(Some(self.fail(span, span, format!("this {} closes nothing", self.quote(span)))));
            }
            Kind::Mark('{') => {
                return Ok(Some(self.fail(span, span, "expected a count such as `{2,5}` after a symbol")));
            }
            Kind::Unclosed => return Ok(Some(self.unclosed(token))),
            Kind::Mark('.') if dialect.notation == Notation::Gbnf => {
                ExprKind::Chars(CharSet::all(), Some(".".into()))
            }
            Kind::Mark(';' | '.') if is_strict || dialect.terminator.is_some() => {
                self.complain(
                    span,
                    format!("this {} is not quoted, and does not end the rule", self.quote(span)),
                );
                let is_last = self.body.tokens[self.next..].iter().take(8).all(|token| token.is_any_of(";."));
                return Ok((!is_last).then_some(Expr { span, kind: ExprKind::Unknown }));
            }
            Kind::Operator => {
                return Ok(Some(self.fail(
                    span,
                    span,
                    format!("found {} inside a rule; start each rule on a line of its own", self.quote(span)),
                )));
            }
            Kind::Mark(_) if is_strict => {
                return Ok(Some(self.fail(
                    span,
                    span,
                    format!("{} is no operator here; quote it if it is a terminal", self.quote(span)),
                )));
            }
            Kind::Word if dialect.commas => return Ok(Some(self.spaced_name(token))),
            Kind::Ellipsis => ExprKind::Terminal(Symbol {
                value: "...".into(),
                spelling: self.text(span).into(),
                kind: TerminalKind::Prose,
            }),
            _ => match self.symbols.of(&token) {
                Ok(kind) => kind,
                Err(message) => return Ok(Some(self.fail(span, span, message))),
            },
        };
        Ok(Some(Expr { span, kind }))
    }

    fn group(&mut self, token: Token, opener: char) -> Parsed<Expr<'t>> {
        if self.open.len() == DEEPEST_GROUP {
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
            branches.last_mut().into_iter().for_each(|last| last.items.push(unknown.clone()));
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

    /// Where commas part the symbols, words in a row are one name, unless a comma was left out between rules.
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

    /// What follows on the line is part of the same slip.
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

    fn wrap(&mut self, span: Span, kind: ExprKind<'t>) -> Parsed<Expr<'t>> {
        // A group and the mark that repeats it are one level.
        self.height += 1;
        if self.height > 2 * DEEPEST_GROUP + 1 {
            Err(Unreadable::too_deep(span))
        } else {
            Ok(Expr { span, kind })
        }
    }

    /// An error that leaves the meaning of `span` open.
    fn fail(&mut self, span: Span, at: Span, message: impl Into<String>) -> Expr<'t> {
        self.complain(at, message);
        Expr { span, kind: ExprKind::Unknown }
    }

    fn complain(&mut self, span: Span, message: impl Into<String>) {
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

    fn number(&self, token: &Token) -> Option<u32> {
        self.text(token.span).parse().ok()
    }

    fn text(&self, span: Span) -> &'t str {
        &self.symbols.context.text[span]
    }

    fn quote(&self, span: Span) -> String {
        quoted(self.text(span))
    }
}
