//! Cuts terminals into atoms, so that "these two can match the same input" is "they share an atom".
//!
//! `[a-z]`, `[a-f0-9]` and `"a"` give the atoms `a`, `b-f`, `g-z` and `0-9`. A token is one atom by itself.

use rustc_hash::FxHashMap;

use crate::{Atom, CharSet, Grammar, Id, IdSet, IdVec, Terminal, TerminalId, TokenSet, Union};

pub type AtomSet = IdSet<Atom>;

#[derive(Clone, Debug)]
pub struct Alphabet {
    atoms_of: IdVec<TerminalId, AtomSet>,
    /// The first terminal that is exactly this atom.
    terminal_of: IdVec<Atom, Option<TerminalId>>,
    chars_of: IdVec<Atom, CharSet>,
    /// The first code point of each interval that no terminal divides, and the interval's atom.
    intervals: Vec<(u32, Option<Atom>)>,
    /// Whether each terminal is the atom with the same index, as in any grammar without classes.
    one_to_one: bool,
}

impl Alphabet {
    pub fn new(grammar: &Grammar) -> Self {
        let terminals = grammar.terminals();
        let cuts = Cuts::new(terminals);
        let mut atoms_of = IdVec::default();
        let mut ranges_of: IdVec<Atom, Vec<(u32, u32)>> = IdVec::default();
        let mut atom_of_class = FxHashMap::default();
        let mut intervals: Vec<_> = cuts.starts.iter().map(|&start| (start, None)).collect();
        let mut union = Union::default();
        for terminal in terminals.values() {
            match terminal {
                Terminal::Token => union.insert(ranges_of.push(Vec::new())),
                Terminal::AnyOf(_) => {}
                Terminal::Chars(chars) => {
                    for at in cuts.covered_by(chars) {
                        let atom =
                            *atom_of_class.entry(cuts.classes[at]).or_insert_with(|| ranges_of.push(vec![]));
                        if intervals[at].1.replace(atom).is_none() {
                            ranges_of[atom].push((cuts.starts[at], cuts.starts[at + 1] - 1));
                        }
                        union.insert(atom);
                    }
                }
            }
            atoms_of.push(union.take());
        }
        let mut terminal_of = IdVec::filled(None, ranges_of.len());
        let mut one_to_one = true;
        for (id, terminal) in terminals.iter() {
            if let Terminal::AnyOf(members) = terminal {
                members.iter().for_each(|&member| union.add(&atoms_of[member]));
                atoms_of[id] = union.take();
            }
            let only = atoms_of[id].first().filter(|_| atoms_of[id].len() == 1);
            one_to_one &= only == Some(Atom::new(id.index()));
            if let Some(atom) = only {
                terminal_of[atom].get_or_insert(id);
            }
        }
        let chars_of =
            ranges_of.values().map(|ranges| CharSet::from_ranges(ranges.iter().copied())).collect();
        Self { atoms_of, terminal_of, chars_of, intervals, one_to_one }
    }

    pub fn atoms(&self) -> impl ExactSizeIterator<Item = Atom> + Clone + use<> {
        self.terminal_of.ids()
    }

    pub fn atoms_of(&self, terminal: TerminalId) -> &AtomSet {
        &self.atoms_of[terminal]
    }

    pub fn expand(&self, tokens: &TokenSet) -> AtomSet {
        if self.one_to_one {
            return tokens.cast();
        }
        let mut union = Union::default();
        tokens.iter().for_each(|terminal| union.add(&self.atoms_of[terminal]));
        union.take()
    }

    /// Tells whether some input matches a terminal of each set.
    pub(crate) fn overlap(&self, one: &TokenSet, other: &TokenSet) -> bool {
        if self.one_to_one { one.intersects(other) } else { self.expand(one).intersects(&self.expand(other)) }
    }

    /// Converts atoms to terminals. Returns `None` if the grammar has classes or wildcards, so that the two differ.
    pub fn as_terminals(&self, atoms: &AtomSet) -> Option<TokenSet> {
        self.one_to_one.then(|| atoms.cast())
    }

    /// Returns the terminal that matches this atom and nothing else.
    pub fn terminal_of(&self, atom: Atom) -> Option<TerminalId> {
        self.terminal_of[atom]
    }

    /// Returns the characters of the atom. A token has none.
    pub fn chars_of(&self, atom: Atom) -> &CharSet {
        &self.chars_of[atom]
    }

    /// Picks an atom for an example, preferring a letter, a digit or another printable character.
    pub(crate) fn pick(&self, atoms: &AtomSet) -> Option<Atom> {
        let mut legible = "a0A".chars().chain('!'..='~').filter_map(|it| self.atom_of_char(it));
        (atoms.len() > 1).then(|| legible.find(|&atom| atoms.contains(atom))).flatten().or(atoms.first())
    }

    pub fn atom_of_char(&self, character: char) -> Option<Atom> {
        let after = self.intervals.partition_point(|&(start, _)| start <= character as u32);
        self.intervals[after.checked_sub(1)?].1
    }
}

/// The code points, cut into intervals at every end of a range. Intervals in the same terminals share a class.
struct Cuts {
    starts: Vec<u32>,
    classes: Vec<usize>,
}

impl Cuts {
    fn new(terminals: &IdVec<TerminalId, Terminal>) -> Self {
        let sets = || {
            terminals.values().filter_map(|terminal| match terminal {
                Terminal::Chars(chars) => Some(chars),
                _ => None,
            })
        };
        let ends = sets().flat_map(CharSet::ranges).flat_map(|&(low, high)| [low, high.saturating_add(1)]);
        let mut starts: Vec<u32> = ends.collect();
        starts.sort_unstable();
        starts.dedup();
        let mut classes = vec![0; starts.len()];
        let mut cuts = Self { starts, classes: Vec::new() };
        let mut refined = FxHashMap::default();
        let mut count = 0;
        for chars in sets() {
            refined.clear();
            for at in cuts.covered_by(chars) {
                classes[at] = *refined.entry(classes[at]).or_insert_with(|| {
                    count += 1;
                    count
                });
            }
        }
        cuts.classes = classes;
        cuts
    }

    fn covered_by(&self, chars: &CharSet) -> impl Iterator<Item = usize> {
        let at = |code: u32| self.starts.partition_point(|&start| start < code);
        chars.ranges().iter().flat_map(move |&(low, high)| at(low)..at(high.saturating_add(1)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{GrammarBuilder, RuleKind};

    #[test]
    fn a_character_is_in_a_class_exactly_when_its_atom_is() {
        let mut random = fastrand::Rng::with_seed(3);
        for _ in 0..200 {
            let mut builder = GrammarBuilder::default();
            let mut class = || CharSet::from_ranges((0..2).map(|_| (random.u32(0..30), random.u32(0..30))));
            let classes: Vec<_> = (0..4).map(|_| class()).collect();
            let ids: Vec<_> =
                classes.iter().map(|chars| builder.terminal(Terminal::Chars(chars.clone()))).collect();
            builder.rule(RuleKind::Syntactic, &[]);
            let alphabet = Alphabet::new(&builder.finish().unwrap());
            for code in 0..32u8 {
                let atom = alphabet.atom_of_char(code as char);
                assert!(atom.is_none_or(|atom| alphabet.chars_of(atom).contains(code.into())));
                for (chars, &id) in classes.iter().zip(&ids) {
                    let holds_atom = atom.is_some_and(|atom| alphabet.atoms_of(id).contains(atom));
                    assert_eq!(holds_atom, chars.contains(code.into()));
                }
            }
        }
    }
}
