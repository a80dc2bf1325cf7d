//! Rewrites that keep the language of every rule.
//!
//! A rewrite edits a [`Draft`]: the rules that changed, as trees of [`Item`]s that remember where they came from.
//! Turning a draft into text is another layer's work.

mod cascade;
mod choices;
mod draft;
mod duplicates;
mod equal_rules;
mod exposure;
mod extract;
mod fold;
mod fresh_start;
mod inline;
mod item;
mod left_factor;
mod left_recursion;
mod loops;
mod matched_split;
mod normal_forms;
mod overlap;
mod plain;
mod tidy;
mod unreachable;

pub use cascade::{Associativity, Family, Level, Operators, Precedence, cascade, list_of, top_down_cascade};
pub use draft::{Draft, Form, NewRule, Role};
pub use duplicates::remove_alternatives;
pub use equal_rules::{redundant_helpers, replace_rules};
pub use extract::extract_rule;
pub use fold::Foldable;
pub use fresh_start::{add_fresh_start, move_out_of_start};
pub use inline::inline_rule;
pub use item::{Alternative, Item, ItemKind};
pub use left_factor::{MAX_PREFIX_DEPTH, left_factor, left_factor_rule};
pub use left_recursion::{
    MAX_COMPONENT_SIZE, OrderedStep, make_recursion_direct, ordered_steps, remove_left_recursion,
};
pub use loops::{has_right_recursion, recursion_to_loop};
pub use matched_split::split_matched;
pub use normal_forms::{NormalForm, Scope, Stage, has_chomsky_shape, has_unit_alternative};
pub use overlap::{Conflict, Limits, Obstacle, OverlapRemover, Policy, Removal, conflicts};
pub use plain::{node_to_plain, rule_to_plain};
pub use unreachable::{removable, remove_rules};

use crate::RuleId;

/// The most symbols that one rewrite may write.
pub const MAX_SYMBOLS: usize = 200_000;

/// Why a rewrite cannot be done. A caller that knows the rule's name can write a better message.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Refusal {
    #[error("a rule derives no sentence")]
    NoBaseCase(RuleId),
    #[error("part of a rule could not be read")]
    Incomplete(RuleId),
    #[error("the rewrite would have to take an exception `a - b` apart")]
    Exception(RuleId),
    #[error("a rule would still be ambiguous after the rewrite")]
    StaysAmbiguous(RuleId),
    #[error("the rewrite would pass a size limit")]
    TooLarge,
}

#[cfg(test)]
mod tests;
