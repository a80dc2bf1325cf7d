//! A sentence with two parse trees.
//!
//! A bounded search looks for a short one, and a general parser checks it. Finding none proves nothing. Each tree is
//! shown with `[rule: …]` around the phrases that the other lacks.
//!
//! A parser for one token of lookahead has a conflict wherever the grammar is ambiguous. Where that is reported, or a
//! cycle, a duplicate or an empty repetition, the two trees join that diagnostic, and allowing it allows them too. So
//! this code stands alone only for the targets `any` and `backtracking`, as information. It is not reported for what
//! Yacc's precedence or `%expect` settles, nor for `antlr`, which takes the first alternative.
//!
//! Bad:
//! ```bnf
//! # bnf-ls: target=any
//! sum → sum + sum | number
//! ```
//!
//! Good:
//! ```bnf
//! # bnf-ls: target=any
//! sum → sum + number | number
//! ```

use bnf_ls_analysis::parsing::{bracketings, drawings};
use bnf_ls_analysis::text::on_one_line;
use bnf_ls_analysis::{Analysis, Code, Severity, Target};
use bnf_ls_grammar::ambiguity::Ambiguity;
use bnf_ls_grammar::{Budget, Exhausted, Node, NodeId, RuleId};
use bnf_ls_syntax::Span;
use rustc_hash::FxHashSet;

use super::{Diagnostic, Related, TREE_NAMES, TwoTrees};

/// Ends the message of a conflict whose own counterexample has two derivations.
pub(crate) const PROVED: &str = "; the grammar is ambiguous";

/// A message quotes no sentence longer than this, since half a sentence would prove nothing.
const MAX_SENTENCE_TOKENS: usize = 60;

/// Lists the codes that an ambiguity can cause. Those that are always an ambiguity come first.
const CAUSES: [Code; 8] = [
    Code::DuplicateAlternative,
    Code::Cycle,
    Code::NullableRepetition,
    Code::ShiftReduce,
    Code::ReduceReduce,
    Code::FirstPlusOverlap,
    Code::CommonPrefix,
    Code::LeftRecursion,
];

/// Attaches each ambiguous sentence to the finding that it explains, or adds a finding for it.
pub(crate) fn ambiguous(
    analysis: &Analysis,
    findings: &mut Vec<Diagnostic>,
    max_per_code: Option<usize>,
    budget: &mut Budget,
) -> Result<(), Exhausted> {
    let causes = Vec::from_iter(
        (0..findings.len())
            .filter(|&at| CAUSES.contains(&findings[at].code) && findings[at].severity != Severity::Hint),
    );
    // An LL or LR table has a conflict for each ambiguity, so one that has no finding was allowed or settled.
    let stands_alone = matches!(analysis.target, Target::Any | Target::Backtracking)
        && analysis.grammar().precedence().of_terminals.is_empty();
    // An overlap has had a search of its own, whose trees diverge at just its decision.
    let is_searched = |finding: &Diagnostic| finding.message.ends_with(PROVED) || finding.cause.is_some();
    let mut joined = FxHashSet::from_iter(causes.iter().copied().filter(|&at| is_searched(&findings[at])));
    if !analysis.reports(Code::Ambiguous) || (causes.len() == joined.len() && !stands_alone) {
        return Ok(());
    }
    let (mut places, mut own) = (FxHashSet::default(), Vec::new());
    for ambiguity in analysis.ambiguities(budget)?.iter().filter(|it| is_wanted(analysis, it)) {
        budget.spend(causes.len() / 8)?;
        let nearness = |&at: &usize| Some((nearness(analysis, ambiguity, &findings[at])?, at));
        if let Some((_, at)) = causes.iter().filter_map(nearness).min() {
            if joined.insert(at) {
                join(analysis, ambiguity, &mut findings[at]);
            }
        } else if stands_alone
            && !has_other_code(analysis, ambiguity)
            && places.insert(spans(analysis, ambiguity)[0])
        {
            own.extend(to_diagnostic(analysis, ambiguity).with_severity_of(&analysis.settings));
        }
    }
    findings.extend(super::capped(analysis, Code::Ambiguous, Box::new(own.into_iter()), max_per_code));
    findings.sort_by_key(|finding| (finding.span.start, finding.code));
    Ok(())
}

