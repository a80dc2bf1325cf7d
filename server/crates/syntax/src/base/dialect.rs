//! Defines a file's dialect: what its marks mean. Reading decides it once, and printing follows it.

use crate::base::{CHOICE_SETTINGS, Choice, Choices, Notation, Value};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Dialect {
    pub notation: Notation,
    /// Whether the file writes its punctuation between quotes.
    pub quoting: bool,
    pub marks: Marks,
    pub terminator: Option<char>,
    /// Whether commas stand between symbols.
    pub commas: bool,
    /// Whether a word such as `aSb` is several symbols.
    pub glued: bool,
    /// A word that is read as empty here but could be a terminal elsewhere.
    pub doubtful_epsilon: Option<String>,
    /// Whether `/` separates alternatives in a notation that has `|` for that.
    pub slash_is_bar: bool,
    /// The value of `operator` that gives the file's heads.
    pub operators: String,
    /// What the reader of the BNF family chose. The fields above restate it for the printer.
    pub choices: Choices,
}

/// Says which brackets and postfix marks are operators, and which are terminals.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Marks {
    pub round: Value,
    pub square: Value,
    pub curly: Value,
    /// Whether `*`, `+` and `?` are operators.
    pub postfix: bool,
    /// Whether `...` after a symbol repeats it, as in standards.
    pub ellipsis: bool,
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
            glued: false,
            doubtful_epsilon: None,
            slash_is_bar: false,
            operators: String::new(),
            choices: Choices::ALL_OFF,
        }
    }

    /// Returns the settings that make a file that is detected as `other` read as this dialect.
    pub fn settings_against(&self, other: &Self) -> Vec<String> {
        let others = other.general_settings();
        let general = self.general_settings().into_iter().filter(|setting| !others.contains(setting));
        // `brackets` already says which pairs are terminals.
        let is_literal = |choice: Choice| {
            matches!(choice, Choice::Round | Choice::Square | Choice::Curly)
                && [self, other].iter().any(|dialect| dialect.choices[choice] == Value::Literal)
        };
        let choices = CHOICE_SETTINGS.iter().map(|setting| setting.choice);
        let differing = choices.filter(|&it| self.choices[it] != other.choices[it] && !is_literal(it));
        general.chain(differing.filter_map(|choice| choice.setting(self.choices[choice]))).collect()
    }

    fn general_settings(&self) -> [String; 4] {
        [
            format!("notation={}", self.notation.name()),
            format!("operator={}", self.operators),
            self.marks.brackets_setting(),
            format!("epsilon={}", self.doubtful_epsilon.as_deref().unwrap_or("none")),
        ]
    }
}

impl Marks {
    pub const POSTFIX: Self = Self {
        round: Value::Group,
        square: Value::Class,
        curly: Value::Literal,
        postfix: true,
        ellipsis: false,
    };

    pub fn of(choices: &Choices) -> Self {
        Self {
            round: choices[Choice::Round],
            square: choices[Choice::Square],
            curly: choices[Choice::Curly],
            postfix: choices.is_on(Choice::Postfix),
            ellipsis: choices.is_on(Choice::Ellipsis),
        }
    }

    pub fn brackets_setting(&self) -> String {
        let pairs = [(self.round, "()"), (self.square, "[]"), (self.curly, "{}")];
        let operators: String =
            pairs.iter().filter(|pair| pair.0 != Value::Literal).map(|pair| pair.1).collect();
        match operators.len() {
            0 => "brackets=literal".to_owned(),
            6 => "brackets=operators".to_owned(),
            _ => format!("brackets={operators}"),
        }
    }
}
