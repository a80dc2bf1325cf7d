//! Gives a word, a string or a class its meaning.

use std::borrow::Cow;

use bnf_ls_grammar::CharSet;

use super::lines::{Body, Context};
use super::token::{Kind, Token};
use super::words::Style;
use crate::base::ast::{ExprKind, Symbol};
use crate::base::{Dialect, TerminalKind};
use crate::notations::gbnf::GBNF;
use crate::text::Span;
use crate::text::characters::{fold, folded, inside, normalized, normalized_name};
use crate::text::escapes::{self, BackwardsRange, ClassSyntax};

pub(super) struct Symbols<'a, 't> {
    pub context: &'a Context<'a, 't>,
    pub dialect: &'a Dialect,
    /// Whether keywords are quoted too, so that a bare word is meant as a rule.
    quotes_words: bool,
    /// Whether a bare word can only be a rule that lacks its angle brackets.
    forgets_angles: bool,
    head_styles: [bool; Style::ALL.len()],
}

impl<'a, 't> Symbols<'a, 't> {
    pub fn new(context: &'a Context<'a, 't>, dialect: &'a Dialect, bodies: &[Body]) -> Self {
        let mut strings = bodies
            .iter()
            .flat_map(|body| &body.tokens)
            .filter(|token| matches!(token.kind, Kind::String { .. }));
        let is_strict = !dialect.notation.allows_bare_punctuation;
        let quotes_words = dialect.quoting
            && (is_strict || strings.any(|string| context.text[string.span].contains(char::is_alphabetic)));
        let mut head_styles = [false; Style::ALL.len()];
        context.heads.bare_names.iter().for_each(|name| head_styles[Style::of(name) as usize] = true);
        let words = bodies.iter().flat_map(|body| &body.tokens).filter(|token| token.kind == Kind::Word);
        let mut names = words.map(|word| context.name(word));
        let forgets_angles = quotes_words
            && context.heads.mostly_angled
            && names.all(|name| context.heads.names.contains(&name));
        Self { context, dialect, quotes_words, forgets_angles, head_styles }
    }

    /// Converts a token to an expression. Fails on a class with a range that runs backwards.
    pub fn of(&self, token: &Token) -> Result<ExprKind<'t>, BackwardsRange<'t>> {
        let text: &'t str = &self.context.text[token.span];
        Ok(match token.kind {
            Kind::Word => self.word(token.span),
            Kind::Angled => {
                let are_rules = self.context.heads.has_angled_names();
                let kind = if are_rules { TerminalKind::Undefined } else { TerminalKind::Word };
                ExprKind::Name(Symbol {
                    value: self.context.name(token),
                    spelling: normalized_name(text),
                    kind,
                })
            }
            Kind::String { escapes } => self.string(text, escapes),
            Kind::Class => {
                let is_gbnf = self.dialect.notation == GBNF;
                let syntax = ClassSyntax { escapes: self.dialect.escapes, code_points: !is_gbnf };

                ExprKind::Chars(escapes::class(inside(text), syntax)?, Some(text.into()))
            }
            Kind::Range => {
                let ends = (text.as_bytes()[0].into(), text.as_bytes()[2].into());
                ExprKind::Chars(CharSet::from_ranges([ends]), Some(text.into()))
            }
            Kind::CodePoint => {
                let code = escapes::code_point(text).map_or(0, |(code, _)| code);
                ExprKind::Chars(CharSet::of(code), Some(text.into()))
            }
            Kind::Prose => terminal(normalized_name(text), normalized_name(text), TerminalKind::Prose),
            _ => {
                let escaped = text
                    .strip_prefix('\\')
                    .filter(|rest| rest.starts_with(|c: char| c.is_ascii_punctuation()));
                terminal(folded(escaped.unwrap_or(text)), normalized(text), TerminalKind::Literal)
            }
        })
    }

    /// Classifies a name as a rule or a terminal. The span may hold several words.
    pub fn word(&self, span: Span) -> ExprKind<'t> {
        let context = self.context;
        let name = normalized_name(&context.text[span]);
        if self.forgets_angles || context.heads.bare_names.contains(&name) {
            return ExprKind::Name(Symbol::verbatim(name, TerminalKind::Undefined));
        }
        let style = Style::of(&name);
        let is_rule = match style {
            _ if context.heads.mostly_angled => false,
            _ if self.dialect.notation.strings_are_characters => true,
            _ if !name.starts_with(char::is_alphabetic) && !name.starts_with('_') => false,
            _ if name.ends_with('\'') => true,
            Style::Letter => {
                context.style == Style::Letter || self.quotes_words && self.head_styles[style as usize]
            }
            Style::Upper => self.quotes_words && context.style == Style::Upper,
            _ => self.quotes_words && self.head_styles[style as usize],
        };
        terminal(name.clone(), name, if is_rule { TerminalKind::Undefined } else { TerminalKind::Word })
    }

    fn string(&self, text: &'t str, has_escapes: bool) -> ExprKind<'t> {
        let content = inside(text);
        let codes = || {
            if has_escapes { escapes::unescape(content) } else { content.chars().map(u32::from).collect() }
        };
        if self.dialect.notation.strings_are_characters {
            return ExprKind::Text(codes());
        }
        let value =
            if content.contains('\\') { escapes::to_string(&codes()).into() } else { Cow::from(content) };
        let spelling = match text.chars().next().filter(|quote| !quote.is_ascii()).map(fold) {
            Some(quote) => format!("{quote}{content}{quote}").into(),
            None => text.into(),
        };
        terminal(value, spelling, TerminalKind::Literal)
    }
}

fn terminal<'t>(value: Cow<'t, str>, spelling: Cow<'t, str>, kind: TerminalKind) -> ExprKind<'t> {
    ExprKind::Terminal(Symbol { value, spelling, kind })
}