fn is_wanted(analysis: &Analysis, ambiguity: &Ambiguity) -> bool {
    let alternative = ambiguity.divergence.alternatives[0];
    analysis.is_in_complete_parser_rule(alternative)
        && !analysis.allows(Code::Ambiguous, analysis.grammar().rule_of(alternative))
}

/// Returns whether the ambiguity's cause has a code of its own, even if that finding is allowed or turned off.
fn has_other_code(analysis: &Analysis, ambiguity: &Ambiguity) -> bool {
    let grammar = analysis.grammar();
    ambiguity.divergence.fork.into_iter().any(|node| {
        let rule = grammar.rule_of(node);
        let repeats_nothing = matches!(grammar.node(node), Node::Repeat(count) if count.max.is_none())
            && analysis.sets.nullable(grammar.children(node)[0]);
        analysis.duplicates().contains_key(&node)
            || analysis.cycles().holds(rule)
            || analysis.target.is_top_down() && (repeats_nothing || analysis.left_recursion().holds(rule))
    })
}

/// Ranks how closely a finding describes an ambiguity, the least being the closest. Returns `None` if they are unrelated.
fn nearness(analysis: &Analysis, ambiguity: &Ambiguity, finding: &Diagnostic) -> Option<(usize, usize)> {
    let divergence = &ambiguity.divergence;
    let rank = CAUSES.iter().position(|&code| code == finding.code)?;
    let marks = |node: NodeId| {
        let mut places = finding.related.iter().map(|related| related.span).chain([finding.span]);
        places.any(|place| analysis.reading.span(node).touches(place))
    };
    let is_in_rule_of =
        |node| finding.rule.as_ref() == Some(&analysis.reading.rules[analysis.grammar().rule_of(node)].name);
    if matches!(finding.code, Code::ShiftReduce | Code::ReduceReduce) {
        let is_its = |&(node, position): &(NodeId, usize)| {
            let next = ambiguity.sentence.get(ambiguity.phrase.start + position);
            // Precedence may have settled the same alternative on other tokens.
            let is_on_token = analysis.grammar().precedence().of_terminals.is_empty()
                || next.is_none_or(|&atom| finding.tokens.contains(&analysis.sample_of_atom(atom)));
            analysis.reading.span(node).touches(finding.span) && is_on_token
        };
        return divergence.reductions.iter().any(is_its).then_some((1, rank));
    }
    let marked =
        |nodes: [NodeId; 2]| nodes.into_iter().filter(|&node| is_in_rule_of(node) && marks(node)).count();
    let distance = match (finding.code, marked(divergence.fork), marked(divergence.alternatives)) {
        (Code::DuplicateAlternative | Code::FirstPlusOverlap | Code::CommonPrefix, 2, _) => 0,
        (Code::DuplicateAlternative, ..) => return None,
        (Code::Cycle | Code::NullableRepetition, 1.., _) => 0,
        (Code::LeftRecursion, 1.., _) => 1,
        (_, 1.., _) => 2,
        (_, _, 1..) => 3,
        (Code::Cycle | Code::LeftRecursion, ..) if is_in_rule_of(divergence.fork[0]) => 4,
        _ => return None,
    };
    Some((distance, rank))
}

/// Attaches the two trees to a finding, unless `ambiguous` is allowed or turned off, or they are of an unused rule.
pub(crate) fn join_if_wanted(analysis: &Analysis, ambiguity: &Ambiguity, finding: &mut Diagnostic) {
    if analysis.reports(Code::Ambiguous)
        && is_wanted(analysis, ambiguity)
        && unused_root(analysis, ambiguity).is_none()
    {
        join(analysis, ambiguity, finding);
    }
}

