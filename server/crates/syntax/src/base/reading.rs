//! Defines [`Reading`]: a grammar, together with where and how its text spells each part.

use std::sync::{Arc, OnceLock};

use bnf_ls_grammar::{Associativity, Grammar, IdVec, NodeId, RuleId, TerminalId};

use crate::base::{
    Attachment, Declarations, Dialect, Directive, Lexicon, Notation, Options, PASS, RuleRole, Style,
    SyntaxError, TOKEN_DIVIDERS,
};
use crate::text::{Span, TextEdit};

/// Holds the result of reading a file: the model, and the text and span of everything in it.
#[derive(Debug)]
pub struct Reading {
    /// Its start is the declared one, else the first rule.
    pub grammar: Arc<Grammar>,
    pub notation: Notation,
    /// Whether a string stands for its characters, and nothing is skipped between terminals.
    pub is_over_characters: bool,
    /// The start that the notation itself names, as GBNF's `root`.
    pub declared_start: Option<RuleId>,
    pub rules: IdVec<RuleId, RuleText>,
    pub terminals: IdVec<TerminalId, TerminalText>,
    pub mentions: Vec<Mention>,
    /// What each `Node::Except` excludes, in the order of the nodes.
    pub exceptions: Vec<(NodeId, super::Excluded)>,
    /// Each rule has at most one error, in text order. An unreadable part of it is a `Node::Unknown`.
    pub errors: Vec<SyntaxError>,
    pub comments: Vec<Span>,
    /// Titles and notes that are no part of any rule, one span for each line.
    pub skipped: Vec<Span>,
    /// The bare marks that are read as terminals although the file quotes its terminals, in text order.
    pub unquoted: Vec<Span>,
    pub directives: Vec<Directive>,
    pub assumptions: Vec<Assumption>,
    /// The attachments are in the order of the text.
    pub attachments: Vec<Attachment>,
    /// The spans of all host code, inside and outside the rules, in order.
    pub code: Vec<Span>,
    pub lexicon: Lexicon,
    pub declarations: Declarations,
    /// The sorted names of the rules that a text had before a series of rewrites. No added rule may take one.
    pub retired_names: Vec<String>,
    /// The terminals that the text names where the model has no node, such as `B` in `~B` or in `tokens { B }`.
    pub(crate) terminal_mentions: Vec<(Span, TerminalId, Role)>,
    pub(crate) occurrences: OnceLock<Vec<Occurrence>>,
    pub(crate) text: String,
    pub(crate) spans: IdVec<NodeId, Span>,
    pub(crate) dialect: Dialect,
    pub(crate) style: OnceLock<Style>,
    /// How wide a rewrite may make a line. A text that was edited from another keeps that one's, so it cannot creep.
    pub(crate) line_limit: OnceLock<usize>,
    pub(crate) options: Options,
}

#[derive(Clone, Debug)]
pub struct RuleText {
    /// The name has no angle brackets.
    pub name: String,
    /// The text with which a body refers to the rule.
    pub spelling: String,
    /// The definitions are in text order. Their alternatives together are the rule's.
    pub definitions: Vec<Definition>,
    /// The other file that defines it. Then all its spans are empty, at the name that brings that file in.
    pub imported_from: Option<String>,
}

/// Locates one head with its body.
#[derive(Clone, Debug)]
pub struct Definition {
    /// From the rule's number or head to its terminator or last symbol.
    pub span: Span,
    /// The head is an empty span at the operator where an arrow without a head adds alternatives.
    pub head: Span,
    pub operator: Span,
    pub terminator: Option<Span>,
    /// Which of the rule's alternatives it holds.
    pub alternatives: std::ops::Range<usize>,
    /// Whether a later definition is the file's usual way to add alternatives, and so no accident.
    pub is_incremental: bool,
}

/// Records a use of a rule that the model leaves out, such as `b` in `a - b`.
#[derive(Clone, Copy, Debug)]
pub struct Mention {
    pub span: Span,
    pub within: RuleId,
    pub rule: RuleId,
}

#[derive(Clone, Debug)]
pub struct TerminalText {
    /// The file's first spelling of it, quotes included, or `$` for the end of input.
    pub spelling: String,
    /// The characters of a literal, or a name without its brackets.
    pub value: String,
    pub kind: TerminalKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TerminalKind {
    End,
    /// Quoted text, or bare punctuation.
    Literal,
    /// A token that a lexer gives. Its value is its name, or its literal in quotes if it has none.
    Token,
    /// A bare word, where the file writes its terminals so. It may still be a mistyped rule.
    Word,
    /// A name that is spelled like this file's rules, but has no rule.
    Undefined,
    /// A set of characters.
    Class,
    /// A set of tokens, such as `~SEMI`.
    TokenSet,
    /// A description in words, which stands for some token.
    Prose,
}

/// Records a choice that detection made on weak evidence, so that the user can overrule it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Assumption {
    /// Says what was assumed, such as "`e` is read as empty".
    pub statement: String,
    /// Where it first matters.
    pub span: Span,
    /// The other readings: what each does ("Read `e` as a terminal"), and its setting (`epsilon=none`).
    pub otherwise: Vec<(String, String)>,
}

