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
//! chain, `L → a • L` from 0, is stored with each [`Call`] below it. That is the call's *Leo item*. Completing the call
//! advances the Leo item at once, so each set has a constant size. The skipped entries are never made, and reading a
//! derivation recovers them by climbing the chain again.

use std::collections::hash_map;

use rustc_hash::FxHashMap;

use super::After;
use crate::bnf::{Bnf, Item, Nonterminal, Symbol};
use crate::{Atom, AtomSet, Budget, Exhausted, Union};

/// An Earley item: a production with a dot, whose match began at the position `origin`.
pub(super) struct Entry {
    pub item: Item,
    origin: u32,
    /// `None` with the dot at the start.
    pub backpointers: Option<Backpointers<Link>>,
    /// The previous entry of its set that waits for the same nonterminal. These form a linked list.
    next_waiter: Option<u32>,
}

/// The first two ways in which something was derived. The first points only to older entries, so following first
/// backpointers always ends, even in a cyclic grammar.
#[derive(Clone, Copy)]
pub(super) struct Backpointers<T> {
    pub first: T,
    pub second: Option<T>,
}

/// One advance of the dot, from the entry `before` over a token or a phrase.
#[derive(Clone, Copy)]
pub(super) struct Link {
    pub before: u32,
    /// `None` for a token. If `before` is a Leo item, this is the phrase at the bottom of its chain.
    pub phrase: Option<u32>,
}

/// A nonterminal that matches a span of the input, with the complete entries that derive it.
pub(super) struct Phrase {
    pub call: Call,
    pub backpointers: Backpointers<u32>,
}

/// A nonterminal, and the position at which it is expected.
type Call = (Nonterminal, u32);

/// The entries that have a call's nonterminal after their dot.
#[derive(Clone, Copy, Default)]
struct Waiters {
    last: Option<u32>,
    /// The call's Leo item, once it is known.
    leo_item: Option<u32>,
}

pub(super) struct Chart<'a> {
    pub bnf: &'a Bnf,
    pub entries: Vec<Entry>,
    pub phrases: Vec<Phrase>,
    start: Nonterminal,
    input: &'a [AtomSet],
    waiters: FxHashMap<Call, Waiters>,
    /// The current set: its position, its first entry, and what it holds.
    position: u32,
    set_start: usize,
    entries_here: FxHashMap<(Item, u32), u32>,
    phrases_here: FxHashMap<Call, u32>,
}

impl<'a> Chart<'a> {
    pub fn new(bnf: &'a Bnf, start: Nonterminal, input: &'a [AtomSet]) -> Self {
        let (entries, phrases, waiters, entries_here, phrases_here) = Default::default();
        Self {
            bnf,
            entries,
            phrases,
            start,
            input,
            waiters,
            position: 0,
            set_start: 0,
            entries_here,
            phrases_here,
        }
    }

    /// Fills the chart. Returns the length of the longest prefix of the input that can start a sentence.
    pub fn fill(&mut self, after: After, budget: &mut Budget) -> Result<usize, Exhausted> {
        self.waiters.insert((self.start, 0), Waiters::default());
        self.predict(self.start, budget)?;
        let mut scanned = Vec::new();
        loop {
            let mut at = self.set_start as u32;
            while let Some(entry) = self.entries.get(at as usize) {
                budget.spend(1)?;
                match self.bnf.next(entry.item) {
                    None => self.complete(at, budget)?,
                    Some(Symbol::Nonterminal(next)) => self.wait(at, next, budget)?,
                    Some(symbol @ Symbol::Terminal(terminal)) => {
                        scanned.extend(
                            self.can_start(symbol).then(|| (after(self.position as usize, terminal), at)),
                        );
                    }
                }
                at += 1;
            }
            let Some(next) = scanned.iter().map(|&(position, _)| position).min() else {
                return Ok(self.position as usize);
            };
            (self.position, self.set_start) = (next as u32, self.entries.len());
            self.entries_here.clear();
            self.phrases_here.clear();
            for (_, before) in scanned.extract_if(.., |&mut (position, _)| position == next) {
                self.advance(Link { before, phrase: None });
            }
        }
    }

    /// Returns the start symbol's phrase over all that was read, if that is a sentence.
    pub fn root(&self) -> Option<u32> {
        self.phrases_here.get(&(self.start, 0)).copied()
    }

    pub fn expected(&self) -> AtomSet {
        let mut expected = Union::default();
        let next = self.entries[self.set_start..].iter().flat_map(|entry| self.bnf.leading(entry.item));
        let start = (self.position == 0).then_some(Symbol::Nonterminal(self.start));
        next.chain(start).for_each(|symbol| expected.add(self.bnf.first(symbol)));
        if self.root().is_some() {
            expected.insert(Atom::END);
        }
        expected.take()
    }

