//! Translates token rules to patterns for Python's `re`, or else to tables.
//!
//! A lexer rule takes the longest match, and `re` the first. The two are the same if the next character decides each
//! choice and reading is tried before stopping. After a non-greedy mark, a lexer rule takes the first match too.

use bnf_ls_analysis::Analysis;
use bnf_ls_analysis::lexemes::{TokenRule, TokenRules};
use bnf_ls_analysis::lexer::Rank;
use bnf_ls_grammar::{CharSet, Grammar, Node, NodeId, RuleId, Sets, Terminal, TerminalId};
use bnf_ls_syntax::{Command, LexerRule};
use rustc_hash::FxHashSet;

use crate::patterns::{Regex, Untranslatable, intersects};
use crate::{Refusal, tables};

/// The limit on a pattern's nesting, since Python compiles it by recursion.
const MAX_DEPTH: usize = 200;
/// The limit on a pattern's size. Fragments are copied to each use, which can double it with each rule.
const MAX_NODES: usize = 50_000;

/// One alternative of a token rule, or all those that give one token.
pub(super) struct LexerPattern {
    /// A pattern or a table, as a Python expression.
    pub spelling: String,
    /// The token that it produces, or `None` if it is skipped or hidden.
    pub token: Option<TerminalId>,
    /// The index of its rule in the lexicon.
    pub index: usize,
    pub rank: Rank,
}

/// Writes patterns. Each method returns `None` if `re` might not find the match that the lexer does.
struct Writer<'f> {
    grammar: &'f Grammar,
    sets: Sets,
    non_greedy: &'f FxHashSet<NodeId>,
    open_rules: Vec<RuleId>,
    nodes: usize,
}

/// Translates the token rules of the default mode, in the order of preference.
pub(super) fn translate_all(analysis: &Analysis) -> Result<Vec<LexerPattern>, Refusal> {
    let too_large = |_| Refusal::new("the lexer is too large".to_owned());
    let Some(mut rules) = analysis.token_rules().map_err(too_large)? else { return Ok(Vec::new()) };
    let TokenRules { grammar, non_greedy, .. } = rules;
    let mut writer =
        Writer { grammar, sets: Sets::new(grammar), non_greedy, open_rules: Vec::new(), nodes: 0 };
    let mut patterns = Vec::new();
    for rule in rules.rules.clone() {
        let TokenRule { index, rank, .. } = rule;
        let written = &analysis.reading.lexicon.rules[index];
        if written.mode.is_some() {
            continue;
        }
        let refusal = |cause: Untranslatable| {
            Refusal::new(format!("the lexer rule {} {cause}", analysis.quote_rule(written.rule)))
        };
        check_commands(written, &rule.gives).map_err(refusal)?;
        (writer.open_rules, writer.nodes) = (vec![rule.root], 0);
        let mut add = |spelling, token| patterns.push(LexerPattern { spelling, token, index, rank });
        let alternatives = grammar.alternatives(rule.root).iter().map(|&it| writer.alternative(it));
        if let Some(regexes) = alternatives.collect::<Option<Vec<_>>>() {
            regexes.iter().zip(&rule.gives).for_each(|(regex, &token)| add(regex.to_python(), token));
            continue;
        }
        let dfa =
            rules.dfa(&rule, crate::patterns::MAX_STATES).ok_or_else(|| refusal(Untranslatable::TooLarge))?;
        let mut seen = FxHashSet::default();
        for &token in rule.gives.iter().filter(|&token| seen.insert(token)) {
            add(tables::to_python(&dfa, |alternative| rule.gives[alternative] == token), token);
        }
    }
    Ok(patterns)
}

/// Fails on a command that the runtime does not have, or on a `type` that gives no token.
fn check_commands(rule: &LexerRule, gives: &[Option<TerminalId>]) -> Result<(), Untranslatable> {
    for (commands, given) in rule.commands.iter().zip(gives) {
        if !commands.iter().all(|it| matches!(it, Command::Skip | Command::Channel(_) | Command::Type(_))) {
            return Err(Untranslatable::Command);
        }
        if given.is_none() && !commands.is_empty() && commands.iter().all(|it| matches!(it, Command::Type(_)))
        {
            return Err(Untranslatable::UnknownType);
        }
    }
    Ok(())
}

