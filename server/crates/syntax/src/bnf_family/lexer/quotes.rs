//! Tells strings from primes and from quotes that are terminals.

use super::{Kind, Lexer, MAX_NAME_LENGTH, MAX_TOKEN_BYTES};
use crate::bnf_family::heads::angled_name;
use crate::text::characters::{
    fold, folded, is_blank, is_line_break, is_space, line_end, line_start, normalized_name, truncated,
};

impl Lexer<'_, '_> {
    pub(super) fn string(&self) -> Option<(Kind, usize)> {
        let (rest, quote) = (truncated(self.rest(), MAX_TOKEN_BYTES), self.char_at(self.at));
        let Some((length, escapes)) = self.string_length(rest) else {
            let inside = self.after(self.at);
            let is_begun = self.lexing.quoting
                || !is_space(self.char_at(inside))
                    && !"|<".contains(self.char_at(inside))
                    && quote != '`'
                    && self.opens_gap();
            return is_begun.then_some((Kind::Unclosed, inside));
        };
        let is_string = self.lexing.quoting || quote != '`' && !self.holds_symbols(&rest[..length]);
        is_string.then_some((Kind::String { escapes }, self.at + length))
    }

    fn opens_gap(&self) -> bool {
        self.gap > super::Gap::None || self.opens_alternative()
    }

    /// Measures a string. It treats backslashes as the file does, unless that leaves a string of the line open.
    fn string_length(&self, rest: &str) -> Option<(usize, bool)> {
        let usual = self.lexing.escapes && !rest.starts_with('`');
        let length = string_length(rest, usual);
        let is_settled = self.lexing.is_gbnf || self.input.options.escapes.is_some() || rest.starts_with('`');
        if is_settled || length.is_some_and(|length| !rest[..length].contains('\\')) {
            return Some((length?, usual));
        }
        let line = &rest[..line_end(rest, 0)];
        let escapes = if !closes_all(line, usual) && closes_all(line, !usual) { !usual } else { usual };
        Some((string_length(rest, escapes)?, escapes))
    }

    /// Tells whether the quotes are terminals around part of the rule, as in `" <chars> "`.
    fn holds_symbols(&self, string: &str) -> bool {
        let content = crate::text::characters::inside(string);
        let trimmed = content.trim_matches(is_blank);
        let is_padded = content.starts_with(is_blank) && !trimmed.is_empty();
        let is_symbol =
            |word: &str| word.contains('|') || self.heads.bare_names.contains(&normalized_name(word));
        is_padded && trimmed.split(is_blank).any(is_symbol)
            || trimmed.starts_with(|c| fold(c) == '<') && self.heads.names.contains(&angled_name(trimmed))
    }

    /// Tells whether the `'` at `at` belongs to the word before it.
    pub(super) fn is_prime(&self, word: usize, at: usize) -> bool {
        let primed = &self.text[word..self.after(at)];
        let ends_with_head = || {
            let primed = folded(primed);
            primed.char_indices().any(|(start, _)| self.heads.names.contains(&primed[start..]))
        };
        let next = self.char_at(self.after(at));
        !self.lexing.is_gbnf
            && (is_space(next)
                || !self.lexing.quoting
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

fn closes_all(line: &str, escapes: bool) -> bool {
    let mut rest = line;
    while let Some(at) = rest.find(|c| matches!(fold(c), '"' | '\'' | '`' | '\\' | '[')) {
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

/// Tells whether more strings close if a backslash escapes. Returns `None` on a tie.
pub(in crate::bnf_family) fn uses_escapes(text: &str) -> Option<bool> {
    let mut balance = 0;
    let mut from = 0;
    while let Some(found) = text[from..].find('\\') {
        let end = line_end(text, from + found);
        let line = &text[line_start(text, from + found)..end];
        balance += isize::from(closes_all(line, true)) - isize::from(closes_all(line, false));
        from = end;
    }
    (balance != 0).then_some(balance > 0)
}
