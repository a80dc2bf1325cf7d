//! Tells strings from primes and from quotes that are terminals.

use super::{Kind, Lexer, MAX_NAME_LENGTH, MAX_TOKEN_BYTES};
use crate::base::Choice;
use crate::bnf_family::heads::angled_name;
use crate::bnf_family::score::Sign;
use crate::text::characters::{
    fold, folded, inside, is_blank, is_line_break, is_space, line_end, normalized_name, truncated,
};

impl Lexer<'_> {
    pub(super) fn string(&self) -> Option<(Kind, usize)> {
        let (rest, quote) = (truncated(self.rest(), MAX_TOKEN_BYTES), self.char_at(self.at));
        let Some((length, escapes)) = self.string_length(rest) else {
            let inside = self.after(self.at);
            let is_begun = self.context.quoting
                || !is_space(self.char_at(inside))
                    && !"|<".contains(self.char_at(inside))
                    && quote != '`'
                    && self.opens_gap();
            return is_begun.then_some((Kind::Unclosed, inside));
        };
        let is_string = self.context.quoting || quote != '`' && !self.holds_symbols(&rest[..length]);
        is_string.then_some((Kind::String { escapes }, self.at + length))
    }

    fn opens_gap(&self) -> bool {
        self.gap > super::Gap::None || self.opens_alternative()
    }

    /// Measures a string. It treats backslashes as the file does, unless that leaves a string of the line open.
    fn string_length(&self, rest: &str) -> Option<(usize, bool)> {
        let plain = string_length(rest, false).or_else(|| line_break_length(rest));
        if rest.starts_with('`') || !rest[..plain?].contains('\\') {
            return Some((plain?, false));
        }
        let usual = self.context.is_on(Choice::Escapes, self.span(plain?));
        let is_settled = self.context.is_gbnf || self.context.file.options.value(Choice::Escapes).is_some();
        let line = &rest[..line_end(rest, 0)];
        let is_exception = !is_settled && !closes_all(line, usual) && closes_all(line, !usual);
        if is_exception {
            self.context.note(Sign::OtherEscapes);
        }
        let escapes = usual != is_exception;
        Some((string_length(rest, escapes)?, escapes))
    }

    /// Tells whether the quotes are terminals around part of the rule, as in `" <chars> "`.
    fn holds_symbols(&self, string: &str) -> bool {
        let content = inside(string);
        let trimmed = content.trim_matches(is_blank);
        let is_padded = content.starts_with(is_blank) && !trimmed.is_empty();
        let is_symbol =
            |word: &str| word.contains('|') || self.context.names.is_bare_rule(&normalized_name(word));
        is_padded && trimmed.split(is_blank).any(is_symbol)
            || trimmed.starts_with(|c| fold(c) == '<')
                && self.context.names.is_rule(&angled_name(trimmed.trim_end_matches(['*', '+', '?'])))
    }

    /// Tells whether the `'` at `at` belongs to the word before it.
    pub(super) fn is_prime(&self, word: usize, at: usize) -> bool {
        let primed = &self.text[word..self.after(at)];
        let ends_with_head = || {
            let primed = folded(primed);
            primed.char_indices().any(|(start, _)| self.context.names.is_rule(&primed[start..]))
        };
        let next = self.char_at(self.after(at));
        !self.context.is_gbnf
            && (is_space(next)
                || !self.context.quoting
                || primed.len() < MAX_NAME_LENGTH && ends_with_head()
                || string_length(truncated(&self.text[at..], MAX_TOKEN_BYTES), false).is_none())
    }
}

/// Returns the length of the string that the text starts with, if it closes on its line.
fn string_length(text: &str, escapes: bool) -> Option<usize> {
    let mut chars = text.char_indices();
    let (_, opener) = chars.next()?;
    // A straight quote closes only with its like, so that it can hold a curly one.
    let closes = |c: char| if opener.is_ascii() { c == opener } else { fold(c) == fold(opener) };
    let mut ahead = text.chars().skip(1);
    let is_quoted_quote = ahead.next().is_some_and(closes) && ahead.next().is_some_and(closes);
    if is_quoted_quote && ahead.next().is_none_or(|c| is_space(c) || "|,;)]}".contains(c)) {
        return Some(text.chars().take(3).map(char::len_utf8).sum());
    }
    while let Some((at, c)) = chars.next().filter(|&(_, c)| !is_line_break(c)) {
        if closes(c) {
            return Some(at + c.len_utf8());
        }
        if c == '\\' && escapes {
            chars.next().filter(|&(_, c)| !is_line_break(c))?;
        }
    }
    None
}

/// Measures a string that holds nothing but a line break.
fn line_break_length(text: &str) -> Option<usize> {
    let strings = ["\"\n\"", "\"\r\n\"", "\"\r\"", "'\n'", "'\r\n'", "'\r'"];
    let string = strings.into_iter().find(|string| text.starts_with(string))?;
    text[string.len()..].chars().next().is_none_or(|c| is_space(c) || c == ';').then_some(string.len())
}

/// Tells whether each string before the line's comment closes.
fn closes_all(line: &str, escapes: bool) -> bool {
    let mut rest = line;
    while let Some(at) = rest.find(|c| matches!(fold(c), '"' | '\'' | '`' | '\\' | '[')) {
        if ["(*", "/*", " //", " # "].iter().any(|comment| rest[..at].contains(comment)) {
            break;
        }
        if let Some(inside) = rest[at..].strip_prefix('[') {
            // What a class holds opens no string.
            let is_class =
                |&close: &usize| !inside.starts_with(['"', '\'']) && !inside[..close].contains(' ');
            rest = truncated(inside, 64).find(']').filter(is_class).map_or(inside, |close| &inside[close..]);
            continue;
        }
        let is_back_quoted = rest[at..].starts_with('`');
        match string_length(&rest[at..], escapes && !is_back_quoted) {
            // A backslash outside a string shows that the quotes were paired wrongly.
            Some(length) if !rest[at..].starts_with('\\') => rest = &rest[at + length..],
            _ => return false,
        }
    }
    true
}
