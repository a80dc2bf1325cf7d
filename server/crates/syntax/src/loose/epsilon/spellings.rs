//! The ways in which people write nothing.

use crate::characters::tidied;

/// Never anything else.
const CERTAIN: &[&str] = &[
    "ε",
    "ϵ",
    "ɛ",
    "Ɛ",
    "ℇ",
    "𝜀",
    "𝜖",
    "𝛆",
    "𝜺",
    "𝝴",
    "𝞮",
    "𝛜",
    "𝝐",
    "є",
    "\\epsilon",
    "\\varepsilon",
    "%empty",
    "<ε>",
];
const LAMBDAS: &[&str] = &["λ", "Λ", "𝛌", "𝜆", "𝝀", "𝝺", "𝞴"];
/// Case does not matter, nor does a frame of `< >`, `( )` or stars.
const WORDS: &[&str] = &[
    "∈",
    "∊",
    "Є",
    "eps",
    "epsilon",
    "épsilon",
    "epsylon",
    "lambda",
    "\\lambda",
    "empty",
    "nothing",
    "vacio",
    "vacío",
    "vazio",
    "vazia",
    "vide",
    "vuoto",
    "leer",
    "пусто",
    "空",
];
/// The likelier come first.
const POSSIBLE: &[&str] = &[
    "'ε'",
    "\"ε\"",
    "$",
    "#",
    "e",
    "E",
    "@",
    "\\L",
    "€",
    "&",
    "~",
    "^",
    "ξ",
    "_",
    "∅",
    "Ø",
    "\\e",
    "!",
    "null",
    "NULL",
    "Null",
    "nil",
    "NIL",
    "none",
    "None",
    "NONE",
    "'epsilon'",
    "\"epsilon\"",
    "'eps'",
    "\"eps\"",
];

/// How likely a word that has no rule and always stands alone is to mean nothing.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Likelihood {
    Lambda,
    Likely,
    /// Only where nothing else is empty and the rule is not a list of terminals. With its rank.
    Possible(usize),
}

impl Likelihood {
    pub fn of(word: &str) -> Option<Self> {
        match word {
            _ if LAMBDAS.contains(&word) => Some(Self::Lambda),
            _ if is_likely(word) => Some(Self::Likely),
            _ => POSSIBLE.iter().position(|possible| *possible == word).map(Self::Possible),
        }
    }
}

pub(super) fn is_certain(text: &str) -> bool {
    CERTAIN.contains(&text)
}

/// Whether the text is a usual way to write nothing.
pub(crate) fn is_clear(text: &str) -> bool {
    is_certain(text) || is_likely(text) || text.len() <= 6 && matches!(&*tidied(text), "\"\"" | "''")
}

fn is_likely(text: &str) -> bool {
    let frames = [('<', '>'), ('(', ')'), ('*', '*')];
    let framed = frames.into_iter().find_map(|(open, close)| text.strip_prefix(open)?.strip_suffix(close));
    let word = framed.unwrap_or(text);
    let is_too_short = word.len() < 3 && word.is_ascii();
    word.len() <= 10
        && !is_too_short
        && !word.starts_with('"')
        && (LAMBDAS.contains(&word) || WORDS.iter().any(|likely| likely.eq_ignore_ascii_case(word)))
}
