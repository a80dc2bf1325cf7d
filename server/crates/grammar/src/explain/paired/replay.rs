//! Turns the steps of one derivation into its sentence and its tree.

use super::PairedSearch;
use super::stacks::Item;
use crate::earley::{Label, Tree, TreeNode};
use crate::ll::around;
use crate::{Atom, Budget, Exhausted, Node, NodeId, RuleId, TerminalId};

/// What a leftmost derivation does with its next item.
#[derive(Clone, Copy)]
pub(super) enum Step {
    /// Derives the item's shortest phrase.
    Shortest,
    Read(Atom),
    /// Goes on with this child, after `earlier` rounds if the item is a repetition. What comes before the child takes
    /// its shortest phrase, and so does what comes after it, unless `keeps_rest`.
    Enter {
        child: NodeId,
        earlier: u32,
        keeps_rest: bool,
    },
}

pub(super) struct Replayed {
    pub sentence: Vec<Atom>,
    /// It has no plain productions, since the search works on the expression trees.
    pub tree: Tree,
    /// The nodes of the tree that were open just after the step at the fork, outermost first.
    pub around_fork: Vec<usize>,
}

enum Task {
    /// The next step says how the item is derived.
    Scripted(Item),
    Shortest(Item),
    CloseRule,
}

struct Replay<'a> {
    shared: &'a PairedSearch<'a>,
    tasks: Vec<Task>,
    open: Vec<usize>,
    nodes: Vec<TreeNode>,
    sentence: Vec<Atom>,
}

/// Derives a sentence of `entry`. Items that are left after the last step take their shortest phrase. Returns `None` if
/// the tree passes an `a - b`, which may exclude it, or a part that matches nothing.
pub(super) fn replay(
    shared: &PairedSearch,
    entry: RuleId,
    steps: &[Step],
    fork: usize,
    budget: &mut Budget,
) -> Result<Option<Replayed>, Exhausted> {
    let grammar = shared.predictor.grammar;
    let tasks = vec![Task::Scripted(Item::Node(grammar.body(entry)))];
    let mut replay = Replay { shared, tasks, open: Vec::new(), nodes: Vec::new(), sentence: Vec::new() };
    let (mut steps, mut around_fork) = (steps.iter().copied().enumerate(), Vec::new());
    while let Some(task) = replay.tasks.pop() {
        let (item, step) = match task {
            Task::Scripted(item) => (item, steps.next()),
            Task::Shortest(item) => (item, None),
            Task::CloseRule => {
                replay.close_rule();
                continue;
            }
        };
        let step_at_fork = step.is_some_and(|(index, _)| index == fork);
        let step = step.map_or(Step::Shortest, |(_, step)| step);
        // The rounds are paid for before they are listed, since a count can be huge.
        budget.spend(if let Item::Rounds(_, count) = item { 1 + count.min as usize } else { 1 })?;
        if replay.derive(item, step).is_none() {
            return Ok(None);
        }
        if step_at_fork {
            around_fork.clone_from(&replay.open);
        }
    }
    let tree = Tree { nodes: replay.nodes, derivation: Vec::new() };
    Ok(Some(Replayed { sentence: replay.sentence, tree, around_fork }))
}

impl Replay<'_> {
    fn derive(&mut self, item: Item, step: Step) -> Option<()> {
        let (grammar, alphabet) = (self.shared.predictor.grammar, self.shared.predictor.alphabet);
        let shortest = |&node: &NodeId| Task::Shortest(Item::of(grammar, node));
        match (item, step) {
            (Item::Terminal(terminal), Step::Read(atom)) => self.read(terminal, atom),
            (Item::Terminal(terminal), _) => self.read(terminal, alphabet.pick(alphabet.atoms_of(terminal))?),
            (Item::Node(node), _) if matches!(grammar.node(node), Node::Except | Node::Unknown) => {
                return None;
            }
            (Item::Rounds(_, count), Step::Enter { .. }) if !count.allows(1) => return None,
            (Item::Node(node) | Item::Rounds(node, _), Step::Enter { child, earlier, keeps_rest }) => {
                self.open_rule(node, child);
                let later = if keeps_rest { Task::Scripted } else { Task::Shortest };
                self.tasks.extend(item.rest(grammar, child, earlier).rev().map(later));
                self.tasks.push(Task::Scripted(Item::of(grammar, child)));
                self.tasks.extend((0..earlier).map(|_| shortest(&child)));
                if matches!(grammar.node(node), Node::Sequence | Node::Text) {
                    self.tasks.extend(around(grammar, node, child).0.iter().rev().map(shortest));
                }
            }
            (Item::Node(node), _) if grammar.node(node) == Node::Choice => {
                let alternative = self.shared.shortest.alternative(node)?;
                self.open_rule(node, alternative);
                self.tasks.push(shortest(&alternative));
            }
            (Item::Node(node), _) => self.tasks.extend(grammar.children(node).iter().rev().map(shortest)),
            (Item::Rounds(node, count), _) => {
                self.tasks.extend((0..count.min).map(|_| shortest(&grammar.children(node)[0])))
            }
        }
        Some(())
    }

    fn read(&mut self, terminal: TerminalId, atom: Atom) {
        self.add_node(Label::Token(terminal));
        self.sentence.push(atom);
    }

    /// Opens a node of the tree, if `node` is a rule's body.
    fn open_rule(&mut self, node: NodeId, alternative: NodeId) {
        let grammar = self.shared.predictor.grammar;
        if grammar.parent(node).is_none() {
            self.open.push(self.nodes.len());
            self.add_node(Label::Rule { rule: grammar.rule_of(node), alternative });
            self.tasks.push(Task::CloseRule);
        }
    }

    fn close_rule(&mut self) {
        if let Some(own) = self.open.pop() {
            (self.nodes[own].tokens.end, self.nodes[own].end) = (self.sentence.len(), self.nodes.len());
        }
    }

    fn add_node(&mut self, label: Label) {
        let tokens = self.sentence.len()..self.sentence.len() + 1;
        self.nodes.push(TreeNode { label, tokens, steps: 0..0, end: self.nodes.len() + 1 });
    }
}
