//! Unites many sets in time proportional to their own sizes.

use super::{IdSet, Word};
use crate::Id;

/// An accumulator for the union of many sets. Reuse one to avoid allocating.
pub struct Union<I> {
    dense: Vec<u64>,
    touched: Vec<Word>,
    /// The last added set that held everything so far. Sharing it saves a copy.
    whole: Option<IdSet<I>>,
    /// Whether `whole` is long, and has not been copied to `dense` since nothing has added to it.
    is_deferred: bool,
    allocated: usize,
}

/// The fewest words of a set whose copying is put off. A shorter set is copied faster than it is searched.
const MIN_DEFERRED_WORDS: usize = 16;

impl<I: Id> Union<I> {
    pub fn insert(&mut self, id: I) {
        self.catch_up();
        if self.add_word(Word { index: (id.index() / 64) as u32, bits: 1 << (id.index() % 64) }) {
            self.whole = None;
        }
    }

    pub fn add(&mut self, set: &IdSet<I>) {
        if self.deferred().is_some_and(|whole| whole.holds(set)) {
            return;
        }
        self.catch_up();
        let holds_word = |word: &Word| self.dense[word.index as usize] & !set.bits_at(word.index) == 0;
        if set.words().len() >= MIN_DEFERRED_WORDS.max(8 * self.touched.len())
            && self.touched.iter().all(holds_word)
        {
            self.touched.drain(..).for_each(|word| self.dense[word.index as usize] = 0);
            (self.whole, self.is_deferred) = (Some(set.clone()), true);
            return;
        }
        let mut grew = false;
        for &word in set.words() {
            grew |= self.add_word(word);
        }
        if grew {
            let is_whole = set.words().len() == self.touched.len()
                && set.words().iter().all(|word| self.dense[word.index as usize] == word.bits);
            self.whole = is_whole.then(|| set.clone());
        }
    }

    fn deferred(&self) -> Option<&IdSet<I>> {
        self.whole.as_ref().filter(|_| self.is_deferred)
    }

    #[inline]
    fn catch_up(&mut self) {
        if let Some(whole) = self.deferred().cloned() {
            self.is_deferred = false;
            whole.words().iter().for_each(|&word| _ = self.add_word(word));
        }
    }

    #[inline]
    fn add_word(&mut self, word: Word) -> bool {
        let index = word.index as usize;
        if index >= self.dense.len() {
            self.dense.resize(index + 1, 0);
        }
        let before = self.dense[index];
        if before == 0 {
            self.touched.push(word);
        }
        self.dense[index] |= word.bits;
        self.dense[index] != before
    }

    /// Returns the members of `set` that were added already.
    pub fn shared_with(&self, set: &IdSet<I>) -> IdSet<I> {
        if let Some(whole) = self.deferred() {
            return whole.intersection(set);
        }
        if self.touched.len() * 8 < set.words().len() {
            let shared = |word: &Word| Word {
                bits: self.dense[word.index as usize] & set.bits_at(word.index),
                ..*word
            };
            let mut words = Vec::from_iter(self.touched.iter().map(shared).filter(|word| word.bits != 0));
            words.sort_unstable_by_key(|word| word.index);
            return IdSet::from_words(&words);
        }
        let seen = |index: u32| self.dense.get(index as usize).copied().unwrap_or(0);
        let shares = set.words().iter().any(|word| word.bits & seen(word.index) != 0);
        if shares { set.masked(seen) } else { IdSet::default() }
    }

    /// Returns the union and starts again from empty.
    pub fn take(&mut self) -> IdSet<I> {
        for word in &mut self.touched {
            word.bits = std::mem::take(&mut self.dense[word.index as usize]);
        }
        let set = self.whole.take().unwrap_or_else(|| {
            self.touched.sort_unstable_by_key(|word| word.index);
            self.allocated += size_of_val(&self.touched[..]);
            IdSet::from_words(&self.touched)
        });
        self.touched.clear();
        self.is_deferred = false;
        set
    }

    /// Counts the bytes of all taken sets that share no memory with an added one.
    pub(crate) fn allocated(&self) -> usize {
        self.allocated
    }
}

impl<I> Default for Union<I> {
    fn default() -> Self {
        Self { dense: Vec::new(), touched: Vec::new(), whole: None, is_deferred: false, allocated: 0 }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::Atom;

    #[test]
    fn a_union_of_long_short_and_nested_sets_agrees_with_an_ordered_set() {
        let mut random = fastrand::Rng::with_seed(2);
        let (mut union, mut expected) = (Union::default(), BTreeSet::new());
        let long: BTreeSet<Atom> = (0..4000).step_by(50).map(Atom::new).collect();
        let shared = IdSet::from_iter(long.iter().copied());
        for _ in 0..5000 {
            let one = Atom::new(random.usize(..160) * 25);
            let set = match random.usize(..5) {
                0 => shared.clone(),
                1 => shared.union(&IdSet::of(one)),
                2 => shared.difference(&IdSet::of(one)),
                _ => IdSet::of(one),
            };
            assert!(union.shared_with(&set).iter().eq(set.iter().filter(|it| expected.contains(it))));
            match random.usize(..4) {
                0 => assert!(union.take().iter().eq(std::mem::take(&mut expected))),
                1 => {
                    union.insert(one);
                    expected.insert(one);
                }
                _ => {
                    union.add(&set);
                    expected.extend(set.iter());
                }
            }
        }
    }
}
