//! Spells all new bodies and shares out the comments, before any text is written.

use std::collections::BTreeMap;

use bnf_ls_grammar::rewrite::{Alternative, Draft, Item, ItemKind, Role};
use bnf_ls_grammar::{NodeId, RuleId};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::base::{Reading, Value};
use crate::print::block::Block;
use crate::print::comments::anchors::{self, Anchored};
use crate::print::comments::delivery::{Heirs, NewBody};
use crate::print::comments::{Comment, Place, headers, is_directive};
use crate::print::expression::Printer;
use crate::print::layout::tree::Branch;
use crate::text::Span;

#[derive(Default)]
pub(super) struct Plan<'r> {
    /// The definitions of each old rule that is changed or removed, or has rules added under it.
    pub blocks: BTreeMap<RuleId, Vec<Block<'r>>>,
    pub bodies: BTreeMap<RuleId, Vec<Branch>>,
    /// For each changed rule, the block that each of its new alternatives goes to.
    pub shares: FxHashMap<RuleId, Vec<usize>>,
    pub new_start: Option<RuleId>,
    /// The comments of removed rules that go above the rule that took them in.
    pub headers: FxHashMap<RuleId, Vec<Span>>,
    /// The starts of the comments that have a new place.
    pub placed: FxHashSet<usize>,
    /// The comments inside the blocks.
    comments: Vec<Anchored>,
}

impl<'r> Plan<'r> {
    pub fn new(printer: &Printer<'r>, draft: &Draft) -> Self {
        let reading = printer.reading;
        let mut plan = Self {
            new_start: Some(draft.start())
                .filter(|&it| draft.new_rule(it).is_some_and(|new| new.role == Role::Start)),
            ..Self::default()
        };
        let removed = draft.removed().iter().copied().filter(|&rule| draft.new_rule(rule).is_none());
        for rule in draft.changed().map(|(rule, _)| draft.home(rule)).chain(removed.clone()) {
            plan.blocks.entry(rule).or_insert_with(|| {
                let mut blocks = Block::all_of(reading, rule);
                if draft.is_merged(rule) {
                    Block::join_leading(reading, &mut blocks);
                }
                blocks
            });
        }
        let spell = |(rule, body)| NewBody {
            rule,
            home: draft.home(rule),
            branches: spelled(printer, draft, rule, body),
        };
        let mut bodies = Vec::from_iter(draft.changed().map(spell));
        let heirs = Heirs::of(reading, &bodies);
        for body in bodies.iter().filter(|body| body.rule == body.home) {
            plan.collect_from_changed(reading, body, draft.is_merged(body.rule), &heirs);
        }
        let absorbed = Vec::from_iter(removed.filter_map(|rule| Some((rule, heirs.of_rule(rule)?))));
        for block in absorbed.iter().flat_map(|(rule, _)| &plan.blocks[rule]) {
            let inside = anchors::of_block(reading, block, false);
            plan.comments.extend(inside.into_iter().filter(|it| !it.comment.is_directive));
        }
        plan.comments.sort_by_key(|anchored| anchored.comment.span);
        plan.placed = heirs.deliver(&plan.comments, &mut bodies);
        for (rule, heir) in absorbed {
            plan.move_headers(reading, rule, heir);
        }
        plan.bodies = bodies.into_iter().map(|body| (body.rule, body.branches)).collect();
        plan
    }

    /// Lists the comments of a block that stays, if no alternative has taken them.
    pub fn left_in(&self, span: Span) -> Vec<Comment> {
        let rest = &self.comments[self.comments.partition_point(|it| it.comment.span.start < span.start)..];
        let inside = rest.iter().map(|it| it.comment).take_while(|comment| comment.span.end <= span.end);
        let as_last = |comment: Comment| match comment.place {
            Place::Above => Comment { place: Place::Below, ..comment },
            Place::Before | Place::Inline => Comment { place: Place::Trailing, ..comment },
            Place::Trailing | Place::Below => comment,
        };
        inside.filter(|comment| !self.placed.contains(&comment.span.start)).map(as_last).collect()
    }

