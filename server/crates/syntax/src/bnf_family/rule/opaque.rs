//! Finds the bodies that describe one token in another language: a regular expression, a sentence or a comment.

use regex_syntax::ast::ErrorKind;
use regex_syntax::ast::parse::Parser;

use super::content::Remarks;
use super::context::{Context, Next};
use super::lines::Body;
use super::token::{Gap, Kind, Token};
use crate::base::ast::{Branch, Expr, ExprKind, Symbol};
use crate::base::{Choice, TerminalKind};
use crate::bnf_family::epsilon::is_epsilon;
use crate::bnf_family::score::Sign;
use crate::text::Span;
use crate::text::characters::normalized_name;

const MAX_PATTERN_BYTES: usize = 1024;

/// A sentence that describes a token opens with one of these words.
const QUANTIFIERS: [&str; 11] = [
    "all",
    "any",
    "anything",
    "beliebiges",
    "cualquier",
    "every",
    "qualquer",
    "qualsiasi",
    "todos",
    "tout",
    "любой",
];

/// Holds a body that could be a raw regular expression.
pub(super) struct Pattern {
    pub span: Span,
    /// Whether it has an escape such as `\d`, which no notation of ours can say.
    has_shorthand: bool,
}

impl Pattern {
    /// Finds a body without blanks, except around its bars, that has a class or an escape and names no rule.
    pub fn find(context: &Context, body: &Body) -> Option<Self> {
        let (first, last) = (body.tokens.first()?, body.tokens.last()?);
        let span = first.span.to(last.span);
        let is_joined = |pair: &[Token]| {
            pair[1].gap == Gap::None
                || pair[1].gap == Gap::Blank && pair.iter().any(|it| it.kind == Kind::Bar)
        };
        if context.is_gbnf || span.len() > MAX_PATTERN_BYTES || !body.tokens.windows(2).all(is_joined) {
            return None;
        }
        let is_quoted = |token: &&Token| token.is_string() || token.kind == Kind::Prose;
        let code = || body.tokens.iter().filter(|token| !is_quoted(token));
        let after = |token: &Token| &context.text[token.span.start + 1..];
        let is_escape = |token: &&Token| context.text[token.span].starts_with('\\');
        let has_shorthand = code().filter(is_escape).any(|escape| {
            let mut letters = after(escape).chars();
            letters.next().is_some_and(|c| "dDwWsS".contains(c))
                && letters.next().is_none_or(|c| !c.is_alphabetic())
        });
        let has_class = || context.text[span].contains("[^") || code().any(|token| token.kind == Kind::Class);
        let names_rule =
            |token: &Token| token.kind == Kind::Angled || token.span.len() > 1 && context.is_defined(token);
        let is_pattern = (has_shorthand || has_class()) && !code().any(names_rule);
        is_pattern.then_some(Self { span, has_shorthand })
    }

    /// Tells whether the body, which has been parsed, makes sense only as a regular expression.
    pub fn replaces(&self, context: &Context, body: &Body, remarks: &Remarks) -> bool {
        let is_lost_operator = |token: &Token| {
            token.kind == Kind::Literal && matches!(&context.text[token.span], "*" | "+" | "?" | "(" | "{")
        };
        let options = &context.file.options;
        let has_literal_marks = options.brackets.is_some() || options.value(Choice::Postfix).is_some();
        let is_misread = self.has_shorthand
            || !remarks.errors.is_empty()
            || context.quoting && !remarks.bare_marks.is_empty()
            || !has_literal_marks
                && body.tokens.windows(2).any(|pair| pair[0].kind != Kind::Bar && is_lost_operator(&pair[1]));
        let replaces =
            is_misread && is_regex(&context.text[self.span]) && context.is_on(Choice::Patterns, self.span);
        if replaces {
            context.forget_signs();
            context.note(Sign::Pattern);
        }
        replaces
    }

    pub fn branch(&self, context: &Context) -> Branch<'static> {
        let spelling = &context.text[self.span];
        terminal(self.span, format!("/{spelling}/"), spelling.to_owned())
    }
}

fn is_regex(text: &str) -> bool {
    Parser::new().parse(text).err().is_none_or(|error| {
        matches!(
            error.kind(),
            ErrorKind::UnsupportedLookAround
                | ErrorKind::UnsupportedBackreference
                | ErrorKind::EscapeUnrecognized
        )
    })
}

/// Reads a body such as `any printable character`.
pub(super) fn sentence(context: &Context, body: &Body) -> Option<Branch<'static>> {
    let [first, .., last] = &body.tokens[..] else { return None };
    let is_plain = |token: &Token| token.kind == Kind::Word && !context.is_defined(token);
    let span = first.span.to(last.span);
    let is_sentence = (context.quoting || context.file.mostly_angled || body.tokens.len() > 2)
        && !context.is_gbnf
        && is_plain(first)
        && QUANTIFIERS.contains(&&*context.text[first.span].to_lowercase())
        && body.tokens.iter().all(is_plain)
        // Capitals are keywords, as in `ALL PRIVILEGES`.
        && context.text[first.span].contains(char::is_lowercase);
    if is_sentence {
        context.note(Sign::Sentence);
    }
    (is_sentence && context.is_on(Choice::Sentences, span)).then(|| prose(context, span))
}

/// Reads a body that is only a comment as a description, as Go's specification means it, and takes that comment.
pub(super) fn comment(context: &Context, body: &Body, comments: &mut Vec<Span>) -> Option<Branch<'static>> {
    let after_operator = body.head.operator.end;
    let index = comments.iter().position(|comment| comment.start >= after_operator)?;
    let index = (body.tokens.is_empty() && context.quoting && !context.is_gbnf).then_some(index)?;
    let is_in_body = match body.terminator {
        Some(terminator) => comments[index].end <= terminator.start,
        None => !context.text[after_operator..comments[index].start].contains(['\n', '\r']),
    };
    let words = context.text[comments[index]].to_lowercase();
    let describes = is_in_body
        && context.frame.next != Next::Continuation
        && (words.starts_with("/*") || words.starts_with("(*"))
        && !words
            .split(|c: char| !c.is_alphabetic())
            .any(|word| is_epsilon(word) || matches!(word, "no" | "none" | "null"));
    if describes {
        context.note(Sign::Sentence);
    }
    (describes && context.is_on(Choice::Sentences, comments[index]))
        .then(|| prose(context, comments.remove(index)))
}

fn prose(context: &Context, span: Span) -> Branch<'static> {
    let words = normalized_name(&context.text[span]).into_owned();
    terminal(span, words.clone(), words)
}

fn terminal(span: Span, value: String, spelling: String) -> Branch<'static> {
    let symbol = Symbol { value: value.into(), spelling: spelling.into(), kind: TerminalKind::Prose };
    Branch { span, items: vec![Expr { span, kind: ExprKind::Terminal(symbol) }] }
}
