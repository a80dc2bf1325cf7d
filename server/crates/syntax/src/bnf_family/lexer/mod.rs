//! Splits the text between heads into tokens and comments.
//!
//! The tree cannot do this: what a quote, a `[` or a `#` opens depends on the dialect of the whole file.

mod classes;
mod comments;
mod marks;
mod prose;
mod quotes;

use std::borrow::Cow;

use rustc_hash::FxHashSet;

use super::heads::{Heads, Operator};
use super::token::{Gap, Kind, Token};
use super::words::Style;
use crate::base::Input;
use crate::text::characters::{fold, is_blank, is_line_break, is_word, line_end, normalized_name, truncated};
use crate::text::{Span, escapes};
pub(super) use quotes::uses_escapes;

/// No string, class or name is longer.
const MAX_TOKEN_BYTES: usize = 4096;
const MAX_NAME_LENGTH: usize = 256;

/// Holds the dialect options that decide where tokens end.
#[derive(Clone, Default, PartialEq)]
pub(super) struct Lexing<'t> {
    pub quoting: bool,
    pub escapes: bool,
    /// Whether every `[` opens a class.
    pub classes: bool,
    /// The words that are symbols outside brackets, and so no class inside them.
    pub symbols: FxHashSet<&'t str>,
    pub is_gbnf: bool,
    /// Whether `?` opens prose even after a symbol.
    pub prose_anywhere: bool,
    /// Whether `;` before words starts a comment.
    pub semicolon_comments: bool,
    /// The words that the rules use. Without them, every mark that may start a comment does.
    pub known_words: Option<FxHashSet<Cow<'t, str>>>,
}

#[derive(Default)]
pub(super) struct Lexed {
    pub tokens: Vec<Token>,
    pub comments: Vec<Span>,
    /// The marks after a symbol that could have been terminals, but were taken to start a comment.
    pub doubtful_comments: Vec<Span>,
}

struct Lexer<'a, 't> {
    input: &'a Input<'t>,
    text: &'t str,
    heads: &'a Heads<'t>,
    lexing: &'a Lexing<'t>,
    at: usize,
    gap: Gap,
    /// Where the next head starts.
    limit: usize,
    blocks: comments::Blocks,
    lexed: Lexed,
}

pub(super) fn lex<'t>(input: &Input<'t>, heads: &Heads<'t>, lexing: &Lexing<'t>) -> Lexed {
    let text = input.text;
    let (blocks, lexed) = Default::default();
    let mut lexer = Lexer { input, text, heads, lexing, at: 0, gap: Gap::Paragraph, limit: 0, blocks, lexed };
    let mut next_head = 0;
    while lexer.skip_space() {
        next_head += heads.list[next_head..].iter().take_while(|head| head.start < lexer.at).count();
        let head = heads.list.get(next_head);
        lexer.limit = head.map_or(text.len(), |head| head.start);
        match head.filter(|head| head.start == lexer.at) {
            Some(head) => {
                lexer.push(Kind::Head(next_head), head.operator.end);
                lexer.comments_between(head.span.end, head.operator.start);
            }
            None => lexer.token(),
        }
    }
    lexer.lexed
}

