//! Runs the lexemes of a mode side by side, as one DFA whose states are made on demand.
//!
//! A state lists the lexemes that are still alive, each with its own state. With `IF : 'if' ;` and `ID : [a-z]+ ;`
//! both are alive after `if`, and both have matched. After `ix` only `ID` is left.

use std::rc::Rc;

use bnf_ls_grammar::{Atom, AtomSet, Budget, CharSet, Exhausted, Id, Terminal, TerminalId, Union};
use rustc_hash::{FxHashMap, FxHashSet};

use super::classes::CharClasses;
use super::pattern_dfa::PatternDfa;
use super::{Lexeme, LexemeId, LexemeKind};
use crate::Analysis;
use crate::lexer::automaton::{Automaton, State};

/// Compiling a pattern is charged as this many steps.
const STEPS_PER_PATTERN: usize = 2_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct StateId(usize);

impl StateId {
    /// The state in which no lexeme is alive.
    pub const DEAD: Self = Self(0);
}

/// How far one lexeme has come.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Progress {
    /// The number of characters that a fixed text has matched.
    Text(usize),
    Pattern(u32),
    Rule(State),
}

enum Machine {
    /// The characters that may stand at each place, as terminals of the classes' alphabet.
    Text(Vec<TerminalId>),
    Pattern(Box<PatternDfa>),
    Rule,
    /// A pattern that has no DFA.
    Unknown,
}

pub(crate) struct LexemeAutomaton<'a> {
    pub analysis: &'a Analysis,
    pub lexemes: Vec<Lexeme<'a>>,
    pub classes: CharClasses,
    machines: Vec<Machine>,
    rules: Option<Automaton<'a>>,
    states: Vec<Rc<[(LexemeId, Progress)]>>,
    ids: FxHashMap<Rc<[(LexemeId, Progress)]>, StateId>,
    starts: FxHashMap<Option<&'a str>, StateId>,
    edges: FxHashMap<(StateId, Atom), StateId>,
}

impl<'a> LexemeAutomaton<'a> {
    pub fn new(analysis: &'a Analysis, budget: &mut Budget) -> Result<Self, Exhausted> {
        let (lexemes, chars) = (super::lexemes(analysis), analysis.lexer().tables.chars.as_ref());
        // The terminals of the lexer's own grammar come first, so that they keep their ids.
        let own = chars.iter().flat_map(|chars| chars.grammar.terminals().values().skip(1));
        let mut sets = Vec::from_iter(own.map(|terminal| match terminal {
            Terminal::Chars(set) => set.clone(),
            _ => CharSet::default(),
        }));
        budget.spend(lexemes.len() + sets.iter().map(|set| set.ranges().len()).sum::<usize>())?;
        let mut known = FxHashMap::default();
        let mut terminal_of = |set: CharSet| {
            *known.entry(set).or_insert_with_key(|set| {
                sets.push(set.clone());
                TerminalId::new(sets.len())
            })
        };
        let mut machines = Vec::new();
        for lexeme in &lexemes {
            machines.push(match &lexeme.kind {
                LexemeKind::Literal(_) | LexemeKind::Name(_) | LexemeKind::Class => {
                    let places = lexeme.places(analysis);
                    budget.spend(places.len())?;
                    Machine::Text(places.into_iter().map(&mut terminal_of).collect())
                }
                LexemeKind::Pattern(source) => {
                    budget.spend(STEPS_PER_PATTERN)?;
                    let dfa = PatternDfa::new(source);
                    for class in dfa.iter().flat_map(|dfa| &dfa.classes) {
                        budget.spend(class.ranges().len())?;
                        terminal_of(class.clone());
                    }
                    dfa.map_or(Machine::Unknown, |dfa| Machine::Pattern(Box::new(dfa)))
                }
                LexemeKind::Rule { .. } => Machine::Rule,
            });
        }
        let dead: Rc<[_]> = Rc::from([]);
        Ok(Self {
            analysis,
            lexemes,
            classes: CharClasses::new(sets),
            machines,
            rules: chars.map(Automaton::new),
            states: vec![Rc::clone(&dead)],
            ids: FxHashMap::from_iter([(dead, StateId::DEAD)]),
            starts: FxHashMap::default(),
            edges: FxHashMap::default(),
        })
    }

