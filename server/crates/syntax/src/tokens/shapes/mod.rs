//! Finds what each rule is made of: whether it is regular, and whether it spells a word or puts words in a row.
//!
//! A rule *spells a word* if a character of a class can stand right beside another, or beside a word:
//!
//! | Rule | Is |
//! |---|---|
//! | `letter = "a" … "z"` | a class |
//! | `ident = letter { letter }`, `int = digit \| int digit` | a word |
//! | `string = '"' text '"'`, `real = int "." int` | a word, by its quotes or its point |
//! | `list = digit { "," digit }`, `pair = ident ident` | syntax, since a lexer could cut it |
//! | `stmt = "let" letter { letter }` | syntax, by its keyword |

mod shape;
mod terminals;

use bnf_ls_grammar::{Id, IdVec, Node, NodeId, RuleId, TerminalId};

use super::uses::Uses;
use super::words::NameMeaning;
use crate::base::{Reading, TerminalKind};
use shape::{Edge, Shape, Text};
pub(super) use terminals::may_be_in_token;
use terminals::of_terminal;

/// Holds the shape of each node. That of a rule is that of its body.
pub(super) struct Shapes {
    of_nodes: IdVec<NodeId, Shape>,
    of_rules: IdVec<RuleId, Shape>,
}

impl Shapes {
    pub fn of(reading: &Reading, uses: &Uses) -> Self {
        let grammar = &reading.grammar;
        let terminals: IdVec<TerminalId, Shape> =
            reading.terminals.ids().map(|terminal| of_terminal(reading, terminal)).collect();
        let mut shapes = Self {
            of_nodes: IdVec::filled(Shape::default(), grammar.nodes().len()),
            of_rules: IdVec::filled(Shape::default(), grammar.rules().len()),
        };
        let mut is_open = vec![false; grammar.rules().len()];
        uses.graph.for_each_component(|members| {
            let rules = || members.iter().map(|&rule| RuleId::new(rule));
            members.iter().for_each(|&rule| is_open[rule] = true);
            let inner_uses = || {
                let all = rules().flat_map(|rule| grammar.references_in(rule));
                all.filter(|(_, used)| is_open[used.index()]).map(|(node, _)| node)
            };
            let is_recursive = inner_uses().next().is_some();
            let is_alone = members.len() == 1;
            let is_linear = |node| is_last(reading, node) || is_alone && is_first(reading, node);
            let is_nested = is_recursive && !inner_uses().all(is_linear);
            if is_recursive {
                rules().for_each(|rule| {
                    shapes.of_rules[rule] =
                        Shape { is_nested, is_fixed: false, is_space: is_alone, ..Shape::neutral() }
                });
            }
            // A second pass lets a recursive use see how the rule starts and ends.
            for _ in 0..if is_recursive && !is_nested { 2 } else { 1 } {
                rules().for_each(|rule| shapes.measure(reading, &terminals, rule, &is_open));
            }
            // Rules that lead to each other hold all that any of them holds.
            if !is_alone {
                let mut all = Shape::neutral();
                rules().for_each(|rule| all.include(Shape { spells_a_word: false, ..shapes.of_rules[rule] }));
                rules().for_each(|rule| shapes.of_rules[rule].include(all));
            }
            members.iter().for_each(|&rule| is_open[rule] = false);
        });
        shapes
    }

    pub fn rule(&self, rule: RuleId) -> Shape {
        self.of_rules[rule]
    }

    pub fn node(&self, node: NodeId) -> Shape {
        self.of_nodes[node]
    }

    /// Tells whether an alternative opens and closes with a quote.
    pub fn is_quoted(&self, items: &[NodeId]) -> bool {
        let is_quote = |&item: &NodeId| self.of_nodes[item].text == Text::Quote;
        // A letter may come first, as in `r"…"`.
        let opens = items.iter().take(2).position(|item| is_quote(item) || !self.of_nodes[*item].is_fixed);
        match opens.map(|at| &items[at..]) {
            Some([first, inside @ .., last]) => {
                is_quote(first) && is_quote(last) && !inside.is_empty() && !inside.iter().any(is_quote)
            }
            _ => false,
        }
    }