impl<'t> Lexer<'_, 't> {
    /// Skips white space, and tells whether any text is left.
    fn skip_space(&mut self) -> bool {
        let mut breaks = 0;
        let (start, bytes) = (self.at, self.text.as_bytes());
        while let Some(&byte) = bytes.get(self.at) {
            match byte {
                b'\n' => breaks += 1,
                b'\r' => breaks += usize::from(bytes.get(self.at + 1) != Some(&b'\n')),
                0x1a => {}
                _ if is_blank(self.char_at(self.at)) => {}
                _ => break,
            }
            self.at = self.after(self.at);
        }
        if self.at > start {
            self.gap = self.gap.max([Gap::Blank, Gap::Line, Gap::Paragraph][breaks.min(2)]);
        }
        self.at < self.text.len()
    }

    fn token(&mut self) {
        let c = self.char_at(self.at);
        let (kind, end) = match c {
            'r' => self.prose().unwrap_or_else(|| (Kind::Word, self.word_end(self.at))),
            '\\' if self.continues_line() => return self.at = self.after(self.at),
            _ if is_word(c) => (Kind::Word, self.word_end(self.at)),
            '(' | '/' | '[' | '#' | '-' | ';' | '!' | '%' if self.comment() => return,
            _ => self.punctuation(c),
        };
        self.push(kind, end);
    }

    /// Tells whether this backslash only continues the rule on the next line.
    fn continues_line(&self) -> bool {
        let rest = self.text[self.after(self.at).min(self.limit)..self.limit].trim_start_matches(is_blank);
        let Some(next) = ["\r\n", "\n", "\r"].into_iter().find_map(|end| rest.strip_prefix(end)) else {
            return false;
        };
        let continues = next.starts_with(is_blank)
            && next.trim_start_matches(is_blank).starts_with(|c| !is_line_break(c));
        continues && self.gap == Gap::Blank && !self.opens_alternative()
    }

    fn punctuation(&self, c: char) -> (Kind, usize) {
        let special = self.decoration().or_else(|| match c {
            '"' | '\'' | '`' => self.string(),
            '<' => self.prose().or_else(|| self.angled()),
            '[' => self.class(),
            '?' | '!' | '.' | '/' => self.prose(),
            '#' if !self.lexing.is_gbnf => {
                escapes::code_point(self.rest()).map(|(_, length)| (Kind::CodePoint, self.at + length))
            }
            _ => None,
        });
        special.unwrap_or_else(|| self.mark(c))
    }

    fn word_end(&self, start: usize) -> usize {
        let mut end = start;
        loop {
            while is_word(self.char_at(end)) {
                end = self.after(end);
            }
            let (joint, next) = (self.char_at(end), self.after(end));
            if joint == ':'
                && next != self.limit
                && self.is_token_kind(start, end)
                && is_word(self.char_at(next))
            {
                end = next;
                continue;
            }
            let joins = (joint == '-' || joint == '.' && !self.lexing.is_gbnf) && is_word(self.char_at(next));
            if joins && next != self.limit || joint == '-' && self.lexing.is_gbnf {
                end = next;
            } else if joint == '\'' && self.is_prime(start, end) {
                while self.char_at(end) == '\'' {
                    end = self.after(end);
                }
                if !is_word(self.char_at(end)) || self.lexing.quoting {
                    return end;
                }
            } else {
                return end;
            }
        }
    }

    /// Tells whether the word is the `KEYWORD` of `KEYWORD:if`. Where a colon defines rules, it is no bare terminal.
    fn is_token_kind(&self, start: usize, end: usize) -> bool {
        let word = &self.text[start..end];
        let value = truncated(&self.text[self.after(end)..], MAX_NAME_LENGTH)
            .split(|c| !is_word(c))
            .next()
            .unwrap_or("");
        self.heads.operator == Operator::Colon
            && word.len() < MAX_NAME_LENGTH
            && Style::of(word) == Style::Upper
            && !self.heads.names.contains(word)
            && !self.heads.names.contains(value)
    }

    fn angled(&self) -> Option<(Kind, usize)> {
        let inside = self.after(self.at);
        let starts_word = is_word(self.char_at(inside));
        let follows_word = self.gap == Gap::None && self.previous() == Some(Kind::Word);
        let rest = truncated(&self.text[inside..], MAX_NAME_LENGTH);
        let close = rest
            .find(|c| matches!(fold(c), '<' | '>' | '|') || is_line_break(c))
            .map(|length| inside + length);
        let Some(close) = close.filter(|&close| self.char_at(close) == '>') else {
            return (starts_word && self.heads.mostly_angled && !follows_word)
                .then_some((Kind::Unclosed, inside));
        };
        let content = &self.text[inside..close];
        let is_name = if self.heads.has_angled_names() {
            starts_word || self.heads.names.contains(&normalized_name(content))
        } else {
            let is_plain = content.chars().all(|c| is_word(c) || "-'. ".contains(c));
            starts_word && is_plain && !follows_word && !content.ends_with(is_blank)
        };
        let mut end = self.after(close);
        while self.char_at(end) == '\''
            && self.heads.names.contains(&super::heads::angled_name(&self.text[self.at..self.after(end)]))
        {
            end = self.after(end);
        }
        // `<any character but "x">`, where no rule has angle brackets.
        let is_prose = self.lexing.quoting && starts_word && !follows_word && !content.ends_with(is_blank);
        if is_name { Some((Kind::Angled, end)) } else { is_prose.then_some((Kind::Prose, end)) }
    }

    fn push(&mut self, kind: Kind, end: usize) {
        self.lexed.tokens.push(Token { kind, span: Span::new(self.at, end), gap: self.gap });
        (self.at, self.gap) = (end, Gap::None);
    }

    fn previous(&self) -> Option<Kind> {
        self.lexed.tokens.last().map(|token| token.kind)
    }

    fn opens_alternative(&self) -> bool {
        matches!(self.previous(), Some(Kind::Head(_) | Kind::Bar))
    }

    fn rest(&self) -> &'t str {
        &self.text[self.at..]
    }

    /// Returns the rest of the line, or as much of it as a token may take.
    fn line_ahead(&self) -> &'t str {
        let rest = truncated(self.rest(), MAX_TOKEN_BYTES);
        &rest[..line_end(rest, 0)]
    }

    /// Returns the character at the offset, folded to ASCII. The end of the text reads as a line feed.
    #[inline(always)]
    fn char_at(&self, at: usize) -> char {
        match self.text.as_bytes().get(at) {
            Some(&byte) if byte.is_ascii() => byte.into(),
            _ => self.wide_char_at(at),
        }
    }

    #[cold]
    fn wide_char_at(&self, at: usize) -> char {
        self.text[at..].chars().next().map_or('\n', fold)
    }

    #[inline(always)]
    fn after(&self, at: usize) -> usize {
        at + self.text.as_bytes().get(at).map_or(0, |byte| byte.leading_ones().max(1) as usize)
    }

    /// Returns the offset after `marks`, if the text has them at `at`.
    #[inline(always)]
    fn past(&self, at: usize, marks: &str) -> Option<usize> {
        marks.chars().try_fold(at, |at, mark| (self.char_at(at) == mark).then(|| self.after(at)))
    }
}
