//! The round-by-round tables of FIRST and FOLLOW, to check homework against.

use bnf_ls_grammar::explain::{Round, Rounds};
use bnf_ls_grammar::{Budget, RuleId, TerminalId};

use crate::facts::Facts;
use crate::wording::end_last;

/// Symbols visited and members listed, over all rounds.
const MOST_STEPS: usize = 5_000_000;

/// Each list ends with the round that changes nothing.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Steps {
    pub first: Vec<Step>,
    pub follow: Vec<Step>,
}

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

pub(crate) fn steps(facts: &Facts) -> Result<Steps, String> {
    let too_large = |_| format!("the tables of this grammar are past the limit of {MOST_STEPS} entries");
    let rounds =
        Rounds::new(facts.grammar(), &facts.sets, &mut Budget::new(MOST_STEPS)).map_err(too_large)?;
    Ok(Steps { first: table(facts, &rounds.first), follow: table(facts, &rounds.follow) })
}

fn table(facts: &Facts, rounds: &[Round]) -> Vec<Step> {
    let row = |index: usize, rule: RuleId| {
        let (text, (tokens, nullable)) = (&facts.reading.rules[rule], &rounds[index][rule]);
        let is_given = |terminal| terminal == TerminalId::END && rule == facts.grammar().start();
        let has_changed = match index.checked_sub(1) {
            Some(before) => rounds[before][rule] != rounds[index][rule],
            None => *nullable || !tokens.iter().all(is_given),
        };
        let members =
            end_last(tokens).map(|terminal| facts.reading.terminals[terminal].spelling.clone()).collect();
        StepRow {
            name: text.name.clone(),
            spelling: text.spelling.clone(),
            members,
            nullable: *nullable,
            has_changed,
        }
    };
    let own = || facts.grammar().rules().filter(|&rule| facts.reading.is_own(rule));
    (0..rounds.len()).map(|index| own().map(|rule| row(index, rule)).collect()).collect()
}
