//! Reads and writes the characters of literals and sets.

use bnf_ls_grammar::CharSet;
use regex_syntax::hir::{self, HirKind};

use crate::base::SyntaxError;
use crate::text::Span;
use crate::text::characters::{cases, only_char};

pub(super) enum Class {
    Known(CharSet),
    /// ANTLR knows more properties than we do, Unicode's blocks above all.
    UnknownProperty(Span),
}

/// Scans the inside of a literal or a set.
struct Inside<'t> {
    text: &'t str,
    rest: &'t str,
    end: usize,
}

pub(super) fn literal(text: &str, span: Span) -> Result<Vec<u32>, SyntaxError> {
    let mut inside = Inside::of(text, span)?;
    let mut codes = Vec::new();
    while !inside.rest.is_empty() {
        codes.push(inside.character()?);
    }
    Ok(codes)
}

pub(super) fn class(text: &str, span: Span) -> Result<Class, SyntaxError> {
    let mut inside = Inside::of(text, span)?;
    let mut ranges = Vec::new();
    while !inside.rest.is_empty() {
        let start = inside.at();
        if inside.eat("\\p") || inside.eat("\\P") {
            let name =
                inside.braced().ok_or_else(|| inside.error(start, "needs a property's name in braces"))?;
            let Some(set) = property(name) else {
                return Ok(Class::UnknownProperty(Span::new(start, inside.at())));
            };
            let is_negated = text[start..].starts_with("\\P");
            ranges.extend_from_slice(if is_negated { set.complement() } else { set }.ranges());
            continue;
        }
        let low = inside.character()?;
        let high = if inside.rest.len() > 1 && inside.eat("-") { inside.character()? } else { low };
        if high < low {
            return Err(inside.error(start, "runs backwards"));
        }
        ranges.push((low, high));
    }
    Ok(Class::Known(CharSet::from_ranges(ranges)))
}

/// Writes a character as an escape, for a literal or a set.
pub(super) fn escape(code: u32) -> String {
    match char::from_u32(code) {
        Some(c @ ('\n' | '\r' | '\t')) => c.escape_default().to_string(),
        Some(c @ ('[' | '^')) => c.to_string(),
        Some(c @ ('\'' | '\\' | ']' | '-')) => format!("\\{c}"),
        _ if code <= 0xffff => format!("\\u{code:04X}"),
        _ => format!("\\u{{{code:X}}}"),
    }
}

/// Adds the other case of each letter. As in ANTLR, a range is mapped by its two ends.
pub(super) fn in_both_cases(set: &CharSet) -> CharSet {
    let twins = set.ranges().iter().flat_map(|&(low, high)| {
        let ends = cases(low).into_iter().zip(cases(high));
        ends.filter(move |&(from, to)| to.checked_sub(from) == Some(high - low))
    });
    // The set has joined ranges that the text wrote apart, as in `[@A-Z]`.
    let letters = (0..128).filter(|&code| set.contains(code)).flat_map(cases).map(|code| (code, code));
    set.union(&CharSet::from_ranges(twins.chain(letters)))
}

/// Returns the characters of `\p{name}`. A few names are ANTLR's own.
fn property(name: &str) -> Option<CharSet> {
    let (emoji, shown_as_emoji) = (|| unicode("Emoji"), || unicode("Emoji_Presentation"));
    match &*name.to_ascii_lowercase() {
        "emojipresentation=emojidefault" => shown_as_emoji(),
        "emojipresentation=textdefault" => Some(emoji()?.difference(&shown_as_emoji()?)),
        "emojipresentation=text" => Some(emoji()?.complement()),
        "cs" | "surrogate" => Some(CharSet::from_ranges([(0xd800, 0xdfff)])),
        _ => unicode(name),
    }
}

fn unicode(name: &str) -> Option<CharSet> {
    match regex_syntax::parse(&format!("\\p{{{name}}}")).ok()?.into_kind() {
        HirKind::Class(hir::Class::Unicode(class)) => {
            Some(CharSet::from_ranges(class.iter().map(|range| (range.start().into(), range.end().into()))))
        }
        HirKind::Literal(hir::Literal(bytes)) => {
            Some(CharSet::of(only_char(str::from_utf8(&bytes).ok()?)?.into()))
        }
        _ => None,
    }
}

impl<'t> Inside<'t> {
    fn of(text: &'t str, span: Span) -> Result<Self, SyntaxError> {
        let mut characters = text[span].chars();
        characters.next();
        let end = span.end - characters.next_back().map_or(0, char::len_utf8);
        match characters.as_str() {
            "" => Err(SyntaxError::about(text, span, "is empty, which ANTLR does not allow")),
            rest => Ok(Self { text, rest, end }),
        }
    }

    fn at(&self) -> usize {
        self.end - self.rest.len()
    }

    fn eat(&mut self, start: &str) -> bool {
        let Some(rest) = self.rest.strip_prefix(start) else { return false };
        self.rest = rest;
        true
    }

    fn take(&mut self) -> Option<char> {
        let c = self.rest.chars().next()?;
        self.rest = &self.rest[c.len_utf8()..];
        Some(c)
    }

    fn braced(&mut self) -> Option<&'t str> {
        let (inside, rest) = self.rest.strip_prefix('{')?.split_once('}')?;
        self.rest = rest;
        Some(inside)
    }

    fn character(&mut self) -> Result<u32, SyntaxError> {
        let start = self.at();
        let code = match (self.eat("\\"), self.take()) {
            (true, Some('u')) => self.code_point(),
            (true, Some('n')) => Some(0xa),
            (true, Some('r')) => Some(0xd),
            (true, Some('t')) => Some(0x9),
            (true, Some('b')) => Some(0x8),
            (true, Some('f')) => Some(0xc),
            (true, Some(c)) if c.is_alphanumeric() => None,
            (_, c) => c.map(u32::from),
        };
        code.ok_or_else(|| {
            self.error(start, r"is not an escape; use \n, \r, \t, \b, \f, \\, \uXXXX or \u{X…}")
        })
    }

    fn code_point(&mut self) -> Option<u32> {
        let digits = self.braced().or_else(|| {
            let (digits, rest) = self.rest.split_at_checked(4)?;
            self.rest = rest;
            Some(digits)
        })?;
        u32::from_str_radix(digits, 16).ok().filter(|&code| code <= CharSet::LAST && !digits.starts_with('+'))
    }

    fn error(&self, start: usize, problem: &str) -> SyntaxError {
        SyntaxError::about(self.text, Span::new(start, self.at()), problem)
    }
}
