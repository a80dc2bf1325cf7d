//! Defines [`Shape`]: what an expression is made of, as far as that tells a token from syntax.

/// A choice of this many letters or digits is a class, whatever its name. Fewer are an abstract grammar's terminals.
const MIN_CLASS_MEMBERS: u8 = 5;

#[derive(Clone, Copy, Debug, Default)]
pub(in crate::tokens) struct Shape {
    /// Whether it needs a stack, or uses a rule that does.
    pub is_nested: bool,
    /// Whether it uses a name that has no rule and is no character.
    pub uses_a_token: bool,
    pub is_nullable: bool,
    /// Whether it is a few fixed texts, with no class and no loop.
    pub is_fixed: bool,
    pub spells_a_word: bool,
    /// Whether a keyword stands beside something else.
    pub has_keyword_phrase: bool,
    /// Whether a bracket or a separator stands beside something else.
    pub has_punctuation: bool,
    /// Whether it matches only white space, and whether the blank is among that.
    pub is_space: bool,
    pub has_blank: bool,
    /// How many letters and digits it can be, if it is always one character.
    pub(super) members: Option<u8>,
    /// Whether its classes hold only digits.
    pub(super) is_numeric: bool,
    pub(super) text: Text,
    pub(super) start: Edge,
    pub(super) end: Edge,
}

/// Says what can stand at one end of an expression.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Edge {
    #[default]
    Other,
    Word,
    Class,
    /// A class that holds the blank.
    Wide,
}

/// Says what kind of fixed text an expression is, or can be.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Text {
    #[default]
    Other,
    Sign,
    Point,
    /// The backslash.
    Escape,
    /// Such as `0x`.
    Radix,
    Quote,
    Punctuation,
    Keyword,
}

impl Shape {
    pub fn is_class(self) -> bool {
        self.members.is_some_and(|members| members >= MIN_CLASS_MEMBERS)
    }

    /// Tells whether a lexer could match it.
    pub fn is_regular(self) -> bool {
        !self.is_nested && !self.uses_a_token
    }

    pub fn is_punctuation(self) -> bool {
        self.text == Text::Punctuation
    }

    pub fn is_phrase(self) -> bool {
        self.has_keyword_phrase || self.has_punctuation
    }

    pub fn is_word(self) -> bool {
        // Free text such as `[^<]+` would swallow the tokens before it.
        self.spells_a_word && self.is_regular() && !self.is_phrase() && self.start != Edge::Wide
    }

    pub(super) fn class(is_numeric: bool) -> Self {
        Self { members: Some(u8::MAX), is_numeric, start: Edge::Class, end: Edge::Class, ..Self::default() }
    }

    /// Returns the same class, with the blank or without.
    pub(super) fn with_blank(self, has_blank: bool) -> Self {
        let edge = if has_blank { Edge::Wide } else { Edge::Class };
        Self { has_blank, start: edge, end: edge, ..self }
    }

    /// Adds what holds of a whole if it holds of a part, or only if it holds of all parts.
    pub(super) fn include(&mut self, part: Self) {
        self.is_nested |= part.is_nested;
        self.uses_a_token |= part.uses_a_token;
        self.spells_a_word |= part.spells_a_word;
        self.has_keyword_phrase |= part.has_keyword_phrase;
        self.has_punctuation |= part.has_punctuation;
        self.has_blank |= part.has_blank;
        self.is_fixed &= part.is_fixed;
        self.is_space &= part.is_space;
        self.is_numeric &= part.is_numeric;
    }

    /// Returns the shape that [`Self::include`] starts from.
    pub(super) fn neutral() -> Self {
        Self { is_fixed: true, is_space: true, is_numeric: true, ..Self::default() }
    }
}
