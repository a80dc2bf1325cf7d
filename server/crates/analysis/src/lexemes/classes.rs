//! Cuts the characters into classes that no lexeme tells apart, so that one member can stand for each.

use bnf_ls_grammar::{Alphabet, Atom, CharSet, GrammarBuilder, IdVec, RuleKind, Terminal};

pub(crate) struct CharClasses {
    /// Its terminals are numbered from 1 in the order of the sets that were given.
    pub alphabet: Alphabet,
    /// The most readable member of each class. The end of the input and a class of surrogates have none.
    pub samples: IdVec<Atom, Option<char>>,
}

impl CharClasses {
    pub fn new(sets: impl IntoIterator<Item = CharSet>) -> Self {
        let mut builder = GrammarBuilder::default();
        for set in sets {
            builder.terminal(Terminal::Chars(set));
        }
        builder.rule(RuleKind::Lexical, &[]);
        let alphabet = Alphabet::new(&builder.finish().expect("the grammar has a rule"));
        let samples = alphabet.atoms().map(|atom| readable_member(alphabet.chars_of(atom))).collect();
        Self { alphabet, samples }
    }

    /// Sorts classes so that the most readable comes first, and drops those that no text can hold.
    pub fn by_readability(&self, atoms: impl Iterator<Item = Atom>) -> Vec<(Atom, char)> {
        let mut sorted = Vec::from_iter(atoms.filter_map(|atom| Some((atom, self.samples[atom]?))));
        sorted.sort_by_key(|&(_, sample)| (awkwardness(sample), sample));
        sorted
    }
}

/// Ranks a character for samples: the least is the easiest to read and to pass through a shell.
pub(crate) fn awkwardness(character: char) -> u8 {
    match character {
        'a'..='z' => 0,
        '0'..='9' => 1,
        'A'..='Z' => 2,
        '!'..='~' => 3,
        ' ' => 4,
        '\n' => 5,
        '\t' | '\r' => 6,
        _ if character.is_alphanumeric() => 7,
        _ => 8,
    }
}

pub(super) fn readable_member(chars: &CharSet) -> Option<char> {
    let candidates = chars.ranges().iter().flat_map(|&(low, high)| (low..=high.min(0x7f)).chain([low, high]));
    candidates.filter_map(char::from_u32).min_by_key(|&it| (awkwardness(it), it))
}
