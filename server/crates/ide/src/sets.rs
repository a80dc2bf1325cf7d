//! Nullable, FIRST, FOLLOW and FIRST+ of a whole grammar, spelled out.

use bnf_ls_grammar::{AtomSet, Node, NodeId, RuleId, TerminalId, TokenSet};

use crate::facts::Facts;
use crate::wording::end_last;
use crate::{Assumption, Notation, Target};

/// Spelled out, these take about 300 MB.
const MOST_MEMBERS: usize = 5_000_000;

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

/// The error says that they are too large.
pub(crate) fn sets(facts: &Facts) -> Result<GrammarSets, String> {
    let reading = &facts.reading;
    let own = || facts.grammar().rules().filter(|&rule| reading.is_own(rule));
    if those_that_fit(facts, own(), MOST_MEMBERS).count() < own().count() {
        return Err(format!(
            "the sets are past the limit of {MOST_MEMBERS} members in all; an editor's hover shows those of one rule"
        ));
    }
    Ok(GrammarSets {
        notation: reading.notation,
        target: facts.target,
        start: reading.rules[facts.start.rule].name.clone(),
        assumptions: crate::overview::assumptions(facts),
        rules: own().map(|rule| rule_sets(facts, rule)).collect(),
    })
}

/// The first rules, as long as their sets have at most `room` members in all.
pub(crate) fn those_that_fit(
    facts: &Facts,
    rules: impl Iterator<Item = RuleId>,
    mut room: usize,
) -> impl Iterator<Item = RuleId> {
    let (grammar, sets) = (facts.grammar(), &facts.sets);
    rules.take_while(move |&rule| {
        let of_rule = [sets.first(grammar.body(rule)).len(), sets.follow(grammar.body(rule)).len()];
        let of_alternatives = grammar.alternatives(rule).iter().map(|&it| sets.first_plus(it).len());
        let left = of_rule.into_iter().chain(of_alternatives).try_fold(room, usize::checked_sub);
        left.inspect(|&left| room = left).is_some()
    })
}

pub(crate) fn rule_sets(facts: &Facts, rule: RuleId) -> RuleSets {
    let (text, body) = (&facts.reading.rules[rule], facts.grammar().body(rule));
    let torn = facts.predictor().overlap(body).map(|overlap| overlap.lookaheads).unwrap_or_default();
    let alternatives = facts.grammar().alternatives(rule).iter();
    RuleSets {
        name: text.name.clone(),
        spelling: text.spelling.clone(),
        nullable: facts.sets.nullable(body),
        left_recursive: facts.left_recursion().holds(rule),
        first: spell(facts, facts.sets.first(body)),
        follow: spell(facts, facts.sets.follow(body)),
        alternatives: alternatives.map(|&alternative| alternative_sets(facts, alternative, &torn)).collect(),
    }
}

fn alternative_sets(facts: &Facts, alternative: NodeId, torn: &AtomSet) -> AlternativeSets {
    let Facts { reading, .. } = facts;
    let symbol = |&item: &NodeId| match facts.grammar().node(item) {
        Node::Rule(rule) => reading.rules[rule].name.clone(),
        Node::Terminal(terminal) => reading.terminals[terminal].spelling.clone(),
        _ => reading.show(item),
    };
    let first_plus = facts.sets.first_plus(alternative);
    AlternativeSets {
        written: reading.show(alternative),
        symbols: facts.grammar().children(alternative).iter().map(symbol).collect(),
        first_plus: spell(facts, &first_plus),
        overlapping: spell(facts, &matching(facts, &first_plus, torn)),
    }
}

/// The tokens that match some of the lookaheads.
pub(crate) fn matching(facts: &Facts, tokens: &TokenSet, lookaheads: &AtomSet) -> TokenSet {
    let matches = |&terminal: &TerminalId| facts.alphabet.atoms_of(terminal).intersects(lookaheads);
    tokens.iter().filter(matches).collect()
}

fn spell(facts: &Facts, tokens: &TokenSet) -> Vec<String> {
    end_last(tokens).map(|terminal| facts.reading.terminals[terminal].spelling.clone()).collect()
}
