//! Translates regular expressions to Python's `re`.
//!
//! The two syntaxes differ in `\d`, `$`, case folding and more, so a pattern is written anew from its meaning.

use bnf_ls_grammar::{CharSet, Count};
use regex_syntax::hir::{Class, Hir, HirKind, Look};

use crate::text::escape;

/// The limit on a table's states. A rule that nests has no end of them.
pub(super) const MAX_STATES: usize = 2_000;

/// Why the generated lexer has no equivalent. Each message completes "the pattern …" or "the lexer rule …".
#[derive(Debug, thiserror::Error)]
pub(super) enum Untranslatable {
    #[error("cannot be read")]
    Unreadable,
    #[error("has an anchor or a word boundary, which Python's `re` reads differently")]
    Anchor,
    #[error("repeats something that can be empty, which Python's `re` ends differently")]
    NullablePatternRepetition,
    #[error("has a `type` that names no token")]
    UnknownType,
    #[error("has a command other than `skip`, `channel` and `type`, which a pattern cannot obey")]
    Command,
    #[error("is recursive, or needs a table of more than {} states", MAX_STATES)]
    TooLarge,
}

/// A Python pattern. Its source is printable ASCII with every quote escaped, so that it can stand in a raw string.
#[derive(Clone, Default)]
pub(super) struct Regex {
    source: String,
    /// Whether a count can follow it without a group.
    is_atom: bool,
}

impl Regex {
    pub fn text(text: &str) -> Self {
        Self::sequence(text.chars().map(|it| Self::class(&CharSet::of(it.into()))).collect())
    }

    pub fn class(chars: &CharSet) -> Self {
        let member = |code: u32, special: &str| match char::from_u32(code) {
            Some(plain) if special.contains(plain) => format!("\\{plain}"),
            Some(plain @ ' '..='~') => plain.to_string(),
            _ => escape(code),
        };
        let listed = |chars: &CharSet| {
            let member = |code| member(code, "\\\"[]^-&~|");
            let range = |&(low, high): &(u32, u32)| match high - low {
                0 => member(low),
                1 => member(low) + &member(high),
                _ => format!("{}-{}", member(low), member(high)),
            };
            chars.ranges().iter().map(range).collect::<String>()
        };
        let source = match (chars.single(), chars.complement()) {
            (Some(code), _) => member(code, "\\\"[](){}^$.*+?|"),
            _ if chars.is_empty() => r"[^\s\S]".to_owned(),
            (_, others) if others.is_empty() => r"[\s\S]".to_owned(),
            (_, others) if chars.contains(CharSet::LAST) => format!("[^{}]", listed(&others)),
            _ => format!("[{}]", listed(chars)),
        };
        Self { source, is_atom: true }
    }

    pub fn end() -> Self {
        Self { source: r"\Z".to_owned(), is_atom: false }
    }

    pub fn whole_word(self) -> Self {
        Self { source: format!(r"(?<!\w){}(?!\w)", self.source), is_atom: false }
    }

    pub fn sequence(parts: Vec<Self>) -> Self {
        let is_atom = matches!(&parts[..], [only] if only.is_atom);
        Self { source: parts.into_iter().map(|part| part.source).collect(), is_atom }
    }

    pub fn choice(parts: Vec<Self>) -> Self {
        if parts.len() == 1 {
            return Self::sequence(parts);
        }
        let sources = Vec::from_iter(parts.into_iter().map(|part| part.source));
        Self { source: format!("(?:{})", sources.join("|")), is_atom: true }
    }

    pub fn repeated(self, count: Count) -> Self {
        let mark = match count {
            Count::OPTIONAL => "?".to_owned(),
            Count::ANY => "*".to_owned(),
            Count::AT_LEAST_ONE => "+".to_owned(),
            Count { min, max } => format!("{{{min},{}}}", max.map(|max| max.to_string()).unwrap_or_default()),
        };
        let body = if self.is_atom { self.source } else { format!("(?:{})", self.source) };
        Self { source: body + &mark, is_atom: false }
    }

    pub fn repeated_lazily(self, count: Count) -> Self {
        Self { source: self.repeated(count).source + "?", is_atom: false }
    }

    pub fn to_python(&self) -> String {
        format!("re.compile({})", self.to_raw_string())
    }

    pub fn to_raw_string(&self) -> String {
        format!("r\"{}\"", self.source)
    }
}

/// Translates a parsed regular expression. Fails if Python would read it differently.
pub(super) fn translate(hir: &Hir) -> Result<Regex, Untranslatable> {
    let all = |parts: &[Hir]| parts.iter().map(translate).collect::<Result<Vec<_>, _>>();
    Ok(match hir.kind() {
        HirKind::Empty => Regex::default(),
        HirKind::Literal(literal) => Regex::text(&String::from_utf8_lossy(&literal.0)),
        HirKind::Class(class) => Regex::class(&chars_of(class)),
        HirKind::Look(Look::End) => Regex::end(),
        HirKind::Look(_) => return Err(Untranslatable::Anchor),
        HirKind::Capture(capture) => translate(&capture.sub)?,
        HirKind::Concat(parts) => Regex::sequence(all(parts)?),
        HirKind::Alternation(parts) => Regex::choice(all(parts)?),
        HirKind::Repetition(repetition) => {
            let count = Count { min: repetition.min, max: repetition.max };
            if count.allows(2) && repetition.sub.properties().minimum_len() == Some(0) {
                return Err(Untranslatable::NullablePatternRepetition);
            }
            let body = translate(&repetition.sub)?;
            if repetition.greedy { body.repeated(count) } else { body.repeated_lazily(count) }
        }
    })
}

/// Returns whether some match has only characters of `all`, and whether such a match can have one of `some`.
pub(super) fn matches_within(hir: &Hir, all: &CharSet, some: &CharSet) -> (bool, bool) {
    let within = |part: &Hir| matches_within(part, all, some);
    let in_a_row =
        |(can, has): (bool, bool), next: (bool, bool)| (can && next.0, can && next.0 && (has || next.1));
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => (true, false),
        HirKind::Literal(literal) => String::from_utf8_lossy(&literal.0)
            .chars()
            .map(|it| (all.contains(it.into()), some.contains(it.into())))
            .fold((true, false), in_a_row),
        HirKind::Class(class) => (intersects(&chars_of(class), all), intersects(&chars_of(class), some)),
        HirKind::Capture(capture) => within(&capture.sub),
        HirKind::Concat(parts) => parts.iter().map(within).fold((true, false), in_a_row),
        HirKind::Alternation(parts) => {
            parts.iter().map(within).fold((false, false), |a, b| (a.0 || b.0, a.1 || b.1))
        }
        HirKind::Repetition(repetition) => {
            let (can, has) = within(&repetition.sub);
            (can || repetition.min == 0, has)
        }
    }
}

pub(super) fn intersects(one: &CharSet, other: &CharSet) -> bool {
    one.difference(other) != *one
}

fn chars_of(class: &Class) -> CharSet {
    match class {
        Class::Unicode(class) => {
            CharSet::from_ranges(class.iter().map(|it| (it.start().into(), it.end().into())))
        }
        Class::Bytes(class) => {
            CharSet::from_ranges(class.iter().map(|it| (it.start().into(), it.end().into())))
        }
    }
}
