//! Finds the dialect whose reading costs least.
//!
//! From each start, the search takes the cheapest neighbour until none is cheaper. A neighbour needs a new reading only
//! of the sections that asked for the choice in which it differs. The result depends on the text alone, never on what
//! the cache holds, so the winner after an edit is the winner of a fresh read.

use super::candidates;
use super::score::{self, ERROR, File, Tally};
use super::sections::Sections;
use crate::base::{Choice, ChoiceSet, Choices};

/// In a larger file, about this many sections first sort out the starts that have no chance.
const SAMPLE_SIZE: usize = 128;
/// No dialect that costs this much more than the winner is worth a mention.
pub(super) const FAR: u32 = 10 * ERROR;

pub(super) struct Verdict {
    pub choices: Choices,
    pub tally: Tally,
    pub cost: u32,
    /// The dialects that lost, but not by far.
    pub rivals: Vec<Rival>,
}

pub(super) struct Rival {
    pub choices: Choices,
    pub cost: u32,
    /// The first section that it reads otherwise than the winner does.
    pub first_difference: Option<usize>,
}

struct Search<'a> {
    sections: &'a mut Sections,
    file: &'a File,
    /// The sections that count.
    scope: Vec<usize>,
    /// What each of them asked for in the current dialect, and what all did together.
    asked: Vec<ChoiceSet>,
    asked_by_any: ChoiceSet,
    /// The dialects that have lost by far. One that does so on the sample is not tried on the whole file.
    hopeless: Vec<Choices>,
}

pub(super) fn best(sections: &mut Sections, file: &File, mut starts: Vec<Choices>) -> Verdict {
    let all = Vec::from_iter(0..sections.len());
    let (asked, asked_by_any, hopeless) = Default::default();
    let mut search = Search { scope: Vec::new(), sections, file, asked, asked_by_any, hopeless };
    if all.len() > 2 * SAMPLE_SIZE {
        search.scope = search.sections.sample(SAMPLE_SIZE);
        let on_sample = search.climb_from_each(&starts);
        let least = on_sample.iter().map(|verdict| verdict.cost).min().unwrap_or(0);
        starts = on_sample.iter().filter(|it| it.cost <= least + ERROR).map(|it| it.choices).collect();
    }
    search.scope = all;
    let mut verdicts = search.climb_from_each(&starts);
    verdicts.sort_by_key(|verdict| verdict.cost);
    let mut winner = verdicts.remove(0);
    for Verdict { choices, cost, .. } in verdicts.into_iter().filter(|it| it.cost < winner.cost + ERROR) {
        let mut digest = |index, choices| search.sections.reading(index, choices, false).digest;
        let differs = |&index: &usize| digest(index, &winner.choices) != digest(index, &choices);
        let first_difference = search.scope.iter().copied().find(differs);
        winner.rivals.push(Rival { choices, cost, first_difference });
    }
    search.apply_settings(winner)
}

impl Search<'_> {
    /// Keeps the order of the starts. It leaves out a bare one that the strings of a quoting one already rule out.
    fn climb_from_each(&mut self, starts: &[Choices]) -> Vec<Verdict> {
        let mut verdicts: Vec<Verdict> = Vec::new();
        for &start in starts.iter().rev() {
            let rules_it_out =
                |other: &Verdict| score::least_cost_if_bare(self.file, &other.tally) > other.cost + ERROR;
            if start.is_on(Choice::Quoting) || !verdicts.iter().any(rules_it_out) {
                verdicts.insert(0, self.climb(start));
            }
        }
        verdicts
    }

    /// Keeps the costs, since they still say how sure the other choices are.
    fn apply_settings(&mut self, mut verdict: Verdict) -> Verdict {
        let options = &self.file.conventions.options;
        let choices = candidates::with_settings(verdict.choices, options);
        if choices != verdict.choices {
            (verdict.tally, verdict.choices) = (self.tally(&choices), choices);
        }
        verdict
            .rivals
            .iter_mut()
            .for_each(|rival| rival.choices = candidates::with_settings(rival.choices, options));
        verdict
    }

    fn climb(&mut self, mut choices: Choices) -> Verdict {
        let mut tally = self.tally(&choices);
        let mut cost = score::cost(self.file, &choices, &tally);
        loop {
            let mut rivals = Vec::new();
            for other in candidates::neighbours(self.file, &choices, &tally) {
                if !self.hopeless.contains(&other) {
                    match self.try_other(&choices, &tally, cost, other) {
                        Some(rival) => rivals.push(rival),
                        None => self.hopeless.push(other),
                    }
                }
            }
            match rivals.iter().min_by_key(|rival| rival.cost).filter(|rival| rival.cost < cost) {
                Some(better) => (choices, cost) = (better.choices, better.cost),
                None => return Verdict { choices, tally, cost, rivals },
            }
            tally = self.tally(&choices);
        }
    }

    /// Adds up the signs of a dialect, which becomes the current one.
    fn tally(&mut self, choices: &Choices) -> Tally {
        let mut tally = Tally::of_file();
        self.asked.clear();
        self.asked_by_any = ChoiceSet::default();
        for &index in &self.scope {
            let reading = self.sections.reading(index, choices, true);
            tally.add(&reading.signs);
            self.asked.push(reading.asked);
            self.asked_by_any |= reading.asked;
        }
        tally
    }

    /// Scores a neighbour of the current dialect. Returns `None` as soon as it is plain that it loses by far.
    fn try_other(&mut self, current: &Choices, tally: &Tally, cost: u32, other: Choices) -> Option<Rival> {
        let differences = current.differences(&other);
        let (mut tally, mut first_difference) = (tally.clone(), None);
        let scope = if differences.overlaps(self.asked_by_any) { &self.scope[..] } else { &[] };
        let affected = scope.iter().zip(&self.asked).filter(|(_, asked)| asked.overlaps(differences));
        for (done, (&index, _)) in affected.enumerate() {
            // The sections that are left cannot take off more than the whole current cost.
            if done % 16 == 4 && score::cost(self.file, &other, &tally) > 2 * cost + FAR {
                return None;
            }
            let old = self.sections.reading(index, current, false);
            tally.subtract(&old.signs);
            let old_digest = old.digest;
            let new = self.sections.reading(index, &other, false);
            tally.add(&new.signs);
            first_difference = first_difference.or((new.digest != old_digest).then_some(index));
        }
        let other_cost = score::cost(self.file, &other, &tally);
        (other_cost < cost + FAR).then_some(Rival { choices: other, cost: other_cost, first_difference })
    }
}