    /// Returns whether the automaton has exactly the matches of the lexeme, whatever text follows them.
    pub fn is_exact(&self, lexeme: LexemeId) -> bool {
        match &self.machines[lexeme] {
            Machine::Pattern(dfa) => !dfa.looks_around,
            Machine::Unknown => false,
            Machine::Text(_) | Machine::Rule => true,
        }
    }

    /// Returns the state in which all lexemes of a mode begin. `None` is the default mode.
    pub fn start(&mut self, mode: Option<&'a str>, budget: &mut Budget) -> Result<StateId, Exhausted> {
        if let Some(&known) = self.starts.get(&mode) {
            return Ok(known);
        }
        budget.spend(self.lexemes.len() / 8)?;
        let members = Vec::from_iter((0..self.lexemes.len()).filter(|&it| self.lexemes[it].mode == mode));
        let state = self.start_of(&members, budget)?;
        self.starts.insert(mode, state);
        Ok(state)
    }

    /// Returns the state in which some lexemes begin. They must be in rising order.
    pub fn start_of(&mut self, lexemes: &[LexemeId], budget: &mut Budget) -> Result<StateId, Exhausted> {
        let mut alive = Vec::new();
        for &lexeme in lexemes {
            let progress = match (&self.machines[lexeme], &self.lexemes[lexeme].kind, &mut self.rules) {
                (Machine::Text(_), ..) => Progress::Text(0),
                (Machine::Pattern(_), ..) => Progress::Pattern(0),
                (_, &LexemeKind::Rule { root, .. }, Some(rules)) => {
                    Progress::Rule(rules.start_of([(lexeme, root)], budget)?)
                }
                _ => continue,
            };
            alive.push((lexeme, progress));
        }
        Ok(self.intern(alive))
    }

    /// Follows one class of characters, or [`Atom::END`] for the end of the input.
    pub fn step(&mut self, state: StateId, atom: Atom, budget: &mut Budget) -> Result<StateId, Exhausted> {
        budget.spend(1)?;
        if let Some(&known) = self.edges.get(&(state, atom)) {
            return Ok(known);
        }
        let (before, mut alive) = (Rc::clone(&self.states[state.0]), Vec::new());
        budget.spend(before.len())?;
        for &(lexeme, progress) in before.iter() {
            alive.extend(self.advance(lexeme, progress, atom, budget)?.map(|next| (lexeme, next)));
        }
        let next = self.intern(alive);
        self.edges.insert((state, atom), next);
        Ok(next)
    }

    pub fn step_char(
        &mut self,
        state: StateId,
        next: char,
        budget: &mut Budget,
    ) -> Result<StateId, Exhausted> {
        self.classes
            .alphabet
            .atom_of_char(next)
            .map_or(Ok(StateId::DEAD), |atom| self.step(state, atom, budget))
    }

    /// Returns the state of a mode after a whole text.
    pub fn run(
        &mut self,
        mode: Option<&'a str>,
        text: &str,
        budget: &mut Budget,
    ) -> Result<StateId, Exhausted> {
        let start = self.start(mode, budget)?;
        text.chars().try_fold(start, |state, next| self.step_char(state, next, budget))
    }

