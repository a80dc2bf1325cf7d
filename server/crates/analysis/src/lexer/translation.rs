//! Translates rules of the model into expressions over characters, each when it is first needed.

use std::collections::VecDeque;

use bnf_ls_grammar::{CharSet, Count, Id, Node, NodeId, RuleId, RuleKind, Terminal, TerminalId};
use bnf_ls_syntax::{Excluded, NameMeaning, Reading, TerminalKind, TerminalText};
use rustc_hash::{FxHashMap, FxHashSet};

use super::expression::{Expression, any_case};
use super::{TokenDirectives, defaults, delimited, primitives};

/// The rules for the two sides of an exception.
#[derive(Clone, Copy)]
pub(crate) struct SyntaxException {
    pub kept: RuleId,
    pub excluded: RuleId,
}

/// Says how the items of a rule are spelled.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct Context {
    /// Whether the items are tokens, so that a blank may come before each.
    is_spaced: bool,
    ignores_case: bool,
}

enum Pending {
    Rule(RuleId, Context),
    Translated(Expression),
}

pub(super) struct Translation<'a> {
    reading: &'a Reading,
    directives: &'a TokenDirectives,
    keywords_ignore_case: bool,
    rules_of_tokens: FxHashMap<TerminalId, RuleId>,
    /// The patterns that directives give, by the value of their terminal.
    given: FxHashMap<&'a str, &'a str>,
    non_greedy: FxHashSet<NodeId>,
    rules: FxHashMap<(RuleId, Context), RuleId>,
    patterns: FxHashMap<String, RuleId>,
    /// The rules that have an id and wait for their body, in the order of their ids.
    pending: VecDeque<Pending>,
    count: usize,
}

impl<'a> Translation<'a> {
    pub fn new(reading: &'a Reading, directives: &'a TokenDirectives, keywords_ignore_case: bool) -> Self {
        let lexical = reading.lexicon.rules.iter();
        let given = directives.patterns.iter();
        Self {
            reading,
            directives,
            keywords_ignore_case,
            rules_of_tokens: lexical.clone().filter_map(|it| Some((it.token?, it.rule))).collect(),
            given: given
                .map(|(&id, (pattern, _))| (&*reading.terminals[id].value, &*pattern.source))
                .collect(),
            non_greedy: lexical.flat_map(|rule| rule.non_greedy(&reading.grammar)).collect(),
            rules: FxHashMap::default(),
            patterns: FxHashMap::default(),
            pending: VecDeque::new(),
            count: 0,
        }
    }

    /// Returns the id that a lexer rule has in the translation.
    pub fn lexer_rule(&mut self, rule: RuleId) -> RuleId {
        self.rule(rule, false)
    }

    /// Translates an exception whose kept side the parser reads, not the lexer.
    pub fn syntax_exception(&mut self, node: NodeId) -> SyntaxException {
        let grammar = &self.reading.grammar;
        let is_syntax = grammar.kind(grammar.rule_of(node)) == RuleKind::Syntactic;
        let is_spaced = is_syntax && !self.reading.is_over_characters;
        let context = Context { is_spaced, ignores_case: is_syntax && self.keywords_ignore_case };
        // The kept side only serves to end a loop early, which needs every terminal to be characters.
        let kept =
            if is_spaced { Expression::Unknown } else { self.node(grammar.children(node)[0], context) };
        SyntaxException { kept: self.add(Pending::Translated(kept)), excluded: self.exception(node, context) }
    }

    /// Returns the rule that stands for a description such as "any character", if one was met.
    pub fn any_character(&self) -> Option<RuleId> {
        self.patterns.get(primitives::ANY_CHARACTER).copied()
    }

    /// Returns the body of the next rule, in the order of their ids.
    pub fn next_body(&mut self) -> Option<Expression> {
        let id = RuleId::new(self.count - self.pending.len());
        Some(match self.pending.pop_front()? {
            Pending::Translated(body) => body,
            // ANTLR refuses left recursion here, and its commands go by the alternatives as they are written.
            Pending::Rule(rule, context) if self.reading.lexicon.is_native => {
                self.node(self.reading.grammar.body(rule), context)
            }
            Pending::Rule(rule, context) => self.body(rule, context).without_left_recursion(id),
        })
    }

