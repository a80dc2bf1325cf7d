//! Sorts the alternatives of an expression rule into operators and operands.

use rustc_hash::FxHashSet;

use crate::edge::Edge;
use crate::rewrite::exposure::{Exposure, cases};
use crate::rewrite::{Alternative, Draft, Item, Refusal};
use crate::{Grammar, RuleId, RuleKind, TokenSet};

/// How many rules deep operators are looked for, as in `op → addop | mulop`.
const MAX_OPERATOR_DEPTH: usize = 4;
/// A rule with more cases than this is no list of operators.
const MAX_CASES: usize = 256;

pub struct Operators {
    pub rule: RuleId,
    /// One for each alternative `e … e`.
    pub infix: Vec<Family>,
    /// One for each alternative `… e`.
    pub prefix: Vec<Family>,
    /// What follows `e` in each alternative `e …`.
    pub postfix: Vec<Alternative>,
    pub primaries: Vec<Alternative>,
}

/// The operators of one alternative.
pub struct Family {
    /// The index of the alternative in its rule.
    pub place: usize,
    /// The alternative without its outer operands.
    pub written: Alternative,
    /// Each operator that it can be, less those of earlier families. An empty one joins its operands with nothing.
    pub members: Vec<Vec<Item>>,
    /// Whether `written` derives only the members, so that it can stand for them.
    pub(super) is_exact: bool,
}

impl Operators {
    /// Classifies the rule's alternatives. Returns `None` unless two of its operators compete for an operand.
    pub fn of(grammar: &Grammar, rule: RuleId) -> Option<Self> {
        let (infix, prefix, postfix, primaries) = Default::default();
        let mut all = Self { rule, infix, prefix, postfix, primaries };
        let (mut seen_infix, mut seen_prefix, mut seen) = Default::default();
        let operand = [Item::rule(rule)];
        for (place, alternative) in alternatives(grammar, rule).into_iter().enumerate() {
            let items = &alternative.items[..];
            let family =
                |items: &[Item], seen| Family::new(grammar, place, alternative.with(items.to_vec()), seen);
            match (items.strip_prefix(&operand), items.strip_suffix(&operand)) {
                _ if !FxHashSet::<Alternative>::insert(&mut seen, alternative.clone()) => {}
                (Some([]), _) => return None,
                (Some(rest), Some(_)) => all.infix.extend(family(&rest[..rest.len() - 1], &mut seen_infix)),
                (None, Some(operator)) => all.prefix.extend(family(operator, &mut seen_prefix)),
                (Some(_), None) => all.postfix.push(alternative.without_first(1)),
                (None, None) => all.primaries.push(alternative),
            }
        }
        (!all.infix.is_empty() || !all.prefix.is_empty() && !all.postfix.is_empty()).then_some(all)
    }

    /// Refuses where precedence alone would not decide how operators and operands group.
    pub(super) fn check(&self, draft: &Draft) -> Result<(), Refusal> {
        if self.primaries.is_empty() {
            return Err(Refusal::NoBaseCase(self.rule));
        }
        let (infix, prefix) = (members(&self.infix), members(&self.prefix));
        let postfix =
            self.postfix.iter().flat_map(|it| expand_operators(draft.grammar, &it.items, MAX_OPERATOR_DEPTH));
        let postfix = Vec::from_iter(postfix);
        let postfix: FxHashSet<&[Item]> = postfix.iter().map(Vec::as_slice).collect();
        let written = || infix.iter().filter(|it| !it.is_empty()).chain(&prefix).chain(&postfix).copied();

        let edges = [Edge::Start, Edge::End].map(|edge| Exposure::new(draft, edge, self.rule));
        let hides_an_operand = written()
            .chain(self.primaries.iter().map(|it| &it.items[..]))
            .any(|items| draft.all_nullable(items) || edges.iter().any(|edge| edge.is_in(draft, items)));
        // In `a + - b`, either sign could be the infix one. So could the gap in `a - b`.
        let has_gap = infix.contains(&[][..]);
        let has_two_roles = !infix.is_disjoint(&postfix) && (has_gap || !infix.is_disjoint(&prefix));
        // In `a - b`, the sign could start a second operand.
        let starts = draft.sets.first(draft.grammar.body(self.rule));
        let joins_silently =
            has_gap && infix.iter().chain(&postfix).any(|items| can_start_with(draft, items, starts));
        // `if e then` beside `if e then e else`, or `? e :` beside `:`.
        let dangles = written().any(|items| {
            let mut operands = (0..items.len()).filter(|&at| items[at].as_rule() == Some(self.rule));
            operands.any(|at| {
                [&items[..at], &items[at + 1..]].iter().any(|it| infix.contains(it))
                    || prefix.contains(&items[..at])
            })
        });
        let is_ambiguous = hides_an_operand || has_two_roles || joins_silently || dangles;
        if is_ambiguous { Err(Refusal::StaysAmbiguous(self.rule)) } else { Ok(()) }
    }
}

