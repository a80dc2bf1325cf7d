//! Follows the editor's settings, which arrive with `initialize`, in notifications, and as answers.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use serde_json::Value;

use super::documents::Documents;
use super::editor::Editor;
use super::features::hints;
use super::settings::{self, SECTION};

#[derive(Clone)]
pub struct Configuration {
    editor: Editor,
    documents: Arc<Documents>,
    state: Arc<Mutex<State>>,
    pub hints: Arc<hints::Switch>,
}

#[derive(Default)]
struct State {
    /// From `initialize`. They hold whenever the editor has no others.
    initial: Value,
    /// Counts notifications and requests, so that a slow answer never undoes newer settings.
    turn: u64,
    /// The same settings often arrive twice, and the user is told once.
    reported: Vec<String>,
}

impl Configuration {
    pub fn new(editor: Editor, documents: Arc<Documents>) -> Self {
        Self { editor, documents, state: Arc::default(), hints: Arc::default() }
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
        if !self.editor.support().settings_on_request {
            return;
        }
        let (configuration, turn) = (self.clone(), self.next_turn());
        self.editor.ask_for_settings(move |section| {
            if configuration.state().turn == turn {
                configuration.apply(&section);
            }
        });
    }

    fn apply(&self, section: &Value) {
        let mut state = self.state();
        let section = if section.is_null() { &state.initial } else { section };
        if self.hints.configure(section[hints::SETTING] == true) {
            self.editor.refresh_hints();
        }
        let (settings, problems) = settings::read(section);
        for problem in problems.iter().filter(|problem| !state.reported.contains(problem)) {
            self.editor.warn(&format!("a setting is ignored: {problem}"));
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
