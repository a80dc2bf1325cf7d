//! The features, in byte offsets and plain structs: diagnostics, hovers and rewrites.
//!
//! This crate is internal to `bnf-ls` and has no stable interface. It knows nothing of LSP, tasks or files.

mod ambiguities;
mod analysis;
mod assists;
mod automata;
mod carried;
mod classes;
mod code;
mod colours;
mod completion;
mod diagnostics;
mod directives;
mod explain;
mod facts;
mod fix;
mod formatting;
mod generate;
mod hints;
mod hover;
mod navigation;
mod near_miss;
mod operators;
mod outline;
mod overview;
mod parsing;
mod recognise;
mod report;
mod rewriting;
mod search;
mod sentences;
mod sets;
mod settings;
mod start;
mod status;
mod tables;
mod target;
mod usage;
mod wording;

pub use analysis::Analysis;
pub use assists::make_ll1::FixPreview;
pub use assists::{Assist, AssistId, AssistKind};
pub use automata::LARGEST_AUTOMATON;
pub use bnf_ls_syntax::CommentMarks;
pub use bnf_ls_syntax::{
    Assumption, Formatted, Habits, LARGEST_FILE, Notation, Siblings, Source, Span, TextEdit, Unreadable,
    UnreadableKind, apply_edits,
};
pub use carried::Carried;
pub use classes::{Counts, ParserClass, Verdict, ambiguity};
pub use code::{Code, Severity};
pub use colours::Colour;
pub use completion::{Completion, CompletionKind, Completions};
pub use diagnostics::{Derived, Diagnostic, Related, TwoTrees};
pub use explain::{Membership, Step, StepRow, Steps, Why};
pub use fix::{Fixed, fix};
pub use generate::{Generated, Refusal};
pub use hover::{Hover, HoverRow, Listed};
pub use navigation::{Call, Folder, Place};
pub use outline::{Fold, Symbol, SymbolKind, matches_query};
pub use overview::{Overview, Remark};
pub use parsing::derivation::{DerivationStep, Side};
pub use parsing::parsed::{ParseOptions, Parsed, Rejection};
pub use parsing::trace::{Trace, TraceStep};
pub use parsing::tree::{ParseNode, ParseNodeKind, ParseTree};
pub use recognise::recognise;
pub use report::ReportKind;
pub use sentences::{Compared, Difference, LONGEST_SENTENCE, Sentence, Sentences};
pub use sets::{AlternativeSets, GrammarSets, RuleSets};
pub use settings::{Config, Settings};
pub use tables::{ItemAutomaton, ItemText, ParseTable, StateText, TableRow};
pub use target::Target;
pub use wording::{counted, harmless};

/// An enum whose values have fixed names in settings and in output.
macro_rules! named_enum {
    ($(#[$doc:meta])* $type:ident { $($(#[$value_doc:meta])* $value:ident = $name:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum $type {
            $($(#[$value_doc])* $value,)*
        }

        impl $type {
            pub const ALL: &[Self] = &[$(Self::$value),*];

            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$value => $name,)*
                }
            }

            pub fn from_name(name: &str) -> Option<Self> {
                Self::ALL.iter().copied().find(|value| value.name().eq_ignore_ascii_case(name))
            }
        }
    };
}
use named_enum;
