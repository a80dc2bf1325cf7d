//! Lexes punctuation: bars, ellipses, and the runs of marks that make one bare terminal.

use super::prose::regular_expression;
use super::{Gap, Kind, Lexer, MAX_TOKEN_BYTES};
use crate::base::{PASS, TOKEN_DIVIDERS};
use crate::bnf_family::heads::indent;
use crate::bnf_family::score::Sign;
use crate::bnf_family::words::is_usual_terminal;
use crate::text::characters::{
    fold, is_among, is_blank, is_space, is_word, line_breaks, line_end, truncated,
};

/// In both lists, longer ones come first.
const ELLIPSES: [&str; 5] = ["...", ". . .", "..", "……", "…"];
const OPERATORS: [&str; 33] = [
    "<=>", "<->", "===", "!==", "<<=", ">>=", ">>>", "::=", "-->", ":=", "==", "!=", "<=", ">=", "<>", "&&",
    "||", "++", "--", "+=", "-=", "*=", "/=", "%=", "->", "=>", "<-", "<<", ">>", "**", "//", "::", "~=",
];

impl Lexer<'_> {
    pub(super) fn mark(&self, c: char) -> (Kind, usize) {
        let next = self.after(self.at);
        if matches!(c, '.' | '…')
            && !self.context.is_gbnf
            && let Some(end) = ELLIPSES.into_iter().find_map(|dots| self.past(self.at, dots))
        {
            return (Kind::Ellipsis, end);
        }
        if c == '-' && self.context.is_gbnf {
            return (Kind::Word, self.word_end(self.at));
        }
        if let Some(end) =
            self.past(self.at, "(*").or(self.past(self.at, "/*")).filter(|_| self.context.quoting)
        {
            return (Kind::Unclosed, end);
        }
        if let Some(end) = self.sigil_word(c) {
            return (Kind::Word, end);
        }
        if let Some(found) = self.context.quoting.then(|| self.pattern_part(c)).flatten() {
            return found;
        }
        match (!self.context.quoting).then(|| self.bare_terminal(c)).flatten() {
            Some(end) => (Kind::Literal, end),
            None if c == '|' => (Kind::Bar, next),
            None => (Kind::Mark(c), next),
        }
    }

    /// Lexes the `\.` and the `^>` of a regular expression that stands among quoted terminals.
    fn pattern_part(&self, c: char) -> Option<(Kind, usize)> {
        let escape_end = |at: usize| {
            let escaped = self.past(at, "\\")?;
            self.char_at(escaped).is_ascii_punctuation().then(|| self.after(escaped))
        };
        let next = self.after(self.at);
        match c {
            _ if self.context.is_gbnf => None,
            '\\' => {
                let end = escape_end(self.at)?;
                (self.is_in_pattern && self.gap == Gap::None || self.char_at(end) == '[')
                    .then_some((Kind::Literal, end))
            }
            '^' if self.gap > Gap::None || self.previous() == Some(Kind::Mark('(')) => {
                let mark_end = is_among(self.char_at(next), "<>@#$%&~=:").then(|| self.after(next));
                Some((Kind::Negation, escape_end(next).or(mark_end)?))
            }
            _ => None,
        }
    }

    /// Lexes the other brackets of ISO 14977: `(/ /)` for an option and `(: :)` for a loop.
    pub(super) fn digraph(&self) -> Option<(Kind, usize)> {
        let rest = truncated(self.rest(), MAX_TOKEN_BYTES);
        let bracket = match rest.get(..2).filter(|_| self.context.is_ebnf())? {
            "(/" if rest[2..].contains("/)") && regular_expression(&rest[1..]).is_none() => '[',
            "(:" if rest[2..].contains(":)") => '{',
            "/)" if self.open_digraphs > 0 => ']',
            ":)" if self.open_digraphs > 0 => '}',
            _ => return None,
        };
        Some((Kind::Mark(bracket), self.at + 2))
    }

    /// Lexes `#name`, `#NAME#`, `@name`, `:name`, `%empty` or `\epsilon`.
    pub(super) fn sigil_word(&self, sigil: char) -> Option<usize> {
        let start = self.after(self.at);
        let stands_apart = self.gap > Gap::None || self.opens_alternative();
        let is_keyword = sigil == ':' && !self.context.quoting && self.gap > Gap::None;
        if !(is_keyword || is_among(sigil, "#@%\\")) || !self.char_at(start).is_alphabetic() {
            return None;
        }
        let end = self.word_end(start);
        let word = &self.text[start..end];
        let closed = self.past(end, "#").filter(|_| sigil == '#' && self.context.file.mostly_angled);
        let is_long = word.len() > 2 || sigil == '#' && (closed.is_some() || is_usual_terminal(word));
        let is_word = is_long && !self.context.names.is_bare_rule(word) && (sigil != '%' || word == "empty");
        (is_word && (stands_apart || closed.is_some())).then(|| closed.unwrap_or(end))
    }

    fn bare_terminal(&self, c: char) -> Option<usize> {
        let next = self.after(self.at);
        if c == '\\' && !is_space(self.char_at(next)) && !is_word(self.char_at(self.after(next))) {
            return Some(self.after(next));
        }
        // Marks that stand together between blanks are one terminal, whatever they are.
        let rest = truncated(self.rest(), 8);
        let run = rest.find(|c| !is_among(fold(c), "=<>!&+-*/%:^~?@#$")).unwrap_or(rest.len());
        if self.gap > Gap::None && self.at + run > next && is_space(self.char_at(self.at + run)) {
            return Some(self.at + run);
        }
        let mut operators = OPERATORS.iter().filter(|operator| char::from(operator.as_bytes()[0]) == c);
        let end = operators.find_map(|operator| self.past(self.at, operator))?;
        let takes_a_bracket =
            self.text[..end].ends_with('<') && is_word(self.char_at(end)) && self.context.file.mostly_angled;
        (!takes_a_bracket).then_some(end)
    }

    /// Lexes a line that declares tokens, such as `@terminals`. `@pass` takes the lines that are indented under it too.
    pub(super) fn declaration(&self) -> Option<(Kind, usize)> {
        let line = self.line_ahead();
        let word = line.split(is_blank).next().filter(|_| self.gap >= Gap::Line)?;
        if word != PASS {
            TOKEN_DIVIDERS.contains(&word).then_some(())?;
            // The notations with such a line write classes in square brackets.
            self.context.note(Sign::Class);
            return Some((Kind::Decoration, self.at + word.len()));
        }
        let (margin, mut end) = (indent(self.text, self.at), self.at + line.trim_end_matches(is_blank).len());
        loop {
            let next = self.text.len() - self.text[end..].trim_start().len();
            if next == self.text.len()
                || line_breaks(&self.text[end..next]) != 1
                || indent(self.text, next) <= margin
            {
                return Some((Kind::Decoration, end));
            }
            end = next + self.text[next..line_end(self.text, next)].trim_end_matches(is_blank).len();
        }
    }

    /// Lexes a code fence, or a row of one mark.
    pub(super) fn decoration(&self) -> Option<(Kind, usize)> {
        if self.gap < Gap::Line || matches!(self.char_at(self.at), '|' | '<' | '"') {
            return None;
        }
        let line = self.line_ahead().trim_end_matches(is_blank);
        let first = line.chars().next()?;
        let is_row =
            line.len() >= 3 && "=*~+_─━═".contains(first) && line.chars().all(|c| c == first || c == ' ');
        (is_row && !self.opens_alternative() || line.starts_with("```"))
            .then_some((Kind::Decoration, self.at + line.len()))
    }
}
