//! Fills the chart, one position of the input after the other.

use std::collections::hash_map;

use rustc_hash::FxHashMap;

use super::After;
use crate::bnf::{Bnf, Item, Nonterminal, Symbol};
use crate::{Atom, AtomSet, Budget, Exhausted, Union};

/// A production under way since `origin`.
pub(super) struct Entry {
    pub item: Item,
    origin: u32,
    /// `None` with the dot at the start.
    pub ways: Option<Ways<Link>>,
    /// The entry before it in its set that waits for the same nonterminal.
    next_waiter: Option<u32>,
}

/// The first way refers only to what was there before, so following first ways always ends.
#[derive(Clone, Copy)]
pub(super) struct Ways<T> {
    pub first: T,
    pub second: Option<T>,
}

/// How the dot moved on from the entry `before`.
#[derive(Clone, Copy)]
pub(super) struct Link {
    pub before: u32,
    /// `None` for a token. After Leo's shortcut, it is the phrase at the bottom of the chain.
    pub phrase: Option<u32>,
}

/// A nonterminal that matches a stretch of the input, with the finished entries that say so.
pub(super) struct Phrase {
    pub call: Call,
    pub ways: Ways<u32>,
}

/// A nonterminal, and the position at which it is expected.
type Call = (Nonterminal, u32);

#[derive(Clone, Copy, Default)]
struct Waiters {
    last: Option<u32>,
    /// The waiter at the top of Leo's chain, once it is known.
    top: Option<u32>,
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

    /// Returns how much of the input is the start of a sentence.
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

    /// The start's phrase over all that was read.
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

    /// The only entry that waits for the call, if the call finishes it. The root is awaited from outside too.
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
        for item in bnf.productions_of(head).map(|production| bnf.productions[production].first) {
            if bnf.rest_is_nullable(item) || bnf.leading(item).any(|symbol| self.can_start(symbol)) {
                self.entries.push(Entry { item, origin: self.position, ways: None, next_waiter: None });
            }
        }
        Ok(())
    }

    fn wait(&mut self, waiter: u32, next: Nonterminal, budget: &mut Budget) -> Result<(), Exhausted> {
        let call = (next, self.position);
        let earlier = self.waiters.insert(call, Waiters { last: Some(waiter), top: None });
        self.entries[waiter as usize].next_waiter = earlier.and_then(|waiters| waiters.last);
        if let Some(&empty) = self.phrases_here.get(&call) {
            self.advance(Link { before: waiter, phrase: Some(empty) });
        }
        if earlier.is_none() { self.predict(next, budget) } else { Ok(()) }
    }

    fn complete(&mut self, finished: u32, budget: &mut Budget) -> Result<(), Exhausted> {
        let (call, new) = (self.call_of(finished), self.phrases.len() as u32);
        let phrase = *self.phrases_here.entry(call).or_insert(new);
        if phrase != new {
            self.phrases[phrase as usize].ways.second.get_or_insert(finished);
            return Ok(());
        }
        self.phrases.push(Phrase { call, ways: Ways { first: finished, second: None } });
        // The current set may still gain waiters.
        if call.1 < self.position
            && let Some(before) = self.top_of_chain(call)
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

    /// Where each phrase can only finish one more, all but the last are skipped. Each call is climbed once.
    fn top_of_chain(&mut self, mut call: Call) -> Option<u32> {
        let (mut climbed, mut top) = (Vec::new(), None);
        while let Some(waiter) = self.sole_waiter(call) {
            if let known @ Some(_) = self.waiters[&call].top {
                top = known;
                break;
            }
            climbed.push(call);
            (top, call) = (Some(waiter), self.call_of(waiter));
        }
        for call in climbed {
            self.waiters.entry(call).or_default().top = top;
        }
        top
    }

    fn advance(&mut self, link: Link) {
        let before = &self.entries[link.before as usize];
        let (item, origin) = (before.item.advanced(), before.origin);
        match self.entries_here.entry((item, origin)) {
            hash_map::Entry::Occupied(known) => {
                if let Some(ways) = &mut self.entries[*known.get() as usize].ways {
                    ways.second.get_or_insert(link);
                }
            }
            hash_map::Entry::Vacant(place) => {
                place.insert(self.entries.len() as u32);
                let ways = Some(Ways { first: link, second: None });
                self.entries.push(Entry { item, origin, ways, next_waiter: None });
            }
        }
    }
}
