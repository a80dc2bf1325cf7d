//! The other files that a grammar names. The caller finds them, since this crate does no I/O.

use std::fmt;
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use rustc_hash::FxHashMap;

use crate::Source;

/// Each file is looked for once, so a text that is read again after a rewrite sees the same files. The default finds none.
#[derive(Clone, Default)]
pub struct Siblings(Option<Arc<Folder>>);

type Find = dyn Fn(&str) -> Option<Source> + Send + Sync;
type Asked = FxHashMap<String, Arc<OnceLock<Option<Source>>>>;

struct Folder {
    find: Box<Find>,
    asked: Mutex<Asked>,
}

impl Siblings {
    /// `find` gets the name of a file in the grammar's own folder, such as `CLexer.g4`, and never a path.
    pub fn new(find: impl Fn(&str) -> Option<Source> + Send + Sync + 'static) -> Self {
        Self(Some(Arc::new(Folder { find: Box::new(find), asked: Mutex::default() })))
    }

    /// True from before the file is looked for, so a change to it is either seen or known to matter.
    pub fn was_asked_for(&self, file: &str) -> bool {
        self.0.as_ref().is_some_and(|folder| folder.asked().contains_key(file))
    }

    /// These files, with some of their texts replaced.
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
