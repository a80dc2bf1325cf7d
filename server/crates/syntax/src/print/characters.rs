//! Spells characters that the file does not write out by themselves.

use bnf_ls_grammar::CharSet;

use crate::Notation;

pub(crate) fn spell_character(code: u32, notation: Notation) -> String {
    match char::from_u32(code).filter(|&c| is_visible(c) || c == ' ') {
        Some(c) if notation == Notation::Antlr && !matches!(c, '\'' | '\\') => format!("'{c}'"),
        _ if notation == Notation::Antlr => format!("'{}'", escape(code, notation)),
        Some(c) if notation == Notation::Abnf && c.is_ascii_alphabetic() => format!("%s\"{c}\""),
        Some('"') | None if notation == Notation::Abnf => format!("%x{code:02X}"),
        Some('"' | '\\') if notation == Notation::Gbnf => format!("\"{}\"", escape(code, notation)),
        Some('"') => "'\"'".to_owned(),
        Some(c) => format!("\"{c}\""),
        None if notation == Notation::W3c => escape(code, notation),
        None => format!("\"{}\"", escape(code, notation)),
    }
}

/// With ranges, and negated where that is shorter: `[0-9a-f]`, `[^"]`.
pub(crate) fn spell_class(set: &CharSet, notation: Notation) -> String {
    if let Some(code) = set.single() {
        return spell_character(code, notation);
    }
    let complement = set.complement();
    let is_negated = set.contains(CharSet::LAST)
        && !complement.is_empty()
        && complement.ranges().len() <= set.ranges().len();
    let member = |code: u32| match char::from_u32(code) {
        Some(c) if is_visible(c) && !"[]\\^-".contains(c) && !(c == '#' && notation == Notation::W3c) => {
            c.to_string()
        }
        Some(' ') if notation != Notation::W3c => " ".to_owned(),
        _ => escape(code, notation),
    };
    let range = |&(low, high): &(u32, u32)| match high - low {
        0 => member(low),
        1 => member(low) + &member(high),
        _ => format!("{}-{}", member(low), member(high)),
    };
    let members: String = if is_negated { &complement } else { set }.ranges().iter().map(range).collect();
    match (is_negated, notation) {
        (false, _) => format!("[{members}]"),
        (true, Notation::Antlr) => format!("~[{members}]"),
        (true, _) => format!("[^{members}]"),
    }
}

fn is_visible(c: char) -> bool {
    c.is_ascii_graphic() || !c.is_ascii() && c.is_alphanumeric()
}

fn escape(code: u32, notation: Notation) -> String {
    match char::from_u32(code) {
        _ if notation == Notation::W3c => format!("#x{code:X}"),
        Some('\n') => r"\n".to_owned(),
        Some('\r') => r"\r".to_owned(),
        Some('\t') => r"\t".to_owned(),
        Some(c @ ('[' | '^')) if notation == Notation::Antlr => c.to_string(),
        Some(c @ ('\'' | '\\' | ']' | '-')) if notation == Notation::Antlr => format!("\\{c}"),
        _ if notation == Notation::Antlr && code <= 0xffff => format!("\\u{code:04X}"),
        _ if notation == Notation::Antlr => format!("\\u{{{code:X}}}"),
        Some(c @ ('"' | '\\' | '[' | ']')) => format!("\\{c}"),
        _ if code <= 0xff => format!("\\x{code:02X}"),
        _ if code <= 0xffff => format!("\\u{code:04X}"),
        _ => format!("\\U{code:08X}"),
    }
}
