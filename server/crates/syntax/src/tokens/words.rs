//! What the name of a rule or a terminal says about its part in a lexer.

/// Says what a name is usually given to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NameMeaning {
    /// One character of some class, as `letter` or `hex_digit`.
    Character,
    Identifier,
    Number,
    String,
    Comment,
    Blank,
    /// A token that stands for layout, as `newline` or `eof`.
    Layout,
    /// A list of keywords or of tokens, which a specification gives for the reader.
    List,
}

/// The meanings of a name's last word, in English, Spanish and Portuguese.
const MEANINGS: &[(NameMeaning, &str)] = &[
    (
        NameMeaning::Character,
        "letter digit char character alpha alnum alphanum alphanumeric hexdigit hexdig bit anychar any lowercase \
         uppercase letra digito dígito caracter carácter caractere",
    ),
    (NameMeaning::Identifier, "id ident identifier identificador"),
    (
        NameMeaning::Number,
        "number num numeral numeric integer int float floating real decimal double hex hexadecimal octal imaginary exponent \
         fraction digits numero número entero inteiro",
    ),
    (NameMeaning::String, "string str letters chars characters cadena cadeia"),
    (NameMeaning::Comment, "comment comments comentario comentário"),
    (
        NameMeaning::Blank,
        "ws sp wsp whitespace whitespaces space spaces blank blanks trivia skip ignore ignored espacio",
    ),
    (NameMeaning::Layout, "newline eol eof nl indent dedent"),
    (NameMeaning::List, "keyword keywords reserved token tokens punctuator punctuation reservadas"),
];

/// These words say nothing at the end of a name: `string_literal` is a string, and `reserved_word` a list.
const ENDINGS: &str = "literal lit constant const value word words";

/// These words narrow a kind of token down, as in `unsigned_integer`.
const MODIFIERS: &str =
    "signed unsigned positive negative natural quoted raw unicode ascii binary point single";

impl NameMeaning {
    /// Returns what a name means by its last word, in whatever case and with whatever between its words.
    pub fn of(name: &str) -> Option<Self> {
        let mut words = words_of(name).rev();
        let last = words.next()?;
        let word = if is_among(last, ENDINGS) { words.next()? } else { last };
        let glued =
            || ["literal", "lit", "const"].into_iter().find_map(|ending| without_ending(word, ending));
        of_word(word).or_else(|| of_word(glued()?))
    }

    /// Returns the meaning only if the name says nothing else, as `identifier` does and `typed_identifier` does not.
    pub fn of_whole(name: &str) -> Option<Self> {
        let count = words_of(name).filter(|word| !is_among(word, ENDINGS)).count();
        Self::of(name).filter(|_| count == 1)
    }

    /// Tells whether a name of this meaning needs no rule. `number` and `hex_literal` do not, but `house_number` and
    /// `typed_identifier` are more likely forgotten.
    pub fn is_left_to_lexer(self, name: &str) -> bool {
        let is_lexical =
            |word| of_word(word).is_some() || is_among(word, ENDINGS) || is_among(word, MODIFIERS);
        let is_literal =
            || words_of(name).next_back().is_some_and(|last| is_among(last, "literal lit constant const"));
        match self {
            Self::List => false,
            Self::Character | Self::Blank | Self::Comment | Self::Layout => true,
            _ => Self::of_whole(name).is_some() || words_of(name).all(is_lexical) || is_literal(),
        }
    }

    pub(super) fn is_word(self) -> bool {
        matches!(self, Self::Identifier | Self::Number | Self::String)
    }

    /// Tells whether the meaning is that of something that a lexer skips.
    pub fn is_trivia(self) -> bool {
        matches!(self, Self::Comment | Self::Blank)
    }
}

/// Tells whether a name is written as tokens are by convention. One capital is a textbook's nonterminal.
pub fn is_all_capitals(name: &str) -> bool {
    !name.contains(char::is_lowercase) && name.chars().filter(|c| c.is_uppercase()).nth(1).is_some()
}

/// Tells whether a description in words is that of one character.
pub(super) fn describes_a_character(prose: &str) -> bool {
    words_of(prose).any(|word| of_word(word) == Some(NameMeaning::Character) || is_among(word, "characters"))
}

/// Tells whether a description in words opens with white space, as `? white space characters ?` does.
pub(super) fn describes_blanks(prose: &str) -> bool {
    let mut words = words_of(prose).skip_while(|word| is_among(word, "a any all the white"));
    words.next().and_then(of_word) == Some(NameMeaning::Blank)
}

/// Splits a name at marks, and where a capital follows a small letter. Digits are dropped.
pub(super) fn words_of(name: &str) -> impl DoubleEndedIterator<Item = &str> {
    name.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty()).flat_map(|word| {
        let is_cut = |&at: &usize| {
            word[at..].starts_with(char::is_uppercase) && word[..at].ends_with(char::is_lowercase)
        };
        let mut cuts = Vec::from_iter(word.char_indices().map(|(at, _)| at).filter(is_cut));
        cuts.push(word.len());
        (0..cuts.len()).map(move |index| &word[index.checked_sub(1).map_or(0, |it| cuts[it])..cuts[index]])
    })
}

/// Tells whether a word is one of `list`, which has spaces between them. Case does not matter.
pub(super) fn is_among(word: &str, list: &str) -> bool {
    list.split(' ').any(|other| other.eq_ignore_ascii_case(word))
}

fn of_word(word: &str) -> Option<NameMeaning> {
    MEANINGS.iter().find(|(_, list)| is_among(word, list)).map(|&(meaning, _)| meaning)
}

fn without_ending<'w>(word: &'w str, ending: &str) -> Option<&'w str> {
    let (stem, end) = word.split_at_checked(word.len().checked_sub(ending.len())?)?;
    end.eq_ignore_ascii_case(ending).then_some(stem)
}
