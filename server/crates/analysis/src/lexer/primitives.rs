//! Default patterns for the names and descriptions that token rules leave undefined, such as `letter` and
//! `? any character except '"' ?`. docs/parsing.md lists them.

use super::defaults;

pub(super) const ANY_CHARACTER: &str = r"[\x00-\x{10FFFF}]";
pub(super) const LETTER: &str = "[A-Za-z]";
const ASCII: &str = r"[\x00-\x7F]";
const PRINTABLE: &str = r"\P{Cc}";
const WHITESPACE: &str = r"[ \t\r\n]";

/// Each of these is one class, so that a description can take one from another.
const CLASSES: &[(&[&str], &str)] = &[
    (&["letter", "alpha", "alphabetic", "asciiletter", "latinletter"], LETTER),
    (&["upper", "uppercase", "uppercaseletter", "upperletter", "capitalletter"], "[A-Z]"),
    (&["lower", "lowercase", "lowercaseletter", "lowerletter", "smallletter"], "[a-z]"),
    (&["digit", "decimaldigit", "decdigit", "asciidigit"], "[0-9]"),
    (&["nonzerodigit"], "[1-9]"),
    (&["hex", "hexdig", "hexdigit", "hexadecimaldigit", "xdigit"], "[0-9A-Fa-f]"),
    (&["octdigit", "octaldigit"], "[0-7]"),
    (&["bit", "bindigit", "binarydigit"], "[01]"),
    (&["alnum", "alphanum", "alphanumeric", "letterordigit"], "[0-9A-Za-z]"),
    (&["unicodeletter"], r"\p{L}"),
    (&["unicodedigit"], r"\p{Nd}"),
    (&["any", "anything", "char", "character", "unicode", "source"], ANY_CHARACTER),
    (&["ascii"], ASCII),
    (&["printable", "visible", "graphic", "printableascii"], PRINTABLE),
    (&["space", "sp", "blank"], "[ ]"),
    (&["tab", "htab"], r"[\t]"),
    (&["whitespace", "ws"], WHITESPACE),
    (&["cr", "carriagereturn"], r"[\r]"),
    (&["lf", "linefeed"], r"[\n]"),
    (&["quote", "doublequote", "dquote", "quotationmark"], r#"["]"#),
    (&["apostrophe", "singlequote", "squote"], "[']"),
    (&["backslash"], r"[\\]"),
    (&["underscore"], "[_]"),
];

const LINE_BREAK_NAMES: &[&str] = &["newline", "nl", "eol", "endofline", "linebreak", "crlf"];

/// Names that may well be keywords where a syntax rule uses them, as they are in SQL.
const KEYWORD_NAMES: &[&str] = &[
    "any",
    "ascii",
    "bit",
    "blank",
    "char",
    "character",
    "graphic",
    "hex",
    "lower",
    "quote",
    "source",
    "space",
    "tab",
    "unicode",
    "upper",
    "visible",
];

/// The words after which a description lists what it leaves out.
const EXCEPT_WORDS: [&str; 6] =
    [" except for ", " except ", " but not ", " but ", " other than ", " excluding "];

/// Returns the pattern that a name or a description stands for inside a token.
pub(super) fn pattern_of(description: &str) -> Option<String> {
    let description = without_marks(description);
    let lower = description.to_ascii_lowercase();
    let Some((at, word)) = EXCEPT_WORDS.iter().find_map(|word| Some((lower.find(word)?, word))) else {
        let line_break = || LINE_BREAK_NAMES.contains(&&*plain(description)).then_some(r"\r\n|[\r\n]");
        return class_of(description)
            .or_else(line_break)
            .or_else(|| defaults::source_of(description))
            .map(Into::into);
    };
    Some(format!("[{}--[{}]]", class_of(&description[..at])?, listed(&description[at + word.len()..])?))
}

/// Returns whether a name or a description stands for all characters, or all but a few.
pub(super) fn is_any_character(description: &str) -> bool {
    pattern_of(description)
        .is_some_and(|source| [ANY_CHARACTER, ASCII, PRINTABLE].iter().any(|it| source.contains(it)))
}

/// Returns the pattern for a name or a description that a syntax rule uses. There, whitespace is a whole run.
pub(super) fn token_pattern_of(description: &str) -> Option<String> {
    let source = pattern_of(description).filter(|_| {
        !defaults::is_type(description)
            && !KEYWORD_NAMES.iter().any(|it| it.eq_ignore_ascii_case(description))
    })?;
    Some(if source == WHITESPACE { source + "+" } else { source })
}

/// Returns whether a name without a rule stands for the end of the input.
pub(super) fn is_end_of_input(name: &str) -> bool {
    matches!(&*plain(without_marks(name)), "eof" | "eoi" | "endoffile" | "endofinput" | "endmarker")
}

fn without_marks(description: &str) -> &str {
    let marks = [("?", "?"), ("<", ">"), ("/*", "*/"), ("(*", "*)")];
    let inside = |(open, close)| description.strip_prefix(open)?.strip_suffix(close);
    marks.into_iter().find_map(inside).unwrap_or(description).trim()
}

/// Returns the words of a name in lower case and run together, without those that add nothing, as in "any ASCII character".
fn plain(name: &str) -> String {
    let lower = name.to_lowercase();
    let mut words = Vec::from_iter(lower.split([' ', '_', '-']).filter(|word| !word.is_empty()));
    let is_filler = |word: &&&str| matches!(**word, "a" | "an" | "the" | "any" | "all" | "one" | "arbitrary");
    let fillers = words.iter().take_while(is_filler).count();
    words.drain(..fillers.min(words.len().saturating_sub(1)));
    let joined = words.concat();
    let stem = ["characters", "character", "chars", "char", "codepoint"]
        .iter()
        .find_map(|it| joined.strip_suffix(it));
    match stem {
        Some("") => "character".to_owned(),
        stem => stem.unwrap_or(&joined).to_owned(),
    }
}

fn class_of(name: &str) -> Option<&'static str> {
    let plain = plain(name);
    CLASSES.iter().find(|(names, _)| names.contains(&&*plain)).map(|&(_, class)| class)
}

/// Returns the members of a list such as `'"', backslash or newline`, as the inside of a class.
fn listed(list: &str) -> Option<String> {
    let (mut members, mut name) = (String::new(), String::new());
    for word in list.split_whitespace().chain(["or"]) {
        let item = word.strip_suffix(',').unwrap_or(word);
        let is_separator = matches!(item, "" | "or" | "and" | "nor");
        if !is_separator {
            name = format!("{name} {item}");
        }
        if (is_separator || item != word) && !name.is_empty() {
            members += &member(std::mem::take(&mut name).trim())?;
        }
    }
    Some(members).filter(|members| !members.is_empty())
}

fn member(item: &str) -> Option<String> {
    let unquoted = ["'", "\"", "`"].iter().find_map(|quote| item.strip_prefix(quote)?.strip_suffix(quote));
    let text = unquoted.filter(|text| !text.is_empty()).unwrap_or(item);
    match Vec::from_iter(text.chars())[..] {
        ['\\', 'n' | 'r' | 't'] => Some(text.to_owned()),
        [only] | ['\\', only @ ('\\' | '"' | '\'')] => Some(format!(r"\x{{{:X}}}", only as u32)),
        _ if LINE_BREAK_NAMES.contains(&&*plain(item)) => Some(r"\r\n".to_owned()),
        _ => class_of(item).map(Into::into),
    }
}
