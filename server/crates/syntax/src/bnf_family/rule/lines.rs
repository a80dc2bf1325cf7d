//! Decides where a rule ends, and which lines after it are no part of it.

use super::context::{Context, Next};
use super::token::{Gap, Kind, Token, is_alternative};
use crate::base::{Choice, SyntaxError, Value};
use crate::bnf_family::heads::{Head, Operator, indent};
use crate::bnf_family::score::Sign;
use crate::bnf_family::words::Style;
use crate::text::Span;
use crate::text::characters::{folded, quoted};

pub(super) struct Body {
    pub head: Head,
    /// The tokens exclude the terminator.
    pub tokens: Vec<Token>,
    pub terminator: Option<Span>,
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

/// Returns the section's rule, and the tokens after it. `runs_into_next` says that the next head is on the last line.
pub(super) fn split<'t>(
    context: &Context,
    tokens: &'t [Token],
    runs_into_next: bool,
) -> (Option<Body>, &'t [Token]) {
    let Some(head) = context.frame.head.filter(|head| !context.is_note(head, tokens)) else {
        return (None, tokens);
    };
    let (body, rest) = tokens[1..].split_at(context.body_length(&head, tokens));
    let is_inline = runs_into_next && rest.is_empty()
        || head.is_inline && body.last().is_some_and(|last| last.is_any_of("."));
    let ends = |last: &&Token| is_inline && last.is_any_of(";.,") || context.ends_rule(last);
    let terminator = body.last().filter(ends).map(|last| last.span);
    note_final_marks(context, &tokens[1..]);
    let mut tokens = body[..body.len() - usize::from(terminator.is_some())].to_vec();
    // Where `=` defines, a terminator before the next alternative only ends this one.
    if context.file.operator.is_weak() {
        tokens.dedup_by(|next, token| {
            let is_passed_over = next.kind == Kind::Bar && next.starts_line() && context.ends_rule(token);
            if is_passed_over {
                *token = *next;
            }
            is_passed_over
        });
    }
    (Some(Body { head, tokens, terminator }), rest)
}

/// Notes the marks that end a line of the section, since they may be terminators.
fn note_final_marks(context: &Context, tokens: &[Token]) {
    for (index, token) in tokens.iter().enumerate().filter(|(_, token)| token.is_any_of(";.,")) {
        let sign = match (token.kind, tokens.get(index + 1)) {
            (Kind::Mark(','), Some(_)) => continue,
            (Kind::Mark(','), None) if index == 0 || tokens[index - 1].kind == Kind::Bar => continue,
            (Kind::Mark(','), None) => Sign::FinalComma,
            (Kind::Mark(';'), Some(next)) if next.kind == Kind::Bar => Sign::SemicolonBeforeBar,
            (_, Some(next)) if !next.starts_line() || next.kind == Kind::Bar => continue,
            (Kind::Mark(';'), _) => Sign::FinalSemicolon,
            _ => Sign::FinalDot,
        };
        context.note_once(sign);
        if sign == Sign::FinalSemicolon && token.starts_line() {
            context.note_once(Sign::LoneSemicolon);
        }
    }
}

/// Reports a rule that lacks the file's terminator.
pub(super) fn missing_terminator(context: &Context, body: &Body) -> Option<SyntaxError> {
    if body.terminator.is_some() || context.frame.next == Next::Continuation {
        return None;
    }
    let last = body.tokens.last().map_or(body.head.operator, |last| last.span);
    let value = context.value(Choice::Terminator, last);
    let mark = value.terminator().filter(|_| value != Value::OptionalSemicolon)?;
    // A list has no comma after its last item, and a last rule without a body is still being written.
    if context.frame.next != Next::End || value != Value::Comma && !body.tokens.is_empty() {
        context.note(Sign::MissingTerminator);
    }
    let name =
        if body.head.is_named() { quoted(&context.text[body.head.span]) } else { "this rule".to_owned() };
    (value != Value::Comma).then(|| SyntaxError::new(last, format!("expected `{mark}` at the end of {name}")))
}

pub(super) fn lines(tokens: &[Token]) -> impl Iterator<Item = &[Token]> {
    tokens.chunk_by(|_, next| !next.starts_line())
}

