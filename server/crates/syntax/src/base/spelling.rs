//! Spells characters that the file does not write out by themselves.

use bnf_ls_grammar::{CharSet, Count};

use crate::base::Notation;

/// Says how a notation writes a class of characters.
pub(crate) struct ClassSpelling {
    pub escape: fn(u32) -> String,
    /// These printable characters need an escape, besides the marks of a class.
    pub also_escaped: &'static str,
    pub negated_opener: &'static str,
}

impl ClassSpelling {
    pub const REGEX: Self = Self { escape: c_escape, also_escaped: "", negated_opener: "[^" };
}

/// Writes a class with ranges, and negated where that is shorter: `[0-9a-f]`, `[^"]`.
pub(crate) fn spell_class(set: &CharSet, notation: Notation) -> String {
    if let Some(code) = set.single() {
        return (notation.spell_character)(code);
    }
    let complement = set.complement();
    let is_negated = set.contains(CharSet::LAST)
        && !complement.is_empty()
        && complement.ranges().len() <= set.ranges().len();
    let ClassSpelling { escape, also_escaped, negated_opener } = notation.class_spelling;
    let is_plain = |&c: &char| !"[]\\^-".contains(c) && !also_escaped.contains(c);
    let member = |code: u32| printable(code).filter(is_plain).map_or_else(|| escape(code), String::from);
    let range = |&(low, high): &(u32, u32)| match high - low {
        0 => member(low),
        1 => member(low) + &member(high),
        _ => format!("{}-{}", member(low), member(high)),
    };
    let members: String = if is_negated { &complement } else { set }.ranges().iter().map(range).collect();
    format!("{}{members}]", if is_negated { negated_opener } else { "[" })
}

pub(crate) fn quoted_character(code: u32) -> String {
    match printable(code) {
        Some('"') => "'\"'".to_owned(),
        Some(c) => format!("\"{c}\""),
        None => format!("\"{}\"", c_escape(code)),
    }
}

/// Returns the character if a reader of the file would recognise it without an escape.
pub(crate) fn printable(code: u32) -> Option<char> {
    char::from_u32(code).filter(|&c| c == ' ' || c.is_ascii_graphic() || c.is_alphanumeric())
}

pub(crate) fn c_escape(code: u32) -> String {
    match char::from_u32(code) {
        Some(c @ ('\n' | '\r' | '\t')) => c.escape_default().to_string(),
        Some(c @ ('"' | '\\' | '[' | ']')) => format!("\\{c}"),
        _ if code <= 0xff => format!("\\x{code:02X}"),
        _ if code <= 0xffff => format!("\\u{code:04X}"),
        _ => format!("\\U{code:08X}"),
    }
}

/// Writes a count that stands before its element, such as `2*5` or `1#`.
pub(crate) fn count_prefix(Count { min, max }: Count, mark: char) -> String {
    let bound = |bound: Option<u32>| bound.map_or(String::new(), |bound| bound.to_string());
    format!("{}{mark}{}", bound(Some(min).filter(|&min| min > 0)), bound(max))
}
