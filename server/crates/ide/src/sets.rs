//! Nullable, FIRST, FOLLOW and FIRST+ of a whole grammar, spelled out.

use crate::{Assumption, Notation, Target};

/// Names have no angle brackets, terminals are spelled as the file first spells them, and ε is in no set. Each set is
/// in the order in which the file first uses its terminals, with `$` last.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GrammarSets {
    pub notation: Notation,
    pub target: Target,
    pub start: String,
    pub assumptions: Vec<Assumption>,
    /// In the file's order.
    pub rules: Vec<RuleSets>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RuleSets {
    pub name: String,
    /// As a use of the rule is written.
    pub spelling: String,
    pub nullable: bool,
    pub left_recursive: bool,
    pub first: Vec<String>,
    pub follow: Vec<String>,
    pub alternatives: Vec<AlternativeSets>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AlternativeSets {
    /// On one line, without the head. An empty alternative is `ε`, or the file's own word for it.
    pub written: String,
    /// A group or a repetition is one symbol, as written.
    pub symbols: Vec<String>,
    pub first_plus: Vec<String>,
    /// The members of `first_plus` on which another alternative could be taken too.
    pub overlapping: Vec<String>,
}
