//! Lists what the reading of a section can notice.

/// Something that makes a reading more or less plausible. Those marked "once" count at most once in a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::bnf_family) enum Sign {
    /// Counts 1 for the whole file. Its weights say how unusual a choice is by itself.
    WholeFile,
    Rule,

    // Faults.
    /// Once.
    SyntaxError,
    /// A bracket that is an operator and has no partner. Once.
    BracketError,
    /// Another error or bare mark in a rule that has one.
    FurtherError,
    MissingTerminator,
    /// A line outside the rules that is nearly one.
    StrayError,
    SkippedLine,
    /// A line at the margin that goes on with a rule, though nothing in the rule announces it.
    JoinedLine,
    /// A name that is written as rules are, but has none. Once.
    UndefinedName,
    /// Punctuation that is left a terminal where terminals are quoted. Once.
    BareMark,
    /// A body that only makes sense as a regular expression.
    Pattern,

    // Strings and classes.
    /// A rule with any string.
    QuotedRule,
    /// Once.
    QuotedPunctuation,
    /// Once.
    QuotedLetters,
    /// Once.
    QuotedParenthesis,
    /// Once.
    QuotedSemicolon,
    DoubleQuoted,
    SingleQuoted,
    /// A string that only closes if its backslashes mean what they do not in the rest of the file.
    OtherEscapes,
    /// `#x41`. Once.
    CodePoint,
    /// Brackets that can only be a class: `[a-z]`.
    Class,
    /// Brackets that can only be an option: `[ "x" ]`.
    SureOption,
    /// `['a'-'z']`
    QuotedRange,
    /// `['a'..'z']`
    QuotedRangeWithDots,
    /// `a-z`
    BareRange,

    // Marks.
    /// A mark that is a terminal where nothing is quoted, other than a bracket. Once.
    BarePunctuation,
    /// `a + b` in a rule without strings. Once.
    InfixAmongNames,
    /// `a + b` among quoted terminals, and any other bare `+` there.
    InfixPlus,
    OtherPlus,
    /// `E+T`
    TouchingInfix,
    /// `x?`
    PostfixQuestionMark,
    /// `x*` or `x+`
    StarOrPlus,
    /// Such a mark after a rule, a group or a class.
    PostfixOnRule,
    /// Such a mark where repeating would be pointless: `R -> R*`.
    IdlePostfix,
    /// A rule in which a postfix mark is read as an operator.
    RuleWithPostfix,
    /// `<a>...`
    EllipsisAfterRule,
    /// `x ? words ?`
    ProseAfterSymbol,
    Comma,
    /// These two are counted where commas would be terminals.
    CommaAfterWord,
    WordsSideBySide,
    /// A string that a symbol follows with no comma between.
    SymbolsSideBySide,
    ArrowInsideRule,
    /// `-> name` at the end of an alternative.
    ArrowLabel,
    /// `#name#`, or a final `{ E.val = 1 }`.
    Action,

    // Pairs of brackets. Each has the first of its kind's signs that fits.
    RoundRepeated,
    RoundChoice,
    /// `print(x)`. Once.
    Call,
    /// Once.
    RoundPlain,
    SquareEmpty,
    SquareRepeated,
    SquareChoice,
    /// `[ else s ]`
    SquareLikeOperator,
    /// `id [ e ]`
    SquarePlain,
    CurlyEmpty,
    CurlyRepeated,
    CurlyBeforeEllipsis,
    CurlyChoice,
    /// `x { , x }`
    CurlyLikeOperator,
    /// `{ statements }`
    CurlyPlain,
    /// Once.
    RoundUnpaired,
    /// Once.
    SquareUnpaired,
    /// Once.
    CurlyUnpaired,
    SquareAroundBody,
    /// `[Name]`
    RuleInBrackets,
    /// Once.
    RuleOutsideBrackets,

    // Ends of rules. All are once.
    FinalSemicolon,
    /// A `;` on a line of its own.
    LoneSemicolon,
    FinalDot,
    FinalComma,
    SemicolonBeforeBar,

    // Bars.
    RuleWithBar,
    /// A rule with a bar outside all brackets.
    RuleWithOuterBar,
    RuleWithSlash,
    SlashMark,
    SlashBesideEmpty,
    /// `||`
    TouchingBars,
    SpacedBars,
    /// `||` among bare terminals.
    BareDoubleBar,
    /// A body that opens with a bar on a new line, and has more bars.
    LeadingBarOfSeveral,
    LeadingBarAlone,
    /// A line that stands right below the first symbol of its rule, although the line above had room for it.
    EarlyLineBreak,

    // Words.
    /// `aSb`
    GluedWord,
    /// `ID`, where `I` and `D` are rules.
    GluedLikeName,
    /// `ab`
    LetterWord,
    /// Any other word that is short, or holds a rule's name.
    ShortWord,
    /// A rule with a blank between two words.
    SpacedWords,
    /// `name`, where the rule is `<name>`.
    RuleWithoutAngles,
    WordAmongAngles,
    /// `any letter`
    Sentence,
    /// A comment mark after a symbol, and then words.
    Remark,
    SemicolonBeforeRemark,
    SemicolonBeforeSymbol,

    // The empty alternative. All are once.
    /// A usual word for ε.
    EmptyWord,
    /// Such a word alone, or a body that starts or ends with nothing.
    EmptyAlternative,
    /// A symbol that means ε in any file.
    CertainEmpty,
    /// The terminal `d`, beside which `e` is a letter.
    TerminalD,

    // Other notations. All are once.
    /// `!"x"`
    Lookahead,
    /// A body with one alternative on each line, below its head.
    ListOfLines,
    Probability,
    /// A rule that names another, or offers alternatives.
    LinkedRule,
}

impl Sign {
    pub const COUNT: usize = Self::LinkedRule as usize + 1;
}

#[rustfmt::skip]
pub(in crate::bnf_family) const SQUARE_PAIRS: &[Sign] =
    &[Sign::SquareEmpty, Sign::SquareRepeated, Sign::SquareChoice, Sign::SquareLikeOperator, Sign::SquarePlain];
#[rustfmt::skip]
pub(in crate::bnf_family) const CURLY_PAIRS: &[Sign] = &[
    Sign::CurlyEmpty, Sign::CurlyRepeated, Sign::CurlyBeforeEllipsis, Sign::CurlyChoice, Sign::CurlyLikeOperator,
    Sign::CurlyPlain,
];