    fn add(&mut self, pending: Pending) -> RuleId {
        self.pending.push_back(pending);
        self.count += 1;
        RuleId::new(self.count - 1)
    }

    fn rule(&mut self, rule: RuleId, is_spaced: bool) -> RuleId {
        let is_syntax = self.reading.grammar.kind(rule) == RuleKind::Syntactic;
        let context = Context { is_spaced, ignores_case: is_syntax && self.keywords_ignore_case };
        if let Some(&known) = self.rules.get(&(rule, context)) {
            return known;
        }
        let id = self.add(Pending::Rule(rule, context));
        self.rules.insert((rule, context), id);
        id
    }

    fn body(&mut self, rule: RuleId, context: Context) -> Expression {
        if let Some((pattern, _)) = self.directives.of_rule(self.reading, rule) {
            return Expression::of_pattern(&pattern.source);
        }
        let body = self.node(self.reading.grammar.body(rule), context);
        let default = || primitives::pattern_of(&self.reading.rules[rule].name);
        match body.has_unknown().then(default).flatten() {
            Some(source) if matches!(body.unwrapped(), Expression::Unknown) => self.pattern(&source),
            Some(source) => Expression::Choice(vec![body, self.pattern(&source)]),
            None => body,
        }
    }

    fn node(&mut self, node: NodeId, context: Context) -> Expression {
        let grammar = &self.reading.grammar;
        let children = grammar.children(node);
        if matches!(grammar.node(node), Node::Terminal(terminal) if self.is_letter_of_name(node, terminal)) {
            return self.pattern(primitives::LETTER);
        }
        let mut parts = |context| Vec::from_iter(children.iter().map(|&child| self.node(child, context)));
        match grammar.node(node) {
            Node::Terminal(terminal) => self.terminal(terminal, context),
            Node::Rule(rule) => self.reference(rule, context),
            Node::Sequence => Expression::Sequence(parts(context)),
            Node::Text => {
                spaced(Expression::Sequence(parts(Context { is_spaced: false, ..context })), context)
            }
            Node::Choice => Expression::Choice(parts(context)),
            Node::Repeat(count) => Expression::Repeat {
                body: Box::new(self.loop_body(node, context)),
                count,
                is_greedy: !self.non_greedy.contains(&node),
            },
            Node::Except => {
                let kept = Box::new(self.node(children[0], context));
                Expression::Except { kept, excluded: self.exception(node, context), source: node }
            }
            Node::Unknown => Expression::Unknown,
        }
    }

    fn loop_body(&mut self, repeat: NodeId, context: Context) -> Expression {
        let body = self.node(self.reading.grammar.children(repeat)[0], context);
        let Some(reserved) = delimited::reserved_in_quotes(self.reading, repeat) else { return body };
        let excluded = self.add(Pending::Translated(Expression::Chars(reserved)));
        Expression::Except { kept: Box::new(body), excluded, source: repeat }
    }

    fn exception(&mut self, node: NodeId, context: Context) -> RuleId {
        let exceptions = &self.reading.exceptions;
        let body = match exceptions.binary_search_by_key(&node, |&(node, _)| node) {
            Ok(at) => self.excluded(&exceptions[at].1, node, context),
            Err(_) => Expression::Unknown,
        };
        self.add(Pending::Translated(body))
    }

