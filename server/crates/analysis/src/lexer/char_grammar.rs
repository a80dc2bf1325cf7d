//! The lexer's own grammar, whose terminals are all sets of characters.
//!
//! It holds the lexical rules, the excluded side of each exception, and all that those reach. Its rules, nodes and atoms
//! are numbered apart from those of the model.

use bnf_ls_grammar::{
    Alphabet, Atom, CharSet, Grammar, GrammarBuilder, IdVec, Node, NodeId, RuleId, RuleKind, Terminal,
    TerminalId,
};
use bnf_ls_syntax::Reading;
use rustc_hash::{FxHashMap, FxHashSet};

use super::expression::Expression;
use super::properties::{self, Exception, Properties};
use super::translation::{SyntaxException, Translation};
use super::visible::Visible;
use super::{TokenDirectives, delimited};

pub(crate) struct CharGrammar {
    pub grammar: Grammar,
    pub alphabet: Alphabet,
    /// The lexer rules that have a token, in the order of the lexicon.
    pub roots: Vec<Root>,
    pub properties: IdVec<RuleId, Properties>,
    pub non_greedy: FxHashSet<NodeId>,
    /// What each exception of this grammar excludes.
    pub exceptions: FxHashMap<NodeId, Exception>,
    /// The exceptions of the model whose `a` the parser reads.
    pub syntax_exceptions: FxHashMap<NodeId, SyntaxException>,
    /// The exception that is not checked, for each token whose rule has one.
    pub unchecked_in_tokens: FxHashMap<TerminalId, NodeId>,
    ascii: [Option<Atom>; 128],
}

pub(crate) struct Root {
    /// The index of the lexer rule in the lexicon.
    pub index: usize,
    pub rule: RuleId,
    pub token: TerminalId,
    pub mode: Option<String>,
}

#[derive(Default)]
struct Builder {
    grammar: GrammarBuilder,
    terminals: FxHashMap<CharSet, TerminalId>,
    non_greedy: FxHashSet<NodeId>,
    exceptions: FxHashMap<NodeId, Exception>,
}

impl CharGrammar {
    /// Builds the grammar, or returns `None` if the model has no token rule and no exception.
    pub(super) fn new(
        reading: &Reading,
        directives: &TokenDirectives,
        keywords_ignore_case: bool,
        visible: &Visible,
    ) -> Option<Self> {
        let mut translation = Translation::new(reading, directives, keywords_ignore_case);
        let roots = Vec::from_iter(reading.lexicon.rules.iter().enumerate().filter_map(|(index, it)| {
            let token = it.token.filter(|&token| visible.terminals[token])?;
            Some(Root { index, token, rule: translation.lexer_rule(it.rule), mode: it.mode.clone() })
        }));
        let nodes = reading.exceptions.iter().map(|&(node, _)| node);
        let nodes = nodes.filter(|&node| visible.rules[reading.grammar.rule_of(node)]);
        let syntax_exceptions = nodes.map(|node| (node, translation.syntax_exception(node))).collect();
        let mut builder = Builder::default();
        while let Some(body) = translation.next_body() {
            builder.rule(body);
        }
        let Builder { grammar, mut non_greedy, exceptions, .. } = builder;
        let grammar = grammar.finish()?;
        if let Some(any) = translation.any_character() {
            non_greedy
                .extend(grammar.nodes().filter(|&node| delimited::ends_at_first_mark(&grammar, node, any)));
        }
        let properties = properties::of_rules(&grammar, &exceptions);
        let alphabet = Alphabet::new(&grammar);
        Some(Self {
            ascii: std::array::from_fn(|code| alphabet.atom_of_char(char::from(code as u8))),
            unchecked_in_tokens: roots
                .iter()
                .filter_map(|it| Some((it.token, properties[it.rule].unchecked?)))
                .collect(),
            properties,
            grammar,
            alphabet,
            roots,
            non_greedy,
            exceptions,
            syntax_exceptions,
        })
    }

    /// Returns the sides of an exception in a syntax rule, if its excluded side is regular.
    pub fn checked(&self, exception: NodeId) -> Option<SyntaxException> {
        self.syntax_exceptions.get(&exception).copied().filter(|it| self.properties[it.excluded].is_regular())
    }

    #[inline]
    pub fn atom_of(&self, character: char) -> Option<Atom> {
        self.ascii.get(character as usize).copied().unwrap_or_else(|| self.alphabet.atom_of_char(character))
    }
}

impl Builder {
    fn rule(&mut self, body: Expression) {
        let alternatives = match body {
            Expression::Choice(alternatives) => self.alternatives(alternatives),
            other => self.alternatives(vec![other]),
        };
        self.grammar.rule(RuleKind::Lexical, &alternatives);
    }

    fn alternatives(&mut self, alternatives: Vec<Expression>) -> Vec<NodeId> {
        let sequence = |alternative| match alternative {
            Expression::Sequence(_) => self.node(alternative),
            other => self.node(Expression::Sequence(vec![other])),
        };
        alternatives.into_iter().map(sequence).collect()
    }

    fn node(&mut self, expression: Expression) -> NodeId {
        match expression {
            Expression::Chars(set) => {
                let terminal = (self.terminals.entry(set))
                    .or_insert_with_key(|set| self.grammar.terminal(Terminal::Chars(set.clone())));
                self.grammar.node(Node::Terminal(*terminal), &[])
            }
            Expression::End => self.grammar.node(Node::Terminal(TerminalId::END), &[]),
            Expression::Rule(rule) => self.grammar.node(Node::Rule(rule), &[]),
            Expression::Unknown => self.grammar.node(Node::Unknown, &[]),
            Expression::Sequence(items) => {
                let items = Vec::from_iter(items.into_iter().map(|item| self.node(item)));
                self.grammar.node(Node::Sequence, &items)
            }
            Expression::Choice(alternatives) => {
                let alternatives = self.alternatives(alternatives);
                self.grammar.node(Node::Choice, &alternatives)
            }
            Expression::Repeat { body, count, is_greedy } => {
                let body = self.node(*body);
                let node = self.grammar.node(Node::Repeat(count), &[body]);
                self.non_greedy.extend((!is_greedy).then_some(node));
                node
            }
            Expression::Except { kept, excluded, source } => {
                let kept = self.node(*kept);
                let node = self.grammar.node(Node::Except, &[kept]);
                self.exceptions.insert(node, Exception { excluded, source });
                node
            }
        }
    }
}
