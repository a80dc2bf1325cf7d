//! What a place in the text means: the sets of a rule or of a part of one, or how a terminal is read.

mod render;
mod subject;
mod token;

use bnf_ls_grammar::{AtomSet, Node, NodeId, RuleId, TerminalId, TokenSet};
use bnf_ls_syntax::TerminalKind;

use self::subject::Subject;
use crate::facts::Facts;
use crate::sentences::shortest_of_rule;
use crate::sets::matching;
use crate::wording::{end_last, on_one_line, shorten};
use crate::{Notation, Span};

const LONGEST_SET: usize = 30;
const LONGEST_SET_IN_TABLE: usize = 10;
const LONGEST_TABLE: usize = 20;
/// In lines.
const LONGEST_COMMENT: usize = 20;
const LONGEST_LINE: usize = 1000;

/// Only `notes` and the names of `sets` are our own words. All other text is the grammar's.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hover {
    pub span: Span,
    pub subject: String,
    pub notes: Vec<&'static str>,
    /// The comment above the rule, without its marks.
    pub comment: Option<String>,
    pub sets: Vec<(&'static str, Listed)>,
    /// FIRST+ by alternative.
    pub rows: Vec<HoverRow>,
    /// How many alternatives are left out.
    pub more_rows: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct HoverRow {
    pub alternative: String,
    /// The overlapping tokens come first.
    pub first_plus: Listed,
    /// The lookaheads on which another alternative could be taken too.
    pub overlap: Listed,
}

/// The start of a set.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Listed {
    pub members: Vec<String>,
    pub more: usize,
}

pub(crate) fn hover(facts: &Facts, offset: usize) -> Option<Hover> {
    let (subject, span) = subject::at(facts, offset)?;
    Some(match subject {
        Subject::Rule(rule) => of_rule(facts, rule, span),
        Subject::Terminal(terminal) => of_terminal(facts, terminal, span),
        Subject::Part(node) => of_part(facts, node, span),
    })
}

fn of_rule(facts: &Facts, rule: RuleId, span: Span) -> Hover {
    let body = facts.grammar().body(rule);
    let kind = match facts.reading.lexicon.rule(rule) {
        Some(lexical) if lexical.token.is_none() => "fragment",
        Some(lexical) if lexical.reaches_parser() => "lexer rule",
        Some(_) => "lexer rule whose token the parser does not see",
        None if rule == facts.start.rule => "start rule",
        None => "rule",
    };
    let mut notes = vec![kind, nullability(facts, body)];
    notes.extend((!facts.reading.is_own(rule)).then_some("imported"));
    notes.extend(facts.left_recursion().holds(rule).then_some("left-recursive"));
    notes.extend((!facts.finishes(rule)).then_some("never finishes"));
    notes.extend(facts.usage.incomplete[rule].then_some("has a syntax error, so its sets may lack tokens"));
    let hover = Hover::new(span, &facts.reading.rules[rule].spelling, notes);
    let mut hover = hover.with_sets(facts, body).with_table(facts, body);
    hover.comment = comment_of(facts, rule);
    let shortest = shortest_of_rule(facts, rule).filter(|_| !facts.usage.incomplete[rule]);
    hover.sets.extend(shortest.map(|text| ("Shortest", Listed { members: vec![text], more: 0 })));
    hover
}

fn of_terminal(facts: &Facts, terminal: TerminalId, span: Span) -> Hover {
    let note = match facts.reading.terminals[terminal].kind {
        TerminalKind::End => "the end of the input",
        TerminalKind::Literal => "terminal",
        TerminalKind::Token => "token",
        TerminalKind::TokenSet => "any one of these tokens",
        TerminalKind::Word => "terminal, since no rule has this name",
        TerminalKind::Undefined => "has no rule, so it is analysed as a terminal",
        TerminalKind::Class => "any one of these characters",
        TerminalKind::Prose => "a description, analysed as one terminal",
    };
    let mut hover = Hover::new(span, &facts.show_terminal(terminal), vec![note]);
    hover.comment = facts.reading.lexicon.rule_of_token(terminal).and_then(|it| comment_of(facts, it.rule));
    token::describe(facts, terminal, &mut hover);
    hover
}

