//! Follows the editor's settings, which arrive with `initialize`, in notifications, and as answers.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use serde_json::Value;

use super::client::Client;
use super::documents::Documents;
use super::settings::{self, ClientSettings, SECTION};

#[derive(Clone)]
pub struct Configuration {
    client: Client,
    documents: Arc<Documents>,
    state: Arc<Mutex<State>>,
}

#[derive(Default)]
struct State {
    /// From `initialize`. They hold whenever the editor has no others.
    initial: Value,
    /// Counts notifications and requests, so that a slow answer never undoes newer settings.
    turn: u64,
    /// The same settings often arrive twice, and the user is told once.
    reported: Vec<String>,
    /// The setting `inlayHints`, as it last arrived.
    hints_setting: bool,
    /// The command that toggles hints holds until that setting changes, since editors send the same settings again and again.
    shows_hints: bool,
}

impl Configuration {
    pub fn new(client: Client, documents: Arc<Documents>) -> Self {
        Self { client, documents, state: Arc::default() }
    }

    pub fn initialize(&self, options: &Value) {
        let section = options.get(SECTION).unwrap_or(options);
        self.state().initial = section.clone();
        self.apply(section);
    }

    /// A notification that lacks our section only says that something has changed.
    pub fn changed(&self, all_settings: &Value) {
        let Some(section) = all_settings.get(SECTION) else { return self.refresh() };
        self.next_turn();
        self.apply(section);
    }

    pub fn refresh(&self) {
        if !self.client.capabilities().settings_on_request {
            return;
        }
        let (configuration, turn) = (self.clone(), self.next_turn());
        self.client.ask_for_settings(move |section| {
            if configuration.state().turn == turn {
                configuration.apply(&section);
            }
        });
    }

    pub fn shows_hints(&self) -> bool {
        self.state().shows_hints
    }

    pub fn show_hints(&self, is_on: bool) {
        self.state().shows_hints = is_on;
        self.client.refresh_hints();
    }

    fn apply(&self, section: &Value) {
        let mut state = self.state();
        let section = if section.is_null() { &state.initial } else { section };
        let ClientSettings { analysis: settings, inlay_hints, log_level, problems } = settings::read(section);
        crate::log::set_level(log_level);
        tracing::info!("the settings are {section}");
        let has_changed = std::mem::replace(&mut state.hints_setting, inlay_hints) != inlay_hints;
        if has_changed && std::mem::replace(&mut state.shows_hints, inlay_hints) != inlay_hints {
            self.client.refresh_hints();
        }
        for problem in problems.iter().filter(|problem| !state.reported.contains(problem)) {
            self.client.warn(&format!("a setting is ignored: {problem}"));
        }
        state.reported = problems;
        self.documents.configure(settings);
    }

    fn next_turn(&self) -> u64 {
        let mut state = self.state();
        state.turn += 1;
        state.turn
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
