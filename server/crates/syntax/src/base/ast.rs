//! Defines the AST that a reader hands to lowering. Its names are not yet resolved.

use std::borrow::Cow;
use std::ops::{Deref, DerefMut};
use std::sync::{Arc, OnceLock};

use bnf_ls_grammar::{CharSet, Count, RuleKind, TerminalId};
use rustc_hash::FxHashMap;

use crate::base::{
    Assumption, Attachment, Command, Dialect, LinkedFile, Reading, Role, SyntaxError, TerminalKind,
};
use crate::text::Span;
use crate::text::characters::quoted;

pub(crate) struct Ast<'t> {
    pub dialect: Dialect,
    pub rules: Vec<AstRule<'t>>,
    /// The name of the start rule, where the notation declares one.
    pub start: Option<Cow<'t, str>>,
    pub errors: Vec<SyntaxError>,
    pub comments: Vec<Span>,
    pub skipped: Vec<Span>,
    pub assumptions: Vec<Assumption>,
    pub unquoted: Vec<Span>,
    pub extras: Extras,
}

/// Holds what only the notations of parser generators have.
#[derive(Default)]
pub(crate) struct Extras {
    /// The attachments are in the order of the text.
    pub attachments: Vec<Attachment>,
    pub code: Vec<Span>,
    /// Maps each imported rule to its file. These rules come last, and all their spans are empty.
    pub origins: FxHashMap<String, String>,
    /// The default start rule, if that is not the first of all rules.
    pub first_rule: Option<String>,
    /// The tokens that are declared without a lexer rule.
    pub tokens: Vec<String>,
    /// Where this file names a token outside the alternatives.
    pub token_mentions: Vec<(Span, String, Role)>,
    pub linked: Vec<LinkedFile>,
    pub lexer_rules: Vec<AstLexerRule>,
    /// The tokens that declarations name. Lowering gives them ids even if no rule uses them.
    pub declared_tokens: Vec<Symbol<'static>>,
    /// Finishes the reading after lowering. It gets the ids of `declared_tokens`.
    pub bind: Option<Bind>,
}

type Bind = Box<dyn FnOnce(&mut Reading, &[TerminalId])>;

/// Describes a [`crate::LexerRule`] before its rule and token have ids.
#[derive(Default)]
pub(crate) struct AstLexerRule {
    pub name: String,
    pub is_fragment: bool,
    pub mode: Option<String>,
    pub commands: Vec<Vec<Command>>,
    pub has_predicate: bool,
    pub greedy: Vec<bool>,
}

/// Holds one head with its body. Definitions that share a name make one rule.
pub(crate) struct AstRule<'t> {
    pub name: Cow<'t, str>,
    pub kind: RuleKind,
    /// These five are as in [`crate::Definition`].
    pub span: Span,
    pub head: Span,
    pub operator: Span,
    pub terminator: Option<Span>,
    pub is_incremental: bool,
    /// There is always at least one alternative.
    pub branches: Branches<'t>,
}

/// Holds the alternatives of a definition. They can be shared with a cache, and are copied only if they are changed.
#[derive(Clone, Default)]
pub(crate) struct Branches<'t> {
    list: Arc<BranchList<'t>>,
    /// The spans in the alternatives count from this offset, so that a cached rule can move without being touched.
    pub origin: usize,
}

#[derive(Clone, Default)]
struct BranchList<'t> {
    branches: Vec<Branch<'t>>,
    /// Kept with the list, so that a cached rule is not counted again.
    size: OnceLock<Size>,
}

/// Counts what the model will hold of some alternatives.
#[derive(Clone, Copy, Default)]
pub(crate) struct Size {
    /// The alternatives of groups count too.
    pub alternatives: usize,
    /// A string counts once for each character, where terminals are characters.
    pub symbols: usize,
    /// The groups of alternatives, a rule's body included.
    pub choices: usize,
}

/// Holds one alternative of a rule or a group.
#[derive(Clone, Debug)]
pub(crate) struct Branch<'t> {
    pub span: Span,
    pub items: Vec<Expr<'t>>,
}

#[derive(Clone, Debug)]
pub(crate) struct Expr<'t> {
    pub span: Span,
    pub kind: ExprKind<'t>,
}

