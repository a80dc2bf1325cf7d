//! Turns `e → e op e | …` into one rule for each level of precedence.
//!
//! With only infix operators, this is the textbook cascade. `e → e + e | e * e | n` becomes:
//!
//! ```text
//! e → e + term | term        term → term * factor | factor        factor → n
//! ```
//!
//! The textbook puts a loose prefix operator on a level of its own, and so loses `n = not n`. Here every operand may
//! start with any prefix operator, which then reaches as far right as its precedence lets it. So an operand that an
//! infix operator follows must not end in a looser prefix operator, and a level has a second rule where that matters.
//! Each such rule is a [`Tier`]. With `not` looser than `=`, `e → e = e | not e | n` becomes:
//!
//! ```text
//! e      → closed = factor  | factor             factor  → not e | primary
//! closed → closed = primary | primary            primary → n
//! ```
//!
//! `closed` is `e` without a `not` at its end. Postfix operators bind tightest.

mod operators;

use std::collections::{BTreeMap, BTreeSet};

pub use self::operators::{Family, Operators, list_of};
use super::left_factor::factor;
use super::{Alternative, Draft, Item, ItemKind, Refusal, Role, remove_left_recursion};
use crate::{Count, Grammar, Id, RuleId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Associativity {
    Left,
    Right,
}

#[derive(Clone, Copy, Debug)]
pub struct Level {
    pub associativity: Associativity,
    /// The word that the level's rule is named after.
    pub name: &'static str,
}

/// How tightly each member of each family of [`Operators`] binds.
pub struct Precedence {
    /// The levels, loosest first. Each has an infix operator.
    pub levels: Vec<Level>,
    /// The level of each infix operator.
    pub infix: Vec<Vec<usize>>,
    /// For each prefix operator, the loosest level that its operand takes in, or the number of levels for none.
    pub prefix: Vec<Vec<usize>>,
    /// The prefix operators whose operand is a whole expression, whatever their level. That is ambiguous, but right for
    /// a parser that reads on wherever it can.
    pub open_ended: Vec<Vec<Item>>,
    /// Whether the infix operators only separate the items of a list.
    pub is_list: bool,
}

pub fn cascade(draft: &mut Draft, operators: &Operators, precedence: &Precedence) -> Result<(), Refusal> {
    operators.check(draft)?;
    let (rule, top) = (operators.rule, precedence.levels.len());
    let plan = Plan {
        levels: &precedence.levels,
        infix: by_level(draft.grammar, &operators.infix, &precedence.infix),
        prefix: by_level(draft.grammar, &operators.prefix, &precedence.prefix),
    };
    let tiers = plan.tiers(draft)?;
    // A single operand rule can list the primaries itself. Several need a rule to share.
    let operand_tiers = tiers.iter().filter(|tier| tier.level == top).count();
    let holds_primaries = operand_tiers == 1 && operators.postfix.is_empty();
    let mut rules = BTreeMap::from([(plan.tier(0, 0), rule)]);
    let lone = lone_primary(operators).filter(|_| operators.postfix.is_empty());
    for &tier in tiers.iter().filter(|&&tier| lone.is_none() || tier != plan.bare()) {
        let name = plan.name(tier, !operators.postfix.is_empty());
        let role = if precedence.is_list { Role::Item } else { Role::Level(name) };
        rules.entry(tier).or_insert_with(|| draft.declare(rule, role, false));
    }
    let mut bare = rules.get(&plan.bare()).copied();
    if bare.is_none() && !holds_primaries && lone.is_none() {
        let name = if operators.postfix.is_empty() { "primary" } else { "postfix" };
        bare = Some(draft.declare(rule, Role::Level(name), false));
    }
    let operands = bare.map_or_else(|| operators.primaries.clone(), |bare| vec![just(Item::rule(bare))]);
    for &tier in tiers.iter().filter(|&&tier| tier != plan.bare()) {
        let item =
            |tier| lone.filter(|_| tier == plan.bare()).cloned().unwrap_or_else(|| Item::rule(rules[&tier]));
        let rest = if tier.level == top { operands.clone() } else { plan.infix_body(draft, tier, &item) };
        let prefixed = plan.prefixes(tier).map(|(operator, operand)| {
            let is_open = precedence.open_ended.contains(&operator.items);
            operator.followed_by(&[if is_open { Item::rule(rule) } else { item(operand) }])
        });
        draft.set(rules[&tier], prefixed.chain(rest).collect())?;
    }
    bare.map_or(Ok(()), |bare| set_bare(draft, bare, operators))
}

/// Writes the cascade for a top-down parser: with no common prefix, and no left recursion in `component`, the rules that
/// start with each other.
pub fn top_down_cascade(
    draft: &mut Draft,
    operators: &Operators,
    precedence: &Precedence,
    component: &[RuleId],
) -> Result<(), Refusal> {
    let first_added = draft.rule_count();
    cascade(draft, operators, precedence)?;
    let added = (first_added..draft.rule_count()).map(RuleId::new);
    let levels = Vec::from_iter([operators.rule].into_iter().chain(added));
    for &level in &levels {
        remove_left_recursion(draft, &[level])?;
        let body = draft.body(level).into_owned();
        let factored = factor(draft, level, body, &|_| true)?;
        draft.set(level, factored)?;
    }
    let others = component.iter().copied().filter(|&rule| rule != operators.rule);
    let added = (first_added..draft.rule_count()).map(RuleId::new);
    remove_left_recursion(draft, &Vec::from_iter([operators.rule].into_iter().chain(others).chain(added)))
}

/// One rule of the cascade. It derives the expressions with no infix operator looser than `level`, that end in no
/// prefix operator looser than `open`. An `open` of `usize::MAX` allows no prefix operator there at all.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Tier {
    level: usize,
    open: usize,
}

