//! The simplifications that a course on formal languages teaches, up to Chomsky normal form.
//!
//! Each is a row of [`Stage`]s on one draft, in the order of Hopcroft and Ullman, in which no stage undoes an earlier
//! one. They keep the language of the start and of the other entries. Any other rule may lose its empty sentence, or go.
//! Lexical rules are left alone, since syntax sees each of them as one terminal.

mod chomsky;
mod empty_rules;
mod unit_rules;
mod useless;

pub use chomsky::has_chomsky_shape;
pub use unit_rules::has_unit_alternative;

use super::{Draft, Refusal};
use crate::{RuleId, RuleKind};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NormalForm {
    /// Only an entry that no rule uses can be empty.
    NoEmptyRules,
    /// No alternative is just the name of a rule.
    NoUnitRules,
    /// Each rule takes part in deriving some sentence.
    NoUselessSymbols,
    /// All of those, and each alternative is two rules or one terminal.
    Chomsky,
}

/// One step towards a normal form, after which a book would print the grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    MakePlain,
    RemoveEmptyRules,
    RemoveUnitRules,
    RemoveUnproductive,
    RemoveUnreachable,
    IsolateTerminals,
    SplitIntoPairs,
}

/// Says which rules to work on, and what the model does not know about them.
#[derive(Clone, Debug, Default)]
pub struct Scope {
    /// Limits the work to this rule, and to those that must change with it. Chomsky normal form needs all rules.
    pub only: Option<RuleId>,
    /// Whether something outside the rules names the start, so that no new rule can take its place.
    pub start_keeps_name: bool,
    /// The syntactic rule under which the rules for terminals are written, since all share them. The default is the start.
    pub last_rule: Option<RuleId>,
    /// Whether the end of input stays where it is, for a notation in which it cannot be a rule's whole body.
    pub keeps_end_in_place: bool,
    /// The rules that count as reached, though they are no entries.
    pub roots: Vec<RuleId>,
    /// The uses that the model leaves out, such as `b` in `a - b`: the user, and the rule that it names.
    pub mentions: Vec<(RuleId, RuleId)>,
}

impl NormalForm {
    pub fn stages(self) -> &'static [Stage] {
        match self {
            Self::NoEmptyRules => &[Stage::RemoveEmptyRules],
            Self::NoUnitRules => &[Stage::RemoveUnitRules],
            // Dropping an unproductive alternative can cut off a rule, but not the other way round.
            Self::NoUselessSymbols => &[Stage::RemoveUnproductive, Stage::RemoveUnreachable],
            Self::Chomsky => &[
                Stage::MakePlain,
                Stage::RemoveEmptyRules,
                Stage::RemoveUnitRules,
                Stage::RemoveUnproductive,
                Stage::RemoveUnreachable,
                Stage::IsolateTerminals,
                Stage::SplitIntoPairs,
            ],
        }
    }

    /// Runs all stages. After a refusal the draft is of no use.
    pub fn apply(self, draft: &mut Draft, scope: &Scope) -> Result<(), Refusal> {
        self.stages().iter().try_for_each(|stage| stage.apply(draft, scope).map(drop))
    }
}

impl Stage {
    /// Runs the stage on a draft that the earlier stages of its form have left. Says whether it changed anything.
    pub fn apply(self, draft: &mut Draft, scope: &Scope) -> Result<bool, Refusal> {
        // What could not be read may name any rule.
        let grammar = draft.grammar;
        let is_broken =
            |&rule: &RuleId| grammar.kind(rule) == RuleKind::Syntactic && grammar.is_incomplete(rule);
        if let Some(rule) = grammar.rules().find(is_broken) {
            return Err(Refusal::Incomplete(rule));
        }
        let removed_before = draft.removed().len();
        let has_new_bodies = draft.attempt(|draft| match self {
            Self::MakePlain => chomsky::make_plain(draft),
            Self::RemoveEmptyRules => empty_rules::remove_empty_rules(draft, scope),
            Self::RemoveUnitRules => unit_rules::remove_unit_rules(draft, scope),
            Self::RemoveUnproductive => useless::remove_unproductive(draft, scope),
            Self::RemoveUnreachable => useless::remove_unreachable(draft, scope),
            Self::IsolateTerminals => chomsky::isolate_terminals(draft, scope),
            Self::SplitIntoPairs => chomsky::split_into_pairs(draft),
        })?;
        Ok(has_new_bodies || draft.removed().len() > removed_before)
    }
}

/// Lists the rules of a draft that are not lexical, the added ones included.
fn syntactic_rules(draft: &Draft) -> Vec<RuleId> {
    draft.rules().filter(|&rule| draft.grammar.kind(draft.home(rule)) == RuleKind::Syntactic).collect()
}

#[cfg(test)]
mod tests;
