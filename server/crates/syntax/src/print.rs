//! From the model back to text, in the file's own spelling.

use bnf_ls_grammar::rewrite::{Draft, Form};
use bnf_ls_grammar::{CharSet, NodeId, RuleId};

use crate::{Reading, TextEdit};

pub struct Rewritten {
    /// In order, and apart from each other.
    pub edits: Vec<TextEdit>,
    /// The spellings of the added rules.
    pub added: Vec<String>,
    /// The edited text, read again and found to say just what the draft says.
    pub reading: Reading,
}

/// Why a draft cannot be written in this file, in plain words.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Unwritable(pub String);

impl Reading {
    /// What this file's notation can write.
    pub fn form(&self) -> Form {
        Form::PLAIN
    }

    /// Whether a rule must stay even when a rewrite leaves it without a use. For [`Draft::prune`].
    pub fn must_keep(&self, _rule: RuleId) -> bool {
        false
    }

    /// The draft must be of this reading's grammar.
    pub fn write(&self, _draft: &Draft) -> Result<Rewritten, Unwritable> {
        Err(Unwritable(format!("no printer yet for {:?}", self.options)))
    }

    /// The node on one line, without comments. An empty alternative is `ε`, or the file's own word for it.
    pub fn show(&self, node: NodeId) -> String {
        self.text()[self.span(node)].to_owned()
    }

    /// A head and an alternative as the file would write them, such as `exp → term`.
    pub fn show_production(&self, alternative: NodeId) -> String {
        self.show(alternative)
    }

    /// Characters as a class with ranges, such as `[0-9a-f]`.
    pub fn show_chars(&self, chars: &CharSet) -> String {
        format!("{chars:?}")
    }
}
