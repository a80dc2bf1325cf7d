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

use bnf_ls_grammar::{Id, IdVec, Node, NodeId, RuleId, Terminal, TerminalId};

use super::roles::Uses;
use super::words::{NameMeaning, describes_a_character, describes_blanks};
use crate::base::{Reading, TerminalKind};
use crate::text::characters::only_char;

/// A choice of this many letters or digits is a class, whatever its name. Fewer are an abstract grammar's terminals.
const MIN_CLASS_MEMBERS: u8 = 5;

/// Holds the shape of each node. That of a rule is that of its body.
pub(super) struct Shapes {
    of_nodes: IdVec<NodeId, Shape>,
    of_rules: IdVec<RuleId, Shape>,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Shape {
    /// Whether it needs a stack, or uses a rule that does.
    pub is_nested: bool,
    /// Whether it uses a name that has no rule and is no character.
    pub uses_a_token: bool,
    pub is_nullable: bool,
    /// Whether it is a few fixed texts, with no class and no loop.
    pub is_fixed: bool,
    pub spells_a_word: bool,
    /// Whether a keyword stands beside something else.
    pub has_keyword_phrase: bool,
    /// Whether a bracket or a separator stands beside something else.
    pub has_punctuation: bool,
    /// Whether it matches only white space, and whether the blank is among that.
    pub is_space: bool,
    pub has_blank: bool,
    /// How many letters and digits it can be, if it is always one character.
    members: Option<u8>,
    /// Whether its classes hold only digits.
    is_numeric: bool,
    text: Text,
    start: Edge,
    end: Edge,
}

/// Says what can stand at one end of an expression.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Edge {
    #[default]
    Other,
    Word,
    Class,
}

/// Says what kind of fixed text an expression is, or can be.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Text {
    #[default]
    Other,
    Sign,
    Point,
    /// Such as `0x`.
    Radix,
    Quote,
    Punctuation,
    Keyword,
}

impl Shape {
    pub fn is_class(self) -> bool {
        self.members.is_some_and(|members| members >= MIN_CLASS_MEMBERS)
    }

    /// Tells whether a lexer could match it.
    pub fn is_regular(self) -> bool {
        !self.is_nested && !self.uses_a_token
    }

    pub fn is_phrase(self) -> bool {
        self.has_keyword_phrase || self.has_punctuation
    }

    pub fn is_word(self) -> bool {
        self.spells_a_word && self.is_regular() && !self.is_phrase()
    }

    fn class(is_numeric: bool) -> Self {
        Self { members: Some(u8::MAX), is_numeric, start: Edge::Class, end: Edge::Class, ..Self::default() }
    }

    /// Adds what holds of a whole if it holds of a part, or only if it holds of all parts.
    fn include(&mut self, part: Self) {
        self.is_nested |= part.is_nested;
        self.uses_a_token |= part.uses_a_token;
        self.spells_a_word |= part.spells_a_word;
        self.has_keyword_phrase |= part.has_keyword_phrase;
        self.has_punctuation |= part.has_punctuation;
        self.has_blank |= part.has_blank;
        self.is_fixed &= part.is_fixed;
        self.is_space &= part.is_space;
        self.is_numeric &= part.is_numeric;
    }

