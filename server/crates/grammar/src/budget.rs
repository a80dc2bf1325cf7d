//! How long a search may go on. It is counted in steps, so that results repeat on any machine.

/// A callback that returns true once the result is no longer wanted.
pub type Stop<'a> = &'a dyn Fn() -> bool;

/// The answer is unknown: the steps ran out, or the search was stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the search ran out of steps, or was stopped")]
pub struct Exhausted;

pub struct Budget<'a> {
    left: usize,
    stop: Stop<'a>,
    /// Steps until `stop` is called again.
    until_poll: usize,
}

const STEPS_BETWEEN_POLLS: usize = 4096;

impl<'a> Budget<'a> {
    pub fn new(steps: usize) -> Self {
        Self::with_stop(steps, &|| false)
    }

    pub fn with_stop(steps: usize, stop: Stop<'a>) -> Self {
        Self { left: steps, stop, until_poll: 0 }
    }

    #[inline]
    pub fn spend(&mut self, steps: usize) -> Result<(), Exhausted> {
        if steps > self.until_poll {
            self.until_poll = STEPS_BETWEEN_POLLS;
            self.left = if (self.stop)() { 0 } else { self.left };
        }
        self.until_poll = self.until_poll.saturating_sub(steps);
        self.left = self.left.saturating_sub(steps);
        if self.is_exhausted() { Err(Exhausted) } else { Ok(()) }
    }

    pub fn left(&self) -> usize {
        self.left
    }

    pub fn is_exhausted(&self) -> bool {
        self.left == 0
    }

    /// Runs one of several searches with at most `steps` of what is left.
    pub fn share<T>(&mut self, steps: usize, search: impl FnOnce(&mut Self) -> T) -> T {
        let held_back = self.left.saturating_sub(steps);
        self.left -= held_back;
        let result = search(self);
        self.left += if self.is_exhausted() && (self.stop)() { 0 } else { held_back };
        result
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_share_runs_out_alone_but_a_stop_ends_everything() {
        let is_stopped = std::cell::Cell::new(false);
        let stop = || is_stopped.get();
        let mut budget = Budget::with_stop(1 << 20, &stop);
        assert_eq!(budget.share(10, |share| share.spend(10)), Err(Exhausted));
        assert_eq!(budget.spend(10), Ok(()));
        is_stopped.set(true);
        assert_eq!(budget.share(1 << 19, |share| share.spend(5000)), Err(Exhausted));
        assert!(budget.is_exhausted());
    }
}
