//! The entries and calls of a chart, and the garbage collector that drops those which no parse can use any more.
//!
//! Once a set is finished, its entries and calls point only into that set and earlier ones. So what was added since
//! the last collection can be marked and compacted on its own, and each entry is looked at once.

use std::num::NonZeroU32;
use std::ops::{Index, IndexMut};

use crate::BlockVec;
use crate::bnf::Item;

/// The index of an entry plus one, so that an `Option` of it takes no more room.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct EntryId(NonZeroU32);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct CallId(u32);

/// An Earley item: a production with a dot, whose match began at the position of its call.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub item: Item,
    pub call: CallId,
    /// The first two ways in which it was derived, or none with the dot at the start. The first points only to older
    /// entries, so following first links always ends, even in a cyclic grammar.
    pub links: [Option<Link>; 2],
    /// For a waiting entry, the previous one that waits for the same call. For a phrase, the second complete entry
    /// that has the same call and span.
    pub sibling: Option<EntryId>,
}

/// One advance of the dot, from the entry `before` over a token or a phrase.
#[derive(Clone, Copy)]
pub(super) struct Link {
    pub before: EntryId,
    /// A *phrase* is the first complete entry of a call in a set. `None` stands for a token. If `before` is a Leo
    /// item, this is the phrase at the bottom of its chain.
    pub phrase: Option<EntryId>,
}

/// A nonterminal that is expected at some position.
#[derive(Clone, Copy)]
pub(super) struct Call {
    pub position: u32,
    /// The last of the entries that have the nonterminal after their dot.
    pub last_waiter: Option<EntryId>,
    /// The call's Leo item, once it is known.
    pub leo_item: Option<EntryId>,
    /// Its phrase in the current set.
    pub phrase: Option<EntryId>,
}

#[derive(Default)]
pub(super) struct Store {
    entries: BlockVec<Entry>,
    calls: BlockVec<Call>,
    /// How many of each the last collection left. These stay where they are.
    old_entries: usize,
    old_calls: usize,
}

impl EntryId {
    #[inline]
    pub fn new(index: usize) -> Self {
        Self(NonZeroU32::MIN.saturating_add(index as u32))
    }

    #[inline]
    fn index(self) -> usize {
        self.0.get() as usize - 1
    }
}

impl Call {
    /// Returns the call's only waiter, if the call is in a Leo chain that has been climbed.
    #[inline]
    pub fn leo_link(&self) -> Option<EntryId> {
        self.leo_item.and(self.last_waiter)
    }
}

impl CallId {
    /// The call of the start symbol. It is the first, and every entry leads back to it, so it never moves.
    pub const ROOT: Self = Self(0);
}

impl Store {
    #[inline]
    pub fn add_entry(&mut self, item: Item, call: CallId, link: Option<Link>) -> EntryId {
        self.entries.push(Entry { item, call, links: [link, None], sibling: None });
        EntryId::new(self.entries.len() - 1)
    }

    pub fn add_call(&mut self, position: u32) -> CallId {
        self.calls.push(Call { position, last_waiter: None, leo_item: None, phrase: None });
        CallId(self.calls.len() as u32 - 1)
    }

    pub fn entry_count(&self) -> usize {
        self.entries.len()
    }

    /// Counts the entries and the calls.
    pub fn size(&self) -> usize {
        self.entries.len() + self.calls.len()
    }

    /// Counts the entries that were added since the last collection.
    pub fn young_entries(&self) -> usize {
        self.entries.len() - self.old_entries
    }

    /// Drops the young entries and calls that the roots do not lead to, and renumbers the rest and the roots. It may
    /// run only between two sets.
    pub fn collect<T>(&mut self, roots: &mut [(T, EntryId)]) {
        let (entries, calls) = self.mark(roots.iter().map(|root| root.1).collect());
        let moved = |id: EntryId| EntryId::new(entries.place(id.index()));
        for (from, to) in entries.moves() {
            let Entry { item, call, links, sibling } = self.entries[from];
            let link = |link: Link| Link { before: moved(link.before), phrase: link.phrase.map(moved) };
            self.entries[to] = Entry {
                item,
                call: CallId(calls.place(call.0 as usize) as u32),
                links: [links[0].map(link), links[1].map(link)],
                sibling: sibling.map(moved),
            };
        }
        for (from, to) in calls.moves() {
            let call = self.calls[from];
            self.calls[to] =
                Call { last_waiter: call.last_waiter.map(moved), leo_item: call.leo_item.map(moved), ..call };
        }
        roots.iter_mut().for_each(|root| root.1 = moved(root.1));
        (self.old_entries, self.old_calls) = (entries.end, calls.end);
        self.entries.truncate(entries.end);
        self.calls.truncate(calls.end);
    }

    fn mark(&self, mut pending: Vec<EntryId>) -> (Compaction, Compaction) {
        let mut entries = vec![false; self.young_entries()];
        let mut calls = vec![false; self.calls.len() - self.old_calls];
        let newly_marked = |marks: &mut [bool], index: usize, old: usize| {
            index >= old && !std::mem::replace(&mut marks[index - old], true)
        };
        while let Some(id) = pending.pop() {
            if !newly_marked(&mut entries, id.index(), self.old_entries) {
                continue;
            }
            let entry = &self[id];
            for link in entry.links.iter().flatten() {
                pending.push(link.before);
                pending.extend(link.phrase);
            }
            pending.extend(entry.sibling);
            // The call's Leo item lies up the chain of its waiters, so it is reached too.
            if newly_marked(&mut calls, entry.call.0 as usize, self.old_calls) {
                pending.extend(self[entry.call].last_waiter);
            }
        }
        (Compaction::new(self.old_entries, entries), Compaction::new(self.old_calls, calls))
    }
}

/// Where the marked items of a list go, when the unmarked ones from `start` on are dropped.
struct Compaction {
    start: usize,
    is_marked: Vec<bool>,
    places: Vec<u32>,
    end: usize,
}

impl Compaction {
    fn new(start: usize, is_marked: Vec<bool>) -> Self {
        let mut end = start;
        let places = Vec::from_iter(is_marked.iter().map(|&is_marked| {
            let place = end as u32;
            end += usize::from(is_marked);
            place
        }));
        Self { start, is_marked, places, end }
    }

    #[inline]
    fn place(&self, index: usize) -> usize {
        index.checked_sub(self.start).map_or(index, |young| self.places[young] as usize)
    }

    /// Lists the old and the new index of each marked item.
    fn moves(&self) -> impl Iterator<Item = (usize, usize)> {
        let marked = (self.start..).zip(&self.is_marked).filter(|(_, is_marked)| **is_marked);
        marked.map(|(from, _)| from).zip(self.start..)
    }
}

impl Index<EntryId> for Store {
    type Output = Entry;

    #[inline]
    fn index(&self, id: EntryId) -> &Entry {
        &self.entries[id.index()]
    }
}

impl IndexMut<EntryId> for Store {
    #[inline]
    fn index_mut(&mut self, id: EntryId) -> &mut Entry {
        &mut self.entries[id.index()]
    }
}

impl Index<CallId> for Store {
    type Output = Call;

    #[inline]
    fn index(&self, id: CallId) -> &Call {
        &self.calls[id.0 as usize]
    }
}

impl IndexMut<CallId> for Store {
    #[inline]
    fn index_mut(&mut self, id: CallId) -> &mut Call {
        &mut self.calls[id.0 as usize]
    }
}
