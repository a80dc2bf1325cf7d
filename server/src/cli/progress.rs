//! Shows on a terminal that long work goes on. A pipe or a file gets nothing, and neither does quick work.

use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use bnf_ls_analysis::text::sanitize;
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

const QUIET_FOR: Duration = Duration::from_millis(400);
const BETWEEN_FRAMES: Duration = Duration::from_millis(100);

pub struct Progress(ProgressBar);

impl Progress {
    /// Runs `work` under a progress line that counts up to `parts` and is erased afterwards. `work` must print nothing.
    pub fn during<T>(doing: &str, parts: usize, work: impl FnOnce(&Self) -> T) -> T {
        let progress = Self(ProgressBar::with_draw_target(Some(parts as u64), ProgressDrawTarget::hidden()));
        if !io::stderr().is_terminal() {
            return work(&progress);
        }
        let template =
            if parts > 1 { "{spinner} {msg} {pos}/{len} ({elapsed})" } else { "{spinner} {msg} ({elapsed})" };
        progress.0.set_style(
            ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_spinner()),
        );
        progress.0.set_message(sanitize(doing));
        std::thread::scope(|scope| {
            let (_working, ended) = mpsc::channel::<()>();
            let bar = &progress.0;
            scope.spawn(move || {
                let goes_on = |time| ended.recv_timeout(time) == Err(RecvTimeoutError::Timeout);
                if goes_on(QUIET_FOR) {
                    bar.set_draw_target(ProgressDrawTarget::stderr());
                    while goes_on(BETWEEN_FRAMES) {
                        bar.tick();
                    }
                    bar.finish_and_clear();
                }
            });
            work(&progress)
        })
    }

    pub fn finish_part(&self) {
        self.0.inc(1);
    }
}
