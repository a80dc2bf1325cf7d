//! The descriptor of a notation. Other code asks it, and never tests which notation it has.

use std::fmt;

use bnf_ls_grammar::rewrite::Draft;
use bnf_ls_grammar::{Associativity, NodeId, TerminalId};

use crate::base::ast::Ast;
use crate::base::spelling::ClassSpelling;
use crate::base::{
    C_COMMENT, CommentMarks, Delimiters, DialectOptions, EmptySpelling, Reading, Repetition, Shorthands,
    TerminalKind, Unreadable, Unsupported, Unwritable, WordJoiner, spelling,
};
use crate::text::{Siblings, Source, Span, TextEdit};

/// A handle to one of the notations that can be read. It dereferences to the notation's [`Descriptor`].
#[derive(Clone, Copy)]
pub struct Notation(pub(crate) &'static Descriptor);

/// Holds everything in which one notation differs from the others.
pub struct Descriptor {
    pub(crate) name: &'static str,
    /// Its files have these extensions, the usual one first.
    pub extensions: &'static [&'static str],
    /// Editors name it by these language ids. A notation that has any also has an extension.
    pub(crate) language_ids: &'static [&'static str],
    /// Names the target that applies where the user sets none.
    pub(crate) default_target: fn(&Reading) -> &'static str,

    // What callers ask.
    /// Whether every grammar is over characters. See [`Reading::is_over_characters`].
    pub strings_are_characters: bool,
    pub token_rules: TokenRules,
    /// Whether unquoted punctuation can be a terminal, so that only evidence makes a bracket an operator.
    pub allows_bare_punctuation: bool,
    /// Whether actions are nodes of the model. Every group is then a mid-rule action.
    pub has_mid_rule_actions: bool,
    /// Whether its files are mostly exercises, whose rewrites should be those of the textbooks.
    pub is_for_exercises: bool,
    /// Whether the operator of an earlier alternative binds tighter.
    pub order_is_precedence: bool,
    /// Whether other files of the folder, with one of its extensions, can define or use its names.
    pub shares_names_across_files: bool,
    /// The keyword that names the start, if the notation's tools heed nothing else.
    pub start_declaration: Option<&'static str>,
    /// The keyword that declares a token, if every named token must be declared.
    pub token_declaration: Option<&'static str>,
    /// Tells whether the tool makes up a token for this undefined symbol of a parser rule.
    pub is_implicit_token: fn(&str) -> bool,

    // Detection and reading.
    /// Tells whether the text or the extension proves the notation. Only `lookalikes` overrule it.
    pub(crate) has_signature: fn(&str, Option<&str>) -> bool,
    /// These unsupported notations share its signature.
    pub(crate) lookalikes: &'static [Unsupported],
    /// Whether its extension selects it when no notation's signature is found.
    pub(crate) extension_decides: bool,
    /// Guesses from the text and the extension, when nothing else has decided.
    pub(crate) resembles: fn(&str, Option<&str>) -> bool,
    /// Parses a file. `None` selects the reader of the BNF family.
    pub(crate) reader: Option<Reader>,
    /// Every grammar starts at the rule of this name.
    pub(crate) start_rule: Option<&'static str>,
    /// Implements [`Reading::literal_text`].
    pub(crate) literal_text: fn(&Reading, TerminalId) -> Option<String>,

    // Syntax.
    /// Whether files choose their own comment marks and symbols, since no one tool or standard rules.
    pub(crate) has_dialects: bool,
    pub(crate) comment_marks: CommentMarks,
    /// This separates alternatives.
    pub(crate) bar: &'static str,
    /// Whether a rule can go on in the next line outside brackets, other than after a bar.
    pub(crate) continues_lines: bool,
    /// Repetition is always written this way. `None` follows the file.
    pub(crate) repetition: Option<Repetition>,
    pub(crate) empty: EmptySpelling,
    /// Whether `a, b` is a sequence, `3 * a` a count, and `{ a }` the usual loop, as in ISO 14977.
    pub(crate) has_iso_operators: bool,
    /// Whether `=/` adds alternatives to a rule, in place of a repeated head.
    pub(crate) has_incremental_operator: bool,
    /// Whether rules can hold code of a host language.
    pub(crate) has_actions: bool,
    /// Whether `x=` labels the item after it. Such a label may not have a rule's name.
    pub(crate) has_prefix_labels: bool,
    /// Whether a label's scope is its alternative, rather than its rule.
    pub(crate) labels_are_per_alternative: bool,
    /// Whether a quoted string can stand for a named token.
    pub(crate) has_token_aliases: bool,
    /// Whether the ASCII letters of a plain string match in either case.
    pub(crate) strings_ignore_case: bool,
    /// The modifier before a lexer rule that is no token. Without one, what precedes a head is its number.
    pub(crate) fragment_modifier: Option<&'static str>,
    /// Describes the text that stands for more nodes than it writes, if the notation has any.
    pub(crate) shorthands: Option<&'static Shorthands>,

    // Names.
    pub(crate) names_ignore_case: bool,
    /// Whether one tool decides what a name is, so that neither `<name>` nor `epsilon` is special.
    pub(crate) has_own_tool: bool,
    /// A name can hold these marks besides letters, digits and `_`.
    pub(crate) name_punctuation: &'static str,
    /// New names join their words this way, unless the file shows another.
    pub(crate) word_joiner: WordJoiner,
    /// Takes the old and the new name of a rename, and says why the notation's tools refuse the new one.
    pub(crate) name_problem: fn(&str, &str) -> Option<&'static str>,
    /// Says what a name means to the notation itself, if it therefore cannot be renamed.
    pub(crate) reserved_meaning: fn(&Reading, &str) -> Option<&'static str>,
    /// Lists the words that completion offers.
    pub(crate) keywords: Option<fn() -> Vec<&'static str>>,
    pub(crate) keyword_prefix: Option<char>,
    /// Finds the name that the sigil at an offset of host code introduces. An empty span only skips text.
    pub(crate) reference_in_code: fn(&str, usize) -> Span,

    // Printing.
    /// A directive stands between these marks in a file that has no comment yet.
    pub(crate) directive_comment: Delimiters,
    /// The body of a stub rule, in a file that quotes its terminals.
    pub(crate) placeholder: &'static str,
    /// Writes one character as a terminal.
    pub(crate) spell_character: fn(u32) -> String,
    pub(crate) class_spelling: ClassSpelling,
    /// Replaces [`Reading::show`] for alternatives and groups.
    pub(crate) show_alternative: Option<fn(&Reading, NodeId) -> String>,
    /// Refuses a rewrite that keeps the language but would change what the generated parser does.
    pub(crate) check_rewrite: fn(&Reading, &Draft) -> Result<(), Unwritable>,
    /// Implements [`Reading::declare_precedence`].
    pub(crate) declare_precedence: Option<DeclarePrecedence>,
}

