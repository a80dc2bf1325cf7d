//! What a place in the text means: the sets of a rule or of a part of one, or how a terminal is read.

mod render;
mod subject;
mod token;

use bnf_ls_analysis::Analysis;
use bnf_ls_analysis::sentences::shortest_of_rule;
use bnf_ls_analysis::sets::matching;
use bnf_ls_analysis::show::end_last;
use bnf_ls_analysis::text::{on_one_line, shorten};
use bnf_ls_grammar::{AtomSet, Node, NodeId, RuleId, TerminalId, TokenSet};
use bnf_ls_syntax::{Span, TerminalKind};

use self::subject::Subject;
use crate::FileAnalysis;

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

impl FileAnalysis {
    pub fn hover(&self, offset: usize) -> Option<Hover> {
        hover(self.analysis()?, offset)
    }
}

fn hover(analysis: &Analysis, offset: usize) -> Option<Hover> {
    let (subject, span) = subject::at(analysis, offset)?;
    Some(match subject {
        Subject::Rule(rule) => of_rule(analysis, rule, span),
        Subject::Terminal(terminal) => of_terminal(analysis, terminal, span),
        Subject::Part(node) => of_part(analysis, node, span),
    })
}

fn of_rule(analysis: &Analysis, rule: RuleId, span: Span) -> Hover {
    let body = analysis.grammar().body(rule);
    let kind = match analysis.reading.lexicon.rule(rule) {
        Some(lexical) if lexical.token.is_none() => "fragment",
        Some(lexical) if lexical.reaches_parser() => "lexer rule",
        Some(_) => "lexer rule whose token the parser does not see",
        None if rule == analysis.start.rule => "start rule",
        None => "rule",
    };
    let mut notes = vec![kind, nullability(analysis, body)];
    notes.extend((!analysis.reading.is_own(rule)).then_some("imported"));
    notes.extend(analysis.left_recursion().holds(rule).then_some("left-recursive"));
    notes.extend((!analysis.is_productive(rule)).then_some("never finishes"));
    notes
        .extend(analysis.usage.incomplete[rule].then_some("has a syntax error, so its sets may lack tokens"));
    let hover = Hover::new(span, &analysis.reading.rules[rule].spelling, notes);
    let mut hover = hover.with_sets(analysis, body).with_table(analysis, body);
    hover.comment = comment_of(analysis, rule);
    let shortest = shortest_of_rule(analysis, rule).filter(|_| !analysis.usage.incomplete[rule]);
    hover.sets.extend(shortest.map(|text| ("Shortest", Listed { members: vec![text], more: 0 })));
    hover
}

fn of_terminal(analysis: &Analysis, terminal: TerminalId, span: Span) -> Hover {
    let note = match analysis.reading.terminals[terminal].kind {
        TerminalKind::End => "the end of the input",
        TerminalKind::Literal => "terminal",
        TerminalKind::Token => "token",
        TerminalKind::TokenSet => "any one of these tokens",
        TerminalKind::Word => "terminal, since no rule has this name",
        TerminalKind::Undefined => "has no rule, so it is analysed as a terminal",
        TerminalKind::Class => "any one of these characters",
        TerminalKind::Prose => "a description, analysed as one terminal",
    };
    let mut hover = Hover::new(span, &analysis.show_terminal(terminal), vec![note]);
    hover.comment =
        analysis.reading.lexicon.rule_of_token(terminal).and_then(|it| comment_of(analysis, it.rule));
    token::describe(analysis, terminal, &mut hover);
    hover
}

fn of_part(analysis: &Analysis, node: NodeId, span: Span) -> Hover {
    let grammar = analysis.grammar();
    let kind = match grammar.node(node) {
        Node::Sequence => "alternative",
        Node::Repeat(count) if count.allows(2) => "repetition",
        Node::Repeat(_) => "option",
        Node::Except => "exception, analysed as its left side",
        Node::Text => "string, analysed as its characters",
        _ if analysis.reading.notation.has_mid_rule_actions => "mid-rule action",
        _ => "group",
    };
    let mut hover = Hover::new(span, &analysis.reading.show(node), vec![kind, nullability(analysis, node)])
        .with_sets(analysis, node);
    let choice = match grammar.node(node) {
        Node::Sequence => {
            let first_plus = analysis.sets.first_plus(node);
            hover.sets.push(("FIRST+", listed(analysis, &first_plus, &AtomSet::default(), LONGEST_SET)));
            return hover;
        }
        Node::Repeat(_) => {
            let overlap = analysis.predictor().overlap(node);
            hover
                .sets
                .extend(overlap.map(|overlap| ("Overlap", listed_lookaheads(analysis, &overlap.lookaheads))));
            grammar.children(node)[0]
        }
        _ => node,
    };
    let has_alternatives = grammar.node(choice) == Node::Choice && grammar.children(choice).len() > 1;
    if has_alternatives { hover.with_table(analysis, choice) } else { hover }
}

