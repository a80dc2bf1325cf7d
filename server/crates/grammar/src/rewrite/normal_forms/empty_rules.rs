//! Removes ε-rules: each use of a nullable rule is written once with it and once without, and then its ε can go.
//!
//! ```text
//! S → A B              S → A B | A | B | ε
//! A → a A A | ε        A → a A A | a A | a
//! B → b B B | ε        B → b B B | b B | b
//! ```
//!
//! `A` and `B` have lost their empty sentence, and their users make up for it. The start has no user that could, so it
//! keeps its ε. If a rule does use the start, a fresh start `S' → S | ε` takes that part.

use super::{Scope, syntactic_rules};
use crate::graph::Graph;
use crate::rewrite::draft::empty_last;
use crate::rewrite::item::size;
use crate::rewrite::{Alternative, Draft, Item, ItemKind, Refusal, Role, rule_to_plain};
use crate::{Grammar, Id, IdVec, Node, NodeId, RuleId, RuleKind, usefulness};

/// An alternative with `n` nullable symbols has 2ⁿ variants. One with more than this is cut into a chain of rules first.
const MAX_NULLABLE_SYMBOLS: usize = 6;

/// What happens to a rule's empty sentence.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Fate {
    /// It has none, or keeps it.
    Stays,
    /// It loses it, so each use becomes optional.
    LosesEmpty,
    /// It has no other sentence, so the rule and its uses go.
    Vanishes,
}

pub(super) fn remove_empty_rules(draft: &mut Draft, scope: &Scope) -> Result<(), Refusal> {
    open_brackets(draft, scope)?;
    let fates = Survey::of(draft, scope).fates();
    let entries =
        Vec::from_iter(entries(draft, scope).into_iter().filter(|&rule| fates[rule] != Fate::Stays));
    // An entry must keep its language. Unless a fresh start can stand in for it, a new rule takes its other sentences.
    let mut stand_ins = IdVec::filled(None, fates.len());
    for &entry in entries.iter().filter(|&&entry| fates[entry] == Fate::LosesEmpty) {
        let is_mentioned = scope.mentions.iter().any(|&(_, used)| used == entry);
        if entry == draft.start() && !scope.start_keeps_name && !is_mentioned {
            let start = draft.declare(entry, Role::Start, true);
            draft.set_start(start);
            draft.set(start, vec![Alternative::new(vec![Item::rule(entry)]), Alternative::default()])?;
        } else {
            stand_ins[entry] = Some(draft.declare(entry, Role::NonEmpty, false));
        }
    }
    let mut rules = syntactic_rules(draft);
    rules.retain(|rule| rule.index() < fates.len());
    for rule in rules {
        if fates[rule] == Fate::Vanishes {
            if entries.contains(&rule) {
                draft.set(rule, vec![Alternative::default()])?;
            } else {
                draft.remove(rule);
            }
            continue;
        }
        let body = draft.body(rule).into_owned();
        let is_concerned = |item: &Item| item.as_rule().is_some_and(|used| fates[used] != Fate::Stays);
        if fates[rule] == Fate::Stays && !body.iter().flat_map(|it| &it.items).any(is_concerned) {
            continue;
        }
        let written_to = stand_ins[rule].unwrap_or(rule);
        let mut expansion = Expansion { draft, fates: &fates, stand_ins: &stand_ins, rule: written_to };
        let body = expansion.body(&body, fates[rule] == Fate::Stays)?;
        draft.set(written_to, body)?;
        if written_to != rule {
            draft.set(rule, vec![Alternative::new(vec![Item::rule(written_to)]), Alternative::default()])?;
        }
    }
    Ok(())
}

/// Lists the rules whose language something other than a rule depends on.
fn entries(draft: &Draft, scope: &Scope) -> Vec<RuleId> {
    let mentioned = scope.mentions.iter().map(|&(_, used)| used);
    let declared = draft.grammar.entries().skip(1).chain([draft.start()]);
    let mut entries = Vec::from_iter(declared.chain(mentioned));
    entries.sort_unstable();
    entries.dedup();
    entries
}

/// Makes plain each rule that is to lose its ε, or that names such a rule inside brackets. The others keep their EBNF.
fn open_brackets(draft: &mut Draft, scope: &Scope) -> Result<(), Refusal> {
    let survey = Survey::of(draft, scope);
    let (grammar, is_target) = (&survey.grammar, &survey.is_target);
    for rule in syntactic_rules(draft) {
        let uses = || grammar.references_in(rule).filter(|&(_, used)| is_target[used]).map(|(node, _)| node);
        let is_exception = |node: NodeId| grammar.node(node) == Node::Except;
        let has_empty_exception =
            grammar.nodes_of(rule).any(|node| is_exception(node) && survey.is_nullable[node]);
        if is_target[rule] && has_empty_exception
            || uses().any(|node| grammar.ancestors(node).any(is_exception))
        {
            return Err(Refusal::Exception(draft.home(rule)));
        }
        // A name outside brackets has only its alternative and the body around it.
        if is_target[rule] || uses().any(|node| grammar.ancestors(node).nth(3).is_some()) {
            rule_to_plain(draft, rule)?;
        }
    }
    Ok(())
}

/// The draft as it stands, with the rules that are to lose their ε.
struct Survey {
    grammar: Grammar,
    is_nullable: IdVec<NodeId, bool>,
    is_target: IdVec<RuleId, bool>,
}

