//! Lexes what stands between angle brackets: a name, a terminal or a description.

use super::{Gap, Kind, Lexer, MAX_NAME_LENGTH};
use crate::bnf_family::heads::angled_name;
use crate::bnf_family::vocabulary::Trait;
use crate::bnf_family::words::Style;
use crate::text::characters::{fold, is_blank, is_line_break, is_word, normalized_name, truncated};

impl Lexer<'_> {
    pub(super) fn angled(&self) -> Option<(Kind, usize)> {
        let (names, inside) = (&self.context.names, self.after(self.at));
        let starts_word = is_word(self.char_at(inside));
        let follows_word = self.gap == Gap::None && self.previous() == Some(Kind::Word);
        let rest = truncated(&self.text[inside..], MAX_NAME_LENGTH);
        let close = rest
            .find(|c| matches!(fold(c), '<' | '>' | '|') || is_line_break(c))
            .map(|length| inside + length);
        let Some(close) = close.filter(|&close| self.char_at(close) == '>') else {
            return (starts_word && self.context.file.mostly_angled && !follows_word)
                .then_some((Kind::Unclosed, inside));
        };
        let (content, mut end) = (&self.text[inside..close], self.after(close));
        let is_name = if self.has_angled_names() {
            starts_word || names.is_rule(&normalized_name(content))
        } else {
            let is_plain = content.chars().all(|c| is_word(c) || "-'. ".contains(c));
            starts_word && is_plain && !follows_word && !content.ends_with(is_blank)
        };
        if is_name {
            while self.char_at(end) == '\''
                && names.is_rule(&angled_name(&self.text[self.at..self.after(end)]))
            {
                end = self.after(end);
            }
            return Some((Kind::Angled, end));
        }
        // `<(>` is a parenthesis. `<=>` is an operator of its own, unless it touches a name in angle brackets.
        let touches_name =
            self.gap == Gap::None && self.previous() == Some(Kind::Angled) || self.char_at(end) == '<';
        let is_marks = (1..=3).contains(&content.len()) && content.chars().all(|c| c.is_ascii_punctuation());
        if is_marks && !follows_word && (touches_name || !content.contains(['=', '-', '*', '+', '$'])) {
            return (!self.context.is_gbnf).then_some((Kind::AngledMarks, end));
        }
        // `<any character but "x">`, where no rule has angle brackets.
        let is_prose = self.context.quoting && starts_word && !follows_word && !content.ends_with(is_blank);
        is_prose.then_some((Kind::Prose, end))
    }

    pub(super) fn has_angled_names(&self) -> bool {
        self.context.file.mostly_angled || self.context.names.has(Trait::Head(Style::Angled))
    }
}