impl Family {
    fn new(
        grammar: &Grammar,
        place: usize,
        written: Alternative,
        seen: &mut FxHashSet<Vec<Item>>,
    ) -> Option<Self> {
        let mut members = expand_operators(grammar, &written.items, MAX_OPERATOR_DEPTH);
        let count = members.len();
        members.retain(|member| seen.insert(member.clone()));
        (!members.is_empty()).then_some(Self { place, written, is_exact: members.len() == count, members })
    }
}

/// Returns the rule, such as `addop`, of which the operator is one whole alternative.
pub fn list_of(grammar: &Grammar, operator: &[Item]) -> Option<RuleId> {
    let alternative = grammar.parent(operator.first()?.origin?)?;
    let rule = grammar.rule_of(alternative);
    let is_whole = grammar.children(alternative).len() == operator.len();
    (is_whole && grammar.parent(alternative) == Some(grammar.body(rule))).then_some(rule)
}

fn members(families: &[Family]) -> FxHashSet<&[Item]> {
    families.iter().flat_map(|family| &family.members).map(Vec::as_slice).collect()
}

fn can_start_with(draft: &Draft, items: &[Item], tokens: &TokenSet) -> bool {
    let mut found = false;
    draft.visit_leading(items, &mut |item| {
        found |= item.origin.is_some_and(|node| draft.sets.first(node).intersects(tokens));
    });
    found
}

/// Lists the rule's alternatives, and inlines one that only names a rule such as `binary → e + e`.
fn alternatives(grammar: &Grammar, rule: RuleId) -> Vec<Alternative> {
    let applies_an_operator = |&alternative: &_| {
        let items = grammar.children(alternative);
        items.first().into_iter().chain(items.last()).any(|&item| grammar.referenced(item) == Some(rule))
    };
    let open = |alternative: Alternative| match alternative.first_rule() {
        Some(named)
            if alternative.items.len() == 1
                && named != rule
                && grammar.alternatives(named).iter().take(MAX_CASES).any(applies_an_operator) =>
        {
            let inner = Alternative::all_of(grammar, grammar.body(named));
            inner.into_iter().map(|inner| alternative.with(inner.items)).collect()
        }
        // `( e "and" | "not" ) e` is an infix and a prefix operator.
        _ => match alternative.items.first().and_then(cases) {
            Some(starts)
                if starts.len() <= MAX_CASES && starts.iter().any(|it| it.first_rule() == Some(rule)) =>
            {
                starts.iter().map(|start| alternative.with_first_replaced(&start.items)).collect()
            }
            _ => vec![alternative],
        },
    };
    Alternative::all_of(grammar, grammar.body(rule)).into_iter().flat_map(open).collect()
}

/// Lists the operators that a group, an option or a rule's name stands for.
fn expand_operators(grammar: &Grammar, items: &[Item], depth: usize) -> Vec<Vec<Item>> {
    let is_list = |rule| {
        grammar.kind(rule) == RuleKind::Syntactic
            && grammar.alternatives(rule).len() <= MAX_CASES
            && !grammar.is_incomplete(rule)
    };
    let cases = match items {
        [only] if depth > 0 => match only.as_rule() {
            Some(rule) => is_list(rule).then(|| Alternative::all_of(grammar, grammar.body(rule))),
            None => cases(only),
        },
        _ => None,
    };
    let mut members = Vec::new();
    for case in cases.unwrap_or_default() {
        members.extend(expand_operators(grammar, &case.items, depth - 1));
        if members.len() > MAX_CASES {
            return vec![items.to_vec()];
        }
    }
    if members.is_empty() { vec![items.to_vec()] } else { members }
}
