//! Fills the Earley chart, one position of the input after the other.
//!
//! # Leo items
//!
//! Right recursion makes plain Earley parsing quadratic. With `L → a L | a`, the third `a` of `a a a` completes a whole
//! chain of entries, and each further `a` makes the chain one longer:
//!
//! ```text
//! completed in set 3       which advances
//! L → a •     from 2       L → a • L  from 1, in set 2
//! L → a L •   from 1       L → a • L  from 0, in set 1        (skipped)
//! L → a L •   from 0
//! ```
//!
//! Each link is forced: only one entry waits for that `L`, and `L` is its last symbol. So the waiter at the top of the
//! chain, `L → a • L` from 0, is stored with each call below it. That is the call's *Leo item*. Completing the call
//! advances the Leo item at once, so each set has a constant size. The skipped entries are never made, and reading a
//! derivation recovers them by climbing the chain again.

use std::collections::hash_map;

use rustc_hash::FxHashMap;

use super::lookahead::Lookahead;
use super::store::{CallId, EntryId, Link, Store};
use super::{After, Filter};
use crate::bnf::{Bnf, Item, Nonterminal, Symbol};
use crate::{Atom, AtomSet, Budget, Exhausted, IdVec, Input, Union};

/// The limit on the entries and calls that are kept. It holds the chart within 500 MB.
const MAX_SIZE: usize = 18_000_000;

pub(super) struct Chart<'a> {
    pub bnf: &'a Bnf,
    pub store: Store,
    start: Nonterminal,
    lookahead: Lookahead<'a>,
    /// The current set: its position, its first entry, and what it holds.
    position: u32,
    set_start: usize,
    entries_here: FxHashMap<(Item, CallId), EntryId>,
    calls_here: IdVec<Nonterminal, Option<CallId>>,
    /// The nonterminals that have a call here, and the calls that have a phrase here.
    called: Vec<Nonterminal>,
    completed: Vec<CallId>,
    /// The items that the next token does not allow. They get no entries, but tell what was expected.
    stuck: Vec<Item>,
}

impl<'a> Chart<'a> {
    pub fn new(bnf: &'a Bnf, start: Nonterminal, input: &'a Input) -> Self {
        Self {
            bnf,
            store: Store::default(),
            start,
            lookahead: Lookahead::new(bnf, input),
            position: 0,
            set_start: 0,
            entries_here: FxHashMap::default(),
            calls_here: IdVec::filled(None, bnf.origins.len()),
            called: Vec::new(),
            completed: Vec::new(),
            stuck: Vec::new(),
        }
    }

    /// Fills the chart, and collects its garbage after every `collect_after` entries. Returns the length of the
    /// longest prefix of the input that can start a sentence.
    pub fn fill(
        &mut self,
        after: After,
        filter: Filter,
        collect_after: usize,
        budget: &mut Budget,
    ) -> Result<usize, Exhausted> {
        self.predict(self.start, budget)?;
        let mut scanned = Vec::new();
        loop {
            let mut at = self.set_start;
            while at < self.store.entry_count() {
                let entry = EntryId::new(at);
                at += 1;
                budget.spend(1)?;
                match self.bnf.next(self.store[entry].item) {
                    None => self.complete(entry, filter, budget)?,
                    Some(Symbol::Nonterminal(next)) => self.wait(entry, next, budget)?,
                    Some(Symbol::Terminal(next)) => {
                        scanned.push((after(self.position as usize, next), entry))
                    }
                }
                if self.store.size() + self.stuck.len() > MAX_SIZE {
                    return Err(Exhausted);
                }
            }
            budget.spend(self.stuck.len())?;
            let Some(next) = scanned.iter().map(|&(position, _)| position).min() else {
                return Ok(self.position as usize);
            };
            self.leave_set();
            if self.store.young_entries() >= collect_after {
                self.store.collect(&mut scanned);
            }
            (self.position, self.set_start) = (next as u32, self.store.entry_count());
            self.lookahead.move_to(next);
            scanned.retain(|&(position, before)| {
                if position == next {
                    self.advance(Link { before, phrase: None });
                }
                position != next
            });
        }
    }

    /// Returns the start symbol's phrase over all that was read, if that is a sentence.
    pub fn root(&self) -> Option<EntryId> {
        self.store[CallId::ROOT].phrase
    }

    /// Returns the entry that waits for the call, if it is the only one and the call is its last symbol: one link of a
    /// Leo chain. The root never has one, since its own phrase must not be skipped. A guarded waiter is no link, since
    /// the filter must see it complete.
    #[inline]
    fn sole_waiter(&self, call: CallId) -> Option<EntryId> {
        let waiter = self.store[call].last_waiter.filter(|_| call != CallId::ROOT)?;
        let entry = &self.store[waiter];
        let is_last = self.bnf.next(entry.item.advanced()).is_none();
        (entry.sibling.is_none() && is_last && self.bnf.guard(entry.item).is_none()).then_some(waiter)
    }

