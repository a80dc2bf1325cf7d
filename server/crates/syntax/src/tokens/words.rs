//! What the name of a rule or a terminal says about its part in a lexer.

use std::sync::{LazyLock, OnceLock};

use rustc_hash::{FxHashMap, FxHashSet};

/// No listed word is longer.
const MAX_WORD_BYTES: usize = 16;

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
static ENDINGS: Words = Words::new("literal lit constant const value word words");

/// These words narrow a kind of token down, as in `unsigned_integer`.
static MODIFIERS: Words =
    Words::new("signed unsigned positive negative natural quoted raw unicode ascii binary point single");

static LITERAL: Words = Words::new("literal lit constant const");
/// A description may open with these before it says what it describes.
static OPENERS: Words = Words::new("a any all the white");

/// Holds a list of words in lower case. Every terminal and comment of a file is looked up, so it is a hash set.
pub(super) struct Words {
    list: &'static str,
    set: OnceLock<FxHashSet<&'static str>>,
}

impl Words {
    /// Takes the words with spaces between them.
    pub const fn new(list: &'static str) -> Self {
        Self { list, set: OnceLock::new() }
    }

    /// Looks a word up, in whatever case it is.
    pub fn contains(&self, word: &str) -> bool {
        let set = self.set.get_or_init(|| self.list.split(' ').collect());
        in_lower_case(word, |word| set.get(word).copied()).is_some()
    }
}

impl NameMeaning {
    /// Returns what a name means by its last word, in whatever case and with whatever between its words.
    pub fn of(name: &str) -> Option<Self> {
        let mut words = words_of(name).rev();
        let last = words.next()?;
        let word = if ENDINGS.contains(last) { words.next()? } else { last };
        let glued =
            || ["literal", "lit", "const"].into_iter().find_map(|ending| without_ending(word, ending));
        of_word(word).or_else(|| of_word(glued()?))
    }

    /// Returns the meaning only if the name says nothing else, as `identifier` does and `typed_identifier` does not.
    pub fn of_whole(name: &str) -> Option<Self> {
        let count = words_of(name).filter(|word| !ENDINGS.contains(word)).count();
        Self::of(name).filter(|_| count == 1)
    }

    /// Tells whether a name of this meaning needs no rule. `number` and `hex_literal` do not, but `house_number` and
    /// `typed_identifier` are more likely forgotten.
    pub fn is_left_to_lexer(self, name: &str) -> bool {
        let is_lexical = |word| of_word(word).is_some() || ENDINGS.contains(word) || MODIFIERS.contains(word);
        let is_literal = || words_of(name).next_back().is_some_and(|last| LITERAL.contains(last));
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
    words_of(prose)
        .any(|word| of_word(word) == Some(NameMeaning::Character) || word.eq_ignore_ascii_case("characters"))
}

/// Tells whether a description in words opens with white space, as `? white space characters ?` does.
pub(super) fn describes_blanks(prose: &str) -> bool {
    let mut words = words_of(prose).skip_while(|word| OPENERS.contains(word));
    words.next().and_then(of_word) == Some(NameMeaning::Blank)
}

/// Splits a name at marks, and where a capital follows a small letter. Digits are dropped.
pub(super) fn words_of(name: &str) -> impl DoubleEndedIterator<Item = &str> {
    let runs = name.split(|c: char| !c.is_alphabetic()).filter(|run| !run.is_empty());
    runs.flat_map(|run| {
        let words = run
            .as_bytes()
            .chunk_by(|before, next| !(before.is_ascii_lowercase() && next.is_ascii_uppercase()));
        // The cuts are between ASCII letters, so each part is text.
        words.filter_map(|word| str::from_utf8(word).ok())
    })
}

fn of_word(word: &str) -> Option<NameMeaning> {
    static BY_WORD: LazyLock<FxHashMap<&str, NameMeaning>> = LazyLock::new(|| {
        MEANINGS
            .iter()
            .flat_map(|&(meaning, list)| list.split(' ').map(move |word| (word, meaning)))
            .collect()
    });
    in_lower_case(word, |word| BY_WORD.get(word).copied())
}

fn in_lower_case<T>(word: &str, look_up: impl FnOnce(&str) -> Option<T>) -> Option<T> {
    let mut buffer = [0; MAX_WORD_BYTES];
    let lower = buffer.get_mut(..word.len())?;
    lower.copy_from_slice(word.as_bytes());
    lower.make_ascii_lowercase();
    look_up(str::from_utf8(lower).ok()?)
}

fn without_ending<'w>(word: &'w str, ending: &str) -> Option<&'w str> {
    let (stem, end) = word.split_at_checked(word.len().checked_sub(ending.len())?)?;
    end.eq_ignore_ascii_case(ending).then_some(stem)
}
