//! Compares a draft with the text that was printed for it, read again.

use bnf_ls_grammar::rewrite::Draft;
use bnf_ls_grammar::{Count, Grammar, Node, NodeId, RuleId, Terminal, TerminalId};
use rustc_hash::{FxHashMap, FxHashSet};

use super::names::Names;
use crate::base::{Reading, TerminalKind};

/// Records one step of a walk over an expression. Spellings that mean the same give the same steps.
#[derive(PartialEq)]
enum Step<'a> {
    Rule(&'a str),
    Terminal(&'a Terminal, Option<(&'a str, bool)>),
    Open(Node),
    Bar,
    Close,
}

pub(super) fn is_equivalent(old: &Reading, draft: &Draft, names: &Names, new: &Reading) -> bool {
    keeps_comments(old, new) && has_the_same_rules(old, draft, names, new)
}

pub(super) fn has_the_same_rules(old: &Reading, draft: &Draft, names: &Names, new: &Reading) -> bool {
    let expected = draft.to_grammar();
    let found: FxHashMap<&str, RuleId> = new.rules.iter().map(|(id, rule)| (&*rule.name, id)).collect();
    let (drafted, reread) = (|rule| names.name(rule), |rule| &*new.rules[rule].name);
    let rule_is_same = |rule: RuleId| {
        found.get(names.name(rule)).is_some_and(|&twin| {
            steps(&expected, old, &drafted, rule) == steps(&new.grammar, new, &reread, twin)
        })
    };
    draft.rules().count() == new.rules.len()
        && new.errors.len() <= old.errors.len()
        && new.skipped.len() == old.skipped.len()
        && attachments(old) == attachments(new)
        && new.attachments.len() <= old.attachments.len()
        && draft.rules().all(rule_is_same)
}

/// Tells whether `new` is `old` with one more rule, whose name was a terminal.
pub(super) fn only_defines(old: &Reading, name: &str, new: &Reading) -> bool {
    let found: FxHashMap<&str, RuleId> = new.rules.iter().map(|(id, rule)| (&*rule.name, id)).collect();
    let (old_name, new_name) = (|rule| &*old.rules[rule].name, |rule| &*new.rules[rule].name);
    let is_same = |(old, new): (&Step, &Step)| {
        old == new
            || *old == Step::Terminal(&Terminal::Token, Some((name, false))) && *new == Step::Rule(name)
    };
    let rule_is_same = |rule: RuleId| {
        found.get(old_name(rule)).is_some_and(|&twin| {
            let old = steps(&old.grammar, old, &old_name, rule);
            let new = steps(&new.grammar, new, &new_name, twin);
            old.len() == new.len() && old.iter().zip(&new).all(is_same)
        })
    };
    found.contains_key(name)
        && new.rules.len() == old.rules.len() + 1
        && new.errors.len() <= old.errors.len()
        && keeps_comments(old, new)
        && old.grammar.rules().all(rule_is_same)
}

fn keeps_comments(old: &Reading, new: &Reading) -> bool {
    let mut counts: FxHashMap<&str, isize> = FxHashMap::default();
    new.comments.iter().for_each(|&comment| *counts.entry(&new.text()[comment]).or_default() += 1);
    old.comments.iter().for_each(|&comment| *counts.entry(&old.text()[comment]).or_default() -= 1);
    counts.values().all(|&count| count >= 0)
}

/// Returns the text of each attachment, with the name of its rule.
fn attachments(reading: &Reading) -> FxHashSet<(&str, &str)> {
    let mut found = FxHashSet::default();
    for rule in reading.rules.values() {
        let inside = rule.definitions.iter().flat_map(|definition| reading.attachments_in(definition.span));
        found.extend(inside.map(|attachment| (&*rule.name, &reading.text()[attachment.span])));
    }
    found
}

struct Walk<'a> {
    grammar: &'a Grammar,
    reading: &'a Reading,
    name: &'a dyn Fn(RuleId) -> &'a str,
    steps: Vec<Step<'a>>,
}

fn steps<'a>(
    grammar: &'a Grammar,
    reading: &'a Reading,
    name: &'a dyn Fn(RuleId) -> &'a str,
    rule: RuleId,
) -> Vec<Step<'a>> {
    let mut walk = Walk { grammar, reading, name, steps: Vec::new() };
    walk.node(grammar.body(rule));
    walk.steps
}

impl<'a> Walk<'a> {
    fn node(&mut self, node: NodeId) {
        let (grammar, children) = (self.grammar, self.grammar.children(node));
        match grammar.node(node) {
            Node::Rule(rule) => self.steps.push(Step::Rule((self.name)(rule))),
            Node::Terminal(terminal) => self.steps.push(self.terminal(terminal)),
            Node::Sequence | Node::Text => children.iter().for_each(|&child| self.node(child)),
            Node::Choice if children.len() == 1 => self.node(children[0]),
            Node::Repeat(Count::OPTIONAL)
                if grammar.node(self.core(children[0])) == Node::Repeat(Count::AT_LEAST_ONE) =>
            {
                self.nested(Node::Repeat(Count::ANY), grammar.children(self.core(children[0])));
            }
            kind => self.nested(kind, children),
        }
    }

    fn nested(&mut self, kind: Node, children: &[NodeId]) {
        self.steps.push(Step::Open(kind));
        for &child in children {
            self.node(child);
            self.steps.push(Step::Bar);
        }
        self.steps.push(Step::Close);
    }

    /// Returns the node without the groups of one thing around it.
    fn core(&self, mut node: NodeId) -> NodeId {
        while let (Node::Choice | Node::Sequence, &[only]) =
            (self.grammar.node(node), self.grammar.children(node))
        {
            node = only;
        }
        node
    }

    fn terminal(&self, id: TerminalId) -> Step<'a> {
        let (terminal, text) = (&self.grammar.terminals()[id], &self.reading.terminals[id]);
        match terminal {
            Terminal::Chars(_) => Step::Terminal(terminal, None),
            _ => Step::Terminal(&Terminal::Token, Some((&text.value, text.kind == TerminalKind::End))),
        }
    }
}