struct Plan<'p> {
    levels: &'p [Level],
    infix: BTreeMap<usize, Vec<Alternative>>,
    prefix: BTreeMap<usize, Vec<Alternative>>,
}

impl Plan<'_> {
    /// Makes a tier. `open` is rounded up to the next prefix operator, so that equivalent tiers are equal.
    fn tier(&self, level: usize, open: usize) -> Tier {
        Tier { level, open: self.prefix.range(open..).next().map_or(usize::MAX, |(&open, _)| open) }
    }

    /// Returns the tier of an operand with no prefix operator.
    fn bare(&self) -> Tier {
        Tier { level: self.levels.len(), open: usize::MAX }
    }

    /// Returns the word that the tier's rule is named after.
    fn name(&self, tier: Tier, has_postfix: bool) -> &'static str {
        match self.levels.get(tier.level) {
            Some(level) if !self.holds_prefixes(tier) => level.name,
            None if tier == self.bare() && has_postfix => "postfix",
            None if tier == self.bare() && !self.prefix.is_empty() => "primary",
            _ => "factor",
        }
    }

    /// Finds the tiers that the whole expression needs.
    fn tiers(&self, draft: &mut Draft) -> Result<BTreeSet<Tier>, Refusal> {
        let (mut tiers, mut pending) = (BTreeSet::new(), vec![self.tier(0, 0)]);
        while let Some(tier) = pending.pop() {
            draft.charge(1)?;
            if tiers.insert(tier) {
                pending.extend(self.prefixes(tier).map(|(_, operand)| operand));
                if tier.level < self.levels.len() {
                    pending.extend(self.operands(tier, draft));
                }
            }
        }
        Ok(tiers)
    }

    /// Says whether the tier's own rule lists the prefix operators. The operand level does, and so does a
    /// right-associative level just above it: `factor → - factor | primary [ ^ factor ]`.
    fn holds_prefixes(&self, Tier { level, open }: Tier) -> bool {
        let top = self.levels.len();
        let joins =
            || self.levels[level].associativity == Associativity::Right && !self.prefix.contains_key(&top);
        open != usize::MAX && (level == top || level + 1 == top && joins())
    }

    /// Lists the prefix operators in the tier's own rule, each with the tier of its operand.
    fn prefixes(&self, tier: Tier) -> impl Iterator<Item = (&Alternative, Tier)> {
        let allowed = self.prefix.range(if self.holds_prefixes(tier) { tier.open } else { usize::MAX }..);
        allowed
            .flat_map(move |(&level, operators)| operators.iter().map(move |it| (it, Tier { level, ..tier })))
    }

    /// Returns the tiers of the left operand, of the right operand, and of the alternative with no operator.
    fn operands(&self, tier: Tier, draft: &Draft) -> [Tier; 3] {
        let next = tier.level + 1;
        let alone = if self.holds_prefixes(tier) { self.bare() } else { Tier { level: next, ..tier } };
        match self.levels[tier.level].associativity {
            Associativity::Left if draft.form.loops => [self.tier(next, next), alone, alone],
            Associativity::Left => [self.tier(tier.level, next), alone, alone],
            Associativity::Right => [self.tier(next, next), tier, alone],
        }
    }

    /// Writes the tier's infix alternatives, as a loop or an option where the draft's form allows.
    fn infix_body(&self, draft: &Draft, tier: Tier, item: &impl Fn(Tier) -> Item) -> Vec<Alternative> {
        let [left, right, alone] = self.operands(tier, draft).map(item);
        let operators = &self.infix[&tier.level];
        let count = match self.levels[tier.level].associativity {
            Associativity::Left if draft.form.loops => Count::ANY,
            Associativity::Right if draft.form.options && draft.form.groups && left == alone => {
                Count::OPTIONAL
            }
            _ => {
                let applied = operators.iter().map(|it| around(Some(&left), it, Some(&right)));
                return applied.chain([just(alone)]).collect();
            }
        };
        let joined = draft.inline(operators).map(|items| vec![Alternative::new(items)]);
        let rounds = |before, after| {
            let rounds = joined.as_ref().unwrap_or(operators).iter().map(|it| around(before, it, after));
            Item::new(ItemKind::Repeat(rounds.collect(), count))
        };
        let items = if left == alone {
            vec![alone, rounds(None, Some(&right))]
        } else {
            vec![rounds(Some(&left), None), alone]
        };
        vec![operators[0].with(items)]
    }
}

