//! Tells a class of characters from an option.

use bnf_ls_grammar::CharSet;

use super::{Gap, Kind, Lexer};
use crate::base::{Choice, Value};
use crate::bnf_family::score::Sign;
use crate::text::characters::is_word;
use crate::text::escapes;

impl Lexer<'_> {
    pub(super) fn class(&self) -> Option<(Kind, usize)> {
        let (context, inside) = (self.context, self.after(self.at));
        let options = &context.file.options;
        if options.brackets.as_ref().is_some_and(|operators| !operators.contains('['))
            || options.value(Choice::Square) == Some(Value::Literal)
        {
            return None;
        }
        let line = &self.line_ahead()[inside - self.at..];
        let plain = close(line, false)?;
        let is_escaped = line[..plain.0].ends_with('\\') && context.is_on(Choice::Escapes, self.span(1));
        let (close, length) =
            if is_escaped { close(line, true).or((!context.is_gbnf).then_some(plain))? } else { plain };
        let (content, end) = (&line[..close], inside + close + length);
        let is_class_here = || context.value(Choice::Square, self.span(end - self.at)) == Value::Class;
        let is_class = if is_surely_class(content) {
            context.note(Sign::Class);
            if content.contains("#x") {
                context.note_once(Sign::CodePoint);
            }
            true
        } else if context.quoting && !context.is_gbnf && quoted_class(content).is_some() {
            // With dots it is also Wirth's option around a range.
            context.note(if content.contains("..") { Sign::QuotedRangeWithDots } else { Sign::QuotedRange });
            is_class_here()
        } else if self.is_option(content) {
            context.note(Sign::SureOption);
            context.is_gbnf
        } else {
            context.is_gbnf
                || self.is_in_pattern && self.gap == Gap::None
                || context.quoting && is_class_here()
        };
        is_class.then_some((Kind::Class, end))
    }

    /// Tells whether it names a symbol or holds a string, which no one means as a set of characters.
    fn is_option(&self, content: &str) -> bool {
        let mut words = content.split(|c| !is_word(c) && c != '-').filter(|word| word.len() > 1);
        let trimmed = content.trim();
        let is_quoted = |quote| trimmed.starts_with(quote) && trimmed.chars().skip(2).any(|c| c == quote);
        words.any(|word| self.context.names.is_rule(word) || self.context.names.is_used(word))
            || is_quoted('"')
            || is_quoted('\'')
            || content.starts_with(' ') && content.ends_with(' ') && !trimmed.is_empty()
    }
}

/// Returns the characters of `'a'-'z' '_'`, if the text is quoted characters with at least one such range.
pub(in crate::bnf_family::rule) fn quoted_class(content: &str) -> Option<CharSet> {
    fn character(text: &str) -> Option<(u32, &str)> {
        let mut chars = text.trim_start_matches([' ', ',']).chars();
        let (quote, c) = (chars.next().filter(|quote| matches!(quote, '"' | '\''))?, chars.next()?);
        (chars.next()? == quote).then(|| (u32::from(c), chars.as_str()))
    }
    fn range_mark(text: &str) -> Option<&str> {
        text.trim_start()
            .strip_prefix('-')
            .or_else(|| ["...", ".."].iter().find_map(|dots| text.strip_prefix(dots)))
    }
    let (mut ranges, mut rest) = (Vec::new(), content);
    while !rest.trim().is_empty() {
        let (low, after) = character(rest)?;
        let (high, after) = range_mark(after).map_or(Some((low, after)), character)?;
        ranges.push((low <= high).then_some((low, high))?);
        rest = after;
    }
    ranges.iter().any(|(low, high)| low < high).then(|| CharSet::from_ranges(ranges))
}

fn close(line: &str, escapes: bool) -> Option<(usize, usize)> {
    let mut chars = line.char_indices();
    while let Some((at, c)) = chars.next() {
        match c {
            ']' | '］' => return Some((at, c.len_utf8())),
            '\\' if escapes => drop(chars.next()),
            _ => {}
        }
    }
    None
}

/// Tells whether no option could have this between its brackets: a negation, a code point, signs, an escape or a range.
fn is_surely_class(content: &str) -> bool {
    let has_strings = content.matches('"').count() > 1 || content.matches('\'').count() > 1;
    if content.len() > 1 && content.starts_with('^') && !content.starts_with("^ ")
        || escapes::code_point(content).is_some()
    {
        return true;
    }
    if has_strings || content.contains('[') {
        return false;
    }
    let chars: Vec<char> = content.chars().collect();
    if chars.len() > 1 && chars[0] != chars[1] && chars.iter().all(|&c| "+-*/%!?&^~".contains(c)) {
        return true;
    }
    let alike = |low: char, high: char| {
        let kinds: [fn(&char) -> bool; 4] =
            [char::is_ascii_digit, char::is_ascii_lowercase, char::is_ascii_uppercase, |c| !c.is_ascii()];
        low < high && kinds.iter().any(|kind| kind(&low) && kind(&high))
    };
    let (mut index, mut letters, mut found) = (0, 0, false);
    while index < chars.len() {
        match chars[index..] {
            [low, '-', high, ..] if alike(low, high) => (index, letters, found) = (index + 3, 0, true),
            [low, '.', '.', high, ..] if alike(low, high) => (index, letters, found) = (index + 4, 0, true),
            ['\\', _, ..] => (index, letters, found) = (index + 2, 0, true),
            // Letters in a row beside a hyphen make a name, as in `[else-part]`.
            [c, ..] if c.is_alphabetic() && letters > 0 && !content.contains('\\') => return false,
            [c, ..] => (index, letters) = (index + 1, usize::from(c.is_alphabetic())),
            [] => break,
        }
    }
    found
}