#[derive(Clone, Debug)]
pub(crate) enum ExprKind<'t> {
    /// Refers to the rule of this name, or is a terminal if there is none.
    Name(Symbol<'t>),
    Terminal(Symbol<'t>),
    /// Any one of these characters. Without a spelling it is shown as a class.
    Chars(CharSet, Option<Cow<'t, str>>),
    /// A string in a notation whose terminals are characters.
    Text(Vec<u32>),
    /// A string whose letters match in either case.
    CaseInsensitive(Vec<u32>),
    /// Any one token other than these terminals, with its spelling.
    AnyTokenBut(Vec<Expr<'t>>, Cow<'t, str>),
    End,
    Choice(Vec<Branch<'t>>),
    Repeat(Box<Expr<'t>>, Count),
    Except(Box<Expr<'t>>, Box<Expr<'t>>),
    Unknown,
}

#[derive(Clone, Debug)]
pub(crate) struct Symbol<'t> {
    pub value: Cow<'t, str>,
    pub spelling: Cow<'t, str>,
    pub kind: TerminalKind,
}

impl Ast<'_> {
    pub fn new(dialect: Dialect, comments: Vec<Span>) -> Self {
        let (rules, start, errors, skipped, assumptions, unquoted, extras) = Default::default();
        Self { dialect, rules, start, errors, comments, skipped, assumptions, unquoted, extras }
    }

    /// Notes that a body is taken whole, as a regular expression. A file may have a hundred, so only the first get a note.
    pub fn note_pattern(&mut self, text: &str, span: Span) {
        const MAX_NOTES: usize = 10;
        if self.assumptions.len() < MAX_NOTES {
            let shown = quoted(&text[span]);
            let statement = format!("{shown} is a regular expression, and is read as one terminal");
            self.assumptions.push(Assumption::new(
                statement,
                span,
                format!("Read {shown} as symbols"),
                "patterns=off",
            ));
        }
    }
}

impl Branches<'_> {
    /// Shares the alternatives with a definition that starts at `origin`.
    pub fn placed_at(&self, origin: usize) -> Self {
        Self { list: Arc::clone(&self.list), origin }
    }
}

impl Size {
    pub fn of_rules(rules: &[AstRule]) -> Self {
        let mut total = Self::default();
        for AstRule { branches, .. } in rules {
            let size = branches.list.size.get_or_init(|| Self::of_body(branches));
            total.alternatives += size.alternatives;
            total.symbols += size.symbols;
            total.choices += size.choices;
        }
        total
    }

    fn of_body(branches: &[Branch]) -> Self {
        let mut size = Self { alternatives: branches.len(), symbols: 0, choices: 1 };
        for item in branches.iter().flat_map(|branch| &branch.items) {
            item.walk(&mut |expr| match &expr.kind {
                ExprKind::Choice(branches) => {
                    size.alternatives += branches.len();
                    size.choices += 1;
                }
                ExprKind::Text(codes) | ExprKind::CaseInsensitive(codes) => size.symbols += codes.len(),
                _ => size.symbols += 1,
            });
        }
        size
    }

    /// Estimates the number of nodes in the model.
    pub fn nodes(self) -> usize {
        self.alternatives + self.symbols + self.choices
    }
}

impl<'t> From<Vec<Branch<'t>>> for Branches<'t> {
    fn from(list: Vec<Branch<'t>>) -> Self {
        Self { list: Arc::new(BranchList { branches: list, size: OnceLock::new() }), origin: 0 }
    }
}

impl<'t> Deref for Branches<'t> {
    type Target = Vec<Branch<'t>>;

    fn deref(&self) -> &Self::Target {
        &self.list.branches
    }
}

impl DerefMut for Branches<'_> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        let list = Arc::make_mut(&mut self.list);
        list.size.take();
        &mut list.branches
    }
}

impl<'t> Symbol<'t> {
    /// Creates a symbol whose value is its spelling.
    pub fn verbatim(text: impl Into<Cow<'t, str>>, kind: TerminalKind) -> Self {
        let spelling = text.into();
        Self { value: spelling.clone(), spelling, kind }
    }
}

impl<'t> Expr<'t> {
    pub fn symbol(&self) -> Option<&Symbol<'t>> {
        match &self.kind {
            ExprKind::Name(symbol) | ExprKind::Terminal(symbol) => Some(symbol),
            _ => None,
        }
    }

    /// Calls `visit` on this expression and then on each one inside it.
    pub fn walk<'e>(&'e self, visit: &mut impl FnMut(&'e Self)) {
        visit(self);
        match &self.kind {
            ExprKind::Choice(branches) => {
                branches.iter().flat_map(|branch| &branch.items).for_each(|item| item.walk(visit));
            }
            ExprKind::Repeat(inner, _) => inner.walk(visit),
            ExprKind::Except(kept, taken) => {
                kept.walk(visit);
                taken.walk(visit);
            }
            _ => {}
        }
    }

    fn walk_mut(&mut self, visit: &mut impl FnMut(&mut Self)) {
        visit(self);
        match &mut self.kind {
            ExprKind::Choice(branches) => each_expr(branches, visit),
            ExprKind::Repeat(inner, _) => inner.walk_mut(visit),
            ExprKind::Except(kept, taken) => [kept, taken].into_iter().for_each(|part| part.walk_mut(visit)),
            ExprKind::AnyTokenBut(excluded, _) => excluded.iter_mut().for_each(visit),
            _ => {}
        }
    }

    fn each_choice(&mut self, visit: &mut impl FnMut(&mut Vec<Branch<'t>>)) {
        match &mut self.kind {
            ExprKind::Choice(branches) => each_choice(branches, visit),
            ExprKind::Repeat(inner, _) => inner.each_choice(visit),
            ExprKind::Except(kept, taken) => {
                kept.each_choice(visit);
                taken.each_choice(visit);
            }
            _ => {}
        }
    }
}

impl<'t> Branch<'t> {
    /// Returns the symbol, if the alternative holds nothing else.
    pub fn lone_symbol(&self) -> Option<&Symbol<'t>> {
        match &self.items[..] {
            [only] => only.symbol(),
            _ => None,
        }
    }
}

/// Calls `visit` on each expression in these alternatives, outer ones first.
pub(crate) fn each_expr<'t>(branches: &mut [Branch<'t>], visit: &mut impl FnMut(&mut Expr<'t>)) {
    branches.iter_mut().flat_map(|branch| &mut branch.items).for_each(|item| item.walk_mut(visit));
}

/// Calls `visit` on these alternatives and then on those of each group inside them.
pub(crate) fn each_choice<'t>(branches: &mut Vec<Branch<'t>>, visit: &mut impl FnMut(&mut Vec<Branch<'t>>)) {
    visit(branches);
    branches.iter_mut().flat_map(|branch| &mut branch.items).for_each(|item| item.each_choice(visit));
}
