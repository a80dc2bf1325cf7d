//! Nullable, FIRST, FOLLOW and FIRST+ of a whole grammar, spelled out.

mod steps;
mod why;

use bnf_ls_grammar::graph::Graph;
use bnf_ls_grammar::{AtomSet, Id, Node, NodeId, RuleId, TerminalId, TokenSet, Union};
use bnf_ls_syntax::{Assumption, Notation, RuleRole};

pub use self::steps::{Step, StepRow, Steps, steps};
pub use self::why::{Membership, Reason, UnknownName, Why, reason, why};
use crate::show::end_last;
use crate::{Analysis, LimitError, Target};

/// The limit on the members of all sets together. As strings, that many take about 300 MB.
const MAX_MEMBERS: usize = 5_000_000;

/// The sets of all rules, as text. Names have no angle brackets, terminals are spelled as the file first spells them,
/// and ε is in no set. Each set is in the order in which the file first uses its terminals, with `$` last.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GrammarSets {
    pub notation: Notation,
    pub target: Target,
    pub start: String,
    /// The entries besides the start.
    pub entries: Vec<String>,
    pub assumptions: Vec<Assumption>,
    /// The file's own rules, in its order.
    pub rules: Vec<RuleSets>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RuleSets {
    pub name: String,
    /// The name as a use of the rule is written.
    pub spelling: String,
    pub role: RuleRole,
    /// The body of a token or a fragment whose sets are those of its letters, and of little use to a reader.
    pub matches: Option<String>,
    pub nullable: bool,
    pub left_recursive: bool,
    pub first: Vec<String>,
    pub follow: Vec<String>,
    pub alternatives: Vec<AlternativeSets>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AlternativeSets {
    /// The alternative on one line, without the head. An empty one is `ε`, or the file's own word for it.
    pub written: String,
    /// Its symbols. A group or a repetition is one symbol, as written.
    pub symbols: Vec<String>,
    pub first_plus: Vec<String>,
    /// The members of `first_plus` on which another alternative could be taken too.
    pub overlapping: Vec<String>,
}

/// Spells out the sets of all rules. Fails if they would pass the size limit.
pub fn sets(analysis: &Analysis) -> Result<GrammarSets, LimitError> {
    let reading = &analysis.reading;
    if rules_within_limit(analysis, analysis.reading.own_rules(), MAX_MEMBERS).count()
        < analysis.reading.own_rules().count()
    {
        return Err(LimitError::Sets(MAX_MEMBERS));
    }
    Ok(GrammarSets {
        notation: reading.notation,
        target: analysis.target,
        start: reading.rules[analysis.start.rule].name.clone(),
        entries: analysis.entries.rules.iter().map(|&rule| reading.rules[rule].name.clone()).collect(),
        assumptions: analysis.assumptions(),
        rules: analysis.reading.own_rules().map(|rule| rule_sets(analysis, rule)).collect(),
    })
}

/// Takes rules for as long as their sets have at most `remaining` members in all.
pub fn rules_within_limit(
    analysis: &Analysis,
    rules: impl Iterator<Item = RuleId>,
    mut remaining: usize,
) -> impl Iterator<Item = RuleId> {
    let (grammar, sets) = (analysis.grammar(), &analysis.sets);
    rules.take_while(move |&rule| {
        let of_rule = [sets.first(grammar.body(rule)).len(), sets.follow(grammar.body(rule)).len()];
        let of_alternatives = grammar.alternatives(rule).iter().map(|&it| sets.first_plus(it).len());
        let members: usize = of_rule.into_iter().chain(of_alternatives).sum();
        let fits = members <= remaining;
        remaining = remaining.saturating_sub(members);
        fits
    })
}

impl Analysis {
    /// Returns FOLLOW of a rule. Syntax sees a token as a terminal, so that of a token is what follows its terminal.
    pub fn follow_of(&self, rule: RuleId) -> &TokenSet {
        let grammar = self.grammar();
        let Some(token) =
            self.reading.lexicon.rule(rule).and_then(|it| it.token).filter(|_| self.is_opaque(rule))
        else {
            return self.sets.follow(grammar.body(rule));
        };
        let all = self.derived.lazy.follow_of_terminals.get_or_init(|| {
            let uses = grammar.nodes().filter_map(|node| match grammar.node(node) {
                Node::Terminal(terminal) => Some((terminal.index(), node.index())),
                _ => None,
            });
            let (uses, mut follow) = (Graph::new(grammar.terminals().len(), uses), Union::default());
            let of_terminal = |terminal: TerminalId| {
                uses.successors(terminal.index())
                    .for_each(|node| follow.add(self.sets.follow(NodeId::new(node))));
                follow.take()
            };
            grammar.terminals().ids().map(of_terminal).collect()
        });
        &all[token]
    }
}

pub fn rule_sets(analysis: &Analysis, rule: RuleId) -> RuleSets {
    let (text, body) = (&analysis.reading.rules[rule], analysis.grammar().body(rule));
    let overlap = analysis.predictor().overlap(body).filter(|_| !analysis.is_opaque(rule));
    let overlapping = overlap.map(|overlap| overlap.lookaheads).unwrap_or_default();
    let alternatives = analysis.grammar().alternatives(rule).iter();
    RuleSets {
        name: text.name.clone(),
        spelling: text.spelling.clone(),
        role: analysis.reading.role(rule),
        matches: analysis.is_opaque(rule).then(|| analysis.reading.show(body)),
        nullable: analysis.sets.nullable(body),
        left_recursive: analysis.left_recursion().holds(rule),
        first: spell(analysis, analysis.sets.first(body)),
        follow: spell(analysis, analysis.follow_of(rule)),
        alternatives: alternatives
            .map(|&alternative| alternative_sets(analysis, alternative, &overlapping))
            .collect(),
    }
}

fn alternative_sets(analysis: &Analysis, alternative: NodeId, overlapping: &AtomSet) -> AlternativeSets {
    let reading = &analysis.reading;
    let symbol = |&item: &NodeId| match analysis.grammar().node(item) {
        Node::Rule(rule) => reading.rules[rule].name.clone(),
        Node::Terminal(terminal) => reading.terminals[terminal].spelling.clone(),
        _ => reading.show(item),
    };
    let first_plus = analysis.sets.first_plus(alternative);
    AlternativeSets {
        written: reading.show(alternative),
        symbols: analysis.grammar().children(alternative).iter().map(symbol).collect(),
        first_plus: spell(analysis, &first_plus),
        overlapping: spell(analysis, &matching(analysis, &first_plus, overlapping)),
    }
}

/// Returns the tokens that match some of the lookaheads.
pub fn matching(analysis: &Analysis, tokens: &TokenSet, lookaheads: &AtomSet) -> TokenSet {
    let matches = |&terminal: &TerminalId| analysis.alphabet.atoms_of(terminal).intersects(lookaheads);
    tokens.iter().filter(matches).collect()
}

fn spell(analysis: &Analysis, tokens: &TokenSet) -> Vec<String> {
    end_last(tokens).map(|terminal| analysis.reading.terminals[terminal].spelling.clone()).collect()
}
