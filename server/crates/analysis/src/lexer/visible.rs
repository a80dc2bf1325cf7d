//! Finds the part of a grammar that its parser sees. Only that part's terminals are tokens.

use bnf_ls_grammar::graph::Graph;
use bnf_ls_grammar::{Id, IdVec, Node, RuleId, RuleKind, TerminalId};
use bnf_ls_syntax::Reading;

pub(super) struct Visible {
    pub rules: IdVec<RuleId, bool>,
    /// The rules that the start reaches without entering a token.
    pub reached: IdVec<RuleId, bool>,
    pub terminals: IdVec<TerminalId, bool>,
}

impl Visible {
    pub fn new(reading: &Reading) -> Self {
        let (grammar, lexicon) = (&reading.grammar, &reading.lexicon);
        let edges = grammar
            .nodes()
            .filter_map(|it| Some((grammar.rule_of(it).index(), grammar.referenced(it)?.index())));
        let graph = Graph::new(grammar.rules().len(), edges);
        let reached: IdVec<RuleId, bool> = graph.reachable_from([grammar.start().index()]).into();
        if lexicon.is_native || lexicon.rules.is_empty() {
            let rules = IdVec::filled(true, reached.len());
            return Self { rules, reached, terminals: IdVec::filled(true, reading.terminals.len()) };
        }
        // The words of a rule that only exceptions use are excluded there, and are not reserved elsewhere.
        let is_excluded = graph.reachable_from(reading.mentions.iter().map(|it| it.rule.index()));
        let is_root = |rule: &RuleId| {
            reached[*rule]
                || !starts_in_lexer(reading)
                    && grammar.kind(*rule) == RuleKind::Syntactic
                    && !is_excluded[rule.index()]
        };
        let rules: IdVec<RuleId, bool> =
            graph.reachable_from(grammar.rules().filter(is_root).map(Id::index)).into();
        let mut terminals = IdVec::filled(false, reading.terminals.len());
        for node in grammar.nodes().filter(|&node| rules[grammar.rule_of(node)]) {
            if let Node::Terminal(terminal) = grammar.node(node) {
                terminals[terminal] = true;
            }
        }
        let unused =
            lexicon.rules.iter().filter(|it| !starts_in_lexer(reading) && !is_excluded[it.rule.index()]);
        let skipped = lexicon.rules.iter().filter(|it| !starts_in_lexer(reading) && !it.reaches_parser());
        for token in unused.chain(skipped).filter_map(|it| it.token) {
            terminals[token] = true;
        }
        Self { rules, reached, terminals }
    }
}

/// Returns whether the start is a lexer rule. Then the parser reads what that rule is made of, and nothing is skipped.
pub(super) fn starts_in_lexer(reading: &Reading) -> bool {
    reading.lexicon.rule(reading.grammar.start()).is_some()
}
