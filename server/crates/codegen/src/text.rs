//! The only ways in which the grammar's text gets into Python: as a string, a comment or part of a name.

use std::fmt::Write;

use rustc_hash::{FxHashMap, FxHashSet};

/// The prefixes that make a comment an instruction to a type checker, a linter or a formatter.
const PRAGMAS: &[&str] = &["type:", "mypy:", "pyright:", "ruff:", "flake8:", "isort:", "fmt:", "noqa"];

pub(super) fn string(text: &str) -> String {
    let quote = if text.contains('"') && !text.contains('\'') { '\'' } else { '"' };
    let mut literal = String::from(quote);
    for character in text.chars() {
        if character == quote || character == '\\' {
            literal.push('\\');
        }
        push_visibly(&mut literal, character);
    }
    literal.push(quote);
    literal
}

/// Writes a comment on one line, with an escape in each word that a tool would take for a pragma.
pub(super) fn comment(text: &str) -> String {
    let mut line = String::new();
    let mut after_hash = true;
    for (at, character) in text.char_indices() {
        let starts =
            |word: &&str| text[at..].get(..word.len()).is_some_and(|it| it.eq_ignore_ascii_case(word));
        if after_hash && PRAGMAS.iter().any(starts) {
            line += &escape(character.into());
        } else {
            push_visibly(&mut line, character);
        }
        after_hash = character == '#' || after_hash && character == ' ';
    }
    format!("# {}", line.trim_end())
}

/// Returns the escape of a code point, which is the same in a string and in a pattern.
pub(super) fn escape(code: u32) -> String {
    match code {
        0x09 => "\\t".to_owned(),
        0x0a => "\\n".to_owned(),
        0x0d => "\\r".to_owned(),
        ..=0xff => format!("\\x{code:02x}"),
        0x100..=0xffff => format!("\\u{code:04x}"),
        _ => format!("\\U{code:08x}"),
    }
}

/// Appends a character, escaped if it is invisible or reorders text. Rust's `escape_debug` knows which do.
fn push_visibly(text: &mut String, character: char) {
    if matches!(character, ' '..='~') || character.escape_debug().len() == 1 {
        text.push(character);
    } else {
        *text += &escape(character.into());
    }
}

/// Hands out function names. Their prefix keeps them from keywords and from the runtime. They are ASCII, since
/// Python takes some different Unicode names for the same.
#[derive(Default)]
pub(super) struct Names {
    taken: FxHashSet<String>,
    clashes: FxHashMap<String, usize>,
}

impl Names {
    pub fn fresh(&mut self, name: &str) -> String {
        let mut stem = "parse_".to_owned();
        for character in name.chars() {
            match character {
                '\'' | '′' | '’' => stem += "_prime",
                _ if character.is_ascii_alphanumeric() => stem.push(character.to_ascii_lowercase()),
                _ if character.is_ascii() => stem.push('_'),
                _ => _ = write!(stem, "u{:04x}", u32::from(character)),
            }
        }
        let mut name = stem.clone();
        while !self.taken.insert(name.clone()) {
            name =
                format!("{stem}_{}", self.clashes.entry(stem.clone()).and_modify(|it| *it += 1).or_insert(2));
        }
        name
    }
}