/// Groups the operators by level. A family whose members share a level keeps its spelling, such as `addop`.
fn by_level(
    grammar: &Grammar,
    families: &[Family],
    levels: &[Vec<usize>],
) -> BTreeMap<usize, Vec<Alternative>> {
    let mut sorted = BTreeMap::<usize, Vec<Alternative>>::new();
    for (family, levels) in families.iter().zip(levels) {
        if family.is_exact && levels.iter().all(|&level| level == levels[0]) {
            sorted.entry(levels[0]).or_default().push(family.written.clone());
            continue;
        }
        let members = Vec::from_iter(family.members.iter().zip(levels));
        for run in members.chunk_by(|(a, _), (b, _)| list_of(grammar, a) == list_of(grammar, b)) {
            let (member, &level) = run[0];
            let is_whole = |&list: &RuleId| {
                run.len() == grammar.alternatives(list).len() && run.iter().all(|(_, other)| **other == level)
            };
            if let Some(list) = list_of(grammar, member).filter(is_whole) {
                sorted.entry(level).or_default().push(family.written.with(vec![Item::rule(list)]));
                continue;
            }
            for &(member, &level) in run {
                sorted.entry(level).or_default().push(family.written.with(member.clone()));
            }
        }
    }
    sorted
}

/// Writes the rule for the primaries, with their postfix operators.
fn set_bare(draft: &mut Draft, bare: RuleId, operators: &Operators) -> Result<(), Refusal> {
    let Operators { rule, postfix, primaries, .. } = operators;
    if postfix.is_empty() {
        return draft.set(bare, primaries.clone());
    }
    let primary = match lone_primary(operators) {
        Some(lone) => lone.clone(),
        None => draft.add(*rule, Role::Level("primary"), primaries.clone())?,
    };
    let body = if draft.form.loops {
        vec![postfix[0].with(vec![primary, Item::new(ItemKind::Repeat(postfix.clone(), Count::ANY))])]
    } else {
        postfix.iter().map(|it| around(Some(&Item::rule(bare)), it, None)).chain([just(primary)]).collect()
    };
    draft.set(bare, body)
}

/// Returns the only primary if it is one item, such as `number`, which needs no rule around it.
fn lone_primary(operators: &Operators) -> Option<&Item> {
    let [only] = &operators.primaries[..] else { return None };
    only.items.first().filter(|_| only.items.len() == 1)
}

fn around(before: Option<&Item>, operator: &Alternative, after: Option<&Item>) -> Alternative {
    operator.with(before.into_iter().chain(&operator.items).chain(after).cloned().collect())
}

fn just(item: Item) -> Alternative {
    Alternative::new(vec![item])
}