    pub fn expected(&self) -> AtomSet {
        let mut expected = Union::default();
        let items =
            (self.set_start..self.store.entry_count()).map(|entry| self.store[EntryId::new(entry)].item);
        let next = items.chain(self.stuck.iter().copied()).flat_map(|item| self.bnf.leading(item));
        let start = (self.position == 0).then_some(Symbol::Nonterminal(self.start));
        next.chain(start).for_each(|symbol| expected.add(self.bnf.first(symbol)));
        if self.root().is_some() {
            expected.insert(Atom::END);
        }
        expected.take()
    }

    fn leave_set(&mut self) {
        // Clearing takes time in proportion to the capacity, which one large set must not raise for all later ones.
        let used = self.entries_here.len();
        self.entries_here.clear();
        if self.entries_here.capacity() > 1024 + 16 * used {
            self.entries_here.shrink_to(used);
        }
        self.called.drain(..).for_each(|called| self.calls_here[called] = None);
        self.completed.drain(..).for_each(|call| self.store[call].phrase = None);
        self.stuck.clear();
    }

    /// Adds the nonterminal's call at this position, with the productions that the next token allows.
    fn predict(&mut self, head: Nonterminal, budget: &mut Budget) -> Result<CallId, Exhausted> {
        let call = self.store.add_call(self.position);
        self.calls_here[head] = Some(call);
        self.called.push(head);
        budget.spend(self.bnf.productions_of(head).len() / 4)?;
        for &item in self.lookahead.predictions(head) {
            self.store.add_entry(item, call, None);
        }
        Ok(call)
    }

    /// Records that an entry waits for `next`, and predicts it. If `next` has matched ε here already, advances the
    /// entry.
    fn wait(&mut self, waiter: EntryId, next: Nonterminal, budget: &mut Budget) -> Result<(), Exhausted> {
        let call = match self.calls_here[next] {
            Some(call) => call,
            None => self.predict(next, budget)?,
        };
        self.store[waiter].sibling = self.store[call].last_waiter.replace(waiter);
        if let empty @ Some(_) = self.store[call].phrase {
            self.advance(Link { before: waiter, phrase: empty });
        }
        Ok(())
    }

    /// Records the phrase of a complete entry, and advances the entries that wait for it.
    fn complete(&mut self, finished: EntryId, filter: Filter, budget: &mut Budget) -> Result<(), Exhausted> {
        let call = self.store[finished].call;
        if let Some(first) = self.store[call].phrase {
            self.store[first].sibling.get_or_insert(finished);
            return Ok(());
        }
        if let Some(guard) = self.bnf.guard(self.store[finished].item)
            && !filter(guard, self.store[call].position as usize..self.position as usize, budget)?
        {
            return Ok(());
        }
        let phrase = Some(finished);
        self.store[call].phrase = phrase;
        self.completed.push(call);
        // A call in the current set may still gain waiters, so it has no Leo item yet.
        if self.store[call].position < self.position
            && let Some(before) = self.find_leo_item(call)
        {
            self.advance(Link { before, phrase });
            return Ok(());
        }
        let mut waiter = self.store[call].last_waiter;
        while let Some(before) = waiter {
            budget.spend(1)?;
            self.advance(Link { before, phrase });
            waiter = self.store[before].sibling;
        }
        Ok(())
    }

    /// Finds the call's Leo item. It is stored with each call on the way up, so no link is climbed twice.
    fn find_leo_item(&mut self, bottom: CallId) -> Option<EntryId> {
        let (mut top, mut leo_item) = (bottom, None);
        while self.store[top].leo_item.is_none()
            && let Some(waiter) = self.sole_waiter(top)
        {
            (leo_item, top) = (Some(waiter), self.store[waiter].call);
        }
        let (mut call, leo_item) = (bottom, self.store[top].leo_item.or(leo_item));
        while call != top {
            self.store[call].leo_item = leo_item;
            call = self.store[self.store[call].leo_link()?].call;
        }
        leo_item
    }

    #[inline]
    fn advance(&mut self, link: Link) {
        let before = &self.store[link.before];
        let (item, call) = (before.item.advanced(), before.call);
        if self.bnf.next(item).is_some_and(|next| !self.lookahead.allows(next)) {
            return self.stuck.push(item);
        }
        match self.entries_here.entry((item, call)) {
            hash_map::Entry::Occupied(known) => _ = self.store[*known.get()].links[1].get_or_insert(link),
            hash_map::Entry::Vacant(place) => _ = place.insert(self.store.add_entry(item, call, Some(link))),
        }
    }
}
