//! Runs a pattern one character at a time. As in the lexer, a pattern takes its first match, not its longest.

use bnf_ls_grammar::{CharSet, Exhausted};
use regex_automata::Anchored;
use regex_automata::hybrid::LazyStateID;
use regex_automata::hybrid::dfa::{Cache, DFA};
use regex_automata::util::start;
use regex_syntax::hir::{Class, HirKind};
use rustc_hash::FxHashMap;

/// The limit on the memory of one pattern's states.
const MAX_BYTES: usize = 8 << 20;

pub(super) struct PatternDfa {
    dfa: DFA,
    cache: Cache,
    states: Vec<(LazyStateID, bool)>,
    numbers: FxHashMap<LazyStateID, u32>,
    /// The sets of characters that the pattern tells apart.
    pub classes: Vec<CharSet>,
    /// Whether an anchor or a word boundary makes a match depend on the text after it.
    pub looks_around: bool,
}

impl PatternDfa {
    /// Builds the automaton, whose start is state 0. Returns `None` for a pattern that has no DFA.
    pub fn new(source: &str) -> Option<Self> {
        // Clearing the cache would renumber the states, so a full cache is an error.
        let config = DFA::config().cache_capacity(MAX_BYTES).minimum_cache_clear_count(Some(0));
        let dfa = DFA::builder().configure(config.unicode_word_boundary(true)).build(source).ok()?;
        let (hir, mut cache) = (regex_syntax::parse(source).ok()?, dfa.create_cache());
        let start = dfa.start_state(&mut cache, &start::Config::new().anchored(Anchored::Yes)).ok()?;
        let (mut classes, mut pending) = (Vec::new(), vec![&hir]);
        while let Some(part) = pending.pop() {
            pending.extend(part.kind().subs());
            match part.kind() {
                HirKind::Literal(literal) => {
                    classes
                        .extend(String::from_utf8_lossy(&literal.0).chars().map(|it| CharSet::of(it.into())));
                }
                HirKind::Class(Class::Unicode(class)) => {
                    classes.push(CharSet::from_ranges(
                        class.iter().map(|it| (it.start().into(), it.end().into())),
                    ));
                }
                HirKind::Class(Class::Bytes(class)) => {
                    classes.push(CharSet::from_ranges(
                        class.iter().map(|it| (it.start().into(), it.end().into())),
                    ));
                }
                _ => {}
            }
        }
        let looks_around = !hir.properties().look_set().is_empty();
        let numbers = FxHashMap::from_iter([(start, 0)]);
        Some(Self { dfa, cache, states: vec![(start, false)], numbers, classes, looks_around })
    }

    /// Returns the state after a character, or `None` if nothing can match any more.
    pub fn step(&mut self, state: u32, character: char) -> Result<Option<u32>, Exhausted> {
        let mut state = self.states[state as usize].0;
        for byte in character.encode_utf8(&mut [0; 4]).bytes() {
            state = self.dfa.next_state(&mut self.cache, state, byte).map_err(|_| Exhausted)?;
            if state.is_quit() {
                return Err(Exhausted);
            }
            if state.is_dead() {
                return Ok(None);
            }
        }
        // This DFA reports a match one byte late, so the end of the input asks for it.
        let at_end = self.dfa.next_eoi_state(&mut self.cache, state).map_err(|_| Exhausted)?;
        Ok(Some(*self.numbers.entry(state).or_insert_with(|| {
            self.states.push((state, at_end.is_match()));
            self.states.len() as u32 - 1
        })))
    }

    pub fn has_matched(&self, state: u32) -> bool {
        self.states[state as usize].1
    }
}
