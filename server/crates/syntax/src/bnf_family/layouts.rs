//! Decides which lines start rules. Each set of heads is a layout, and the layout whose best reading costs least wins.
//!
//! Most files have one layout: the heads with their usual operator. Others are tried only if that leaves lines over.

use rustc_hash::FxHashMap;

use super::conventions::Conventions;
use super::heads::{Head, Operator, TreeHeads, inferred, select};
use super::score::{ERROR, File, Sign};
use super::search::{self, Verdict};
use super::sections::Sections;
use super::{candidates, heads};
use crate::base::{Assumption, Input};
use crate::text::Span;
use crate::text::characters::quoted;

/// Rules with another operator may use further such rules. This many steps of that are followed.
const MAX_ROUNDS: usize = 3;
/// What a rule costs whose operator is not the file's, or that nothing uses. Both are just above a skipped line.
const ODD_RULE: u32 = 6;

/// Holds what is kept from one version of a text to the next.
#[derive(Default)]
pub(super) struct Cache {
    tree_heads: TreeHeads,
    /// Holds the sections of each layout that was tried.
    pub layouts: Vec<Sections>,
}

pub(super) struct Layout {
    /// Its sections are at this place in the cache.
    pub slot: usize,
    pub heads: Vec<Head>,
    pub file: File,
    pub verdict: Verdict,
    pub assumption: Option<Assumption>,
}

struct Trials<'a> {
    input: &'a Input<'a>,
    cache: &'a mut Vec<Sections>,
    slots_used: usize,
}

pub(super) fn best(input: &Input, cache: &mut Cache) -> Layout {
    let text = input.text;
    let comments = heads::block_comments(text);
    let mut possible = cache.tree_heads.update(text, &comments);
    heads::drop_hidden(text, &comments, &mut possible);
    select::without_bullets(text, &mut possible);
    let mut trials = Trials { input, cache: &mut cache.layouts, slots_used: 0 };
    let best = match &input.options.operators {
        Some(operators) => trials.with_named_operators(&possible, operators),
        None => trials.detect(&possible),
    };
    let slots_used = trials.slots_used;
    cache.layouts.truncate(slots_used);
    best
}

