//! Sparse, shared bit sets.
//!
//! Every node of a grammar has a FIRST and a FOLLOW set, and most equal a neighbour's. Dense sets would cost
//! nodes times terminals; these store only the words in use, and a clone shares them.

use std::marker::PhantomData;
use std::sync::Arc;

use crate::Id;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Word {
    index: u32,
    bits: u64,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct IdSet<I> {
    /// Sorted by index, none of them zero. `None` is the empty set.
    words: Option<Arc<[Word]>>,
    ids: PhantomData<I>,
}

impl<I: Id> IdSet<I> {
    pub fn of(id: I) -> Self {
        Self::from_words(&[Word { index: (id.index() / 64) as u32, bits: 1 << (id.index() % 64) }])
    }

    fn from_words(words: &[Word]) -> Self {
        Self { words: (!words.is_empty()).then(|| words.into()), ids: PhantomData }
    }

    fn words(&self) -> &[Word] {
        self.words.as_deref().unwrap_or_default()
    }

    fn bits_at(&self, index: u32) -> u64 {
        let words = self.words();
        words.binary_search_by_key(&index, |word| word.index).map_or(0, |at| words[at].bits)
    }

    pub fn is_empty(&self) -> bool {
        self.words.is_none()
    }

    pub fn len(&self) -> usize {
        self.words().iter().map(|word| word.bits.count_ones() as usize).sum()
    }

    pub fn contains(&self, id: I) -> bool {
        self.bits_at((id.index() / 64) as u32) >> (id.index() % 64) & 1 == 1
    }

    /// The members in rising order.
    pub fn iter(&self) -> impl Iterator<Item = I> + '_ {
        self.words().iter().flat_map(|&Word { index, mut bits }| {
            std::iter::from_fn(move || {
                let bit = (bits != 0).then(|| bits.trailing_zeros() as usize)?;
                bits &= bits - 1;
                Some(I::new(index as usize * 64 + bit))
            })
        })
    }

    pub fn first(&self) -> Option<I> {
        self.iter().next()
    }

    pub fn intersects(&self, other: &Self) -> bool {
        let (few, many) = self.by_size(other);
        few.words().iter().any(|word| word.bits & many.bits_at(word.index) != 0)
    }

    fn is_shared_with(&self, other: &Self) -> bool {
        std::ptr::eq(self.words(), other.words())
    }

    fn holds(&self, other: &Self) -> bool {
        self.is_shared_with(other)
            || other.words().iter().all(|word| word.bits & !self.bits_at(word.index) == 0)
    }

    pub fn intersection(&self, other: &Self) -> Self {
        if self.is_shared_with(other) {
            return self.clone();
        }
        let (few, many) = self.by_size(other);
        few.masked(|index| many.bits_at(index))
    }

    pub fn difference(&self, other: &Self) -> Self {
        self.masked(|index| !other.bits_at(index))
    }

    pub fn union(&self, other: &Self) -> Self {
        let (few, many) = self.by_size(other);
        if many.holds(few) {
            return many.clone();
        }
        let mut words = [many.words(), few.words()].concat();
        words.sort_by_key(|word| word.index);
        words.dedup_by(|next, kept| {
            let same = next.index == kept.index;
            kept.bits |= if same { next.bits } else { 0 };
            same
        });
        Self::from_words(&words)
    }

    /// The same numbers as another kind of id.
    pub(crate) fn cast<J>(&self) -> IdSet<J> {
        IdSet { words: self.words.clone(), ids: PhantomData }
    }

    fn by_size<'a>(&'a self, other: &'a Self) -> (&'a Self, &'a Self) {
        if self.words().len() <= other.words().len() { (self, other) } else { (other, self) }
    }

    fn masked(&self, mask: impl Fn(u32) -> u64) -> Self {
        let masked = self.words().iter().map(|word| Word { bits: word.bits & mask(word.index), ..*word });
        Self::from_words(&masked.filter(|word| word.bits != 0).collect::<Vec<_>>())
    }
}

impl<I> Default for IdSet<I> {
    fn default() -> Self {
        Self { words: None, ids: PhantomData }
    }
}

impl<I: Id> FromIterator<I> for IdSet<I> {
    fn from_iter<T: IntoIterator<Item = I>>(ids: T) -> Self {
        let mut union = Union::default();
        ids.into_iter().for_each(|id| union.insert(id));
        union.take()
    }
}

impl<I: Id> std::fmt::Debug for IdSet<I> {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.debug_set().entries(self.iter()).finish()
    }
}

/// Unites many sets in time proportional to their own sizes. Reuse one to avoid allocating.
pub struct Union<I> {
    dense: Vec<u64>,
    touched: Vec<Word>,
    /// The last added set that held everything so far. Sharing it saves a copy.
    whole: Option<IdSet<I>>,
    /// Whether `whole` is long, and has not been copied to `dense` since nothing has added to it.
    is_deferred: bool,
    allocated: usize,
}

/// In words. A shorter set is copied faster than it is searched.
const SHORTEST_DEFERRED: usize = 16;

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
        if set.words().len() >= SHORTEST_DEFERRED.max(8 * self.touched.len())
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

    /// The members of `set` that were added already.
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

    /// The bytes of all taken sets that are shared with no added one.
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
    fn agrees_with_an_ordered_set() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..500 {
            let mut some = || -> BTreeSet<Atom> {
                let limit = random.usize(1..300);
                (0..random.usize(0..12)).map(|_| Atom::new(random.usize(0..limit))).collect()
            };
            let (a, b) = (some(), some());
            let set = |ids: &BTreeSet<Atom>| ids.iter().copied().collect::<IdSet<Atom>>();
            let (x, y) = (set(&a), set(&b));
            assert!(x.iter().eq(a.iter().copied()));
            assert_eq!(x.len(), a.len());
            assert!(b.iter().all(|&id| x.contains(id) == a.contains(&id)));
            assert_eq!(x.union(&y), set(&(&a | &b)));
            assert_eq!(x.intersection(&y), set(&(&a & &b)));
            assert_eq!(x.difference(&y), set(&(&a - &b)));
            assert_eq!(x.intersects(&y), !a.is_disjoint(&b));
            let mut union = Union::default();
            union.add(&x);
            assert_eq!(union.shared_with(&y), set(&(&a & &b)));
            union.add(&y);
            assert_eq!(union.take(), set(&(&a | &b)));
            assert!(union.take().is_empty());
        }
    }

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
