//! Defines a file's dialect: what its marks mean. Reading decides it once, and printing follows it.

use crate::base::Notation;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Dialect {
    pub notation: Notation,
    /// Whether the file writes its punctuation between quotes.
    pub quoting: bool,
    pub marks: Marks,
    pub terminator: Option<char>,
    /// Whether commas stand between symbols.
    pub commas: bool,
    pub escapes: bool,
    /// Whether a word such as `aSb` is several symbols.
    pub glued: bool,
    /// A word that is read as empty here but could be a terminal elsewhere.
    pub doubtful_epsilon: Option<String>,
    pub leading_bar_is_empty: bool,
    /// Whether `/` separates alternatives in a notation that has `|` for that.
    pub slash_is_bar: bool,
}

/// Says which brackets and postfix marks are operators, and which are terminals.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Marks {
    pub round: Bracket,
    pub square: Bracket,
    pub curly: Bracket,
    /// Whether `*`, `+` and `?` are operators.
    pub postfix: bool,
    /// Whether `...` after a symbol repeats it, as in standards.
    pub ellipsis: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Bracket {
    Literal,
    Group,
    /// A group where it holds a bar or carries a postfix mark, and terminals elsewhere.
    GroupByShape,
    Option,
    Loop,
    Class,
}

impl Dialect {
    /// Returns the dialect of a notation that quotes its terminals and repeats with postfix marks.
    pub fn of(notation: Notation) -> Self {
        Self {
            notation,
            quoting: true,
            marks: Marks::POSTFIX,
            terminator: None,
            commas: false,
            escapes: true,
            glued: false,
            doubtful_epsilon: None,
            leading_bar_is_empty: true,
            slash_is_bar: false,
        }
    }

    /// Returns the settings that make a file that is detected as `other` read as this dialect.
    pub fn settings_against(&self, other: &Self) -> Vec<String> {
        let others = other.settings();
        self.settings().into_iter().filter(|setting| !others.contains(setting)).collect()
    }

    fn settings(&self) -> Vec<String> {
        let either =
            |key: &str, is: bool, yes: &str, no: &str| format!("{key}={}", if is { yes } else { no });
        vec![
            format!("notation={}", self.notation.name()),
            self.marks.brackets_setting(),
            either("postfix", self.marks.postfix, "operators", "literal"),
            either("symbols", self.glued, "glued", "spaced"),
            either("escapes", self.escapes, "on", "off"),
            either("leading-bar", self.leading_bar_is_empty, "empty", "ignored"),
            either("slash", self.slash_is_bar, "bar", "literal"),
            format!("terminator={}", self.terminator.map_or("none".to_owned(), String::from)),
            format!("epsilon={}", self.doubtful_epsilon.as_deref().unwrap_or("none")),
        ]
    }
}

impl Marks {
    pub const POSTFIX: Self = Self {
        round: Bracket::Group,
        square: Bracket::Class,
        curly: Bracket::Literal,
        postfix: true,
        ellipsis: false,
    };

    /// Returns what a pair of brackets means, given either of the two.
    pub fn bracket(&self, bracket: char) -> Bracket {
        match bracket {
            '(' | ')' => self.round,
            '[' | ']' => self.square,
            '{' | '}' => self.curly,
            _ => Bracket::Literal,
        }
    }

    pub fn brackets_setting(&self) -> String {
        let pairs = [(self.round, "()"), (self.square, "[]"), (self.curly, "{}")];
        let operators: String =
            pairs.iter().filter(|pair| pair.0 != Bracket::Literal).map(|pair| pair.1).collect();
        match operators.len() {
            0 => "brackets=literal".to_owned(),
            6 => "brackets=operators".to_owned(),
            _ => format!("brackets={operators}"),
        }
    }
}
