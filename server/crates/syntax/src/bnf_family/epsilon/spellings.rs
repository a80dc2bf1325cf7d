//! Lists the ways in which people write ε.

use crate::text::characters::normalized;

/// These never mean anything else.
#[rustfmt::skip]
const CERTAIN: &[&str] = &[
    "ε", "ϵ", "ɛ", "Ɛ", "ℇ", "𝜀", "𝜖", "𝛆", "𝜺", "𝝴", "𝞮", "𝛜", "𝝐", "є", "\\epsilon", "\\varepsilon",
    "%empty", "<ε>",
];
const LAMBDAS: &[&str] = &["λ", "Λ", "𝛌", "𝜆", "𝝀", "𝝺", "𝞴"];
/// These likely mean ε, in any case and also between `< >`, `( )`, `[ ]` or stars.
#[rustfmt::skip]
const WORDS: &[&str] = &[
    "∈", "∊", "Є", "eps", "epsilon", "épsilon", "epsylon", "lambda", "\\lambda", "empty", "nothing",
    "nada", "rien", "nichts", "niente", "vacia", "vacía", "vacio", "vacío", "vazio", "vazia", "vide", "vuoto", "leer", "пусто", "空",
];
/// These may mean ε. The likelier come first.
#[rustfmt::skip]
const POSSIBLE: &[&str] = &[
    "'ε'", "\"ε\"", "'λ'", "\"λ\"", "$", "#", "e", "E", "@", "\\L", "€", "&", "~", "^", "ξ", "`", "_", "∅", "Ø", "\\e", "!",
    "null", "NULL", "Null", "nil", "NIL", "none", "None", "NONE", "'epsilon'", "\"epsilon\"", "'eps'",
    "\"eps\"",
];

/// Says how likely a word that has no rule and always stands alone is to mean ε.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::bnf_family) enum Likelihood {
    Lambda,
    Likely,
    /// It means ε only if nothing else does and the rule is no list of terminals. Holds its rank.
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

pub(in crate::bnf_family) fn is_certain(text: &str) -> bool {
    CERTAIN.contains(&text)
}

/// Tells whether the text is a usual way to write ε.
pub(crate) fn is_epsilon(text: &str) -> bool {
    is_certain(text) || is_likely(text) || text.len() <= 6 && matches!(&*normalized(text), "\"\"" | "''")
}

fn is_likely(text: &str) -> bool {
    let frames = [('<', '>'), ('(', ')'), ('[', ']'), ('*', '*')];
    let framed = frames.into_iter().find_map(|(open, close)| text.strip_prefix(open)?.strip_suffix(close));
    let word = framed.unwrap_or(text);
    // Few words are worth a search of the lists.
    if word.starts_with(|c: char| c.is_ascii() && !"elnrvELNRV\\".contains(c)) {
        return false;
    }
    let is_too_short = word.len() < 3 && word.is_ascii();
    word.len() <= 10
        && !is_too_short
        && !word.starts_with('"')
        && (LAMBDAS.contains(&word) || WORDS.iter().any(|likely| likely.eq_ignore_ascii_case(word)))
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_listed_word_passes_the_first_letter_test() {
        assert!(super::WORDS.iter().chain(super::LAMBDAS).all(|word| super::is_likely(word)));
    }
}
