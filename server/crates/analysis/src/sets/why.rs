//! Why a token is in a rule's FIRST or FOLLOW, or why the rule can be empty.

use bnf_ls_grammar::explain::{Chains, Link};
use bnf_ls_grammar::left_recursion::nullable_prefix;
use bnf_ls_grammar::{CharSet, Node, NodeId, RuleId, Terminal, TerminalId, TokenSet};
use bnf_ls_syntax::Span;
use rustc_hash::FxHashSet;

use crate::Analysis;
use crate::near_miss::RuleNames;
use crate::text::{list, quote};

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
    /// The chain of reasons from the rule to the token, each with the production that it is about.
    pub reasons: Vec<(Reason, String)>,
}

/// One link in a chain of reasons.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reason {
    pub span: Span,
    pub message: String,
}

/// The question names a rule or a terminal that the grammar lacks.
#[derive(Clone, Debug, thiserror::Error)]
pub enum UnknownName {
    #[error("no rule is named {}{}", quote(.name), .closest.as_ref().map_or(String::new(), |it| format!("; did you mean {}?", quote(it))))]
    Rule { name: String, closest: Option<String> },
    #[error("{} is not a terminal of this grammar; it has {}", quote(.name), list(.known.iter().map(|it| quote(it))))]
    Terminal { name: String, known: Vec<String> },
}

/// Explains why the token is in the FIRST and FOLLOW sets of the rule. `ε` asks why the rule can be empty.
pub fn why(analysis: &Analysis, rule: &str, token: &str) -> Result<Why, UnknownName> {
    let (reading, grammar) = (&analysis.reading, analysis.grammar());
    let rule = reading.rule_named(rule).ok_or_else(|| no_such_rule(analysis, rule))?;
    let tokens = terminals_named(analysis, token);
    let name = reading.rules[rule].spelling.clone();
    if tokens.is_empty() && ["ε", "", "eps", "epsilon"].contains(&token) {
        let follow = Membership { holds: false, reasons: Vec::new() };
        return Ok(Why { rule: name, token: "ε".to_owned(), first: emptiness(analysis, rule), follow });
    }
    if tokens.is_empty() {
        let known = grammar.terminals().ids().map(|terminal| analysis.show_terminal(terminal)).collect();
        return Err(UnknownName::Terminal { name: token.to_owned(), known });
    }
    let uses = grammar.uses();
    let chains = Chains { grammar, sets: &analysis.sets, uses: &uses };
    let explain = |link: Link| {
        let production = place(link).map(|node| analysis.show_production_around(node));
        (reason(analysis, link), production.unwrap_or_default())
    };
    let membership = |links: Vec<Link>| Membership {
        holds: !links.is_empty(),
        reasons: links.into_iter().map(explain).collect(),
    };
    let body = grammar.body(rule);
    let (first, follow) = (membership(chains.first(body, &tokens)), membership(chains.follow(body, &tokens)));
    Ok(Why { rule: name, token: token.to_owned(), first, follow })
}

fn no_such_rule(analysis: &Analysis, name: &str) -> UnknownName {
    let closest = RuleNames::new(&analysis.reading).closest(name, |_| true);
    let closest = closest.map(|rule| analysis.reading.rules[rule].spelling.clone());
    UnknownName::Rule { name: name.to_owned(), closest }
}

/// Finds the terminals that a user means: by spelling, else by unquoted text or by a class that holds the character.
fn terminals_named(analysis: &Analysis, token: &str) -> TokenSet {
    let (texts, terminals) = (&analysis.reading.terminals, analysis.grammar().terminals());
    let matching = |test: &dyn Fn(TerminalId) -> bool| {
        Some(TokenSet::from_iter(texts.ids().filter(|&id| test(id)))).filter(|found| !found.is_empty())
    };
    let holds =
        |chars: &CharSet| token.chars().count() == 1 && token.chars().all(|c| chars.contains(c as u32));
    let is_class = |id: TerminalId| matches!(&terminals[id], Terminal::Chars(chars) if holds(chars));
    matching(&|id| texts[id].spelling == token || analysis.show_terminal(id) == token)
        .or_else(|| matching(&|id| texts[id].value == token || is_class(id)))
        .unwrap_or_default()
}

