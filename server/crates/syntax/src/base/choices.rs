//! Defines the choices that make up a dialect of the BNF family, and the settings that name them.

use std::ops::{BitOrAssign, Index, IndexMut};

/// One thing that a file's text does not say outright, such as whether `[ ]` marks an option.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Choice {
    /// Whether punctuation that is a terminal stands between quotes.
    Quoting,
    Gbnf,
    /// Whether an unquoted mark is an error. It follows from the notation.
    Strict,
    /// Whether keywords are quoted too, so that a bare word is meant as a rule. It follows from the strings.
    QuotedWords,
    Escapes,
    Round,
    Square,
    Curly,
    /// Whether `*`, `+` and `?` repeat.
    Postfix,
    /// Whether `...` repeats.
    Ellipsis,
    Terminator,
    /// Whether a `+` between blanks joins two symbols, among quoted terminals.
    Plus,
    /// Whether commas separate symbols.
    Commas,
    /// Which words are several symbols, as `aSb` is.
    Symbols,
    /// Whether a mark such as `#` starts a comment after a symbol, in a file that does not quote.
    Remarks,
    SemicolonRemarks,
    /// Whether a bar that opens a body follows an empty alternative.
    LeadingBar,
    /// Whether two bars in a row hold an empty alternative.
    DoubledBar,
    /// Whether a line that stands right below the first symbol is an alternative of its own.
    LineBreaks,
    /// Whether `/` separates alternatives, and in ISO EBNF `!` too.
    Slash,
    /// Whether `a-z` without brackets is a range.
    Ranges,
    InnerArrow,
    /// Whether `-> name` and `#name#` are labels rather than symbols.
    Labels,
    /// Whether a `?` that stands apart opens prose, even after a symbol.
    QuestionMark,
    /// Whether a body such as `any letter` is one terminal.
    Sentences,
    /// Whether a body that is a regular expression is one terminal.
    Patterns,
    /// Whether `name` means the rule `<name>`.
    OptionalAngles,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Value {
    Off,
    On,
    /// The marks are terminals.
    Literal,
    Group,
    /// A group where it holds a bar or carries a postfix mark, and terminals elsewhere.
    GroupByShape,
    Option,
    Loop,
    Class,
    /// The brackets mark the name of a rule, as in `a[Rest]`.
    Name,
    Semicolon,
    /// A `;` ends the rules that have one.
    OptionalSemicolon,
    Dot,
    Comma,
    /// Words that are made of one-letter rules are split.
    RuleWords,
    /// So are all short words.
    ShortWords,
    /// Among bare terminals, `||` is a bar.
    Bar,
    Error,
}

/// Holds a value for every choice.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Choices([Value; Choice::COUNT]);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct ChoiceSet(u32);

/// Describes the directive or setting that fixes a choice.
pub(crate) struct ChoiceSetting {
    pub key: &'static str,
    pub choice: Choice,
    pub values: &'static [(&'static str, Value)],
}

const fn setting(
    key: &'static str,
    choice: Choice,
    values: &'static [(&'static str, Value)],
) -> ChoiceSetting {
    ChoiceSetting { key, choice, values }
}

