//! Matches many rules at once, with a DFA that is built lazily because rules may recurse.
//!
//! A thread is one way through one rule, and a state is a list of threads. With `IF : 'if' ;` and `ID : [a-z]+ ;`, the
//! state after `i` has three: `IF` needs `f`, `ID` needs a letter, and `ID` has matched. After `if` both rules have
//! matched, and the earlier one comes first.
//!
//! Threads are kept in the order of preference. As in ANTLR, once a rule has matched, its less preferred threads
//! end if they have passed a non-greedy mark.
//!
//! Inside `a - b`, a thread runs `a` and carries a guard: the state that `b` is in after the same characters. It can
//! leave the exception only while that state has no match.

use std::rc::Rc;

use bnf_ls_grammar::{Atom, Budget, Exhausted, Id, Node, NodeId, RuleId, TerminalId, Union};
use rustc_hash::{FxHashMap, FxHashSet};

use super::char_grammar::CharGrammar;

/// The limit on the threads visited to build one state. Only a left-recursive lexer rule comes near it.
const MAX_THREADS: usize = 1 << 19;

/// The limit on the size of all states, in cells of the transition table. Tokens that nest without end reach it.
const MAX_CELLS: usize = 1 << 26;

/// The size of a thread with its tasks, in cells.
const CELLS_PER_THREAD: usize = 16;

/// How many states of `b` are searched for a way to leave `a - b`.
const MAX_ESCAPE_STATES: usize = 32;

/// Following the table over this many bytes costs one step of a budget.
const BYTES_PER_STEP: usize = 16;

/// The origin of the threads that run an excluded rule.
const EXCLUDED: usize = usize::MAX;

/// The index of a lexer rule in the lexicon, and that of one of its alternatives.
pub(crate) type Alternative = (usize, usize);

/// What is left to match, as a linked stack: a node, its repetitions so far, and the index of the next task.
type Task = (NodeId, u32, Option<usize>);

/// The open exceptions, as a linked stack: an exception, the state of its excluded rule, and the index of the next guard.
type Guard = (NodeId, State, Option<usize>);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct State(u32);

impl State {
    /// The state without threads, from which nothing matches.
    pub const DEAD: Self = Self(0);
    const UNBUILT: Self = Self(u32::MAX);

    /// States are numbered from 0 without gaps.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Thread {
    origin: Alternative,
    /// The index of the thread's task, or `None` once it has matched.
    task: Option<usize>,
    guard: Option<usize>,
    is_non_greedy: bool,
}

/// Numbers values in the order in which they are first seen.
struct Interner<T> {
    values: Vec<T>,
    ids: FxHashMap<T, usize>,
}

pub(crate) struct Automaton<'g> {
    pub chars: &'g CharGrammar,
    tasks: Interner<Task>,
    guards: Interner<Guard>,
    states: Interner<Rc<[Thread]>>,
    matches: Vec<Box<[Alternative]>>,
    /// A row for each state, with a cell for each atom.
    table: Vec<State>,
    width: usize,
    cells: usize,
    starts: FxHashMap<Option<&'g str>, State>,
    excluded_starts: FxHashMap<RuleId, State>,
    can_escape: FxHashMap<(NodeId, State), bool>,
}

impl<'g> Automaton<'g> {
    pub fn new(chars: &'g CharGrammar) -> Self {
        let (starts, excluded_starts, can_escape) = Default::default();
        let (mut states, width) = (Interner::new(), chars.alphabet.atoms().len());
        states.id(Rc::from([]));
        Self {
            chars,
            tasks: Interner::new(),
            guards: Interner::new(),
            states,
            matches: vec![Box::default()],
            table: vec![State::DEAD; width],
            width,
            cells: 0,
            starts,
            excluded_starts,
            can_escape,
        }
    }

    /// Returns the state in which all token rules of a mode begin. `None` is the default mode.
    pub fn start(&mut self, mode: Option<&'g str>, budget: &mut Budget) -> Result<State, Exhausted> {
        if let Some(&known) = self.starts.get(&mode) {
            return Ok(known);
        }
        let roots = self.chars.roots.iter().filter(|root| root.mode.as_deref() == mode);
        let state = self.start_of(roots.map(|root| (root.index, root.rule)), budget)?;
        self.starts.insert(mode, state);
        Ok(state)
    }

