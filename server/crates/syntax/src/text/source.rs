//! Keeps a document's text and its syntax tree in step through edits.

use std::any::Any;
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

#[derive(Clone)]
struct Parsed {
    tree: Tree,
    is_edited: bool,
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
        let edited = self.parsed().map(|Parsed { mut tree, .. }| {
            tree.edit(&edit);
            Parsed { tree, is_edited: true }
        });
        self.parsed = Arc::new(Mutex::new(edited));
    }

    /// Converts an offset for tree-sitter. Rows differ after a lone CR, but only offsets are ever read back.
    fn point(&self, byte: usize) -> Point {
        let row = self.rope.byte_to_line(byte);
        Point { row, column: byte - self.rope.line_to_byte(row) }
    }

    fn parsed(&self) -> Option<Parsed> {
        self.parsed.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }

    /// Returns the tree, parsed incrementally if needed. `text` is the rope's content in one piece.
    pub(crate) fn tree(&self, language: &Language, text: &str) -> Tree {
        let old = self.parsed().filter(|old| *old.tree.language() == *language);
        if let Some(Parsed { tree, is_edited: false }) = old {
            return tree;
        }
        let mut parser = Parser::new();
        parser.set_language(language).expect("the grammars are generated for this tree-sitter");
        let tree = parser.parse(text, old.as_ref().map(|old| &old.tree)).expect("nothing cancels the parse");
        let parsed = Parsed { tree: tree.clone(), is_edited: false };
        *self.parsed.lock().unwrap_or_else(PoisonError::into_inner) = Some(parsed);
        tree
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