    fn excluded(&mut self, excluded: &Excluded, source: NodeId, context: Context) -> Expression {
        let mut part = |part: &Excluded| self.excluded(part, source, context);
        match excluded {
            Excluded::Rule(rule) => self.reference(*rule, context),
            Excluded::Symbol(text) => spaced(self.symbol(text, context), context),
            Excluded::Text(places) => {
                spaced(Expression::Sequence(places.iter().map(|it| chars(it, context)).collect()), context)
            }
            Excluded::Sequence(parts) => Expression::Sequence(parts.iter().map(part).collect()),
            Excluded::Choice(parts) => Expression::Choice(parts.iter().map(part).collect()),
            Excluded::Repeat(body, count) => part(body).repeated(*count),
            Excluded::Except(kept, taken) => {
                let (kept, taken) = (Box::new(part(kept)), part(taken));
                Expression::Except { kept, excluded: self.add(Pending::Translated(taken)), source }
            }
            Excluded::Unknown => Expression::Unknown,
        }
    }

    fn reference(&mut self, rule: RuleId, context: Context) -> Expression {
        match self.reading.grammar.kind(rule) {
            RuleKind::Syntactic => Expression::Rule(self.rule(rule, context.is_spaced)),
            RuleKind::Lexical => spaced(Expression::Rule(self.rule(rule, false)), context),
        }
    }

    /// Returns whether a terminal is an undefined `char` in the rule for identifiers, where it cannot mean any character.
    fn is_letter_of_name(&self, node: NodeId, terminal: TerminalId) -> bool {
        let (reading, text) = (self.reading, &self.reading.terminals[terminal]);
        !reading.lexicon.is_native
            && matches!(text.kind, TerminalKind::Undefined | TerminalKind::Word)
            && !self.given.contains_key(&*text.value)
            && primitives::is_any_character(&text.value)
            && NameMeaning::of(&reading.rules[reading.grammar.rule_of(node)].name)
                == Some(NameMeaning::Identifier)
    }

    fn terminal(&mut self, terminal: TerminalId, context: Context) -> Expression {
        let is_native = self.reading.lexicon.is_native;
        if let Some(&rule) = self.rules_of_tokens.get(&terminal).filter(|_| !is_native) {
            return self.reference(rule, context);
        }
        let given = self.directives.patterns.get(&terminal);
        let spelled = match (&self.reading.grammar.terminals()[terminal], given) {
            _ if terminal == TerminalId::END => Expression::End,
            (Terminal::Chars(set), _) if is_native || given.is_none() => chars(set, context),
            (_, Some((pattern, _))) => self.pattern(&pattern.source),
            _ if is_native => Expression::Unknown,
            _ => self.symbol(&self.reading.terminals[terminal], context),
        };
        spaced(spelled, context)
    }

    fn symbol(&mut self, text: &TerminalText, context: Context) -> Expression {
        if text.kind == TerminalKind::Literal {
            return Expression::text(&text.value, context.ignores_case);
        }
        if let Some(source) = self.given.get(&*text.value).copied().or_else(|| text.regex()) {
            return self.pattern(source);
        }
        let is_word = text.kind == TerminalKind::Word;
        match primitives::pattern_of(&text.value).filter(|_| !(is_word && defaults::is_type(&text.value))) {
            Some(source) => self.pattern(&source),
            None if is_word => Expression::text(&text.value, context.ignores_case),
            None => Expression::Unknown,
        }
    }

    /// Returns a use of the pattern's rule. A pattern is expanded once, however often it is used.
    fn pattern(&mut self, source: &str) -> Expression {
        if let Some(&known) = self.patterns.get(source) {
            return Expression::Rule(known);
        }
        let id = self.add(Pending::Translated(Expression::of_pattern(source)));
        self.patterns.insert(source.to_owned(), id);
        Expression::Rule(id)
    }
}

fn chars(set: &CharSet, context: Context) -> Expression {
    let letter = set.single().and_then(char::from_u32).filter(|_| context.ignores_case);
    Expression::Chars(letter.map_or_else(|| set.clone(), any_case))
}

fn spaced(token: Expression, context: Context) -> Expression {
    if !context.is_spaced {
        return token;
    }
    Expression::Sequence(vec![Expression::Chars(CharSet::of(' ' as u32)).repeated(Count::OPTIONAL), token])
}
