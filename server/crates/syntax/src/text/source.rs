//! Keeps a document's text and its syntax tree in step through edits.

use std::any::Any;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

use ropey::Rope;
use tree_sitter::{InputEdit, Language, Parser, Point, Tree};

use crate::text::Span;

/// Holds a text and its tree. A clone is a cheap snapshot, and edits are parsed only when someone reads.
#[derive(Clone, Default)]
pub struct Source {
    rope: Rope,
    /// Shared between snapshots of one version, so that the next edit starts from the newest tree.
    parsed: Arc<Mutex<Option<Parsed>>>,
    /// Shared between all versions. Its type belongs to the reader that fills it.
    cache: Arc<Mutex<Option<Box<dyn Any + Send>>>>,
}

/// Holds a tree, and says how much of an earlier one it repeats.
#[derive(Clone)]
pub(crate) struct Parsed {
    pub tree: Tree,
    /// No other tree has this number.
    pub version: u64,
    pub unchanged: Option<Unchanged>,
    is_edited: bool,
}

/// Says how many bytes at each end of a text have the same text and the same nodes as in an earlier tree.
#[derive(Clone, Copy)]
pub(crate) struct Unchanged {
    pub since_version: u64,
    pub prefix: usize,
    pub suffix: usize,
}

impl Unchanged {
    fn without(self, changed: Span, text_length: usize) -> Self {
        let suffix = self.suffix.min(text_length.saturating_sub(changed.end));
        Self { prefix: self.prefix.min(changed.start), suffix, ..self }
    }
}

impl Source {
    pub fn new(text: &str) -> Self {
        Self { rope: Rope::from_str(text), ..Self::default() }
    }

    pub fn rope(&self) -> &Rope {
        &self.rope
    }

    /// Replaces the span with `text`. A span that runs past the end or into a character is moved back.
    pub fn edit(&mut self, span: Span, text: &str) {
        let char_at = |byte: usize| self.rope.byte_to_char(byte.min(self.rope.len_bytes()));
        let chars = char_at(span.start)..char_at(span.end.max(span.start));
        let (start_byte, old_end_byte) =
            (self.rope.char_to_byte(chars.start), self.rope.char_to_byte(chars.end));
        let (start_position, old_end_position) = (self.point(start_byte), self.point(old_end_byte));
        self.rope.remove(chars.clone());
        self.rope.insert(chars.start, text);
        let new_end_byte = start_byte + text.len();
        let new_end_position = self.point(new_end_byte);
        let edit = InputEdit {
            start_byte,
            old_end_byte,
            new_end_byte,
            start_position,
            old_end_position,
            new_end_position,
        };
        let edited = self.last_parsed().map(|Parsed { mut tree, version, unchanged, is_edited }| {
            tree.edit(&edit);
            let whole = Unchanged { since_version: version, prefix: usize::MAX, suffix: usize::MAX };
            let unchanged = unchanged.filter(|_| is_edited).unwrap_or(whole);
            let unchanged = unchanged.without(Span::new(start_byte, new_end_byte), self.rope.len_bytes());
            Parsed { tree, version, unchanged: Some(unchanged), is_edited: true }
        });
        self.parsed = Arc::new(Mutex::new(edited));
    }

    /// Converts an offset for tree-sitter. Rows differ after a lone CR, but only offsets are ever read back.
    fn point(&self, byte: usize) -> Point {
        let row = self.rope.byte_to_line(byte);
        Point { row, column: byte - self.rope.line_to_byte(row) }
    }

    fn last_parsed(&self) -> Option<Parsed> {
        self.parsed.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }

    pub(crate) fn tree(&self, language: &Language, text: &str) -> Tree {
        self.parse(language, text).tree
    }

    /// Returns the tree, parsed incrementally if needed. `text` is the rope's content in one piece.
    pub(crate) fn parse(&self, language: &Language, text: &str) -> Parsed {
        static NEXT_VERSION: AtomicU64 = AtomicU64::new(0);
        let old = match self.last_parsed().filter(|old| *old.tree.language() == *language) {
            Some(current) if !current.is_edited => return current,
            old => old,
        };
        let mut parser = Parser::new();
        parser.set_language(language).expect("the grammars are generated for this tree-sitter");
        let tree = parser.parse(text, old.as_ref().map(|old| &old.tree)).expect("nothing cancels the parse");
        let unchanged = old.and_then(|old| {
            let changed = old.tree.changed_ranges(&tree).map(|it| Span::new(it.start_byte, it.end_byte));
            Some(changed.fold(old.unchanged?, |unchanged, span| unchanged.without(span, text.len())))
        });
        let version = NEXT_VERSION.fetch_add(1, Ordering::Relaxed);
        let parsed = Parsed { tree, version, unchanged, is_edited: false };
        *self.parsed.lock().unwrap_or_else(PoisonError::into_inner) = Some(parsed.clone());
        parsed
    }

    /// Runs `work` on what a reader keeps from one version of the text to the next. Other readers wait meanwhile.
    pub(crate) fn with_cache<C: Any + Default + Send, T>(&self, work: impl FnOnce(&mut C) -> T) -> T {
        let mut slot = self.cache.lock().unwrap_or_else(PoisonError::into_inner);
        // The cache is taken out, so that a panic cannot leave half of an update behind.
        let mut cache: Box<C> = slot.take().and_then(|cache| cache.downcast().ok()).unwrap_or_default();
        let result = work(&mut cache);
        *slot = Some(cache);
        result
    }
}
