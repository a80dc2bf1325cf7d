//! Why a token is in a rule's FIRST or FOLLOW, or why the rule can be empty.

use bnf_ls_grammar::explain::{Chains, Link};
use bnf_ls_grammar::left_recursion::hiders;
use bnf_ls_grammar::{CharSet, Node, NodeId, RuleId, Terminal, TerminalId, TokenSet};
use rustc_hash::FxHashSet;

use crate::Related;
use crate::facts::Facts;
use crate::near_miss::RuleNames;
use crate::wording::{list, quote};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Why {
    pub rule: String,
    pub token: String,
    pub first: Membership,
    pub follow: Membership,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Membership {
    pub holds: bool,
    /// From the rule to the token. Each has a place in the text, and comes with the production there.
    pub reasons: Vec<(Related, String)>,
}

/// The error says which name is unknown. `ε` asks why the rule can be empty.
pub(crate) fn why(facts: &Facts, rule: &str, token: &str) -> Result<Why, String> {
    let (reading, grammar) = (&facts.reading, facts.grammar());
    let rule = reading.rule_named(rule).ok_or_else(|| no_such_rule(facts, rule))?;
    let tokens = terminals_named(facts, token);
    let name = reading.rules[rule].spelling.clone();
    if tokens.is_empty() && ["ε", "", "eps", "epsilon"].contains(&token) {
        let follow = Membership { holds: false, reasons: Vec::new() };
        return Ok(Why { rule: name, token: "ε".to_owned(), first: emptiness(facts, rule), follow });
    }
    if tokens.is_empty() {
        let all = grammar.terminals().ids().map(|terminal| quote(&facts.show_terminal(terminal)));
        return Err(format!("{} is not a terminal of this grammar; it has {}", quote(token), list(all)));
    }
    let uses = grammar.uses();
    let chains = Chains { grammar, sets: &facts.sets, uses: &uses };
    let membership = |links: Vec<Link>| Membership {
        holds: !links.is_empty(),
        reasons: links
            .into_iter()
            .map(|link| {
                (
                    word(facts, link),
                    place(link).map(|it| facts.show_production_around(it)).unwrap_or_default(),
                )
            })
            .collect(),
    };
    let body = grammar.body(rule);
    let (first, follow) = (membership(chains.first(body, &tokens)), membership(chains.follow(body, &tokens)));
    Ok(Why { rule: name, token: token.to_owned(), first, follow })
}

fn no_such_rule(facts: &Facts, name: &str) -> String {
    let closest = RuleNames::new(&facts.reading).closest(name, |_| true);
    let advice = closest.map_or(String::new(), |rule| format!("; did you mean {}?", facts.quote_rule(rule)));
    format!("no rule is named {}{advice}", quote(name))
}

/// By spelling, else by what is between the quotes, else the classes that hold the character.
fn terminals_named(facts: &Facts, token: &str) -> TokenSet {
    let (texts, terminals) = (&facts.reading.terminals, facts.grammar().terminals());
    let matching = |test: &dyn Fn(TerminalId) -> bool| {
        Some(TokenSet::from_iter(texts.ids().filter(|&id| test(id)))).filter(|found| !found.is_empty())
    };
    let holds =
        |chars: &CharSet| token.chars().count() == 1 && token.chars().all(|c| chars.contains(c as u32));
    let is_class = |id: TerminalId| matches!(&terminals[id], Terminal::Chars(chars) if holds(chars));
    matching(&|id| texts[id].spelling == token || facts.show_terminal(id) == token)
        .or_else(|| matching(&|id| texts[id].value == token || is_class(id)))
        .unwrap_or_default()
}

fn place(link: Link) -> Option<NodeId> {
    match link {
        Link::StartsWith { symbol: node, .. }
        | Link::Ends { part: node }
        | Link::Precedes { next: node, .. } => Some(node),
        Link::IsStart => None,
    }
}

pub(super) fn word(facts: &Facts, link: Link) -> Related {
    let (reading, grammar) = (&facts.reading, facts.grammar());
    let name = |node: NodeId| match grammar.parent(node) {
        None => facts.quote_rule(grammar.rule_of(node)),
        Some(_) => facts.quote_node(node),
    };
    let since = |empty: Vec<NodeId>| match empty.len() {
        0 => String::new(),
        _ => format!(", since {} can be empty", list(empty.into_iter().map(name))),
    };
    let message = match link {
        Link::StartsWith { whole, symbol } => {
            let inside = hiders(grammar, symbol)
                .into_iter()
                .filter(|&hider| grammar.ancestors(hider).any(|around| around == whole));
            format!("{} can start with {}{}", name(whole), name(symbol), since(inside.collect()))
        }
        Link::Ends { part } => {
            let rule = facts.quote_rule(grammar.rule_of(part));
            format!(
                "{} can end {rule}{}, so what follows {rule} follows it",
                name(part),
                since(between(facts, part, None))
            )
        }
        Link::Precedes { part, next } if grammar.ancestors(part).any(|around| around == next) => {
            format!("the next round of {} can come after {}", name(next), name(part))
        }
        Link::Precedes { part, next } => {
            format!("{} can come after {}{}", name(next), name(part), since(between(facts, part, Some(next))))
        }
        Link::IsStart => format!("{} is the start, so `$` follows it", facts.quote_rule(grammar.start())),
    };
    Related::reason(place(link).map_or(reading.head(grammar.start()), |node| reading.span(node)), message)
}

/// The items after `part` in its rule, as far as `next`.
fn between(facts: &Facts, part: NodeId, next: Option<NodeId>) -> Vec<NodeId> {
    let grammar = facts.grammar();
    let later = |node: NodeId| {
        let sequence = grammar.parent(node).filter(|&parent| grammar.node(parent) == Node::Sequence);
        sequence
            .into_iter()
            .flat_map(|parent| grammar.children(parent))
            .copied()
            .filter(move |&item| item > node)
    };
    grammar.ancestors(part).flat_map(later).take_while(|&item| Some(item) != next).collect()
}

/// The alternatives by which the rule, and each rule that it needs, can be empty.
fn emptiness(facts: &Facts, rule: RuleId) -> Membership {
    let (grammar, shortest) = (facts.grammar(), facts.shortest());
    let holds = facts.sets.nullable(grammar.body(rule));
    let (mut pending, mut seen, mut reasons) =
        (Vec::from_iter(holds.then(|| grammar.body(rule))), FxHashSet::default(), Vec::new());
    while let Some(node) = pending.pop() {
        match (grammar.node(node), shortest.alternative(node)) {
            _ if !seen.insert(node) => {}
            (Node::Choice, Some(alternative)) => {
                if grammar.parent(node).is_none() {
                    let rule = facts.quote_rule(grammar.rule_of(node));
                    let message = match grammar.children(alternative) {
                        [] => format!("{rule} has an empty alternative"),
                        _ => {
                            format!("{rule} can be empty, since all of {} can", facts.quote_node(alternative))
                        }
                    };
                    reasons.push((
                        Related::reason(facts.reading.span(alternative), message),
                        facts.show_production_around(alternative),
                    ));
                }
                pending.push(alternative);
            }
            (Node::Rule(used), _) => pending.push(grammar.body(used)),
            (Node::Repeat(count), _) if count.min == 0 => {}
            _ => pending.extend(grammar.children(node).iter().rev()),
        }
    }
    Membership { holds, reasons }
}