/// Identifies what a name refers to. A token that has a lexer rule counts as that rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Named {
    Rule(RuleId),
    Terminal(TerminalId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Occurrence {
    pub span: Span,
    pub named: Named,
    pub role: Role,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// A head, or the declaration of a token.
    Definition,
    /// In the body of this rule.
    Use(RuleId),
    /// In a declaration, a `%prec` or a lexer command.
    Mention,
    /// As in `$expr`, in host code.
    InCode,
}

impl TerminalText {
    /// Returns the regular expression that a description such as `/[a-z]+/` is. `/* … */` is none.
    pub fn regex(&self) -> Option<&str> {
        let marks = [("/", "/"), ("r\"", "\""), ("r'", "'"), ("#\"", "\""), ("#'", "'")];
        let inside = |(open, close)| self.value.strip_prefix(open)?.strip_suffix(close);
        let source = marks.into_iter().find_map(inside).filter(|_| self.kind == TerminalKind::Prose);
        source.filter(|source| !source.starts_with('*'))
    }
}

impl Assumption {
    /// Creates an assumption that no directive can change.
    pub(crate) fn fixed(statement: String, span: Span) -> Self {
        Self { statement, span, otherwise: Vec::new() }
    }

    pub(crate) fn new(statement: String, span: Span, otherwise: String, setting: impl Into<String>) -> Self {
        Self { statement, span, otherwise: vec![(otherwise, setting.into())] }
    }
}

impl Reading {
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Returns the name of the target that applies where the user sets none, such as `lalr1`.
    pub fn default_target(&self) -> &'static str {
        (self.notation.default_target)(self)
    }

    /// Returns the input text that a terminal matches, if the grammar spells it out as a literal or an alias.
    pub fn literal_text(&self, terminal: TerminalId) -> Option<String> {
        (self.notation.literal_text)(self, terminal)
    }

    /// Returns the edit that declares each of `levels`, loosest first, above `declarations.precedence[place]` or else
    /// below the last such line. Returns `None` if the file has no place for declarations.
    pub fn declare_precedence(
        &self,
        place: usize,
        levels: &[(Associativity, Vec<TerminalId>)],
    ) -> Option<TextEdit> {
        self.notation.declare_precedence?(self, place, levels)
    }

    /// Returns a node's span, brackets and marks included. That of an unmarked empty alternative is empty. A rule's
    /// body runs from its first alternative to its last, across all its definitions.
    pub fn span(&self, node: NodeId) -> Span {
        self.spans[node]
    }

    pub fn role(&self, rule: RuleId) -> RuleRole {
        match self.lexicon.rule(rule) {
            Some(lexical) if lexical.is_fragment => RuleRole::Fragment,
            Some(_) => RuleRole::Token,
            None => RuleRole::Syntax,
        }
    }

    /// Lists the skipped lines that play no part, which leaves out `@terminals` and the like.
    pub fn notes(&self) -> impl Iterator<Item = Span> {
        let declares =
            |line: Span| TOKEN_DIVIDERS.iter().chain([&PASS]).any(|mark| self.text()[line].starts_with(mark));
        self.skipped.iter().copied().filter(move |&line| !(self.lexicon.obeys_marks && declares(line)))
    }

    /// Tells whether this file defines the rule. Other rules take part in the analysis, but are not listed or changed.
    pub fn is_own(&self, rule: RuleId) -> bool {
        self.rules[rule].imported_from.is_none()
    }

    /// Lists the rules that are not imported.
    pub fn own_rules(&self) -> impl DoubleEndedIterator<Item = RuleId> {
        self.grammar.rules().filter(|&rule| self.is_own(rule))
    }

    pub(crate) fn has_error_in(&self, span: Span) -> bool {
        let next = self.errors.partition_point(|error| error.span.end <= span.start);
        self.errors.get(next).is_some_and(|error| error.span.start < span.end)
    }

    /// Returns the rule's first head.
    pub fn head(&self, rule: RuleId) -> Span {
        self.rules[rule].definitions[0].head
    }

    /// Finds a rule by its name, with or without angle brackets.
    pub fn rule_named(&self, name: &str) -> Option<RuleId> {
        self.rules.iter().find(|(_, rule)| rule.name == name || rule.spelling == name).map(|(id, _)| id)
    }
}
