//! The LL(1) parser. It works on the expression trees, so its decisions are the rows of the LL(1) table.

use rustc_hash::FxHashMap;

use super::{Outcome, Step, lookahead};
use crate::ll::{Branch, Predictor};
use crate::{Atom, AtomSet, Budget, Count, Exhausted, Grammar, IdVec, Node, NodeId, RuleId, TerminalId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Entry {
    Terminal(TerminalId),
    /// A rule's body, a group, or what could not be read.
    Choice(NodeId),
    /// A repetition, with the count that is left of it.
    Repeat(NodeId, Count),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    Take { decision: NodeId, branch: Branch },
    Match,
    Accept,
}

/// Runs the LL(1) parser on the input, and calls `watch` before each step.
pub fn parse(
    predictor: Predictor,
    input: &[AtomSet],
    budget: &mut Budget,
    mut watch: impl FnMut(Step<Entry, Move>),
) -> Result<Outcome<RuleId>, Exhausted> {
    let grammar = predictor.grammar;
    let (mut stack, mut position) = (vec![Entry::Choice(grammar.body(grammar.start()))], 0);
    let mut cells: FxHashMap<(NodeId, AtomSet), Vec<Move>> = FxHashMap::default();
    // The rules under way that have read nothing yet, each with the height of the stack below it.
    let mut open: Vec<(RuleId, usize)> = Vec::new();
    let mut is_open = IdVec::filled(false, grammar.rules().len());
    loop {
        budget.spend(1)?;
        let (top, next) = (stack.last().copied(), lookahead(input, position));
        let forced;
        let moves: &[Move] = match top {
            None if position == input.len() => &[Move::Accept],
            Some(Entry::Terminal(it)) if predictor.alphabet.atoms_of(it).intersects(&next) => &[Move::Match],
            None | Some(Entry::Terminal(_)) => &[],
            Some(Entry::Repeat(decision, count)) if count.min > 0 => {
                forced = [Move::Take { decision, branch: Branch::Enter(grammar.children(decision)[0]) }];
                &forced
            }
            Some(Entry::Choice(decision) | Entry::Repeat(decision, _)) => {
                cells.entry((decision, next)).or_insert_with_key(|(_, next)| cell(predictor, decision, next))
            }
        };
        watch(Step { stack: &stack, position, moves });
        stack.pop();
        match moves.first() {
            None => return Ok(Outcome::Rejected { position, expected: expected(predictor, top) }),
            Some(Move::Accept) => return Ok(Outcome::Accepted),
            Some(Move::Match) if position == input.len() => {}
            Some(Move::Match) => {
                position += 1;
                open.drain(..).for_each(|(rule, _)| is_open[rule] = false);
            }
            Some(Move::Take { branch: Branch::Leave(_), .. }) => {}
            Some(&Move::Take { decision, branch: Branch::Enter(node) }) => {
                if grammar.parent(decision).is_none() {
                    let rule = grammar.rule_of(decision);
                    if std::mem::replace(&mut is_open[rule], true) {
                        return Ok(Outcome::Loops(rule));
                    }
                    open.push((rule, stack.len()));
                }
                if let Some(Entry::Repeat(_, count)) = top
                    && count.allows(2)
                {
                    stack.push(Entry::Repeat(decision, count.less_one()));
                }
                push(grammar, node, &mut stack);
            }
        }
        while let Some((rule, _)) = open.pop_if(|(_, height)| *height >= stack.len()) {
            is_open[rule] = false;
        }
    }
}

/// Computes a cell of the table. Branches that start with the lookahead come first, then leaving a repetition, then
/// nullable branches.
fn cell(predictor: Predictor, decision: NodeId, next: &AtomSet) -> Vec<Move> {
    let fits = |&branch: &Branch| predictor.first_plus(branch).intersects(next);
    let mut branches: Vec<Branch> = predictor.branches(decision).filter(fits).collect();
    branches.sort_by_key(|&it| (!predictor.first(it).intersects(next), matches!(it, Branch::Enter(_))));
    branches.into_iter().map(|branch| Move::Take { decision, branch }).collect()
}

fn expected(predictor: Predictor, top: Option<Entry>) -> AtomSet {
    match top {
        None => AtomSet::of(Atom::END),
        Some(Entry::Terminal(terminal)) => predictor.alphabet.atoms_of(terminal).clone(),
        Some(Entry::Choice(decision) | Entry::Repeat(decision, _)) => {
            let mut all = crate::Union::default();
            predictor.branches(decision).for_each(|branch| all.add(&predictor.first_plus(branch)));
            all.take()
        }
    }
}

/// Pushes a node on the stack. One that is not a decision is pushed as its children.
fn push(grammar: &Grammar, node: NodeId, stack: &mut Vec<Entry>) {
    let children = grammar.children(node);
    match grammar.node(node) {
        Node::Terminal(terminal) => stack.push(Entry::Terminal(terminal)),
        Node::Rule(rule) => stack.push(Entry::Choice(grammar.body(rule))),
        Node::Repeat(count) => stack.extend(count.allows(1).then_some(Entry::Repeat(node, count))),
        Node::Choice | Node::Unknown if children.len() != 1 => stack.push(Entry::Choice(node)),
        _ => children.iter().rev().for_each(|&child| push(grammar, child, stack)),
    }
}
