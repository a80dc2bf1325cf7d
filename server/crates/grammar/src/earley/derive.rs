//! Reads a leftmost derivation off a filled chart.

use super::chart::Chart;
use super::store::EntryId;
use crate::leftmost::{Leftmost, MAX_PRODUCTIONS};
use crate::{BlockVec, Budget, Exhausted};

/// Follows first backpointers. With `takes_second`, it takes the second one at the first entry that has two.
struct Chooser {
    takes_second: bool,
    had_choice: bool,
}

impl Chooser {
    fn choose<T>(&mut self, first: T, second: Option<T>) -> T {
        let is_first_chance = second.is_some() && !std::mem::replace(&mut self.had_choice, true);
        second.filter(|_| is_first_chance && self.takes_second).unwrap_or(first)
    }
}

enum Task {
    Phrase(EntryId),
    /// An entry that a Leo item skipped. The task for its last symbol lies below it on the stack.
    Skipped(EntryId),
}

/// Returns a leftmost derivation, and whether there is another. `takes_second` asks for that other one.
pub(super) fn leftmost(
    chart: &Chart,
    root: EntryId,
    takes_second: bool,
    budget: &mut Budget,
) -> Result<(Leftmost, bool), Exhausted> {
    let (store, mut chooser) = (&chart.store, Chooser { takes_second, had_choice: false });
    let (mut derivation, mut pending) = (BlockVec::default(), BlockVec::default());
    pending.push(Task::Phrase(root));
    while let Some(task) = pending.pop() {
        let mut entry = match task {
            Task::Phrase(phrase) => &store[chooser.choose(phrase, store[phrase].sibling)],
            Task::Skipped(waiter) => &store[waiter],
        };
        derivation.push(chart.bnf.production(entry.item));
        budget.spend(1 + chart.bnf.dot(entry.item))?;
        if derivation.len() + pending.len() > MAX_PRODUCTIONS {
            return Err(Exhausted);
        }
        // The links lead from right to left, so the leftmost child ends up on top.
        while let Some(link) = entry.links[0].map(|first| chooser.choose(first, entry.links[1])) {
            entry = &store[link.before];
            let Some(phrase) = link.phrase else { continue };
            pending.push(Task::Phrase(phrase));
            let mut call = store[phrase].call;
            while let Some(waiter) = store[call].leo_link().filter(|&waiter| waiter != link.before) {
                pending.push(Task::Skipped(waiter));
                call = store[waiter].call;
            }
        }
    }
    Ok((Leftmost(derivation), chooser.had_choice))
}