/// The settings `notation`, `brackets` and `comments` each fix several choices, and are not listed here.
pub(crate) const CHOICE_SETTINGS: &[ChoiceSetting] = {
    use Value::*;
    &[
        setting("terminals", Choice::Quoting, &[("quoted", On), ("bare", Off)]),
        setting("escapes", Choice::Escapes, &[("on", On), ("off", Off)]),
        setting(
            "round",
            Choice::Round,
            &[("group", Group), ("by-shape", GroupByShape), ("literal", Literal)],
        ),
        setting(
            "square",
            Choice::Square,
            &[("option", Option), ("class", Class), ("group", Group), ("name", Name), ("literal", Literal)],
        ),
        setting(
            "curly",
            Choice::Curly,
            &[("loop", Loop), ("group", Group), ("by-shape", GroupByShape), ("literal", Literal)],
        ),
        setting("postfix", Choice::Postfix, &[("operators", On), ("literal", Off)]),
        setting("ellipsis", Choice::Ellipsis, &[("repeats", On), ("literal", Off)]),
        setting(
            "terminator",
            Choice::Terminator,
            &[(";", Semicolon), (".", Dot), (",", Comma), (";?", OptionalSemicolon), ("none", Off)],
        ),
        setting("plus", Choice::Plus, &[("joins", On), ("repeats", Off)]),
        setting("commas", Choice::Commas, &[("separators", On), ("literal", Off)]),
        setting(
            "symbols",
            Choice::Symbols,
            &[("glued", On), ("spaced", Off), ("glued-rules", RuleWords), ("glued-short", ShortWords)],
        ),
        setting("leading-bar", Choice::LeadingBar, &[("empty", On), ("ignored", Off)]),
        setting("doubled-bar", Choice::DoubledBar, &[("empty", On), ("ignored", Off), ("bar", Bar)]),
        setting("line-breaks", Choice::LineBreaks, &[("bar", On), ("space", Off)]),
        setting("slash", Choice::Slash, &[("bar", On), ("literal", Off)]),
        setting("ranges", Choice::Ranges, &[("on", On), ("off", Off)]),
        setting("inner-arrow", Choice::InnerArrow, &[("literal", Literal), ("error", Error)]),
        setting("labels", Choice::Labels, &[("on", On), ("off", Off)]),
        setting("question-mark", Choice::QuestionMark, &[("prose", On), ("postfix", Off)]),
        setting("sentences", Choice::Sentences, &[("prose", On), ("symbols", Off)]),
        setting("patterns", Choice::Patterns, &[("on", On), ("off", Off)]),
        setting("angles", Choice::OptionalAngles, &[("optional", On), ("required", Off)]),
    ]
};

impl Choice {
    pub const COUNT: usize = Self::OptionalAngles as usize + 1;

    /// Returns the `key=value` that fixes this choice, if there is one.
    pub fn setting(self, value: Value) -> Option<String> {
        let setting = CHOICE_SETTINGS.iter().find(|setting| setting.choice == self)?;
        let (word, _) = setting.values.iter().find(|known| known.1 == value)?;
        Some(format!("{}={word}", setting.key))
    }
}

impl Value {
    pub fn on_if(is_on: bool) -> Self {
        if is_on { Self::On } else { Self::Off }
    }

    /// Returns the mark that every rule must end with, for a value of [`Choice::Terminator`].
    pub fn required_terminator(self) -> Option<char> {
        self.terminator().filter(|_| matches!(self, Self::Semicolon | Self::Dot))
    }

    /// Returns the mark that this value of [`Choice::Terminator`] stands for.
    pub fn terminator(self) -> Option<char> {
        match self {
            Self::Semicolon | Self::OptionalSemicolon => Some(';'),
            Self::Dot => Some('.'),
            Self::Comma => Some(','),
            _ => None,
        }
    }
}

impl Choices {
    pub const ALL_OFF: Self = Self([Value::Off; Choice::COUNT]);

    pub fn with(mut self, choice: Choice, value: Value) -> Self {
        self[choice] = value;
        self
    }

    pub fn is_on(&self, choice: Choice) -> bool {
        self[choice] == Value::On
    }

    pub fn differences(&self, other: &Self) -> ChoiceSet {
        let differing = (0..Choice::COUNT).filter(|&index| self.0[index] != other.0[index]);
        ChoiceSet(differing.map(|index| 1 << index).sum())
    }

    /// Tells whether the two have the same value for each choice in the set.
    pub fn agrees_with(&self, other: &Self, set: ChoiceSet) -> bool {
        let mut left = set.0;
        while left != 0 {
            let index = left.trailing_zeros() as usize;
            if self.0[index] != other.0[index] {
                return false;
            }
            left &= left - 1;
        }
        true
    }
}

impl Index<Choice> for Choices {
    type Output = Value;

    fn index(&self, choice: Choice) -> &Value {
        &self.0[choice as usize]
    }
}

impl IndexMut<Choice> for Choices {
    fn index_mut(&mut self, choice: Choice) -> &mut Value {
        &mut self.0[choice as usize]
    }
}

impl ChoiceSet {
    pub fn with(self, choice: Choice) -> Self {
        Self(self.0 | 1 << choice as u32)
    }

    pub fn overlaps(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }
}

impl BitOrAssign for ChoiceSet {
    fn bitor_assign(&mut self, other: Self) {
        self.0 |= other.0;
    }
}
