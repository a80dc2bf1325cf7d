//! Lowers the AST to the model: resolves names, merges repeated heads and numbers the terminals.

mod char_sets;
mod excluded;
mod terminals;
mod tokens;

use std::sync::Arc;

use bnf_ls_grammar::{GrammarBuilder, Id, IdVec, Node, NodeId, RuleId, TerminalId};
use rustc_hash::FxHashMap;

use crate::base::ast::{Ast, AstRule, Branch, Expr, ExprKind, Extras, Size, Symbol};
use crate::base::{Definition, Directive, Lexicon, Mention, Options, Reading, Role, RuleText, TerminalKind};
use crate::text::Span;
use crate::text::characters::normalized_name;
use char_sets::CharSets;
use terminals::Terminals;

/// Holds the definitions of each rule, and the rule of each name.
struct Names<'w> {
    definitions: IdVec<RuleId, Vec<&'w AstRule<'w>>>,
    ids: FxHashMap<&'w str, RuleId>,
}

struct Lowering<'w> {
    names: &'w Names<'w>,
    builder: GrammarBuilder,
    terminals: Terminals<'w>,
    char_sets: CharSets<'w>,
    spans: IdVec<NodeId, Span>,
    /// A stack of the nodes that have no parent yet. A new node takes its children from the top.
    pending: Vec<NodeId>,
    mentions: Vec<Mention>,
    exceptions: Vec<(NodeId, crate::base::Excluded)>,
    terminal_mentions: Vec<(Span, TerminalId, Role)>,
    /// The other symbols after the `-` of an exception. They are terminals only if the model has them elsewhere.
    taken: Vec<(Span, &'w Symbol<'w>, RuleId)>,
    lexicon: Lexicon,
    rule: RuleId,
    /// The offset from which the spans of the current definition's alternatives count.
    origin: usize,
    splits_strings: bool,
}

/// Builds the reading of an AST, with each string as its characters if `splits_strings`. Returns `None` if there is no rule.
pub(crate) fn lower(
    text: &str,
    ast: Ast,
    directives: Vec<Directive>,
    options: &Options,
    splits_strings: bool,
) -> Option<Reading> {
    let names = Names::of(&ast.rules);
    let nodes = Size::of_rules(&ast.rules).nodes();
    let mut lowering = Lowering {
        names: &names,
        builder: GrammarBuilder::with_capacity(names.definitions.len(), nodes),
        terminals: Terminals::new(&ast.dialect),
        char_sets: CharSets::new(&names),
        spans: Vec::with_capacity(nodes).into(),
        pending: Vec::new(),
        mentions: Vec::new(),
        exceptions: Vec::new(),
        terminal_mentions: Vec::new(),
        taken: Vec::new(),
        lexicon: Lexicon::default(),
        rule: RuleId::new(0),
        origin: 0,
        splits_strings,
    };
    lowering.number_terminals(&ast.rules);
    let rules = names.definitions.ids().map(|rule| lowering.rule(rule, text, &ast.extras)).collect();
    lowering.link_tokens(&ast.extras);
    let declared = Vec::from_iter(ast.extras.declared_tokens.iter().map(|it| lowering.declared_token(it)));
    let Lowering {
        builder,
        terminals,
        spans,
        mentions,
        exceptions,
        mut terminal_mentions,
        taken,
        lexicon,
        ..
    } = lowering;
    for (span, symbol, rule) in taken {
        terminal_mentions.extend(terminals.find(symbol, rule).map(|id| (span, id, Role::Use(rule))));
    }
    let mut grammar = builder.finish()?;
    let declared_start = ast.start.as_deref().and_then(|name| names.ids.get(name).copied());
    let first = ast.extras.first_rule.as_deref().and_then(|name| names.ids.get(name).copied());
    grammar.set_start(declared_start.or(first).unwrap_or(grammar.start()));
    let terminals = terminals.texts;
    let Ast { dialect, mut errors, comments, skipped, mut assumptions, unquoted, extras, .. } = ast;
    errors.sort_by_key(|error| error.span);
    assumptions.sort_by_key(|assumption| assumption.span);
    let mut reading = Reading {
        grammar: Arc::new(grammar),
        notation: dialect.notation,
        is_over_characters: splits_strings || dialect.notation.strings_are_characters,
        declared_start,
        rules,
        terminals,
        mentions,
        exceptions,
        errors,
        comments,
        skipped,
        unquoted,
        directives,
        assumptions,
        attachments: extras.attachments,
        code: extras.code,
        lexicon,
        declarations: Default::default(),
        terminal_mentions,
        occurrences: Default::default(),
        text: text.to_owned(),
        spans,
        dialect,
        retired_names: Vec::new(),
        line_limit: Default::default(),
        style: Default::default(),
        options: options.clone(),
    };
    if let Some(bind) = extras.bind {
        bind(&mut reading, &declared);
    }
    Some(reading)
}

impl<'w> Names<'w> {
    fn of(rules: &'w [AstRule]) -> Self {
        let ids = FxHashMap::with_capacity_and_hasher(rules.len(), Default::default());
        let mut names = Self { definitions: Vec::with_capacity(rules.len()).into(), ids };
        for rule in rules {
            let id = *names.ids.entry(&rule.name).or_insert_with(|| names.definitions.push(Vec::new()));
            names.definitions[id].push(rule);
        }
        names
    }

    fn rule_named_by(&self, expr: &Expr) -> Option<RuleId> {
        match &expr.kind {
            ExprKind::Name(symbol) => self.ids.get(&*symbol.value).copied(),
            _ => None,
        }
    }
}

