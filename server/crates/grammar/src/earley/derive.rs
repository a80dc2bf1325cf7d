//! Reads a leftmost derivation off a filled chart.

use super::chart::{Backpointers, Chart};
use crate::bnf::ProductionId;
use crate::{Budget, Exhausted};

/// Follows first backpointers. With `takes_second`, it takes the second one at the first entry that has two.
struct Chooser {
    takes_second: bool,
    had_choice: bool,
}

impl Chooser {
    fn choose<T>(&mut self, backpointers: Backpointers<T>) -> T {
        let is_first_chance = backpointers.second.is_some() && !std::mem::replace(&mut self.had_choice, true);
        backpointers.second.filter(|_| is_first_chance && self.takes_second).unwrap_or(backpointers.first)
    }
}

enum Task {
    Phrase(u32),
    /// An entry that a Leo item skipped. The task for its last symbol lies below it on the stack.
    Skipped(u32),
}

/// Returns a leftmost derivation, and whether there is another. `takes_second` asks for that other one.
pub(super) fn leftmost(
    chart: &Chart,
    root: u32,
    takes_second: bool,
    budget: &mut Budget,
) -> Result<(Vec<ProductionId>, bool), Exhausted> {
    let mut chooser = Chooser { takes_second, had_choice: false };
    let (mut derivation, mut pending) = (Vec::new(), vec![Task::Phrase(root)]);
    while let Some(task) = pending.pop() {
        let last = match task {
            Task::Phrase(phrase) => chooser.choose(chart.phrases[phrase as usize].backpointers),
            Task::Skipped(waiter) => waiter,
        };
        let mut entry = &chart.entries[last as usize];
        derivation.push(chart.bnf.production(entry.item));
        budget.spend(1 + chart.bnf.dot(entry.item))?;
        // The links lead from right to left, so the leftmost child ends up on top.
        while let Some(link) = entry.backpointers.map(|backpointers| chooser.choose(backpointers)) {
            entry = &chart.entries[link.before as usize];
            let Some(phrase) = link.phrase else { continue };
            pending.push(Task::Phrase(phrase));
            let mut call = chart.phrases[phrase as usize].call;
            while let Some(waiter) = chart.sole_waiter(call).filter(|&waiter| waiter != link.before) {
                pending.push(Task::Skipped(waiter));
                call = chart.call_of(waiter);
            }
        }
    }
    Ok((derivation, chooser.had_choice))
}
