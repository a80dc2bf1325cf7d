//! Scores a reading. Each section notes signs, the signs add up to a [`Tally`], and [`weights`] turns that into a cost.

mod signs;
mod weights;

use std::ops::{Index, IndexMut};

pub(super) use signs::{CURLY_PAIRS, SQUARE_PAIRS, Sign};
pub(super) use weights::{ERROR, File, cost, least_cost_if_bare};

/// Counts each sign.
#[derive(Clone)]
pub(super) struct Tally([u32; Sign::COUNT]);

/// Lists the signs of one section, by their places in a tally. Most sections have only a few.
pub(super) struct Signs(Box<[(u8, u32)]>);

impl Tally {
    /// Returns the tally of a file before any section is added.
    pub fn of_file() -> Self {
        let mut tally = Self::default();
        tally[Sign::WholeFile] = 1;
        tally
    }

    pub fn signs(&self) -> Signs {
        let counts = (0..).zip(self.0).filter(|&(_, count)| count > 0);
        Signs(counts.collect())
    }

    pub fn add(&mut self, signs: &Signs) {
        signs.0.iter().for_each(|&(sign, count)| self.0[usize::from(sign)] += count);
    }

    pub fn subtract(&mut self, signs: &Signs) {
        signs.0.iter().for_each(|&(sign, count)| self.0[usize::from(sign)] -= count);
    }

    pub fn sum(&self, signs: &[Sign]) -> u32 {
        signs.iter().map(|&sign| self[sign]).sum()
    }
}

impl Signs {
    pub fn has(&self, sign: Sign) -> bool {
        self.0.iter().any(|&(found, _)| found == sign as u8)
    }
}

impl Default for Tally {
    fn default() -> Self {
        Self([0; Sign::COUNT])
    }
}

impl Index<Sign> for Tally {
    type Output = u32;

    fn index(&self, sign: Sign) -> &u32 {
        &self.0[sign as usize]
    }
}

impl IndexMut<Sign> for Tally {
    fn index_mut(&mut self, sign: Sign) -> &mut u32 {
        &mut self.0[sign as usize]
    }
}