    /// Returns the shape that [`Self::include`] starts from.
    fn neutral() -> Self {
        Self { is_fixed: true, is_space: true, is_numeric: true, ..Self::default() }
    }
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
            let is_linear = |node| is_last(reading, node) || members.len() == 1 && is_first(reading, node);
            let is_nested = is_recursive && !inner_uses().all(is_linear);
            if is_recursive {
                rules().for_each(|rule| {
                    shapes.of_rules[rule] = Shape { is_nested, is_fixed: false, ..Shape::neutral() }
                });
            }
            // A second pass lets a recursive use see how the rule starts and ends.
            for _ in 0..if is_recursive && !is_nested { 2 } else { 1 } {
                rules().for_each(|rule| shapes.measure(reading, &terminals, rule, &is_open));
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
        if whole.is_class() {
            Shape { has_blank: whole.has_blank, ..Shape::class(whole.is_numeric) }
        } else {
            whole
        }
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
            whole.has_punctuation |= part.text == Text::Punctuation;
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
                return Shape { has_blank: shape.has_blank, ..Shape::class(shape.is_numeric) };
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
    end.min(start) >= Edge::Word && end.max(start) == Edge::Class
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

fn of_terminal(reading: &Reading, terminal: TerminalId) -> Shape {
    let text = &reading.terminals[terminal];
    let is_character_name = || NameMeaning::of(&text.value) == Some(NameMeaning::Character);
    let blank = Shape { is_space: true, has_blank: true, ..Shape::default() };
    let token = Shape { uses_a_token: true, ..Shape::default() };
    match (&reading.grammar.terminals()[terminal], text.kind) {
        (Terminal::Chars(chars), TerminalKind::Class) => {
            let ranges = chars.ranges();
            let has =
                |wanted: fn(&u8) -> bool| (0..128).filter(wanted).any(|code| chars.contains(code.into()));
            let is_space = ranges.iter().all(|&(low, high)| (low..=high).all(is_space));
            if has(u8::is_ascii_alphanumeric) || !is_space && ranges.last().is_some_and(|it| it.1 > 127) {
                return Shape::class(!has(u8::is_ascii_alphabetic));
            }
            let is_sign = !has(|code| !matches!(code, b'+' | b'-'));
            let text = if is_sign { Text::Sign } else { Text::Other };
            Shape { members: Some(0), is_space, has_blank: chars.contains(0x20), text, ..Shape::neutral() }
        }
        (_, TerminalKind::Prose) if reading.terminals[terminal].regex().is_some() => {
            Shape { spells_a_word: true, start: Edge::Word, end: Edge::Word, ..Shape::default() }
        }
        (_, TerminalKind::Prose) if describes_blanks(&text.value) => blank,
        (_, TerminalKind::Prose) if describes_a_character(&text.value) => Shape::class(false),
        (_, TerminalKind::Undefined | TerminalKind::Word | TerminalKind::Token) if is_character_name() => {
            Shape::class(text.value.to_lowercase().ends_with("digit"))
        }
        (_, TerminalKind::Undefined | TerminalKind::Word)
            if NameMeaning::of_whole(&text.value) == Some(NameMeaning::Blank) =>
        {
            blank
        }
        (_, TerminalKind::Literal) => of_text(&text.value),
        (_, TerminalKind::Word) if only_char(&text.value).is_some() || !reading.dialect.quoting => {
            of_text(&text.value)
        }
        _ => token,
    }
}

fn of_text(value: &str) -> Shape {
    let letters = value.chars().filter(|c| c.is_alphabetic()).count();
    let text = match value {
        "+" | "-" => Text::Sign,
        "." => Text::Point,
        "0x" | "0X" | "0b" | "0B" | "0o" | "0O" => Text::Radix,
        "\"" | "'" | "`" | "\"\"\"" | "'''" => Text::Quote,
        "(" | ")" | "[" | "]" | "{" | "}" | "," | ";" | "=" | ":=" | "==" | "->" | "=>" | "<-" => {
            Text::Punctuation
        }
        _ if letters > 1 && value.starts_with(char::is_alphabetic) => Text::Keyword,
        _ => Text::Other,
    };
    let is_space = value.chars().all(|c| is_space(c.into()));
    Shape {
        members: only_char(value).map(|only| only.is_alphanumeric().into()),
        is_nullable: value.is_empty(),
        is_space,
        has_blank: is_space && value.contains(' '),
        is_numeric: letters == 0,
        text,
        ..Shape::neutral()
    }
}

fn is_space(code: u32) -> bool {
    char::from_u32(code).is_some_and(char::is_whitespace)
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
