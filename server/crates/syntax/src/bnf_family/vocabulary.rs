//! Counts the names that a file defines and uses, and records which of them the reading of a rule looked at.
//!
//! A rule must be read again when a name that it looked at appears or disappears. Such facts are compared by their
//! hashes, so a collision only costs a needless reading.

use std::cell::RefCell;
use std::hash::BuildHasher;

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

/// One thing that is true or false of the vocabulary.
#[derive(Hash)]
enum Fact<'a> {
    IsHead(&'a str),
    IsUsed(&'a str),
    Has(usize),
}

/// Holds a set of facts: those that a reading looked at, or those that an edit changed.
#[derive(Default)]
pub(super) struct Facts {
    /// Has one bit for each hash, which rules out most overlaps without a look at the list.
    filter: u64,
    hashes: Vec<u32>,
}

/// Answers questions about the vocabulary, and records them.
pub(super) struct Names<'v> {
    vocabulary: &'v Vocabulary,
    looked_at: RefCell<Facts>,
}

impl Vocabulary {
    /// Adds one section's names, or with a `sign` of -1 removes them. Adds the facts that change to `changed`.
    pub fn count(&mut self, text: &str, head: Option<&Head>, sign: i32, changed: &mut Facts) {
        let Some(head) = head else { return };
        if head.is_named() {
            self.change(&head.name(text), changed, |counts| {
                let heads = if head.is_angled() { &mut counts.angled_heads } else { &mut counts.bare_heads };
                *heads = heads.saturating_add_signed(sign);
            });
        }
        each_used_word(&text[head.operator.end..], |word| {
            self.change(word, changed, |counts| counts.uses = counts.uses.saturating_add_signed(sign));
        });
    }

    fn change(&mut self, name: &str, changed: &mut Facts, change: impl FnOnce(&mut Counts)) {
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
        if (old.bare_heads > 0) != (new.bare_heads > 0) {
            changed.add(&Fact::IsHead(name));
            self.count_trait(Trait::Head(Style::of(name)), new.bare_heads > 0, changed);
            if name.contains(['-', '.']) {
                self.count_trait(Trait::JointedHead, new.bare_heads > 0, changed);
            }
        }
        if (old.angled_heads > 0) != (new.angled_heads > 0) {
            changed.add(&Fact::IsHead(name));
            self.count_trait(Trait::Head(Style::Angled), new.angled_heads > 0, changed);
        }
        if (old.uses > 0) != (new.uses > 0) {
            changed.add(&Fact::IsUsed(name));
            if name.starts_with(|c: char| c.is_ascii_digit()) {
                self.count_trait(Trait::Number, new.uses > 0, changed);
            }
        }
        self.rules = self.rules + usize::from(new.is_rule()) - usize::from(old.is_rule());
    }

    fn count_trait(&mut self, of_name: Trait, is_added: bool, changed: &mut Facts) {
        let count = &mut self.traits[of_name.index()];
        *count = if is_added { *count + 1 } else { *count - 1 };
        if *count == usize::from(is_added) {
            changed.add(&Fact::Has(of_name.index()));
        }
    }

    /// Returns how many names are defined.
    pub fn rule_count(&self) -> usize {
        self.rules
    }

    pub fn unused_rule_count(&self) -> usize {
        self.words.values().filter(|counts| counts.is_rule() && counts.uses == 0).count()
    }

    pub fn names(&self) -> Names<'_> {
        Names { vocabulary: self, looked_at: RefCell::default() }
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
        self.look_up(name, &Fact::IsHead(name)).is_rule()
    }

    /// Tells whether a head without angle brackets has this name.
    pub fn is_bare_rule(&self, name: &str) -> bool {
        self.look_up(name, &Fact::IsHead(name)).bare_heads > 0
    }

    /// Tells whether the word stands on a line that surely belongs to a rule.
    pub fn is_used(&self, word: &str) -> bool {
        self.look_up(word, &Fact::IsUsed(word)).uses > 0
    }

    pub fn has(&self, wanted: Trait) -> bool {
        self.looked_at.borrow_mut().add(&Fact::Has(wanted.index()));
        self.vocabulary.traits[wanted.index()] > 0
    }

    /// Returns the facts that have been asked for.
    pub fn take_looked_at(&self) -> Facts {
        self.looked_at.take()
    }

    fn look_up(&self, name: &str, fact: &Fact) -> Counts {
        self.looked_at.borrow_mut().add(fact);
        self.vocabulary.words.get(name).copied().unwrap_or_default()
    }
}

impl Facts {
    fn add(&mut self, fact: &Fact) {
        let hash = FxBuildHasher.hash_one(fact) as u32;
        self.filter |= 1 << (hash % 64);
        self.hashes.push(hash);
    }

    /// Returns the union of the two sets, sorted.
    pub fn with(mut self, other: Self) -> Self {
        self.hashes.extend(other.hashes);
        self.hashes.sort_unstable();
        self.hashes.dedup();
        self.hashes.shrink_to_fit();
        Self { filter: self.filter | other.filter, ..self }
    }

    pub fn is_empty(&self) -> bool {
        self.filter == 0
    }

    /// `sorted` must come from [`Self::with`].
    pub fn overlap(&self, sorted: &Self) -> bool {
        self.filter & sorted.filter != 0
            && self.hashes.iter().any(|hash| sorted.hashes.binary_search(hash).is_ok())
    }
}
