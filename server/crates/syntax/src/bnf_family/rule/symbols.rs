//! Gives a word, a string or a class its meaning.

use std::borrow::Cow;

use bnf_ls_grammar::CharSet;

use super::context::Context;
use super::lexer::quoted_class;
use super::token::{Kind, Token};
use crate::base::ast::{ExprKind, Symbol};
use crate::base::{Choice, TerminalKind};
use crate::bnf_family::score::Sign;
use crate::bnf_family::vocabulary::Trait;
use crate::bnf_family::words::Style;
use crate::text::Span;
use crate::text::characters::{fold, folded, inside, normalized, normalized_name};
use crate::text::escapes::{self, BackwardsRange, ClassSyntax};

/// Converts a token to an expression. Fails on a class with a range that runs backwards.
pub(super) fn of<'t>(context: &Context<'t>, token: &Token) -> Result<ExprKind<'static>, BackwardsRange<'t>> {
    let text = &context.text[token.span];
    let chars = |set| ExprKind::Chars(set, Some(text.to_owned().into()));
    Ok(match token.kind {
        Kind::Word => word(context, token.span),
        Kind::Angled => {
            let are_rules = context.file.mostly_angled || context.names.has(Trait::Head(Style::Angled));
            let kind = if are_rules { TerminalKind::Undefined } else { TerminalKind::Word };
            ExprKind::Name(symbol(context.name(token), normalized_name(text), kind))
        }
        Kind::AngledMarks => terminal(inside(text).into(), normalized(text), TerminalKind::Literal),
        Kind::String { escapes } => string(context, text, escapes),
        Kind::Class => match quoted_class(inside(text)).filter(|_| !context.is_gbnf) {
            Some(set) => chars(set),
            None => {
                let escapes = text.contains('\\') && context.is_on(Choice::Escapes, token.span);
                let syntax = ClassSyntax { escapes, code_points: !context.is_gbnf };
                // `[0..9]` is `[0-9]`.
                let dotted =
                    (!context.is_gbnf && text.contains("..")).then(|| inside(text).replace("..", "-"));
                let set = dotted.and_then(|ranges| escapes::class(&ranges, syntax).ok());
                chars(set.map_or_else(|| escapes::class(inside(text), syntax), Ok)?)
            }
        },
        Kind::Negation => {
            chars(CharSet::of(text.chars().next_back().map_or(0, |c| fold(c).into())).complement())
        }
        Kind::Range => chars(CharSet::from_ranges([(text.as_bytes()[0].into(), text.as_bytes()[2].into())])),
        Kind::CodePoint => chars(CharSet::of(escapes::code_point(text).map_or(0, |(code, _)| code))),
        Kind::Prose => terminal(normalized_name(text), normalized_name(text), TerminalKind::Prose),
        Kind::Ellipsis => terminal("...".into(), text.into(), TerminalKind::Prose),
        _ => {
            let escaped =
                text.strip_prefix('\\').filter(|rest| rest.starts_with(|c: char| c.is_ascii_punctuation()));
            terminal(folded(escaped.unwrap_or(text)), normalized(text), TerminalKind::Literal)
        }
    })
}

/// Classifies a name as a rule or a terminal. The span may hold several words.
pub(super) fn word(context: &Context, span: Span) -> ExprKind<'static> {
    let (name, file) = (normalized_name(&context.text[span]), context.file);
    if context.names.is_bare_rule(&name) || lacks_angles(context, &name, span) {
        return ExprKind::Name(symbol(name.clone(), name, TerminalKind::Undefined));
    }
    let style = Style::of(&name);
    let quotes_words = || context.quoting && context.is_on(Choice::QuotedWords, span);
    let is_like_head = || context.names.has(Trait::Head(style));
    let is_rule = match style {
        _ if file.mostly_angled => false,
        _ if context.is_gbnf => true,
        _ if !name.starts_with(char::is_alphabetic) && !name.starts_with('_') => false,
        _ if name.ends_with('\'') => true,
        _ if style == file.style => style == Style::Letter || quotes_words(),
        Style::Upper => false,
        _ => context.quoting && is_like_head() && quotes_words(),
    };
    if is_rule {
        context.note_once(Sign::UndefinedName);
    }
    terminal(name.clone(), name, if is_rule { TerminalKind::Undefined } else { TerminalKind::Word })
}

/// Tells whether a bare word means the rule that has this name in angle brackets.
fn lacks_angles(context: &Context, name: &str, span: Span) -> bool {
    if !context.quoting || !context.file.mostly_angled {
        return false;
    }
    let is_rule = context.names.is_rule(name);
    context.note(if is_rule { Sign::RuleWithoutAngles } else { Sign::WordAmongAngles });
    is_rule && context.is_on(Choice::OptionalAngles, span)
}

fn string(context: &Context, text: &str, has_escapes: bool) -> ExprKind<'static> {
    // A line break between quotes is the same terminal whatever the file's line ends are.
    let content = if text.contains(['\r', '\n']) { "\n" } else { inside(text) };
    let codes =
        || if has_escapes { escapes::unescape(content) } else { content.chars().map(u32::from).collect() };
    if context.is_gbnf {
        return ExprKind::Text(codes());
    }
    let value = if content.contains('\\') { escapes::to_string(&codes()).into() } else { Cow::from(content) };
    let spelling = match text.chars().next() {
        Some(quote) if content == "\n" => format!("{quote}\\n{quote}").into(),
        Some(quote) if !quote.is_ascii() => format!("{0}{content}{0}", fold(quote)).into(),
        _ => text.into(),
    };
    terminal(value, spelling, TerminalKind::Literal)
}

fn terminal(value: Cow<str>, spelling: Cow<str>, kind: TerminalKind) -> ExprKind<'static> {
    ExprKind::Terminal(symbol(value, spelling, kind))
}

/// Copies the texts, since a cached rule outlives the version of the file that it was read from.
fn symbol(value: Cow<str>, spelling: Cow<str>, kind: TerminalKind) -> Symbol<'static> {
    Symbol { value: value.into_owned().into(), spelling: spelling.into_owned().into(), kind }
}
