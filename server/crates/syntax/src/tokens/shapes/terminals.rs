//! Gives each terminal its shape: a character, a class, a kind of fixed text, or a token.

use bnf_ls_grammar::{Terminal, TerminalId};

use super::shape::{Edge, Shape, Text};
use crate::base::{Reading, TerminalKind};
use crate::text::characters::only_char;
use crate::tokens::words::{NameMeaning, describes_a_character, describes_blanks};

pub(super) fn of_terminal(reading: &Reading, terminal: TerminalId) -> Shape {
    let text = &reading.terminals[terminal];
    let is_character_name = || NameMeaning::of(&text.value) == Some(NameMeaning::Character);
    let blank = Shape { is_space: true, has_blank: true, ..Shape::default() };
    let token = Shape { uses_a_token: true, ..Shape::default() };
    match (&reading.grammar.terminals()[terminal], text.kind) {
        (Terminal::Chars(chars), TerminalKind::Class) => {
            let ranges = chars.ranges();
            let has =
                |wanted: fn(&u8) -> bool| (0..128).filter(wanted).any(|code| chars.contains(code.into()));
            let is_space = ranges.iter().all(|&(low, high)| (low..=high).all(is_space));
            if has(u8::is_ascii_alphanumeric) || !is_space && ranges.last().is_some_and(|it| it.1 > 127) {
                return Shape::class(!has(u8::is_ascii_alphabetic)).with_blank(chars.contains(0x20));
            }
            let is_sign = !has(|code| !matches!(code, b'+' | b'-'));
            let text = if is_sign { Text::Sign } else { Text::Other };
            Shape { members: Some(0), is_space, has_blank: chars.contains(0x20), text, ..Shape::neutral() }
        }
        (_, TerminalKind::Prose) if reading.terminals[terminal].regex().is_some() => {
            Shape { spells_a_word: true, start: Edge::Word, end: Edge::Word, ..Shape::default() }
        }
        (_, TerminalKind::Prose) if describes_blanks(&text.value) => blank,
        (_, TerminalKind::Prose) if describes_a_character(&text.value) => Shape::class(false),
        (_, TerminalKind::Undefined | TerminalKind::Word | TerminalKind::Token) if is_character_name() => {
            Shape::class(text.value.to_lowercase().ends_with("digit"))
        }
        (_, TerminalKind::Undefined | TerminalKind::Word)
            if NameMeaning::of_whole(&text.value) == Some(NameMeaning::Blank) =>
        {
            blank
        }
        (_, TerminalKind::Literal) => of_text(&text.value),
        (_, TerminalKind::Word) if only_char(&text.value).is_some() || !reading.dialect.quoting => {
            of_text(&text.value)
        }
        _ => token,
    }
}

/// Tells whether a terminal is a class, a letter or a digit, a quote, a pattern or white space.
pub(in crate::tokens) fn may_be_in_token(reading: &Reading, terminal: TerminalId) -> bool {
    let shape = of_terminal(reading, terminal);
    shape.members.is_some_and(|members| members > 0)
        || shape.text == Text::Quote
        || shape.spells_a_word
        || shape.is_space
}

fn of_text(value: &str) -> Shape {
    let letters = value.chars().filter(|c| c.is_alphabetic()).count();
    let text = match value {
        "+" | "-" => Text::Sign,
        "." => Text::Point,
        "\\" => Text::Escape,
        "0x" | "0X" | "0b" | "0B" | "0o" | "0O" => Text::Radix,
        "\"" | "'" | "`" | "\"\"\"" | "'''" => Text::Quote,
        "(" | ")" | "[" | "]" | "{" | "}" | "," | ";" | "=" | ":=" | "==" | "->" | "=>" | "<-" => {
            Text::Punctuation
        }
        _ if letters > 1 && value.starts_with(char::is_alphabetic) => Text::Keyword,
        _ => Text::Other,
    };
    let is_space = value.chars().all(|c| is_space(c.into()));
    Shape {
        members: only_char(value).map(|only| only.is_alphanumeric().into()),
        is_nullable: value.is_empty(),
        is_space,
        has_blank: is_space && value.contains(' '),
        is_numeric: letters == 0,
        text,
        ..Shape::neutral()
    }
}

fn is_space(code: u32) -> bool {
    char::from_u32(code).is_some_and(char::is_whitespace)
}