fn of_part(facts: &Facts, node: NodeId, span: Span) -> Hover {
    let grammar = facts.grammar();
    let kind = match grammar.node(node) {
        Node::Sequence => "alternative",
        Node::Repeat(count) if count.allows(2) => "repetition",
        Node::Repeat(_) => "option",
        Node::Except => "exception, analysed as its left side",
        Node::Text => "string, analysed as its characters",
        _ if facts.reading.notation == Notation::Yacc => "mid-rule action",
        _ => "group",
    };
    let mut hover = Hover::new(span, &facts.reading.show(node), vec![kind, nullability(facts, node)])
        .with_sets(facts, node);
    let choice = match grammar.node(node) {
        Node::Sequence => {
            let first_plus = facts.sets.first_plus(node);
            hover.sets.push(("FIRST+", listed(facts, &first_plus, &AtomSet::default(), LONGEST_SET)));
            return hover;
        }
        Node::Repeat(_) => {
            let overlap = facts.predictor().overlap(node);
            hover
                .sets
                .extend(overlap.map(|overlap| ("Overlap", listed_lookaheads(facts, &overlap.lookaheads))));
            grammar.children(node)[0]
        }
        _ => node,
    };
    let has_alternatives = grammar.node(choice) == Node::Choice && grammar.children(choice).len() > 1;
    if has_alternatives { hover.with_table(facts, choice) } else { hover }
}

pub(crate) fn comment_of(facts: &Facts, rule: RuleId) -> Option<String> {
    let comment = facts.reading.comment_above(rule)?;
    let line =
        |line: &str| on_one_line(&line.replace('\t', "    ").chars().take(LONGEST_LINE).collect::<String>());
    let mut lines: Vec<String> = comment.lines().take(LONGEST_COMMENT).map(line).collect();
    lines.extend(comment.lines().nth(LONGEST_COMMENT).map(|_| "…".to_owned()));
    Some(lines.join("\n"))
}

fn nullability(facts: &Facts, node: NodeId) -> &'static str {
    if facts.sets.nullable(node) { "nullable" } else { "not nullable" }
}

impl Hover {
    fn new(span: Span, subject: &str, notes: Vec<&'static str>) -> Self {
        Self {
            span,
            subject: shorten(subject),
            notes,
            comment: None,
            sets: Vec::new(),
            rows: Vec::new(),
            more_rows: 0,
        }
    }

    fn with_sets(self, facts: &Facts, node: NodeId) -> Self {
        let torn = torn_at(facts, node);
        let mut first = listed(facts, facts.sets.first(node), &torn, LONGEST_SET);
        first.members.extend(facts.sets.nullable(node).then(|| "ε".to_owned()));
        let follow = listed(facts, facts.sets.follow(node), &torn, LONGEST_SET);
        Self { sets: vec![("FIRST", first), ("FOLLOW", follow)], ..self }
    }

    /// A table that is cut keeps the alternatives that overlap.
    fn with_table(self, facts: &Facts, choice: NodeId) -> Self {
        let torn = torn_at(facts, choice);
        let overlap_of =
            |alternative| facts.alphabet.expand(&facts.sets.first_plus(alternative)).intersection(&torn);
        let mut shown = facts.grammar().children(choice).to_vec();
        let more_rows = shown.len().saturating_sub(LONGEST_TABLE);
        shown.sort_by_cached_key(|&alternative| overlap_of(alternative).is_empty());
        shown.truncate(LONGEST_TABLE);
        shown.sort_unstable();
        let row = |alternative| HoverRow {
            alternative: shorten(&facts.reading.show(alternative)),
            first_plus: listed(facts, &facts.sets.first_plus(alternative), &torn, LONGEST_SET_IN_TABLE),
            overlap: listed_lookaheads(facts, &overlap_of(alternative)),
        };
        Self { rows: shown.into_iter().map(row).collect(), more_rows, ..self }
    }
}

/// The lookaheads on which a node that is a decision has more than one way to go.
pub(crate) fn torn_at(facts: &Facts, node: NodeId) -> AtomSet {
    let is_decision = matches!(facts.grammar().node(node), Node::Choice | Node::Repeat(_));
    let overlap = is_decision.then(|| facts.predictor().overlap(node)).flatten();
    overlap.map(|overlap| overlap.lookaheads).unwrap_or_default()
}

/// The tokens that match `torn` come first, so that cutting the set does not hide them.
pub(crate) fn listed(facts: &Facts, tokens: &TokenSet, torn: &AtomSet, most: usize) -> Listed {
    let overlapping = matching(facts, tokens, torn);
    let others = tokens.difference(&overlapping);
    let shown = end_last(&overlapping).chain(end_last(&others)).take(most);
    let members = shown.map(|terminal| shorten(&facts.show_terminal(terminal))).collect();
    Listed { members, more: tokens.len().saturating_sub(most) }
}

fn listed_lookaheads(facts: &Facts, lookaheads: &AtomSet) -> Listed {
    let all = facts.show_lookaheads(lookaheads);
    let members = all.iter().take(LONGEST_SET_IN_TABLE).map(|token| shorten(token)).collect();
    Listed { members, more: all.len().saturating_sub(LONGEST_SET_IN_TABLE) }
}