fn join(analysis: &Analysis, ambiguity: &Ambiguity, finding: &mut Diagnostic) {
    let [one, other] = places(analysis, ambiguity);
    let trees = two_trees(analysis, ambiguity);
    let lead = format!("ambiguous: {}; {}", trees.statement, one.1);
    finding.related.extend([Related::reason(one.0, lead), Related::reason(other.0, other.1)]);
    finding.ambiguity = Some(Box::new(trees));
}

fn to_diagnostic(analysis: &Analysis, ambiguity: &Ambiguity) -> Diagnostic {
    let rule = analysis.grammar().rule_of(ambiguity.divergence.alternatives[0]);
    let ([one, other], trees) = (places(analysis, ambiguity), two_trees(analysis, ambiguity));
    let message = format!("{} is ambiguous: {}", analysis.quote_rule(rule), trees.statement);
    let mut finding = Diagnostic::new(Code::Ambiguous, Severity::Information, one.0, message)
        .in_rule(analysis, rule)
        .help("if the two trees mean different things, rewrite the rule so that only one is left");
    finding = if one.0 == other.0 {
        finding.reasons([one, other])
    } else {
        finding.label(one.1.clone()).reasons([one]).related([other])
    };
    Diagnostic { example: trees.sentence.clone(), ambiguity: Some(Box::new(trees)), ..finding }
}

/// Says that the sentence has two trees.
pub(super) fn statement(analysis: &Analysis, ambiguity: &Ambiguity) -> String {
    let root = unused_root(analysis, ambiguity).map(|rule| format!(" as {}", analysis.quote_rule(rule)));
    format!("{} has two trees{}", quote_sentence(analysis, ambiguity), root.unwrap_or_default())
}

/// Returns the rule that the whole sentence is of, unless that is an entry.
fn unused_root(analysis: &Analysis, ambiguity: &Ambiguity) -> Option<RuleId> {
    Some(ambiguity.top).filter(|&rule| !analysis.grammar().is_entry(rule))
}

fn quote_sentence(analysis: &Analysis, ambiguity: &Ambiguity) -> String {
    match &analysis.sentence_of(ambiguity)[..] {
        [] => "the empty input".to_owned(),
        tokens if tokens.len() > MAX_SENTENCE_TOKENS => format!("a sentence of {} tokens", tokens.len()),
        tokens => format!("`{}`", on_one_line(&tokens.join(" "))),
    }
}

/// Formats the two trees, in the order in which their alternatives appear in the text.
fn two_trees(analysis: &Analysis, ambiguity: &Ambiguity) -> TwoTrees {
    let (mut trees, mut drawings) = (bracketings(analysis, ambiguity), drawings(analysis, ambiguity));
    let [one, other] = ambiguity.divergence.alternatives;
    if one > other {
        trees.reverse();
        drawings.reverse();
    }
    if trees[0] == trees[1] {
        let how = if one == other {
            "another way through the groups or repetitions"
        } else {
            "another alternative"
        };
        trees[1] = format!("the same, by {how}");
    }
    let statement = statement(analysis, ambiguity);
    TwoTrees { sentence: analysis.sentence_of(ambiguity), statement, trees, drawings }
}

/// Labels the alternative that each tree takes where the two differ.
fn places(analysis: &Analysis, ambiguity: &Ambiguity) -> [(Span, String); 2] {
    let spans = spans(analysis, ambiguity);
    [0, 1].map(|side| (spans[side], format!("{} takes this alternative", TREE_NAMES[side])))
}

fn spans(analysis: &Analysis, ambiguity: &Ambiguity) -> [Span; 2] {
    let [one, other] = ambiguity.divergence.alternatives;
    [one.min(other), one.max(other)].map(|alternative| analysis.reading.span(alternative))
}
