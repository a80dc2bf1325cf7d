//! Splits a section into tokens and comments.
//!
//! The tree cannot do this: what a quote, a `[` or a `#` opens depends on the dialect of the whole file.

mod angles;
mod classes;
mod comments;
mod marks;
mod prose;
mod quotes;

use super::context::{Context, Next};
use super::token::{Gap, Kind, Token};
use crate::bnf_family::heads::Operator;
use crate::bnf_family::words::Style;
use crate::text::characters::{fold, is_blank, is_line_break, is_word, line_end, truncated};
use crate::text::{Span, escapes};
pub(super) use classes::quoted_class;

/// No string, class or name is longer.
const MAX_TOKEN_BYTES: usize = 4096;
const MAX_NAME_LENGTH: usize = 256;

#[derive(Default)]
pub(super) struct Lexed {
    pub tokens: Vec<Token>,
    pub comments: Vec<Span>,
    /// Whether the next head stands on the line of the last token.
    pub runs_into_next: bool,
}

struct Lexer<'t> {
    context: &'t Context<'t>,
    text: &'t str,
    at: usize,
    gap: Gap,
    blocks: comments::Blocks,
    /// Whether a class stands before, with no blank since. What follows is then part of a regular expression.
    is_in_pattern: bool,
    /// How many `(/` and `(:` are open.
    open_digraphs: usize,
    lexed: Lexed,
}

pub(super) fn lex<'t>(context: &'t Context<'t>) -> Lexed {
    let (blocks, is_in_pattern, open_digraphs, lexed) = Default::default();
    let (text, gap) = (context.text, Gap::Paragraph);
    let mut lexer = Lexer { context, text, at: 0, gap, blocks, is_in_pattern, open_digraphs, lexed };
    if let Some(head) = context.frame.head {
        lexer.push(Kind::Head, head.operator.end);
        lexer.comments_between(head.span.end, head.operator.start);
    }
    while lexer.skip_space() {
        lexer.token();
    }
    Lexed { runs_into_next: lexer.gap < Gap::Line && context.frame.next != Next::End, ..lexer.lexed }
}

impl<'t> Lexer<'t> {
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
            '#' if self.gap < Gap::Line && self.prose().is_some() => self.punctuation(c),
            '\\' if self.continues_line() => return self.at = self.after(self.at),
            '_' => self.decoration().unwrap_or_else(|| (Kind::Word, self.word_end(self.at))),
            _ if is_word(c) => (Kind::Word, self.word_end(self.at)),
            '(' | '/' | '[' | '#' | '-' | ';' | '!' | '%' if self.comment() => return,
            _ => self.punctuation(c),
        };
        self.push(kind, end);
    }

    /// Tells whether this backslash only continues the rule on the next line.
    fn continues_line(&self) -> bool {
        let rest = self.text[self.after(self.at)..].trim_start_matches(is_blank);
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
            '@' => self.declaration(),
            '<' => self.declaration().or_else(|| self.prose()).or_else(|| self.angled()),
            '[' => self.class(),
            '(' | ':' => self.digraph(),
            '/' => self.digraph().or_else(|| self.prose()),
            '?' | '!' | '.' => self.prose(),
            '#' => {
                let code_point =
                    escapes::code_point(self.rest()).map(|(_, length)| (Kind::CodePoint, self.at + length));
                code_point.or_else(|| self.prose())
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
            if joint == ':' && is_word(self.char_at(next)) && self.is_token_kind(start, end) {
                end = next;
                continue;
            }
            if let Some(part) = self.past(end, "::").filter(|&part| self.is_qualified(start, end, part)) {
                end = part;
                continue;
            }
            let joins =
                (joint == '-' || joint == '.' && !self.context.is_gbnf) && is_word(self.char_at(next));
            if joins || joint == '-' && self.context.is_gbnf {
                end = next;
            } else if joint == '\'' && self.is_prime(start, end) {
                while self.char_at(end) == '\'' {
                    end = self.after(end);
                }
                if !is_word(self.char_at(end)) || self.context.quoting {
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
        self.context.file.operator == Operator::Colon
            && word.len() < MAX_NAME_LENGTH
            && Style::of(word) == Style::Upper
            && !self.context.names.is_rule(word)
            && !self.context.names.is_rule(value)
    }

    /// Tells whether `Token::Plus` is one name. In `exp::list` the colons are a terminal.
    fn is_qualified(&self, start: usize, end: usize, part: usize) -> bool {
        let is_no_rule =
            |word: &str| word.starts_with(char::is_uppercase) && !self.context.names.is_rule(word);
        let name = truncated(&self.text[part..], MAX_NAME_LENGTH).split(|c| !is_word(c)).next().unwrap_or("");
        end - start < MAX_NAME_LENGTH && is_no_rule(&self.text[start..end]) && is_no_rule(name)
    }

    fn push(&mut self, kind: Kind, end: usize) {
        self.lexed.tokens.push(Token { kind, span: Span::new(self.at, end), gap: self.gap });
        self.is_in_pattern = kind == Kind::Class || self.is_in_pattern && self.gap == Gap::None;
        if end - self.at == 2 && matches!(kind, Kind::Mark(_)) && self.rest().starts_with(['(', '/', ':']) {
            let opens = self.rest().starts_with('(');
            self.open_digraphs = if opens { self.open_digraphs + 1 } else { self.open_digraphs - 1 };
        }
        (self.at, self.gap) = (end, Gap::None);
    }

    fn previous(&self) -> Option<Kind> {
        self.lexed.tokens.last().map(|token| token.kind)
    }

    fn opens_alternative(&self) -> bool {
        matches!(self.previous(), Some(Kind::Head | Kind::Bar))
    }

    /// Returns the span of the next `length` bytes.
    fn span(&self, length: usize) -> Span {
        Span::new(self.at, self.at + length)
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