pub(crate) fn comment_of(analysis: &Analysis, rule: RuleId) -> Option<String> {
    let comment = analysis.reading.comment_above(rule)?;
    let line =
        |line: &str| on_one_line(&line.replace('\t', "    ").chars().take(LONGEST_LINE).collect::<String>());
    let mut lines: Vec<String> = comment.lines().take(LONGEST_COMMENT).map(line).collect();
    lines.extend(comment.lines().nth(LONGEST_COMMENT).map(|_| "…".to_owned()));
    Some(lines.join("\n"))
}

fn nullability(analysis: &Analysis, node: NodeId) -> &'static str {
    if analysis.sets.nullable(node) { "nullable" } else { "not nullable" }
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

    fn with_sets(self, analysis: &Analysis, node: NodeId) -> Self {
        let torn = torn_at(analysis, node);
        let mut first = listed(analysis, analysis.sets.first(node), &torn, LONGEST_SET);
        first.members.extend(analysis.sets.nullable(node).then(|| "ε".to_owned()));
        let follow = listed(analysis, analysis.sets.follow(node), &torn, LONGEST_SET);
        Self { sets: vec![("FIRST", first), ("FOLLOW", follow)], ..self }
    }

    /// A table that is cut keeps the alternatives that overlap.
    fn with_table(self, analysis: &Analysis, choice: NodeId) -> Self {
        let torn = torn_at(analysis, choice);
        let overlap_of = |alternative| {
            analysis.alphabet.expand(&analysis.sets.first_plus(alternative)).intersection(&torn)
        };
        let mut shown = analysis.grammar().children(choice).to_vec();
        let more_rows = shown.len().saturating_sub(LONGEST_TABLE);
        shown.sort_by_cached_key(|&alternative| overlap_of(alternative).is_empty());
        shown.truncate(LONGEST_TABLE);
        shown.sort_unstable();
        let row = |alternative| HoverRow {
            alternative: shorten(&analysis.reading.show(alternative)),
            first_plus: listed(analysis, &analysis.sets.first_plus(alternative), &torn, LONGEST_SET_IN_TABLE),
            overlap: listed_lookaheads(analysis, &overlap_of(alternative)),
        };
        Self { rows: shown.into_iter().map(row).collect(), more_rows, ..self }
    }
}

/// The lookaheads on which a node that is a decision has more than one way to go.
pub(crate) fn torn_at(analysis: &Analysis, node: NodeId) -> AtomSet {
    let is_decision = matches!(analysis.grammar().node(node), Node::Choice | Node::Repeat(_));
    let overlap = is_decision.then(|| analysis.predictor().overlap(node)).flatten();
    overlap.map(|overlap| overlap.lookaheads).unwrap_or_default()
}

/// The tokens that match `torn` come first, so that cutting the set does not hide them.
pub(crate) fn listed(analysis: &Analysis, tokens: &TokenSet, torn: &AtomSet, most: usize) -> Listed {
    let overlapping = matching(analysis, tokens, torn);
    let others = tokens.difference(&overlapping);
    let shown = end_last(&overlapping).chain(end_last(&others)).take(most);
    let members = shown.map(|terminal| shorten(&analysis.show_terminal(terminal))).collect();
    Listed { members, more: tokens.len().saturating_sub(most) }
}

fn listed_lookaheads(analysis: &Analysis, lookaheads: &AtomSet) -> Listed {
    let all = analysis.show_lookaheads(lookaheads);
    let members = all.iter().take(LONGEST_SET_IN_TABLE).map(|token| shorten(token)).collect();
    Listed { members, more: all.len().saturating_sub(LONGEST_SET_IN_TABLE) }
}