/// Says how a rule of a notation comes to be a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenRules {
    /// By the user's word, or else by the file's marks, names and shapes.
    Inferred,
    /// By the user's word alone.
    Declared,
    /// The notation's tool decides, and also which names need a definition.
    Fixed,
}

type Reader = for<'t> fn(&Input<'t>) -> Result<Ast<'t>, Unreadable>;
type DeclarePrecedence = fn(&Reading, usize, &[(Associativity, Vec<TerminalId>)]) -> Option<TextEdit>;

/// The file that a reader is to parse, and what is known about it.
pub(crate) struct Input<'t> {
    pub source: &'t Source,
    pub text: &'t str,
    pub options: &'t DialectOptions,
    pub extension: Option<&'t str>,
    pub siblings: &'t Siblings,
}

impl Descriptor {
    /// The values for plain BNF. Each notation overrides those in which it differs.
    pub(crate) const DEFAULT: Self = Self {
        name: "",
        extensions: &[],
        language_ids: &[],
        default_target: |_| "ll1",
        strings_are_characters: false,
        token_rules: TokenRules::Inferred,
        allows_bare_punctuation: false,
        has_mid_rule_actions: false,
        is_for_exercises: false,
        order_is_precedence: false,
        shares_names_across_files: false,
        start_declaration: None,
        token_declaration: None,
        is_implicit_token: |_| false,
        has_signature: |_, _| false,
        lookalikes: &[],
        extension_decides: false,
        resembles: |_, _| false,
        reader: None,
        start_rule: None,
        literal_text: |reading, terminal| {
            let text = &reading.terminals[terminal];
            (text.kind == TerminalKind::Literal).then(|| text.value.clone())
        },
        has_dialects: true,
        comment_marks: CommentMarks { line: Some("#"), block: Some(C_COMMENT) },
        bar: "|",
        continues_lines: true,
        repetition: None,
        empty: EmptySpelling::QuotesOrEpsilon,
        has_iso_operators: false,
        has_incremental_operator: false,
        has_actions: false,
        has_prefix_labels: false,
        labels_are_per_alternative: false,
        has_token_aliases: false,
        strings_ignore_case: false,
        fragment_modifier: None,
        shorthands: None,
        names_ignore_case: false,
        has_own_tool: false,
        name_punctuation: "-",
        word_joiner: WordJoiner::Mark('-'),
        name_problem: |_, _| None,
        reserved_meaning: |_, _| None,
        keywords: None,
        keyword_prefix: None,
        reference_in_code: |_, at| Span::empty(at + 1),
        directive_comment: ("#", ""),
        placeholder: "\"TODO\"",
        spell_character: spelling::quoted_character,
        class_spelling: ClassSpelling::REGEX,
        show_alternative: None,
        check_rewrite: |_, _| Ok(()),
        declare_precedence: None,
    };
}

impl Notation {
    pub fn name(self) -> &'static str {
        self.0.name
    }

    pub fn can_declare_precedence(self) -> bool {
        self.declare_precedence.is_some()
    }

    pub(crate) fn has_extension(self, extension: Option<&str>) -> bool {
        extension.is_some_and(|it| self.extensions.iter().any(|own| it.eq_ignore_ascii_case(own)))
    }
}

impl std::ops::Deref for Notation {
    type Target = Descriptor;

    fn deref(&self) -> &Descriptor {
        self.0
    }
}

impl PartialEq for Notation {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Eq for Notation {}

impl fmt::Debug for Notation {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(self.name)
    }
}