    /// Returns the state in which some rules begin, each given with the number under which its matches are listed.
    pub fn start_of(
        &mut self,
        rules: impl IntoIterator<Item = (usize, RuleId)>,
        budget: &mut Budget,
    ) -> Result<State, Exhausted> {
        let mut threads = Vec::new();
        for (index, rule) in rules {
            for (number, &alternative) in self.chars.grammar.alternatives(rule).iter().enumerate() {
                let task = self.task((alternative, 0, None));
                threads.push(Thread { origin: (index, number), task, guard: None, is_non_greedy: false });
            }
        }
        self.close(threads, budget)
    }

    /// Returns the state in which the excluded side of an exception begins. The rule must be regular.
    pub fn start_of_excluded(&mut self, rule: RuleId, budget: &mut Budget) -> Result<State, Exhausted> {
        if let Some(&known) = self.excluded_starts.get(&rule) {
            return Ok(known);
        }
        let state = self.start_of([(EXCLUDED, rule)], budget)?;
        self.excluded_starts.insert(rule, state);
        Ok(state)
    }

    /// Follows one atom of the lexer's own alphabet. Only a new transition costs steps.
    #[inline]
    pub fn step(&mut self, state: State, atom: Atom, budget: &mut Budget) -> Result<State, Exhausted> {
        match self.table[state.index() * self.width + atom.index()] {
            State::UNBUILT => self.build_transition(state, atom, budget),
            known => Ok(known),
        }
    }

    /// Lists the rules that have matched in a state, in the order of the lexicon, each with its first alternative.
    #[inline]
    pub fn matches(&self, state: State) -> &[Alternative] {
        &self.matches[state.index()]
    }

    /// Lists the terminals that a state can read next, each with the number of the rule that reads it.
    pub fn expected(&self, state: State) -> impl Iterator<Item = (usize, TerminalId)> {
        self.states.values[state.index()].iter().filter_map(|thread| {
            let Node::Terminal(terminal) = self.chars.grammar.node(self.tasks.values[thread.task?].0) else {
                return None;
            };
            Some((thread.origin.0, terminal))
        })
    }

    /// Returns the state after a whole text.
    pub fn run(&mut self, mut state: State, text: &str, budget: &mut Budget) -> Result<State, Exhausted> {
        for (at, character) in text.char_indices() {
            let Some(atom) = self.chars.atom_of(character).filter(|_| state != State::DEAD) else {
                budget.spend(at / BYTES_PER_STEP)?;
                return Ok(State::DEAD);
            };
            state = self.step(state, atom, budget)?;
        }
        budget.spend(text.len() / BYTES_PER_STEP)?;
        Ok(state)
    }

    /// Returns the length of the longest non-empty match at the start of a text, and the state after it.
    pub fn longest(
        &mut self,
        mut state: State,
        text: &str,
        budget: &mut Budget,
    ) -> Result<Option<(usize, State)>, Exhausted> {
        let (mut longest, mut rest) = (None, text.chars());
        while state != State::DEAD && !text.is_empty() {
            let character = rest.next();
            let Some(atom) = character.map_or(Some(Atom::END), |it| self.chars.atom_of(it)) else { break };
            state = self.step(state, atom, budget)?;
            if !self.matches(state).is_empty() {
                longest = Some((text.len() - rest.as_str().len(), state));
            }
            if character.is_none() {
                break;
            }
        }
        budget.spend((text.len() - rest.as_str().len()) / BYTES_PER_STEP)?;
        Ok(longest)
    }

