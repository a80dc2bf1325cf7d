//! A grammar with some rules changed, added or removed.

mod build;
mod leading;
mod prune;

use std::borrow::Cow;
use std::cell::OnceCell;
use std::collections::{BTreeMap, BTreeSet};

use super::item::{distinct, size};
use super::{Alternative, Item, ItemKind, MAX_SYMBOLS, Refusal};
use crate::{Count, Grammar, Id, IdVec, NodeId, RuleId, Sets};

/// The EBNF constructs that a rewrite may write. For one that it may not, it adds a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Form {
    pub groups: bool,
    pub options: bool,
    pub loops: bool,
    /// Whether "one or more" has an operator of its own, such as `x+`.
    pub plus: bool,
}

impl Form {
    pub const PLAIN: Self = Self { groups: false, options: false, loops: false, plus: false };
    pub const EBNF: Self = Self { groups: true, options: true, loops: true, plus: true };

    /// Writes the alternatives as items that can stand inside another alternative, if this form allows that.
    pub(super) fn inline(self, alternatives: &[Alternative]) -> Option<Vec<Item>> {
        let alternatives = distinct(alternatives.to_vec());
        let nonempty: Vec<_> =
            alternatives.iter().filter(|alternative| !alternative.is_empty()).cloned().collect();
        let kind = match &alternatives[..] {
            [only] => return Some(only.items.clone()),
            _ if nonempty.len() == alternatives.len() && self.groups => ItemKind::Group(nonempty),
            _ if nonempty.len() < alternatives.len()
                && self.options
                && (self.groups || nonempty.len() == 1) =>
            {
                ItemKind::Repeat(nonempty, Count::OPTIONAL)
            }
            _ => return None,
        };
        Some(vec![Item::new(kind)])
    }
}

/// What an added rule is for. Its name follows from this.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// What the user selected.
    Part,
    /// In place of a group.
    Group,
    /// In place of an option.
    Option,
    /// In place of a loop.
    List,
    /// A new start. It is written above the first rule.
    Start,
    /// All the alternatives of a start that keeps its name.
    Body,
    /// The repeated part of a left-recursive rule.
    Tail,
    /// What comes after a shared prefix.
    Rest,
    /// The alternatives that are not left-recursive.
    Base,
    /// One element of a list.
    Item,
    /// The elements of a list, with their separators.
    Items,
    /// A rule without its empty sentence.
    NonEmpty,
    /// A level of precedence, with the word for it.
    Level(&'static str),
    /// The statements that leave no `if` open.
    Matched,
    Unmatched,
    /// One terminal alone, as Chomsky normal form needs it.
    Terminal,
}

#[derive(Clone, Copy, Debug)]
pub struct NewRule {
    /// The rule of the grammar that it serves, and is written under.
    pub parent: RuleId,
    /// The rule that it came from, and is named after. That may be an added or a removed one.
    pub source: RuleId,
    pub role: Role,
    nullable: bool,
}

#[derive(Clone)]
pub struct Draft<'g> {
    pub grammar: &'g Grammar,
    pub sets: &'g Sets,
    pub form: Form,
    bodies: BTreeMap<RuleId, Vec<Alternative>>,
    /// The added rules. Their ids continue after the grammar's.
    added: Vec<NewRule>,
    removed: BTreeSet<RuleId>,
    /// The rules that are to be written under one head.
    merged: BTreeSet<RuleId>,
    start: RuleId,
    /// How much of [`MAX_SYMBOLS`] the current rewrite has used.
    written: usize,
    /// Each rule that was set, with the body that it had in `bodies` before.
    undo: Vec<(RuleId, Option<Vec<Alternative>>)>,
    use_counts: OnceCell<IdVec<RuleId, usize>>,
}

/// A state of a draft to go back to.
#[derive(Clone, Copy)]
pub(super) struct Checkpoint {
    sets: usize,
    added: usize,
    written: usize,
}

impl<'g> Draft<'g> {
    pub fn new(grammar: &'g Grammar, sets: &'g Sets, form: Form) -> Self {
        let (bodies, added, removed, undo, use_counts) = Default::default();
        Self {
            grammar,
            sets,
            form,
            bodies,
            added,
            removed,
            merged: BTreeSet::new(),
            start: grammar.start(),
            written: 0,
            undo,
            use_counts,
        }
    }

    /// Runs one of several rewrites, with a size limit of its own. If it is refused, it leaves no trace.
    /// Says whether it changed anything.
    pub fn attempt(
        &mut self,
        rewrite: impl FnOnce(&mut Self) -> Result<(), Refusal>,
    ) -> Result<bool, Refusal> {
        self.written = 0;
        let before = self.checkpoint();
        rewrite(self).inspect_err(|_| self.go_back(before))?;
        Ok(self.undo.len() > before.sets)
    }

    pub(super) fn checkpoint(&self) -> Checkpoint {
        Checkpoint { sets: self.undo.len(), added: self.added.len(), written: self.written }
    }

    pub(super) fn go_back(&mut self, to: Checkpoint) {
        for (rule, body) in self.undo.drain(to.sets..).rev() {
            match body {
                Some(body) => self.bodies.insert(rule, body),
                None => self.bodies.remove(&rule),
            };
        }
        self.added.truncate(to.added);
        self.written = to.written;
    }

