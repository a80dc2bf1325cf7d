//! The round-by-round tables of FIRST and FOLLOW, to check homework against.

use bnf_ls_grammar::explain::{Round, Rounds};
use bnf_ls_grammar::{Budget, RuleId, TerminalId};

use super::spell;
use crate::{Analysis, LimitError};

/// The limit on the symbols visited and the members listed, over all rounds.
const MAX_STEPS: usize = 5_000_000;

/// The rounds of the two fixed-point iterations. Each list ends with the round that changes nothing.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Steps {
    pub first: Vec<Step>,
    pub follow: Vec<Step>,
}

/// The sets of all rules after one round.
pub type Step = Vec<StepRow>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct StepRow {
    pub name: String,
    pub spelling: String,
    pub members: Vec<String>,
    /// Whether ε belongs too.
    pub nullable: bool,
    pub has_changed: bool,
}

pub fn steps(analysis: &Analysis) -> Result<Steps, LimitError> {
    let too_large = |_| LimitError::Rounds(MAX_STEPS);
    let rounds =
        Rounds::new(analysis.grammar(), &analysis.sets, &mut Budget::new(MAX_STEPS)).map_err(too_large)?;
    Ok(Steps { first: table(analysis, &rounds.first), follow: table(analysis, &rounds.follow) })
}

fn table(analysis: &Analysis, rounds: &[Round]) -> Vec<Step> {
    let row = |index: usize, rule: RuleId| {
        let (text, (tokens, nullable)) = (&analysis.reading.rules[rule], &rounds[index][rule]);
        let is_given = |terminal| terminal == TerminalId::END && analysis.grammar().is_entry(rule);
        let has_changed = match index.checked_sub(1) {
            Some(before) => rounds[before][rule] != rounds[index][rule],
            None => *nullable || !tokens.iter().all(is_given),
        };
        StepRow {
            name: text.name.clone(),
            spelling: text.spelling.clone(),
            members: spell(analysis, tokens),
            nullable: *nullable,
            has_changed,
        }
    };
    (0..rounds.len())
        .map(|index| analysis.reading.own_rules().map(|rule| row(index, rule)).collect())
        .collect()
}