impl Survey {
    fn of(draft: &Draft, scope: &Scope) -> Self {
        let grammar = draft.to_grammar();
        let is_nullable = usefulness::derivable(&grammar, |_| false);
        let mut may_keep_empty = IdVec::filled(false, grammar.rules().len());
        entries(draft, scope).into_iter().for_each(|entry| may_keep_empty[entry] = true);
        grammar.references().iter().for_each(|reference| may_keep_empty[reference.to] = false);
        let asked = grammar.rules().filter(|&rule| {
            scope.only.is_none_or(|only| only == rule)
                && grammar.kind(rule) == RuleKind::Syntactic
                && is_nullable[grammar.body(rule)]
                && !may_keep_empty[rule]
        });
        // In `A → B C` with both nullable, `A` can lose its ε only if they lose theirs.
        let passes_on_empty = grammar
            .references()
            .iter()
            .filter(|reference| grammar.ancestors(reference.node).all(|node| is_nullable[node]))
            .map(|reference| (reference.from.index(), reference.to.index()));
        let is_target =
            Graph::new(grammar.rules().len(), passes_on_empty).reachable_from(asked.map(Id::index));
        Self { is_target: is_target.into(), grammar, is_nullable }
    }

    fn fates(&self) -> IdVec<RuleId, Fate> {
        let grammar = &self.grammar;
        let to_users =
            grammar.references().iter().map(|reference| (reference.to.index(), reference.from.index()));
        let has_substance = |&rule: &RuleId| {
            !self.is_nullable[grammar.body(rule)]
                || grammar.nodes_of(rule).any(|node| matches!(grammar.node(node), Node::Terminal(_)))
        };
        let leads_to_substance = Graph::new(grammar.rules().len(), to_users)
            .reachable_from(grammar.rules().filter(has_substance).map(Id::index));
        let fate = |rule: RuleId| match (self.is_target[rule], leads_to_substance[rule.index()]) {
            (false, _) => Fate::Stays,
            (true, true) => Fate::LosesEmpty,
            (true, false) => Fate::Vanishes,
        };
        grammar.rules().map(fate).collect()
    }
}

/// An item of an alternative, and whether it may be left out.
type Symbol = (Item, bool);

/// Writes out the variants of one rule's alternatives.
struct Expansion<'a, 'g> {
    draft: &'a mut Draft<'g>,
    fates: &'a IdVec<RuleId, Fate>,
    stand_ins: &'a IdVec<RuleId, Option<RuleId>>,
    rule: RuleId,
}

impl Expansion<'_, '_> {
    fn body(&mut self, old: &[Alternative], keeps_empty: bool) -> Result<Vec<Alternative>, Refusal> {
        let mut body = Vec::new();
        for alternative in old {
            let symbols = self.shortened(self.symbols(alternative))?;
            body.extend(self.variants(&symbols)?.into_iter().map(|variant| alternative.with(variant.items)));
        }
        body.retain(|alternative| keeps_empty || !alternative.is_empty());
        // `A → A` adds no sentence, but a rule needs some alternative.
        let itself = [Item::rule(self.rule)];
        if body.iter().any(|alternative| alternative.items != itself) {
            body.retain(|alternative| alternative.items != itself);
        }
        Ok(empty_last(body))
    }

    fn symbols(&self, alternative: &Alternative) -> Vec<Symbol> {
        let symbol = |item: &Item| match item.kind {
            ItemKind::Text(ref characters) if characters.is_empty() => None,
            ItemKind::Rule(rule) => match self.fates[rule] {
                Fate::Stays => Some((item.clone(), false)),
                Fate::LosesEmpty => {
                    Some((self.stand_ins[rule].map_or_else(|| item.clone(), Item::rule), true))
                }
                Fate::Vanishes => None,
            },
            _ => Some((item.clone(), false)),
        };
        alternative.items.iter().filter_map(symbol).collect()
    }

    /// Cuts a long row after each optional symbol, and returns its first piece. Each piece ends with the name of a new
    /// rule for the next, so it has at most four variants: `A B C D` is `A X`, with `X → B Y` and `Y → C D`.
    fn shortened(&mut self, symbols: Vec<Symbol>) -> Result<Vec<Symbol>, Refusal> {
        let optional = Vec::from_iter((0..symbols.len()).filter(|&at| symbols[at].1));
        if optional.len() <= MAX_NULLABLE_SYMBOLS {
            return Ok(symbols);
        }
        let cuts = optional[..optional.len() - 2].iter();
        let rests = Vec::from_iter(cuts.map(|at| (at + 1, self.draft.declare(self.rule, Role::Rest, false))));
        let mut symbols = symbols;
        for (cut, rest) in rests.into_iter().rev() {
            let piece = symbols.split_off(cut);
            let mut body = self.variants(&piece)?;
            body.retain(|alternative| !alternative.is_empty());
            self.draft.set(rest, empty_last(body))?;
            symbols.push((Item::rule(rest), piece.iter().all(|&(_, is_optional)| is_optional)));
        }
        Ok(symbols)
    }

    /// Lists each way to leave out optional symbols. The whole row comes first, and later symbols go before earlier ones.
    fn variants(&mut self, symbols: &[Symbol]) -> Result<Vec<Alternative>, Refusal> {
        let mut variants = vec![Alternative::default()];
        for (item, is_optional) in symbols {
            if *is_optional {
                let both = |start: Alternative| [start.followed_by(std::slice::from_ref(item)), start];
                variants = variants.into_iter().flat_map(both).collect();
            } else {
                variants.iter_mut().for_each(|variant| variant.items.push(item.clone()));
            }
        }
        // Setting a body counts it too, but by then a rule with many such rows would have filled the memory.
        self.draft.charge(size(&variants[1..]))?;
        Ok(variants)
    }
}
