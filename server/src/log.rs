//! The log, which goes to standard error since standard output carries the protocol or a command's result.

use std::sync::OnceLock;

use tracing::Level;
use tracing_subscriber::filter::LevelFilter;
use tracing_subscriber::layer::SubscriberExt;
use tracing_subscriber::util::SubscriberInitExt;
use tracing_subscriber::{Registry, fmt, reload};

/// The environment variable that sets the level at the start.
const VARIABLE: &str = "BNF_LS_LOG";

/// The levels, by the names that settings use.
pub const LEVELS: [(&str, Level); 5] = [
    ("error", Level::ERROR),
    ("warn", Level::WARN),
    ("info", Level::INFO),
    ("debug", Level::DEBUG),
    ("trace", Level::TRACE),
];

/// The level at the start, and the handle that changes it.
static FILTER: OnceLock<(Level, reload::Handle<LevelFilter, Registry>)> = OnceLock::new();

/// Starts the log at the level that the environment names, or else at `usual`.
pub fn start(usual: Level) {
    let level = std::env::var(VARIABLE).ok().and_then(|name| level_named(&name)).unwrap_or(usual);
    let (filter, handle) = reload::Layer::new(LevelFilter::from_level(level));
    // An editor stamps the lines itself, and a failure to log must not be logged.
    let lines = fmt::layer()
        .with_writer(std::io::stderr)
        .without_time()
        .with_target(false)
        .log_internal_errors(false);
    if tracing_subscriber::registry().with(filter).with(lines).try_init().is_ok() {
        _ = FILTER.set((level, handle));
    }
}

pub fn level_named(name: &str) -> Option<Level> {
    LEVELS.iter().find(|(known, _)| known.eq_ignore_ascii_case(name)).map(|&(_, level)| level)
}

/// Changes the level. `None` goes back to the one at the start.
pub fn set_level(level: Option<Level>) {
    if let Some((first, handle)) = FILTER.get() {
        _ = handle.reload(LevelFilter::from_level(level.unwrap_or(*first)));
    }
}
