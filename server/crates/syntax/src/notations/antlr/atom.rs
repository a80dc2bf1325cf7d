//! Parses the parts of a rule that hold no alternatives: names, literals, classes and negations.

use bnf_ls_grammar::CharSet;

use super::body::Body;
use super::characters::{self, Class};
use super::cursor::Kind;
use super::rule::is_token_name;
use crate::base::ast::{Expr, ExprKind, Symbol};
use crate::base::{Assumption, AttachmentKind, SyntaxError, TerminalKind};
use crate::text::characters::quoted;
use crate::text::{Span, escapes};

impl Body<'_, '_> {
    pub fn atom(&mut self) -> Result<Expr<'static>, SyntaxError> {
        let first = self.cursor.peek().map_or(self.cursor.last, |token| token.span);
        let kind = if self.cursor.eat("~") {
            let members = self.negated()?;
            self.all_but(&members, first)?
        } else if self.cursor.eat(".") {
            self.all_but(&[], first)?
        } else {
            let leaf = self.leaf()?;
            let is_call = !self.is_lexical && matches!(leaf.kind, ExprKind::Name(_));
            if is_call && let Some(argument) = self.cursor.eat_kind(&[Kind::Argument, Kind::Class]) {
                self.attach(argument, AttachmentKind::Argument);
            }
            return Ok(leaf);
        };
        Ok(Expr { span: first.to(self.cursor.last), kind })
    }

    /// Parses what follows a `~`.
    fn negated(&mut self) -> Result<Vec<Expr<'static>>, SyntaxError> {
        if !self.cursor.eat("(") {
            return Ok(vec![self.leaf()?]);
        }
        let mut members = Vec::new();
        while members.is_empty() || self.cursor.eat("|") {
            members.push(self.leaf()?);
            self.element_options()?;
        }
        self.cursor.expect(")")?;
        Ok(members)
    }

    fn all_but(&self, members: &[Expr<'static>], first: Span) -> Result<ExprKind<'static>, SyntaxError> {
        let text = self.cursor.text;
        let written = || text[first.to(self.cursor.last)].split_whitespace().collect::<Vec<_>>().join(" ");
        let mut ranges = Vec::new();
        for member in members {
            match &member.kind {
                ExprKind::Terminal(symbol) if symbol.kind == TerminalKind::Prose => {
                    return Ok(prose(written()));
                }
                ExprKind::Terminal(_) | ExprKind::End => {}
                ExprKind::Chars(set, _) => ranges.extend_from_slice(set.ranges()),
                ExprKind::Text(codes) | ExprKind::CaseInsensitive(codes) if codes.len() == 1 => {
                    ranges.extend_from_slice(self.cased(CharSet::of(codes[0])).ranges());
                }
                _ => {
                    let takes = if self.is_lexical { "single characters, ranges and sets" } else { "tokens" };
                    let message = format!("`~` takes only {takes}, not {}", quoted(&text[member.span]));
                    return Err(SyntaxError::new(member.span, message));
                }
            }
        }
        Ok(if self.is_lexical {
            ExprKind::Chars(CharSet::from_ranges(ranges).complement(), Some(written().into()))
        } else {
            ExprKind::AnyTokenBut(members.to_vec(), written().into())
        })
    }

    fn leaf(&mut self) -> Result<Expr<'static>, SyntaxError> {
        let is_class = self.cursor.peek().is_some_and(|token| token.kind == Kind::Class);
        let is_string = self.cursor.peek().is_some_and(|token| token.kind == Kind::String);
        let first = self.cursor.expect_kind(&[Kind::Name, Kind::String, Kind::Class], "a symbol")?;
        let kind = if is_class {
            self.class(first)?
        } else if is_string {
            self.literal(first)?
        } else {
            self.reference(first)?
        };
        Ok(Expr { span: first.to(self.cursor.last), kind })
    }

    fn reference(&self, span: Span) -> Result<ExprKind<'static>, SyntaxError> {
        let name = self.cursor.spelling(span).into_owned();
        let symbol = |kind| Symbol::verbatim(name.clone(), kind);
        match (self.is_lexical, is_token_name(&name)) {
            _ if name == "EOF" => Ok(ExprKind::End),
            (true, false) => Err(self.error(span, "names a parser rule, which a lexer rule cannot use")),
            (false, true) => Ok(ExprKind::Terminal(symbol(TerminalKind::Token))),
            _ => Ok(ExprKind::Name(symbol(TerminalKind::Undefined))),
        }
    }

    pub fn literal(&mut self, span: Span) -> Result<ExprKind<'static>, SyntaxError> {
        let text = self.cursor.text;
        let codes = characters::literal(text, span)?;
        if self.cursor.eat("..") {
            let last = self.cursor.expect_kind(&[Kind::String], "a literal")?;
            return match (&codes[..], &characters::literal(text, last)?[..]) {
                _ if !self.is_lexical => {
                    Err(self.error(span.to(last), "is a range, which only a lexer rule can hold"))
                }
                (&[low], &[high]) if low <= high => {
                    Ok(self.chars(CharSet::from_ranges([(low, high)]), span.to(last)))
                }
                ([_], [_]) => Err(self.error(span.to(last), "runs backwards")),
                _ => Err(self.error(span.to(last), "needs one character at each end")),
            };
        }
        Ok(match (self.is_lexical, self.ignores_case) {
            (true, true) => ExprKind::CaseInsensitive(codes),
            (true, false) => ExprKind::Text(codes),
            (false, _) => ExprKind::Terminal(Symbol {
                value: escapes::to_string(&codes).into(),
                spelling: text[span].to_owned().into(),
                kind: TerminalKind::Literal,
            }),
        })
    }

    fn class(&mut self, span: Span) -> Result<ExprKind<'static>, SyntaxError> {
        if !self.is_lexical {
            return Err(self.error(span, "is a set of characters, which only a lexer rule can hold"));
        }
        match characters::class(self.cursor.text, span)? {
            Class::Known(set) => Ok(self.chars(set, span)),
            Class::UnknownProperty(property) => {
                let name = quoted(&self.cursor.text[property]);
                let statement =
                    format!("the characters of {name} are not known, so its set is read as one terminal");
                self.file.assumptions.push(Assumption::fixed(statement, property));
                Ok(prose(self.cursor.text[span].to_owned()))
            }
        }
    }

    /// Builds a class. It keeps its spelling unless ignoring case has widened it.
    fn chars(&self, set: CharSet, span: Span) -> ExprKind<'static> {
        let cased = self.cased(set.clone());
        let is_as_written = cased == set && !self.cursor.text[span].contains(['\n', '\r']);
        ExprKind::Chars(cased, is_as_written.then(|| self.cursor.text[span].to_owned().into()))
    }

    fn cased(&self, set: CharSet) -> CharSet {
        if self.ignores_case { characters::in_both_cases(&set) } else { set }
    }

    pub fn error(&self, span: Span, problem: &str) -> SyntaxError {
        SyntaxError::about(self.cursor.text, span, problem)
    }
}

fn prose(written: String) -> ExprKind<'static> {
    ExprKind::Terminal(Symbol::verbatim(written, TerminalKind::Prose))
}
