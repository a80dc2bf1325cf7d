//! Classifies words by their case, and lists those that are usually terminals.

/// Words that are one terminal even in a file that glues its symbols together.
#[rustfmt::skip]
const USUAL_TERMINALS: &[&str] = &[
    "and", "array", "begin", "bool", "boolean", "break", "call", "case", "char", "class", "const", "cos",
    "def", "digit", "div", "do", "double", "else", "empty", "end", "endif", "eof", "eol", "eps", "epsilon",
    "exp", "false", "fi", "float", "for", "fun", "func", "function", "goto", "id", "ident", "identifier",
    "if", "in", "int", "integer", "lambda", "let", "letter", "log", "mod", "name", "new", "nil", "not",
    "null", "num", "number", "od", "of", "op", "or", "other", "print", "read", "real", "relop", "repeat",
    "return", "sin", "str", "string", "then", "to", "true", "type", "until", "var", "void", "while",
    "write", "xor",
];

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Style {
    Angled,
    /// One capital, with digits or primes: `E'`, `A1`.
    Letter,
    Upper,
    Title,
    #[default]
    Lower,
}

impl Style {
    pub const ALL: [Self; 5] = [Self::Angled, Self::Letter, Self::Upper, Self::Title, Self::Lower];

    pub fn of(word: &str) -> Self {
        let mut chars = word.chars();
        match chars.next() {
            first if !first.is_some_and(char::is_uppercase) => Self::Lower,
            _ if chars.clone().all(|c| c.is_numeric() || c == '\'' || c == '_') => Self::Letter,
            _ if chars.any(char::is_lowercase) => Self::Title,
            _ => Self::Upper,
        }
    }
}

pub(super) fn is_usual_terminal(word: &str) -> bool {
    word.len() <= 10 && USUAL_TERMINALS.binary_search(&&*word.to_ascii_lowercase()).is_ok()
}

/// Tells whether the word is a number such as `0.5` or `-1.0`.
pub(super) fn is_decimal(word: &str) -> bool {
    let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    word.trim_start_matches(['+', '-'])
        .split_once('.')
        .is_some_and(|(whole, part)| is_digits(whole) && is_digits(part))
}

/// Returns the length of the longest usual terminal that the text starts with.
pub(super) fn usual_terminal_at(text: &str) -> Option<usize> {
    USUAL_TERMINALS.iter().filter(|word| text.starts_with(**word)).map(|word| word.len()).max()
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_list_is_sorted_for_searching() {
        assert!(super::USUAL_TERMINALS.is_sorted());
    }
}
