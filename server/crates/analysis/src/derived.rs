//! [`Derived`]: the results that follow from the grammar model alone, and so outlive an edit that leaves it as it was.

use std::sync::{Arc, Mutex, OnceLock};

use bnf_ls_grammar::ambiguity::Ambiguity;
use bnf_ls_grammar::bnf::Bnf;
use bnf_ls_grammar::counterexample::Cause;
use bnf_ls_grammar::dangling_else::DanglingElse;
use bnf_ls_grammar::duplicates::Duplicates;
use bnf_ls_grammar::left_recursion::Recursion;
use bnf_ls_grammar::ll::Conflicts;
use bnf_ls_grammar::lr::{Class, Table};
use bnf_ls_grammar::{Alphabet, Grammar, IdVec, NodeId, RuleId, Sets, Shortest, TerminalId, TokenSet};

use crate::lookahead::Depth;

/// Holds a grammar and what has been computed from it. All analyses of an equal grammar can share one.
///
/// A [`Grammar`] includes its entries, its tokens and its precedence. It has no names, spellings, spans, attachments or settings, so
/// nothing that depends on those may be stored here.
pub struct Derived {
    pub(crate) grammar: Arc<Grammar>,
    pub(crate) sets: Arc<Sets>,
    pub(crate) alphabet: Arc<Alphabet>,
    pub(crate) lazy: Lazy,
}

/// The results that are computed on first use.
#[derive(Default)]
pub(crate) struct Lazy {
    /// The grammar as plain productions. Here and in `tables`, `None` records that the result is too large.
    pub bnf: OnceLock<Option<Bnf>>,
    /// The same with a helper for each exception. Only the Earley parser uses it.
    pub guarded_bnf: OnceLock<Option<Bnf>>,
    pub tables: [OnceLock<Option<Table>>; Class::ALL.len()],
    /// A lock for each table, held while it is built.
    pub building: [Mutex<()>; Class::ALL.len()],
    pub causes: [OnceLock<Vec<Cause>>; Class::ALL.len()],
    pub ambiguities: OnceLock<Vec<Ambiguity>>,
    pub left_recursion: OnceLock<Recursion>,
    pub cycles: OnceLock<Recursion>,
    pub dangling_elses: OnceLock<Vec<DanglingElse>>,
    /// The alternatives that are equal in the model, even if their actions differ.
    pub duplicates: OnceLock<Duplicates>,
    /// The LL(1) conflicts that are left if all of `duplicates` are set aside.
    pub conflicts: OnceLock<Conflicts>,
    pub lookahead_depth: OnceLock<Depth>,
    /// How many conflicts a rewrite has to beat.
    pub conflict_count: OnceLock<usize>,
    pub productive: OnceLock<IdVec<NodeId, bool>>,
    pub follow_of_terminals: OnceLock<IdVec<TerminalId, TokenSet>>,
    pub shortest: OnceLock<Shortest>,
    pub rules_of_terminals: OnceLock<IdVec<TerminalId, Option<RuleId>>>,
}

impl Derived {
    /// Computes the sets and the alphabet. Returns `None` if FIRST or FOLLOW takes more than `max_bytes`.
    pub(crate) fn within(grammar: &Arc<Grammar>, max_bytes: usize) -> Option<Self> {
        Some(Self {
            grammar: Arc::clone(grammar),
            sets: Arc::new(Sets::within(grammar, max_bytes)?),
            alphabet: Arc::new(Alphabet::new(grammar)),
            lazy: Lazy::default(),
        })
    }
}
