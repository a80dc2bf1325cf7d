//! Translates lexer rules to patterns for Python's `re`.
//!
//! A lexer rule takes the longest match, and `re` the first. The two are the same if the next character decides each
//! choice and reading is tried before stopping. After a non-greedy mark, a lexer rule takes the first match too.

use bnf_ls_analysis::Analysis;
use bnf_ls_grammar::{CharSet, Node, NodeId, RuleId, Terminal, TerminalId};
use bnf_ls_syntax::{Command, LexerRule};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::Refusal;
use crate::patterns::{Regex, Untranslatable, intersects};

/// The limit on a pattern's nesting, since Python compiles it by recursion.
const MAX_DEPTH: usize = 200;
/// The limit on a pattern's size. Fragments are copied to each use, which can double it with each rule.
const MAX_NODES: usize = 50_000;

/// One alternative of a lexer rule.
pub(super) struct LexerPattern {
    pub regex: Regex,
    /// The token that it produces, or `None` if it is skipped or hidden.
    pub token: Option<TerminalId>,
}

struct Writer<'f> {
    analysis: &'f Analysis,
    non_greedy: FxHashSet<NodeId>,
    open_rules: Vec<RuleId>,
    nodes: usize,
}

/// Translates each alternative of each token's rule in the default mode, in the order of preference.
pub(super) fn translate_all(analysis: &Analysis) -> Result<Vec<LexerPattern>, Refusal> {
    let (grammar, rules) = (analysis.grammar(), &analysis.reading.lexicon.rules);
    let non_greedy = rules.iter().flat_map(|rule| rule.non_greedy(grammar)).collect();
    let mut writer = Writer { analysis, non_greedy, open_rules: Vec::new(), nodes: 0 };
    let by_name = analysis.reading.terminals.iter().map(|(terminal, text)| (text.value.as_str(), terminal));
    let by_name = by_name.filter(|&(_, it)| grammar.terminals()[it] == Terminal::Token).collect();
    let mut patterns = Vec::new();
    for rule in rules.iter().filter(|rule| rule.token.is_some() && rule.mode.is_none()) {
        let refusal = |cause: Untranslatable| {
            Refusal::new(format!("the lexer rule {} {cause}", analysis.quote_rule(rule.rule)))
        };
        (writer.open_rules, writer.nodes) = (vec![rule.rule], 0);
        for (index, &alternative) in grammar.alternatives(rule.rule).iter().enumerate() {
            let token = token_of(rule, index, &by_name).map_err(refusal)?;
            patterns.push(LexerPattern { regex: writer.alternative(alternative).map_err(refusal)?, token });
        }
    }
    Ok(patterns)
}

fn token_of(
    rule: &LexerRule,
    alternative: usize,
    by_name: &FxHashMap<&str, TerminalId>,
) -> Result<Option<TerminalId>, Untranslatable> {
    let (mut token, mut is_hidden) = (rule.token, false);
    for command in rule.commands.get(alternative).into_iter().flatten() {
        match command {
            Command::Skip => is_hidden = true,
            Command::Channel(name) => is_hidden |= !matches!(&**name, "0" | "DEFAULT_TOKEN_CHANNEL"),
            Command::Type(name) => {
                token = Some(*by_name.get(name.as_str()).ok_or(Untranslatable::UnknownType)?);
            }
            _ => return Err(Untranslatable::Command),
        }
    }
    Ok(token.filter(|_| !is_hidden))
}

