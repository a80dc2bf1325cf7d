//! Decides where each rule ends, and whether a line outside the rules is a note or a mistyped rule.

use std::borrow::Cow;

use rustc_hash::FxHashSet;

use super::heads::{Head, Heads, Operator, angled_name, indent};
use super::stray::Stray;
use super::token::{Gap, Kind, Token, is_alternative};
use super::words::Style;
use crate::base::SyntaxError;
use crate::text::Span;
use crate::text::characters::normalized_name;

pub(super) struct Body<'t> {
    pub head: Head<'t>,
    /// The tokens exclude the terminator.
    pub tokens: Vec<Token>,
    pub terminator: Option<Span>,
}

impl Body<'_> {
    /// Tells whether a bar on a new line comes first. A comment before it, as in `/* empty */`, marks an alternative.
    pub fn opens_with_lone_bar(&self, text: &str) -> bool {
        let follows_space = |bar: &Token| text[self.head.operator.end..bar.span.start].trim().is_empty();
        self.tokens
            .first()
            .is_some_and(|first| first.kind == Kind::Bar && first.starts_line() && follows_space(first))
    }
}

#[derive(Default)]
pub(super) struct Layout<'t> {
    pub bodies: Vec<Body<'t>>,
    pub skipped: Vec<Span>,
    pub errors: Vec<SyntaxError>,
}

/// Holds the facts about the whole file that are needed to classify one line.
pub(super) struct Context<'a, 't> {
    pub text: &'t str,
    pub heads: &'a Heads<'t>,
    pub quoting: bool,
    pub terminator: Option<char>,
    /// The words on the lines that surely belong to rules.
    pub used: FxHashSet<Cow<'t, str>>,
    /// Whether any of them starts with a digit.
    pub uses_digits: bool,
    /// How most heads are written.
    pub style: Style,
}

/// Counts the words of a line that the grammar knows, and those that it does not.
#[derive(Clone, Copy)]
pub(super) struct WordCounts {
    pub symbols: usize,
    pub unknown: usize,
}

impl WordCounts {
    pub fn is_prose(self) -> bool {
        self.unknown >= 2 && self.unknown > self.symbols
    }
}

pub(super) fn split<'t>(context: &Context<'_, 't>, tokens: &[Token]) -> Layout<'t> {
    let mut layout = Layout::default();
    let mut rules = tokens.chunk_by(|_, next| !matches!(next.kind, Kind::Head(_))).peekable();
    while let Some(rule) = rules.next() {
        let Kind::Head(index) = rule[0].kind else {
            Stray::new(context, &mut layout).sort(rule);
            continue;
        };
        let head = context.heads.list[index].clone();
        let (mut body, rest) = rule[1..].split_at(context.body_length(&head, rule));
        let next_is_inline = rules.peek().is_some_and(|next| !next[0].starts_line()) && rest.is_empty();
        let is_last_inline = head.is_inline && body.last().is_some_and(|last| last.is_any_of("."));
        let ends = |last: &&Token| {
            context.ends_rule(last) || (next_is_inline || is_last_inline) && last.is_any_of(";.,")
        };
        let terminator = body.last().filter(ends).map(|last| last.span);
        body = &body[..body.len() - usize::from(terminator.is_some())];
        layout.bodies.push(Body { head, tokens: body.to_vec(), terminator });
        Stray::new(context, &mut layout).sort(rest);
    }
    layout
}

pub(super) fn lines(tokens: &[Token]) -> impl Iterator<Item = &[Token]> {
    tokens.chunk_by(|_, next| !next.starts_line())
}

impl<'a, 't> Context<'a, 't> {
    pub fn new(
        text: &'t str,
        heads: &'a Heads<'t>,
        tokens: &[Token],
        quoting: bool,
        terminator: Option<char>,
    ) -> Self {
        let mut counts = [0; Style::ALL.len()];
        for head in heads.list.iter().filter(|head| !head.span.is_empty()) {
            counts[if head.is_angled { Style::Angled } else { Style::of(&head.name) } as usize] += 1;
        }
        let style =
            Style::ALL.into_iter().max_by_key(|&style| counts[style as usize]).unwrap_or(Style::Lower);
        let mut context =
            Self { text, heads, quoting, terminator, used: FxHashSet::default(), uses_digits: false, style };
        let mut is_open = false;
        for line in lines(tokens) {
            let is_sure =
                matches!(line[0].kind, Kind::Head(_) | Kind::Bar) || is_open && line[0].gap == Gap::Line;
            is_open = is_sure && matches!(line[line.len() - 1].kind, Kind::Head(_) | Kind::Bar);
            for token in line.iter().filter(|token| is_sure && token.is_name()) {
                context.used.insert(context.name(token));
            }
        }
        context.uses_digits = context.used.iter().any(|word| word.starts_with(|c: char| c.is_ascii_digit()));
        context
    }