impl Context<'_> {
    /// Counts the tokens after the line's first name that look like an operator.
    pub(super) fn mistyped_operator(&self, line: &[Token]) -> Option<usize> {
        let is_part = |token: &&Token| {
            matches!(token.kind, Kind::Mark(_) | Kind::Literal)
                && folded(&self.text[token.span]).chars().all(|c| "-=>:→⇒⟶≡".contains(c))
        };
        let mut length = line[1..].iter().take(4).take_while(is_part).count();
        // In `n = -1` the last mark belongs to the body.
        let opens_body = length > 1
            && line[length].gap > Gap::None
            && line.get(length + 1).is_some_and(|it| it.gap == Gap::None);
        length -= usize::from(opens_body);
        // In `a - b` the rest of a wrapped rule takes something away.
        let is_exception = self.quoting
            && length == 1
            && line[1].is_any_of("-")
            && line.len() > 2
            && self.is_defined(&line[0]);
        (line[0].is_name() && length > 0 && !is_exception).then_some(length)
    }

    pub(super) fn word_counts(&self, line: &[Token]) -> WordCounts {
        let mut counts = WordCounts { symbols: 0, unknown: 0 };
        for (index, token) in line.iter().enumerate() {
            let word = &self.text[token.span];
            match token.kind {
                // No sentence has bars between its words.
                Kind::Word if line.len() > 4 && is_alternative(line, index, index) => counts.symbols += 1,
                Kind::Word if self.is_defined(token) || self.is_used(token) => counts.symbols += 1,
                Kind::Word if word.len() == 1 || Style::of(word) == Style::Upper => {}
                // Scripts without spaces make a sentence one word.
                Kind::Word if word.len() > word.chars().count() * 2 && word.len() > 12 => counts.unknown += 3,
                Kind::Word => counts.unknown += 1,
                Kind::Angled | Kind::String { .. } | Kind::Class | Kind::CodePoint => counts.symbols += 1,
                _ => {}
            }
        }
        counts
    }

    /// Tells whether a line such as `TODO: add loops` or `terminals: a, b` only looks like a rule.
    fn is_note(&self, head: &Head, tokens: &[Token]) -> bool {
        let file = self.file;
        if !head.kind.is_weak() || !head.is_named() || !file.has_several_heads || head.style == file.style {
            return false;
        }
        let line = lines(tokens).next().map_or(&[][..], |line| &line[1..]);
        let is_plain =
            |token: &Token| token.kind == Kind::Word && !self.is_defined(token) || token.is_any_of(",.-!?()");
        let is_lower = |token: &Token| token.kind == Kind::Word && self.style_of(token) != Style::Upper;
        let is_remark =
            head.kind == Operator::Colon && line.iter().all(is_plain) && line.iter().any(is_lower);
        // Among rules of one letter, a word heads a list of symbols.
        let is_header =
            file.style == Style::Letter && head.span.len() > 3 && line.iter().all(|it| it.kind != Kind::Bar);
        (is_remark || is_header)
            && tokens.get(line.len() + 1).is_none_or(|next| next.kind != Kind::Bar && !next.is_any_of(";"))
            && !self.names.is_used(&head.name(self.text))
    }

    fn ends_rule(&self, token: &Token) -> bool {
        token.is_any_of(";.,")
            && self.value(Choice::Terminator, token.span).terminator().map(Kind::Mark) == Some(token.kind)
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
                depth += token.depth_change();
            }
        }
        length - 1
    }

    fn continues(&self, head: &Head, previous: &Token, is_in_group: bool, line: &[Token]) -> bool {
        let first = &line[0];
        if first.kind == Kind::Bar {
            return !self.quoting || self.file.operator.is_weak() || !self.ends_rule(previous);
        }
        let has_ended = self.ends_rule(previous) && !(is_in_group && self.quoting);
        // Among bare terminals, the mark before a terminator on a line of its own is a terminal.
        if line.len() == 1
            && self.ends_rule(first)
            && !(has_ended && (self.quoting || previous.starts_line()))
        {
            return true;
        }
        if has_ended || first.kind == Kind::Decoration {
            return false;
        }
        let word_counts = self.word_counts(line);
        let is_flush = indent(self.text, first.span.start) <= head.indent;
        let is_open = matches!(previous.kind, Kind::Head | Kind::Bar)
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
        if self.value(Choice::Terminator, previous.span).required_terminator().is_some() {
            return !is_new_paragraph || is_open;
        }
        let continues = match (is_new_paragraph, is_open) {
            (true, _) => is_in_group && !first.is_name(),
            (false, true) => true,
            // Where heads repeat, a known name at the margin is more likely a rule that lacks its arrow.
            (false, false) if self.file.operator == Operator::Arrow && !self.quoting => false,
            (false, false) => match first.kind {
                Kind::Word | Kind::Angled => {
                    self.is_defined(first)
                        || self.style_of(first) != self.file.style && word_counts.unknown == 0
                }
                _ => first.kind != Kind::Unclosed,
            },
        };
        if continues && !is_open {
            self.note(Sign::JoinedLine);
        }
        continues
    }
}
