//! Follows the editor's settings, which arrive with `initialize`, in notifications, and as answers.

use std::sync::{Arc, Mutex, MutexGuard};

use serde_json::Value;

use super::client::Client;
use super::documents::Documents;
use super::lock;
use super::settings::{self, ClientSettings, SECTION};

#[derive(Clone)]
pub struct Configuration {
    client: Client,
    documents: Arc<Documents>,
    state: Arc<Mutex<State>>,
}

#[derive(Default)]
struct State {
    /// The settings from `initialize`. They apply whenever the editor has no others.
    initial: Value,
    /// Counts notifications and requests, so that a slow answer never undoes newer settings.
    turn: u64,
    /// The problems that the user has been told of, since the same settings often arrive twice.
    reported: Vec<String>,
    /// The setting `inlayHints`, as it last arrived.
    hints_setting: bool,
    /// Whether hints are on. A toggle lasts until the setting changes, since editors often send the same settings again.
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

    /// Applies a notification's settings, or requests them if it lacks our section and so only signals a change.
    pub fn changed(&self, all_settings: &Value) {
        let Some(section) = all_settings.get(SECTION) else { return self.refresh() };
        self.next_turn();
        self.apply(section);
    }

    /// Requests the settings, if the client answers such requests.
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
        lock(&self.state)
    }
}