impl Writer<'_> {
    fn alternative(&mut self, alternative: NodeId) -> Result<Regex, Untranslatable> {
        let grammar = self.analysis.grammar();
        let items = grammar.children(alternative);
        let Some(mark) = items.iter().position(|item| self.non_greedy.contains(item)) else {
            return self.node(alternative, Some(&CharSet::default()), 0);
        };
        // A match of one alternative ends the non-greedy ones after it.
        let first = self.first(alternative);
        let earlier =
            grammar.alternatives(grammar.rule_of(alternative)).iter().take_while(|&&it| it != alternative);
        if earlier.into_iter().any(|&other| intersects(&self.first(other), &first)) {
            return Err(Untranslatable::UndecidedChoice);
        }
        let follow =
            items[mark..].iter().rev().fold(CharSet::default(), |after, &it| self.first_plus(it, &after));
        let before = self.sequence(&items[..mark], Some(&follow), 0)?;
        Ok(Regex::sequence(vec![before, self.sequence(&items[mark..], None, 0)?]))
    }

    /// Translates a node. `follow` is what can come next within the token, or `None` if the first match is right.
    fn node(
        &mut self,
        node: NodeId,
        follow: Option<&CharSet>,
        depth: usize,
    ) -> Result<Regex, Untranslatable> {
        let (grammar, sets) = (self.analysis.grammar(), &self.analysis.sets);
        self.nodes += 1;
        if depth > MAX_DEPTH || self.nodes > MAX_NODES {
            return Err(Untranslatable::TooLarge);
        }
        let children = grammar.children(node);
        match grammar.node(node) {
            Node::Terminal(TerminalId::END) => Ok(Regex::end()),
            Node::Terminal(terminal) => match &grammar.terminals()[terminal] {
                Terminal::Chars(chars) => Ok(Regex::class(chars)),
                _ => Err(Untranslatable::NotCharacters),
            },
            Node::Rule(rule) if self.open_rules.contains(&rule) => Err(Untranslatable::Recursive),
            Node::Rule(rule) => {
                self.open_rules.push(rule);
                let regex = self.node(grammar.body(rule), follow, depth + 1);
                self.open_rules.pop();
                regex
            }
            Node::Choice => {
                let mut order = children.to_vec();
                if let Some(follow) = follow {
                    order.sort_by_key(|&it| sets.nullable(it));
                    order.iter().try_fold(CharSet::default(), |seen, &it| {
                        let own = self.first_plus(it, follow);
                        let is_undecided =
                            intersects(&own, &seen) || sets.nullable(it) && Some(&it) != order.last();
                        if is_undecided { Err(Untranslatable::UndecidedChoice) } else { Ok(seen.union(&own)) }
                    })?;
                }
                let branches = order.into_iter().map(|it| self.node(it, follow, depth + 1));
                Ok(Regex::choice(branches.collect::<Result<_, _>>()?))
            }
            Node::Repeat(count) => {
                let (first, is_lazy) = (self.first(node), self.non_greedy.contains(&node));
                if count.allows(2) && sets.nullable(children[0]) {
                    return Err(Untranslatable::NullableRepetition);
                }
                match follow {
                    Some(_) if is_lazy => return Err(Untranslatable::NestedNonGreedy),
                    Some(follow) if intersects(&first, follow) => {
                        return Err(Untranslatable::UndecidedChoice);
                    }
                    _ => {}
                }
                let follow =
                    follow.map(|follow| if count.allows(2) { follow.union(&first) } else { follow.clone() });
                let body = self.node(children[0], follow.as_ref(), depth + 1)?;
                Ok(if is_lazy { body.repeated_lazily(count) } else { body.repeated(count) })
            }
            Node::Sequence | Node::Text => self.sequence(children, follow, depth),
            Node::Except | Node::Unknown => Err(Untranslatable::NotRegular),
        }
    }

    fn sequence(
        &mut self,
        items: &[NodeId],
        follow: Option<&CharSet>,
        depth: usize,
    ) -> Result<Regex, Untranslatable> {
        let (mut follow, mut parts) = (follow.cloned(), Vec::new());
        for &item in items.iter().rev() {
            parts.push(self.node(item, follow.as_ref(), depth + 1)?);
            follow = follow.map(|follow| self.first_plus(item, &follow));
        }
        parts.reverse();
        Ok(Regex::sequence(parts))
    }

    /// Returns the characters that can stand where the node starts.
    fn first_plus(&self, node: NodeId, follow: &CharSet) -> CharSet {
        if self.analysis.sets.nullable(node) { self.first(node).union(follow) } else { self.first(node) }
    }

    fn first(&self, node: NodeId) -> CharSet {
        let ranges = |terminal| match &self.analysis.grammar().terminals()[terminal] {
            Terminal::Chars(chars) => chars.ranges(),
            _ => &[],
        };
        CharSet::from_ranges(self.analysis.sets.first(node).iter().flat_map(ranges).copied())
    }
}