fn place(link: Link) -> Option<NodeId> {
    match link {
        Link::StartsWith { symbol: node, .. }
        | Link::Ends { part: node }
        | Link::Precedes { next: node, .. } => Some(node),
        Link::IsEntry(_) => None,
    }
}

/// Puts one link of a chain into words.
pub fn reason(analysis: &Analysis, link: Link) -> Reason {
    let (reading, grammar) = (&analysis.reading, analysis.grammar());
    let name = |node: NodeId| match grammar.parent(node) {
        None => analysis.quote_rule(grammar.rule_of(node)),
        Some(_) => analysis.quote_node(node),
    };
    let since = |empty: Vec<NodeId>| match empty.len() {
        0 => String::new(),
        _ => format!(", since {} can be empty", list(empty.into_iter().map(name))),
    };
    let message = match link {
        Link::StartsWith { whole, symbol } => {
            let inside = nullable_prefix(grammar, symbol)
                .into_iter()
                .filter(|&nullable_item| grammar.ancestors(nullable_item).any(|around| around == whole));
            format!("{} can start with {}{}", name(whole), name(symbol), since(inside.collect()))
        }
        Link::Ends { part } => {
            let rule = analysis.quote_rule(grammar.rule_of(part));
            let since = since(between(analysis, part, None));
            format!("{} can end {rule}{since}, so what follows {rule} follows it", name(part))
        }
        Link::Precedes { part, next } if grammar.ancestors(part).any(|around| around == next) => {
            format!("the next round of {} can come after {}", name(next), name(part))
        }
        Link::Precedes { part, next } => {
            let since = since(between(analysis, part, Some(next)));
            format!("{} can come after {}{since}", name(next), name(part))
        }
        Link::IsEntry(rule) => {
            let role = if rule == grammar.start() { "the start" } else { "an entry" };
            let message = format!("{} is {role}, so `$` follows it", analysis.quote_rule(rule));
            return Reason { span: reading.head(rule), message };
        }
    };
    Reason { span: place(link).map_or(reading.head(grammar.start()), |node| reading.span(node)), message }
}

/// Returns the items after `part` in its rule, as far as `next`.
fn between(analysis: &Analysis, part: NodeId, next: Option<NodeId>) -> Vec<NodeId> {
    let grammar = analysis.grammar();
    let later = |node: NodeId| {
        let sequence = grammar.parent(node).filter(|&parent| grammar.node(parent) == Node::Sequence);
        let siblings = sequence.map_or(&[][..], |parent| grammar.children(parent));
        siblings.iter().copied().filter(move |&item| item > node)
    };
    grammar.ancestors(part).flat_map(later).take_while(|&item| Some(item) != next).collect()
}

/// Explains why a rule is nullable: by which alternative it, and each rule that it needs, can be empty.
fn emptiness(analysis: &Analysis, rule: RuleId) -> Membership {
    let (grammar, shortest) = (analysis.grammar(), analysis.shortest());
    let holds = analysis.sets.nullable(grammar.body(rule));
    let (mut pending, mut seen, mut reasons) =
        (Vec::from_iter(holds.then(|| grammar.body(rule))), FxHashSet::default(), Vec::new());
    while let Some(node) = pending.pop() {
        match (grammar.node(node), shortest.alternative(node)) {
            _ if !seen.insert(node) => {}
            (Node::Choice, Some(alternative)) => {
                if grammar.parent(node).is_none() {
                    let rule = analysis.quote_rule(grammar.rule_of(node));
                    let message = match grammar.children(alternative) {
                        [] => format!("{rule} has an empty alternative"),
                        _ => format!(
                            "{rule} can be empty, since all of {} can",
                            analysis.quote_node(alternative)
                        ),
                    };
                    let reason = Reason { span: analysis.reading.span(alternative), message };
                    reasons.push((reason, analysis.show_production_around(alternative)));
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
