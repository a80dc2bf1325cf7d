//! Gives access to the other files that a grammar names. The caller finds them, as this crate does no I/O.

use std::fmt;
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use rustc_hash::FxHashMap;

use crate::text::Source;

/// Finds the files beside a grammar, each once, so that a second read sees the same. The default finds none.
#[derive(Clone, Default)]
pub struct Siblings(Option<Arc<Folder>>);

type Find = dyn Fn(&str) -> Option<Source> + Send + Sync;
type Asked = FxHashMap<String, Arc<OnceLock<Option<Source>>>>;

struct Folder {
    find: Box<Find>,
    asked: Mutex<Asked>,
}

impl Siblings {
    /// Wraps a lookup. It gets the name of a file in the grammar's folder, such as `CLexer.g4`, never a path.
    pub fn new(find: impl Fn(&str) -> Option<Source> + Send + Sync + 'static) -> Self {
        Self(Some(Arc::new(Folder { find: Box::new(find), asked: Mutex::default() })))
    }

    /// Tells whether a read needs the file. It is true before the lookup starts, so no change is missed.
    pub fn was_asked_for(&self, file: &str) -> bool {
        self.0.as_ref().is_some_and(|folder| folder.asked().contains_key(file))
    }

    /// Returns these files, with some of their texts replaced.
    pub fn with_texts(&self, texts: Vec<(String, Source)>) -> Self {
        let others = self.clone();
        Self::new(move |file| {
            let replaced = texts.iter().find(|(name, _)| name == file);
            replaced.map(|(_, source)| source.clone()).or_else(|| others.get(file))
        })
    }

    pub(crate) fn get(&self, file: &str) -> Option<Source> {
        let folder = self.0.as_ref()?;
        let answer = Arc::clone(folder.asked().entry(file.to_owned()).or_default());
        answer.get_or_init(|| (folder.find)(file)).clone()
    }
}

impl Folder {
    fn asked(&self) -> MutexGuard<'_, Asked> {
        self.asked.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl PartialEq for Siblings {
    fn eq(&self, other: &Self) -> bool {
        self.0.as_ref().map(Arc::as_ptr) == other.0.as_ref().map(Arc::as_ptr)
    }
}

impl Eq for Siblings {}

impl fmt::Debug for Siblings {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.debug_struct("Siblings").finish_non_exhaustive()
    }
}
