//! Sparse, shared bit sets.
//!
//! Every node of a grammar has a FIRST and a FOLLOW set, and most equal a neighbour's. Dense sets would cost
//! nodes times terminals; these store only the words in use, and a clone shares them.

mod union;

use std::borrow::Borrow;
use std::marker::PhantomData;
use std::sync::Arc;

pub use self::union::Union;
use crate::Id;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Word {
    index: u32,
    bits: u64,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct IdSet<I> {
    /// The non-zero words, sorted by index. `None` is the empty set.
    words: Option<Arc<[Word]>>,
    ids: PhantomData<I>,
}

impl<I: Id> IdSet<I> {
    pub fn of(id: I) -> Self {
        Self::from_words(&[Word { index: (id.index() / 64) as u32, bits: 1 << (id.index() % 64) }])
    }

    /// Returns the ids that are in at least two of the sets.
    pub(crate) fn in_several(sets: impl IntoIterator<Item = impl Borrow<Self>>) -> Self {
        let (mut once, mut twice) = (Union::default(), Union::default());
        for set in sets {
            twice.add(&once.shared_with(set.borrow()));
            once.add(set.borrow());
        }
        twice.take()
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

    /// Reinterprets the members as another kind of id.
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
}
