//! Reads a leftmost derivation off a filled chart.

use super::chart::{Chart, Ways};
use crate::bnf::ProductionId;
use crate::{Budget, Exhausted};

/// Chooses the first way everywhere, or everywhere but at the first chance.
struct Chooser {
    strays: bool,
    had_choice: bool,
}

impl Chooser {
    fn choose<T>(&mut self, ways: Ways<T>) -> T {
        let is_first_chance = ways.second.is_some() && !std::mem::replace(&mut self.had_choice, true);
        ways.second.filter(|_| is_first_chance && self.strays).unwrap_or(ways.first)
    }
}

enum Task {
    Phrase(u32),
    /// A waiter that Leo's shortcut skipped. The task for its last symbol lies below.
    Skipped(u32),
}

/// Also says whether there is another derivation, which `strays` asks for.
pub(super) fn leftmost(
    chart: &Chart,
    root: u32,
    strays: bool,
    budget: &mut Budget,
) -> Result<(Vec<ProductionId>, bool), Exhausted> {
    let mut chooser = Chooser { strays, had_choice: false };
    let (mut derivation, mut pending) = (Vec::new(), vec![Task::Phrase(root)]);
    while let Some(task) = pending.pop() {
        let last = match task {
            Task::Phrase(phrase) => chooser.choose(chart.phrases[phrase as usize].ways),
            Task::Skipped(waiter) => waiter,
        };
        let mut entry = &chart.entries[last as usize];
        derivation.push(chart.bnf.production(entry.item));
        budget.spend(1 + chart.bnf.dot(entry.item))?;
        // The links lead from right to left, so the leftmost child ends up on top.
        while let Some(link) = entry.ways.map(|ways| chooser.choose(ways)) {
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