    fn measure(
        &mut self,
        reading: &Reading,
        terminals: &IdVec<TerminalId, Shape>,
        rule: RuleId,
        is_open: &[bool],
    ) {
        let grammar = &reading.grammar;
        for node in grammar.nodes_of(rule) {
            let children = grammar.children(node);
            self.of_nodes[node] = match grammar.node(node) {
                Node::Terminal(terminal) => terminals[terminal],
                Node::Rule(used) => as_used(self.of_rules[used], is_open[used.index()]),
                Node::Choice => self.choice(children),
                Node::Sequence | Node::Text | Node::Except => self.sequence(children),
                Node::Repeat(count) => {
                    let inner = self.of_nodes[children[0]];
                    Shape {
                        is_nullable: inner.is_nullable || count.min == 0,
                        is_fixed: inner.is_fixed && !count.allows(2),
                        spells_a_word: inner.spells_a_word
                            || count.allows(2) && joins(inner.end, inner.start),
                        members: None,
                        ..inner
                    }
                }
                // A rule keeps its part while it is being typed.
                Node::Unknown => Shape::default(),
            };
        }
        self.of_rules[rule] = self.with_name(reading, rule, self.of_nodes[grammar.body(rule)]);
    }

    fn choice(&self, alternatives: &[NodeId]) -> Shape {
        let mut whole = Shape { members: Some(0), ..Shape::neutral() };
        for part in alternatives.iter().map(|&alternative| self.of_nodes[alternative]) {
            whole.include(part);
            whole.is_nullable |= part.is_nullable;
            whole.members = whole.members.zip(part.members).map(|(some, more)| some.saturating_add(more));
            (whole.start, whole.end) = (whole.start.max(part.start), whole.end.max(part.end));
            whole.text = whole.text.max(part.text);
        }
        if whole.is_class() { Shape::class(whole.is_numeric).with_blank(whole.has_blank) } else { whole }
    }

    fn sequence(&self, items: &[NodeId]) -> Shape {
        if let [only] = *items {
            return self.of_nodes[only];
        }
        let mut whole = Shape { is_nullable: true, ..Shape::neutral() };
        let (mut before, mut is_after_point) = (Shape::default(), false);
        for part in items.iter().map(|&item| self.of_nodes[item]) {
            whole.include(part);
            let is_number = part.is_numeric && part.start != Edge::Other;
            whole.spells_a_word |= joins(whole.end, part.start)
                || before.text == Text::Radix && part.start != Edge::Other
                || is_after_point && is_number
                || before.is_numeric
                    && before.end != Edge::Other
                    && part.text == Text::Point
                    && !part.is_fixed;
            is_after_point = part.text == Text::Point && before.is_numeric && before.end != Edge::Other;
            whole.has_keyword_phrase |= part.text == Text::Keyword;
            whole.has_punctuation |= part.text == Text::Punctuation && before.text != Text::Escape;
            if whole.is_nullable {
                whole.start = whole.start.max(part.start);
            }
            whole.end = if part.is_nullable { whole.end.max(part.end) } else { part.end };
            whole.is_nullable &= part.is_nullable;
            before = part;
        }
        // So `[ "." digits ]` after digits reads as `"." digits` does.
        if let [point, digits] = *items
            && self.of_nodes[point].text == Text::Point
            && self.of_nodes[digits].is_numeric
        {
            whole.text = Text::Point;
        }
        if self.is_quoted(items) {
            let is_nested = whole.is_nested;
            return Shape { is_nested, spells_a_word: true, ..Shape::default() };
        }
        whole
    }

