//! Lexes the terminals that are described in words, by a regular expression or as a model's token.

use super::{Gap, Kind, Lexer, MAX_NAME_LENGTH, MAX_TOKEN_BYTES};
use crate::base::Choice;
use crate::bnf_family::score::Sign;
use crate::text::characters::{fold, is_space, is_word, line_end, truncated};

impl Lexer<'_> {
    pub(super) fn prose(&self) -> Option<(Kind, usize)> {
        let rest = truncated(self.rest(), MAX_TOKEN_BYTES);
        let length = match self.char_at(self.at) {
            '<' | '!' if self.context.is_gbnf => model_token(rest),
            '.' => omission(rest),
            '!' => self.standard_note(rest),
            _ if !self.context.quoting || self.context.is_gbnf => None,
            '?' => self.special_sequence(rest),
            '/' => (self.opens_item() || self.gap > Gap::None).then(|| regular_expression(rest))?,
            'r' | '#' => self.raw_string(rest),
            _ => None,
        };
        Some((Kind::Prose, self.at + length?))
    }

    /// Measures a note such as `!! See the rules`.
    fn standard_note(&self, rest: &str) -> Option<usize> {
        (rest.starts_with("!! ") && self.has_angled_names())
            .then(|| rest[..line_end(rest, 0)].trim_end().len())
    }

    /// Measures a special sequence such as `? any digit ?`.
    fn special_sequence(&self, rest: &str) -> Option<usize> {
        let is_in_parentheses = self.gap == Gap::None && self.previous() == Some(Kind::Mark('('));
        let mut marks = rest.char_indices().skip(1).filter(|&(_, c)| fold(c) == '?');
        let before_parenthesis =
            marks.clone().find(|&(at, _)| is_in_parentheses && rest[at..].starts_with("?)"));
        let (close, mark) = before_parenthesis.or_else(|| marks.next())?;
        let is_padded =
            rest.starts_with("? ") && rest[..close].ends_with(' ') && close > 2 && self.opens_item();
        let length = (is_padded || rest[..close].contains(is_word)).then_some(close + mark.len_utf8())?;
        // `-?\d+(\.\d+)?` is a regular expression.
        if self.gap == Gap::None
            && matches!(self.char_at(self.after(self.at)), '\\' | '[' | '(')
            && !is_in_parentheses
        {
            return None;
        }
        if self.opens_item() {
            return Some(length);
        }
        let may_be_prose = self.gap > Gap::None && self.context.file.operator.is_weak();
        if may_be_prose {
            self.context.note(Sign::ProseAfterSymbol);
        }
        (may_be_prose && self.context.is_on(Choice::QuestionMark, self.span(length))).then_some(length)
    }

    /// Measures a regular expression in a string, such as `r"\d+"` or `#'[a-z]'`.
    fn raw_string(&self, rest: &str) -> Option<usize> {
        let quote = rest.get(1..)?.chars().next().filter(|c| matches!(c, '"' | '\''))?;
        let line = &rest[2..line_end(rest, 0)];
        let mut closers = line.match_indices(quote).map(|(at, _)| at);
        let is_escaped = |at: usize| (at - line[..at].trim_end_matches('\\').len()) % 2 == 1;
        let length = closers.clone().find(|&at| !is_escaped(at)).or_else(|| closers.next())?;
        let is_pattern = rest[2..2 + length].contains(['\\', '[', '+', '*']);
        let is_name =
            rest.starts_with('r') && (self.context.names.is_rule("r") || self.context.names.is_rule("r'"));
        (is_pattern && !is_name).then_some(length + 3)
    }

    /// Tells whether no symbol stands right before, so that a mark here cannot be its postfix.
    fn opens_item(&self) -> bool {
        self.opens_alternative() || matches!(self.previous(), Some(Kind::Mark(',' | '-' | '(' | '[' | '{')))
    }
}

/// Measures an omission such as `...omitted...`.
fn omission(text: &str) -> Option<usize> {
    let inside = text.strip_prefix("...")?;
    let word = inside.find(|c| !is_word(c))?;
    (word > 2 && inside[word..].starts_with("...")).then_some(word + 6)
}

/// Measures `/[a-z]+/`. Without a class or an escape, the slashes are more likely terminals.
pub(super) fn regular_expression(text: &str) -> Option<usize> {
    let inside = text.strip_prefix('/').filter(|inside| !inside.starts_with(|c| is_space(c) || c == '|'))?;
    let mut chars = inside[..line_end(inside, 0)].char_indices();
    let mut is_in_class = false;
    while let Some((at, c)) = chars.next() {
        match c {
            '\\' => drop(chars.next()),
            '[' | ']' => is_in_class = c == '[',
            '/' if !is_in_class => return inside[..at].contains(['[', '\\']).then_some(at + 2),
            _ => {}
        }
    }
    None
}

/// Measures GBNF's `<think>`, `<[1000]>` and `!<[1000]>`.
fn model_token(text: &str) -> Option<usize> {
    let inside = text.strip_prefix('!').unwrap_or(text).strip_prefix('<')?;
    let close = truncated(inside, MAX_NAME_LENGTH).find(|c| c == '>' || is_space(c))?;
    (close > 0 && inside[close..].starts_with('>')).then_some(text.len() - inside.len() + close + 1)
}
