//! Matches all lexer rules of a mode at once, with a DFA that is built lazily because rules may recurse.
//!
//! A thread is one way through one rule, and a state is a list of threads. With `IF : 'if' ;` and `ID : [a-z]+ ;`, the
//! state after `i` has three: `IF` needs `f`, `ID` needs a letter, and `ID` has matched. After `if` both rules have
//! matched, and the earlier one wins.
//!
//! Threads are kept in the order of preference. As in ANTLR, once a rule has matched, its less preferred threads
//! end if they have passed a non-greedy mark.

use std::rc::Rc;

use bnf_ls_grammar::{Atom, Budget, Exhausted, Node, NodeId};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Lexer;

/// The limit on the threads visited to build one state. Only a left-recursive lexer rule comes near it.
const MAX_THREADS: usize = 1 << 19;

/// The index of a lexer rule in the lexicon, and that of one of its alternatives.
pub(super) type Alternative = (usize, usize);

/// What is left to match, as a linked stack: a node, its repetitions so far, and the index of the next task.
type Task = (NodeId, u32, Option<usize>);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Thread {
    origin: Alternative,
    /// The index of the thread's task, or `None` once it has matched.
    task: Option<usize>,
    is_non_greedy: bool,
}

pub(super) struct Automaton<'f> {
    lexer: Lexer<'f>,
    non_greedy: FxHashSet<NodeId>,
    tasks: Vec<Task>,
    task_ids: FxHashMap<Task, usize>,
    states: Vec<(Rc<[Thread]>, Option<Alternative>)>,
    state_ids: FxHashMap<Rc<[Thread]>, usize>,
    starts: FxHashMap<Option<&'f str>, usize>,
    edges: FxHashMap<(usize, Atom), usize>,
}

impl<'f> Automaton<'f> {
    pub fn new(lexer: Lexer<'f>) -> Self {
        let (tasks, task_ids, states, state_ids, starts, edges) = Default::default();
        let rules = lexer.reading.lexicon.rules.iter();
        let non_greedy = rules.flat_map(|rule| rule.non_greedy(lexer.grammar())).collect();
        Self { lexer, non_greedy, tasks, task_ids, states, state_ids, starts, edges }
    }

    /// Returns the length of the longest non-empty match, and the first alternative that has it.
    pub fn longest(
        &mut self,
        mode: Option<&'f str>,
        text: &str,
        budget: &mut Budget,
    ) -> Result<Option<(usize, Alternative)>, Exhausted> {
        let (lexer, mut state, mut longest) = (self.lexer, self.start(mode, budget)?, None);
        let characters =
            text.char_indices().map(|(at, it)| (at + it.len_utf8(), lexer.alphabet.atom_of_char(it)));
        for (end, atom) in characters.chain([(text.len(), Some(Atom::END))]) {
            let Some(atom) = atom.filter(|_| !self.states[state].0.is_empty()) else { break };
            budget.spend(1)?;
            state = self.step(state, atom, budget)?;
            longest = self.states[state].1.map(|winner| (end, winner)).or(longest);
        }
        Ok(longest)
    }

    fn start(&mut self, mode: Option<&'f str>, budget: &mut Budget) -> Result<usize, Exhausted> {
        if let Some(&known) = self.starts.get(&mode) {
            return Ok(known);
        }
        let (lexer, mut threads) = (self.lexer, Vec::new());
        let rules = lexer.reading.lexicon.rules.iter().enumerate();
        for (index, rule) in rules.filter(|(_, rule)| rule.token.is_some() && rule.mode.as_deref() == mode) {
            for (number, &alternative) in lexer.grammar().alternatives(rule.rule).iter().enumerate() {
                let task = self.task((alternative, 0, None));
                threads.push(Thread { origin: (index, number), task, is_non_greedy: false });
            }
        }
        let state = self.close(threads, budget)?;
        self.starts.insert(mode, state);
        Ok(state)
    }

    fn step(&mut self, state: usize, atom: Atom, budget: &mut Budget) -> Result<usize, Exhausted> {
        if let Some(&known) = self.edges.get(&(state, atom)) {
            return Ok(known);
        }
        let moved = self.states[state].0.iter().filter_map(|thread| {
            let (node, _, task) = self.tasks[thread.task?];
            let Node::Terminal(terminal) = self.lexer.grammar().node(node) else { return None };
            self.lexer.alphabet.atoms_of(terminal).contains(atom).then_some(Thread { task, ..*thread })
        });
        let next = self.close(moved.collect(), budget)?;
        self.edges.insert((state, atom), next);
        Ok(next)
    }

    /// Runs each thread until it has matched or needs a character.
    fn close(&mut self, mut pending: Vec<Thread>, budget: &mut Budget) -> Result<usize, Exhausted> {
        pending.reverse();
        let (mut seen, mut threads, mut matched) = (FxHashSet::default(), Vec::new(), None);
        while let Some(thread) = pending.pop() {
            budget.spend(1)?;
            if seen.len() > MAX_THREADS {
                return Err(Exhausted);
            }
            if !seen.insert(thread) {
                continue;
            }
            let is_outranked = thread.is_non_greedy && matched == Some(thread.origin.0);
            if thread.task.is_none() {
                matched = Some(thread.origin.0);
                threads.push(thread);
            } else if !self.expand(thread, &mut pending) && !is_outranked {
                threads.push(thread);
            }
        }
        let winner = threads.iter().find(|thread| thread.task.is_none()).map(|thread| thread.origin);
        Ok(*self.state_ids.entry(threads.into()).or_insert_with_key(|threads| {
            self.states.push((Rc::clone(threads), winner));
            self.states.len() - 1
        }))
    }

    /// Pushes the thread's ε-successors, the preferred one last. Returns false if it needs a character instead.
    fn expand(&mut self, mut thread: Thread, pending: &mut Vec<Thread>) -> bool {
        let grammar = self.lexer.grammar();
        let Some((node, rounds, after)) = thread.task.map(|task| self.tasks[task]) else { return false };
        let children = grammar.children(node);
        let tasks = match grammar.node(node) {
            Node::Terminal(_) | Node::Unknown => return false,
            Node::Rule(rule) => vec![self.task((grammar.body(rule), 0, after))],
            Node::Choice => children.iter().rev().map(|&child| self.task((child, 0, after))).collect(),
            Node::Sequence | Node::Text | Node::Except => {
                vec![children.iter().rev().fold(after, |after, &child| self.task((child, 0, after)))]
            }
            Node::Repeat(count) => {
                let counted = if count.max.is_some() { rounds + 1 } else { count.min.min(rounds + 1) };
                let again = self.task((node, counted, after));
                let round = count.allows(rounds + 1).then(|| self.task((children[0], 0, again)));
                let mut tasks =
                    Vec::from_iter((rounds >= count.min).then_some(after).into_iter().chain(round));
                if self.non_greedy.contains(&node) && rounds >= count.min {
                    thread.is_non_greedy = true;
                    tasks.reverse();
                }
                tasks
            }
        };
        pending.extend(tasks.into_iter().map(|task| Thread { task, ..thread }));
        true
    }

    fn task(&mut self, task: Task) -> Option<usize> {
        Some(*self.task_ids.entry(task).or_insert_with(|| {
            self.tasks.push(task);
            self.tasks.len() - 1
        }))
    }
}