    /// Counts how often the original grammar names one of its rules.
    pub(super) fn use_count(&self, rule: RuleId) -> usize {
        let grammar = self.grammar;
        let counts = self.use_counts.get_or_init(|| {
            let mut counts = IdVec::filled(0, grammar.rules().len());
            grammar.nodes().filter_map(|node| grammar.referenced(node)).for_each(|used| counts[used] += 1);
            counts
        });
        counts[rule]
    }

    pub fn is_unchanged(&self) -> bool {
        self.bodies.is_empty() && self.removed.is_empty()
    }

    /// Lists the rules with a new body, those of the original grammar first.
    pub fn changed(&self) -> impl Iterator<Item = (RuleId, &[Alternative])> {
        self.bodies.iter().map(|(&rule, body)| (rule, &body[..]))
    }

    pub fn removed(&self) -> &BTreeSet<RuleId> {
        &self.removed
    }

    pub fn start(&self) -> RuleId {
        self.start
    }

    pub(super) fn set_start(&mut self, start: RuleId) {
        self.start = start;
    }

    /// Asks for all the rule's alternatives under one head. The model is the same either way.
    pub fn merge(&mut self, rule: RuleId) -> Result<(), Refusal> {
        if self.grammar.is_incomplete(rule) {
            return Err(Refusal::Incomplete(rule));
        }
        self.bodies.insert(rule, self.body(rule).into_owned());
        self.merged.insert(rule);
        Ok(())
    }

    pub fn is_merged(&self, rule: RuleId) -> bool {
        self.merged.contains(&rule)
    }

    pub fn new_rule(&self, rule: RuleId) -> Option<&NewRule> {
        self.added.get(rule.index().checked_sub(self.grammar.rules().len())?)
    }

    pub fn rule_count(&self) -> usize {
        self.grammar.rules().len() + self.added.len()
    }

    /// The rules that are not removed.
    pub fn rules(&self) -> impl Iterator<Item = RuleId> {
        (0..self.rule_count()).map(RuleId::new).filter(|rule| !self.removed.contains(rule))
    }

    pub fn body(&self, rule: RuleId) -> Cow<'_, [Alternative]> {
        match self.bodies.get(&rule) {
            Some(body) => Cow::Borrowed(body),
            None if self.new_rule(rule).is_some() => Cow::Borrowed(&[]),
            None => Cow::Owned(Alternative::all_of(self.grammar, self.grammar.body(rule))),
        }
    }

    /// Returns the rule itself if the original grammar has it, and otherwise the rule that it was added for.
    pub fn home(&self, rule: RuleId) -> RuleId {
        self.new_rule(rule).map_or(rule, |new| new.parent)
    }

    pub(super) fn set(&mut self, rule: RuleId, body: Vec<Alternative>) -> Result<(), Refusal> {
        if *self.body(rule) == body {
            return Ok(());
        }
        if self.new_rule(rule).is_none() && self.grammar.is_incomplete(rule) {
            return Err(Refusal::Incomplete(rule));
        }
        self.charge(size(&body))?;
        self.undo.push((rule, self.bodies.insert(rule, body)));
        Ok(())
    }

    /// Counts work against the size limit.
    pub(super) fn charge(&mut self, symbols: usize) -> Result<(), Refusal> {
        self.written += symbols;
        if self.written > MAX_SYMBOLS { Err(Refusal::TooLarge) } else { Ok(()) }
    }

    /// Adds a rule whose body is still to be set.
    pub(super) fn declare(&mut self, parent: RuleId, role: Role, nullable: bool) -> RuleId {
        self.declare_from(parent, parent, role, nullable)
    }

    /// Adds a rule that is written under `parent`, but named after `source`.
    pub(super) fn declare_from(
        &mut self,
        parent: RuleId,
        source: RuleId,
        role: Role,
        nullable: bool,
    ) -> RuleId {
        self.added.push(NewRule { parent: self.home(parent), source, role, nullable });
        RuleId::new(self.rule_count() - 1)
    }

    pub(super) fn add(
        &mut self,
        parent: RuleId,
        role: Role,
        body: Vec<Alternative>,
    ) -> Result<Item, Refusal> {
        let nullable = body.iter().any(|alternative| self.all_nullable(&alternative.items));
        let rule = self.declare(parent, role, nullable);
        self.set(rule, empty_last(body))?;
        Ok(Item::rule(rule))
    }

    /// Writes the alternatives as items that can stand inside another alternative, if the form allows that.
    pub(super) fn inline(&self, alternatives: &[Alternative]) -> Option<Vec<Item>> {
        self.form.inline(alternatives)
    }

    fn inside(&self, opaque: NodeId) -> Vec<Item> {
        self.grammar.children(opaque).iter().map(|&child| Item::of(self.grammar, child)).collect()
    }

    pub(super) fn remove(&mut self, rule: RuleId) {
        self.bodies.remove(&rule);
        self.removed.insert(rule);
    }
}

/// Removes duplicates, and moves the empty alternative to the end, where textbooks print it.
pub(super) fn empty_last(alternatives: Vec<Alternative>) -> Vec<Alternative> {
    let mut alternatives = distinct(alternatives);
    alternatives.sort_by_key(Alternative::is_empty);
    alternatives
}
