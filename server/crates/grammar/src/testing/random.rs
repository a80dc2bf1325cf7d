//! Small random grammars, rich in empty alternatives, left recursion and cycles.

use fastrand::Rng;

use crate::{
    CharSet, Count, Grammar, GrammarBuilder, Id, Node, NodeId, RuleId, RuleKind, Terminal, TerminalId,
};

#[derive(Clone, Copy)]
pub struct Shape {
    pub max_rules: usize,
    pub terminals: usize,
    /// The repetitions to draw from. With none there are no groups either.
    pub counts: &'static [Count],
}

impl Shape {
    pub const PLAIN: Self = Self { max_rules: 4, terminals: 3, counts: &[] };
    pub const EBNF: Self = Self { counts: &[Count::OPTIONAL, Count::ANY], ..Self::PLAIN };
    pub const POSTFIX: Self =
        Self { counts: &[Count::OPTIONAL, Count::ANY, Count::AT_LEAST_ONE], ..Self::PLAIN };
    pub const COUNTED: Self = Self {
        counts: &[
            Count::OPTIONAL,
            Count::ANY,
            Count::AT_LEAST_ONE,
            Count { min: 0, max: Some(0) },
            Count { min: 2, max: Some(2) },
            Count { min: 1, max: Some(3) },
            Count { min: 2, max: None },
        ],
        ..Self::PLAIN
    };
}

#[derive(Clone, Debug)]
pub enum RandomItem {
    Terminal(usize),
    Rule(usize),
    Group(Vec<Vec<RandomItem>>),
    Repeat(Vec<Vec<RandomItem>>, Count),
}

#[derive(Clone, Debug)]
pub struct RandomGrammar {
    /// Each rule's alternatives.
    pub rules: Vec<Vec<Vec<RandomItem>>>,
    pub terminals: usize,
}

impl RandomGrammar {
    pub fn new(seed: u64, shape: Shape) -> Self {
        let mut random = Rng::with_seed(seed);
        let rules = random.usize(1..=shape.max_rules);
        let mut draw = Draw { random, shape, rules };
        Self { rules: (0..rules).map(|_| draw.alternatives(0)).collect(), terminals: shape.terminals }
    }

    /// Builds the model. Terminal `n` gets the id `n + 1`, after the end of input.
    pub fn grammar(&self) -> Grammar {
        self.numbered_from(1)
    }

    /// Builds the model with the end of input in place of terminal 0.
    pub fn grammar_reading_end(&self) -> Grammar {
        self.numbered_from(0)
    }

    /// Builds the model with character classes for its terminals. Each overlaps the next.
    pub fn grammar_over_classes(&self) -> Grammar {
        let mut grammar = self.grammar();
        for index in 1..=self.terminals {
            let chars = CharSet::from_ranges([(index as u32, (index + 1).min(self.terminals) as u32)]);
            grammar.terminals[TerminalId::new(index)] = Terminal::Chars(chars);
        }
        grammar
    }

    fn numbered_from(&self, first: usize) -> Grammar {
        let mut builder = GrammarBuilder::default();
        for _ in 0..self.terminals {
            builder.terminal(Terminal::Token);
        }
        for rule in &self.rules {
            let alternatives = build(&mut builder, rule, first);
            builder.rule(RuleKind::Syntactic, &alternatives);
        }
        builder.finish().expect("a random grammar has a rule")
    }
}

fn build(builder: &mut GrammarBuilder, alternatives: &[Vec<RandomItem>], first: usize) -> Vec<NodeId> {
    let sequence = |items: &Vec<RandomItem>| {
        let items: Vec<NodeId> = items.iter().map(|item| build_item(builder, item, first)).collect();
        builder.node(Node::Sequence, &items)
    };
    alternatives.iter().map(sequence).collect()
}

fn build_item(builder: &mut GrammarBuilder, item: &RandomItem, first: usize) -> NodeId {
    match item {
        RandomItem::Terminal(index) => builder.node(Node::Terminal(TerminalId::new(index + first)), &[]),
        RandomItem::Rule(index) => builder.node(Node::Rule(RuleId::new(*index)), &[]),
        RandomItem::Group(alternatives) => {
            let alternatives = build(builder, alternatives, first);
            builder.node(Node::Choice, &alternatives)
        }
        RandomItem::Repeat(alternatives, count) => {
            let body = build_item(builder, &RandomItem::Group(alternatives.clone()), first);
            builder.node(Node::Repeat(*count), &[body])
        }
    }
}

struct Draw {
    random: Rng,
    shape: Shape,
    rules: usize,
}

impl Draw {
    fn alternatives(&mut self, depth: usize) -> Vec<Vec<RandomItem>> {
        let (max, shortest) = if depth == 0 { (3, 0) } else { (2, 1) };
        let count = self.random.usize(1..=max);
        (0..count)
            .map(|_| (0..self.random.usize(shortest..=max)).map(|_| self.item(depth)).collect())
            .collect()
    }

    fn item(&mut self, depth: usize) -> RandomItem {
        let nests = depth < 2 && !self.shape.counts.is_empty();
        match self.random.usize(0..14) {
            0 if nests => RandomItem::Group(self.alternatives(depth + 1)),
            1 | 2 if nests => {
                let count = self.shape.counts[self.random.usize(0..self.shape.counts.len())];
                RandomItem::Repeat(self.alternatives(depth + 1), count)
            }
            0..8 => RandomItem::Terminal(self.random.usize(0..self.shape.terminals)),
            _ => RandomItem::Rule(self.random.usize(0..self.rules)),
        }
    }
}