impl<'w> Lowering<'w> {
    /// Numbers the terminals in text order, so that each keeps its first spelling even where repeated heads make rules
    /// be lowered in another order.
    fn number_terminals(&mut self, rules: &'w [AstRule]) {
        if rules.len() == self.names.definitions.len() {
            return;
        }
        for rule in rules {
            for item in rule.branches.iter().flat_map(|branch| &branch.items) {
                if let Some(symbol) =
                    item.symbol().filter(|it| self.names.rule_named_by(item).is_none() && !self.splits(it))
                {
                    self.terminals.symbol(&mut self.builder, symbol, self.names.ids[&*rule.name]);
                }
            }
        }
    }

    fn rule(&mut self, rule: RuleId, text: &str, extras: &Extras) -> RuleText {
        self.rule = rule;
        let ast = &self.names.definitions[rule];
        let mut definitions = Vec::with_capacity(ast.len());
        for &&AstRule { span, head, operator, terminator, is_incremental, ref branches, .. } in ast {
            let first = self.pending.len();
            self.origin = branches.origin;
            branches.iter().for_each(|branch| self.branch(branch));
            let alternatives = first..self.pending.len();
            definitions.push(Definition { span, head, operator, terminator, alternatives, is_incremental });
        }
        let alternatives = &self.pending;
        let span = self.spans[alternatives[0]].to(self.spans[alternatives[alternatives.len() - 1]]);
        self.builder.rule(ast[0].kind, alternatives);
        self.pending.clear();
        self.spans.push(span);
        let name = ast[0].name.to_string();
        let imported_from = extras.origins.get(&name).cloned();
        let spelling =
            normalized_name(if imported_from.is_some() { &name } else { &text[ast[0].head] }).into_owned();
        RuleText { name, spelling, definitions, imported_from }
    }

    /// Lowers an alternative, and leaves its node on the stack.
    fn branch(&mut self, branch: &'w Branch) {
        let first_child = self.pending.len();
        branch.items.iter().for_each(|item| self.expr(item));
        self.node(Node::Sequence, first_child, branch.span);
    }

    /// Lowers an expression, and leaves its node on the stack.
    fn expr(&mut self, expr: &'w Expr) {
        let first_child = self.pending.len();
        let node = match &expr.kind {
            ExprKind::Terminal(symbol) if self.splits(symbol) => self.string(
                &Vec::from_iter(symbol.value.chars().map(u32::from)),
                expr.span,
                Terminals::character,
            ),
            ExprKind::Name(symbol) | ExprKind::Terminal(symbol) => match self.names.rule_named_by(expr) {
                Some(rule) => Node::Rule(rule),
                None => Node::Terminal(self.terminals.symbol(&mut self.builder, symbol, self.rule)),
            },
            ExprKind::Chars(set, spelling) => {
                Node::Terminal(self.terminals.chars(&mut self.builder, set, spelling.as_deref()))
            }
            ExprKind::Text(codes) => self.string(codes, expr.span, Terminals::character),
            ExprKind::CaseInsensitive(codes) => self.string(codes, expr.span, Terminals::case_insensitive),
            ExprKind::AnyTokenBut(excluded, spelling) => {
                Node::Terminal(self.any_token_but(excluded, spelling))
            }
            ExprKind::End => Node::Terminal(TerminalId::END),
            ExprKind::Choice(branches) => {
                branches.iter().for_each(|branch| self.branch(branch));
                Node::Choice
            }
            ExprKind::Repeat(inner, count) => {
                self.expr(inner);
                Node::Repeat(*count)
            }
            ExprKind::Except(kept, taken) => match self.char_sets.of(expr) {
                Some(set) => {
                    self.mention(expr);
                    Node::Terminal(self.terminals.chars(&mut self.builder, &set, None))
                }
                None => {
                    self.mention(taken);
                    self.expr(kept);
                    let node = NodeId::new(self.spans.len());
                    self.exceptions.push((node, excluded::excluded(self.names, taken)));
                    Node::Except
                }
            },
            ExprKind::Unknown => Node::Unknown,
        };
        self.node(node, first_child, expr.span);
    }

    fn splits(&self, symbol: &Symbol) -> bool {
        self.splits_strings && symbol.kind == TerminalKind::Literal && symbol.value.chars().nth(1).is_some()
    }

    fn declared_token(&mut self, symbol: &'w Symbol) -> TerminalId {
        match symbol.kind {
            TerminalKind::End => TerminalId::END,
            _ => self.terminals.symbol(&mut self.builder, symbol, self.rule),
        }
    }

    /// Lowers a string to one terminal for each character, under a `Text` node unless there is just one.
    fn string(
        &mut self,
        codes: &[u32],
        span: Span,
        intern: fn(&mut Terminals<'w>, &mut GrammarBuilder, u32) -> TerminalId,
    ) -> Node {
        if let [only] = *codes {
            return Node::Terminal(intern(&mut self.terminals, &mut self.builder, only));
        }
        for &code in codes {
            let terminal = intern(&mut self.terminals, &mut self.builder, code);
            self.node(Node::Terminal(terminal), self.pending.len(), span);
        }
        Node::Text
    }

    fn mention(&mut self, expr: &'w Expr) {
        expr.walk(&mut |inner| match self.names.rule_named_by(inner) {
            Some(rule) => {
                self.mentions.push(Mention { span: inner.span.shifted(self.origin), within: self.rule, rule })
            }
            None => self
                .taken
                .extend(inner.symbol().map(|symbol| (inner.span.shifted(self.origin), symbol, self.rule))),
        });
    }

    /// Replaces the top of the stack, from `first_child` on, with a node that has those as its children.
    fn node(&mut self, node: Node, first_child: usize, span: Span) {
        self.spans.push(span.shifted(self.origin));
        let id = self.builder.node(node, &self.pending[first_child..]);
        self.pending.truncate(first_child);
        self.pending.push(id);
    }
}