    /// Returns whether some more text of `a` may take the state of `b` to one without a match. `atoms` are those
    /// that `a` can read.
    ///
    /// Without this test, `'/*' (Char* - (Char* '*/' Char*)) '*/'` would read to the end of the input for each comment.
    fn has_escape(&mut self, state: State, atoms: &[Atom], budget: &mut Budget) -> Result<bool, Exhausted> {
        let (mut seen, mut next) = (vec![state], 0);
        while let Some(&state) = seen.get(next) {
            if self.matches(state).is_empty() || seen.len() > MAX_ESCAPE_STATES {
                return Ok(true);
            }
            budget.spend(1 + atoms.len() / 4)?;
            for &atom in atoms {
                let after = self.step(state, atom, budget)?;
                seen.extend((!seen.contains(&after)).then_some(after));
            }
            next += 1;
        }
        Ok(false)
    }

    #[cold]
    fn build_transition(
        &mut self,
        state: State,
        atom: Atom,
        budget: &mut Budget,
    ) -> Result<State, Exhausted> {
        let (chars, threads) = (self.chars, Rc::clone(&self.states.values[state.index()]));
        budget.spend(1 + threads.len() / 8)?;
        let mut moved = Vec::new();
        'threads: for thread in threads.iter() {
            let Some((node, _, task)) = thread.task.map(|task| self.tasks.values[task]) else { continue };
            if !matches!(chars.grammar.node(node), Node::Terminal(it) if chars.alphabet.atoms_of(it).contains(atom))
            {
                continue;
            }
            let guards = std::iter::successors(thread.guard, |&guard| self.guards.values[guard].2);
            let (guards, mut guard) = (Vec::from_iter(guards), None);
            budget.spend(guards.len())?;
            for &old in guards.iter().rev() {
                let (exception, before, _) = self.guards.values[old];
                let after = self.step(before, atom, budget)?;
                if !self.can_leave(exception, after, budget)? {
                    continue 'threads;
                }
                guard = Some(self.guards.id((exception, after, guard)));
            }
            moved.push(Thread { task, guard, ..*thread });
        }
        let next = self.close(moved, budget)?;
        self.table[state.index() * self.width + atom.index()] = next;
        Ok(next)
    }

    /// Returns whether a thread in `exception`, or in its kept side, can still leave it with `b` in this state.
    pub fn can_leave(
        &mut self,
        exception: NodeId,
        state: State,
        budget: &mut Budget,
    ) -> Result<bool, Exhausted> {
        if self.matches(state).is_empty() {
            return Ok(true);
        }
        if let Some(&known) = self.can_escape.get(&(exception, state)) {
            return Ok(known);
        }
        let atoms = self.atoms_within(exception, budget)?;
        let answer = self.has_escape(state, &atoms, budget)?;
        self.can_escape.insert((exception, state), answer);
        Ok(answer)
    }

    /// Lists the atoms that a node of the lexer's own grammar can read.
    fn atoms_within(&self, node: NodeId, budget: &mut Budget) -> Result<Vec<Atom>, Exhausted> {
        let (grammar, mut atoms) = (&self.chars.grammar, Union::default());
        let (mut pending, mut seen) = (vec![node], FxHashSet::default());
        while let Some(node) = pending.pop() {
            budget.spend(1)?;
            match grammar.node(node) {
                Node::Terminal(terminal) => atoms.add(self.chars.alphabet.atoms_of(terminal)),
                Node::Rule(rule) => pending.extend(seen.insert(rule).then(|| grammar.body(rule))),
                _ => pending.extend(grammar.children(node)),
            }
        }
        Ok(atoms.take().iter().collect())
    }

    /// Runs each thread until it has matched or needs a character.
    fn close(&mut self, mut pending: Vec<Thread>, budget: &mut Budget) -> Result<State, Exhausted> {
        pending.reverse();
        let (mut seen, mut threads, mut matches) =
            (FxHashSet::default(), Vec::new(), Vec::<Alternative>::new());
        while let Some(thread) = pending.pop() {
            budget.spend(1)?;
            if seen.len() + pending.len() > MAX_THREADS || self.size() > MAX_CELLS {
                return Err(Exhausted);
            }
            if !seen.insert(thread) {
                continue;
            }
            let has_matched = matches.last().is_some_and(|last| last.0 == thread.origin.0);
            let is_outranked = thread.is_non_greedy && has_matched;
            if thread.task.is_none() {
                matches.extend((!has_matched).then_some(thread.origin));
                threads.push(thread);
            } else if !self.expand(thread, &mut pending, budget)? && !is_outranked {
                threads.push(thread);
            }
        }
        let size = threads.len();
        let state = self.states.id(threads.into());
        if state == self.matches.len() {
            self.matches.push(matches.into());
            self.table.resize(self.table.len() + self.width, State::UNBUILT);
            self.cells += self.width + (size + 2) * CELLS_PER_THREAD;
        }
        Ok(State(state as u32))
    }

    fn size(&self) -> usize {
        self.cells + (self.tasks.values.len() + self.guards.values.len()) * CELLS_PER_THREAD
    }

    /// Pushes the thread's ε-successors, the preferred one last. Returns false if it needs a character instead.
    fn expand(
        &mut self,
        mut thread: Thread,
        pending: &mut Vec<Thread>,
        budget: &mut Budget,
    ) -> Result<bool, Exhausted> {
        let (chars, grammar) = (self.chars, &self.chars.grammar);
        let Some((node, rounds, after)) = thread.task.map(|task| self.tasks.values[task]) else {
            return Ok(false);
        };
        let children = grammar.children(node);
        budget.spend(children.len() / 4)?;
        let tasks = match grammar.node(node) {
            Node::Terminal(_) => return Ok(false),
            Node::Unknown => Vec::new(),
            Node::Rule(rule) => vec![self.task((grammar.body(rule), 0, after))],
            Node::Choice => children.iter().rev().map(|&child| self.task((child, 0, after))).collect(),
            // The thread has matched `a`, and is at the end of the exception.
            Node::Except if rounds > 0 => {
                let Some((_, state, outer)) = thread.guard.map(|it| self.guards.values[it]) else {
                    return Ok(true);
                };
                thread.guard = outer;
                Vec::from_iter(self.matches(state).is_empty().then_some(after))
            }
            Node::Except if chars.properties[chars.exceptions[&node].excluded].is_regular() => {
                let state = self.start_of_excluded(chars.exceptions[&node].excluded, budget)?;
                thread.guard = Some(self.guards.id((node, state, thread.guard)));
                let end = self.task((node, 1, after));
                vec![self.task((children[0], 0, end))]
            }
            Node::Sequence | Node::Text | Node::Except => {
                vec![children.iter().rev().fold(after, |after, &child| self.task((child, 0, after)))]
            }
            Node::Repeat(count) => {
                let next = rounds.saturating_add(1);
                let counted = if count.max.is_some() { next } else { count.min.min(next) };
                // In `digits = digit { digits }` the loop ends into itself. `x* x*` is `x*`, so the stack need not grow.
                let is_repeated = count.max.is_none()
                    && counted == count.min
                    && after.is_some_and(|it| {
                        (self.tasks.values[it].0, self.tasks.values[it].1) == (node, counted)
                    });
                // Nothing is left after the last round, so `digits = digit [ digits ]` needs no stack either.
                let is_last = count.max == Some(next) && next >= count.min;
                let again = if is_repeated || is_last { after } else { self.task((node, counted, after)) };
                let round = count.allows(next).then(|| self.task((children[0], 0, again)));
                let mut tasks =
                    Vec::from_iter((rounds >= count.min).then_some(after).into_iter().chain(round));
                // An excluded rule stands for all of its texts, not for its first match.
                if chars.non_greedy.contains(&node) && rounds >= count.min && thread.origin.0 != EXCLUDED {
                    thread.is_non_greedy = true;
                    tasks.reverse();
                }
                tasks
            }
        };
        pending.extend(tasks.into_iter().map(|task| Thread { task, ..thread }));
        Ok(true)
    }

    fn task(&mut self, task: Task) -> Option<usize> {
        Some(self.tasks.id(task))
    }
}

impl<T: Clone + Eq + std::hash::Hash> Interner<T> {
    fn new() -> Self {
        Self { values: Vec::new(), ids: FxHashMap::default() }
    }

    fn id(&mut self, value: T) -> usize {
        *self.ids.entry(value).or_insert_with_key(|value| {
            self.values.push(value.clone());
            self.values.len() - 1
        })
    }
}