    /// Shares a rule's new alternatives out among its blocks, and takes up the comments of those.
    fn collect_from_changed(&mut self, reading: &Reading, body: &NewBody, is_merged: bool, heirs: &Heirs) {
        let blocks = &self.blocks[&body.rule];
        let mut shares = Vec::new();
        for branch in &body.branches {
            let current = shares.last().copied();
            let own = branch.slot.map(|slot| blocks.partition_point(|block| block.slots[0].node <= slot) - 1);
            // The first definition keeps an alternative, so that the rules keep their order.
            shares.push(
                current.filter(|_| !is_merged).map_or(0, |current: usize| current.max(own.unwrap_or(0))),
            );
        }
        let copied = Vec::from_iter(body.branches.iter().filter_map(|branch| branch.unchanged));
        let in_copies: FxHashSet<Span> =
            copied.iter().flat_map(|&span| reading.comments_in(span)).copied().collect();
        for (index, block) in blocks.iter().enumerate() {
            let inside = anchors::of_block(reading, block, true);
            self.comments.extend(inside.into_iter().filter(|it| !in_copies.contains(&it.comment.span)));
            let first = block.slots[0].node;
            if shares.binary_search(&index).is_err() && heirs.has_heir(first) {
                let above = headers::of_block(reading, block, &reading.rules[body.rule].name).iter();
                self.comments.extend(above.map(|&span| Anchored {
                    comment: Comment::new(reading, span, Place::Above),
                    alternative: Some(first),
                    item: None,
                }));
            }
        }
        self.shares.insert(body.rule, shares);
    }

    /// Sends the comments above an absorbed rule, and those that are left inside it, to the rule that took it in.
    fn move_headers(&mut self, reading: &Reading, rule: RuleId, heir: RuleId) {
        for block in &self.blocks[&rule] {
            let above = headers::of_block(reading, block, &reading.rules[rule].name);
            let inside = reading.comments_in(Span::new(block.first.span.start, block.end(reading)));
            for &comment in above.iter().chain(inside) {
                if !is_directive(reading, comment) && self.placed.insert(comment.start) {
                    self.headers.entry(heir).or_default().push(comment);
                }
            }
        }
    }
}

/// Spells a body. In an old rule, the first alternative that was made from an old one takes its place.
fn spelled(printer: &Printer, draft: &Draft, rule: RuleId, body: &[Alternative]) -> Vec<Branch> {
    let (reading, grammar) = (printer.reading, &printer.reading.grammar);
    let framed = framed(reading, body);
    let body = framed.as_ref().map_or(body, std::slice::from_ref);
    let mut branches = printer.branches(body, None);
    if draft.new_rule(rule).is_some() {
        return branches;
    }
    let mut taken: FxHashSet<NodeId> = FxHashSet::default();
    for (branch, alternative) in branches.iter_mut().zip(body) {
        let mut around = alternative.origin.into_iter().flat_map(|origin| grammar.ancestors(origin));
        branch.slot = around
            .find(|&node| grammar.parent(node) == Some(grammar.body(rule)))
            .filter(|&it| taken.insert(it));
        let is_unchanged = |&slot: &NodeId| *alternative == Alternative::of(grammar, slot);
        let span = branch.slot.filter(is_unchanged).map(|slot| reading.span(slot));
        branch.unchanged = span.filter(|span| !span.is_empty() || !draft.is_merged(rule));
    }
    branches
}

/// Wraps the alternatives in one group, in a file that puts `[ ]` around every body.
fn framed(reading: &Reading, body: &[Alternative]) -> Option<Alternative> {
    let is_group = |only: &Alternative| matches!(only.items[..], [Item { kind: ItemKind::Group(_), .. }]);
    let lacks_frame =
        reading.dialect.marks.square == Value::Group && !matches!(body, [only] if is_group(only));
    let origin = body.iter().find_map(|alternative| alternative.origin);
    lacks_frame.then(|| Alternative { items: vec![Item::new(ItemKind::Group(body.to_vec()))], origin })
}
