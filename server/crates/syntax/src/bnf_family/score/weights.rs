//! The one table of weights. A reading costs the sum of each sign's count times the weights that apply to it.
//!
//! A syntax error costs 20, and the rest are set against it. A fault counts once in a rule, and a slip is a fault in most
//! dialects. So one slip cannot outweigh what a few other rules show.

use super::Sign::{self, *};
use super::{SQUARE_PAIRS, Tally};
use crate::base::Choice::{self, *};
use crate::base::{Choices, Value};
use crate::bnf_family::conventions::Conventions;
use crate::bnf_family::heads::Operator;
use crate::bnf_family::words::Style;

pub(in crate::bnf_family) const ERROR: u32 = 20;

/// Holds what the heads say about the file, whatever its dialect.
pub(in crate::bnf_family) struct File {
    pub conventions: Conventions,
    /// Whether it could be GBNF: it defines `root`, with `::=`.
    pub has_root: bool,
    /// How many heads there are, and how many names they have.
    pub heads: usize,
    pub names: usize,
}

/// A reading, as the conditions of the table see it.
struct Reading<'a> {
    file: &'a File,
    choices: &'a Choices,
    tally: &'a Tally,
}

/// The signs, what each of them costs, and when.
type Weight = (&'static [Sign], u32, fn(&Reading) -> bool);

#[rustfmt::skip]
const WEIGHTS: &[Weight] = &[
    // Faults.
    (&[SyntaxError, BracketError, MissingTerminator, StrayError, BareMark], ERROR, |_| true),
    (&[SkippedLine, JoinedLine], 5, |_| true),
    (&[Pattern], 13, |_| true),
    (&[FurtherError], 2, |_| true),
    (&[UndefinedName], 1, |_| true),

    // Whoever quotes some punctuation quotes all of it.
    (&[QuotedPunctuation, CodePoint], ERROR, |r| r.is_bare()),
    (&[QuotedRule], 2, |r| r.is_bare()),
    (&[QuotedRule], 4, |r| r.is_bare() && !r.has(BarePunctuation)),
    (&[BarePunctuation], 6, |r| r.has(QuotedRule)),
    (&[BarePunctuation], 1, |r| r.is_weak()),
    (&[Class], 1, |r| r.is_bare() && !r.is_arrow_or_angled()),
    (&[WholeFile], 15, |r| r.is_bare() && r.is_weak() && r.has(QuotedRule)),
    (&[WholeFile], 30, |r| r.is(Quoting) && (r.is_arrow_or_angled() || r.has_letter_heads()) && !r.has(QuotedRule) && !r.has(CodePoint)),
    (&[BareMark], ERROR, |r| r.tally[BareMark] > 1 && !r.has(QuotedPunctuation)),
    (&[InfixAmongNames], 14, |_| true),

    // A file with a `root` is GBNF, unless it has what GBNF lacks.
    (&[DoubleQuoted, Class], 4, |r| r.file.has_root && !r.is(Gbnf)),
    (&[SingleQuoted, SureOption], 16, |r| r.is(Gbnf)),
    (&[CodePoint], 40, |r| r.is(Gbnf)),

    // Backslashes escape, except in specifications that write `#x41`.
    (&[OtherEscapes], 8, |_| true),
    (&[WholeFile], 1, |r| !r.is(Escapes)),
    (&[WholeFile], 2, |r| r.is(Escapes) && r.has(CodePoint)),

    // Parentheses that never group anything, in a file that never quotes them, are its terminals.
    (&[RoundPlain], 3, |r| r.is(Quoting) && r.choices[Round] == Value::Group),
    (&[RoundPlain, Call], 1, |r| r.is(Quoting) && r.is_literal(Round)),
    (&[RoundPlain, Call], ERROR, |r| r.is(Quoting) && r.is_literal(Round) && r.has_any(&[QuotedParenthesis, RuleWithPostfix, Class])),
    (&[RoundPlain], 5, |r| r.choices[Round] == Value::GroupByShape && r.has(QuotedParenthesis) && r.has(RoundRepeated)),
    (&[RoundUnpaired], ERROR, |r| r.has(QuotedRule) && r.choices[Round] != Value::Group),
    (&[Call], 10, |r| r.is(Quoting) && r.choices[Round] == Value::Group),
    (&[RoundPlain, Call], 2, |r| r.is_bare() && r.choices[Round] == Value::Group),
    (&[RoundChoice], 30, |r| r.is_literal(Round)),
    (&[RoundRepeated], 10, |r| r.is_literal(Round) && (r.is(Postfix) || r.is(Ellipsis))),
    (&[WholeFile], 1, |r| r.is(Quoting) && r.is_literal(Round)),

    // `[ ]` is an option, a class where terminals are quoted, or a group where marks follow it.
    (&[Class], 2, |r| r.is(Quoting) && r.choices[Square] != Value::Class),
    (&[Class], 4, |r| r.is(Quoting) && r.choices[Square] != Value::Class && !r.has(SureOption)),
    (&[QuotedRangeWithDots], 3, |r| (r.choices[Square] == Value::Class) != r.has(PostfixQuestionMark)),
    (&[QuotedRange], 3, |r| r.choices[Square] != Value::Class),
    (&[WholeFile], 2, |r| r.is(Quoting) && r.choices[Square] != Value::Class && r.marks_options_otherwise()),
    (&[SureOption], 2, |r| r.choices[Square] == Value::Class && !r.is(Gbnf)),
    (&[WholeFile], 1, |r| r.choices[Square] == Value::Class),
    (&[SquareRepeated], 6, |r| r.is(Postfix) && r.choices[Square] != Value::Group),
    (&[SquareRepeated], 6, |r| r.is(Postfix) && r.is_literal(Square)),
    (&[SquarePlain, SquareLikeOperator], 8, |r| r.choices[Square] == Value::Group && !r.frames_each_rule()),
    (&[SquareChoice], 3, |r| r.choices[Square] == Value::Group && !r.frames_each_rule()),
    (&[WholeFile], 5, |r| r.choices[Square] == Value::Group),

    // Among bare terminals, brackets are terminals unless their shape says otherwise.
    (&[SquareChoice], 30, |r| r.is_literal(Square) || r.choices[Square] == Value::Name),
    (&[CurlyChoice], 30, |r| r.is_literal(Curly)),
    (&[SquareUnpaired], 18, |r| r.is_literal(Square) || r.choices[Square] == Value::Name),
    (&[CurlyUnpaired], 18, |r| r.is_literal(Curly) || r.choices[Curly] == Value::GroupByShape),
    (&[SquareLikeOperator], 10, |r| r.is_literal(Square)),
    (&[CurlyLikeOperator], 10, |r| r.is_literal(Curly) || r.choices[Curly] == Value::GroupByShape),
    (&[SquarePlain], 2, |r| r.is_literal(Square)),
    (&[CurlyPlain], 2, |r| r.is_literal(Curly) || r.choices[Curly] == Value::GroupByShape),
    (&[SquareEmpty], 18, |r| r.is_bare() && r.choices[Square] == Value::Option),
    (&[CurlyEmpty], 18, |r| r.is_bare() && r.is_curly_operator()),
    (&[WholeFile], 1, |r| r.is_bare() && r.choices[Square] == Value::Option),
    (&[WholeFile], 1, |r| r.is_bare() && r.choices[Curly] == Value::Loop),
    // A plain pair is a terminal where other punctuation is, and an operator where another pair is.
    (&[SquarePlain], 5, |r| r.is_bare() && r.choices[Square] == Value::Option && r.has_bare_terminals() && !r.is(Ellipsis)),
    (&[CurlyPlain], 5, |r| r.is_bare() && r.choices[Curly] == Value::Loop && r.has_bare_terminals()),
    (&[SquarePlain], 5, |r| r.is_literal(Square) && (r.is_curly_operator() || r.is(Ellipsis)) && !r.has(EmptyAlternative)),
    (&[CurlyPlain], 5, |r| r.is_literal(Curly) && r.choices[Square] == Value::Option && !r.has(EmptyAlternative)),
    // A file with ε or with postfix marks has less need of options and loops.
    (&[SquarePlain], 8, |r| r.is_bare() && r.choices[Square] == Value::Option && r.repeats_otherwise() && !r.is(Ellipsis)),
    (&[CurlyPlain], 8, |r| r.is_bare() && r.choices[Curly] == Value::Loop && r.repeats_otherwise()),
    // Some files put each whole body in brackets, or each name of a rule.
    (&[SquareAroundBody], 40, |r| r.is_bare() && r.choices[Square] != Value::Group && r.frames_each_rule()),
    (SQUARE_PAIRS, 40, |r| r.is_bare() && r.choices[Square] == Value::Group && !r.frames_each_rule() && !(r.is(Postfix) && r.tally[SquareRepeated] > 1)),
    (&[RuleInBrackets], 10, |r| r.is_bare() && r.choices[Square] != Value::Name && r.tally[RuleOutsideBrackets] * 8 < r.tally[RuleInBrackets]),
    (&[RuleOutsideBrackets], ERROR, |r| r.choices[Square] == Value::Name),
    (&[WholeFile], 15, |r| r.choices[Square] == Value::Name),

    // Braces only group where a mark after them gives the count.
    (&[CurlyBeforeEllipsis], ERROR, |r| r.choices[Curly] != Value::Group && r.is(Ellipsis)),
    (&[CurlyRepeated], 10, |r| r.is_literal(Curly) && r.is(Postfix)),
    (&[CurlyRepeated], 4, |r| r.choices[Curly] == Value::Loop),
    (&[CurlyPlain, CurlyLikeOperator], 3, |r| r.choices[Curly] == Value::Group),
    (&[CurlyPlain, CurlyLikeOperator, CurlyChoice], 5, |r| r.choices[Curly] == Value::Group && !r.is(Ellipsis)),
    (&[CurlyChoice], 10, |r| r.choices[Curly] == Value::GroupByShape && !r.has(CurlyRepeated)),
    (&[CurlyChoice], 1, |r| r.choices[Curly] == Value::Loop && r.is(Ellipsis)),
    (&[WholeFile], 2, |r| matches!(r.choices[Curly], Value::Group | Value::GroupByShape)),

    // Postfix marks, among bare terminals.
    (&[PostfixOnRule], 10, |r| r.is_bare() && !r.is(Postfix)),
    (&[SquareRepeated], 12, |r| r.is_bare() && !r.is(Postfix)),
    (&[IdlePostfix], 30, |r| r.is_bare() && r.is(Postfix)),
    (&[TouchingInfix], 12, |r| r.is(Postfix)),
    (&[WholeFile], 1, |r| r.is_bare() && r.is(Postfix)),
    (&[EllipsisAfterRule], 10, |r| !r.is(Ellipsis) && (r.is(Quoting) || !r.is_arrow())),
    (&[WholeFile], 8, |r| r.is(Ellipsis) && !r.has(EllipsisAfterRule)),
    (&[WholeFile], 1, |r| r.is(Ellipsis)),

    // A final mark ends rules if about four in five have it. Among quoted terminals, it is otherwise a bare mark.
    (&[FinalSemicolon], 7, |r| r.is_bare() && r.choices[Terminator].terminator() != Some(';')),
    (&[LoneSemicolon], ERROR, |r| r.is_bare() && r.choices[Terminator].terminator() != Some(';')),
    (&[FinalDot], 7, |r| r.is_bare() && r.choices[Terminator] != Value::Dot),
    (&[FinalComma], 7, |r| r.is_bare() && r.choices[Terminator] != Value::Comma),
    (&[WholeFile], 8, |r| r.is_bare() && r.choices[Terminator] != Value::Off),
    (&[FinalSemicolon, FinalDot], 8, |r| r.is_bare() && r.is_arrow() && r.has_terminator() && r.file.names * 3 < r.file.heads * 2),
    (&[SemicolonBeforeBar], 14, |r| r.is_bare() && !r.is_weak() && r.choices[Terminator] == Value::Semicolon),
    (&[SemicolonBeforeBar], 3, |r| r.is_weak() && r.choices[Terminator] != Value::Semicolon),
    (&[FinalSemicolon], 14, |r| r.choices[Terminator] == Value::OptionalSemicolon),
    (&[FinalSemicolon], 10, |r| r.choices[Terminator] == Value::OptionalSemicolon && r.has(QuotedSemicolon) && r.tally[FinalSemicolon] * 4 < r.tally[Rule]),
    (&[FinalSemicolon], 10, |r| r.choices[Terminator] == Value::OptionalSemicolon && r.is(Quoting) && r.has_any(&[BareMark, SemicolonBeforeBar])),

    // Commas or `+` separate symbols if they stand between most of them.
    (&[Comma], 3, |r| !r.is(Commas)),
    (&[InfixPlus], 4, |r| !r.is(Plus)),
    (&[OtherPlus], 10, |r| r.is(Plus)),
    (&[WholeFile], 14, |r| r.is(Plus)),
    (&[CommaAfterWord], 8, |r| r.tally[CommaAfterWord] > 2 + r.tally[WordsSideBySide] * 2 && !r.file.conventions.mostly_angled),
    (&[SymbolsSideBySide], 3, |r| r.is(Commas) && !r.file.conventions.has_spaced_names),
    (&[WholeFile], 100, |r| r.is(Quoting) && !r.is(Commas) && r.file.conventions.has_spaced_names),
    (&[WholeFile], 45, |r| r.is(Commas) && !r.file.conventions.may_be_ebnf() && !r.has_terminator()),

    // `/` and `||` are bars only in a file that has no other way to offer alternatives.
    (&[BareDoubleBar], 4, |r| r.choices[DoubledBar] != Value::Bar),
    (&[BareDoubleBar], 210, |r| r.choices[DoubledBar] == Value::Bar && r.file.names < r.file.heads),
    (&[RuleWithBar], 25, |r| r.choices[DoubledBar] == Value::Bar),
    (&[WholeFile], 3, |r| r.choices[DoubledBar] == Value::Bar),
    (&[SlashMark], 3, |r| r.is_bare() && r.is_arrow() && !r.is(Slash)),
    (&[SlashBesideEmpty], ERROR, |r| r.is_bare() && !r.is(Slash)),
    (&[SlashMark], 25, |r| r.is(Slash) && r.is_bare() && (r.has(RuleWithBar) || r.file.names < r.file.heads || !r.is_arrow())),
    (&[SlashMark], 25, |r| r.is(Slash) && r.is(Quoting) && r.tally[RuleWithBar] >= r.tally[SlashMark]),
    (&[WholeFile], 4, |r| r.is(Slash)),

    // An ε that nothing marks is more likely an accident where the file has a word for it, or where it is everywhere.
    (&[TouchingBars], 6, |r| r.is(DoubledBar)),
    (&[SpacedBars], 6, |r| !r.is(DoubledBar)),
    (&[LeadingBarOfSeveral, LeadingBarAlone], ERROR, |r| r.is(LeadingBar) && (r.has(EmptyWord) || r.lines_up_most_rules())),
    (&[LeadingBarOfSeveral, LeadingBarAlone], 5, |r| !r.is(LeadingBar)),

    // A line break is only a bar if the user says so, but it is worth a doubt.
    (&[WholeFile], 1, |r| r.is(LineBreaks)),
    (&[EarlyLineBreak], 10, |r| r.is(LineBreaks)),

    // Words are split where that reveals rules, and short ones too where no blanks stand between symbols.
    (&[GluedWord], 10, |r| r.choices[Symbols] == Value::Off),
    (&[GluedLikeName, LetterWord], 4, |r| r.choices[Symbols] == Value::Off && r.is_tight()),
    (&[LetterWord, ShortWord], 3, |r| r.choices[Symbols] == Value::RuleWords && r.is_tight()),
    (&[LetterWord, ShortWord], 5, |r| r.choices[Symbols] == Value::ShortWords && !r.is_tight()),
    (&[WholeFile], 1, |r| r.choices[Symbols] == Value::RuleWords),
    (&[WholeFile], 2, |r| r.choices[Symbols] == Value::ShortWords),
    (&[RuleWithoutAngles], 3, |r| !r.is(OptionalAngles)),
    (&[WordAmongAngles], 10, |r| r.is(OptionalAngles)),
    (&[RuleWithoutAngles], 5, |r| r.is(OptionalAngles) && !r.has(QuotedLetters)),

    // Words that are no symbols.
    (&[Remark], 6, |r| !r.is(Remarks)),
    (&[SemicolonBeforeRemark], 4, |r| r.is(SemicolonRemarks) && r.has_terminator()),
    (&[SemicolonBeforeSymbol], 25, |r| r.is(SemicolonRemarks) && !r.has(SemicolonBeforeRemark)),
    (&[WholeFile], 2, |r| r.is(SemicolonRemarks)),
    (&[ArrowLabel], 6, |r| !r.is(Labels)),
    (&[Action], 10, |r| !r.is(Labels)),
    (&[WholeFile], 7, |r| r.is(Labels)),
    (&[ProseAfterSymbol], 2, |r| !r.is(QuestionMark)),
    (&[ProseAfterSymbol], 10, |r| r.is(QuestionMark) && r.has(StarOrPlus) && !r.has(PostfixQuestionMark)),
    (&[Sentence], 5, |r| !r.is(Sentences)),
    (&[BareRange], 5, |r| !r.is(Ranges)),
];

pub(in crate::bnf_family) fn cost(file: &File, choices: &Choices, tally: &Tally) -> u32 {
    let reading = Reading { file, choices, tally };
    let cost_of = |&(signs, weight, applies): &Weight| {
        let count = tally.sum(signs);
        if count > 0 && applies(&reading) { count * weight } else { 0 }
    };
    WEIGHTS.iter().map(cost_of).sum()
}

/// Returns what the strings in this tally cost in any dialect whose terminals are bare.
pub(in crate::bnf_family) fn least_cost_if_bare(file: &File, tally: &Tally) -> u32 {
    let mut strings = Tally::default();
    [QuotedPunctuation, QuotedRule].into_iter().for_each(|sign| strings[sign] = tally[sign]);
    // Some of them may turn out to be bare quotes around symbols.
    cost(file, &Choices::ALL_OFF, &strings) / 2
}

impl Reading<'_> {
    fn is(&self, choice: Choice) -> bool {
        self.choices.is_on(choice)
    }

    fn has(&self, sign: Sign) -> bool {
        self.tally[sign] > 0
    }

    fn has_any(&self, signs: &[Sign]) -> bool {
        self.tally.sum(signs) > 0
    }

    fn is_bare(&self) -> bool {
        !self.is(Quoting)
    }

    fn is_literal(&self, bracket: Choice) -> bool {
        self.choices[bracket] == Value::Literal && !self.is(Gbnf)
    }

    fn is_curly_operator(&self) -> bool {
        matches!(self.choices[Curly], Value::Loop | Value::Group)
    }

    fn is_weak(&self) -> bool {
        self.file.conventions.operator.is_weak()
    }

    fn is_arrow(&self) -> bool {
        self.file.conventions.operator.is_arrow()
    }

    fn is_arrow_or_angled(&self) -> bool {
        self.is_arrow() || self.file.conventions.mostly_angled
    }

    fn has_letter_heads(&self) -> bool {
        self.file.conventions.style == Style::Letter
    }

    fn has_terminator(&self) -> bool {
        self.choices[Terminator].required_terminator().is_some()
    }

    fn has_bare_terminals(&self) -> bool {
        self.is_arrow() || self.has(BarePunctuation)
    }

    fn repeats_otherwise(&self) -> bool {
        self.has(EmptyAlternative) || self.is(Postfix)
    }

    /// A file that marks its options with `?` needs no brackets for them.
    fn marks_options_otherwise(&self) -> bool {
        self.file.conventions.operator == Operator::Define
            && self.has(PostfixQuestionMark)
            && !self.has(SureOption)
    }

    fn frames_each_rule(&self) -> bool {
        self.tally[SquareAroundBody] > 2 && self.tally[SquareAroundBody] + 1 >= self.tally[Rule]
    }

    fn lines_up_most_rules(&self) -> bool {
        let opening = self.tally.sum(&[LeadingBarOfSeveral, LeadingBarAlone]);
        opening * 2 > self.tally[RuleWithBar] && self.tally[LeadingBarOfSeveral] * 2 > opening
    }

    /// Tells whether the file writes next to no blanks between its symbols.
    fn is_tight(&self) -> bool {
        self.tally[SpacedWords] * 3
            <= self.tally.sum(&[GluedWord, GluedLikeName, LetterWord]).saturating_sub(1)
    }
}