impl Writer<'_> {
    fn alternative(&mut self, alternative: NodeId) -> Option<Regex> {
        let grammar = self.grammar;
        let items = grammar.children(alternative);
        let Some(mark) = items.iter().position(|item| self.non_greedy.contains(item)) else {
            return self.node(alternative, Some(&CharSet::default()), 0);
        };
        // A match of one alternative ends the non-greedy ones after it.
        let first = self.first(alternative);
        let earlier =
            grammar.alternatives(grammar.rule_of(alternative)).iter().take_while(|&&it| it != alternative);
        if earlier.into_iter().any(|&other| intersects(&self.first(other), &first)) {
            return None;
        }
        let follow =
            items[mark..].iter().rev().fold(CharSet::default(), |after, &it| self.first_plus(it, &after));
        let before = self.sequence(&items[..mark], Some(&follow), 0)?;
        Some(Regex::sequence(vec![before, self.sequence(&items[mark..], None, 0)?]))
    }

    /// Translates a node. `follow` is what can come next within the token, or `None` if the first match is right.
    fn node(&mut self, node: NodeId, follow: Option<&CharSet>, depth: usize) -> Option<Regex> {
        let grammar = self.grammar;
        self.nodes += 1;
        if depth > MAX_DEPTH || self.nodes > MAX_NODES {
            return None;
        }
        let children = grammar.children(node);
        match grammar.node(node) {
            Node::Terminal(TerminalId::END) => Some(Regex::end()),
            Node::Terminal(terminal) => match &grammar.terminals()[terminal] {
                Terminal::Chars(chars) => Some(Regex::class(chars)),
                _ => None,
            },
            Node::Rule(rule) if self.open_rules.contains(&rule) => None,
            Node::Rule(rule) => {
                self.open_rules.push(rule);
                let regex = self.node(grammar.body(rule), follow, depth + 1);
                self.open_rules.pop();
                regex
            }
            Node::Choice => {
                let mut order = children.to_vec();
                if let Some(follow) = follow {
                    order.sort_by_key(|&it| self.sets.nullable(it));
                    order.iter().try_fold(CharSet::default(), |seen, &it| {
                        let own = self.first_plus(it, follow);
                        let is_undecided =
                            intersects(&own, &seen) || self.sets.nullable(it) && Some(&it) != order.last();
                        if is_undecided { None } else { Some(seen.union(&own)) }
                    })?;
                }
                let branches = order.into_iter().map(|it| self.node(it, follow, depth + 1));
                Some(Regex::choice(branches.collect::<Option<_>>()?))
            }
            Node::Repeat(count) => {
                let (first, is_lazy) = (self.first(node), self.non_greedy.contains(&node));
                if count.allows(2) && self.sets.nullable(children[0]) {
                    return None;
                }
                if follow.is_some_and(|follow| is_lazy || intersects(&first, follow)) {
                    return None;
                }
                let follow =
                    follow.map(|follow| if count.allows(2) { follow.union(&first) } else { follow.clone() });
                let body = self.node(children[0], follow.as_ref(), depth + 1)?;
                Some(if is_lazy { body.repeated_lazily(count) } else { body.repeated(count) })
            }
            Node::Sequence | Node::Text => self.sequence(children, follow, depth),
            Node::Except => None,
            Node::Unknown => Some(Regex::class(&CharSet::default())),
        }
    }

    fn sequence(&mut self, items: &[NodeId], follow: Option<&CharSet>, depth: usize) -> Option<Regex> {
        let (mut follow, mut parts) = (follow.cloned(), Vec::new());
        for &item in items.iter().rev() {
            parts.push(self.node(item, follow.as_ref(), depth + 1)?);
            follow = follow.map(|follow| self.first_plus(item, &follow));
        }
        parts.reverse();
        Some(Regex::sequence(parts))
    }

    /// Returns the characters that can stand where the node starts.
    fn first_plus(&self, node: NodeId, follow: &CharSet) -> CharSet {
        if self.sets.nullable(node) { self.first(node).union(follow) } else { self.first(node) }
    }

    fn first(&self, node: NodeId) -> CharSet {
        let ranges = |terminal| match &self.grammar.terminals()[terminal] {
            Terminal::Chars(chars) => chars.ranges(),
            _ => &[],
        };
        CharSet::from_ranges(self.sets.first(node).iter().flat_map(ranges).copied())
    }
}