impl Trials<'_> {
    fn detect(&mut self, possible: &[Head]) -> Layout {
        let text = self.input.text;
        let operators = select::likely_operators(possible);
        let mut best = self.read(select::with_operator(text, possible, operators[0]), operators[0]);
        for &rival in &operators[1..] {
            let other = self.read(select::with_operator(text, possible, rival), rival);
            best = self.cheaper(best, other);
        }
        for _ in 0..MAX_ROUNDS {
            let extra = self.rules_with_other_operators(&best, possible);
            let Some(first) = extra.first() else { break };
            let mut other = self.read(select::merged(&best.heads, &extra), best.file.conventions.operator);
            other.assumption = best.assumption.clone().or_else(|| Some(other_operator(text, &best, first)));
            let slot = best.slot;
            best = self.cheaper(best, other);
            if best.slot == slot {
                break;
            }
        }
        let tally = &best.verdict.tally;
        if tally.sum(&[Sign::SkippedLine, Sign::StrayError]) < (tally[Sign::Rule] / 2).max(2) {
            return best;
        }
        if let Some(extra) = inferred::before_commonest_marks(text, possible) {
            let all = select::merged(possible, &extra);
            let operator = select::likely_operators(&all)[0];
            let mut other =
                self.read(select::merged(&select::with_operator(text, &all, operator), &extra), operator);
            let statement = format!("{} defines a rule", quoted(&text[extra[0].operator]));
            other.assumption = Some(Assumption::fixed(statement, extra[0].operator));
            best = self.cheaper(best, other);
        }
        if inferred::has_no_operator(text, possible.len()) {
            let mut other = self.read(inferred::first_words(text), Operator::Arrow);
            let statement = "the first word of each line is the head of a rule".to_owned();
            other.assumption = Some(Assumption::fixed(statement, other.heads[0].span));
            best = self.cheaper(best, other);
        }
        best
    }

    fn with_named_operators(&mut self, possible: &[Head], operators: &[String]) -> Layout {
        let text = self.input.text;
        let Some(first) = operators.first() else {
            return self.read(inferred::first_words(text), Operator::Arrow);
        };
        let mut heads = Vec::new();
        for operator in operators {
            let known =
                Vec::from_iter(possible.iter().filter(|head| &text[head.operator] == operator).copied());
            let found = match known.first() {
                Some(head) => select::with_operator(text, &known, head.kind),
                None => inferred::before(text, operator),
            };
            heads = select::merged(&heads, &found);
        }
        self.read(heads, Operator::of(first))
    }

    /// Returns the possible heads on the lines that are rules in all but their operator.
    fn rules_with_other_operators(&mut self, layout: &Layout, possible: &[Head]) -> Vec<Head> {
        let (sections, mut operator_ends) = (&mut self.cache[layout.slot], FxHashMap::default());
        for index in (0..sections.len()).filter(|_| layout.verdict.tally[Sign::StrayError] > 0) {
            let start = sections.start(index);
            let remarks =
                sections.content(index, &layout.verdict.choices).ok().and_then(|it| it.remarks.as_ref());
            let lines = remarks.iter().flat_map(|remarks| &remarks.other_operators);
            operator_ends.extend(lines.map(|line| (start + line.start, start + line.end)));
        }
        // The tree knows only the `:=` of `:==`.
        let with_whole_operator = |head: &Head| {
            let operator =
                Span::new(head.operator.start, head.operator.end.max(*operator_ends.get(&head.start)?));
            (!self.input.text[operator].contains(' ')).then_some(Head { operator, ..*head })
        };
        possible.iter().filter(|_| !operator_ends.is_empty()).filter_map(with_whole_operator).collect()
    }

    fn read(&mut self, heads: Vec<Head>, operator: Operator) -> Layout {
        let (input, slot) = (self.input, self.slots_used);
        self.slots_used += 1;
        self.cache.resize_with(self.cache.len().max(self.slots_used), Sections::default);
        let (sections, conventions) =
            (&mut self.cache[slot], Conventions::of(input.text, &heads, operator, input.options));
        sections.update(input.text, &heads, conventions.clone());
        let file = File {
            has_root: conventions.may_be_gbnf() && sections.vocabulary.names().is_bare_rule("root"),
            conventions,
            heads: heads.iter().filter(|head| head.is_named()).count(),
            names: sections.vocabulary.rule_count(),
        };
        let verdict = search::best(sections, &file, candidates::starts(input, &file));
        Layout { slot, heads, file, verdict, assumption: None }
    }

    fn cheaper(&self, best: Layout, other: Layout) -> Layout {
        let cost = |layout: &Layout| {
            let odd_heads =
                layout.heads.iter().filter(|head| head.kind != layout.file.conventions.operator).count();
            let unused = self.cache[layout.slot].vocabulary.unused_rule_count();
            let without_rules = if layout.heads.is_empty() { 100 * ERROR } else { 0 };
            layout.verdict.cost + (odd_heads + unused) as u32 * ODD_RULE + without_rules
        };
        if cost(&other) < cost(&best) { other } else { best }
    }
}

impl Layout {
    /// Returns the value of the setting `operator` that gives these heads.
    pub fn operators(&self, text: &str) -> String {
        let mut operators = vec![&*self.file.conventions.operator_text];
        for head in &self.heads {
            if !operators.contains(&&text[head.operator]) {
                operators.push(&text[head.operator]);
            }
        }
        if operators[0].is_empty() { "none".to_owned() } else { operators.join(",") }
    }
}

fn other_operator(text: &str, usual: &Layout, head: &Head) -> Assumption {
    let (other, own) = (quoted(&text[head.operator]), quoted(&usual.file.conventions.operator_text));
    Assumption::new(
        format!("{other} defines a rule, as {own} does"),
        head.operator,
        format!("Report {other} after a name as an error"),
        format!("operator={}", usual.operators(text)),
    )
}
