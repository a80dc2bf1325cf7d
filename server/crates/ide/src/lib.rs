//! The editor features, in byte offsets and plain structs: diagnostics, assists, hovers, navigation and completion.
//!
//! Each feature is a method of [`FileAnalysis`], in a module of its own. This crate is internal to `bnf-ls` and has no
//! stable interface. It knows nothing of LSP, tasks or files, and names no notation.

mod assists;
mod completion;
mod diagnostics;
mod document_symbols;
mod file;
mod fix;
mod formatting;
mod hover;
mod inlay_hints;
mod last_search;
mod lens;
mod navigation;
mod operators;
mod recognise;
mod search;
mod semantic_tokens;
mod status;

pub use assists::{Assist, AssistError, AssistId, AssistKind, AssistName, FixPreview};
pub use completion::{Completion, CompletionKind, Completions};
pub use diagnostics::{ConflictDerivation, Diagnostic, OverlapCause, Related, TREE_NAMES, TwoTrees, pages};
pub use document_symbols::{Fold, Symbol, SymbolKind, matches_query};
pub use file::FileAnalysis;
pub use fix::{FixStep, Fixed, NamedRewrite, RequestError, RewriteRequest, Rewrites, fix, rewrite};
pub use hover::{Hover, HoverRow, TruncatedSet};
pub use last_search::LastSearch;
pub use lens::{Lens, LensItem};
pub use navigation::{Call, Folder, Place, RenameError};
pub use recognise::recognise;
pub use semantic_tokens::SemanticToken;