    /// Lists the lexemes that have matched, the preferred one first, each with the alternative that has.
    pub fn matches(&self, state: StateId) -> impl Iterator<Item = (LexemeId, usize)> {
        self.states[state.0].iter().filter_map(|&(lexeme, progress)| {
            let alternative = match (&self.machines[lexeme], progress) {
                (Machine::Text(places), Progress::Text(length)) => (length == places.len()).then_some(0),
                (Machine::Pattern(dfa), Progress::Pattern(state)) => dfa.has_matched(state).then_some(0),
                (_, Progress::Rule(state)) => Some(self.rules.as_ref()?.matches(state).first()?.1),
                _ => None,
            };
            Some((lexeme, alternative?))
        })
    }

    /// Returns the terminals that the parser is offered for the text of a state: none if it is skipped, and `None` if
    /// it is no token.
    pub fn token(&self, state: StateId) -> Option<Vec<TerminalId>> {
        let all = Vec::from_iter(
            self.matches(state).map(|(lexeme, alternative)| (&self.lexemes[lexeme], alternative)),
        );
        let winners =
            all.iter().filter(|(own, _)| !all.iter().any(|(other, _)| other.beats(own, self.analysis)));
        let mut terminals =
            Vec::from_iter(winners.filter_map(|(lexeme, alternative)| lexeme.given_by(*alternative)));
        terminals.sort_unstable();
        terminals.dedup();
        (!all.is_empty()).then_some(terminals)
    }

    /// Returns at least the classes that keep a lexeme alive, or any lexeme if none is given.
    pub fn next_atoms(&self, state: StateId, only: Option<LexemeId>) -> AtomSet {
        let (all, alphabet) = (&self.states[state.0][..], &self.classes.alphabet);
        let alive = only.map_or(all, |only| match all.binary_search_by_key(&only, |it| it.0) {
            Ok(at) => &all[at..=at],
            Err(_) => &[],
        });
        let mut terminals = FxHashSet::default();
        for &(lexeme, progress) in alive {
            match (&self.machines[lexeme], progress, &self.rules) {
                (Machine::Text(places), Progress::Text(length), _) => terminals.extend(places.get(length)),
                (_, Progress::Rule(state), Some(rules)) => {
                    terminals.extend(rules.expected(state).map(|it| it.1))
                }
                _ => return alphabet.atoms().collect(),
            }
        }
        let mut atoms = Union::default();
        terminals.into_iter().for_each(|terminal| atoms.add(alphabet.atoms_of(terminal)));
        atoms.take()
    }

    pub fn is_alive(&self, state: StateId, lexeme: LexemeId) -> bool {
        self.states[state.0].binary_search_by_key(&lexeme, |it| it.0).is_ok()
    }

    fn advance(
        &mut self,
        lexeme: LexemeId,
        progress: Progress,
        atom: Atom,
        budget: &mut Budget,
    ) -> Result<Option<Progress>, Exhausted> {
        let (alphabet, sample) = (&self.classes.alphabet, self.classes.samples[atom]);
        Ok(match (&mut self.machines[lexeme], progress, &mut self.rules) {
            (Machine::Text(places), Progress::Text(length), _) => {
                let fits = places.get(length).is_some_and(|&place| alphabet.atoms_of(place).contains(atom));
                fits.then_some(Progress::Text(length + 1))
            }
            (Machine::Pattern(dfa), Progress::Pattern(state), _) => {
                sample.map(|sample| dfa.step(state, sample)).transpose()?.flatten().map(Progress::Pattern)
            }
            (_, Progress::Rule(state), Some(rules)) => {
                let own = if atom == Atom::END {
                    Some(atom)
                } else {
                    sample.and_then(|it| rules.chars.atom_of(it))
                };
                let next = own.map(|own| rules.step(state, own, budget)).transpose()?;
                next.filter(|&next| next != State::DEAD).map(Progress::Rule)
            }
            _ => None,
        })
    }

    fn intern(&mut self, alive: Vec<(LexemeId, Progress)>) -> StateId {
        *self.ids.entry(alive.into()).or_insert_with_key(|alive| {
            self.states.push(Rc::clone(alive));
            StateId(self.states.len() - 1)
        })
    }
}