    /// Returns the entry that waits for the call, if it is the only one and the call is its last symbol: one link of a
    /// Leo chain. The root never has one, since its own phrase must not be skipped.
    pub fn sole_waiter(&self, call: Call) -> Option<u32> {
        let waiter = self.waiters[&call].last.filter(|_| call != (self.start, 0))?;
        let entry = &self.entries[waiter as usize];
        (entry.next_waiter.is_none() && self.bnf.next(entry.item.advanced()).is_none()).then_some(waiter)
    }

    pub fn call_of(&self, entry: u32) -> Call {
        let entry = &self.entries[entry as usize];
        (self.bnf.head(entry.item), entry.origin)
    }

    fn can_start(&self, symbol: Symbol) -> bool {
        self.input.get(self.position as usize).is_some_and(|atoms| self.bnf.first(symbol).intersects(atoms))
    }

    fn predict(&mut self, head: Nonterminal, budget: &mut Budget) -> Result<(), Exhausted> {
        let bnf = self.bnf;
        if !bnf.nullable(head) && !self.can_start(Symbol::Nonterminal(head)) {
            return Ok(());
        }
        budget.spend(bnf.productions_of(head).len() / 4)?;
        for item in bnf.initial_items(head) {
            if bnf.rest_is_nullable(item) || bnf.leading(item).any(|symbol| self.can_start(symbol)) {
                self.entries.push(Entry {
                    item,
                    origin: self.position,
                    backpointers: None,
                    next_waiter: None,
                });
            }
        }
        Ok(())
    }

    /// Records that an entry waits for `next`, and predicts it. If `next` has matched ε here already, advances the
    /// entry.
    fn wait(&mut self, waiter: u32, next: Nonterminal, budget: &mut Budget) -> Result<(), Exhausted> {
        let call = (next, self.position);
        let earlier = self.waiters.insert(call, Waiters { last: Some(waiter), leo_item: None });
        self.entries[waiter as usize].next_waiter = earlier.and_then(|waiters| waiters.last);
        if let Some(&empty) = self.phrases_here.get(&call) {
            self.advance(Link { before: waiter, phrase: Some(empty) });
        }
        if earlier.is_none() { self.predict(next, budget) } else { Ok(()) }
    }

    /// Records the phrase of a complete entry, and advances the entries that wait for it.
    fn complete(&mut self, finished: u32, budget: &mut Budget) -> Result<(), Exhausted> {
        let (call, new) = (self.call_of(finished), self.phrases.len() as u32);
        let phrase = *self.phrases_here.entry(call).or_insert(new);
        if phrase != new {
            self.phrases[phrase as usize].backpointers.second.get_or_insert(finished);
            return Ok(());
        }
        self.phrases.push(Phrase { call, backpointers: Backpointers { first: finished, second: None } });
        // A call in the current set may still gain waiters, so it has no Leo item yet.
        if call.1 < self.position
            && let Some(before) = self.find_leo_item(call)
        {
            self.advance(Link { before, phrase: Some(phrase) });
            return Ok(());
        }
        let mut waiter = self.waiters[&call].last;
        while let Some(before) = waiter {
            budget.spend(1)?;
            self.advance(Link { before, phrase: Some(phrase) });
            waiter = self.entries[before as usize].next_waiter;
        }
        Ok(())
    }

    /// Finds the call's Leo item. It is stored with each call on the way up, so no link is climbed twice.
    fn find_leo_item(&mut self, mut call: Call) -> Option<u32> {
        let (mut climbed, mut leo_item) = (Vec::new(), None);
        while let Some(waiter) = self.sole_waiter(call) {
            if let known @ Some(_) = self.waiters[&call].leo_item {
                leo_item = known;
                break;
            }
            climbed.push(call);
            (leo_item, call) = (Some(waiter), self.call_of(waiter));
        }
        for call in climbed {
            self.waiters.entry(call).or_default().leo_item = leo_item;
        }
        leo_item
    }

    fn advance(&mut self, link: Link) {
        let before = &self.entries[link.before as usize];
        let (item, origin) = (before.item.advanced(), before.origin);
        match self.entries_here.entry((item, origin)) {
            hash_map::Entry::Occupied(known) => {
                if let Some(backpointers) = &mut self.entries[*known.get() as usize].backpointers {
                    backpointers.second.get_or_insert(link);
                }
            }
            hash_map::Entry::Vacant(place) => {
                place.insert(self.entries.len() as u32);
                let backpointers = Some(Backpointers { first: link, second: None });
                self.entries.push(Entry { item, origin, backpointers, next_waiter: None });
            }
        }
    }
}
