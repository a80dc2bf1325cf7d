//! Declared operator precedence. It only resolves LR conflicts, and does not change the language.

use rustc_hash::FxHashMap;

use crate::{NodeId, TerminalId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Associativity {
    Left,
    Right,
    /// Two operators of this level in a row are a syntax error.
    NonAssociative,
    /// Two operators of this level in a row stay a conflict.
    Unspecified,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Level {
    /// A higher rank binds tighter.
    pub rank: u32,
    pub associativity: Associativity,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Precedence {
    pub of_terminals: FxHashMap<TerminalId, Level>,
    /// The terminal whose level an alternative is declared to have, or `None` for no level. An alternative that is not
    /// listed has the level of its last terminal.
    pub of_alternatives: FxHashMap<NodeId, Option<TerminalId>>,
    /// A sort key for each alternative, which orders the reductions of a conflict. If this is empty, they are in the
    /// order of their rules.
    pub source_order: FxHashMap<NodeId, usize>,
    /// Whether the states that precedence makes unreachable stay in the table, with their conflicts.
    pub keeps_unreachable_states: bool,
}
