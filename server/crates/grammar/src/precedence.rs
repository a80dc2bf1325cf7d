//! Operator precedence as Yacc declares it. It only settles conflicts: it does not change the sentences.

use rustc_hash::FxHashMap;

use crate::{NodeId, TerminalId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Associativity {
    Left,
    Right,
    /// `%nonassoc`: two in a row are an error.
    Neither,
    /// `%precedence`: two in a row stay a conflict.
    Unsaid,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Level {
    /// A higher one binds tighter.
    pub rank: u32,
    pub associativity: Associativity,
}

#[derive(Clone, Debug, Default)]
pub struct Precedence {
    pub of_terminals: FxHashMap<TerminalId, Level>,
    /// The terminal that `%prec` names, or none at all. Any other alternative goes by its last terminal.
    pub of_alternatives: FxHashMap<NodeId, Option<TerminalId>>,
    /// Yacc numbers the alternatives as the text has them, with a mid-rule action before the one that holds it. Where
    /// this is empty, they go by their rules.
    pub places: FxHashMap<NodeId, usize>,
    /// Whether the states that precedence cuts off still count.
    pub keeps_unreachable_states: bool,
}