    pub fn name(&self, token: &Token) -> Cow<'t, str> {
        let text: &'t str = self.text;
        if token.kind == Kind::Angled {
            angled_name(&text[token.span])
        } else {
            normalized_name(&text[token.span])
        }
    }

    pub fn is_defined(&self, token: &Token) -> bool {
        let names = if token.kind == Kind::Angled { &self.heads.names } else { &self.heads.bare_names };
        token.is_name() && names.contains(&self.name(token))
    }

    pub fn word_counts(&self, line: &[Token]) -> WordCounts {
        let mut word_counts = WordCounts { symbols: 0, unknown: 0 };
        for (index, token) in line.iter().enumerate() {
            let word = &self.text[token.span];
            match token.kind {
                // No sentence has bars between its words.
                Kind::Word if line.len() > 4 && is_alternative(line, index, index) => {
                    word_counts.symbols += 1
                }
                Kind::Word if self.is_defined(token) || self.used.contains(&self.name(token)) => {
                    word_counts.symbols += 1
                }
                Kind::Word if word.len() == 1 || Style::of(word) == Style::Upper => {}
                // Scripts without spaces make a sentence one word.
                Kind::Word if word.len() > word.chars().count() * 2 && word.len() > 12 => {
                    word_counts.unknown += 3
                }
                Kind::Word => word_counts.unknown += 1,
                Kind::Angled | Kind::String { .. } | Kind::Class | Kind::CodePoint => {
                    word_counts.symbols += 1
                }
                _ => {}
            }
        }
        word_counts
    }

    fn ends_rule(&self, token: &Token) -> bool {
        self.terminator.is_some_and(|terminator| token.kind == Kind::Mark(terminator))
    }

    /// Returns how many of the tokens after the head belong to its rule.
    fn body_length(&self, head: &Head, rule: &[Token]) -> usize {
        let (mut length, mut depth) = (0, 0);
        for line in lines(rule) {
            if length > 0 && !self.continues(head, &rule[length - 1], depth > 0, line) {
                break;
            }
            length += line.len();
            for token in line.iter().filter(|_| self.quoting) {
                depth += isize::from(token.is_any_of("([{")) - isize::from(token.is_any_of(")]}"));
            }
        }
        length - 1
    }

    fn continues(&self, head: &Head, previous: &Token, is_in_group: bool, line: &[Token]) -> bool {
        let first = &line[0];
        if first.kind == Kind::Bar {
            return !(self.quoting && self.ends_rule(previous));
        }
        if self.ends_rule(previous) && !(is_in_group && self.quoting) || first.kind == Kind::Decoration {
            return false;
        }
        if self.ends_rule(first) && line.len() == 1 {
            return true;
        }
        let word_counts = self.word_counts(line);
        let is_flush = indent(self.text, first.span.start) <= indent(self.text, head.start);
        let is_open = matches!(previous.kind, Kind::Head(_) | Kind::Bar)
            || is_in_group
            || self.quoting && previous.is_any_of(",");
        let is_new_paragraph = first.gap == Gap::Paragraph;
        if !is_flush {
            let is_sentence = word_counts.symbols == 0 && word_counts.unknown >= 4;
            return if is_new_paragraph {
                !word_counts.is_prose() && (is_open || word_counts.symbols > 0)
            } else {
                is_open || !is_sentence
            };
        }
        let is_declaration = self.text[first.span].starts_with(['@', '%']) && self.quoting;
        if self.mistyped_operator(line).is_some() || is_declaration {
            return false;
        }
        if word_counts.is_prose() {
            return is_open && !is_new_paragraph && word_counts.symbols > 0;
        }
        if self.terminator.is_some() {
            return !is_new_paragraph || is_open;
        }
        match (is_new_paragraph, is_open) {
            (true, _) => is_in_group && !first.is_name(),
            (false, true) => true,
            // Where heads repeat, a known name at the margin is more likely a rule that lacks its arrow.
            (false, false) if self.heads.operator == Operator::Arrow && !self.quoting => false,
            (false, false) => match first.kind {
                Kind::Word | Kind::Angled => {
                    self.is_defined(first) || self.style_of(first) != self.style && word_counts.unknown == 0
                }
                _ => first.kind != Kind::Unclosed,
            },
        }
    }

    pub fn style_of(&self, name: &Token) -> Style {
        if name.kind == Kind::Angled { Style::Angled } else { Style::of(&self.name(name)) }
    }
}