    /// Lets a rule's name settle what its shape leaves open.
    fn with_name(&self, reading: &Reading, rule: RuleId, shape: Shape) -> Shape {
        let (grammar, name) = (&reading.grammar, &reading.rules[rule].name);
        // `value = ident | digit { digit }` is a choice of tokens, though it spells one of them itself.
        let is_whole_token = |&alternative: &NodeId| match *grammar.children(alternative) {
            [only] => {
                self.of_nodes[only].text == Text::Keyword && rule != grammar.start()
                    || grammar
                        .referenced(only)
                        .is_some_and(|used| used != rule && self.of_rules[used].is_word())
            }
            _ => false,
        };
        if shape.spells_a_word
            && grammar.alternatives(rule).len() > 1
            && grammar.alternatives(rule).iter().any(is_whole_token)
            && !NameMeaning::of(name).is_some_and(NameMeaning::is_word)
        {
            return Shape { spells_a_word: false, ..shape };
        }
        if shape.is_nested || shape.is_word() || shape.is_class() {
            return shape;
        }
        // A number may have a comma, and an identifier a part that has no rule.
        if shape.spells_a_word && NameMeaning::of_whole(name).is_some_and(NameMeaning::is_word) {
            let (has_keyword_phrase, has_punctuation, uses_a_token) = (false, false, false);
            return Shape { has_keyword_phrase, has_punctuation, uses_a_token, ..shape };
        }
        if shape.is_phrase() {
            return shape;
        }
        let is_described = grammar.nodes_of(rule).any(|node| {
            matches!(grammar.node(node), Node::Terminal(it) if reading.terminals[it].kind == TerminalKind::Prose)
        });
        // A sign alone makes no token of `["-"] number`: as syntax it reads `1-2` too.
        let joins_parts = grammar.nodes_of(rule).any(|node| match grammar.node(node) {
            Node::Sequence => {
                grammar.children(node).iter().filter(|&&it| self.of_nodes[it].text != Text::Sign).count() > 1
            }
            Node::Repeat(count) => count.allows(2),
            _ => false,
        });
        let may_be_class = shape.members.is_some_and(|members| members > 0);
        let is_spelled = !shape.is_fixed && (!shape.uses_a_token || shape.start == Edge::Class);
        if !(is_described || may_be_class || joins_parts && is_spelled) {
            return shape;
        }
        let is_word = match NameMeaning::of(name) {
            Some(NameMeaning::Character) if may_be_class || is_described && !joins_parts => {
                return Shape::class(shape.is_numeric).with_blank(shape.has_blank);
            }
            Some(NameMeaning::Number) => joins_parts || is_described,
            Some(NameMeaning::Identifier | NameMeaning::String) => {
                let has_point = grammar.nodes_of(rule).any(|node| self.of_nodes[node].text == Text::Point);
                (joins_parts || is_described) && !has_point && NameMeaning::of_whole(name).is_some()
            }
            _ => false,
        };
        if is_word { Shape { spells_a_word: true, uses_a_token: false, ..shape } } else { shape }
    }
}

/// Tells whether two edges that meet make one word. Two whole words beside each other are syntax.
fn joins(end: Edge, start: Edge) -> bool {
    end.min(start) >= Edge::Word && end.max(start) >= Edge::Class
}

/// Returns the shape of a use of a rule. What the rule spells is its own, and is no evidence for the user.
fn as_used(rule: Shape, is_recursive: bool) -> Shape {
    if rule.is_class() {
        return rule;
    }
    let edge = |own: Edge| if rule.is_word() || is_recursive { own.min(Edge::Word) } else { Edge::Other };
    let text = if rule.is_fixed || rule.text == Text::Point { rule.text } else { Text::Other };
    Shape { spells_a_word: false, start: edge(rule.start), end: edge(rule.end), text, ..rule }
}

/// Tells whether the node opens an alternative of its rule.
fn is_first(reading: &Reading, node: NodeId) -> bool {
    let grammar = &reading.grammar;
    grammar.parent(node).is_some_and(|alternative| {
        grammar.children(alternative)[0] == node
            && grammar.parent(alternative) == Some(grammar.body(grammar.rule_of(node)))
    })
}

/// Tells whether nothing can come after the node in its rule.
fn is_last(reading: &Reading, node: NodeId) -> bool {
    let grammar = &reading.grammar;
    grammar.ancestors(node).all(|inner| {
        match grammar.parent(inner).map(|outer| (outer, grammar.node(outer))) {
            Some((outer, Node::Sequence)) => grammar.children(outer).last() == Some(&inner),
            Some((_, Node::Repeat(count))) => !count.allows(2),
            Some((_, Node::Except)) => false,
            _ => true,
        }
    })
}
