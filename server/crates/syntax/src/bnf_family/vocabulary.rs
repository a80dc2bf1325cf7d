//! Counts the names that a file defines and uses, and records which of them the reading of a rule looked at.
//!
//! A rule must be read again when a name that it looked at appears or disappears. Each name stands for one bit of a small
//! Bloom filter, so a false match only costs a needless reading.

use std::cell::Cell;
use std::hash::BuildHasher;
use std::ops::BitOrAssign;

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::heads::Head;
use super::used_words::each_used_word;
use super::words::Style;

#[derive(Default)]
pub(super) struct Vocabulary {
    words: FxHashMap<Box<str>, Counts>,
    /// How many names are defined, and how many of those have each trait.
    rules: usize,
    traits: [usize; Trait::COUNT],
}

#[derive(Clone, Copy, Default, PartialEq)]
struct Counts {
    bare_heads: u32,
    angled_heads: u32,
    uses: u32,
}

/// Something that a file's names may show.
#[derive(Clone, Copy)]
pub(super) enum Trait {
    /// A head of this style.
    Head(Style),
    /// A head without angle brackets that holds a `-` or a `.`.
    JointedHead,
    /// A used word that starts with a digit.
    Number,
}

/// Holds a set of facts about the vocabulary: those that a reading looked at, or those that an edit changed.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Facts {
    heads: u128,
    uses: u128,
    traits: u8,
}

/// Answers questions about the vocabulary, and records them.
pub(super) struct Names<'v> {
    vocabulary: &'v Vocabulary,
    pub looked_at: Cell<Facts>,
}

impl Vocabulary {
    /// Adds one section's names, or with a `sign` of -1 removes them. Returns the facts that have changed.
    pub fn count(&mut self, text: &str, head: Option<&Head>, sign: i32) -> Facts {
        let mut changed = Facts::default();
        let Some(head) = head else { return changed };
        if head.is_named() {
            changed |= self.change(&head.name(text), |counts| {
                let heads = if head.is_angled() { &mut counts.angled_heads } else { &mut counts.bare_heads };
                *heads = heads.saturating_add_signed(sign);
            });
        }
        each_used_word(&text[head.operator.end..], |word| {
            changed |= self.change(word, |counts| counts.uses = counts.uses.saturating_add_signed(sign));
        });
        changed
    }

    fn change(&mut self, name: &str, change: impl FnOnce(&mut Counts)) -> Facts {
        let counts = match self.words.get_mut(name) {
            Some(counts) => counts,
            None => self.words.entry(name.into()).or_default(),
        };
        let old = *counts;
        change(counts);
        let new = *counts;
        if new == Counts::default() {
            self.words.remove(name);
        }
        let mut changed = Facts::default();
        if (old.bare_heads > 0) != (new.bare_heads > 0) {
            changed.heads = bit(name);
            changed |= self.count_trait(Trait::Head(Style::of(name)), new.bare_heads > 0);
            if name.contains(['-', '.']) {
                changed |= self.count_trait(Trait::JointedHead, new.bare_heads > 0);
            }
        }
        if (old.angled_heads > 0) != (new.angled_heads > 0) {
            changed.heads = bit(name);
            changed |= self.count_trait(Trait::Head(Style::Angled), new.angled_heads > 0);
        }
        if (old.uses > 0) != (new.uses > 0) {
            changed.uses = bit(name);
            if name.starts_with(|c: char| c.is_ascii_digit()) {
                changed |= self.count_trait(Trait::Number, new.uses > 0);
            }
        }
        self.rules = self.rules + usize::from(new.is_rule()) - usize::from(old.is_rule());
        changed
    }

    fn count_trait(&mut self, of_name: Trait, is_added: bool) -> Facts {
        let count = &mut self.traits[of_name.index()];
        *count = if is_added { *count + 1 } else { *count - 1 };
        let is_changed = *count == usize::from(is_added);
        Facts { traits: u8::from(is_changed) << of_name.index(), ..Facts::default() }
    }

    /// Returns how many names are defined.
    pub fn rule_count(&self) -> usize {
        self.rules
    }

    pub fn unused_rule_count(&self) -> usize {
        self.words.values().filter(|counts| counts.is_rule() && counts.uses == 0).count()
    }

    pub fn names(&self) -> Names<'_> {
        Names { vocabulary: self, looked_at: Cell::default() }
    }
}

impl Counts {
    fn is_rule(self) -> bool {
        self.bare_heads + self.angled_heads > 0
    }
}

impl Trait {
    const COUNT: usize = Style::ALL.len() + 2;

    fn index(self) -> usize {
        match self {
            Self::Head(style) => style as usize,
            Self::JointedHead => Style::ALL.len(),
            Self::Number => Style::ALL.len() + 1,
        }
    }
}

impl Names<'_> {
    /// Tells whether a head has this name, with or without angle brackets.
    pub fn is_rule(&self, name: &str) -> bool {
        self.look_up(name, Facts { heads: bit(name), ..Facts::default() }).is_rule()
    }

    /// Tells whether a head without angle brackets has this name.
    pub fn is_bare_rule(&self, name: &str) -> bool {
        self.look_up(name, Facts { heads: bit(name), ..Facts::default() }).bare_heads > 0
    }

    /// Tells whether the word stands on a line that surely belongs to a rule.
    pub fn is_used(&self, word: &str) -> bool {
        self.look_up(word, Facts { uses: bit(word), ..Facts::default() }).uses > 0
    }

    pub fn has(&self, wanted: Trait) -> bool {
        self.record(Facts { traits: 1 << wanted.index(), ..Facts::default() });
        self.vocabulary.traits[wanted.index()] > 0
    }

    fn look_up(&self, name: &str, fact: Facts) -> Counts {
        self.record(fact);
        self.vocabulary.words.get(name).copied().unwrap_or_default()
    }

    fn record(&self, fact: Facts) {
        let mut facts = self.looked_at.get();
        facts |= fact;
        self.looked_at.set(facts);
    }
}

impl Facts {
    pub fn overlap(&self, other: &Self) -> bool {
        self.heads & other.heads != 0 || self.uses & other.uses != 0 || self.traits & other.traits != 0
    }
}

impl BitOrAssign for Facts {
    fn bitor_assign(&mut self, other: Self) {
        self.heads |= other.heads;
        self.uses |= other.uses;
        self.traits |= other.traits;
    }
}

fn bit(name: &str) -> u128 {
    1 << (FxBuildHasher.hash_one(name) % 127)
}
